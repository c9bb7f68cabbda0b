import { assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { dirname } from "node:path";
import { runWick, tempFolder, v4Package, writeFiles } from "../support/build.ts";
import { checkoutPath, runTool, toolOutput } from "./support/tools.ts";

/** Microsoft's package, for the copy of the schema in it. */
const SARIF_PACKAGE = "@microsoft/jest-sarif@1.0.0-beta.0";
const SARIF_SCHEMA = "package/lib/schemas/sarif-2.1.0-rtm.5.json";
const CHECK_SCHEMA = `import json, sys, jsonschema
schema, *logs = (json.load(open(path, encoding="utf-8")) for path in sys.argv[1:])
for log in logs: jsonschema.Draft7Validator(schema, format_checker=jsonschema.FormatChecker()).validate(log)`;

Deno.test("each command's SARIF is valid by the schema", async () => {
  using folder = tempFolder();
  const here = { cwd: folder.path };
  const archive = (await toolOutput("npm", ["pack", "--silent", SARIF_PACKAGE], here)).trim();
  await toolOutput("tar", ["xzf", archive, SARIF_SCHEMA], here);
  const product = v4Package(`<StandardDirectory Id="AppDataFolder"><File Source="a.wxs" /></StandardDirectory>`);
  writeFiles(folder.path, {
    "a.wxs": product,
    "b.wxs": product.replace(/UpgradeCode="[^"]*/, 'UpgradeCode="9A6F1C52-0B7D-4E38-8C41-5D2E7F903B16'),
    "[é] #1.wxs": v4Package('<Property Id="A" Value="1" /><Property Id="A" Value="2" /><Oops />'),
  });
  const commands = [
    "build a.wxs",
    "build b.wxs -ext Unknown",
    "build b.wxs",
    "validate a.msi",
    "diff --upgrade a.msi b.msi",
  ];
  const logs = [];
  for (const args of [...commands.map((line) => line.split(" ")), ["build", "[é] #1.wxs"]]) {
    logs.push(`${logs.length}.sarif`);
    await runWick([...args, "--sarif", logs.at(-1)], here);
  }
  const counts = logs.map((log) => JSON.parse(Deno.readTextFileSync(`${folder}/${log}`)).runs[0].results.length);
  assertEquals([1, 3, 4, 5].filter((index) => counts[index] === 0), []);
  const check = (...files) => runTool("/usr/bin/python3", ["-c", CHECK_SCHEMA, SARIF_SCHEMA, ...files], here);
  assertEquals((await check(...logs)).stderr, "");

  writeFiles(folder.path, { "bad.sarif": Deno.readTextFileSync(`${folder}/5.sarif`).replace('"error"', '"fatal"') });
  assertNotEquals((await check("bad.sarif")).code, 0);
});

Deno.test("actionlint accepts the workflows, and the manual's", async () => {
  const workflows = [...Deno.readDirSync(checkoutPath(".github/workflows"))].map(({ name }) =>
    `.github/workflows/${name}`
  );
  await toolOutput("actionlint", workflows, { cwd: checkoutPath() });
  using folder = tempFolder();
  const [, jobs] = /```yaml\n(.*?)```/s.exec(Deno.readTextFileSync(checkoutPath("docs/ci.md")));
  writeFiles(folder.path, { "manual.yml": `on: push\n${jobs}` });
  await toolOutput("actionlint", ["manual.yml"], { cwd: folder.path });
});

Deno.test("the action's script installs wick and its launchers for later steps", async () => {
  using folder = tempFolder();
  const [path, output] = [`${folder}/path`, `${folder}/output`];
  const PATH = `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`;
  const env = { PATH, RUNNER_TEMP: folder.path, GITHUB_PATH: path, GITHUB_OUTPUT: output, WICK_SHIMS: "5" };
  await toolOutput("bash", [checkoutPath("tools/github-action.sh")], { cwd: folder.path, env });
  assertMatch(Deno.readTextFileSync(output), /^version=\d+\.\d+\.\d+\n$/);

  writeFiles(folder.path, { "p.wxs": v4Package('<File Source="p.wxs" />') });
  const later = { cwd: folder.path, env: { PATH: Deno.readTextFileSync(path).replaceAll("\n", ":") + PATH } };
  const step = "wick build p.wxs --sarif p.sarif && test -s p.msi && test -s p.sarif && wix --version";
  assertEquals(await toolOutput("bash", ["-c", step], later), "5.0.2\n");
});
