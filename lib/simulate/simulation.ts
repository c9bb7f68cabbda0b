import type { Facts } from "../condition/facts.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import type { RegistryData } from "../machine/items.ts";
import type { Machine } from "../machine/machine.ts";
import type { ActionEffects } from "./action-effect.ts";

/** What can be done with a package. All but the first start from an earlier install. */
export type Scenario = "install" | "repair" | "modify" | "upgrade" | "uninstall";

/** Every {@linkcode Scenario}. */
export const SCENARIOS: readonly Scenario[] = ["install", "repair", "modify", "upgrade", "uninstall"];

/** Values by name. A name that starts with `%` is an environment variable; an empty value unsets. */
export type Assignments = ReadonlyMap<string, string>;

/** What to simulate. */
export interface SimulationOptions {
  /** By default an install, which is an upgrade if the machine has another version and else a first one. */
  readonly scenario?: Scenario;
  /** What the run starts on; an empty machine by default. It is left as it is. */
  readonly machine?: Machine;
  /** The actions that fail when they run. */
  readonly fail?: readonly string[];
  /** What the functions of extensions' DLLs do. */
  readonly actionEffects?: ActionEffects;
  /** msiexec's command line, and facts about the machine. */
  readonly properties?: Assignments;
  /** The command line of the earlier install. */
  readonly before?: Assignments;
  /** What an upgrade replaces: a package, or a version of this one. By default, the version just below. */
  readonly from?: Database | string;
  /** Walk InstallUISequence first, as a double click does. By default the install is silent. */
  readonly ui?: boolean;
  /** The properties that a DLL action, a script or a dialog sets when it runs, by its name. */
  readonly effects?: ReadonlyMap<string, Assignments>;
}

/** A feature or component, with states as conditions see them: `before` is `!` or `?`, and `action` is `&` or `$`. */
export interface StateChange {
  readonly name: string;
  readonly before: number;
  readonly action: number;
  readonly after: number;
  readonly why: string;
}

/** What a run does with one thing on the machine. `reinstall` replaces what is there, and `keep` leaves it. */
export interface Change {
  readonly change: "install" | "reinstall" | "remove" | "keep";
  readonly component: string;
  readonly why?: string;
  readonly place?: Place;
}

/** A change to a file. `name` is the key of the row that asks for it. */
export interface FileChange extends Change {
  readonly name: string;
  readonly path: string;
}

/** A change to a registry value, under its key as 64-bit programs see it. */
export interface RegistryChange extends Change {
  readonly key: string;
  readonly name: string;
  readonly type: RegistryData["type"];
  readonly value: RegistryData["value"];
}

/** A change to an environment variable. A removal gives what was taken out of it. */
export interface EnvironmentChange extends Change {
  readonly scope: "user" | "system";
  readonly name: string;
  readonly value: string;
}

/** A change to a service. */
export interface ServiceChange extends Omit<Change, "change"> {
  readonly change: Change["change"] | "start" | "stop";
  readonly name: string;
  readonly command?: string;
}

/** A change to a shortcut. */
export interface ShortcutChange extends Change {
  readonly path: string;
  readonly target: string;
}

/** What is done to the machine, in order for each kind of thing. */
export interface Changes {
  readonly files: readonly FileChange[];
  readonly registry: readonly RegistryChange[];
  readonly environment: readonly EnvironmentChange[];
  readonly services: readonly ServiceChange[];
  readonly shortcuts: readonly ShortcutChange[];
}

/** The part of a run that a step belongs to. */
export type FrameName = "UI sequence" | "execute sequence" | "script" | "rollback";

/** A property gets a value, or with the empty one loses it. */
export interface Setting {
  readonly name: string;
  readonly value: string;
  /** An action's name, or words such as "the command line". */
  readonly by: string;
  readonly frame: FrameName;
  readonly place?: Place;
}

/** A row of AppSearch, and what came of it. */
export interface SearchOutcome {
  readonly property: string;
  readonly found?: string;
  readonly lookedAt: readonly string[];
  /** What was there all the same, if that explains a miss. */
  readonly hint?: string;
  readonly place?: Place;
}

/** A rollback action that runs, or a standard action whose work is undone. */
export interface RollbackStep {
  readonly name: string;
  readonly kind: "standard" | "custom";
  /** Set if it belongs to the removal of an older version. */
  readonly inRemoval?: boolean;
  readonly place?: Place;
}

/** An outcome that the author is unlikely to have meant. */
export interface Finding {
  readonly kind: "lost" | "changesLost" | "leftBehind" | "notUndone" | "neverFails";
  /** The path, key, service, product or action. */
  readonly name: string;
  readonly why: string;
}

/** When a custom action's code runs. */
export type Execution = "immediate" | "deferred" | "rollback" | "commit";

/** The effect of an action that belongs to a first install, in any later run. */
export const IDLE = "does nothing once the product is installed";

/** The reason given for an action after a stop, and for states when CostFinalize is one of those. */
export const NOT_REACHED = "not reached";

/** The reason for a stop at an action that the user has made fail. */
export const TOLD_TO_FAIL = "It fails, as asked.";

/** The effect of such an action whose result the package ignores. */
export const FAILURE_IGNORED = "fails as asked, which the package ignores";

/** A row of a sequence table, and what came of it. */
export interface ActionOutcome {
  readonly name: string;
  /** For a deferred, rollback or commit action: whether it is written into the script. */
  readonly runs: boolean;
  readonly sequence: number;
  readonly kind: "standard" | "custom" | "dialog" | "missing";
  readonly execution?: Execution;
  readonly condition?: string;
  /** The values that decided the condition, or another reason for a skip. */
  readonly why?: string;
  /** What it did. */
  readonly effect?: string;
  readonly place?: Place;
}

/** Something that tables cannot tell, and that the user can set. */
export interface Assumption {
  readonly kind: "machine" | "environment" | "search" | "action" | "dialog" | "earlier" | "success" | "unsimulated";
  readonly name: string;
  readonly text: string;
}

/** Why an installation ends early. */
export interface Stop {
  readonly action: string;
  readonly reason: string;
  readonly place?: Place;
}

/** What Windows Installer would do. */
export interface Simulation extends Changes {
  readonly scenario: Scenario;
  readonly product: string;
  readonly version: string;
  /** The properties that the run starts with, the scenario's own among them. */
  readonly commandLine: Readonly<Record<string, string>>;
  readonly stop?: Stop;
  readonly features: readonly (StateChange & { readonly parent?: string })[];
  readonly components: readonly StateChange[];
  readonly searches: readonly SearchOutcome[];
  /** Every value that the package, the command line or an action gives a property, in order. */
  readonly settings: readonly Setting[];
  /** After a failure, what runs to undo the script, in order. */
  readonly rollback: readonly RollbackStep[];
  readonly findings: readonly Finding[];
  /** The machine afterwards. */
  readonly machine: Machine;
  readonly uiActions: readonly ActionOutcome[];
  /** InstallExecuteSequence, in order. */
  readonly actions: readonly ActionOutcome[];
  /** In an upgrade, what RemoveExistingProducts does with the older version. */
  readonly removal?: Simulation;
  /** The same for further older versions, if the machine has several. */
  readonly otherRemovals?: readonly Simulation[];
  readonly assumptions: readonly Assumption[];
  /** The properties at the end. */
  readonly properties: Readonly<Record<string, string>>;
  /** Where each directory is, by its Id. */
  readonly folders: Readonly<Record<string, string>>;
  /** What a condition would see at the end. */
  readonly facts: Facts;
}
