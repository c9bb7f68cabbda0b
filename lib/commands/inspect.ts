import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { ALTERATION_FLAGS, alterationsFrom } from "../flags/alterations.ts";
import { type Command, type FlagValues, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { expectOperands, JSON_FLAG } from "../flags/operands.ts";
import { pieces } from "../formats/byte-source.ts";
import type { Database } from "../formats/msi/database.ts";
import { packageFiles } from "../inspect/directories.ts";
import { noSuchPart } from "../inspect/messages.ts";
import { openPackage } from "../inspect/open.ts";
import { overviewWithSigner } from "../inspect/overview.ts";
import { plainRows } from "../inspect/plain.ts";
import { allStreams, findTable } from "../inspect/pseudo-tables.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, reachesTerminal, write } from "../terminal/terminal.ts";
import { printJson, printLine, printRows } from "../views/layout.ts";
import { printHex, printOverview, printTable } from "../views/package.ts";

export const COMMAND = {
  name: "wick inspect",
  usage: "[flags] PACKAGE [TABLE]...",
  summary: "Shows what an .msi, .msm or .msp is and holds: a summary, or any table or stream.",
  flags: {
    all: { names: ["--all"], help: "In the summary, list every feature, folder and custom action" },
    table: {
      names: ["--table"],
      value: "TABLE",
      repeat: true,
      help: "Show a table; the same as naming it after the package",
    },
    tables: { names: ["--tables"], help: "List the tables and their numbers of rows" },
    files: { names: ["--files"], help: "List the files with their installed paths" },
    streams: { names: ["--streams"], help: "List the streams and their sizes" },
    stream: {
      names: ["--stream"],
      value: "NAME",
      help: "Write a stream's bytes; on a terminal, show the first of them",
    },
    ...ALTERATION_FLAGS,
    ...JSON_FLAG,
  },
  examples: [
    "wick inspect app.msi",
    "wick inspect app.msi Property CustomAction",
    "wick inspect app.msi Property --transform :1031",
    "wick inspect app.msi --stream Icon.app.ico > app.ico",
  ],
} as const satisfies Command;

const SHOWN_BYTES = 512;

const LISTS = {
  tables: (database: Database) =>
    [...database.tables.values()].map(({ name, rows }) => ({ name, rows: rows.length })).sort((a, b) =>
      a.name < b.name ? -1 : 1
    ),
  files: (database: Database) =>
    packageFiles(database).map(({ row, path }) => ({ path, size: row.FileSize, version: row.Version, key: row.File })),
  streams: (database: Database) => Array.from(allStreams(database), ([name, { size }]) => ({ name, size })),
};

function showStream(database: Database, name: string, json: boolean): void {
  const streams = allStreams(database);
  const stream = streams.get(name) ?? streams.get(`\x05${name}`);
  if (stream === undefined) throw new Failure(noSuchPart("stream", name, didYouMean(name, streams.keys())));
  if (json) {
    throw new UsageFailure(unexpectedArgument("--json", "A stream is written as it is. Redirect it to a file."));
  }
  if (!reachesTerminal()) return pieces(stream).forEach((piece) => write(piece));
  printHex(stream.read(0, SHOWN_BYTES));
  if (stream.size > SHOWN_BYTES) print(`... ${stream.size} bytes in all; redirect the output to get them`);
}

function showTables(database: Database, names: readonly string[], json: boolean): void {
  const tables = names.map((name) => findTable(database, name));
  if (json) return printJson(Object.fromEntries(tables.map((table) => [table.name, plainRows(table)])));
  tables.forEach((table, index) => {
    if (index > 0) print();
    if (tables.length > 1) printLine(["cyan", table.name]);
    printTable(table);
  });
}

async function showPatch(patch: Database, path: string, flags: FlagValues<typeof COMMAND.flags>): Promise<void> {
  const overview = await (await import("../inspect/patch.ts")).patchOverview(patch, path);
  if (flags.json) printJson(flags.files ? overview.files : overview);
  else if (flags.files) printRows(overview.files.map(({ path, size }) => [path, String(size)]));
  else (await import("../views/patch.ts")).printPatchOverview(overview, flags.all);
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    expectOperands(COMMAND, operands, ["The package"], "more");
    const tables = [...operands.slice(1), ...flags.table];
    const [list, ...otherLists] = (["tables", "files", "streams"] as const).filter((name) => flags[name]);
    const [, second] = [list, ...otherLists, flags.stream && "stream"].filter(Boolean).map((name) => `--${name}`)
      .concat(tables.slice(0, 1));
    if (second !== undefined) {
      throw new UsageFailure(unexpectedArgument(second, "Ask for tables, one list or one stream at a time."));
    }

    const database = await openPackage(host, operands[0], alterationsFrom(flags));
    if (flags.stream !== undefined) showStream(database, flags.stream, flags.json);
    else if (tables.length > 0) showTables(database, tables, flags.json);
    else if (database.isPatch && (list ?? "files") === "files") await showPatch(database, operands[0], flags);
    else if (flags.json) printJson(list ? LISTS[list](database) : await overviewWithSigner(database));
    else if (list) {
      printRows(LISTS[list](database).map((item) => Object.values(item).map((value) => String(value ?? ""))));
    } else printOverview(await overviewWithSigner(database), flags.all);
    return 0;
  });
}
