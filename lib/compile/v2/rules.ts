import { isShortName } from "../../object/names.ts";
import { innerText, type XmlElement, type XmlNode } from "../../xml/tree.ts";

/** An element while its old spellings are replaced. */
export interface Draft {
  name: string;
  namespace: string;
  readonly attributes: Map<string, string>;
  children: XmlNode[];
  readonly original: XmlElement;
  readonly parent: XmlElement | undefined;
}

const UTIL = "http://schemas.microsoft.com/wix/UtilExtension";

/** Elements that WiX v2 had built in and v3 keeps in an extension. */
const EXTENSIONS: readonly (readonly [namespace: string, names: RegExp])[] = [
  [UTIL, /^(FileShare|FileSharePermission|Group|GroupRef|PerfCounter|ServiceConfig|User|XmlConfig|XmlFile)$/],
  [
    "http://schemas.microsoft.com/wix/IIsExtension",
    /^(Certificate|CertificateRef|HttpHeader|MimeMap|RecycleTime|Web[A-Z].*)$/,
  ],
  ["http://schemas.microsoft.com/wix/SqlExtension", /^Sql[A-Z]/],
];

/** The attributes for which empty text means something. Elsewhere v2 reads it as no attribute. */
const MAY_BE_EMPTY =
  /^(Component\/Guid|CustomAction\/(Value|ExeCommand|JScriptCall|VBScriptCall)|File\/BindPath|Registry\/Value|ListItem\/Text)$/;

const LONG_NAMES = [
  ["LongName", "Name", "ShortName"],
  ["LongSource", "SourceName", "ShortSourceName"],
  ["DestinationLongName", "DestinationName", "DestinationShortName"],
] as const;

function rename({ attributes }: Draft, old: string, current: string): void {
  const value = attributes.get(old);
  if (value === undefined || attributes.has(current)) return;
  attributes.delete(old);
  attributes.set(current, value);
}

function setDefault({ attributes }: Draft, name: string, value: string): void {
  if (!attributes.has(name)) attributes.set(name, value);
}

function isShortcutWithTarget(node: XmlNode): boolean {
  return node.kind === "element" && node.name === "Shortcut" && node.attributes.some(({ name }) => name === "Target");
}

/** What changes in each element. Its children have been rewritten by then. */
const RULES: Readonly<Record<string, (draft: Draft) => void>> = {
  Component(draft: Draft): void {
    // v3 takes a shortcut with a target of its own only directly in the component.
    draft.children = draft.children.flatMap((child) =>
      child.kind === "element" && child.children.some(isShortcutWithTarget)
        ? [
          { ...child, children: child.children.filter((inner) => !isShortcutWithTarget(inner)) },
          ...child.children.filter(isShortcutWithTarget),
        ]
        : child
    );
  },

  Feature(draft: Draft): void {
    const { attributes } = draft;
    const follows = attributes.get("FollowParent");
    if (follows === "no" || (follows === "yes" && !attributes.has("InstallDefault"))) attributes.delete("FollowParent");
    if (follows === "yes") setDefault(draft, "InstallDefault", "followParent");
  },
  File: (draft) => setDefault(draft, "Vital", "no"),
  FileSearch({ attributes }: Draft): void {
    const [short, long] = attributes.get("Name")?.split("|") ?? [];
    if (long !== undefined) attributes.set("ShortName", short).set("Name", long);
  },
  Package(draft: Draft): void {
    if (draft.parent?.name === "Module") draft.attributes.delete("Compressed");
  },
  Permission(draft: Draft): void {
    const extended = draft.attributes.get("Extended") === "yes" || draft.parent?.name === "ServiceInstall";
    draft.attributes.delete("Extended");
    if (draft.parent?.name === "FileShare") [draft.name, draft.namespace] = ["FileSharePermission", UTIL];
    else if (extended) [draft.name, draft.namespace] = ["PermissionEx", UTIL];
  },
  ProgId({ attributes }: Draft): void {
    const file = /^"?\[[!#](.+)\]"?$/.exec(attributes.get("Icon") ?? "")?.[1];
    if (file !== undefined) attributes.set("Icon", file);
  },
  RadioButton(draft: Draft): void {
    if (draft.attributes.has("Value")) return;
    draft.attributes.set("Value", innerText(draft.original).trim());
    draft.children = draft.children.filter((child) => child.kind !== "text");
  },
  RadioGroup(draft: Draft): void {
    draft.name = "RadioButtonGroup";
  },
  Registry(draft: Draft): void {
    if (
      draft.attributes.has("Value") ||
      draft.children.some((child) => child.kind === "element" && child.name === "RegistryValue")
    ) setDefault(draft, "Type", "string");
  },
  RegistrySearch({ attributes }: Draft): void {
    if (attributes.get("Type") === "registry") attributes.set("Type", "raw");
  },
  RemoveFile(draft: Draft): void {
    if (!draft.attributes.has("Name")) draft.name = "RemoveFolder";
  },
  UpgradeVersion(draft: Draft): void {
    const code = draft.parent?.attributes.find(({ name }) => name === "Id")?.value ?? "";
    setDefault(draft, "Property", `UC${code.toUpperCase().replace(/[{}-]/g, "")}`);
  },
};

/** Replaces the spellings of WiX v2 in one element by those of v3. */
export function applyRules(draft: Draft): void {
  const { name, attributes } = draft;
  for (const [attribute, value] of attributes) {
    if (value === "" && !MAY_BE_EMPTY.test(`${name}/${attribute}`)) attributes.delete(attribute);
  }
  // In v2 the plain attribute is the short name. v3 refuses it beside the long one.
  for (const [long, plain, short] of LONG_NAMES) {
    if (!attributes.has(long)) continue;
    if (isShortName(attributes.get(long) ?? "", true)) attributes.delete(plain);
    rename(draft, plain, short);
    rename(draft, long, plain);
  }
  draft.namespace = EXTENSIONS.find(([, names]) => names.test(name))?.[0] ?? draft.namespace;
  if (Object.hasOwn(RULES, name)) RULES[name](draft);
}
