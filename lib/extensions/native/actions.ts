import type { Dialect, ElementContext, Platform } from "../../mod.ts";
import { platformNotSupported } from "./messages.ts";
import { EXTENSION_RULES, type ExtensionRules, NAMING_RULES } from "./rules.ts";

/** The processors that WiX names actions for. */
export type Processor = "x86" | "x64" | "arm64";
export const PROCESSORS: readonly Processor[] = ["x86", "x64", "arm64"];

/** A custom action in the DLL. */
export interface NativeAction {
  /**
   * Its Id in WiX v3. Later versions put `Wix4` in place of any `Wix`, and the processor at the end.
   * An Id that starts with `Wix6` keeps that.
   */
  readonly id: string;
  /** The same as `id` if absent. */
  readonly entry?: string;
  /** The Id of its DLL in WiX v3, where that is not the extension's usual one. */
  readonly v3Binary?: string;
  /** Immediate if absent. These run elevated. */
  readonly execute?: "deferred" | "rollback" | "commit";
  /** Whether it runs in the script with the installing user's rights after all. */
  readonly impersonates?: boolean;
  /** Whether its data stays out of the log. */
  readonly hidesData?: boolean;
  readonly ignoresFailure?: boolean;
  /** A standard action, or the `id` of another action of the extension. Without either, nothing schedules it. */
  readonly before?: string;
  readonly after?: string;
  /** Takes the place of `before` or `after`, except in a merge module, which cannot have numbers. */
  readonly sequence?: number;
  readonly condition?: string;
  /** Whether it also runs before the dialogs. */
  readonly inDialogs?: boolean;
  /** Whether it is skipped after it has run before the dialogs. */
  readonly runsOnce?: boolean;
}

/** Actions that are linked together. */
export interface ActionGroup {
  readonly actions: readonly NativeAction[];
  /** The `id` of an action in another group that it needs. */
  readonly needs?: string;
  /** Standard tables to which its actions add rows. */
  readonly tables?: readonly string[];
  /** The property that the project must define for it. */
  readonly input?: string;
  /** Whether a merge module has actions of its own, with its GUID in their Ids. */
  readonly modularized?: boolean;
  /** Properties that it sets, by fragment: a `PropertyRef` to one links the group. */
  readonly outputs?: readonly (readonly string[])[];
  /** Whether each action has a progress text: the string whose Id is the action's `id`. */
  readonly showsProgress?: boolean;
  /** The Id of a `UI` that comes with it, and the Ids of its error strings by number. */
  readonly errors?: { readonly ui: string; readonly strings: Readonly<Record<number, string>> };
}

/** The names that an extension's DLL and actions go by. */
export interface ActionNames {
  readonly v3Binary: string;
  readonly v4Binary: string;
  readonly v4Prefix: string;
}

/** An extension's actions. */
export interface ActionSet extends ActionNames {
  readonly groups: readonly ActionGroup[];
}

/** An extension's actions as one WiX has them. */
export type ActionsByRules = (rules: ExtensionRules) => ActionSet;

/** The Id of an extension's Binary. */
export function binaryId(set: ActionNames, dialect: Dialect, processor: Processor): string {
  const { hasVersionPrefix, suffixes } = NAMING_RULES[dialect];
  return (hasVersionPrefix ? set.v4Binary : set.v3Binary) + suffixes[processor];
}

/** The Id of an action. `action_id` in native/tables.c agrees with this. */
export function actionId(set: ActionNames, action: NativeAction, dialect: Dialect, processor: Processor): string {
  const { hasVersionPrefix, suffixes, scriptSuffixes } = NAMING_RULES[dialect];
  const stem = hasVersionPrefix && !action.id.startsWith("Wix6")
    ? set.v4Prefix + action.id.replace(/^Wix/, "")
    : action.id;
  return stem + (action.execute ? scriptSuffixes : suffixes)[processor];
}

/** The processor whose action names a package uses. */
export function processorFor(dialect: Dialect, platform: Platform): Processor {
  return platform === "arm64" || (platform === "x64" && NAMING_RULES[dialect].namesX64) ? platform : "x86";
}

/** Links the group of the immediate action `id`. */
export function useAction(
  context: ElementContext,
  names: (rules: ExtensionRules) => ActionNames,
  id: string,
  processor: Processor = processorFor(context.dialect, context.platform),
): void {
  if (context.platform === "arm" || context.platform === "ia64") {
    context.report(platformNotSupported(context.node.name, context.platform));
  }
  const set = names(EXTENSION_RULES[context.wix]);
  context.reference("CustomAction", actionId(set, { id }, context.dialect, processor));
}
