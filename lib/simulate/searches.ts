// AppSearch and CCPSearch, against the machine.

import { formatText } from "../condition/formatted.ts";
import type { MachineFile, RegistryValue } from "../machine/items.ts";
import { describeData, rawText } from "../machine/registry-data.ts";
import { normalKey } from "../machine/registry-keys.ts";
import { LOCATOR_BITS, LOCATOR_TYPES, rootName } from "../schema/attributes.ts";
import { longName } from "../schema/names.ts";
import type { RecordOf } from "../schema/records.ts";
import { asFolder } from "./folders.ts";
import { keyInView } from "./resources/registry.ts";
import { isPresent, type Session } from "./session.ts";
import { whyNoMatch } from "./signature.ts";
import type { SearchOutcome } from "./simulation.ts";
import { isSystemFolder } from "./windows.ts";

const TYPE_MASK = 0xf;
const MOST_PARENTS = 100;

const parentOf = (path: string): string => path.slice(0, path.lastIndexOf("\\") + 1);

function iniValue(text: string, section: string, key: string): string | undefined {
  let current = "";
  for (const line of text.split(/\r\n?|\n/).map((each) => each.trim())) {
    const equals = line.indexOf("=");
    if (line.startsWith("[")) current = line.slice(1).split("]")[0].toLowerCase();
    else if (
      current === section.toLowerCase() && equals > 0 &&
      line.slice(0, equals).trim().toLowerCase() === key.toLowerCase()
    ) {
      return line.slice(equals + 1).trim();
    }
  }
  return undefined;
}

/** The locator tables of one package, by signature. */
class Locators {
  readonly signatures: ReadonlyMap<string, RecordOf<"Signature">>;
  readonly components: ReadonlyMap<string, RecordOf<"CompLocator">[]>;
  readonly values: ReadonlyMap<string, RecordOf<"RegLocator">[]>;
  readonly iniFiles: ReadonlyMap<string, RecordOf<"IniLocator">[]>;
  readonly folders: ReadonlyMap<string, RecordOf<"DrLocator">[]>;

  constructor(session: Session) {
    const signature = ({ Signature_ }: { Signature_: string }): string => Signature_;
    this.signatures = new Map(session.rows("Signature").map((row) => [row.Signature, row]));
    this.components = Map.groupBy(session.rows("CompLocator"), signature);
    this.values = Map.groupBy(session.rows("RegLocator"), signature);
    this.iniFiles = Map.groupBy(session.rows("IniLocator"), signature);
    this.folders = Map.groupBy(session.rows("DrLocator"), signature);
  }
}

/** One row's search, with the searches of its parents. */
class Search {
  readonly lookedAt: string[] = [];
  hint?: string;
  #parentsLeft = MOST_PARENTS;

  constructor(readonly session: Session, readonly locators: Locators) {}

  /** The tables are tried in Windows Installer's order. */
  find(id: string): string | undefined {
    const { components, values, iniFiles, folders } = this.locators;
    const tries = [
      ...components.get(id)?.map((row) => () => this.#component(row)) ?? [],
      ...values.get(id)?.map((row) => () => this.#registry(row)) ?? [],
      ...iniFiles.get(id)?.map((row) => () => this.#ini(row)) ?? [],
      ...folders.get(id)?.map((row) => () => this.#folder(row)) ?? [],
    ];
    return tries.values().map((attempt) => attempt()).find((found) => found);
  }

  #component({ Signature_, ComponentId, Type }: RecordOf<"CompLocator">): string | undefined {
    this.lookedAt.push(`the component ${ComponentId}`);
    const keyPath = [...this.session.machine.products].flatMap(({ components = [] }) => components)
      .find(({ guid, state }) => guid?.toUpperCase() === ComponentId.toUpperCase() && isPresent(state))?.keyPath;
    return keyPath && this.#atPath(Signature_, Type ?? LOCATOR_TYPES.file, keyPath);
  }

  #registry({ Signature_, Root, Key, Name, Type }: RecordOf<"RegLocator">): string | undefined {
    const { session, session: { machine } } = this;
    const [path, name] = [formatText(Key, session), formatText(Name ?? "", session)];
    const type = Type ?? LOCATOR_TYPES.file;
    const is64Bit = (type & LOCATOR_BITS.is64Bit) !== 0;
    // HKCR shows the user's classes over the machine's.
    const roots = rootName(Root) === "HKCR" ? ["HKCU\\Software\\Classes", "HKCR"] : [rootName(Root)];
    const keysIn = (wide: boolean): string[] =>
      roots.map((root) => keyInView(session, normalKey(`${root}\\${path}`), wide));
    const valueIn = (wide: boolean): RegistryValue | undefined =>
      keysIn(wide).map((key) => machine.registry.get(key, name)).find(Boolean);
    this.lookedAt.push(...keysIn(is64Bit).map((key) => `${key}\\${name || "(default)"}`));
    const value = valueIn(is64Bit);
    if (value === undefined) {
      const other = valueIn(!is64Bit);
      if (other) this.hint = `the ${is64Bit ? 32 : 64}-bit view has ${describeData(other)} in ${other.key}`;
      return undefined;
    }
    if (value.type === "qword") this.hint = "it is a QWORD, which Windows Installer cannot read";
    if ((type & TYPE_MASK) === LOCATOR_TYPES.raw) return rawText(value);
    if (value.type !== "string" && value.type !== "expandable") return undefined;
    const text = value.type === "string"
      ? value.value
      : value.value.replace(/%([^%]+)%/g, (whole, variable) => session.environment(variable) || whole);
    return this.#atPath(Signature_, type & TYPE_MASK, /^"([^"]*)"/.exec(text)?.[1] ?? text);
  }

  #ini({ Signature_, FileName, Section, Key, Field, Type }: RecordOf<"IniLocator">): string | undefined {
    const path = this.session.property("WindowsFolder") + longName(FileName);
    this.lookedAt.push(`${Key} in [${Section}] of ${path}`);
    const line = iniValue(this.session.machine.files.get(path)?.text ?? "", Section, Key);
    const value = Field ? line?.split(",")[Field - 1]?.trim() : line;
    return value && (Type === LOCATOR_TYPES.raw ? value : this.#atPath(Signature_, Type ?? LOCATOR_TYPES.file, value));
  }

  #folder({ Signature_, Parent, Path, Depth }: RecordOf<"DrLocator">): string | undefined {
    const path = formatText(Path ?? "", this.session);
    const hasParent = Parent !== null && Parent !== Signature_;
    const above = hasParent && this.#parentsLeft-- > 0 ? this.find(Parent) : undefined;
    if (hasParent && above === undefined) return undefined;
    const isFull = /^([a-z]:|\\\\)/i.test(path);
    const folder = asFolder(isFull ? path : parentOf(above ?? "C:\\") + path.replace(/^\\/, ""));
    const signature = this.locators.signatures.get(Signature_);
    if (signature === undefined) return this.#existingFolder(folder);
    const name = longName(signature.FileName);
    this.lookedAt.push(folder + name + (Depth ? ` and ${Depth} levels below` : ""));
    const depthOf = ({ path }: MachineFile): number => path.slice(folder.length).split("\\").length - 1;
    const named = Depth
      ? this.session.machine.filesUnder(folder)
        .filter((file) => depthOf(file) <= Depth && file.path.toLowerCase().endsWith(`\\${name.toLowerCase()}`))
        .sort((a, b) => depthOf(a) - depthOf(b))
      : [this.session.machine.files.get(folder + name) ?? []].flat();
    return named.find((file) => this.#matches(file, signature))?.path;
  }

  /** Follows a path that a locator has read. Without a signature, the answer is a folder. */
  #atPath(id: string, type: number, path: string): string | undefined {
    const signature = this.locators.signatures.get(id);
    const isFile = type === LOCATOR_TYPES.file;
    if (signature === undefined) return this.#existingFolder(isFile ? parentOf(path) : asFolder(path));
    const wanted = isFile ? path : asFolder(path) + longName(signature.FileName);
    this.lookedAt.push(wanted);
    const file = this.session.machine.files.get(wanted);
    return file && this.#matches(file, signature) ? wanted : undefined;
  }

  #existingFolder(folder: string): string | undefined {
    this.lookedAt.push(folder);
    return isSystemFolder(folder) || this.session.machine.hasFolder(folder) ? folder : undefined;
  }

  #matches(file: MachineFile, signature: RecordOf<"Signature">): boolean {
    if (signature.MinDate !== null || signature.MaxDate !== null) {
      this.session.assume("unsimulated", file.path, `${file.path} has a date that its search accepts`);
    }
    const problem = whyNoMatch(file, signature);
    if (problem !== undefined) this.hint = `${file.path} is there, but ${problem}`;
    return problem === undefined;
  }
}

function describeMiss({ property, lookedAt, hint }: SearchOutcome): string {
  const where = lookedAt.length > 0 ? ` at ${lookedAt.join(", then ")}` : "";
  return `the search for ${property} finds nothing${where}${hint ? `; ${hint}` : ""}`;
}

/** Sets the property of each search that finds something, and says which those are. */
export function appSearch(session: Session): string | undefined {
  const locators = new Locators(session);
  const { setter, start: { commandLine } } = session;
  const said: string[] = [];
  for (const { Property: property, Signature_, place } of session.rows("AppSearch")) {
    const search = new Search(session, locators);
    const found = search.find(Signature_);
    const outcome = { property, found, lookedAt: search.lookedAt, hint: found ? undefined : search.hint, place };
    session.searches.push(outcome);
    const given = commandLine.get(property);
    const isRaw = locators.values.get(Signature_)?.some(({ Type }) => ((Type ?? 0) & TYPE_MASK) === LOCATOR_TYPES.raw);
    if (found !== undefined) {
      session.setter = setter && { ...setter, place };
      session.set(property, found);
      said.push(`${property} = "${found}"`);
    } else if (given === undefined) session.assume("search", property, describeMiss(outcome));
    else if (isRaw && /^\d+$/.test(given)) {
      session.assume("search", property, `${property} is the text ${given}; a DWORD would be found as #${given}`);
    }
  }
  return said.join(", ") || undefined;
}

export function complianceSearch(session: Session): undefined {
  const locators = new Locators(session);
  if (session.rows("CCPSearch").some(({ Signature_ }) => new Search(session, locators).find(Signature_))) {
    session.set("CCP_Success", "1");
  } else if (!session.start.commandLine.has("CCP_Success")) {
    session.assume("search", "CCP_Success", "CCP_Success: no qualifying product is found");
  }
}
