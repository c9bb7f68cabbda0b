// Which attributes hold the name of a symbol. The compiler knows that only of the text that it gets, and an editor
// must also know it of skipped branches and of a value that is not typed yet. A test holds this to the compiler.

import { attributeOf, type Tag } from "./markup.ts";

/** What a name in an attribute is. */
export interface Role {
  /** A table of the linker, or `Action` for anything that a sequence can run. */
  readonly kind: string;
  readonly defines: boolean;
}

/** By kind, the attributes as `Element/Attribute`. `*` is any element, and an element alone stands for its Id. */
const DEFINITIONS: Readonly<Record<string, string>> = {
  AppId: "AppId",
  Binary: "Binary",
  Component: "Component",
  CustomAction: "CustomAction SetProperty/Action SetDirectory/Action",
  Dialog: "Dialog",
  Directory: "Directory",
  Error: "Error",
  Feature: "Feature",
  File: "File",
  Icon: "Icon",
  Media: "Media",
  MsiDigitalCertificate: "DigitalCertificate",
  MsiEmbeddedChainer: "EmbeddedChainer",
  Property: "Property UpgradeVersion/Property",
  RegLocator: "RegistrySearch",
  Signature: "FileSearch",
  WixComponentGroup: "ComponentGroup",
  WixCustomTable: "CustomTable",
  WixFeatureGroup: "FeatureGroup",
  WixFragment: "Fragment",
  WixMerge: "Merge",
  WixPatchFamily: "PatchFamily",
  WixPatchFamilyGroup: "PatchFamilyGroup",
  WixUI: "UI",
  WixVariable: "WixVariable",
  search: "*:ComponentSearch *:DirectorySearch *:FileSearch *:ProductSearch *:RegistrySearch *:WindowsFeatureSearch",
  string: "String",
  User: "*:User",
  Group: "*:Group",
};

const USES: Readonly<Record<string, string>> = {
  Action: "*/After */Before",
  AppId: "Class/AppId",
  Binary: "BinaryRef */BinaryKey */BinaryRef */BinarySource RadioButton/Icon RadioButton/Bitmap ListItem/Icon",
  Component: "ComponentRef IsolateComponent/Shared",
  CustomAction: "CustomActionRef Custom/Action",
  Dialog: "DialogRef Show/Dialog Publish/Dialog UI/Dialog",
  Directory: `DirectoryRef StandardDirectory SetDirectory */Directory */ConfigurableDirectory */DestinationDirectory
    */SourceDirectory */WorkingDirectory */HelpDirectory */InstallDirectory */AppBaseDirectory`,
  Error: "CustomAction/Error",
  Feature: "FeatureRef */Feature",
  File: `*/FileKey */FileRef */FileId EmbeddedChainer/FileSource */CompanionFile */AssemblyApplication
    */AssemblyManifest Class/Server Verb/TargetFile ProgId/Icon ODBCDriver/File ODBCDriver/SetupFile ODBCTranslator/File
    ODBCTranslator/SetupFile *:FirewallException/File *:VsixPackage/File`,
  Icon: "IconRef Shortcut/Icon Class/Icon",
  Media: "*/DiskId",
  MsiDigitalCertificate: "DigitalCertificateRef",
  MsiEmbeddedChainer: "EmbeddedChainerRef",
  Property: `PropertyRef SetProperty */Property */DestinationProperty */SourceProperty */TargetProperty
    */PropertySource */CheckBoxPropertyRef */VsixInstallerPathProperty`,
  RegLocator: "RegistrySearchRef",
  Signature: "FileSearchRef",
  WixComponentGroup: "ComponentGroupRef",
  WixCustomTable: "CustomTableRef",
  WixFeatureGroup: "FeatureGroupRef",
  WixFragment: "FragmentRef",
  WixMerge: "MergeRef",
  WixPatchFamily: "PatchFamilyRef",
  WixPatchFamilyGroup: "PatchFamilyGroupRef",
  WixUI: "UIRef *:WixUI",
  search: `*:ComponentSearchRef *:DirectorySearchRef *:FileSearchRef *:ProductSearchRef *:RegistrySearchRef
    *:WindowsFeatureSearchRef *:ComponentSearch/After *:DirectorySearch/After *:FileSearch/After *:ProductSearch/After
    *:RegistrySearch/After *:WindowsFeatureSearch/After`,
  User: "*:FileSharePermission/User",
  Group: "*:GroupRef",
};

function roles(table: Readonly<Record<string, string>>, defines: boolean): [string, Role][] {
  return Object.entries(table).flatMap(([kind, sites]) =>
    sites.split(/\s+/).map((site): [string, Role] => [site.includes("/") ? site : `${site}/Id`, { kind, defines }])
  );
}

const ROLES: ReadonlyMap<string, Role> = new Map([...roles(DEFINITIONS, true), ...roles(USES, false)]);

const ARGUMENT_KINDS: ReadonlyMap<string, string> = new Map([
  ["NewDialog", "Dialog"],
  ["SpawnDialog", "Dialog"],
  ["SpawnWaitDialog", "Dialog"],
  ["SelectionBrowse", "Dialog"],
  ["DoAction", "CustomAction"],
  ["SetTargetPath", "Property"],
  ["AddLocal", "Feature"],
  ["AddSource", "Feature"],
  ["Remove", "Feature"],
]);

/** The properties whose value is a name. */
const VALUE_KINDS: ReadonlyMap<string, string> = new Map([
  ["WIXUI_INSTALLDIR", "Directory"],
  ["PRIMARYFOLDER", "Directory"],
  ["_BrowseProperty", "Directory"],
  ["ARPPRODUCTICON", "Icon"],
  ["ErrorDialog", "Dialog"],
]);

/** The kind of a name whose meaning another attribute decides. */
function dependentKind(tag: Tag, site: string): string | undefined {
  const other = (name: string): string => attributeOf(tag, name)?.value ?? "";
  switch (site) {
    case "Publish/Value":
      return ARGUMENT_KINDS.get(other("Event")) ?? VALUE_KINDS.get(other("Property"));
    case "Property/Value":
      return VALUE_KINDS.get(other("Id"));
    case "Control/Text":
      return /^(Bitmap|Icon)$/.test(other("Type")) || [other("Icon"), other("Bitmap")].includes("yes")
        ? "Binary"
        : undefined;
    case "ProgId/Icon":
      return [tag, tag.parent, tag.parent?.parent].some((each) => attributeOf(each, "Advertise")?.value === "yes")
        ? "Icon"
        : undefined;
    case "ProgressText/Action":
      return "Action";
  }
}

/** Whether an element is an extension's. In practice those have a prefix, or a namespace of their own. */
function isForeign(tag: Tag): boolean {
  const namespace = attributeOf(tag, "xmlns");
  let root = tag;
  while (root.parent !== undefined) root = root.parent;
  return tag.prefix !== root.prefix ||
    (namespace !== undefined && namespace.value !== attributeOf(root, "xmlns")?.value);
}

/** What an attribute's value names, if it names a symbol. */
export function roleOf(tag: Tag, attribute: string): Role | undefined {
  const site = `${isForeign(tag) ? "*:" : ""}${tag.name}/${attribute}`;
  const kind = dependentKind(tag, site);
  return kind === undefined ? ROLES.get(site) ?? ROLES.get(`*/${attribute}`) : { kind, defines: false };
}

/** Kinds that share their names: a folder is also a property, and a sequence names actions and dialogs alike. */
export function familyOf(kind: string): string {
  return kind === "Directory" ? "Property" : kind === "CustomAction" || kind === "Dialog" ? "Action" : kind;
}

/** Whether a symbol of one kind may stand where another is wanted. */
export function fits(kind: string, wanted: string): boolean {
  return kind === wanted || familyOf(kind) === wanted;
}

/** The names of the elements that can define a symbol of a kind. */
export function definersOf(wanted: string): Set<string> {
  const sites = [...ROLES].filter(([, { kind, defines }]) => defines && fits(kind, wanted));
  return new Set(sites.map(([site]) => site.replace(/^\*:|\/.*/g, "")));
}

/** A kind as authors know it. */
export function kindTitle(kind: string): string {
  return kind === "WixVariable" ? kind : kind.replace(/^(Wix|Msi)/, "");
}

/** The elements of v3 whose inner text is a condition, besides those in a sequence. */
const CONDITION_TEXTS = /^(Condition|Publish|SetProperty|SetDirectory|EmbeddedChainer|CloseApplication)$/;
/** Text in which brackets mean nothing. */
const PLAIN_SITES =
  /^(File|Directory|Files|Exclude|RemoveFile|Feature)\/|\/(Source|SourceFile|src|Subdirectory|Id|xmlns.*)$|^CustomAction\/$/;

/** How an attribute, or with none the inner text, is read when the package installs. */
export function languageOf(tag: Tag, attribute = ""): "condition" | "formatted" | "plain" {
  const isCondition = attribute === ""
    ? CONDITION_TEXTS.test(tag.name) || tag.parent?.name.endsWith("Sequence")
    : attribute.endsWith("Condition");
  return isCondition ? "condition" : PLAIN_SITES.test(`${tag.name}/${attribute}`) ? "plain" : "formatted";
}
