import {
  type AttributeType,
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  generatedSymbol,
  identifier,
  integer,
  isLongName,
  isSystemDirectory,
  mapped,
  onlyIn,
  required,
  standardErrors,
  symbolId,
  text,
} from "../../mod.ts";
import { anyCase, distinctSymbol } from "../native/attributes.ts";
import { EXTENSION_RULES } from "../native/rules.ts";
import { systemFolderNotRemoved } from "./messages.ts";
import { namespaces, useUtilAction } from "./subject.ts";
import { INTERNET_SHORTCUTS, REMOVED_FOLDERS } from "./tables.ts";

/** A name, or text with a variable that gives one when the package is bound. */
const propertyName: AttributeType<string> = {
  ...identifier,
  parse: (value, site) => (value.includes("!(") ? text : identifier).parse(value, site),
};

const MODE_NAMES = { 1: "Install", 2: "Uninstall", 3: "Both" };

export const removeFolderEx: ElementDeclaration = element({
  name: "RemoveFolderEx",
  namespaces,
  summary: "Removes the folder whose path is in a property, with everything in it.",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Property: required(propertyName),
    On: mapped({ install: 1, uninstall: 2, both: 3 }),
    Condition: onlyIn("v4", text),
  },
  compile({ Id, Property, On = 2, Condition }, context): void {
    if (isSystemDirectory(Property)) context.report(systemFolderNotRemoved(Property));
    const Component_ = enclosing(context, COMPONENT).id;
    const mode = EXTENSION_RULES[context.wix].removeFolderIdHasModeName ? MODE_NAMES[On] : String(On);
    const { id, access } = Id ?? distinctSymbol(context, "wrf", [Component_, Property, mode], [Condition]);
    REMOVED_FOLDERS.add(context, { RemoveFolderEx: id, Component_, Property, InstallMode: On, Condition }, access);
    useUtilAction(context, "WixRemoveFoldersEx");
  },
});

export const internetShortcut: ElementDeclaration = element({
  name: "InternetShortcut",
  namespaces,
  summary: "A .lnk or .url file that opens an address.",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Name: required(text),
    Target: required(text),
    Directory: identifier,
    Type: anyCase({ link: "lnk", url: "url" }),
    IconFile: text,
    IconIndex: integer(),
  },
  compile({ Id, Name, Target, Directory, Type = "lnk", IconFile, IconIndex }, context): void {
    if (!isLongName(`${Name.replace(/\[.*?\]|!\(.*?\)/g, "")}.${Type}`)) {
      context.report(standardErrors.notAFileName("InternetShortcut", "Name", Name));
    }
    const component = enclosing(context, COMPONENT);
    const Directory_ = Directory ?? component.directory;
    const { id, access } = Id ?? generatedSymbol(context, "uis", component.id, Directory_, Name, Target);
    const name = `${Name}.${Type}`;
    context.reference("Directory", Directory_);
    INTERNET_SHORTCUTS.add(context, {
      InternetShortcut: id,
      Component_: component.id,
      Directory_,
      Name: name,
      FileName: context.fileNameCell(name, undefined, "file", Directory_, name),
      Target,
      Attributes: Type === "url" ? 1 : 0,
      IconFile,
      IconIndex,
    }, access);
    useUtilAction(context, "WixSchedInternetShortcuts");
  },
});
