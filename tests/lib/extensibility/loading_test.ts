import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { readPackage, rowsOf } from "../../../lib/mod.ts";
import { bindFiles, runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import {
  buildScript,
  EXAMPLE_EXTENSIONS,
  EXAMPLE_WARNING,
  MANUAL_EXAMPLES,
  MANUAL_EXTENSION,
  writeExamples,
} from "./manual.ts";
import { checkoutPath } from "../../support/system.ts";

const ROOT = checkoutPath();
const LIBRARY = import.meta.resolve("../../../lib/mod.ts");
const FLAGS = EXAMPLE_EXTENSIONS.flatMap((path) => ["-ext", path]);

async function runDeno(args: string[], cwd: string) {
  const { code, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env: { NO_COLOR: "1" } }).output();
  return { code, stderr: new TextDecoder().decode(stderr) };
}

async function assertExamplesRan(folder: string, { code, stderr }: { code: number; stderr: string }) {
  assertEquals(code, 0, stderr);
  assertStringIncludes(stderr, EXAMPLE_WARNING);
  const values = rowsOf(await readPackage(`${folder}/product.msi`), "Registry");
  assertEquals(values.map(({ Key, Value, Component_ }) => ({ Key, Value, Component_ })), [{
    Key: "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths\\example-tool.exe",
    Value: "[#Tool]",
    Component_: "Tool",
  }]);
}

Deno.test("the manual shows the example extension as it is", () => {
  assertEquals(MANUAL_EXTENSION, Deno.readTextFileSync(`${ROOT}testdata/element-extension/app-paths.ts`));
});

Deno.test("extensions outside the checkout import the running wick by its name", async () => {
  using folder = tempFolder();
  writeExamples(folder.path);
  await assertExamplesRan(folder.path, await runWick(["build", "product.wxs", ...FLAGS], { cwd: folder.path }));
});

Deno.test("they do so too when a script calls build()", async () => {
  using folder = tempFolder();
  writeExamples(folder.path);
  writeFiles(folder, { "script.ts": buildScript(LIBRARY) });
  const run = await runDeno(["run", "-A", "--config", `${ROOT}deno.json`, "script.ts"], folder.path);
  await assertExamplesRan(folder.path, run);
});

Deno.test("the manual's attribute, table, library and check work together", async () => {
  using folder = tempFolder();
  const source = (body: string) => v4Package(body, 'xmlns:b="urn:example:backups"');
  writeFiles(folder, {
    "backups.ts": MANUAL_EXAMPLES.Backups,
    "policy.ts": MANUAL_EXAMPLES.Policy,
    "good.wxs": source('<File Id="Settings" Source="backups.ts" b:Keep="3" /><PropertyRef Id="ARPHELPLINK" />'),
    "bad.wxs": source('<File Source="backups.ts" b:Keep="none" />'),
    "plain.wxs": source('<File Source="backups.ts" />'),
  });
  const run = (name: string) =>
    runWick(["build", name, "-ext", "backups.ts", "-ext", "policy.ts"], { cwd: folder.path });
  const good = await run("good.wxs");
  assertEquals([good.code, /error|warning/.test(good.stderr)], [0, false], good.stderr);
  assertEquals(rowsOf(await readPackage(`${folder}/good.msi`), "ExampleBackup"), [{ File_: "Settings", Copies: 3 }]);
  assertMatch((await run("bad.wxs")).stderr, /File\/@Keep is 'none'/);
  assertMatch((await run("plain.wxs")).stderr, /error \w*20001: The package has no support link/);
});

Deno.test("wick still loads its own npm packages after a user's extension", async () => {
  using folder = tempFolder();
  const source = v4Package('<File Source="mine.js" /><Property Id="P" Value="日本語" />', 'Codepage="932"');
  writeFiles(folder, { "p.wxs": source, "mine.js": 'export default { name: "Mine" };' });
  const { code, stderr } = await runWick(["build", "p.wxs", "-ext", "mine.js"], { cwd: folder.path });
  assertEquals(code, 0, stderr);
  const properties = rowsOf(await readPackage(`${folder}/p.msi`), "Property");
  assertEquals(properties.find(({ Property }) => Property === "P")?.Value, "日本語");
});

Deno.test("the example extensions have the right types", async () => {
  using folder = tempFolder();
  const config = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  const imports = { ...config.imports, wick: LIBRARY };
  writeFiles(folder, {
    "deno.json": JSON.stringify({ ...config, imports, lock: false }),
    ...Object.fromEntries(Object.entries(MANUAL_EXAMPLES).map(([name, code]) => [`${name}.ts`, code])),
    "release.ts": Deno.readTextFileSync(`${ROOT}testdata/preprocessor-extension/release.ts`),
  });
  const { code, stderr } = await runDeno(["check", "."], folder.path);
  assertEquals(code, 0, stderr);
});

Deno.test("a module that cannot be loaded is error 144, with its cause and no stack trace", async () => {
  using folder = tempFolder();
  const modules = {
    "throws.js": ['\nthrow new Error("no settings");', /throws\.js\(2\).*'throws\.js' cannot be loaded: no settings\./],
    "syntax.ts": ["let x: = ;", /'syntax\.ts' cannot be loaded: .*Unexpected token/],
    "imports.js": ['import "./absent.js";', /'imports\.js' cannot be loaded: .*absent\.js/],
    "unknown.js": ['import { elephant } from "wick";', /'unknown\.js' cannot be loaded: .*'elephant'/],
    "empty.js": ["export {};", /'empty\.js' cannot be loaded: it exports no extension/],
    "shape.js": [
      'export default { name: "S", elements: [{ name: "E" }] };',
      /S\.elements\[0\]\.parents must be an array/,
    ],
  } as const;
  writeFiles(folder, { "p.wxs": v4Package("") });
  for (const [name, [text]] of Object.entries(modules)) writeFiles(folder, { [name]: text });
  const flags = [...Object.keys(modules), "absent.ts"].flatMap((name) => ["-ext", name]);
  const { code, stderr } = await runWick(["build", "p.wxs", ...flags], { cwd: folder.path });
  assertEquals([code, stderr.match(/error \w*144/g)?.length, /^\s+at /m.test(stderr)], [1, 7, false], stderr);
  for (const [, expected] of Object.values(modules)) assertMatch(stderr, expected);
});

Deno.test("an extension that is given as an object is checked too", async () => {
  for (const extension of [{ name: "Mine", check: 3 }, {}, null]) {
    assertEquals((await bindFiles({ "p.wxs": v4Package("") }, { extensions: [extension] })).errors, [144]);
  }
});
