import { assert, assertEquals } from "@std/assert";
import { bindFiles, buildFiles, tempFolder, v3Product, v4Package } from "../../support/build.ts";

const action = (id, position, condition = "1") => ({
  definition: `<CustomAction Id="${id}" Property="P${id}" Value="x" />`,
  step: `<Custom Action="${id}" ${position} Condition="${condition}" />`,
});
const sequence = (...actions) =>
  `${actions.map(({ definition }) => definition).join("")}
  <InstallExecuteSequence>${actions.map(({ step }) => step).join("")}</InstallExecuteSequence>`;
const wxl = (body) => `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl">${body}</WixLocalization>`;

/** The numbers of all errors and warnings, in order. */
async function reported(body, files = {}, options = {}) {
  const { diagnostics } = await bindFiles({ "p.wxs": v4Package(body), "a.txt": "a", ...files }, options);
  return diagnostics.map(({ code }) => code);
}

Deno.test("one run reports a mistake of each stage and phase", async () => {
  const body = `<Property Id="A" Valeu="1" /><PropertyRef Id="B" /><Property Id="C" Value="!(loc.C)" />
    <File Source="gone.txt" />${sequence(action("X", 'After="Y"', "A == 1"), action("Y", 'After="X"'))}`;
  assertEquals(await reported(body), [4, 94, 102, 103, 176, 9710]);
});

Deno.test("while the rows are whole, the later phases run after an error too", async () => {
  const body = `<Property Id="C" Value="!(loc.C)" /><Property Id="D" Value="!(bind.property.Nope)" />
    <File Source="gone.txt" /><Component Id="Twice" Guid=""><CreateFolder /><CreateFolder /></Component>`;
  assertEquals(await reported(body), [102, 103, 298, 130]);
  const two =
    `<Component Id="Two" Guid="*"><File Source="a.txt" KeyPath="yes" /><File Source="a.txt" Name="b" /></Component>`;
  assertEquals(await reported(`<File Source="gone.txt" />${two}`), [103, 367]);
});

const SINGLE_MISTAKES = [
  { name: "a path with an undefined string", body: `<File Name="a" Source="!(loc.X)/a.txt" />`, code: 102 },
  {
    name: "a condition with an undefined variable",
    body: `<Launch Condition="!(wix.X) = 1" Message="m" />`,
    code: 197,
  },
  {
    name: "a number that is an undefined string",
    body: `<UI><TextStyle Id="T" FaceName="A" Size="!(loc.X)" /></UI>`,
    code: 102,
  },
  {
    name: "a string that a name repeats in several rows",
    body: sequence(action("X", 'After="CostFinalize"', "!(loc.X)")),
    code: 102,
  },
  {
    name: "a missing file whose version is used",
    body: `<File Id="F" Source="gone.dll" Assembly=".net" DefaultVersion="1.0" />
      <Property Id="V" Value="!(bind.fileVersion.F) !(bind.assemblyFullName.F)" />`,
    code: 103,
  },
  {
    name: "a missing key file among several",
    body: `<Component Id="C" Guid="*"><File Source="gone.exe" KeyPath="yes" /><File Source="a.txt" /></Component>`,
    code: 103,
  },
  {
    name: "a missing module whose component a condition reads",
    body: `<DirectoryRef Id="INSTALLFOLDER"><Merge Id="M" SourceFile="gone.msm" Language="0" /></DirectoryRef>
      ${sequence(action("X", 'After="CostFinalize"', "?InModule = 3"))}`,
    code: 103,
  },
  {
    name: "a lost variable",
    body: `<WixVariable Id="V" Valeu="a.txt" /><File Name="a" Source="!(wix.V=gone.txt)" />`,
    code: 4,
  },
  {
    name: "a variable without its Id",
    body: `<WixVariable Value="1" /><Property Id="P" Value="!(wix.V)" />`,
    code: 10,
  },
  { name: "a lost action", body: sequence(action("X", 'Aftr="CostFinalize"'), action("Y", 'After="X"')), code: 4 },
  { name: "an action after nothing", body: sequence(action("Y", 'After="Nope"')), code: 94 },
  {
    name: "a lost feature that a condition reads",
    body: `<Feature Id="F" Levl="1"><File Source="a.txt" /></Feature>${
      sequence(action("X", 'After="CostFinalize"', "&amp;F = 3"))
    }`,
    code: 4,
  },
  {
    name: "a misspelt folder of sources",
    body:
      `<DirectoryRef Id="INSTALLFOLDER" FileSorce="bin"><Component><File Name="in-bin.txt" /></Component></DirectoryRef>`,
    code: 4,
  },
  {
    name: "a misspelt reference to a component",
    body:
      `<Feature Id="F"><ComponentRef Id="Mian" /></Feature><Component Id="Main"><File Source="a.txt" /></Component>`,
    code: 94,
  },
];

for (const { name, body, code } of SINGLE_MISTAKES) {
  Deno.test(`${name} is one error`, async () => assertEquals(await reported(body), [code]));
}

Deno.test("a clash that the linker reports is not the binder's too", async () => {
  assertEquals(await reported(`<WixVariable Id="V" Value="1" /><WixVariable Id="V" Value="2" />`), [91, 92]);
});

Deno.test("no string is undefined while a .wxl file or a library is unread", async () => {
  const body = `<Property Id="P" Value="!(loc.A)" /><File Source="gone.txt" />`;
  assertEquals(await reported(body, { "a.wxl": wxl(`<String Id="A" Valeu="a" />`) }), [4, 103]);
  using folder = tempFolder();
  const files = { "p.wxs": v4Package(body), "a.wixlib": "damaged" };
  const { errors } = await buildFiles(folder, files, { sources: [`${folder}/p.wxs`, `${folder}/a.wixlib`] });
  assertEquals(errors.slice(1), [103]);
});

Deno.test("a promoted warning stops nothing but the packing and the writing", async () => {
  using folder = tempFolder();
  const source = v3Product(`<Property Id="P" Value="$(loc.Old)" /><Feature Id="F">
    <Component Id="C" Directory="INSTALLFOLDER"><File Source="a.txt" DefaultVersion="1.0" /></Component></Feature>`);
  const progress = [];
  const { errors, output } = await buildFiles(
    folder,
    { "p.wxs": source, "a.txt": "a", "a.wxl": wxl(`<String Id="Old" Value="a" />`) },
    { warnings: { asErrors: "all" }, onProgress: (done) => progress.push(done) },
  );
  assertEquals(errors, [1073, 1103]);
  assertEquals(progress, []);
  assert(!await Deno.stat(output).catch(() => false));
});

Deno.test("every two rows with one key are reported", async () => {
  using folder = tempFolder();
  const twice = (id) => `<Component Id="${id}" Guid=""><CreateFolder /><CreateFolder /></Component>`;
  const { errors } = await buildFiles(folder, {
    "p.wxs": v4Package(twice("A") + twice("B") + `<File Source="p.wxs" />`),
  });
  assertEquals(errors, [130, 130]);
});

Deno.test("a v3 component that cannot be named is one error", async () => {
  const { errors } = await bindFiles({
    "p.wxs": v3Product(`<Component Directory="INSTALLFOLDER" Guid=""><CreateFolder /></Component>`),
  });
  assertEquals(errors, [330]);
});
