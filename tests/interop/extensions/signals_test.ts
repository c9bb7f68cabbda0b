import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { existsInWine, install, tryInstall, wine } from "../support/wine.ts";
import {
  INSTALL_FAILURE,
  type Kind,
  probeProgram,
  testEach,
  testPackage,
  V3_X86,
  V4_KINDS,
  wineFolder,
} from "./packages.ts";

const BOTH = [V3_X86, V4_KINDS[1]];

function linked({ dialect }: Kind, name: string) {
  return dialect === "v3" ? `<CustomActionRef Id="Wix${name}" />` : `<util:${name} />`;
}

testEach(BOTH, "ExitEarlyWithSuccess and FailWhenDeferred leave nothing installed, each when asked", async (kind) => {
  await using product = await testPackage(
    kind,
    "",
    linked(kind, "ExitEarlyWithSuccess") + linked(kind, "FailWhenDeferred"),
  );
  const file = `${kind.folder}\\a.txt`;
  const { log } = await install(product.msi, { NEWERVERSIONDETECTED: "1" });
  assertFalse(/Action start .*: InstallInitialize/.test(log));
  const failed = await tryInstall(product.msi, { WIXFAILWHENDEFERRED: "1" });
  assertStringIncludes(failed.log, "WixFailWhenDeferred: Failing as asked");
  assertEquals([failed.code, existsInWine(file)], [INSTALL_FAILURE, false]);
  await install(product.msi);
  assert(existsInWine(file));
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
