// A source's rows beside those of WiX 3.14.1.

import { assertEquals } from "@std/assert";
import { typeCode } from "../../../lib/formats/msi/column-type.ts";
import { standardTable } from "../../../lib/schema/standard-tables.ts";
import { bindFiles, type Files, rows } from "../../support/build.ts";
import { type TextTables, wix314Tables } from "../support/wix314.ts";

const EXTENSIONS = ["WixUtilExtension", "WixNetFxExtension", "WixFirewallExtension"];
type Arch = "x86" | "x64" | "arm64";

/** Each row as a line. Texts are wick's own, and the codes differ from build to build or under mono. */
function lines(tables: TextTables) {
  const ownCells: Record<string, number> = { Error: 1, ActionText: 1, Component: 1, Binary: 1 };
  return Object.entries(tables).filter(([table]) => !/^_(Validation|Summary|Force|Streams)|^MsiFileHash$/.test(table))
    .flatMap(([table, cells]) => [
      table,
      ...cells.filter(([key]) => key !== "ProductCode")
        .map((row) => `${table}: ${row.filter((_, index) => index !== ownCells[table]).join(" | ")}`),
    ]);
}

/** The lines that only one of the two has. */
export async function differences(source: string, arch: Arch, extensions = EXTENSIONS, payloads: Files = {}) {
  const files = { "a.wxs": source, "a.txt": "a", ...payloads };
  const wix = await wix314Tables(files, { arch, extensions, columns: true });
  wix._Columns = wix._Columns.filter(([table]) => !standardTable(table));
  const { database, errors } = await bindFiles(files, { arch, extensions });
  assertEquals(errors, []);
  const wick: TextTables = Object.fromEntries([...database.tables.keys()].map((name) => [name, rows(database, name)]));
  wick._Columns = [...database.tables].filter(([name]) => !standardTable(name) && !name.startsWith("_"))
    .flatMap(([name, { columns }]) => columns.map((it) => [name, it.name, typeCode(it), it.key ? "key" : ""]));
  const [theirs, ours] = [new Set(lines(wix)), new Set(lines(wick))];
  return { onlyWix: [...theirs.difference(ours)].sort(), onlyWick: [...ours.difference(theirs)].sort() };
}

export const NONE = { onlyWix: [], onlyWick: [] };
