import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../../lib/cli/commands.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { captured } from "../../repl/drive.ts";
import { runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";

const INCLUDING = v4Package("<?include ../parts/a b,c.wxi?>");
const MISSPELT = `<Include xmlns="http://wixtoolset.org/schemas/v4/wxs"><?define Version=1?>
<Property Id="A" Value="$(Verison)" /></Include>`;
const BROKEN = { "src/p.wxs": INCLUDING, "parts/a b,c.wxi": MISSPELT };
const PER_USER_FILE = v4Package(`<StandardDirectory Id="AppDataFolder">
  <Component Id="C" Guid="11111111-2222-3333-4444-555555555555"><File Source="p.wxs" /></Component>
</StandardDirectory>`);

async function run(folder, [name, ...args], variables = {}) {
  const host = { ...inFolder(DISK, `${folder}`), variable: (key) => variables[key] };
  const command = await COMMANDS[name].load();
  return await captured(() => command.run(host, args, COMMANDS));
}

const results = (path) => JSON.parse(Deno.readTextFileSync(path)).runs[0].results;

Deno.test("build --json has only JSON on standard output, with exact places", async () => {
  using folder = tempFolder();
  writeFiles(folder.path, { ...BROKEN, "good.wxs": v4Package(`<File Source="good.wxs" />`) });
  const failed = await runWick(["build", "src/p.wxs", "--json"], { cwd: folder.path });
  const { diagnostics: [{ file, related, ...first }], ...rest } = JSON.parse(failed.stdout);
  assertEquals([failed.code, rest], [1, { ok: false, outputs: [], errors: 1, warnings: 0 }]);
  assertEquals(first, {
    rule: "WIX0150",
    code: 150,
    level: "error",
    text: "The preprocessor variable '$(Verison)' is not defined.",
    cure: "Did you mean '$(Version)'?",
    line: 2,
    column: 25,
    endLine: 2,
    endColumn: 35,
  });
  assertMatch(file, /a b,c\.wxi$/);
  assertEquals(related.map(({ text }) => text), ["Included from here."]);
  assertStringIncludes(failed.stderr, "error WIX0150");

  const { ok, outputs } = JSON.parse((await runWick(["build", "good.wxs", "--json"], { cwd: folder.path })).stdout);
  assertEquals([ok, outputs], [true, ["good.msi"]]);
});

Deno.test("build --json lists a project's outputs", async () => {
  using folder = tempFolder();
  const project = '<Project Sdk="WixToolset.Sdk/6.0.2" />';
  writeFiles(folder.path, { "p.wixproj": project, "p.wxs": v4Package(`<File Source="p.wxs" />`) });
  const { ok, outputs } = JSON.parse((await runWick(["build", "p.wixproj", "--json"], { cwd: folder.path })).stdout);
  assertEquals([ok, outputs.length], [true, 1]);
  assertMatch(outputs[0], /p\.msi$/);
});

Deno.test("a failed build writes SARIF, with paths from the checkout", async () => {
  using folder = tempFolder();
  writeFiles(folder.path, BROKEN);
  const args = ["build", "p.wxs", "--sarif", "out/r.sarif"];
  assertEquals((await run(`${folder}/src`, args, { GITHUB_WORKSPACE: folder.path })).result, 1);
  const [{ ruleId, level, locations, relatedLocations }] = results(`${folder}/src/out/r.sarif`);
  assertEquals([ruleId, level], ["WIX0150", "error"]);
  assertEquals(locations[0].physicalLocation, {
    artifactLocation: { uri: "parts/a%20b%2Cc.wxi", uriBaseId: "SRCROOT" },
    region: { startLine: 2, startColumn: 25, endLine: 2, endColumn: 35 },
  });
  assertEquals(relatedLocations[0].physicalLocation.artifactLocation.uri, "src/p.wxs");

  await run(`${folder}/src`, args);
  const [outside] = results(`${folder}/src/out/r.sarif`)[0].locations;
  assertMatch(outside.physicalLocation.artifactLocation.uri, /^file:\/\/\/.*\/parts\/a%20b,c\.wxi$/);
});

Deno.test("validate and diff --upgrade write SARIF, and it replaces no input or output", async () => {
  using folder = tempFolder();
  writeFiles(folder.path, { "p.wxs": PER_USER_FILE });
  await run(folder, ["build", "p.wxs"]);
  await run(folder, ["validate", "p.msi", "--sarif", "v.sarif"]);
  const finding = results(`${folder}/v.sarif`).find(({ ruleId }) => ruleId === "ICE38");
  assertEquals(finding.locations, [{ physicalLocation: { artifactLocation: { uri: "p.msi", uriBaseId: "SRCROOT" } } }]);

  writeFiles(folder.path, {
    "q.wxs": PER_USER_FILE.replace(/UpgradeCode="[^"]*/, 'UpgradeCode="9A6F1C52-0B7D-4E38-8C41-5D2E7F903B16'),
  });
  await run(folder, ["build", "q.wxs"]);
  assertEquals((await run(folder, ["diff", "--upgrade", "p.msi", "q.msi", "--sarif", "d.sarif"])).result, 1);
  assert(results(`${folder}/d.sarif`).some(({ level }) => level === "error"));
  assertEquals((await run(folder, ["diff", "p.msi", "q.msi", "--sarif", "d.sarif"])).result, 2);

  for (const args of [["build", "p.wxs", "--sarif", "p.wxs"], ["build", "p.wxs", "--sarif", "p.msi"]]) {
    assertEquals((await run(folder, args)).result, 1);
  }
  assertEquals(Deno.readTextFileSync(`${folder}/p.wxs`), PER_USER_FILE);
  assertEquals((await run(folder, ["inspect", "p.msi"])).result, 0);
});

Deno.test("under GitHub Actions a finding is an annotation, and a source's text is no command", async () => {
  using folder = tempFolder();
  writeFiles(folder.path, { ...BROKEN, "e.wxs": v4Package("<?error 100%\n::add-mask::x ##[group]?>") });
  const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: Deno.realPathSync(folder.path) };
  const lines = async (cwd, ...args) => (await runWick(args, { cwd, env })).stderr.trimEnd().split("\n");
  assertEquals(
    (await lines(`${folder}/src`, "build", "p.wxs"))[0],
    "::error title=WIX0150,file=parts/a b%2Cc.wxi,line=2,endLine=2,col=25,endColumn=34::" +
      "The preprocessor variable '$(Verison)' is not defined.%0ADid you mean '$(Version)'?",
  );
  const [annotation, stop, ...plain] = await lines(folder.path, "build", "e.wxs");
  assertStringIncludes(annotation, "::100%25\\n::add-mask::x");
  assertMatch(stop, /^::stop-commands::[\w-]{36}$/);
  assertEquals(plain.filter((line) => /^\s*::/.test(line)), [`::${stop.slice(-36)}::`]);

  writeFiles(folder.path, { "p.wxs": PER_USER_FILE });
  await run(folder, ["build", "p.wxs"]);
  const found = await lines(folder.path, "validate", "p.msi", "--json");
  assert(found.some((line) => line.startsWith("::error title=ICE38,file=p.msi::")), found.join("\n"));
});
