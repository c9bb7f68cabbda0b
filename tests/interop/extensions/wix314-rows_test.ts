// The rows of every extension element and property, beside those of WiX 3.14.1.

import { assert, assertEquals } from "@std/assert";
import { frameworkFragments } from "../../../lib/extensions/netfx/framework-properties.ts";
import { EXTENSION_RULES } from "../../../lib/extensions/native/rules.ts";
import { extensionSource } from "../../lib/extensions/native/sources.ts";
import { differences, NONE } from "./wix314-differences.ts";

const each = (names: string, make: (name: string) => string) => names.trim().split(/\s+/).map(make).join("\n");
const FAILURES = 'FirstFailureActionType="restart" SecondFailureActionType="runCommand" ThirdFailureActionType="none"';

const RESOURCES = `<File Id="Tool" Source="a.txt" Name="tool.exe">
    <util:PermissionEx User="Users" GenericRead="yes" Read="yes" Execute="yes" Synchronize="yes" />
    <fw:FirewallException Id="Nested" Name="Nested" Scope="localSubnet" Profile="private" IgnoreFailure="yes" /></File>
  <CreateFolder><util:PermissionEx Domain="[DOMAIN]" User="[NAME]" GenericAll="yes" DeleteChild="yes" /></CreateFolder>
  <RegistryValue Root="HKLM" Key="K" Type="string" Value="1"><util:PermissionEx User="A" Notify="yes" /></RegistryValue>
  <ServiceInstall Id="Service" Name="Test" Type="ownProcess" Start="auto" ErrorControl="normal">
    <util:PermissionEx User="B" ServiceStart="yes" ServiceUserDefinedControl="yes" TakeOwnership="yes" />
    <util:ServiceConfig ServiceName="Ignored" ${FAILURES} ResetPeriodInDays="1" RestartServiceDelayInSeconds="2"
      ProgramCommandLine="[#Tool]" RebootMessage="Bye" /></ServiceInstall>
  <util:EventSource Log="Application" Name="Test" EventMessageFile="e.dll" CategoryMessageFile="c.dll" CategoryCount="2"
    ParameterMessageFile="p.dll" SupportsErrors="yes" SupportsFailureAudits="yes" />
  <util:RemoveFolderEx Property="DATA" /><util:RemoveFolderEx Property="DATA" On="install" />
  <util:RemoveFolderEx Id="Both" Property="MORE" On="both" />
  <util:InternetShortcut Id="Site" Name="Site" Target="https://example.com/" />
  <util:InternetShortcut Id="Long" Name="The [ProductName] site" Type="url" Target="[URL]" Directory="TARGETDIR"
    IconFile="[#Tool]" IconIndex="3" />
  <util:RestartResource Path="[#Tool]" /><util:RestartResource Id="Named" ProcessName="[PROGRAM].exe" />
  <fw:FirewallException Id="Port" Name="Port" Port="80" Scope="any" Description="D" />
  <fw:FirewallException Id="Listed" Name="Listed" File="Tool" Port="[P]" Protocol="udp">
    <fw:RemoteAddress>192.0.2.1</fw:RemoteAddress><fw:RemoteAddress>192.0.2.2</fw:RemoteAddress></fw:FirewallException>`;

const COMMANDS = "WixQuietExec WixQuietExec64 WixSilentExec WixSilentExec64 QtExec QtExec64";
const SIGNALS = "BroadcastSettingChange ExitEarlyWithSuccess FailWhenDeferred WaitForEvent WaitForEventDeferred";
const QUERIED = `WIX_DIR_COMMON_DOCUMENTS WIX_DIR_PROFILE WIX_SUITE_TERMINAL WIX_SUITE_WH_SERVER WIX_WDDM_DRIVER_PRESENT
  WIX_DWM_COMPOSITION_ENABLED`;
const SECTION = `<util:RestartResource ServiceName="Spooler" />
  ${each(SIGNALS, (id) => `<CustomActionRef Id="Wix${id}" />`)}
  ${each(QUERIED, (id) => `<PropertyRef Id="${id}" />`)}
  <util:CloseApplication Target="a.exe" Property="RUNNING" />
  <util:CloseApplication Id="B" Target="b.exe" CloseMessage="yes" EndSessionMessage="yes" ElevatedCloseMessage="yes"
    ElevatedEndSessionMessage="yes" PromptToContinue="yes" Description="D" RebootPrompt="no" TerminateProcess="1"
    Timeout="3" Sequence="2">NOT Installed</util:CloseApplication>
  ${each("WIX_ACCOUNT_USERS WIX_ACCOUNT_PERFLOGUSERS WIX_NATIVE_MACHINE", (id) => `<PropertyRef Id="${id}" />`)}
  ${each(COMMANDS, (id) => `<Property Id="${id}CmdLine" Value="a" /><CustomActionRef Id="${id}" />`)}
  <Property Id="WixShellExecTarget" Value="a" /><Property Id="WixShellExecBinaryId" Value="a" />
  ${each("WixShellExec WixShellExecBinary WixBroadcastEnvironmentChange", (id) => `<CustomActionRef Id="${id}" />`)}
  <InstallExecuteSequence>${
  each("Before:RemoveFiles After:UnpublishFeatures After:InstallServices", (place) => {
    const [side, anchor] = place.split(":");
    return `<Custom Action="Near${anchor}" ${side}="${anchor}" />`;
  })
}</InstallExecuteSequence>
  ${
  each(
    "RemoveFiles UnpublishFeatures InstallServices",
    (id) => `<CustomAction Id="Near${id}" Property="A" Value="1" />`,
  )
}`;

for (const arch of ["x86", "x64", "arm64"] as const) {
  Deno.test(`${arch}: Util's and Firewall's rows are WiX 3.14's`, async () => {
    const body = `<Component Id="More" Guid="${crypto.randomUUID()}" Directory="INSTALLFOLDER" Feature="All">
      ${RESOURCES}</Component>${SECTION}`;
    assertEquals(await differences(extensionSource("v3", "", body, { arch }), arch), NONE);
  });
}

Deno.test("a merge module's rows are WiX 3.14's", async () => {
  const guid = "11111111-2222-3333-4444-555555555555";
  const source = extensionSource("v3", "").replace(
    /<Product .*<\/Product>/s,
    () =>
      `<Module Id="M" Language="1033" Version="1.0.0.0"><Package Id="${guid}" Manufacturer="Example" InstallerVersion="500" />
      <Directory Id="TARGETDIR" Name="SourceDir"><Component Id="More" Guid="${guid}">${RESOURCES}</Component></Directory>
      <util:CloseApplication Target="[PROGRAM]" Property="RUNNING">OTHER</util:CloseApplication></Module>`,
  );
  assertEquals(await differences(source, "x86"), NONE);
});

Deno.test("every .NET Framework property has WiX 3.14's rows", async () => {
  const properties = frameworkFragments(EXTENSION_RULES[3]).map((text) => /<Property Id="(\w+)"/.exec(text)![1])
    // WiX 3.14 lacks these.
    .filter((id) => !/_481_|^NETFRAMEWORK(11|20|30|35)_(AR_SA|HE_IL)_/.test(id));
  assert(properties.length > 190);
  const source = extensionSource("v3", "", properties.map((id) => `<PropertyRef Id="${id}" />`).join(""));
  assertEquals(await differences(source, "x64"), NONE);
});

Deno.test("another product's service has WiX 3.14's rows", async () => {
  const source = extensionSource("v3", `<util:ServiceConfig ServiceName="Spooler" ${FAILURES} />`, "", { arch: "x86" });
  assertEquals(await differences(source, "x86"), NONE);
});
