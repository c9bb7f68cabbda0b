// The 2017 preview of WiX 4, which electron-builder still runs, has v3's elements in the v4 namespace. Its component
// GUIDs are v3's, its identifiers are hashed as in v4, and a directory may be written as a path.

import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { generateIdentifier, generateShortName, isShortName } from "../../object/names.ts";
import { nameOf } from "../../system/windows-path.ts";
import { newElement, withAttributes } from "../../xml/edit.ts";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.ts";
import { NAMESPACES } from "../framework/vocabulary.ts";
import { inlinePathNeedsFolder } from "./messages.ts";

/** v3's name for each extension, by the last word of its v4 namespace. */
const EXTENSION_NAMES: Readonly<Record<string, string>> = {
  dependency: "Dependency",
  firewall: "Firewall",
  iis: "IIs",
  netfx: "NetFx",
  powershell: "PS",
  sql: "Sql",
  tag: "Tag",
  util: "Util",
  vs: "VS",
};
/** The elements whose `Directory` may be a path. */
const TAKES_PATH = new Set(["Component", "ComponentGroup", "CreateFolder", "RemoveFile", "RemoveFolder", "Shortcut"]);

function v3Namespace(namespace: string): string {
  if (namespace === NAMESPACES.v4) return NAMESPACES.v3;
  const word = namespace.startsWith(`${NAMESPACES.v4}/`) ? nameOf(namespace) : "";
  if (!Object.hasOwn(EXTENSION_NAMES, word)) return namespace;
  return `http://schemas.microsoft.com/wix/${EXTENSION_NAMES[word]}Extension`;
}

function inV3Namespaces(node: XmlElement): XmlElement {
  return {
    ...node,
    namespace: v3Namespace(node.namespace),
    attributes: node.attributes.map((attribute) => ({ ...attribute, namespace: v3Namespace(attribute.namespace) })),
    children: node.children.map((child) => child.kind === "element" ? inV3Namespaces(child) : child),
  };
}

/** Whether a source can only be meant for the preview: no released WiX has a `Package` inside a section of v4. */
export function hasPreviewShape(root: XmlElement): boolean {
  const holdsPackage = (section: XmlElement): boolean => childElements(section).some(({ name }) => name === "Package");
  return childElements(root).some((section) => /^(Product|Module)$/.test(section.name) && holdsPackage(section));
}

function directoryId(parent: string | undefined, name: string): string {
  const short = isShortName(name) ? undefined : generateShortName("v4", name, "folder", ["Directory", parent]);
  return generateIdentifier("v4", "dir", [parent, name, short, undefined, undefined]);
}

class Rewriter {
  /** The folders on the way along paths, by Id. Each has a fragment, which any section can refer to. */
  readonly fragments = new Map<string, XmlElement>();
  /** What must move to the top of the section that is being rewritten. */
  #moved: XmlElement[] = [];

  constructor(readonly diagnostics: Diagnostics) {}

  section(node: XmlElement): XmlElement {
    this.#moved = [];
    const section = this.#withChildren(node, undefined);
    return { ...section, children: [...section.children, ...this.#moved] };
  }

  #withChildren(node: XmlElement, directory: string | undefined): XmlElement {
    const children = node.children.flatMap((child) =>
      child.kind === "element" && child.namespace === NAMESPACES.v3 ? this.#element(child, directory) ?? [] : child
    );
    return { ...node, children };
  }

  #element(node: XmlElement, outer: string | undefined): XmlElement | undefined {
    if (node.name === "Directory") return this.#directory(node, outer);
    if (node.name === "DirectoryRef") return this.#withChildren(node, attributeValue(node, "Id"));
    if (node.name === "File") return this.#withChildren(withFileId(node, outer), outer);
    const written = TAKES_PATH.has(node.name) ? attributeValue(node, "Directory") : undefined;
    const own = written?.includes("\\") ? this.#follow(node, written, outer, 0).parent : written;
    if (node.name === "ComponentGroup") {
      // v3 lets no component overrule its group's directory, so each component names its own.
      const group = this.#withChildren(withAttributes(node, { Directory: undefined }), own);
      const reference = own === undefined ? [] : [newElement("DirectoryRef", node, { Id: own })];
      this.#moved.push(...reference);
      return {
        ...group,
        children: group.children.map((child) => child.kind === "element" ? homed(child, own) : child),
      };
    }
    const rewritten = own === written ? node : withAttributes(node, { Directory: own });
    return this.#withChildren(rewritten, node.name === "Component" ? own ?? outer : outer);
  }

  #directory(node: XmlElement, outer: string | undefined): XmlElement | undefined {
    const written = attributeValue(node, "Name");
    const { parent, left: [Name = written] } = written?.includes("\\")
      ? this.#follow(node, written, outer, 1)
      : { parent: outer, left: [] };
    const Id = attributeValue(node, "Id") ?? directoryId(parent, Name ?? ".");
    const directory = this.#withChildren(withAttributes(node, { Id, Name }), Id);
    if (parent === outer) return directory;
    this.#moved.push(newElement("DirectoryRef", node, { Id: parent }, [directory]));
    return undefined;
  }

  /** Defines the folders of `PARENT:\a\b\` or `a\b\`, all but the last `leave`, and gives the Id of the innermost. */
  #follow(
    node: XmlElement,
    path: string,
    outer: string | undefined,
    leave: 0 | 1,
  ): { parent?: string; left: string[] } {
    const names = path.split("\\").filter((name) => name !== "");
    let parent = names[0]?.endsWith(":") ? names.shift()!.slice(0, -1) : outer;
    if (names.length === 0 || parent === undefined) {
      this.diagnostics.report(inlinePathNeedsFolder(node.name, path), node.place);
      return { parent: outer ?? "TARGETDIR", left: ["_"] };
    }
    const left = names.splice(names.length - leave);
    for (const Name of names) {
      const Id = directoryId(parent, Name);
      const reference = newElement("DirectoryRef", node, { Id: parent }, [newElement("Directory", node, { Id, Name })]);
      if (!this.fragments.has(Id)) this.fragments.set(Id, newElement("Fragment", node, {}, [reference]));
      parent = Id;
    }
    return { parent, left };
  }
}

function homed(node: XmlElement, Directory: string | undefined): XmlElement {
  const needsHome = node.name === "Component" && attributeValue(node, "Directory") === undefined;
  return needsHome ? withAttributes(node, { Directory }) : node;
}

/** v3 would name the file's row after the file alone, and so two files of one name alike. */
function withFileId(file: XmlElement, directory: string | undefined): XmlElement {
  if (attributeValue(file, "Id") !== undefined) return file;
  const name = attributeValue(file, "Name") ?? nameOf(attributeValue(file, "Source") ?? "");
  return name === "" ? file : withAttributes(file, { Id: generateIdentifier("v4", "fil", [directory, name]) });
}

/** Rewrites a tree of the preview as the v3 tree that means the same. Every node keeps its place. */
export function previewAsV3(tree: XmlElement, diagnostics: Diagnostics): XmlElement {
  const root = inV3Namespaces(tree);
  const rewriter = new Rewriter(diagnostics);
  const sections = root.children.map((child) => child.kind === "element" ? rewriter.section(child) : child);
  return { ...root, children: [...sections, ...rewriter.fragments.values()] };
}
