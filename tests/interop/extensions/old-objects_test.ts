import { assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { checkoutPath } from "../support/tools.ts";
import { existsInWine, hostPath, install, uninstall } from "../support/wine.ts";
import { mocksDll, mockState, testEach, testPackage, V3_X86, V4_KINDS, withMocks, WIX4_X86 } from "./packages.ts";
import { EARLIER_RECOVERY, recoveryState } from "./recovery.ts";

testEach([V3_X86, V4_KINDS[0], WIX4_X86], "what release f852a78 compiled installs and uninstalls", async (kind) => {
  using firewall = await mockState("firewall");
  using service = await mockState("service");
  firewall.write("");
  service.write(EARLIER_RECOVERY);
  const name = kind.dialect === "v3" ? "v3.wixobj" : "v4.wixlib";
  const body = `<Feature Id="Old"><ComponentGroupRef Id="Old" /></Feature>${withMocks(kind)}`;
  await using product = await testPackage(kind, "", body, {
    "mocks.dll": await mocksDll(kind.arch),
    [name]: Deno.readFileSync(checkoutPath(`testdata/format-1-extensions/${name}`)),
  });

  await install(product.msi);
  assertStringIncludes(Deno.readTextFileSync(hostPath(`${kind.folder}\\Old site.url`)), "URL=https://example.com/old");
  for (const part of ["Name=Old|", "LocalPorts=81|", "Direction=1|"]) assertStringIncludes(firewall.read(), part);
  const recovery = recoveryState({
    resetSeconds: 0,
    actions: [{ type: "restart" }, { type: "none" }, { type: "none" }],
  });
  assertEquals(service.read(), recovery);
  await uninstall(product.msi);
  assertFalse(existsInWine(kind.folder));
  // As with WiX, another product's service keeps the setting.
  assertEquals([firewall.read(), service.read()], ["", recovery]);
});
