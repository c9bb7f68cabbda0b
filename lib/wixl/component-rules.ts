import { nameOf } from "../system/windows-path.ts";
import { type AttributeChanges, newElement, withAttributes } from "../xml/edit.ts";
import { childElements, type XmlElement } from "../xml/tree.ts";
import { releaseNumber } from "./installation.ts";
import { bitnessByVersion } from "./messages.ts";
import { wixlId } from "./names.ts";
import { isFirst, type Rules, type Site } from "./rule.ts";
import { descendants, hasOnly, valuesOf } from "./tree.ts";

const FIRST_TO_FOLLOW_ARCH = 102;
/** What wixl reads below a ProgId. With anything more, the ProgId is left to WiX's rules. */
const PROG_ID_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  ProgId: ["Id", "Description", "Advertise", "Icon", "IconIndex"],
  Extension: ["Id", "ContentType", "Advertise"],
  Verb: ["Id", "Command", "TargetFile", "Argument"],
  MIME: ["ContentType", "Default", "Advertise"],
};

function withBitness(node: XmlElement, site: Site): XmlElement {
  if (valuesOf(node).Win64 !== undefined) return node;
  const isX64 = site.platform === "x64";
  const is64Bit = isX64 && releaseNumber(site.version) >= FIRST_TO_FOLLOW_ARCH;
  if (isX64 && !site.isVersionNamed && isFirst(site, "bitness")) {
    site.warn(bitnessByVersion(node.name, site.version, is64Bit));
  }
  return withAttributes(node, { Win64: is64Bit ? "yes" : "no" });
}

/** wixl copies a name into its cell, so some sources write both names there. */
function bothNames(name: string | undefined): AttributeChanges {
  const [, ShortName, Name] = /^([^|]+)\|(.+)$/.exec(name ?? "") ?? [];
  return Name === undefined ? {} : { ShortName, Name };
}

function directory(node: XmlElement): XmlElement {
  const { Id, Name } = valuesOf(node);
  if (Id === "TARGETDIR") return withAttributes(node, { Name: "SourceDir" });
  const names = Name?.split(/[\\/]/).filter((name) => name !== "") ?? [];
  const last = names.pop();
  return names.reduceRight(
    (inner, outer, index) => newElement("Directory", node, { Id: wixlId("dir", Id, `${index}`), Name: outer }, [inner]),
    withAttributes(node, { Name: last, ...bothNames(last) }),
  );
}

/** The source is never looked for below the names of the directories. A shortcut with a target moves out. */
function file(node: XmlElement): XmlElement[] {
  const { Name, Source = bothNames(Name).Name ?? Name } = valuesOf(node);
  const moved = childElements(node).filter((child) =>
    child.name === "Shortcut" && valuesOf(child).Target !== undefined
  );
  const children = node.children.filter((child) => child.kind !== "element" || !moved.includes(child));
  const names = { Name: Name ?? (Source && nameOf(Source)), ...bothNames(Name) };
  return [withAttributes({ ...node, children }, { Source, ...names }), ...moved];
}

function shortcut(node: XmlElement, { outer: [parent] }: Site): XmlElement {
  const { Target, Advertise, Name } = valuesOf(node);
  const hasTarget = Target !== undefined || (parent.name !== "Component" && Advertise === "no");
  return withAttributes(node, { Advertise: hasTarget ? "no" : "yes", ...bothNames(Name) });
}

function registryValue(node: XmlElement): XmlElement {
  const { Root, Type, Value } = valuesOf(node);
  const prefix = Type === "binary" ? /^#x/ : Type === "expandable" ? /^#%/ : "";
  return withAttributes(node, {
    Root: Root?.toUpperCase(),
    Type: Type === "multistring" ? "multiString" : Type,
    Value: Value?.replace(prefix, "") ?? (node.children.length === 0 ? "" : undefined),
  });
}

function withUpperCaseRoot(node: XmlElement): XmlElement {
  return withAttributes(node, { Root: valuesOf(node).Root?.toUpperCase() });
}

/** wixl ends a key in a backslash where the value adds nothing to it, and a key path must stay as it was. */
function registryKey(node: XmlElement, { outer: [parent] }: Site): XmlElement | XmlElement[] {
  const key = withUpperCaseRoot(node);
  const values = childElements(key);
  const isPlain = hasOnly(key, "Root", "Key") && values.every(({ name }) => name === "RegistryValue");
  const outer = valuesOf(key);
  if (!isPlain || parent.name !== "Component" || outer.Key === undefined) return key;
  return values.map((value) => {
    const { Root = outer.Root, Key = "" } = valuesOf(value);
    return withAttributes(value, { Root, Key: `${outer.Key}\\${Key}` });
  });
}

/** The registry values that wixl writes for a ProgId, under its Ids. */
function progId(node: XmlElement, { outer: [component] }: Site): XmlElement | XmlElement[] {
  const isPlain = (each: XmlElement): boolean =>
    hasOnly(each, ...PROG_ID_ATTRIBUTES[each.name] ?? []) && valuesOf(each).Advertise !== "yes";
  const inner = descendants(node);
  const isComplete = inner.every((each) =>
    each.name !== "ProgId" && (each.name !== "Verb" || valuesOf(each).TargetFile)
  );
  const { Id = "", Description, Icon, IconIndex } = valuesOf(node);
  if (component.name !== "Component" || Id === "" || !isComplete || ![node, ...inner].every(isPlain)) return node;

  const values: XmlElement[] = [];
  function add(from: XmlElement, Key: string, Value = "", Name?: string, hashedKey: string = Key): void {
    const id = wixlId("reg", valuesOf(component).Id, hashedKey, ...Name === undefined ? [] : [Name]);
    const attributes = { Id: id, Root: "HKCR", Key, Name, Type: "string", Value, KeyPath: "no" };
    values.push(newElement("RegistryValue", from, attributes));
  }
  add(node, Id, Description);
  if (Icon !== undefined) add(node, `${Id}\\DefaultIcon`, `[#${Icon}]${IconIndex ? `,${IconIndex}` : ""}`);
  for (const extension of childElements(node)) {
    const { Id: ending, ContentType } = valuesOf(extension);
    if (ContentType !== undefined) add(extension, `.${ending}`, ContentType, "Content Type", ending);
    add(extension, `.${ending}`, Id, undefined, ending);
    for (const child of childElements(extension)) {
      const { Id: verb, Command, TargetFile, Argument, ContentType: type } = valuesOf(child);
      if (child.name === "MIME") add(child, `MIME\\Database\\Content Type\\${type}`, `.${ending}`, "Extension");
      else {
        add(child, `${Id}\\shell\\${verb}`, Command ?? (verb === "open" ? "Open" : undefined));
        add(child, `${Id}\\shell\\${verb}\\command`, `"[#${TargetFile}]"${Argument ? ` ${Argument}` : ""}`);
      }
    }
  }
  return values;
}

/** wixl names each row at random, so sources leave the Id out. */
function environment(node: XmlElement, { outer: [component] }: Site): XmlElement {
  const { Id, Name, Value, Action } = valuesOf(node);
  return withAttributes(node, { Id: Id ?? wixlId("env", valuesOf(component).Id, Name, Value, Action) });
}

/** Directories, components and what is in them. */
export const COMPONENT_RULES: Rules = {
  Directory: directory,
  Component: withBitness,
  File: file,
  Shortcut: shortcut,
  RegistryKey: registryKey,
  RegistryValue: registryValue,
  RegistrySearch: (node, site) =>
    withAttributes(withBitness(withUpperCaseRoot(node), site), { Type: valuesOf(node).Type?.toLowerCase() }),
  ProgId: progId,
  Environment: environment,
};
