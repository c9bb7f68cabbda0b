import type { ActionEffects, Database, ElementContext, ElementDeclaration, Reporter, Section } from "../../mod.ts";
import { type ActionGroup, type ActionNames, type Processor, useAction } from "../native/actions.ts";
import type { ExtensionRules } from "../native/rules.ts";
import type { ExtensionTable } from "../native/tables.ts";
import { wixNamespaces } from "../unsupported.ts";

export const namespaces: readonly string[] = wixNamespaces("UtilExtension", "util");

export const UTIL_NAMES: ActionNames = { v3Binary: "WixCA", v4Binary: "Wix4UtilCA", v4Prefix: "Wix4" };

/** The two further DLLs that WiX v3 has: one for immediate actions, and one for those in the script. */
export const V3_SCHEDULER = { v3Binary: "ScaSchedule" } as const;
export const V3_EXECUTOR = { v3Binary: "ScaExecute" } as const;

/** One part of the Util extension, with all that it brings. */
export interface Subject {
  readonly elements?: readonly ElementDeclaration[];
  readonly tables?: readonly ExtensionTable[];
  /** Its actions, under WiX's Ids and at WiX's places in the sequence. */
  groups?(rules: ExtensionRules): readonly ActionGroup[];
  /** Its strings, under WiX's Ids. */
  readonly strings?: Readonly<Record<string, string>>;
  /** What its actions do on a simulated machine. */
  readonly effects?: ActionEffects;
  /** Adds what the rows of its tables imply, at link time. */
  complete?(sections: readonly Section[], rules: ExtensionRules): readonly Section[];
  /** Reports what only the whole package shows. */
  check?(database: Database, reporter: Reporter): void;
}

/** Links the group of Util's immediate action `id`. */
export function useUtilAction(context: ElementContext, id: string, processor?: Processor): void {
  useAction(context, () => UTIL_NAMES, id, processor);
}
