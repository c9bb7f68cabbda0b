import { evaluate } from "../condition/evaluate.ts";
import { ABSENT, type Facts, LOCAL, SOURCE, UNKNOWN } from "../condition/facts.ts";
import { parseCondition } from "../condition/parse.ts";
import { type Expression, readsFeature, type StateSign } from "../condition/syntax.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Machine } from "../machine/machine.ts";
import { longName } from "../schema/names.ts";
import { type RecordOf, records } from "../schema/records.ts";
import type { StandardSpecs } from "../schema/standard-tables.ts";
import { addTo } from "../system/collections.ts";
import type { ActionEffects } from "./action-effect.ts";
import type { Installed } from "./installed.ts";
import type { Product } from "./product.ts";
import { Script } from "./script.ts";
import type { Assignments, Assumption, SearchOutcome, Setting } from "./simulation.ts";
import { MACHINE_PROPERTIES, systemFolders } from "./windows.ts";

/** What will be done with a feature or component. */
export interface Plan {
  readonly action: number;
  readonly why: string;
  /** Set for a component that is left as it is found, and still counts as installed afterwards. */
  readonly adopted?: boolean;
}

/** How one run of msiexec starts. */
export interface Start {
  readonly product: Product;
  readonly commandLine: Assignments;
  /** The run changes it. */
  readonly machine: Machine;
  /** This product, if the machine has it. */
  readonly installed?: Installed;
  readonly effects?: ReadonlyMap<string, Assignments>;
  readonly actionEffects?: ActionEffects;
  readonly fail?: readonly string[];
  /** Pass over launch conditions and error actions. */
  readonly meetsRequirements?: boolean;
  /** Shared by the runs of one simulation, by kind and name. */
  readonly assumptions: Map<string, Assumption>;
}

/** Whether msiexec shows its dialogs. */
export type UiLevel = "silent" | "full";

/** Thrown where Windows Installer would end the installation. */
export class Halt {
  /** `action` is the one at fault, where that is not the one in the sequence. */
  constructor(readonly reason: string, readonly place?: Place, readonly action?: string) {}
}

/** Whether a state means that the files can be used. */
export function isPresent(state: number | undefined): boolean {
  return state === LOCAL || state === SOURCE;
}

/** Whether a property can be set on the command line, and passes from the dialogs to the execute sequence. */
export function isPublic(name: string): boolean {
  return !/[a-z]/.test(name);
}

/** The state of one walk through a sequence table. */
export class Session implements Facts {
  readonly product: Product;
  readonly properties = new Map<string, string>();
  /** Where each directory is. Setting its property after CostFinalize does not move it. */
  readonly folders = new Map<string, string>();
  readonly featurePlans = new Map<string, Plan>();
  readonly componentPlans = new Map<string, Plan>();
  /** The actions that have run. */
  readonly done = new Set<string>();
  /** Components whose condition was false at CostFinalize. */
  disabledComponents: ReadonlySet<string> = new Set();
  costed = false;
  readonly searches: SearchOutcome[] = [];
  readonly settings: Setting[] = [];
  /** Who is setting properties now. Without one, nothing is noted. */
  setter?: Omit<Setting, "name" | "value">;
  readonly script: Script;
  readonly #environment = new Map<string, string>();
  /** The rows that custom actions have added. */
  readonly #temporaryRows = new Map<string, object[]>();

  constructor(readonly start: Start, uiLevel: UiLevel) {
    const { product, commandLine, installed, machine } = start;
    this.product = product;
    this.script = new Script(machine);
    const frame = uiLevel === "full" ? "UI sequence" : "execute sequence";
    for (const [name, value] of product.properties) {
      this.setter = { by: "the Property table", frame, place: product.propertyPlaces.get(name) };
      this.set(name, value);
    }
    this.setter = undefined;
    const own = { ACTION: "INSTALL", UILevel: uiLevel === "full" ? "5" : "2", ProductState: installed ? "5" : "-1" };
    this.setAll([...MACHINE_PROPERTIES, ...Object.entries(own)]);
    this.setter = { by: "Windows Installer, since the product is installed", frame };
    if (installed) this.set("Installed", "00:00:00");
    this.setter = { by: "the command line", frame };
    this.setAll(commandLine);
    this.setter = { by: "Windows Installer", frame };
    const dualPurpose = this.properties.get("ALLUSERS") === "2";
    if (dualPurpose) this.set("ALLUSERS", this.properties.get("MSIINSTALLPERUSER") === "1" ? "" : "1");
    // A product stays in the context that it was installed in.
    if (installed) this.set("ALLUSERS", installed.record.perUser ? "" : "1");
    this.setter = undefined;
    const folders = systemFolders(this.properties.has("ALLUSERS"), dualPurpose);
    if (!this.properties.has("VersionNT64")) folders.System16Folder = `${folders.WindowsFolder}System\\`;
    for (const [name, path] of Object.entries(folders)) if (!this.properties.has(name)) this.set(name, path);
  }

  get machine(): Machine {
    return this.start.machine;
  }

  /** A standard table's rows, with those that custom actions have added. */
  rows<Name extends keyof StandardSpecs>(table: Name): RecordOf<Name>[] {
    return records(this.product.database, table).concat(this.#temporaryRows.get(table) as RecordOf<Name>[] ?? []);
  }

  addRow(table: string, row: object): void {
    addTo(this.#temporaryRows, table, row);
  }

  set(name: string, value: string): void {
    if (name[0] === "%") return void this.#environment.set(name.slice(1).toUpperCase(), value);
    if (this.setter && value !== (this.properties.get(name) ?? "")) this.settings.push({ name, value, ...this.setter });
    if (value === "") this.properties.delete(name);
    else this.properties.set(name, value);
  }

  setAll(assignments: Iterable<readonly [string, string]>): void {
    for (const [name, value] of assignments) this.set(name, value);
  }

  assume(kind: Assumption["kind"], name: string, text: string): void {
    this.start.assumptions.set(`${kind} ${name}`, { kind, name, text });
  }

  /** A condition's tree; none if it is blank. Bad syntax ends the installation. */
  parse(condition: string | null, place?: Place): Expression | undefined {
    const { tree, fault } = parseCondition(condition ?? "");
    if (fault) throw new Halt(`The condition '${condition}' is not valid. ${fault.message.text}`, place);
    return tree;
  }

  /** Whether a condition is true or blank. */
  holds(condition: string | null, place?: Place): boolean {
    const tree = condition === null ? undefined : this.parse(condition, place);
    return tree === undefined || evaluate(tree, this);
  }

  featureBefore(name: string): number {
    return this.start.installed?.features.get(name) ?? ABSENT;
  }

  componentBefore(name: string): number {
    return this.start.installed?.components.get(name) ?? ABSENT;
  }

  featureAfter(name: string): number {
    const action = this.featurePlans.get(name)?.action ?? UNKNOWN;
    return action === UNKNOWN ? this.featureBefore(name) : action;
  }

  componentAfter(name: string): number {
    const { action = UNKNOWN, adopted } = this.componentPlans.get(name) ?? {};
    return adopted ? LOCAL : action === UNKNOWN ? this.componentBefore(name) : action;
  }

  /** Whether the run takes the product off the machine. Features that are disabled do not hold it there. */
  get removesProduct(): boolean {
    if (this.start.installed === undefined || !this.costed) return false;
    const left = this.product.features.keys().filter((name) => this.featureAfter(name) !== ABSENT).toArray();
    const isLeftAlone = (name: string): boolean => this.featurePlans.get(name)?.action === UNKNOWN;
    return left.length === 0 || (this.properties.get("REMOVE")?.toUpperCase() === "ALL" && left.every(isLeftAlone));
  }

  property(name: string): string {
    const value = this.properties.get(name) ?? "";
    if (MACHINE_PROPERTIES.get(name) === value && !this.start.commandLine.has(name)) {
      this.assume("machine", name, `${name} is ${value}`);
    }
    return value;
  }

  environment(name: string): string {
    const { environment } = this.machine;
    const value = this.#environment.get(name.toUpperCase()) ??
      (environment.get("user", name) ?? environment.get("system", name))?.value;
    if (value === undefined) this.assume("environment", `%${name}`, `%${name} is not set`);
    return value ?? "";
  }

  state(sign: StateSign, name: string): number | undefined {
    if (!(readsFeature(sign) ? this.product.features : this.product.components).has(name)) return undefined;
    if (!this.costed) return UNKNOWN;
    if (sign === "!") return this.featureBefore(name);
    if (sign === "?") return this.componentBefore(name);
    return (sign === "&" ? this.featurePlans : this.componentPlans).get(name)?.action ?? UNKNOWN;
  }

  /** Where a component's files belong, whatever its state. */
  folderOf(component: string): string {
    return this.folders.get(this.product.components.get(component)?.Directory_ ?? "") ?? "";
  }

  /** Where a file belongs, whatever its component's state. */
  pathOf({ Component_, FileName }: RecordOf<"File">): string {
    return this.folderOf(Component_) + longName(FileName);
  }

  /** Empty for a file whose component is absent and stays so. */
  filePath(key: string): string {
    const file = this.product.files.get(key);
    if (file === undefined || this.folderOf(file.Component_) === "") return "";
    const known = !this.costed || isPresent(this.componentAfter(file.Component_)) ||
      isPresent(this.componentBefore(file.Component_));
    return known ? this.pathOf(file) : "";
  }

  /** Empty unless the component is being installed. */
  componentFolder(name: string): string {
    return !this.costed || isPresent(this.state("$", name)) ? this.folderOf(name) : "";
  }
}
