import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { planProject } from "../../../lib/project/plan.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";

const GLOBAL_JSON = `// Comments are allowed here.\n{ "msbuild-sdks": { "WixToolset.Sdk": "5.0.2", }, }`;

function versionOf(project, files = {}) {
  using folder = tempFolder();
  writeFiles(folder, { "setup/a.wixproj": project, ...files });
  const diagnostics = new Diagnostics();
  const plan = diagnostics.attempt(() => planProject(DISK, `${folder}/setup/a.wixproj`, {}, diagnostics));
  return { wix: plan?.options.wix, codes: diagnostics.all.map(({ code }) => code) };
}

Deno.test("a project takes its WiX version from each way of naming the SDK", () => {
  for (
    const project of [
      `<Project Sdk="WixToolset.Sdk/4.0.6" />`,
      `<Project Sdk=" wixtoolset.sdk/4.0.0-rc.1" />`,
      `<Project><Sdk Name="WixToolset.Sdk" Version="4.0.1" /></Project>`,
      `<Project><Import Project="Sdk.props" Sdk="WixToolset.Sdk" Version="4.0.1" /></Project>`,
    ]
  ) assertEquals(versionOf(project, { "global.json": GLOBAL_JSON }), { wix: 4, codes: [] }, project);
  assertEquals(versionOf(`<Project Sdk="Other.Sdk/6.0; WixToolset.Sdk/4.0.6" />`), { wix: 4, codes: [9246] });
});

Deno.test("without a version of its own it takes that of the nearest global.json", () => {
  const project = `<Project Sdk="WixToolset.Sdk" />`;
  assertEquals(versionOf(project, { "global.json": GLOBAL_JSON }), { wix: 5, codes: [] });
  assertEquals(versionOf(project, { "global.json": `\ufeff${GLOBAL_JSON}` }), { wix: 5, codes: [] });
  assertEquals(versionOf(project, { "global.json": GLOBAL_JSON, "setup/global.json": "{}" }).wix, undefined);
});

Deno.test("a damaged global.json is an error, and an unknown version a warning", () => {
  for (const damaged of ["{", "[".repeat(100_000)]) {
    assertEquals(versionOf(`<Project Sdk="WixToolset.Sdk" />`, { "global.json": damaged }).codes, [9230]);
  }
  assertEquals(versionOf(`<Project Sdk="WixToolset.Sdk/8.0.0" />`), { wix: undefined, codes: [9231] });
});
