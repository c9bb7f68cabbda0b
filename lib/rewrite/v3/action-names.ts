// The new names of the extensions' actions and binaries, wherever a source uses one.

import type { Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import type { Conversion } from "./conversion.ts";
import type { LibraryNames } from "./library-names.ts";
import { kindOf } from "./namespaces.ts";

const { get, set, renameAttribute } = edit;

/** Besides Before and After, the attribute of an element that names an action. */
const ACTION_ATTRIBUTES: Readonly<Record<string, string>> = {
  Custom: "Action",
  CustomActionRef: "Id",
  ProgressText: "Action",
};

function renameActions(conversion: Conversion, { actions }: LibraryNames): void {
  const own = conversion.idsOf("CustomAction");
  const renamed = (name: string): string => own.has(name) ? name : actions.get(name) ?? name;
  for (const tag of conversion.all()) {
    for (const name of ["Before", "After"]) renameAttribute(tag, name, name, renamed);
    const name = get(tag, "Event") === "DoAction" ? "Value" : ACTION_ATTRIBUTES[kindOf(tag)];
    renameAttribute(tag, name, name, renamed);
  }
}

/** The functions for running a command have new names, and read properties of new names. */
function renameQuietExec(conversion: Conversion, calls: readonly Tag[]): void {
  const entries = new Set(calls.map((tag) => get(tag, "DllEntry")));
  const old = ["CAQuietExec", "CAQuietExec64"].filter((entry) => entries.has(entry));
  if (old.length === 0) return;
  for (const tag of calls) {
    renameAttribute(tag, "DllEntry", "DllEntry", (entry) => entry.replace(/^CAQuietExec/, "WixQuietExec"));
  }
  for (const tag of conversion.all("Property", "PropertyRef", "SetProperty", "CustomAction", "Publish")) {
    const name = /^(CustomAction|Publish)$/.test(kindOf(tag)) ? "Property" : "Id";
    const property = get(tag, name) ?? "";
    if (!/^QtExec(64CmdLine|CmdLine|CmdTimeout)$/.test(property)) continue;
    // Other actions may be scheduled by this one's name.
    if (kindOf(tag) === "SetProperty") set(tag, "Action", get(tag, "Action") ?? `Set${property}`);
    const isTimeout = property === "QtExecCmdTimeout";
    set(tag, name, isTimeout ? `${old[0].replace("CA", "Wix")}CmdTimeout` : property.replace("QtExec", "WixQuietExec"));
    if (isTimeout && old.length > 1) {
      conversion.mark(tag, "the 64-bit function now has a time-out of its own", "Set WixQuietExec64CmdTimeout too.");
    }
  }
}

function renameBinaries(conversion: Conversion, { binaries }: LibraryNames): void {
  const own = conversion.idsOf("Binary");
  const calls = conversion.all("CustomAction").filter((tag) => {
    const binary = get(tag, "BinaryRef") ?? "";
    return binaries.has(binary) && !own.has(binary);
  });
  for (const tag of calls) set(tag, "BinaryRef", binaries.get(get(tag, "BinaryRef")!));
  renameQuietExec(conversion, calls);
}

/** From WiX 5 on, a step that replaces an overridable one must say so. */
function markOverrides(conversion: Conversion, { scheduled }: LibraryNames): void {
  const steps = conversion.all("Custom", "Show").map((tag) => {
    const attribute = kindOf(tag) === "Show" ? "Dialog" : "Action";
    const [sequence] = conversion.sources.parentsOf(tag);
    return { tag, attribute, symbol: `${sequence && kindOf(sequence)}/${get(tag, attribute)}` };
  });
  const isOverridable = (tag: Tag): boolean => get(tag, "Overridable") === "yes";
  const overridable = new Set(steps.filter(({ tag }) => isOverridable(tag)).map(({ symbol }) => symbol));
  const own = conversion.idsOf("Dialog", "CustomAction");
  for (const { tag, attribute, symbol } of steps) {
    const replaces = overridable.has(symbol) || (scheduled.has(symbol) && !own.has(get(tag, attribute)));
    if (replaces && !isOverridable(tag) && get(tag, "Suppress") !== "yes") {
      set(tag, attribute, `override ${get(tag, attribute)}`);
    }
  }
}

export function convertActionNames(conversion: Conversion, names: LibraryNames): void {
  renameActions(conversion, names);
  renameBinaries(conversion, names);
  if (conversion.guidance.wix >= 5) markOverrides(conversion, names);
}
