import { assert, assertEquals } from "@std/assert";
import { ENTRY_POINTS } from "../../../tools/native-extensions.ts";
import { buildCustomActionDll, buildLauncher, NATIVE_PLATFORMS, SYSTEM_DLLS } from "../../../tools/build-native.ts";
import { EVERYTHING, EXTENSIONS, extensionSource } from "../../lib/extensions/native/sources.ts";
import { buildFiles, tempFolder } from "../../support/build.ts";
import { assertStrict, checkoutPath, toolOutput } from "../support/tools.ts";
import { hostPath, startWine } from "../support/wine.ts";

async function exportsOf(dll: string) {
  return [...(await toolOutput("llvm-readobj", ["--coff-exports", dll])).matchAll(/^ +Name: (\S+)/gm)].map(([, name]) =>
    name
  );
}

for (const platform of NATIVE_PLATFORMS) {
  const dll = checkoutPath(`lib/extensions/native/${platform}.dll`);

  Deno.test(`the committed ${platform} DLL is what its source builds`, async () => {
    const [built, committed] = [await buildCustomActionDll(platform), Deno.readFileSync(dll)];
    const same = built.length === committed.length && built.every((byte, index) => byte === committed[index]);
    assert(same, "Run tools/build-native.ts, and commit the DLLs.");
  });

  Deno.test(`the ${platform} DLL exports the listed entry points, and imports only what system DLLs export`, async () => {
    assertEquals((await exportsOf(dll)).sort(), ENTRY_POINTS.toSorted());
    await startWine();
    const imports = (await toolOutput("llvm-readobj", ["--coff-imports", dll])).split("Import {").slice(1);
    const names = imports.map((block) => /Name: (\S+)\.dll/.exec(block)![1]);
    assert(names.includes("msi") && names.includes("kernel32"));
    assertEquals(names.filter((name) => !(name in SYSTEM_DLLS)), []);
    for (const [index, block] of imports.entries()) {
      const available = await exportsOf(hostPath(`C:\\windows\\system32\\${names[index]}.dll`));
      const wanted = [...block.matchAll(/Symbol: (\S+)/g)].map(([, name]) => name);
      assertEquals(wanted.filter((name) => !available.includes(name)), [], names[index]);
    }
  });
}

Deno.test("the committed launcher is what its source builds", async () => {
  const committed = Deno.readFileSync(checkoutPath("lib/commands/launcher.exe"));
  assert((await buildLauncher()).toHex() === committed.toHex(), "Run tools/build-native.ts, and commit the launcher.");
});

Deno.test("packages that use every element keep the rules that only Windows enforces", async () => {
  using folder = tempFolder();
  for (const dialect of ["v3", "v4"] as const) {
    const files = { "a.wxs": extensionSource(dialect, "", EVERYTHING[dialect]), "a.txt": "a" };
    await assertStrict((await buildFiles(folder, files, { arch: "x64", extensions: EXTENSIONS })).output);
  }
});
