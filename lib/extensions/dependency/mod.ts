import { attribute, COMPONENT, type Extension, type Section, standardErrors, yesNo } from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { librarySource } from "../native/library.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import { secureProperty } from "../searches.ts";
import { DEPENDENCY_STRINGS, dependencyActions } from "./actions.ts";
import { withDependents } from "./dependents.ts";
import { namespaces, V3_ELEMENTS } from "./elements.ts";
import { LINKS, PROVIDERS, REQUIREMENTS } from "./tables.ts";

const check = attribute({
  name: "Check",
  namespaces,
  summary: "Whether the removal of a provider first looks for products that depend on it.",
  elements: ["v4:Provides"],
  type: yesNo,
  compile(isWanted, context): void {
    if (isWanted) useAction(context, dependencyActions, "WixDependencyCheck");
  },
});

const enforce = attribute({
  name: "Enforce",
  namespaces,
  summary: "Whether the install first looks for what its providers require.",
  elements: ["v4:Requires", "v4:RequiresRef"],
  type: yesNo,
  compile(isWanted, context): void {
    if (context.inherited(COMPONENT) === undefined) {
      context.report(standardErrors.unknownAttribute(context.node.name, "Enforce", "Put it on the RequiresRef."));
    } else if (isWanted) useAction(context, dependencyActions, "WixDependencyRequire");
  },
});

/** The properties that switch the checks off. */
const SWITCHES = ["DISABLEDEPENDENCYCHECK", "IGNOREDEPENDENCIES"];

/** A module shares the switches with its product. Saying so in the library's source would bring a warning. */
function withSharedSwitch(section: Section): Section {
  if (section.library !== NATIVE.name) return section;
  const shared = section.rows.filter(({ table }) => table === "Property").map(({ fields, place }) => (
    { table: "WixSuppressModularization", fields: { WixSuppressModularization: fields.Property }, place }
  ));
  return { ...section, rows: [...section.rows, ...shared] };
}

export const NATIVE: NativeExtension = {
  name: "Dependency",
  actions: dependencyActions,
  tables: [PROVIDERS, REQUIREMENTS, LINKS],
  strings: { texts: DEPENDENCY_STRINGS, cultures: () => ["en-us"] },
  library: () => librarySource("Dependency/properties.wxs", SWITCHES.map((id) => secureProperty(id))),
  complete: (sections) => withDependents(sections.map(withSharedSwitch)),
};

/** WiX's Dependency extension. */
const dependency: Extension = {
  ...nativeParts(NATIVE),
  elements: V3_ELEMENTS,
  attributes: [check, enforce],
};

export default dependency;
