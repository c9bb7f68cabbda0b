import { assertEquals } from "@std/assert";
import { bindFiles, rows } from "../../../support/build.ts";
import { bindWithExtensions, DIALECTS, EXTENSIONS, extensionSource, filledRows } from "../native/sources.ts";

Deno.test("a Framework property is a search of the 32-bit registry and needs no DLL", async () => {
  for (const dialect of DIALECTS) {
    const { database } = await bindWithExtensions(
      dialect,
      "",
      '<PropertyRef Id="WIX_IS_NETFRAMEWORK_472_OR_LATER_INSTALLED" />',
    );
    assertEquals(rows(database, "RegLocator").map((row) => row.slice(1)), [
      ["2", "SOFTWARE\\Microsoft\\NET Framework Setup\\NDP\\v4\\Full", "Release", "2"],
    ]);
    for (const sequence of ["InstallUISequence", "InstallExecuteSequence"]) {
      assertEquals(rows(database, sequence).find(([action]) => action.startsWith("SetWIX_IS")), [
        "SetWIX_IS_NETFRAMEWORK_472_OR_LATER_INSTALLED",
        'WIXNETFX4RELEASEINSTALLED >= "#461808"',
        "51",
      ]);
    }
    assertEquals(rows(database, "Binary"), []);
  }
});

Deno.test("DotNetCompatibilityCheckRef links a check from a fragment", async () => {
  const fragment =
    `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:netfx="http://wixtoolset.org/schemas/v4/wxs/netfx"><Fragment>
    <netfx:DotNetCompatibilityCheck Id="Check" Property="NET" RuntimeType="Desktop" Platform="X64" Version="8.0.1" /></Fragment></Wix>`;
  const files = {
    "a.wxs": extensionSource("v4", "", '<netfx:DotNetCompatibilityCheckRef Id="Check" />'),
    "b.wxs": fragment,
    "a.txt": "a",
  };
  const { database } = await bindFiles(files, { arch: "x64", extensions: EXTENSIONS });
  assertEquals(filledRows(database, "Wix4NetFxDotNetCheck"), [{
    NetFxDotNetCompatibilityCheck: "Check",
    RuntimeType: "Microsoft.WindowsDesktop.App",
    Platform: "x64",
    Version: "8.0.1",
    RollForward: "Minor",
    Property: "NET",
  }]);
  assertEquals(
    filledRows(database, "InstallUISequence").find((row) => row.Action === "Wix4NetFxDotNetCompatibilityCheck_X64")
      ?.Sequence,
    "99",
  );
});

Deno.test("the searches have WiX's Ids, and a RegistrySearchRef finds them", async () => {
  const searches = {
    NETFRAMEWORK11_DE_DE_LANGPACK: "NetFramework11DeDeLp",
    NETFRAMEWORK20SDKDIR: "NetFramework20SDKDir",
    NETFRAMEWORK35INSTALLROOTDIR64: "NetFx35InstallRootSearch64",
    NETFRAMEWORK35_CLIENT_SP_LEVEL: "NETFRAMEWORK35ClientSpSearch",
    NETFRAMEWORK35_SP_LEVEL: "NetFramework35SP",
    NETFRAMEWORK40CLIENTINSTALLROOTDIR64: "NetFxInstallRootForNetfx40Client64",
    NETFRAMEWORK40FULL: "NetFramework40Full",
    NETFRAMEWORK40FULL_SERVICING_LEVEL: "NetFramework40FullServicing",
    NETFRAMEWORK40FULL_ZH_CN_LANGPACK: "NETFRAMEWORK40FULLZhCnLp",
    WINDOWSSDK60ADIR: "WindowsSdk60aDir",
    WINDOWSSDKCURRENTVERSIONDIR: "WindowsSdkCurrentVersionDir",
    WIXNETFX4RELEASEINSTALLED: "NetFx4ReleaseInstalled",
  };
  const body = Object.keys(searches).map((id) => `<PropertyRef Id="${id}" />`).join("") +
    '<Property Id="MINE"><RegistrySearchRef Id="NetFramework45" /></Property>';
  const { database } = await bindWithExtensions("v3", "", body);
  assertEquals(Object.fromEntries(rows(database, "AppSearch")), {
    ...searches,
    MINE: "NetFramework45",
    NETFRAMEWORK45: "NetFramework45",
  });
});

Deno.test("a bundle's searches for .NET may stand in a fragment, and each that is linked gets one warning", async () => {
  const bind = (searches: string, body = "", extensions = EXTENSIONS) => {
    const fragments = `<Fragment><Property Id="SHARED" Value="1" /><netfx:DotNetCoreSdkSearchRef Id="Sdk" /></Fragment>
      <Fragment><netfx:DotNetCoreSdkSearch Id="Sdk" Variable="V" Platform="x64" MajorVersion="8" />${searches}</Fragment>`;
    const source = extensionSource("v4", "", body).replace("</Wix>", `${fragments}</Wix>`);
    return bindFiles({ "a.wxs": source, "a.txt": "a" }, { arch: "x64", extensions });
  };
  const searches = (major: string, band: string) =>
    `<netfx:DotNetCoreSearch Variable="V" RuntimeType="core" Platform="x86" MajorVersion="${major}" After="Sdk" />
    <netfx:DotNetCoreSdkFeatureBandSearch Variable="V" Platform="arm64" Version="${band}" />`;
  assertEquals((await bind(searches("3", "8.0.100"))).diagnostics, []);
  for (const extensions of [EXTENSIONS, ["WixNetFxExtension"]]) {
    const { database, diagnostics } = await bind(searches("8", "8.0.0"), '<PropertyRef Id="SHARED" />', extensions);
    assertEquals([diagnostics.map(({ code }) => code), database.tables.has("WixSearch")], [[1150, 1150, 1150], false]);
  }
  for (const band of ["8.0.101", "8.0", "8.0.100.0", "4.0.100"]) {
    assertEquals((await bind(searches("4", band))).errors, [21, 21], band);
  }
  assertEquals((await bind("", searches("8", "8.0.100"))).errors, [5, 5]);
});
