import { diffPackages } from "../../../lib/compare/diff.ts";
import { checkUpgrade } from "../../../lib/compare/upgrade.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import { readDatabase } from "../../../lib/formats/msi/read.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { exportableTables, exportTable } from "../../../lib/inspect/export.ts";
import { extractionLayout } from "../../../lib/inspect/extract.ts";
import { overviewOf } from "../../../lib/inspect/overview.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { RULES } from "../../../lib/validate/rules.ts";
import { checkStructure } from "../../../lib/validate/structure.ts";
import { Subject } from "../../../lib/validate/subject.ts";
import { samplePackages } from "../sample-packages.ts";

export default {
  name: "package",
  samples: (): Promise<Uint8Array[]> => samplePackages(),
  run(bytes: Uint8Array): void {
    const database = readDatabase(memorySource(bytes), "fuzz.msi", () => {});
    const diagnostics = new Diagnostics();
    for (const { path } of extractionLayout(database, diagnostics)) {
      if (/(^|\/)\.{0,2}(\/|$)|[\\:\p{Cc}]/u.test(path)) throw new Error(`${path} is not a safe path.`);
    }
    const subject = new Subject(database);
    const uses = [
      () => overviewOf(database),
      () => checkStructure(DISK, database, "fuzz.msi", () => {}),
      () => RULES.forEach((rule) => [...rule.check(subject)]),
      () => diffPackages({ database }, { database: { ...database, tables: new Map() } }),
      () => checkUpgrade({ database }, { database }),
      () => exportableTables(database).map((name) => exportTable(database, name)),
      () => databaseBytes(database),
    ];
    for (const use of uses) diagnostics.attempt<unknown>(use);
  },
};
