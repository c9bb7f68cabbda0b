import type { Cell, Table } from "../../formats/msi/database.ts";
import { rowKey } from "../../formats/msi/stream-name.ts";
import { PATCH_ADDED } from "../../schema/attributes.ts";
import { checkedColumns } from "../column-rules.ts";
import { bitsKnownTo, COLUMN_BITS, CONTROL_BITS, type DefinedBits } from "../facts/defined-bits.ts";
import { error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

/** How to find the defined bits for a row, if the column holds bits. */
function bitsFinder(
  table: Table,
  column: string,
  isPatched: boolean,
): ((row: readonly Cell[]) => DefinedBits | undefined) | undefined {
  if (table.name === "Control" && column === "Attributes") {
    const type = table.columns.findIndex(({ name }) => name === "Type");
    return (row) => CONTROL_BITS.get(String(row[type]));
  }
  const defined = COLUMN_BITS.get(`${table.name}.${column}`);
  if (defined && isPatched && table.name === "File") return () => ({ ...defined, bits: defined.bits | PATCH_ADDED });
  return defined && (() => defined);
}

function* checkBits(subject: Subject): Generator<Fault> {
  const { installerVersion } = subject.identity;
  for (const { table, column, position } of checkedColumns(subject)) {
    const bitsOf = bitsFinder(table, column.name, subject.database.tables.has("PatchPackage"));
    if (bitsOf === undefined) continue;
    for (const [index, row] of table.rows.entries()) {
      const defined = bitsOf(row);
      const unknown = defined ? (Number(row[position]) & ~bitsKnownTo(defined, installerVersion)) >>> 0 : 0;
      if (defined === undefined || unknown === 0) continue;
      const at = { place: table.places?.[index] };
      const cell = `${table.name}.${column.name} in the row '${rowKey(table, row)}'`;
      const reserved = (unknown & ~defined.bits) >>> 0;
      yield reserved === 0
        ? warning(
          at,
          `${cell} has the bits 0x${unknown.toString(16)}, which installer ${installerVersion} ignores.`,
          "Set InstallerVersion to 200 or more.",
        )
        : (defined.tolerated ? warning : error)(
          at,
          `${cell} has the reserved bits 0x${reserved.toString(16)}, whose effect may change.`,
          "Clear them, or remove the attribute that sets them.",
        );
    }
  }
}

export const RESERVED_BIT_RULES: Rules = {
  /**
   * An attributes column has a bit that has no meaning, or none for the oldest installer that the package allows.
   * @cure Remove the attribute that sets the bit, or raise `InstallerVersion`.
   * @example
   * <Package InstallerVersion="100">
   *   <Component Bitness="always64">
   *     <File Source="app.exe" />
   *   </Component>
   * </Package>
   */
  ICE45: { requires: "Reserved attribute bits are clear", on: "both", check: checkBits },
};
