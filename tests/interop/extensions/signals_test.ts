import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { checkoutPath } from "../support/tools.ts";
import { existsInWine, install, tryInstall, wine, winePath } from "../support/wine.ts";
import {
  INSTALL_FAILURE,
  probeProgram,
  testEach,
  testPackage,
  V3_X64,
  V3_X86,
  V4_KINDS,
  wineFolder,
} from "./packages.ts";

const BOTH = [V3_X86, V4_KINDS[1]];

testEach(BOTH, "FailWhenDeferred rolls the install back when asked", async (kind) => {
  const body = kind.dialect === "v3" ? '<CustomActionRef Id="WixFailWhenDeferred" />' : "<util:FailWhenDeferred />";
  await using product = await testPackage(kind, "", body);
  const file = `${kind.folder}\\a.txt`;
  const failed = await tryInstall(product.msi, { WIXFAILWHENDEFERRED: "1" });
  assertStringIncludes(failed.log, "WixFailWhenDeferred: Failing as asked");
  assertEquals([failed.code, existsInWine(file)], [INSTALL_FAILURE, false]);
  await install(product.msi);
  assert(existsInWine(file));
});

// Wine's installer takes this code for plain success, and goes on.
testEach([V3_X64], "ExitEarlyWithSuccess gives the code that skips the remaining actions", async ({ arch }) => {
  using folder = await wineFolder("C:\\wick-programs");
  Deno.writeFileSync(`${folder.host}/probe.exe`, await probeProgram(arch));
  const dll = winePath(checkoutPath(`lib/extensions/native/${arch}.dll`));
  const call = async (entry: string) => (await wine([`${folder.path}\\probe.exe`, "call", dll, entry])).output.trim();
  assertEquals([await call("WixExitEarlyWithSuccess"), await call("WixFailWhenDeferred")], ["259", "0"]);
});

testEach(BOTH, "WaitForEvent goes on or fails as it is told", async (kind) => {
  using folder = await wineFolder("C:\\wick-programs");
  Deno.writeFileSync(`${folder.host}/probe.exe`, await probeProgram("x64"));
  // The uninstall at the end must not wait.
  const body = kind.dialect === "v3"
    ? '<InstallExecuteSequence><Custom Action="WixWaitForEvent" Before="InstallFinalize">NOT REMOVE</Custom>'
    : `<InstallExecuteSequence><Custom Action="override Wix4WaitForEventDeferred${kind.suffix}" After="InstallInitialize"
        Condition="NOT REMOVE" />`;
  await using product = await testPackage(kind, "", `${body}</InstallExecuteSequence>`);
  for (const [event, code] of [["Fail", INSTALL_FAILURE], ["Succeed", 0]] as const) {
    const [result] = await Promise.all([
      tryInstall(product.msi),
      wine([`${folder.path}\\probe.exe`, "signal", `Global\\WixWaitForEvent${event}`]),
    ]);
    assertEquals([result.code, existsInWine(`${kind.folder}\\a.txt`)], [code, code === 0]);
  }
});
