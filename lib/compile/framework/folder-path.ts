import type { AttributeSite, AttributeType } from "./attribute.ts";
import * as say from "./messages.ts";
import { isLongName } from "./name-types.ts";
import { isVariable } from "./variable.ts";

/**
 * A relative path as Windows leaves it after making it absolute below a drive's root, which is how WiX tidies folder
 * names. `..` cannot climb out, each name loses one closing dot, and the path loses all closing dots and spaces.
 */
function normalized(path: string): string {
  const names: string[] = [];
  for (const name of path.split(/[\\/]/)) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(/^\.+$/.test(name) ? name : name.replace(/\.$/, ""));
  }
  const joined = names.join("\\");
  if (/[\\/]$/.test(path)) return joined && `${joined}\\`;
  let end = joined.length;
  while (end > 0 && ". ".includes(joined[end - 1])) end--;
  return joined.slice(0, end);
}

/** A path from {@linkcode folderPath} without its closing separator. */
export function withoutClosingSeparator(path: string): string {
  return path.endsWith("\\") ? path.slice(0, -1) : path;
}

/** Folder names with separators between them. It reads normalized, and is empty if it leads nowhere. */
export const folderPath: AttributeType<string> = {
  description: "relative path",
  fallback: "_",
  whenFilled: () => ({ kind: "folderPath" }),
  parse(value: string, site: AttributeSite): string {
    if (isVariable(value)) return value;
    const path = normalized(value);
    const names = path.split("\\").filter((name) => name !== "");
    if (path.length > 259 || /^[\\/]|^\.+$/.test(value) || !names.every((name) => isLongName(name))) {
      site.report(say.illegalRelativeName(site.element, site.attribute, value));
    } else if (path !== value) site.report(say.normalizedPath(site.element, site.attribute, value, path));
    return path;
  },
};

/** Like {@linkcode folderPath}, without a closing separator. */
export const relativePath: AttributeType<string> = {
  ...folderPath,
  parse: (value, site) => withoutClosingSeparator(folderPath.parse(value, site)),
};
