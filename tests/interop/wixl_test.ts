// The real wixl and wixl-heat are the judges of wick's.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { parseDocument } from "../../lib/xml/parse.ts";
import { childElements } from "../../lib/xml/tree.ts";
import { rows, runWick, tempFolder, writeFiles } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { assertStrict, runTool, toolOutput } from "./support/tools.ts";
import { existsInWine, hostPath, install, readRegistry, uninstall } from "./support/wine.ts";

const shims = tempFolder();
addEventListener("unload", () => shims[Symbol.dispose]());
assertEquals((await runWick(["shims", shims.path])).code, 0);
const PATHS = { real: Deno.env.get("PATH"), wick: `${shims}:${Deno.env.get("PATH")}` };

/** Runs a line of a build script with one or the other's tools on the PATH. */
const script = (who, line, folder) => toolOutput("sh", ["-ec", line], { cwd: folder.path, env: { PATH: PATHS[who] } });

const PRODUCT = String.raw`<Wix>
<?define Folder = "Wixl Pups"?>
<?require parts.wxi?><?require parts.wxi?>
<Product Id="*" Name="Wixl Pups" Manufacturer="Acme" Version="$(var.Version)" Language="1033" Colour="red"
    UpgradeCode="5D0A8C1E-3B6F-4A27-9E54-7C2F1B8D6A90">
  <Media Id="1" Cabinet="files.cab" EmbedCab="Yes" />
  <Package InstallerVersion="200" InstallScope="perMachine" Comments="Costs $$5" Id="*" />
  <MajorUpgrade DowngradeErrorMessage="Newer" />
  <Condition Message="Too old">VersionNT</Condition>
  <Property Id="FOUND"><RegistrySearch Id="find-it" Root="HKLM" Key="Software\Acme" Name="N" Type="raw" /></Property>
  <Property Id="MsiHiddenProperties" Value="SECRET" />
  <Directory Id="TARGETDIR" Name="SourceDir">
    <Directory Id="ProgramFiles64Folder"><Directory Id="INSTALLDIR" Name="$(var.Folder)">
      <Component Id="main-c++" Guid="*" Win64="yes">
        <File Id="main-c++.exe" Source="main.txt" Name="Größe.exe">
          <Shortcut Id="advertised" Name="Pups" Directory="ProgramMenuFolder" Arguments="" />
        </File>
        <File Id="second" Name="second.txt" />
        <Shortcut Id="plain" Name="Plain" Target="[INSTALLDIR]second.txt" />
        <ProgId Id="Wixl.Pup" Description="A pup">
          <Extension Id="wpup" ContentType="text/x-wpup">
            <Verb Id="open" TargetFile="main-c++.exe" Argument='"%1"' /><MIME ContentType="text/x-wpup" />
          </Extension>
        </ProgId>
      </Component>
      <Component Id="inKey" Guid="*" Win64="yes">
        <RegistryKey Root="HKLM" Key="Software\Wixl Pups">
          <RegistryValue Name="Version" Type="string" Value="$(var.Version)" />
          <RegistryValue Key="Sub" Type="integer" Value="3" />
        </RegistryKey>
        <File Id="third" Source="main.txt" Name="third.txt" />
      </Component>
      <Component Id="ownKey" Guid="*">
        <File Id="fourth" Source="main.txt" Name="fourth.txt" />
        <RegistryValue Root="hklm" Key="Software\Wixl Pups" Name="Own" Type="string" Value="#1" KeyPath="yes" />
      </Component>
      <Component Id="unused" Guid="0b7e2c5a-1d4f-4e83-a6b9-3f8c7d2e1a05">
        <File Id="unused" Source="main.txt" Name="unused.txt" />
      </Component>
    </Directory></Directory>
    <Directory Id="ProgramMenuFolder" />
  </Directory>
  <Feature Id="all-of-it">
    <ComponentRef Id="main-c++" /><ComponentRef Id="inKey" /><ComponentRef Id="ownKey" />
    <ComponentGroupRef Id="Files" /><ComponentGroupRef Id="Parts" />
  </Feature>
  <Binary Id="script" SourceFile="main.txt" />
  <CustomAction Id="never" BinaryKey="script" JScriptCall="f" Execute="deferred" />
  <InstallExecuteSequence><Custom Action="never" After="InstallFiles">0</Custom></InstallExecuteSequence>
</Product></Wix>`;

const FILES = {
  "src/product.wxs": PRODUCT,
  "src/main.txt": "main",
  "second.txt": "second",
  "inc/parts.wxi": `<Include><Fragment><ComponentGroup Id="Parts" Directory="INSTALLDIR">
    <Component Id="grouped" Guid="*"><File Id="part" Source="main.txt" Name="part.txt" /></Component>
  </ComponentGroup></Fragment></Include>`,
  "dist/top.txt": "top",
  "dist/a b/price$1.txt": "price",
  "dist/a b/ü/deep.txt": "deep",
  "dist/old/gone.txt": "gone",
};

const HARVEST =
  "find dist | sort | wixl-heat -p dist/ --component-group Files --directory-ref INSTALLDIR --var var.D --win64";
const build = (version, output, exclusions = "") =>
  `${HARVEST} ${exclusions} >files.wxs; wixl -a x64 -I inc -D D=dist -D Win64=yes -D Version=${version} -o ${output} src/product.wxs files.wxs`;

/** A package's rows, without what is random in wixl's and the short names that it lacks. */
function comparable(path, table) {
  const plain = (cell) => cell.replace(/^dir[\dA-F]{32}$/, "dir").replace(/^[^|]{1,12}\|/, "");
  const lines = rows(openDatabase(path), table).filter(([key]) => key !== "ProductCode").map((row) => row.map(plain));
  return lines.map((row) => (table === "File" ? row.slice(0, -1) : row).join("\t")).sort();
}

Deno.test("wick's wixl writes wixl's rows, and its package upgrades wixl's", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  await script("real", build("1.0.0", "real.msi"), folder);
  await script("wick", build("1.0.0", "wick.msi"), folder);
  const tables = "Component Directory File Registry Feature FeatureComponents Shortcut Upgrade LaunchCondition " +
    "Property AppSearch RegLocator CustomAction";
  for (const table of tables.split(" ")) {
    const expected = comparable(`${folder}/real.msi`, table);
    assert(expected.length > 0, table);
    assertEquals(comparable(`${folder}/wick.msi`, table), expected, table);
  }

  await script("wick", build("1.1.0", "next.msi", "-x old"), folder);
  await assertStrict(`${folder}/next.msi`);
  const home = "C:\\Program Files\\Wixl Pups";
  await install(`${folder}/real.msi`);
  assert(existsInWine(`${home}\\old\\gone.txt`));
  await install(`${folder}/next.msi`);
  assertEquals(["old\\gone.txt", "unused.txt", "Größe.exe"].map((name) => existsInWine(`${home}\\${name}`)), [
    false,
    false,
    true,
  ]);
  assertEquals(Deno.readTextFileSync(hostPath(`${home}\\a b\\price$1.txt`)), "price");
  assertEquals((await readRegistry("HKLM\\Software\\Wixl Pups")).Version, "1.1.0");
  await uninstall(`${folder}/next.msi`);
  assert(!existsInWine(`${home}\\top.txt`));
});

function outline(xml) {
  const lines = (node, depth) => [
    [depth, node.name, ...node.attributes.map(({ name, value }) => `${name}=${value.replace(/^dir\w{32}$/, "dir")}`)]
      .join(" "),
    ...childElements(node).flatMap((child) => lines(child, depth + 1)),
  ];
  return lines(parseDocument(xml, "output").nodes.find(({ kind }) => kind === "element"), 0);
}

Deno.test("wick's wixl-heat writes wixl-heat's source", async () => {
  using folder = tempFolder();
  writeFiles(folder, FILES);
  for (
    const line of [
      HARVEST,
      "find dist -type f | wixl-heat -p dist/ -x old -x top",
      "find dist | wixl-heat --prefix=dist",
    ]
  ) {
    assertEquals(outline(await script("wick", line, folder)), outline(await script("real", line, folder)), line);
  }
});

const CONDITIONS = [
  ...["1", "0", "not 0", "NOT not 1", "word", '"1"', "$(var.Two)", "$(var.None)", "(1)", "0x10 = 16", "010 = 8"],
  ...["$(var.Two) = 2", "$(var.Two) > 1", "$(var.Two) < 1", "$(var.Two) >= 0", "3 > 2", "2 <= 2", "2 < 2"],
  ...['$(var.None) = ""', '$(var.None) != "x"', "$(var.None) = $(var.Other)", "$(var.One) = 1", "$(var.Word) = a.b"],
  ...['$(var.Word) ~= "A.B"', "$(var.Word) = 'A.B'", String.raw`"a\\b" = 'a\b'`, "$(env.HOME) != x"],
  ...["1 or 0 and 0", "0 and 0 or 1", "1 or (0 and 0)", "not 1 = 2", "(1 = 1) = TRUE", "1 = 1 trailing"],
];

Deno.test("wick's wixl preprocesses as wixl does, and finds the files that wixl installs", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "src/a.wxs": `<Wix><?define var.Word = 'a.b'?><?define Late = $(var.Two)?><?define Gone = 1?><?undef Gone?>
      ${
      CONDITIONS.map((condition, index) => `<?if ${condition}?><yes n="${index}" /><?else?><no /><?endif?>`).join("\n")
    }
      <?if 0?><a /><?elseif 1?><b /><?endif?><?if 1?><c /><?elseif 0?><d /><?endif?>
      <?ifdef var.Gone?><e /><?if 1?><f /><?else?><g /><?endif?><?endif?><?ifndef env.NO_SUCH?><h /><?endif?>
      <text a="$ $a $$a $$$$ $$(var.Two) $(var.Late)" b="$(sys.SOURCEFILEDIR) $(sys.SOURCEFILEPATH) $(sys.CURRENTDIR)" />
      <?include x.wxi?><?include y.wxi?><?include z.wxi?><?include z.wxi?><?require gettext.wxi?><?require gcc.wxi?>
    </Wix>`,
    ...Object.fromEntries(
      ["x", "inc/x", "inc/y", "src/y", "src/z"].map((
        name,
      ) => [`${name}.wxi`, `<Include><from file="${name}" /></Include>`]),
    ),
  });
  const line = "wixl -E -I inc -D One --define Two=2 -D SourceDir=s -D Win64=no -D GCC_EXCEPTION=seh src/a.wxs";
  const expected = outline(await script("real", line, folder));
  assert(expected.some((each) => each.includes("libintl")));
  assertEquals(outline(await script("wick", line, folder)), expected);
});

Deno.test("what wixl refuses, wick's wixl refuses, and it leaves no package", async () => {
  using folder = tempFolder();
  const faults = [
    ['Source="main.txt" Name="unused.txt"', 'Source="missing.txt"'],
    ['<ComponentRef Id="inKey" />', '<ComponentRef Id="missing" />'],
    ["<?require parts.wxi?>", "<?require missing.wxi?>"],
    ['Value="SECRET"', 'Value="$(var.missing)"'],
  ];
  for (const [right, wrong] of faults) {
    writeFiles(folder, { ...FILES, "src/product.wxs": PRODUCT.replace(right, wrong) });
    const run = (who) => runTool("sh", ["-ec", build("1.0", "a.msi")], { cwd: folder.path, env: { PATH: PATHS[who] } });
    assertEquals((await run("real")).code, 1, wrong);
    const { code, stderr } = await run("wick");
    assertEquals(code, 1, wrong);
    assertMatch(stderr, /product\.wxs\(\d+\) : error WIX\d+: .*missing/);
    assert(![...Deno.readDirSync(folder.path)].some(({ name }) => name === "a.msi"));
  }
});
