import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import type { RowOf } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import { longName, splitDefaultDir } from "../schema/names.ts";
import { forbiddenName, harvestedAndListed, namesDifferInCase } from "./messages.ts";

// Other systems allow names that Windows does not, and WiX never meets them.

const DEVICE = /^(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]) *(\.|$)/i;
// deno-lint-ignore no-control-regex
const RESERVED = /[<>:"/\\|?*\x00-\x1f]/;

/** Why Windows cannot create a name, with the character at fault if there is one. */
export function whyForbidden(name: string): { reason: string; piece?: string } | undefined {
  const piece = RESERVED.exec(name)?.[0];
  if (piece !== undefined) {
    return { reason: `a name cannot contain ${piece < " " ? JSON.stringify(piece) : `"${piece}"`}`, piece };
  }
  if (DEVICE.test(name)) return { reason: "the name is that of a device" };
  return name.endsWith(".") || name.endsWith(" ") ? { reason: "a name cannot end in a dot or a space" } : undefined;
}

/** Warns of files and folders that Windows cannot create, or cannot tell apart. */
export function checkNames(
  tables: TableSet,
  folderOf: (component: string) => string,
  diagnostics: Diagnostics,
): void {
  const check = (name: string, place: Place): void => {
    const reason = whyForbidden(name)?.reason;
    if (reason !== undefined) diagnostics.report(forbiddenName(name, reason), place);
  };
  for (const { fields, place } of tables.rows("Directory")) {
    const levels = longName(splitDefaultDir(fields.DefaultDir).target).split(/[\\/]/);
    for (const level of levels) if (level !== "." && level !== "..") check(level, place);
  }
  const folders = new Map<string, Map<string, RowOf<"File">>>();
  for (const row of tables.rows("File")) {
    const name = longName(row.fields.FileName);
    check(name, row.place);
    const folder = folderOf(row.fields.Component_);
    if (!folders.has(folder)) folders.set(folder, new Map());
    const names = folders.get(folder)!;
    const key = name.toUpperCase();
    const other = names.get(key);
    if (other === undefined) names.set(key, row);
    else if (longName(other.fields.FileName) !== name) {
      diagnostics.report(
        namesDifferInCase(`${folder}\\${name}`, longName(other.fields.FileName), other.place),
        row.place,
      );
    } else if (other.fields.Harvested !== row.fields.Harvested) {
      diagnostics.report(harvestedAndListed(`${folder}\\${name}`, other.place), row.place);
    }
  }
}
