import { assertEquals, assertMatch } from "@std/assert";
import { build } from "../../../lib/mod.ts";
import { runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";

const MODULE = 'console.error("ran"); export default { name: "Mine" };';
const project = (body) => `<Project Sdk="WixToolset.Sdk/5.0.2">\n${body}</Project>`;
const QUIET =
  "<SuppressAllWarnings>true</SuppressAllWarnings><NoWarn>9232</NoWarn><SuppressValidation>true</SuppressValidation>";
const ITEM = `<PropertyGroup>${QUIET}</PropertyGroup>\n<ItemGroup><WixExtension Include="x.ts" /></ItemGroup>`;
const COMMON = { "p/p.wxs": v4Package(""), "p/x.ts": MODULE };
const WAYS = {
  "an item": { "p/p.wixproj": project(ITEM) },
  "its flags": {
    "p/p.wixproj": project(
      `<PropertyGroup>${QUIET}<LinkerAdditionalOptions>-sw9232 -ext x.ts</LinkerAdditionalOptions></PropertyGroup>`,
    ),
  },
  "a reference": {
    "p/p.wixproj": project(
      `<PropertyGroup>${QUIET}</PropertyGroup><ItemGroup><ProjectReference Include="../q/q.wixproj" /></ItemGroup>`,
    ),
    "q/q.wixproj": project(ITEM),
    "q/q.wxs": v4Package(""),
    "q/x.ts": MODULE,
  },
};

for (const [way, files] of Object.entries(WAYS)) {
  Deno.test(`code that a project names in ${way} is announced before it runs, and can be refused`, async () => {
    using folder = tempFolder();
    writeFiles(folder, { ...COMMON, ...files });
    for (const command of ["build", "simulate", "repl"]) {
      const run = (...flags) => runWick([command, "p/p.wixproj", ...flags], { cwd: folder.path, stdin: "" });
      const allowed = await run();
      assertEquals(allowed.code, 0);
      assertMatch(allowed.stderr, /warning WIX9232: .*'x\.ts'[^]*^ran$/m);
      const refused = await run("--no-project-code");
      assertMatch(refused.stderr, /error WIX9233/);
      assertEquals([refused.code, /^ran$/m.test(refused.stderr)], [1, false]);
    }
  });
}

Deno.test("the user's own flags decide about a project's code, in the library too", async () => {
  using folder = tempFolder();
  writeFiles(folder, { ...COMMON, ...WAYS["an item"] });
  const run = (...flags) => runWick(["build", "p/p.wixproj", ...flags], { cwd: folder.path });
  for (const flags of [["-sw9232"], ["--no-project-code", "-ext", "p/x.ts"]]) {
    const { code, stderr } = await run(...flags);
    assertEquals([code, stderr], [0, "ran\n"]);
  }
  assertEquals([(await run("-wx")).code, (await run("-wx9232")).code], [0, 1]);
  const { ok, diagnostics } = await build({ sources: [`${folder}/p/p.wixproj`], refuseProjectCode: true });
  assertEquals([ok, diagnostics.map(({ code, place }) => [code, place.line])], [false, [[9233, 3]]]);
});
