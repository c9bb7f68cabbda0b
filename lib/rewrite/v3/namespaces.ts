import { NAMESPACES } from "../../compile/framework/vocabulary.ts";
import type { Tag } from "../../xml/markup.ts";
import { get, localNameOf, prefixOf, set } from "../edit.ts";

const OLD = "http://schemas.microsoft.com/wix/";
const LOCALIZATION = "http://wixtoolset.org/schemas/v4/wxl";
const RENAMED_EXTENSIONS: Readonly<Record<string, string>> = { PS: "powershell" };

/** The namespace that one of v3 has become. Any other is its own answer. */
export function currentNamespace(namespace: string): string {
  if (namespace === NAMESPACES.v3) return NAMESPACES.v4;
  if (namespace === `${OLD}2006/localization`) return LOCALIZATION;
  const name = namespace.startsWith(OLD) ? /^(\w+)Extension$/.exec(namespace.slice(OLD.length))?.[1] : undefined;
  return name === undefined ? namespace : `${NAMESPACES.v4}/${RENAMED_EXTENSIONS[name] ?? name.toLowerCase()}`;
}

/** The attribute that declares an element's prefix. */
export function declarationFor(tag: Tag): string {
  return `xmlns:${prefixOf(tag)}`.replace(/:+$/, "");
}

/** An element's namespace as it is written now; empty if it has none. */
export function namespaceOf(tag: Tag): string {
  const declaration = declarationFor(tag);
  for (let outer: Tag | undefined = tag; outer !== undefined; outer = outer.parent) {
    const declared = get(outer, declaration);
    if (declared !== undefined) return declared;
  }
  return "";
}

/** An element's name whatever its prefix: `Component`, `util:User` or `wxl:String`. */
export function kindOf(tag: Tag): string {
  const namespace = currentNamespace(namespaceOf(tag));
  if (namespace === NAMESPACES.v4 || namespace === "") return localNameOf(tag);
  const isWix = namespace === LOCALIZATION || namespace.startsWith(NAMESPACES.v4);
  return `${isWix ? namespace.slice(namespace.lastIndexOf("/") + 1) : namespace}:${localNameOf(tag)}`;
}

/** The prefix, with its colon, under which a file's root declares an extension's namespace. It is added if need be. */
export function extensionPrefix(root: Tag, extension: string): string {
  const namespace = `${NAMESPACES.v4}/${extension}`;
  const declared = root.attributes.find(({ name, raw }) => name.startsWith("xmlns:") && raw === namespace);
  if (declared !== undefined) return `${declared.name.slice("xmlns:".length)}:`;
  let prefix = extension;
  while (get(root, `xmlns:${prefix}`) !== undefined) prefix += "4";
  set(root, `xmlns:${prefix}`, namespace);
  return `${prefix}:`;
}

/** Gives a file the current namespaces. v3 let an include have any, or none. */
export function renewNamespaces(root: Tag, tags: readonly Tag[]): void {
  set(root, declarationFor(root), localNameOf(root) === "WixLocalization" ? LOCALIZATION : NAMESPACES.v4);
  for (const { attributes } of tags) {
    for (const each of attributes) if (/^xmlns(:|$)/.test(each.name)) each.raw = currentNamespace(each.raw);
  }
}
