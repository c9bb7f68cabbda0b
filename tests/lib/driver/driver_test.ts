import { assertEquals, assertNotStrictEquals, assertStrictEquals } from "@std/assert";
import { buildSources } from "../../../lib/driver/build.ts";
import { BuildContext } from "../../../lib/driver/context.ts";
import { Driver } from "../../../lib/driver/driver.ts";
import { SourceCache } from "../../../lib/driver/source-cache.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { withTexts } from "../../../lib/system/overlay.ts";
import { rows, tempFolder, v4Package, writeFiles } from "../../support/build.ts";

const fragment = (body) => `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Fragment>${body}</Fragment></Wix>`;
const define = (value) => `<Include><?define Word = ${value}?></Include>`;

const FILES = {
  "product.wxs": v4Package('<PropertyRef Id="WORD" /><Component><File Source="a.txt" /></Component>'),
  "word.wxs": fragment('<?include word.wxi?><?warning careful?><Property Id="WORD" Value="$(Word)" />'),
  "inc/word.wxi": define("one"),
  "a.txt": "a",
};
const OPTIONS = { sources: ["product.wxs", "word.wxs"], includePaths: ["inc"] };

function withVariables(host, variables) {
  return { ...host, variable: (name) => variables[name], variables: () => variables };
}

async function run(host, cache, options = {}) {
  using context = await BuildContext.open(host, { ...OPTIONS, ...options });
  const { bound, compiled } = await new Driver(context, { cache }).runThrough("bind");
  return {
    word: bound && rows(bound.database, "Property").find(([name]) => name === "WORD")[1],
    product: compiled.get("product.wxs"),
    fragment: compiled.get("word.wxs"),
    codes: context.diagnostics.all.map(({ code }) => code),
    filesRead: [...context.filesRead],
  };
}

function project() {
  const folder = tempFolder();
  writeFiles(folder, FILES);
  return { ...folder, host: inFolder(DISK, folder.path), cache: new SourceCache() };
}

Deno.test("a build that is stepped makes what one that runs through makes", async () => {
  using folder = project();
  using context = await BuildContext.open(folder.host, OPTIONS);
  const driver = new Driver(context);
  const events = [];
  for (let event = await driver.step(); event; event = await driver.step()) events.push(event.stage ?? event.kind);
  assertEquals([...new Set(events)], ["instruction", "preprocess", "compile", "harvest", "reference", "link", "bind"]);
  assertEquals(driver.made.compiled.get("word.wxs"), (await run(folder.host)).fragment);
});

Deno.test("a source's result is kept, with its messages and the files that it read", async () => {
  using folder = project();
  const [first, second] = [await run(folder.host, folder.cache), await run(folder.host, folder.cache)];
  assertStrictEquals(second.fragment, first.fragment);
  assertEquals([second.codes, second.filesRead], [[1096], ["product.wxs", "word.wxs", "inc/word.wxi", "a.txt"]]);
});

Deno.test("a change to an included file is seen, though its size and time stay, and spares the other source", async () => {
  using folder = project();
  const first = await run(folder.host, folder.cache);
  const { mtime } = folder.host.stat("inc/word.wxi");
  writeFiles(folder, { "inc/word.wxi": define("two") });
  folder.host.setModified("inc/word.wxi", mtime);
  const second = await run(folder.host, folder.cache);
  assertEquals([first.word, second.word], ["one", "two"]);
  assertStrictEquals(second.product, first.product);
});

Deno.test("a new file that an include would now find is seen, in any letter case", async () => {
  using folder = project();
  await run(folder.host, folder.cache);
  writeFiles(folder, { "WORD.WXI": define("nearer") });
  assertEquals((await run(folder.host, folder.cache)).word, "nearer");
});

Deno.test("a change to the environment, the clock or a flag is seen", async () => {
  using folder = project();
  const { host, cache } = folder;
  writeFiles(folder, { "inc/word.wxi": define("$(env.WORD)") });
  assertEquals((await run(withVariables(host, { WORD: "a" }), cache)).word, "a");
  assertEquals((await run(withVariables(host, { word: "b" }), cache)).word, "b");

  writeFiles(folder, { "inc/word.wxi": define("$(fun.AutoVersion(1.0))") });
  const on = (day) => ({ ...withVariables(host, {}), now: () => new Date(Date.UTC(2000, 0, day)) });
  assertEquals([(await run(on(2), cache)).word, (await run(on(3), cache)).word], ["1.0.1.0", "1.0.2.0"]);

  writeFiles(folder, { "inc/word.wxi": define("$(sys.BUILDARCH)") });
  assertEquals([(await run(host, cache)).word, (await run(host, cache, { arch: "x64" })).word], ["x86", "x64"]);
});

Deno.test("nothing is kept while a user's own extension is loaded", async () => {
  using folder = project();
  const options = { extensions: [{ name: "own" }] };
  const first = await run(folder.host, folder.cache, options);
  assertNotStrictEquals((await run(folder.host, folder.cache, options)).product, first.product);
});

Deno.test("a build from kept results gives the same bytes", async () => {
  using folder = project();
  const host = withVariables(folder.host, { SOURCE_DATE_EPOCH: "1700000000" });
  for (const output of ["cold.msi", "warm.msi"]) await buildSources(host, { ...OPTIONS, output }, folder.cache);
  assertEquals(host.readFile("warm.msi"), host.readFile("cold.msi"));
});

Deno.test("unsaved text lies over the disk, whatever encoding it declares", async () => {
  using folder = project();
  const declaration = '<?xml version="1.0" encoding="windows-1252"?>';
  assertEquals((await run(withTexts(folder.host, { "inc/word.wxi": declaration + define("é€") }))).word, "é€");
  assertEquals((await run(withTexts(folder.host, { "Word.wxi": define("never saved") }))).word, "never saved");
});
