import { assert, assertEquals, assertMatch } from "@std/assert";
import { customActionDll } from "../../../../lib/extensions/native/mod.ts";
import { component } from "../../../lib/extensions/add-in-sources.ts";
import { tempFolder, writeFiles } from "../../../support/build.ts";
import { existsInWine, install, tryInstall, uninstall, wine, winePath } from "../../support/wine.ts";
import { INSTALL_FAILURE, type Kind, testEach, testPackage, testProgram, V3_X86, V4_KINDS } from "../packages.ts";
import { wixDll } from "./wix-dlls.ts";

const callerProgram = testProgram("add-ins/caller.c", "start");

/** What an action returns for no answer, OK, Cancel, Yes and No. */
const [GOES_ON, BLOCKS_INSTALL, BLOCKS_REMOVAL] = ["0 0 0 0 0", "1603 1603 1603 0 1602", "259 259 1603 0 259"];

/** Calls an action of wick's DLL, and for v3 that of WiX's too, which must do the same. */
async function call(kind: Kind, msi: string, entry: string, ...settings: string[]) {
  using folder = tempFolder();
  const dlls = {
    "wick.dll": await customActionDll(kind.arch, kind.dialect === "v3" ? "3" : "4"),
    ...kind.dialect === "v3" && { "wix.dll": await wixDll("WixDependencyExtension", entry) },
  };
  writeFiles(folder, { ...dlls, "caller.exe": await callerProgram(kind.arch) });
  const results = [];
  for (const dll of Object.keys(dlls)) {
    const paths = [`${folder.path}/caller.exe`, msi, `${folder.path}/${dll}`].map(winePath);
    const { code, output } = await wine([...paths, entry, ...settings]);
    results.push(/<.*>[ \d]+/.exec(output)?.[0] ?? `${dll} ended with ${code}: ${output}`);
  }
  assertEquals(results.at(-1), results[0]);
  return results[0];
}

testEach([V3_X86], "a provider is checked for at install, and its dependents at removal", async (kind) => {
  await using library = await testPackage(kind, "", component("P", '<dep:Provides Key="Lib" />'), {}, "Library");
  const needs =
    '<dep:Provides Key="App"><dep:Requires ProviderKey="Lib" Minimum="1.0.0.0" IncludeMinimum="yes" /></dep:Provides>';
  await using program = await testPackage(kind, "", component("P", needs));

  const refused = await tryInstall(program.msi);
  assertEquals(refused.code, INSTALL_FAILURE);
  assertMatch(refused.log, /Lib \(no name\) is required, and not installed/);
  assertEquals(await call(kind, program.msi, "WixDependencyRequire"), `<26451|1|Lib|> ${BLOCKS_INSTALL}`);
  await install(library.msi);
  await install(program.msi);

  const remove = (...settings: string[]) => call(kind, library.msi, "WixDependencyCheck", "REMOVE", "ALL", ...settings);
  assertEquals(await remove("IGNOREDEPENDENCIES", "Ap;pp"), `<26452|1|App|Extension Test> ${BLOCKS_REMOVAL}`);
  assertEquals(await remove("IGNOREDEPENDENCIES", "Other;app"), `<> ${GOES_ON}`);
  assertEquals(await remove("IGNOREDEPENDENCIES", "Other;all"), `<> ${GOES_ON}`);
  await uninstall(program.msi);
  assertEquals(await remove(), `<> ${GOES_ON}`);
});

/** The range, and whether it holds 2.5.0-rc.2. */
const RANGES = [
  ["", true],
  ['Minimum="2.4.99.1" Maximum="v2.10"', true],
  ['Minimum="2.5.0-RC.2+build"', false],
  ['Minimum="2.5.0-RC.2+build" IncludeMinimum="yes"', true],
  ['Maximum="2.5.0.0-rc.2"', false],
  ['Maximum="2.5-rc.2" IncludeMaximum="yes"', true],
  ['Minimum="2.5.0" IncludeMinimum="yes"', false],
  ['Minimum="2.5.0-rc" Maximum="2.5.0-rc.10"', true],
  ['Minimum="2.5.0-9" Maximum="2.5.0-rc.a"', true],
  ['Maximum="2.5.0-beta.3"', false],
] as const;

testEach(V4_KINDS.slice(1), "a required version must be in its range", async (kind) => {
  const providers = RANGES.map((_, index) => `<Provides Key="K${index}" Version="2.5.0-rc.2" DisplayName="N" />`);
  await using library = await testPackage(kind, "", component("P", providers.join("")), {}, "Library");
  const requirements = RANGES.map(([range], index) =>
    `<Requires ProviderKey="K${index}" ${range} dep:Enforce="yes" />`
  );
  await using program = await testPackage(kind, "", component("P", `<Provides>${requirements.join("")}</Provides>`));
  await install(library.msi);

  const result = await call(kind, program.msi, "WixDependencyRequire");
  const outside = RANGES.flatMap(([, holds], index) => holds ? [] : [`K${index}`]);
  assertEquals([result.match(/K\d/g)?.sort(), result.endsWith(BLOCKS_INSTALL)], [outside, true]);
  assertEquals((await tryInstall(program.msi)).code, INSTALL_FAILURE);
  await install(program.msi, { DISABLEDEPENDENCYCHECK: "1" });
  assert(existsInWine(`${kind.folder}\\a.txt`));
});
