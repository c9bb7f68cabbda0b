import { assertEquals } from "@std/assert";
import { build, Stages } from "../../../lib/mod.ts";
import { tempFolder, v4Package, writeFiles } from "../../support/build.ts";

Deno.test("the library warns of an option that it does not have, and still builds", async () => {
  using folder = tempFolder();
  writeFiles(folder.path, { "p.wxs": v4Package('<File Source="p.wxs" />') });
  const options = { sources: [`${folder}/p.wxs`], bindPaths: [{ path: folder.path }], output: `${folder}/p.msi` };
  assertEquals((await build(options)).diagnostics, []);

  const { ok, diagnostics } = await build({ ...options, define: { A: "1" }, warnings: { asErrors: "all" } });
  assertEquals([ok, diagnostics.map(({ code, cure }) => [code, cure])], [true, [[9706, "Did you mean 'defines'?"]]]);

  using stages = await Stages.open({ platform: "x64" });
  assertEquals(stages.diagnostics.map(({ text }) => text), [
    "There is no build option 'platform', so it has no effect.",
  ]);
});
