import { childElements } from "../../xml/tree.ts";
import { orEmpty, steering } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as generic from "../framework/messages.ts";
import { COMPONENT, SECURED_OBJECT } from "../framework/scope.ts";
import { oneOf, text, yesNo } from "../framework/types.ts";
import { childOfRemovedKey, deprecatedRegistry, specialValueName } from "./messages.ts";
import * as registry from "./registry.ts";

/** The actions on a whole key, with the name that stands for each in the table. */
const KEY_ACTIONS: Readonly<Record<string, string | undefined>> = {
  createKey: "+",
  createKeyAndRemoveKeyOnUninstall: "*",
  removeKeyOnInstall: "-",
  removeKeyOnUninstall: "-",
};

function checkValue(context: ElementContext, name?: string, value?: string, type?: string): void {
  if (value !== undefined) {
    if (type === undefined) context.report(generic.expectedAttribute("Registry", "Type", "Value"));
  } else if (name === undefined) {
    if (type !== undefined) context.report(generic.illegalWithoutAttributes("Registry", "Type", ["Name", "Value"]));
  } else if (/^[-+*]$/.test(name)) context.report(specialValueName(name));
}

/** @example v3 <Registry Root="HKLM" Key="Software\Acme" Name="Mode" Type="string" Value="full" /> */
const legacyRegistry = element({
  name: "Registry",
  summary: "Writes or removes a key or a value (deprecated).",
  only: "v3",
  parents: ["Component", "Registry"],
  attributes: {
    ...registry.LOCATION,
    Action: oneOf(
      "write",
      "append",
      "prepend",
      "remove",
      "createKey",
      "createKeyAndRemoveKeyOnUninstall",
      "removeKeyOnInstall",
      "removeKeyOnUninstall",
    ),
    KeyPath: steering(yesNo),
    Name: text,
    Type: registry.valueType,
    Value: orEmpty(text),
  },
  compile(attributes, context): void {
    const { Action = "write", KeyPath, Type } = attributes;
    context.report(deprecatedRegistry());
    const at = registry.locate(context, attributes.Root, attributes.Key);
    const name = KEY_ACTIONS[Action] ?? attributes.Name;
    const symbol = registry.entrySymbol(context, attributes.Id, at, name);
    const removes = Action === "remove" || Action === "removeKeyOnInstall";
    const isValue = !removes && !(Action in KEY_ACTIONS);
    const ofValuesOnly = Action === "remove" ? ["Value", "Type"] : ["Name", "Value", "Type"];
    for (const attribute of isValue ? [] : ofValuesOnly) {
      if (attribute in attributes) {
        context.report(generic.illegalWithAttribute("Registry", attribute, "Action", Action));
      }
    }
    if (KeyPath && !isValue) context.report(generic.illegalWithAttribute("Registry", "KeyPath", "Action", Action));
    if ((Action === "append" || Action === "prepend") && Type !== "multiString") {
      context.report(generic.illegalValueWithoutAttribute("Registry", "Action", Action, "Type", "multiString"));
    }
    if (removes) {
      context.addRow("WixEnsureTable", { Table: "Registry" });
      for (const child of childElements(context.node)) context.report(childOfRemovedKey(child.name, Action));
    }
    context.provide(registry.REGISTRY_KEY, at);
    context.provide(SECURED_OBJECT, { table: "Registry", id: symbol.id });
    const value = registry.gatherStrings(context, attributes.Value, Type);
    if (!removes) checkValue(context, attributes.Name, value, Type);
    const absent = Type === "multiString" ? "[~][~]" : undefined;
    const cell = value === undefined ? absent : registry.encodeValue(value, Type, Action);
    registry.addEntry(context, removes ? "RemoveRegistry" : "Registry", symbol, at, name, cell);
    if (isValue && (KeyPath ?? context.parentName === "Component")) {
      enclosing(context, COMPONENT).offerKeyPath({ kind: "registry", id: symbol.id, explicit: KeyPath === true });
    }
  },
});

const legacyValue = element({
  name: "RegistryValue",
  summary: "One string of the multi-string value of a Registry element (deprecated).",
  only: "v3",
  parents: ["Registry"],
  text: "v3",
  attributes: {},
  compile: (_attributes, context) => enclosing(context, registry.REGISTRY_STRINGS)(context.text),
});

/** The registry elements of WiX v2, which v3 still takes. */
export const LEGACY_REGISTRY_ELEMENTS: readonly ElementDeclaration[] = [legacyRegistry, legacyValue];
