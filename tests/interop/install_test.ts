import { assert, assertEquals } from "@std/assert";
import { build } from "../../lib/api/build.ts";
import { buildFiles, tempFolder, v3Product, v4Package } from "../support/build.ts";
import { assertStrict, checkoutPath, sharedPath, toolOutput } from "./support/tools.ts";
import { existsInWine, hostPath, install, msiexec, readRegistry, tryInstall, uninstall } from "./support/wine.ts";

const PROGRAMS = "C:\\Program Files (x86)";

function filesUnder(folder: string, prefix = ""): Record<string, Uint8Array> {
  return Object.fromEntries(
    [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
      isDirectory
        ? Object.entries(filesUnder(`${folder}/${name}`, `${prefix}${name}/`))
        : [[prefix + name, Deno.readFileSync(`${folder}/${name}`)]]
    ),
  );
}

/** Wine removes only folders that hold a component, so one that held just other folders stays behind, empty. */
function filesLeft(name: string): string[] {
  return existsInWine(`${PROGRAMS}\\${name}`) ? Object.keys(filesUnder(hostPath(`${PROGRAMS}\\${name}`))) : [];
}

async function built(source: string, output: string, options = {}) {
  const result = await build({ sources: [source], output, ...options });
  assertEquals(result.diagnostics, []);
  await assertStrict(output);
  return {
    output,
    code: String(result.database!.tables.get("Property")!.rows.find(([name]) => name === "ProductCode")![1]),
  };
}

const isRegistered = async (code: string) =>
  await readRegistry(`HKLM\\Software\\Wow6432Node\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\${code}`) !==
    undefined;

Deno.test("the example installs, upgrades, refuses a downgrade and leaves nothing", async () => {
  using folder = tempFolder();
  const source = checkoutPath("testdata/example/product.wxs");
  const first = await built(source, `${folder}/1.msi`);
  const second = await built(source, `${folder}/2.msi`, { defines: { Version: "1.1.0" } });
  const key = "HKLM\\Software\\Wow6432Node\\Example\\Wick Example";
  const hasLink = async () => await toolOutput("find", [hostPath("C:\\"), "-name", "Wick Example.lnk"]) !== "";
  const payload = filesUnder(checkoutPath("testdata/example/payload"));
  const expected = { "hello.cmd": payload["hello.cmd"], "docs/Read me.txt": payload["Read me.txt"] };

  await install(first.output);
  try {
    assertEquals(filesUnder(hostPath(`${PROGRAMS}\\Wick Example`)), expected);
    assertEquals([await readRegistry(key), await hasLink()], [{ Version: "1.0.0" }, true]);
    await install(second.output);
    assertEquals(filesUnder(hostPath(`${PROGRAMS}\\Wick Example`)), expected);
    assertEquals(await readRegistry(key), { Version: "1.1.0" });
    assertEquals([await isRegistered(first.code), await isRegistered(second.code)], [false, true]);
    assert((await tryInstall(first.output)).code !== 0);
  } finally {
    await msiexec(["/x", first.code, "/qn"]);
    await uninstall(second.output);
  }
  assertEquals([existsInWine(`${PROGRAMS}\\Wick Example`), await hasLink()], [false, false]);
  assertEquals([await readRegistry(key), await isRegistered(second.code)], [undefined, false]);
});

Deno.test("the small workload installs byte for byte, upgrades and leaves nothing", async () => {
  using folder = tempFolder();
  await toolOutput("python3", [sharedPath("bench/workload"), "small", folder.path]);
  // The workload has no upgrade rule of its own, so its next version brings one.
  const next = Deno.readTextFileSync(`${folder}/product.wxs`).replace('Version="1.0.0"', 'Version="1.1.0"')
    .replace("<Media ", '<MajorUpgrade DowngradeErrorMessage="Newer." /><Media ');
  Deno.writeTextFileSync(`${folder}/next.wxs`, next);
  const first = await built(`${folder}/product.wxs`, `${folder}/1.msi`);
  await install(first.output);
  assertEquals(filesUnder(hostPath(`${PROGRAMS}\\Bench`)), filesUnder(`${folder}/payload`));

  Deno.writeTextFileSync(`${folder}/payload/package-0/module-number-3.js`, "changed");
  const second = await built(`${folder}/next.wxs`, `${folder}/2.msi`);
  await install(second.output);
  try {
    assertEquals(filesUnder(hostPath(`${PROGRAMS}\\Bench`)), filesUnder(`${folder}/payload`));
    assertEquals([await isRegistered(first.code), await isRegistered(second.code)], [false, true]);
  } finally {
    await uninstall(second.output);
  }
  assertEquals([filesLeft("Bench"), await isRegistered(second.code)], [[], false]);
});

async function installsAs(output: string, expected: Record<string, string>, whileInstalled = () => {}) {
  await assertStrict(output);
  await install(output);
  try {
    const found = Object.entries(filesUnder(hostPath(`${PROGRAMS}\\Test`)));
    assertEquals(Object.fromEntries(found.map(([name, bytes]) => [name, new TextDecoder().decode(bytes)])), expected);
    await whileInstalled();
  } finally {
    await uninstall(output);
  }
  assertEquals(filesLeft("Test"), []);
}

Deno.test("external cabinets, a loose file and a source used twice install together", async () => {
  using folder = tempFolder();
  const source = v4Package(`
    <Media Id="1" Cabinet="one.cab" /><Media Id="2" Cabinet="two.cab" EmbedCab="yes" CompressionLevel="high" />
    <File Source="a.txt" /><File Source="a.txt" Name="again.txt" />
    <File Source="b.txt" DiskId="2" /><File Source="c.txt" Name="a loose file.txt" Compressed="no" />`)
    .replace('<MediaTemplate EmbedCab="yes" />', "");
  const files = { "p.wxs": source, "a.txt": "A", "b.txt": "B", "c.txt": "C" };
  const { output } = await buildFiles(folder, files, { output: "out/p.msi" });
  assertEquals(Object.keys(filesUnder(`${folder}/out`)).sort(), ["a loose file.txt", "one.cab", "p.msi"]);
  await installsAs(output, { "a.txt": "A", "again.txt": "A", "b.txt": "B", "a loose file.txt": "C" });
});

Deno.test("an uncompressed layout installs", async () => {
  using folder = tempFolder();
  const source = v4Package(`<File Source="a.txt" Subdirectory="Long folder\\inner" />`, 'Compressed="no"');
  const { output } = await buildFiles(folder, { "p.wxs": source, "a.txt": "A" }, { output: "out/p.msi" });
  assertEquals(Object.keys(filesUnder(`${folder}/out`)).sort(), ["PFiles/Test/Long folder/inner/a.txt", "p.msi"]);
  await installsAs(output, { "Long folder/inner/a.txt": "A" });
});

Deno.test("a module of ours is configured, scheduled and installed", async () => {
  using folder = tempFolder();
  const module = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
    <Module Id="Part" Language="1033" Version="1.0.0" Guid="0B0F3A5E-1C53-4E0B-8A53-9F6B2D1C7E44">
      <SummaryInformation Manufacturer="Example" />
      <Configuration Name="Greeting" Format="Text" DefaultValue="default" />
      <Substitution Table="Registry" Row="Said" Column="Value" Value="[=Greeting] [WHO.0B0F3A5E_1C53_4E0B_8A53_9F6B2D1C7E44]" />
      <SetProperty Id="WHO" Value="world" After="CostFinalize" />
      <Directory Id="Inner" Name="From the module">
        <Component Guid="5D0E7C0A-43B9-4D0F-9A3C-2E1F6B8A7D55">
          <File Source="m.txt" />
          <RegistryValue Id="Said" Root="HKLM" Key="Software\\WickMerge" Name="Said" Value="unset" />
        </Component>
      </Directory>
      <StandardDirectory Id="CommonFilesFolder">
        <Component Guid="6E1F8D1B-54CA-4E1A-8B4D-3F2A7C9B8E66"><File Source="m.txt" Name="wick-common.txt" /></Component>
      </StandardDirectory>
    </Module></Wix>`;
  assertEquals((await buildFiles(folder, { "m.wxs": module, "m.txt": "M" }, { output: "part.msm" })).errors, []);
  await assertStrict(`${folder}/part.msm`);
  const source = v3Product(`
    <DirectoryRef Id="INSTALLFOLDER">
      <Component Id="Own"><File Source="a.txt" /></Component>
      <Merge Id="Part" Language="1033" SourceFile="part.msm" DiskId="1"><ConfigurationData Name="Greeting" Value="hello, a=b" /></Merge>
    </DirectoryRef>
    <Feature Id="All"><ComponentRef Id="Own" /><MergeRef Id="Part" /></Feature>`);
  const { output, diagnostics } = await buildFiles(folder, { "p.wxs": source, "a.txt": "A" });
  assertEquals(diagnostics, []);
  const common = `${PROGRAMS}\\Common Files\\wick-common.txt`;
  await installsAs(output, { "a.txt": "A", "From the module/m.txt": "M" }, async () => {
    assertEquals(await readRegistry("HKLM\\Software\\Wow6432Node\\WickMerge"), { Said: "hello, a=b world" });
    assertEquals(existsInWine(common), true);
  });
  assertEquals(existsInWine(common), false);
});

Deno.test("a module that WiX built on Windows is merged and installed", async () => {
  using folder = tempFolder();
  const source = v4Package(`
    <DirectoryRef Id="INSTALLFOLDER">
      <Merge Id="Part" Language="1033" SourceFile="${sharedPath("conformance/packages/merge-module.msm")}" />
    </DirectoryRef>
    <Feature Id="All"><MergeRef Id="Part" /></Feature>`);
  const { output, errors } = await buildFiles(folder, { "p.wxs": source });
  assertEquals(errors, []);
  const inProgramFiles = `${PROGRAMS}\\WiX Toolset Test Directory\\MergeModule.wxs`;
  await installsAs(output, { "MergeModule.wxs": "" }, () => assertEquals(existsInWine(inProgramFiles), true));
  assertEquals(existsInWine(inProgramFiles), false);
});

Deno.test("an embedded instance transform installs a second product", async () => {
  using folder = tempFolder();
  const code = "{7C1A2E0D-9B34-4F56-8A17-0D3E5B6C4F21}";
  const source = v3Product(`
    <Property Id="INSTANCE" Value="Default" />
    <InstanceTransforms Property="INSTANCE"><Instance Id="Second" ProductCode="${code}" ProductName="Second test" /></InstanceTransforms>
    <Feature Id="All"><Component Id="Key" Directory="INSTALLFOLDER" MultiInstance="yes">
      <RegistryValue Root="HKLM" Key="Software\\WickInstance\\[INSTANCE]" Name="Is" Type="string" Value="[ProductName] [ProductCode]" />
    </Component></Feature>`);
  const { output, errors } = await buildFiles(folder, { "p.wxs": source });
  assertEquals(errors, []);
  await assertStrict(output);
  const key = "HKLM\\Software\\Wow6432Node\\WickInstance";
  await install(output, { TRANSFORMS: ":Second", MSINEWINSTANCE: "1" });
  try {
    assertEquals(await readRegistry(`${key}\\Second`), { Is: `Second test ${code}` });
    assertEquals([await readRegistry(`${key}\\Default`), await isRegistered(code)], [undefined, true]);
  } finally {
    await uninstall(output, { TRANSFORMS: ":Second" });
  }
  assertEquals(await readRegistry(`${key}\\Second`), undefined);
});
