import type { Place } from "../../../diagnostics/place.ts";
import { SOURCE_BITS } from "../../../schema/attributes.ts";
import { addTo } from "../../../system/collections.ts";
import { foreignRow } from "../../foreign-row.ts";
import { generateShortName, isShortName } from "../../names.ts";
import { customKind } from "../../reference-kind.ts";
import type { Fields, Membership, Platform, Reference, Row, Section } from "../../section.ts";
import type { WixVersion } from "../../wix-version.ts";
import { checkRow } from "../check-rows.ts";
import { membershipOf } from "../wix-groups.ts";
import { customRows, customTables } from "./custom-tables.ts";
import { CONVERTERS } from "./kinds.ts";
import { named, rowFor, type WixSymbol, words } from "./symbol.ts";

/** The symbols that add to other rows, or make something only together. */
const GATHERED = new Set(words(`
  WixComplexReference WixCustomTable WixCustomTableCell WixCustomTableColumn WixInstanceComponent WixPackage
  WixSimpleReference`));

/** The tables that references name, where they are not called as the symbol's type is. */
const REFERENCED_TABLES: ReadonlyMap<string, string> = new Map([
  ["WixDependency", "Wix4Dependency"],
  ["WixDependencyProvider", "Wix4DependencyProvider"],
]);

/** WiX's own library has these fragments, which reference the root folder and nothing else of note. */
const STANDARD_FRAGMENTS = ["WixStandardPackageReferences", "WixStandardModuleReferences"];

const PLATFORMS: ReadonlyMap<string, Platform> = new Map([["x64", "x64"], ["Arm64", "arm64"]]);
const SCOPES = ["perMachine", "perUser", "perUserOrMachine", "perMachineOrUser"];
const MAJOR_UPGRADE = 1;
const SUMMARY = { template: 7, packageCode: 9, sourceFlags: 15 };
const PACKAGE_VALUES = words("- - - - - - Attributes Codepage Scope Strategy");
const FILE_VALUES = words("Component Name Short - - - - Folder");
const MODULE_VALUES = words("- - - Codepage");

type Gathered = (type: string) => readonly WixSymbol[];

function referenceOf({ values: [type, id], place }: WixSymbol): Reference {
  const kind = customKind(REFERENCED_TABLES.get(String(type)) ?? String(type));
  return { kind, id: type === "WixAction" ? String(id).replace(/^Advertise/, "Advt") : String(id), place };
}

function summaryValue(rows: readonly Row[], id: number): Fields[string] {
  return rows.find(({ table, fields }) => table === "_SummaryInformation" && fields.PropertyId === id)?.fields.Value;
}

function isStandardFragment({ values: [type, id] }: WixSymbol): boolean {
  return type === "WixFragment" && STANDARD_FRAGMENTS.includes(String(id));
}

/**
 * WiX 4 and 5 keep no scope, but a package that needs no elevation is a per-user one. WiX 5 has its strategy where
 * WiX 4 has something else, and is told from it by the reference to a standard fragment.
 */
function packageRows(symbol: WixSymbol, rows: readonly Row[], references: readonly WixSymbol[]): Row[] {
  const { Attributes, Scope: scope, Strategy } = named(symbol, PACKAGE_VALUES);
  const strategy = Strategy ?? (references.some(isStandardFragment) ? Attributes : undefined);
  const isPerUser = Number(summaryValue(rows, SUMMARY.sourceFlags)) & SOURCE_BITS.noElevation;
  const code = { PropertyId: SUMMARY.packageCode, Value: "*" };
  return [
    rowFor(symbol, "WixPackage", {
      Scope: SCOPES[Number(scope ?? !!isPerUser)],
      UpgradeStrategy: strategy === MAJOR_UPGRADE ? "majorUpgrade" : "none",
    }),
    ...summaryValue(rows, SUMMARY.packageCode) ? [] : [rowFor(symbol, "_SummaryInformation", code)],
  ];
}

/** The rows, with what symbols of other types say about files and components. */
function withSideFacts(rows: readonly Row[], gathered: Gathered): Row[] {
  const assemblies = new Map(
    gathered("Assembly").map(({ id, values: [, , , , type, ProcessorArchitecture] }) => [
      id as Fields[string],
      { AssemblyType: [undefined, ".net", "win32"][Number(type)], ProcessorArchitecture },
    ]),
  );
  const instanced = new Set(gathered("WixInstanceComponent").map(({ values }) => values[0]));
  return rows.map((row) => {
    const { table, fields } = row;
    const more = table === "File" && assemblies.get(fields.File) ||
      table === "Component" && instanced.has(fields.Component) && { MultiInstance: true };
    return more ? { ...row, fields: { ...fields, ...more } } : row;
  });
}

/**
 * A file's short name hashes the folder that its symbol names. The binder takes the component's, which in WiX 5 is
 * another one for a File that stands alone.
 */
function withOwnShortNames(symbols: readonly WixSymbol[]): WixSymbol[] {
  const folders = new Map(symbols.filter(({ type }) => type === "Component").map(({ id, values }) => [id, values[1]]));
  return symbols.map((symbol) => {
    if (symbol.type !== "File") return symbol;
    const { Component, Name, Short, Folder } = named(symbol, FILE_VALUES);
    const name = String(Name);
    if (Short || Folder === folders.get(String(Component)) || isShortName(name) || name.includes("!(")) return symbol;
    const short = generateShortName("v4", name, "file", ["File", Folder?.toString()]);
    return { ...symbol, values: symbol.values.toSpliced(FILE_VALUES.indexOf("Short"), 1, short) };
  });
}

function outermost(place: Place): Place {
  return place.via === undefined ? place : outermost(place.via.place);
}

/** The section that holds these symbols. Its `place` is the library that they were read from. */
export function sectionOf(
  { type, id, place: libraryPlace }: Pick<Section, "type" | "id" | "place">,
  symbols: readonly WixSymbol[],
  wix: WixVersion | undefined,
): Section {
  const byType = new Map<string, WixSymbol[]>();
  const gathered: Gathered = (type) => byType.get(type) ?? [];
  const foreign = ({ type, values, place, id, access }: WixSymbol): Row => foreignRow(type, values, place, id, access);
  const converted: Row[] = [];
  for (const symbol of withOwnShortNames(symbols)) {
    addTo(byType, symbol.type, symbol);
    if (!GATHERED.has(symbol.type)) converted.push(...CONVERTERS.get(symbol.type)?.(symbol, wix) ?? [foreign(symbol)]);
  }
  const memberships: Membership[] = [];
  for (const symbol of gathered("WixComplexReference")) {
    const fields = named(symbol, ["Parent", "ParentKind", "-", "Child", "ChildKind", "Primary"]);
    const membership = membershipOf({ fields, place: symbol.place });
    if (membership === undefined) converted.push(foreign(symbol));
    else memberships.push(membership);
  }
  const references = gathered("WixSimpleReference");
  const rows = [
    ...withSideFacts(converted, gathered),
    ...gathered("WixPackage").flatMap((symbol) => packageRows(symbol, converted, references)),
    ...gathered("WixCustomTable").map((symbol) => rowFor(symbol, "WixCustomTable", { Table: symbol.id })),
    ...customRows(gathered("WixCustomTableCell")),
  ];
  for (const row of rows) checkRow(row, libraryPlace);
  const [product, module] = [gathered("WixPackage").at(0), gathered("WixModule").at(0)];
  const place = (product ?? module ?? symbols.at(0))?.place ?? libraryPlace;
  const root: Reference[] = type === "fragment" ? [] : [{ kind: "Directory", id: "TARGETDIR", place }];
  return {
    type,
    id,
    dialect: "v4",
    // A fragment's rows already say what is 64-bit. An entry's platform chooses the standard folders.
    platform: PLATFORMS.get(String(summaryValue(rows, SUMMARY.template)).split(";")[0]) ?? "x86",
    codepage: (product ? named(product, PACKAGE_VALUES) : module && named(module, MODULE_VALUES))?.Codepage?.toString(),
    source: outermost(place).file,
    library: libraryPlace.file,
    place,
    rows,
    references: [...references.filter((each) => !isStandardFragment(each)).map(referenceOf), ...root],
    memberships,
    tables: customTables(gathered("WixCustomTable"), gathered("WixCustomTableColumn")),
  };
}
