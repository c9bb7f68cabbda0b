import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure, type Message } from "../../diagnostics/message.ts";
import { memorySource, readAll } from "../../formats/byte-source.ts";
import type { Database, Table } from "../../formats/msi/database.ts";
import { loadDatabase } from "../../formats/msi/read.ts";
import { SUMMARY } from "../../formats/msi/summary.ts";
import type { Row, RowOf, Value } from "../../object/section.ts";
import { TableSet } from "../../object/table-set.ts";
import type { TableDefinition } from "../../schema/definition.ts";
import { records } from "../../schema/records.ts";
import { summaryValue } from "../identity.ts";
import type { Payloads } from "../payloads.ts";
import { tableFault } from "./check-tables.ts";
import { inLanguage } from "./language.ts";
import * as messages from "./messages.ts";

/** A merge module, with its rows in the binder's form and at the place of its `Merge` element. */
export interface Module {
  readonly merge: RowOf<"WixMerge">;
  readonly database: Database;
  readonly tables: TableSet;
  readonly definitions: ReadonlyMap<string, TableDefinition>;
}

function platformProblem(path: string, own: string, packagePlatform: string): Message | undefined {
  const platform = own.toLowerCase().replace("amd64", "x64");
  // A 32-bit module suits every package, and Windows on Arm also runs x64.
  if (["", "intel", packagePlatform.toLowerCase()].includes(platform)) return undefined;
  if (packagePlatform === "Arm64" && platform === "x64") return undefined;
  const name = (platform: string): string => platform === "Intel" ? "x86" : platform;
  // mergemod.dll is older than Windows on Arm, and lets its modules into any package.
  const problem = ["x64", "intel64"].includes(platform) ? messages.platformMismatch : messages.unlikelyPlatform;
  return problem(path, name(own), name(packagePlatform));
}

function definitionsOf(database: Database): Map<string, TableDefinition> {
  const rules = new Map(records(database, "_Validation").map((rule) => [`${rule.Table}.${rule.Column}`, rule]));
  return new Map([...database.tables.values()].map(({ name, columns }) => [name, {
    name,
    columns: columns.map((column) => {
      const rule = rules.get(`${name}.${column.name}`);
      return {
        ...column,
        category: rule?.Category ?? undefined,
        keyTable: rule?.KeyTable ?? undefined,
        keyColumn: rule?.KeyColumn ?? undefined,
        min: rule?.MinValue ?? undefined,
        max: rule?.MaxValue ?? undefined,
        set: rule?.Set ?? undefined,
        description: rule?.Description ?? undefined,
      };
    }),
  }]));
}

function rowsOf({ name: table, columns, rows }: Table, { place }: RowOf<"WixMerge">, payloads: Payloads): Row[] {
  return rows.map((cells) => {
    const fields: Record<string, Value> = {};
    cells.forEach((cell, index) => {
      if (cell === null) return;
      fields[columns[index].name] = typeof cell === "object" ? payloads.addStream(memorySource(readAll(cell))) : cell;
    });
    return { table, fields, place };
  });
}

/** Reads the module that a `Merge` element names, and checks that it suits the package. */
export async function openModule(
  merge: RowOf<"WixMerge">,
  packageTables: TableSet,
  payloads: Payloads,
  diagnostics: Diagnostics,
): Promise<Module> {
  const { WixMerge: id, SourceFile: path } = merge.fields;
  let database: Database;
  try {
    database = await loadDatabase(payloads.host, path);
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    throw new Failure(messages.cannotOpenModule(path, thrown.message.replace(/\.$/, "")));
  }
  const signature = records(database, "ModuleSignature").at(0);
  if (signature === undefined) throw new Failure(messages.cannotOpenModule(path, "it has no ModuleSignature row"));
  const platformOf = (template: unknown): string => String(template ?? "").split(";")[0];
  const problem = platformProblem(
    path,
    platformOf(database.summary.get(SUMMARY.template)),
    platformOf(summaryValue(packageTables, SUMMARY.template)),
  );
  if (problem?.level === "error") throw new Failure(problem);
  if (problem !== undefined) diagnostics.report(problem, merge.place);
  database = await inLanguage(database, signature.Language, merge, diagnostics);
  const needed = Number(database.summary.get(SUMMARY.installerVersion));
  const asked = Number(summaryValue(packageTables, SUMMARY.installerVersion));
  if (needed > asked) diagnostics.report(messages.moduleNeedsNewerInstaller(id, needed, asked), merge.place);
  const rows = new Map([...database.tables].map(([name, table]) => [name, rowsOf(table, merge, payloads)]));
  const module = { merge, database, tables: new TableSet(rows), definitions: definitionsOf(database) };
  const fault = tableFault(module.tables, module.definitions);
  if (fault !== undefined) throw new Failure(messages.cannotOpenModule(path, fault));
  return module;
}
