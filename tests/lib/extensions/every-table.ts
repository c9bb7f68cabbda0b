// Sources that fill every table of the built-in extensions, for the tests of what reads such tables back.

import { UPGRADE_CODE } from "../../support/build.ts";
import { type Dialect, extensionSource } from "./native/sources.ts";

export const ALL_EXTENSIONS = ["Util", "NetFx", "Firewall", "Dependency", "IIs", "PS", "VS"]
  .map((name) => `Wix${name}Extension`);

const FAILURES = 'FirstFailureActionType="restart" SecondFailureActionType="runCommand" ThirdFailureActionType="none"';

const RESOURCES = (dialect: Dialect) =>
  `<File Id="Tool" Source="a.txt" Name="tool.exe" KeyPath="yes">
    <util:PermissionEx User="Users" GenericRead="yes" Read="yes" Execute="yes" />
    <util:EventManifest MessageFile="[#Text]" ResourceFile="[#Tool]" />
    ${dialect === "v4" ? '<util:FormatFile BinaryRef="Template" />' : ""}
    <util:PerfCounter Name="Old counters" /><util:PerfCounterManifest ResourceFileDirectory="[INSTALLFOLDER]" />
    <netfx:NativeImage Id="Image" Platform="all" Priority="1" Debug="yes" Dependencies="no" AppBaseDirectory="INSTALLFOLDER" />
    <fw:FirewallException Id="Nested" Name="Nested" Scope="localSubnet" Profile="private" IgnoreFailure="yes" /></File>
  <CreateFolder><util:PermissionEx Domain="[DOMAIN]" User="[NAME]" GenericAll="yes" DeleteChild="yes" /></CreateFolder>
  <RegistryValue Id="Setting" Root="HKLM" Key="K" Type="string" Value="1"><util:PermissionEx User="A" Notify="yes" /></RegistryValue>
  <ServiceInstall Id="Service" Name="Test" Type="ownProcess" Start="auto" ErrorControl="normal">
    <util:PermissionEx User="B" ServiceStart="yes" TakeOwnership="yes" />
    <util:ServiceConfig ${FAILURES} ResetPeriodInDays="1" ProgramCommandLine="[#Tool]" RebootMessage="Bye" /></ServiceInstall>
  <util:RemoveFolderEx Id="Data" Property="DATA" /><util:RemoveFolderEx Id="Both" Property="MORE" On="both" />
  <util:InternetShortcut Id="Site" Name="The long site" Type="url" Target="[URL]" IconFile="[#Tool]" IconIndex="3" />
  <util:RestartResource Id="Busy" ServiceName="Test" />
  <util:XmlFile Id="Set" File="[#Text]" Action="setValue" ElementPath="/a" Name="n" Value="$$(x) &amp;" Sequence="2"
    Permanent="yes" SelectionLanguage="XPath" />
  <util:XmlConfig Id="Make" File="[#Text]" Action="create" Node="element" On="install" ElementPath="/a" VerifyPath="/a/b" Name="b" />
  <util:XmlConfig Id="Fill" File="[#Text]" ElementId="Make" Name="c" Value="d" />
  <util:User Id="Worker" Name="worker" Password="[SECRET]" LogonAsService="yes" RemoveOnUninstall="no" UpdateIfExists="yes">
    <util:GroupRef Id="Admins" /></util:User>
  <util:FileShare Id="Share" Name="Share" Description="D">
    <util:FileSharePermission User="Everyone" GenericRead="yes" Traverse="yes" /></util:FileShare>
  <util:PerformanceCategory Id="Speed" Name="Speed" Help="How fast" MultiInstance="yes" Library="own.dll">
    <util:PerformanceCounter Name="Calls" Help="So far" Type="numberOfItems64" />
    <util:PerformanceCounter Name="Zeit" Help="Bisher" Type="elapsedTime" Language="german" /></util:PerformanceCategory>
  <fw:FirewallException Id="Listed" Name="Listed" Program="[P]" Port="80" Protocol="udp">${
    ["192.0.2.1", "192.0.2.2"].map((address) =>
      dialect === "v3" ? `<fw:RemoteAddress>${address}</fw:RemoteAddress>` : `<fw:RemoteAddress Value="${address}" />`
    ).join("")
  }</fw:FirewallException>`;

const SECTION = `<Binary Id="Template" SourceFile="a.txt" /><Property Id="SECRET" Hidden="yes" />
  <util:User Id="Everyone" Name="Everyone" /><util:Group Id="Admins" Name="Administrators" Domain="[ComputerName]" />
  <util:RestartResource Id="Running" ProcessName="a.exe" />
  <util:CloseApplication Id="Ask" Target="a.exe" Property="RUNNING" RebootPrompt="no" CloseMessage="yes" Timeout="3" />
  <PropertyRef Id="WIX_IS_NETFRAMEWORK_48_OR_LATER_INSTALLED" /><PropertyRef Id="WIX_ACCOUNT_USERS" />
  <PropertyRef Id="IISMAJORVERSION" /><PropertyRef Id="POWERSHELLVERSION" /><PropertyRef Id="VS2017DEVENV" />`;

const PROVIDES = (prefix: string, check = "", enforce = "") =>
  `<Component Id="Provider" Guid="${UPGRADE_CODE.replace("11}", "13}")}" Directory="TARGETDIR" Feature="All">
    <${prefix}Provides Id="Own" DisplayName="Own" ${check}>
      <${prefix}Requires Id="Base" ProviderKey="Base" Minimum="1.0.0.0" Maximum="2.0.0.0" IncludeMinimum="yes" ${enforce} />
    </${prefix}Provides></Component>`;

const ONLY = {
  v3: {
    resources: "",
    section:
      `<util:CloseApplication Id="End" Target="b.exe" TerminateProcess="1" RebootPrompt="no">NOT Installed</util:CloseApplication>
      <CustomActionRef Id="WixBroadcastEnvironmentChange" />${PROVIDES("dep:")}`,
  },
  v4: {
    resources: `<util:RemoveRegistryKey Id="Key" Root="HKLM" Key="Software\\Test" On="install" Condition="A" />
      <util:TouchFile Id="Touch" Path="[#Tool]" OnUninstall="yes" Nonvital="yes" /><util:TouchFile Id="Usual" Path="[#Text]" />
      <fw:FirewallException Id="Full" Name="Full" Outbound="yes" Action="block" Enabled="[ON]" Protocol="47" LocalScope="DNS"
        EdgeTraversal="deferToApp" OnUpdate="enableOnly" IPSecSecureFlags="encrypt" Service="Test" Grouping="G">
        <fw:Interface Name="One" /><fw:Interface Name="Two" /><fw:InterfaceType Value="lan" /></fw:FirewallException>
      <util:Group Id="Team" Name="Team" Comment="Ours" Vital="no"><util:GroupRef Id="Admins" /></util:Group>`,
    section:
      `<util:CloseApplication Id="End" Target="b.exe" TerminateProcess="1" RebootPrompt="no" Condition="NOT Installed" />
      <netfx:DotNetCompatibilityCheck Id="Check" Property="DOTNET" RuntimeType="desktop" Platform="x64" Version="8.0.0" RollForward="latestMajor" />
      <util:BroadcastEnvironmentChange />${PROVIDES("", 'dep:Check="yes"', 'dep:Enforce="yes"')}`,
  },
};

/** A product with those rows. It needs the file a.txt. */
export function everyTable(dialect: Dialect, arch = "x86") {
  const component = `<Component Id="More" Guid="${UPGRADE_CODE}" Directory="INSTALLFOLDER" Feature="All">
    ${RESOURCES(dialect)}${ONLY[dialect].resources}</Component>`;
  const namespace = dialect === "v3"
    ? "http://schemas.microsoft.com/wix/DependencyExtension"
    : "http://wixtoolset.org/schemas/v4/wxs/dependency";
  return extensionSource(dialect, "", component + SECTION + ONLY[dialect].section, { arch })
    .replace("<Wix ", `<Wix xmlns:dep="${namespace}" `).replace(/ ComponentGuidGenerationSeed="[^"]*"/, "");
}
