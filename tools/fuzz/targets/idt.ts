import { memorySource } from "../../../lib/formats/byte-source.ts";
import { readIdt } from "../../../lib/formats/idt/read.ts";
import { writeIdt } from "../../../lib/formats/idt/write.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { emptyDatabase } from "../../../lib/inspect/import.ts";
import { withSummaryRows } from "../../../lib/inspect/pseudo-tables.ts";

const SAMPLES = [
  "Id\tCount\tText\tData\r\ns72\tI2\tL0\tV0\r\nThings\tId\r\nA\t-3\tline\x11\x19break é\ta.ibd\r\nB\t\t\t\r\n",
  "A\tB\ns9\ti4\n1251\tPairs\tA\tB\nx\t70000\n",
  "PropertyId\tValue\r\ni2\tl255\r\n_SummaryInformation\tPropertyId\r\n1\t1252\r\n2\tTitle\r\n12\t2024/12/31 23:59:59\r\n",
  "\r\n\r\n932\t_ForceCodepage\r\n",
];

export default {
  name: "idt",
  samples: (): Promise<Uint8Array[]> => Promise.resolve(SAMPLES.map((text) => new TextEncoder().encode(text))),
  run(bytes: Uint8Array): void {
    const { table } = readIdt(bytes, "fuzz.idt", () => memorySource(bytes));
    if (table === undefined) return;
    writeIdt(table, { streamFile: () => "stream" });
    const empty = emptyDatabase();
    if (table.name === "_SummaryInformation") {
      databaseBytes({ ...empty, summary: withSummaryRows(empty.summary, table) });
    } else databaseBytes({ ...empty, codepage: 65001, tables: new Map([[table.name, table]]) });
  },
};
