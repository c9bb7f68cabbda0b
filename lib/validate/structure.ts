// What must hold of a package's tables and cabinets on disk, beyond what the reader notices by itself.

import { Failure } from "../diagnostics/message.ts";
import type { OnBreach } from "../formats/breach.ts";
import type { Database, Table } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { cabinetNames, findCabinet, hashSink, isCompressed, patchedFiles, statedHashes } from "../inspect/payload.ts";
import { longName } from "../schema/names.ts";
import { type RecordOf, records } from "../schema/records.ts";
import { standardTable } from "../schema/standard-tables.ts";
import type { Host } from "../system/host.ts";

const REQUIRED_SUMMARY = [SUMMARY.template, SUMMARY.packageCode, SUMMARY.installerVersion, SUMMARY.sourceFlags];

function checkTable({ name, columns, rows }: Table, onBreach: OnBreach): void {
  if (!columns[0].key || columns.some((column, position) => column.key && position > 0 && !columns[position - 1].key)) {
    onBreach(`the key columns of ${name} do not come first`);
  }
  // WiX's own tables have changed between its versions; Windows Installer reads only its own.
  const standard = /^(Wix|SoftwareIdentificationTag)/.test(name) ? [] : standardTable(name)?.columns ?? [];
  columns.forEach((column, position) => {
    const expected = standard.findIndex((other) => other.name === column.name);
    if (
      expected >= 0 &&
      (expected !== position || standard[expected].type !== column.type || standard[expected].key !== column.key)
    ) {
      onBreach(`${name}.${column.name} differs from the standard column in position, type or key`);
    }
    if (!column.nullable && column.type !== "stream" && rows.some((row) => row[position] === null)) {
      onBreach(`${name}.${column.name} holds a null, which it does not allow`);
    }
  });
}

function nameOf(file: RecordOf<"File">): string {
  return `'${longName(file.FileName)}' ('${file.File}')`;
}

function checkCabinets(host: Host, database: Database, packagePath: string, onBreach: OnBreach): void {
  const files = new Map(records(database, "File").map((row) => [row.File, row]));
  const hashes = statedHashes(database);
  const patched = patchedFiles(database);
  const unseen = new Set(files.values().filter((file) => patched.has(file.File) || isCompressed(file, database)));
  if (unseen.size === 0) return;
  // A file that a patch has taken out stays in its cabinet.
  const isPatched = database.tables.has("PatchPackage");
  let complete = true;
  for (const name of cabinetNames(database)) {
    try {
      const cabinet = findCabinet(host, database, packagePath, name);
      if (cabinet === undefined) {
        complete = false;
        if (name.startsWith("#")) onBreach(`the embedded cabinet '${name.slice(1)}' is missing`);
        else onBreach(`the cabinet '${name}' is not beside the package, so its files were not checked`, true);
        continue;
      }
      let sequence = 0;
      for (const member of cabinet.members) {
        if (patched.passesOver(name, member.name) || (isPatched && !files.has(member.name))) continue;
        const file = files.get(member.name);
        if (file === undefined) onBreach(`'${member.name}' in the cabinet '${name}' is no key of the File table`, true);
        else {
          if (file.Sequence < sequence) {
            onBreach(`the files in the cabinet '${name}' are not in the order of File.Sequence`);
          }
          if (file.FileSize !== member.size) {
            onBreach(`File.FileSize is not the size of ${nameOf(file)}`);
          }
          sequence = file.Sequence;
          unseen.delete(file);
        }
      }
      cabinet.extract((member) => {
        const [file, stated] = [files.get(member.name), hashes.get(member.name)];
        if (file === undefined || stated === undefined || patched.passesOver(name, member.name)) return undefined;
        return hashSink((hash) => {
          if (hash !== stated) {
            onBreach(`the hash in MsiFileHash is not that of ${nameOf(file)}`);
          }
        });
      });
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      complete = false;
      onBreach(thrown.reason.text.replace(/^The/, "the").replace(/\.$/, ""));
    }
  }
  for (const file of complete ? unseen : []) {
    onBreach(`the file ${nameOf(file)} is in none of the cabinets`);
  }
}

/** Checks the summary, the tables' shapes, and every cabinet that is at hand against the File table. */
export function checkStructure(host: Host, database: Database, packagePath: string, onBreach: OnBreach): void {
  for (const id of REQUIRED_SUMMARY) if (!database.summary.has(id)) onBreach(`summary property ${id} is missing`);
  const codepage = Number(database.summary.get(SUMMARY.codepage) ?? 0);
  if (codepage > 0x7fff) onBreach(`the summary's code page is ${codepage}, which is no ANSI code page`);
  for (const table of database.tables.values()) checkTable(table, onBreach);
  checkCabinets(host, database, packagePath, onBreach);
}
