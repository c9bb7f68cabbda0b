import type { Row, Section } from "../../mod.ts";

// What a project changes in the rows of an extension's library.

/** Bits of a custom action's type. */
const IN_SCRIPT = 0x400;
const HIDE_TARGET = 0x2000;

const TEXT_KEYS: Readonly<Record<string, string>> = { Error: "Error", ActionText: "Action" };

function textKey({ table, fields }: Row): string | undefined {
  return table in TEXT_KEYS ? `${table}:${fields[TEXT_KEYS[table]]}` : undefined;
}

function isOf(library: string, section: Section): boolean {
  return section.extension === true && section.library === library;
}

/** The project's own `Error` or `ProgressText` takes the place of the library's. */
export function withProjectTexts(sections: readonly Section[], library: string): readonly Section[] {
  const own = new Set<string>();
  for (const { rows, extension } of sections) {
    if (extension) continue;
    for (const row of rows) if (row.table in TEXT_KEYS) own.add(textKey(row)!);
  }
  if (own.size === 0) return sections;
  return sections.map((section) =>
    isOf(library, section) ? { ...section, rows: section.rows.filter((row) => !own.has(textKey(row) ?? "")) } : section
  );
}

function namesHiddenProperty(sections: readonly Section[], tables: readonly string[]): boolean {
  const hidden: string[] = [];
  const texts: string[] = [];
  for (const { rows } of sections) {
    for (const { table, fields } of rows) {
      if (table === "WixProperty" && fields.Hidden) hidden.push(`[${fields.Property_}]`);
      // A user's password goes only to an action that hides its data in any case.
      else if (tables.includes(table)) texts.push(Object.values({ ...fields, Password: "" }).join("\0"));
    }
  }
  return hidden.some((name) => texts.some((text) => text.includes(name)));
}

/** The row with `HideTarget`, if it is that of an action in the script. */
export function withDataHidden(row: Row): Row {
  const type = row.table === "CustomAction" ? Number(row.fields.Type) : 0;
  return type & IN_SCRIPT ? { ...row, fields: { ...row.fields, Type: type | HIDE_TARGET } } : row;
}

/** WiX lets the data of most elevated actions into the log. Not so here, if it may hold a hidden property's value. */
export function withSecretsHidden(
  sections: readonly Section[],
  library: string,
  tables: readonly string[],
): readonly Section[] {
  if (!namesHiddenProperty(sections, tables)) return sections;
  return sections.map((section) =>
    isOf(library, section) ? { ...section, rows: section.rows.map(withDataHidden) } : section
  );
}
