import { assertEquals, assertMatch } from "@std/assert";
import { install, readRegistry, uninstall, wine } from "../../support/wine.ts";
import { actionMocks, mockFiles } from "../action-mocks.ts";
import { testEach, testPackage, V4_KINDS } from "../packages.ts";
import { frameworks, NGEN_32 } from "./frameworks.ts";

const [PROVIDER, RUNTIME] = ["Upgraded", "Runtime"].map((name) =>
  `HKLM\\Software\\Classes\\Installer\\Dependencies\\Wick.${name}`
);

for (const [schedule, isEarly] of [["afterInstallValidate", true], ["afterInstallExecute", false]] as const) {
  testEach([V4_KINDS[1]], `an upgrade ${schedule} hands on images, providers and firewall rules`, async (kind) => {
    using state = await mockFiles();
    using ngen = await frameworks();
    const { body, files } = await actionMocks(kind, "MockRestartManager");
    const guid = crypto.randomUUID();
    const release = (number: number) =>
      testPackage(
        kind,
        "",
        `${body}<Property Id="MsiRestartManagerSessionKey" Value="K${number}" />
        <MajorUpgrade AllowSameVersionUpgrades="yes" Schedule="${schedule}" DowngradeErrorMessage="No" />
        <Component Id="Shared" Guid="${guid}" Directory="INSTALLFOLDER" Feature="All">
          <File Source="a.txt" Name="a.dll" KeyPath="yes"><netfx:NativeImage Priority="0" /></File>
          <Provides Key="Wick.Upgraded" Version="${number}.0" dep:Check="yes">
            <Requires ProviderKey="Wick.Runtime" dep:Enforce="yes" /></Provides>
          <util:RestartResource ServiceName="Service" />
          <fw:FirewallException Name="Kept" Port="${number}" OnUpdate="doNothing" /></Component>`,
        files,
      );
    await using old = await release(1);
    await using current = await release(2);
    await wine(["reg", "add", RUNTIME, "/v", "Version", "/d", "1.0", "/f"]);
    await wine(["reg", "add", `${PROVIDER}\\Dependents\\Other`, "/f"]);
    try {
      await install(old.msi);
      ngen.calls();
      state.write({ restart: "" });
      assertMatch((await install(current.msi)).log, /WIX_UPGRADE_DETECTED = \{/);

      const verbs = ngen.calls().filter((call) => call.startsWith(NGEN_32)).map((call) => call.split("|")[1]);
      assertEquals(verbs.filter((verb) => verb !== "update"), isEarly ? ["uninstall", "install"] : ["install"]);
      assertEquals((await readRegistry(PROVIDER))?.Version, "2.0");
      assertMatch(state.read("restart"), /join K2\nservice Service\nend/);
      // A release that is removed first takes its rule with it.
      assertEquals(state.read("firewall").match(/LocalPorts=\d+/g), [`LocalPorts=${isEarly ? 2 : 1}`]);

      await uninstall(current.msi, { IGNOREDEPENDENCIES: "ALL" });
      assertEquals([state.read("firewall"), (await readRegistry(PROVIDER))?.Version], ["", undefined]);
    } finally {
      for (const key of [PROVIDER, RUNTIME]) await wine(["reg", "delete", key, "/f"]);
    }
  });
}
