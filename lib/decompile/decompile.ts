import { PLATFORM_NAMES } from "../compile/product/summary.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { wholeFile } from "../diagnostics/place.ts";
import { BUILT_IN_NAMES, loadExtensions } from "../extensibility/load.ts";
import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import type { Dialect, Platform } from "../object/section.ts";
import { records } from "../schema/records.ts";
import { standardTable } from "../schema/standard-tables.ts";
import { UI_TABLES } from "../schema/tables/ui.ts";
import type { Host } from "../system/host.ts";
import { nameOf } from "../system/windows-path.ts";
import { type Attempt, bestOf, plainAttempt } from "./attempt.ts";
import type { Subject } from "./context.ts";
import { demodularize, moduleSuffix, payloadKeys } from "./demodularize.ts";
import type { Difference } from "./differences.ts";
import { extensionAttempt, type NamedExtension } from "./extension-attempt.ts";
import {
  extensionsSpeltOut,
  moreNotReproduced,
  needsExtensions,
  notDecompilable,
  notReproduced,
  sourceDoesNotBuild,
} from "./messages.ts";
import { extractFiles, type Extraction, extractStreams, PayloadPaths } from "./payloads.ts";

export type { Difference };

/** How to decompile. */
export interface DecompileOptions {
  /** The package's path: messages name it, and cabinets and loose files are looked for beside it. */
  readonly path: string;
  /** By default, the one whose build comes closest to the package. */
  readonly dialect?: Dialect;
  /** Where files and streams go, once the caller commits. Without it, nothing is written. */
  readonly extractTo?: Extraction;
  /** What the source calls that folder. By default `SourceDir`, which stands for any bind path. */
  readonly sourceRoot?: string;
  /** Leave out dialogs and their texts. */
  readonly noUi?: boolean;
  readonly noCustomTables?: boolean;
  /** Place actions by number, not before or after others. */
  readonly numbered?: boolean;
  /** As `-ext` names them, the extensions whose elements take the place of their tables and actions. */
  readonly extensions?: readonly string[];
  /** Whether every built-in extension is among those. */
  readonly findsExtensions?: boolean;
  /** What messages call the source. */
  readonly sourceName?: string;
}

/** A decompiled package. */
export interface Decompiled {
  /** The text of a .wxs file. */
  readonly source: string;
  readonly dialect: Dialect;
  /** A v4+ source must be built with this as `-arch`. */
  readonly platform: Platform;
  /** What else that build needs on its command line: `-ext`, and perhaps `--wix`. */
  readonly flags: readonly string[];
  /** Whether a trial build of the source succeeded. */
  readonly builds: boolean;
  /** How that build differs from the package. */
  readonly differences: readonly Difference[];
}

const MOST_SHOWN = 5;

/** The package without the tables that were not asked for, and without the actions that show dialogs left out. */
function selected(database: Database, { noUi, noCustomTables }: DecompileOptions): Database {
  const dialogs = new Set<unknown>(noUi ? records(database, "Dialog").map((row) => row.Dialog) : []);
  const tables = new Map(database.tables);
  for (const [name, table] of tables) {
    if (noUi && Object.hasOwn(UI_TABLES, name) || noCustomTables && !standardTable(name)) tables.delete(name);
    else if (name.endsWith("UISequence")) {
      tables.set(name, {
        ...table,
        rows: table.rows.filter(([id]) => !dialogs.has(id)),
      });
    }
  }
  return { ...database, tables };
}

function subjectOf(database: Database, { path, sourceRoot = "SourceDir", numbered }: DecompileOptions): Subject {
  const template = String(database.summary.get(SUMMARY.template)).split(/[;,]/)[0].toLowerCase();
  const named = Object.entries(PLATFORM_NAMES).find(([, name]) => name.toLowerCase() === template)?.[0];
  const platform = (named ?? (template === "amd64" ? "x64" : "x86")) as Platform;
  const root = sourceRoot.replace(/[\\/]+$/, "");
  // A package keeps the ModuleSignature rows of the modules that were merged into it.
  const isProduct = database.tables.has("Media") || records(database, "ModuleSignature").length === 0;
  if (isProduct) {
    if (!records(database, "Property").some((row) => row.Property === "ProductCode")) {
      throw new Failure(notDecompilable(path));
    }
    return { database, platform, isModule: false, shared: new Set(), paths: new PayloadPaths(root), numbered };
  }
  const suffix = moduleSuffix(database);
  const moduleGuid = suffix.slice(1).replaceAll("_", "-");
  const paths = new PayloadPaths(root, payloadKeys(database, suffix));
  return { ...demodularize(database, suffix), platform, isModule: true, moduleGuid, paths, numbered };
}

/** The dialects to try, likeliest first. */
function candidates(database: Database, { platform }: Subject): Dialect[] {
  if (platform === "ia64" || platform === "arm") return ["v3"];
  return /^Windows Installer XML/.test(String(database.summary.get(SUMMARY.application))) ? ["v3", "v4"] : ["v4", "v3"];
}

/** The UI extension has no tables, and its dialogs are what users decompile a package for: they stay spelt out. */
async function namedExtensions(
  host: Host,
  { extensions = [], findsExtensions }: DecompileOptions,
  diagnostics: Diagnostics,
): Promise<NamedExtension[]> {
  // Each name of WiX 3 is followed by the later one, if there is one.
  const builtIn = BUILT_IN_NAMES.flatMap((v3, at) => {
    const next = BUILT_IN_NAMES.at(at + 1);
    return v3.endsWith(".wixext") ? [] : [{ v3, v4: next?.endsWith(".wixext") ? next : v3 }];
  });
  const named = new Map<string, NamedExtension>();
  for (const names of [...findsExtensions ? builtIn : [], ...extensions.map((name) => ({ v3: name, v4: name }))]) {
    if (/^Wix(Toolset\.)?UI/i.test(nameOf(names.v3))) continue;
    for (const extension of await loadExtensions(host, [names.v3], diagnostics)) {
      named.set(extension.name, { extension, names });
    }
  }
  return [...named.values()];
}

function report({ errors, differences }: Attempt, path: string, diagnostics: Diagnostics): void {
  for (const { code, text, place } of errors) diagnostics.report(sourceDoesNotBuild(code, text), place);
  for (const [table, found] of Map.groupBy(differences, ({ table }) => table)) {
    for (const { text } of found.slice(0, MOST_SHOWN)) diagnostics.report(notReproduced(text), wholeFile(path));
    if (found.length > MOST_SHOWN) {
      diagnostics.report(moreNotReproduced(found.length - MOST_SHOWN, table), wholeFile(path));
    }
  }
}

/**
 * Turns a package or merge module back into source. The source is then built in memory, and whatever that build
 * would lose or change is reported as a warning. A database that is neither is a {@linkcode Failure}.
 */
export async function decompile(
  host: Host,
  whole: Database,
  options: DecompileOptions,
  diagnostics: Diagnostics,
): Promise<Decompiled> {
  const { path, extractTo, sourceName = "decompiled.wxs" } = options;
  const database = selected(whole, options);
  const subject = subjectOf(database, options);
  const { paths, platform } = subject;
  if (extractTo !== undefined) {
    const suffix = subject.isModule ? moduleSuffix(database) : "";
    const pathOf = (key: string): string => paths.ofFile(key.replace(suffix, ""));
    for (const missing of extractFiles(extractTo, database, path, pathOf, paths.facts)) {
      diagnostics.report(missing, wholeFile(path));
    }
  }

  const task = { host, database, subject, sourceName };
  const dialects = options.dialect === undefined ? candidates(database, subject) : [options.dialect];
  const extensions = await namedExtensions(host, options, diagnostics);
  const extended = extensions.length > 0 ? await extensionAttempt(task, dialects, extensions) : undefined;
  const plain = extended?.errors.length === 0 ? undefined : await plainAttempt(task, dialects);
  const best = plain === undefined ? extended! : bestOf([...extended ? [extended] : [], plain]);
  if (extended !== undefined && best !== extended) {
    diagnostics.report(extensionsSpeltOut(extended.errors[0].text), wholeFile(path));
  }
  if (best.flags.length > 0) diagnostics.report(needsExtensions(best.flags.join(" ")), wholeFile(path));
  if (extractTo !== undefined) extractStreams(extractTo, best.context.streams);
  report(best, path, diagnostics);
  const { source, context: { dialect }, flags, errors } = best;
  return { source, dialect, platform, flags, builds: errors.length === 0, differences: best.differences };
}
