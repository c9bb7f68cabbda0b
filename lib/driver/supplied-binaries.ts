// A source may give a Binary of an extension's a signed copy of the DLL, under the same Id.

import type { Row, Section } from "../object/section.ts";

function isDll({ table, fields }: Row): boolean {
  return table === "Binary" && /^ext:.*\.dll$/.test(String(fields.Data));
}

/**
 * The project's sections and then the extensions'. A project's row takes the place of an extension's, and notes the
 * file that the binder compares it with.
 */
export function withSuppliedBinaries(own: readonly Section[], libraries: readonly Section[]): Section[] {
  const dlls = new Map(
    libraries.flatMap(({ rows }) => rows.filter(isDll)).map(({ fields }) => [fields.Name, fields.Data]),
  );
  const isCopy = ({ table, fields, access = "global" }: Row): boolean =>
    table === "Binary" && dlls.has(fields.Name) && (access === "global" || access === "override");
  const copies = dlls.size === 0 ? [] : own.flatMap(({ rows }) => rows.filter(isCopy));
  if (copies.length === 0) return [...own, ...libraries];
  const noted = (row: Row): Row =>
    isCopy(row) ? { ...row, access: undefined, fields: { ...row.fields, CopyOf: dlls.get(row.fields.Name) } } : row;
  const stays = (row: Row): boolean => !isDll(row) || !copies.some(({ fields }) => fields.Name === row.fields.Name);
  return [
    ...own.map((section) => ({ ...section, rows: section.rows.map(noted) })),
    ...libraries.map((section) => ({ ...section, rows: section.rows.filter(stays) })),
  ];
}
