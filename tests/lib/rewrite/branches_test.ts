// One conversion must hold for every build of the sources, also for those that it was not told of.

import { assertNotMatch, assertStringIncludes } from "@std/assert";
import { assertKeeps, product, V3 } from "./support.ts";

const EITHER = [{}, { defines: { Pro: "1" } }];
const PLATFORMS = [{ arch: "x86" }, { arch: "x64" }];
const IDENTITY = ["Component", "File", "Registry", "FeatureComponents"];

Deno.test("conditions and texts inside a conditional keep their branches", async () => {
  const components = `<Component Id="C" Directory="APP">
      <?ifdef Pro?><Condition><?if $(sys.BUILDARCH) = x64?>A &lt; 2<?else?><![CDATA[B = "1" & C]]><?endif?></Condition><?endif?>
      <File Source="a.txt" /></Component>`;
  const rest = `<Property Id="P"><?ifdef Pro?>pro<?else?>it's "free"<?endif?></Property>
    <UI><Error Id="30000">two
  lines</Error></UI>`;
  const builds = [...EITHER, { defines: { Pro: "1" }, arch: "x64" }];
  await assertKeeps(product({ components, rest }), [...IDENTITY, "Property", "Error"], builds);
});

Deno.test("start tags in different branches are each converted", async () => {
  const split = (wide, narrow, content, end) =>
    `<?if $(sys.BUILDARCH) = x64?>${wide}<?else?>${narrow}<?endif?>${content}
     <?if $(sys.BUILDARCH) = x64?>${end}<?else?>${end}<?endif?>`;
  const folders = `<Directory Id="TARGETDIR" Name="SourceDir">${
    split(
      '<Directory Id="ProgramFiles64Folder">',
      '<Directory Id="ProgramFilesFolder">',
      '<Directory Id="APP" Name="App" />',
      "</Directory>",
    )
  }</Directory>`;
  const components = split(
    '<Component Id="Wide" Directory="APP" Win64="yes">',
    '<Component Id="Narrow" Directory="APP">',
    '<Condition>A</Condition><File Source="a.txt" />',
    "</Component>",
  );
  const { text } = await assertKeeps(product({ folders, components }), IDENTITY, PLATFORMS);
  assertNotMatch(text, /<Directory Id="(Program|TARGETDIR)/);
});

Deno.test("variables in attributes whose words have changed are translated", async () => {
  const top = `<?if $(sys.BUILDARCH) = x64?><?define Win64 = yes?><?define Absent = disallow?>
    <?else?><?define Win64 = no?><?define Absent = allow?><?endif?>`;
  const component = (id) =>
    `<Component Id="${id}" Directory="APP" Win64="$(var.Win64)"><File Name="${id}" Source="a.txt" /></Component>`;
  const components = `<?ifdef Pro?>${component("A")}<?endif?>${component("B")}${component("C")}
    <Feature Id="G" Absent="$(var.Absent)" />`;
  const { text } = await assertKeeps(product({ top, components }), [...IDENTITY, "Feature"], [...PLATFORMS, ...EITHER]);
  assertStringIncludes(text, '<Component Id="C" Directory="APP" Bitness="$(var.Win64Bitness)">');
});

Deno.test("a GUID from a registry path stays for every platform and every known value", async () => {
  const top = "<?ifdef Pro?><?define Sku = Pro?><?else?><?define Sku = Free?><?endif?>";
  const components = `<Component Id="C" Directory="APP"><RegistryKey Root="HKCU" Key="Software\\$(var.Sku)">
      <RegistryValue Id="R" Name="Ä" Type="string" Value="1" /></RegistryKey></Component>
    <?ifdef Pro?><Component Id="D" Directory="APP" Win64="no">
      <RegistryValue Id="S" Root="HKLM" Key="K" Type="string" Value="1" /></Component><?endif?>`;
  const builds = [...PLATFORMS, ...EITHER, { defines: { Pro: "1" }, arch: "x64" }];
  await assertKeeps(product({ top, components }), IDENTITY, builds);
});

Deno.test("each turn of a loop keeps its Ids and GUIDs, also through an include", async () => {
  const components = `<?foreach L in de-DE;fr-FR?><?include turn.wxi?><?endforeach?>`;
  const turn = `<Include><Component Directory="APP"><File Name="$(var.L).txt" Source="a.txt" /></Component>
    <Component Directory="APP"><RegistryValue Root="HKCU" Key="K" Name="$(var.L)" Type="string" Value="1" /></Component></Include>`;
  await assertKeeps({ "p.wxs": product({ components }), "turn.wxi": turn }, IDENTITY);
});

Deno.test("Package elements in branches, and the definitions before them, move out", async () => {
  const summary = `<?define Level = 301?>
    <?ifdef Pro?><Package InstallerVersion="$(var.Level)" Compressed="yes" InstallScope="perMachine" Keywords="K" />
    <?else?><Package Compressed="yes" InstallScope="perUser" /><?endif?>`;
  await assertKeeps(product({ summary }), ["Property"], EITHER);
});

Deno.test("the scope follows ALLUSERS, however that is set", async () => {
  const property = (id, value) => `<Property Id="${id}" Value="${value}" />`;
  for (
    const rest of [
      "",
      property("ALLUSERS", 1),
      property("ALLUSERS", 2),
      property("ALLUSERS", 2) + property("MSIINSTALLPERUSER", 1),
      `<?ifdef Pro?>${property("ALLUSERS", 1)}<?endif?>`,
    ]
  ) await assertKeeps(product({ summary: '<Package Compressed="yes" />', rest }), ["Property", "Upgrade"], EITHER);
});

Deno.test("includes are converted for the elements that they land in, in any branch", async () => {
  const files = {
    "p.wxs": product({
      folders: '<Directory Id="TARGETDIR" Name="SourceDir"><?include sub\\Folders.wxi?></Directory>',
      components: `<Component Id="C" Directory="APP"><?include when.wxi?><File Source="a.txt" /></Component>
        <ComponentRef Id="Root" />`,
      rest: "<?ifdef Pro?><?include pro.wxi?><?endif?>",
    }),
    "sub/folders.wxi": `<Include ${V3}><Directory Id="ProgramFilesFolder"><Directory Id="APP" Name="App" /></Directory>
      <Component Id="Root" Guid="6F330B47-2577-43AD-9095-1861BA25889C"><CreateFolder /></Component></Include>`,
    "when.wxi": "<Include><Condition>A</Condition></Include>",
    "pro.wxi": '<Include><Condition Message="No.">B</Condition></Include>',
  };
  await assertKeeps(files, [...IDENTITY, "LaunchCondition"], EITHER);
});

Deno.test("the preprocessor decides as it did", async () => {
  const rest = `<?define Off = 0?><?if $(var.Off) and Not ($(var.Off) = 1)?><Property Id="A" Value="1" /><?endif?>
    <?ifdef $(var.Off)?><Property Id="B" Value="1" /><?endif?>
    <Property Id="C" Value="a\tb
c" />`;
  await assertKeeps(product({ rest }), ["Property"]);
});

Deno.test("two Product start tags share what follows them", async () => {
  const source = product({ summary: '<Package Compressed="yes" />', rest: '<Property Id="ALLUSERS" Value="1" />' })
    .replace(/<Product .*>/, (tag) => `<?ifdef Pro?>${tag.replace('"N"', '"Pro"')}<?else?>${tag}<?endif?>`)
    .replace("</Product>", "<?ifdef Pro?>$&<?else?>$&<?endif?>");
  await assertKeeps(source, [...IDENTITY, "Property", "Upgrade"], EITHER);
});

Deno.test("a text that a variable leaves empty needs no attribute", async () => {
  const top = '<?ifdef Pro?><?define When = "A"?><?else?><?define When = ""?><?endif?>';
  const rest =
    '<SetProperty Id="P" Value="1" After="AppSearch">$(var.When)</SetProperty><Property Id="Q">$(var.When)</Property>';
  await assertKeeps(product({ top, rest }), ["Property", "CustomAction"], EITHER);
});
