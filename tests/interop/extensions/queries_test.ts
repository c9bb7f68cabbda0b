import { assert, assertEquals } from "@std/assert";
import { writeFiles } from "../../support/build.ts";
import { install, wine } from "../support/wine.ts";
import { actionMocks } from "./action-mocks.ts";
import { wixDll } from "./add-ins/wix-dlls.ts";
import {
  type Kind,
  KINDS,
  loggedProperty,
  testEach,
  testPackage,
  V3_KINDS,
  V3_X86,
  V4_KINDS,
  wineFolder,
} from "./packages.ts";

const QUERIES = {
  // WiX v3 asks for the processor only after Windows 8, and Wine says that it is Windows 7.
  v3: `<PropertyRef Id="WIX_ACCOUNT_ADMINISTRATORS" /><PropertyRef Id="WIX_NATIVE_MACHINE" />
    <SetProperty Id="VersionNT" Value="603" Before="AppSearch" />`,
  v4: "<util:QueryWindowsWellKnownSIDs /><util:QueryNativeMachine />",
} as const;

testEach(KINDS, "accounts and the processor are in properties", async (kind) => {
  await using product = await testPackage(kind, "", QUERIES[kind.dialect]);
  const { log } = await install(product.msi);
  const expected = {
    WIX_ACCOUNT_ADMINISTRATORS: "BUILTIN\\Administrators",
    WIX_ACCOUNT_USERS: "BUILTIN\\Users",
    WIX_ACCOUNT_GUESTS: "BUILTIN\\Guests",
    WIX_ACCOUNT_LOCALSYSTEM: "NT AUTHORITY\\SYSTEM",
    WIX_ACCOUNT_LOCALSERVICE: "NT AUTHORITY\\LOCAL SERVICE",
    WIX_ACCOUNT_NETWORKSERVICE: "NT AUTHORITY\\NETWORK SERVICE",
    WIX_ACCOUNT_PERFLOGUSERS_NODOMAIN: "Performance Log Users",
    WIX_NATIVE_MACHINE: String(kind.arch === "arm64" ? 0xAA64 : 0x8664),
  };
  for (const [name, value] of Object.entries(expected)) assertEquals(loggedProperty(log, name), value, name);
});

testEach([V3_X86, V4_KINDS[1]], "folders, suites and drivers are what WiX 3.14's own DLL finds", async (kind) => {
  const found = async (on: Kind, body: string, files = {}) => {
    const mocks = await actionMocks(on, "MockEdition");
    await using product = await testPackage(on, "", body + mocks.body, { ...files, ...mocks.files });
    return (await install(product.msi)).log.match(/WIX_(DIR|SUITE|WDDM|DWM)_\w+ = .*/g)!.sort();
  };
  const references = ["DIR_PROFILE", "SUITE_BLADE", "WDDM_DRIVER_PRESENT"].map((id) => `<PropertyRef Id="WIX_${id}" />`)
    .join("");
  const elements = "<util:QueryWindowsDirectories /><util:QueryWindowsSuiteInfo /><util:QueryWindowsDriverInfo />";
  const ours = await found(kind, kind.dialect === "v3" ? references : elements);
  const own = ["Info", "Dirs", "DriverInfo"].map((name) =>
    `<CustomAction Id="Their${name}" BinaryKey="Theirs" DllEntry="WixQueryOs${name}" />
    <InstallExecuteSequence><Custom Action="Their${name}" Before="CostInitialize" /></InstallExecuteSequence>`
  );
  const files = { "theirs.dll": await wixDll("WixUtilExtension", "WixQueryOsDirs") };
  assertEquals(ours, await found(V3_X86, `<Binary Id="Theirs" SourceFile="theirs.dll" />${own.join("")}`, files));
  for (
    const line of [
      "DIR_COMMON_DOCUMENTS = C:\\users\\Public\\Documents",
      "SUITE_SINGLEUSERTS = 1",
      "SUITE_SERVERR2 = 1",
      "WDDM_DRIVER_PRESENT = 1",
    ]
  ) {
    assert(ours.includes(`WIX_${line}`), ours.join("\n"));
  }
});

testEach(V3_KINDS, "the .NET Framework properties follow the Release number", async (kind) => {
  const versions = ["45", "472", "48"].map((version) => `WIX_IS_NETFRAMEWORK_${version}_OR_LATER_INSTALLED`);
  const references = [...versions, "NETFRAMEWORK45"].map((id) => `<PropertyRef Id="${id}" />`);
  await using product = await testPackage(kind, "", references.join(""));
  const key = "HKLM\\Software\\Wow6432Node\\Microsoft\\NET Framework Setup";
  try {
    await wine(["reg", "add", `${key}\\NDP\\v4\\Full`, "/v", "Release", "/t", "REG_DWORD", "/d", "461808", "/f"]);
    const { log } = await install(product.msi);
    assertEquals([...versions, "NETFRAMEWORK45"].map((id) => loggedProperty(log, id)), [
      "1",
      "1",
      undefined,
      "#461808",
    ]);
  } finally {
    await wine(["reg", "delete", key, "/f"]);
  }
});

testEach(V4_KINDS, "DotNetCompatibilityCheck rolls forward as the .NET host does", async (kind) => {
  const checks = [
    ["core", "x64", "8.0.5", "disable", 0],
    ["core", "x64", "8.0.4", "disable", 12290],
    ["core", "x64", "8.0.0", "latestPatch", 0],
    ["core", "x64", "8.0.6", "minor", 12290],
    ["core", "x64", "3.0.0", "latestPatch", 12290],
    ["core", "x64", "3.0.0", "minor", 0],
    ["core", "x64", "6.0.0", "latestMinor", 12290],
    ["core", "x64", "6.0.0", "major", 0],
    ["core", "x64", "10.0.0", "latestMajor", 12290],
    ["core", "x64", "7.0.0", "minor", 12290],
    ["desktop", "x64", "8.0.0", "major", 12290],
    // Only the first of these has its base runtime.
    ["aspnet", "x64", "8.0.0", "minor", 0],
    ["aspnet", "x64", "6.0.0", "minor", 12290],
    ["core", "arm64", "8.0.0", "major", 13],
  ];
  const body = checks.map(([type, platform, version, policy], index) =>
    `<netfx:DotNetCompatibilityCheck Property="CHECK${index}" RuntimeType="${type}" Platform="${platform}"
      Version="${version}" RollForward="${policy}" Id="Check${index}" />`
  );
  await using product = await testPackage(kind, "", body.join(""));
  assertEquals(loggedProperty((await install(product.msi)).log, "CHECK0"), "12289");

  using dotnet = await wineFolder("C:\\Program Files\\dotnet");
  const runtime = (
    version: string,
  ) => [`shared/Microsoft.NETCore.App/${version}/Microsoft.NETCore.App.deps.json`, "{}"];
  writeFiles(dotnet.host, {
    ...Object.fromEntries(["3.1.32", "8.0.5", "10.0.0-rc.1"].map(runtime)),
    "shared/Microsoft.NETCore.App/7.0.1/left-behind.txt": "",
    "shared/Microsoft.AspNetCore.App/6.0.36/Microsoft.AspNetCore.App.deps.json": "{}",
    "shared/Microsoft.AspNetCore.App/8.0.5/Microsoft.AspNetCore.App.deps.json": "{}",
    "host/fxr/8.0.5/hostfxr.dll": "",
  });
  const { log } = await install(product.msi);
  assertEquals(checks.map((_, index) => Number(loggedProperty(log, `CHECK${index}`))), checks.map((check) => check[4]));
});
