// A package with other values in its Property table: the new side of an administrator's transform.

import { installerProperties } from "../condition/installer-properties.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { fittingCodepage, unencodable, UTF8 } from "../formats/msi/codepage.ts";
import type { Cell, Database } from "../formats/msi/database.ts";
import { propertyOf } from "../formats/msi/transform-summary.ts";
import { standardTable } from "../schema/standard-tables.ts";
import { noDifferences, unusedProperty } from "./transform-messages.ts";

/** Every word in the tables that could be the name of a property. */
function wordsIn({ tables }: Database): Set<string> {
  const words = new Set<string>();
  for (const { rows } of tables.values()) {
    for (const cell of rows.flat()) {
      if (typeof cell === "string") cell.match(/[A-Za-z_][\w.]*/g)?.forEach((word) => words.add(word));
    }
  }
  return words;
}

/** The package with these properties set. An empty value removes the property. */
export function withProperties(
  database: Database,
  values: ReadonlyMap<string, string>,
  diagnostics: Diagnostics,
): Database {
  const table = database.tables.get("Property") ??
    { name: "Property", columns: standardTable("Property").columns, rows: [] };
  const known = [...table.rows.map(([name]) => String(name)), ...installerProperties()];
  const used = wordsIn(database);
  for (const name of values.keys()) {
    if (!used.has(name) && !known.includes(name)) diagnostics.report(unusedProperty(name, didYouMean(name, known)));
  }
  if (values.entries().every(([name, value]) => propertyOf(database, name) === value)) {
    throw new Failure(noDifferences("the package has those values already"));
  }
  const rows: (readonly Cell[])[] = [
    ...table.rows.filter(([name]) => !values.has(String(name))),
    ...[...values].filter(([, value]) => value !== ""),
  ];
  const texts = [...values].flat();
  const fits = texts.every((text) => unencodable(text, database.codepage) === undefined);
  return {
    ...database,
    codepage: fits ? database.codepage : fittingCodepage(texts) ?? UTF8,
    tables: new Map(database.tables).set("Property", { ...table, rows }),
  };
}
