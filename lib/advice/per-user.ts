// What a package that installs without elevation cannot do.

import { columnCells } from "../condition/sites.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import type { SourcePart } from "../diagnostics/span.ts";
import type { Database } from "../formats/msi/database.ts";
import { BUILT_IN } from "../link/built-in.ts";
import { FIXED_ROOTS, rootName } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import { ODBC_REGISTRATIONS } from "../schema/system-attributes.ts";
import { explicitlySet } from "./folders.ts";
import { needsAdministrator } from "./messages.ts";
import type { UserScope } from "./scope.ts";
import type { Subject } from "./subject.ts";

const WINDOWS_FOLDERS = ["WindowsFolder", "SystemFolder", "System16Folder", "System64Folder", "FontsFolder"];
/** These move into the user's profile if the package can install either way. */
const PROGRAM_FOLDERS = ["ProgramFilesFolder", "ProgramFiles64Folder", "CommonFilesFolder", "CommonFiles64Folder"];

const ASKS_FOR_RIGHTS = /\b(Privileged|AdminUser|MsiRunningElevated)\b/;
const ASKS_FOR_SCOPE = /\b(ALLUSERS|MSIINSTALLPERUSER)\b/;

/** Something that only an administrator may do. Deeds of one `kind` share a message. */
interface Deed {
  readonly kind: string;
  readonly text: string;
  readonly cure: string;
  readonly component: string;
  readonly place?: Place;
  readonly about?: SourcePart;
}

/** Finds the protected folder that a directory is in, if it is in one. */
function protectedFolders(database: Database, scope: UserScope): (directory: string) => string | undefined {
  const roots = scope === "always" ? [...WINDOWS_FOLDERS, ...PROGRAM_FOLDERS] : WINDOWS_FOLDERS;
  const directories = new Map(records(database, "Directory").map((row) => [row.Directory, row]));
  const isSet = explicitlySet(database);
  const found = new Map<string, string | undefined>();
  return (directory) => {
    const path = new Set<string>();
    let root: string | undefined;
    for (let id: string | null | undefined = directory; id && !path.has(id);) {
      path.add(id);
      // A merged module has its own copy of each standard folder, with a suffix.
      const [bare] = id.split(".");
      root = roots.includes(bare) ? bare : found.get(id);
      const row = directories.get(id);
      // The linker has already spoken of WiX 5's default folder.
      const isDefault = id === "INSTALLFOLDER" && row?.place?.file === BUILT_IN;
      if (root !== undefined || found.has(id) || isSet.has(id) || isDefault) break;
      id = row?.Directory_Parent;
    }
    for (const id of path) found.set(id, root);
    return root;
  };
}

/** The components whose files go to the global assembly cache, whatever their directory. */
function sharedAssemblies(database: Database): Deed[] {
  return records(database, "MsiAssembly").filter((row) => row.File_Application === null).map((row) => ({
    kind: "assembly",
    text: "installs an assembly for the whole machine",
    cure: "Keep the assembly private with AssemblyApplication",
    component: row.Component_,
    place: row.place,
  }));
}

function* folderDeeds(database: Database, scope: UserScope): Generator<Deed> {
  const rootOf = protectedFolders(database, scope);
  const homes = new Map(records(database, "Component").map((row) => [row.Component, row.Directory_]));
  const writers = [
    ...records(database, "File").map((row) => ({ row, directory: homes.get(row.Component_) })),
    ...records(database, "CreateFolder").map((row) => ({ row, directory: row.Directory_ })),
    ...records(database, "Shortcut").map((row) => ({ row, directory: row.Directory_ })),
    ...records(database, "DuplicateFile").map((row) => ({ row, directory: row.DestFolder })),
    ...records(database, "MoveFile").map((row) => ({ row, directory: row.DestFolder })),
    ...records(database, "IniFile").map((row) => ({ row, directory: row.DirProperty ?? "WindowsFolder" })),
  ];
  for (const { row: { Component_: component, place }, directory } of writers) {
    const root = directory ? rootOf(directory) : undefined;
    if (root === undefined) continue;
    const text = directory === root ? `writes to ${root}` : `writes to ${directory} under ${root}`;
    yield { kind: root, text, cure: "Install under LocalAppDataFolder", component, place };
  }
}

function* registryDeeds(database: Database): Generator<Deed> {
  const rows = [...records(database, "Registry"), ...records(database, "RemoveRegistry")];
  for (const { Root, Key, Component_: component, place } of rows) {
    if (Root !== FIXED_ROOTS.HKLM && Root !== FIXED_ROOTS.HKU) continue;
    const text = `changes ${rootName(Root)}\\${Key}`;
    yield { kind: rootName(Root), text, cure: "Use HKCU or HKMU", component, place, about: { attribute: "Root" } };
  }
}

function* systemDeeds(database: Database): Generator<Deed> {
  const deed = (kind: string, text: string, cure: string, row: { Component_: string; place?: Place }): Deed => (
    { kind, text, cure, component: row.Component_, place: row.place }
  );
  const withoutService = "Start the program from the user's Startup folder";
  const installed = records(database, "ServiceInstall");
  for (const row of installed) yield deed("service", `installs the service ${row.Name}`, withoutService, row);
  const ownServices = new Set(installed.map(({ Name }) => Name));
  for (const row of records(database, "ServiceControl").filter(({ Name }) => !ownServices.has(Name))) {
    yield deed("control", `controls the service ${row.Name}`, "Leave the service alone", row);
  }
  for (const row of records(database, "Environment")) {
    const [, signs, name] = /^([=+\-!*]*)(.*)/s.exec(row.Name)!;
    if (!signs.includes("*")) continue;
    const text = `changes the machine's environment variable ${name}`;
    yield { ...deed("environment", text, 'Write System="no"', row), about: { attribute: "System" } };
  }
  for (const row of [...records(database, "ODBCDriver"), ...records(database, "ODBCTranslator")]) {
    yield deed("driver", `registers ${row.Description} with ODBC`, "Install it separately", row);
  }
  for (const row of records(database, "ODBCDataSource")) {
    if (row.Registration !== ODBC_REGISTRATIONS.machine) continue;
    yield deed("source", `adds the machine's data source ${row.Description}`, 'Write Registration="user"', row);
  }
  for (const table of database.tables.values()) {
    if (!/^Wix\d*FirewallException$/.test(table.name)) continue;
    for (const [index, component] of columnCells(table, "Component_").entries()) {
      const row = { Component_: String(component), place: table.places?.[index] };
      yield deed("firewall", "adds a firewall rule", "Leave the rule out", row);
    }
  }
}

/** The components that a condition, their own or a feature's, keeps from an installation without the rights. */
function guardedComponents(database: Database): Set<string> {
  const guards = (condition: string | null): boolean =>
    ASKS_FOR_RIGHTS.test(condition ?? "") || ASKS_FOR_SCOPE.test(condition ?? "");
  const features = new Set(records(database, "Condition").flatMap((row) => guards(row.Condition) ? row.Feature_ : []));
  const children = Map.groupBy(records(database, "Feature"), (row) => row.Feature_Parent);
  // A set's iterator also visits what is added on the way.
  for (const feature of features) children.get(feature)?.forEach((child) => features.add(child.Feature));
  return new Set([
    ...records(database, "Component").flatMap((row) => guards(row.Condition) ? row.Component : []),
    ...records(database, "FeatureComponents").flatMap((row) => features.has(row.Feature_) ? row.Component_ : []),
  ]);
}

/** Warns once of each kind of thing that a per-user package does and may not. */
export function adviseOfPerUser({ database }: Subject, scope: UserScope, diagnostics: Diagnostics): void {
  if (records(database, "LaunchCondition").some(({ Condition }) => ASKS_FOR_RIGHTS.test(Condition))) return;
  const assemblies = sharedAssemblies(database);
  const inCache = new Set(assemblies.map(({ component }) => component));
  const guarded = guardedComponents(database);
  const deeds = [
    ...folderDeeds(database, scope).filter(({ component }) => !inCache.has(component)),
    ...registryDeeds(database),
    ...systemDeeds(database),
    ...assemblies,
  ].filter(({ component }) => !guarded.has(component));
  for (const ofKind of Map.groupBy(deeds, ({ kind }) => kind).values()) {
    const [{ text, cure, about, place }] = ofKind;
    diagnostics.report(needsAdministrator(text, ofKind.length - 1, cure, about), place);
  }
}
