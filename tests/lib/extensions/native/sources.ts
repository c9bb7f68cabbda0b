import type { BuildOptions } from "../../../../lib/driver/options.ts";
import type { Database } from "../../../../lib/formats/msi/database.ts";
import { nameBasedGuid } from "../../../../lib/object/names.ts";
import { bindFiles, rows, UPGRADE_CODE } from "../../../support/build.ts";

export const DIALECTS = ["v3", "v4"] as const;
export type Dialect = typeof DIALECTS[number];

export const EXTENSIONS = ["WixUtilExtension", "WixToolset.Netfx.wixext", "WixFirewallExtension"];

/** The attribute that names the Util extension's DLL in an x64 package. */
export const UTIL_BINARY = { v3: 'BinaryKey="WixCA"', v4: 'BinaryRef="Wix4UtilCA_X64"' };

/** A product with the prefixes util, netfx and fw. Its component Main holds the file Text, then `resources`. */
export function extensionSource(
  dialect: Dialect,
  resources: string,
  body = "",
  { name = "Extension Test", arch = "x64" } = {},
) {
  const programs = arch === "x86" ? "ProgramFilesFolder" : "ProgramFiles64Folder";
  const identity = `Name="${name}" Language="1033" Version="1.0.0" Manufacturer="Example"
    UpgradeCode="${nameBasedGuid(UPGRADE_CODE, name)}"`;
  // New component GUIDs, so that a product that an interrupted test left in Wine shares none with this one.
  const folder =
    `<Directory Id="INSTALLFOLDER" Name="Wick ${name}" ComponentGuidGenerationSeed="${crypto.randomUUID()}" />`;
  const content = `<MediaTemplate EmbedCab="yes" /><Feature Id="All">
    <Component Id="Main" Directory="INSTALLFOLDER"><File Id="Text" Source="a.txt" />${resources}</Component>
    </Feature>${body}`;
  if (dialect === "v4") {
    const base = "http://wixtoolset.org/schemas/v4/wxs";
    return `<Wix xmlns="${base}" xmlns:util="${base}/util" xmlns:netfx="${base}/netfx" xmlns:fw="${base}/firewall">
      <Package ${identity}><StandardDirectory Id="${programs}">${folder}</StandardDirectory>${content}</Package></Wix>`;
  }
  const base = "http://schemas.microsoft.com/wix";
  return `<Wix xmlns="${base}/2006/wi" xmlns:util="${base}/UtilExtension" xmlns:netfx="${base}/NetFxExtension"
    xmlns:fw="${base}/FirewallExtension"><Product Id="*" ${identity}>
    <Package InstallerVersion="500" Compressed="yes" InstallScope="perMachine" />
    <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="${programs}">${folder}</Directory></Directory>
    ${content}</Product></Wix>`;
}

/** Binds {@linkcode extensionSource} for x64. */
export function bindWithExtensions(
  dialect: Dialect,
  resources: string,
  body = "",
  options: Partial<BuildOptions> = {},
) {
  const files = { "a.wxs": extensionSource(dialect, resources, body, { arch: options.arch }), "a.txt": "a" };
  return bindFiles(files, { arch: "x64", extensions: EXTENSIONS, ...options });
}

/** A table's rows as text by column name, without the empty cells. */
export function filledRows(database: Database, table: string): Record<string, string>[] {
  const columns = database.tables.get(table)?.columns ?? [];
  return rows(database, table).map((row) =>
    Object.fromEntries(row.map((cell, index) => [columns[index].name, cell]).filter(([, cell]) => cell !== ""))
  );
}

/** A `Custom` element with a condition, in either dialect. */
export function custom(dialect: Dialect, action: string, place: string, condition: string) {
  return dialect === "v3"
    ? `<Custom Action="${action}" ${place}>${condition}</Custom>`
    : `<Custom Action="${action}" ${place} Condition="${condition}" />`;
}

const ALL_RESOURCES = `<File Source="a.txt" Name="a.man"><util:EventManifest MessageFile="[#Text]" />
    <util:PermissionEx User="Users" GenericRead="yes" Read="yes" /></File>
  <CreateFolder><util:PermissionEx Domain="[DOMAIN]" User="[NAME]" GenericAll="yes" /></CreateFolder>
  <ServiceInstall Id="Service" Name="Test" Type="ownProcess" Start="auto" ErrorControl="normal">
    <util:ServiceConfig FirstFailureActionType="restart" SecondFailureActionType="none" ThirdFailureActionType="none" />
  </ServiceInstall>
  <util:EventSource Log="Application" Name="Test" EventMessageFile="e.dll" />
  <util:RemoveFolderEx Property="DATA" />
  <util:InternetShortcut Id="Site" Name="Site" Target="https://example.com/" />
  <fw:FirewallException Id="Rule" Name="Rule" File="Text" Port="80" Scope="any" />`;

const ALL_SECTION = `<util:CloseApplication Target="a.exe" Property="RUNNING" />
  <netfx:DotNetCompatibilityCheck Property="DOTNET" RuntimeType="core" Platform="x64" Version="8.0.0" />
  <PropertyRef Id="WIX_IS_NETFRAMEWORK_48_OR_LATER_INSTALLED" /><PropertyRef Id="NETFRAMEWORK35INSTALLROOTDIR" />
  <PropertyRef Id="WIX_ACCOUNT_USERS" /><PropertyRef Id="WIX_NATIVE_MACHINE" /><Property Id="WixShellExecTarget" Value="a" />`;

function inComponent(resources: string) {
  return `<Component Id="More" Guid="${UPGRADE_CODE}" Directory="INSTALLFOLDER" Feature="All">${resources}</Component>`;
}

/** The `body` of a source that uses every supported element. */
export const EVERYTHING: Record<Dialect, string> = {
  v3: `${
    inComponent(ALL_RESOURCES) + ALL_SECTION
  }<CustomActionRef Id="WixBroadcastEnvironmentChange" /><CustomActionRef Id="WixShellExec" />`,
  v4: `${inComponent(ALL_RESOURCES) + ALL_SECTION}<util:BroadcastEnvironmentChange />`,
};
