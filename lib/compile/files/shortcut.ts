import { lowerInvariant, upperInvariant } from "../../object/names.ts";
import { NULL_GUID } from "../../object/section.ts";
import { SHOW_COMMANDS } from "../../schema/attributes.ts";
import { subdirectory, useDirectory } from "../folders/subdirectory.ts";
import { type AttributeValues, required, requiredIn, v3, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { BINARY_HOST, COMPONENT, FILE, SECURED_OBJECT } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { nameCell, oldLongName } from "../helpers/file-names.ts";
import { generatedSymbol } from "../helpers/ids.ts";
import { unclearShortcut } from "./messages.ts";
import { FILE_IS_KEY } from "./scope.ts";

const SHORTCUT: ScopeKey<string> = scopeKey("shortcut");

const ATTRIBUTES = {
  Id: requiredIn("v3", type.symbolId),
  Advertise: type.yesNo,
  Arguments: type.text,
  Description: type.text,
  DescriptionResourceDll: type.text,
  DescriptionResourceId: type.integer(0, type.MAX_SHORT),
  Directory: type.identifier,
  DisplayResourceDll: type.text,
  DisplayResourceId: type.integer(0, type.MAX_SHORT),
  Hotkey: type.integer(0, type.MAX_SHORT),
  Icon: type.identifier,
  IconIndex: type.integer(-type.MAX_SHORT, type.MAX_SHORT),
  LongName: v3(oldLongName(type.longFileName, "Name")),
  Name: required(type.longFileName),
  ShortName: type.shortFileName,
  Show: type.mapped(SHOW_COMMANDS),
  Subdirectory: v4(type.relativePath),
  Target: type.text,
  WorkingDirectory: type.identifier,
  WorkingSubdirectory: v4(type.relativePath),
};

type ShortcutAttributes = AttributeValues<typeof ATTRIBUTES>;

function check(context: ElementContext, attributes: ShortcutAttributes): void {
  const { parentName } = context;
  if (attributes.Target !== undefined) {
    if (attributes.Advertise) context.report(say.illegalWithAttribute("Shortcut", "Target", "Advertise", "yes"));
    if (parentName !== "Component") context.report(say.illegalWhenNested("Shortcut", "Target", parentName));
  }
  if (attributes.Directory === undefined && parentName !== "Component") {
    context.report(say.expectedOutside("Shortcut", "Directory", "Component"));
  }
  for (const text of ["Description", "Display"] as const) {
    const [library, id] = [`${text}ResourceDll`, `${text}ResourceId`];
    if (library in attributes && !(id in attributes)) context.report(say.expectedAttribute("Shortcut", id, library));
    if (id in attributes && !(library in attributes)) context.report(say.expectedAttribute("Shortcut", library, id));
  }
}

/** What the shortcut opens: what it names, or what it stands in. */
function targetOf(context: ElementContext, id: string, { Advertise, Target }: ShortcutAttributes): string {
  const { parentName } = context;
  const parent = parentName === "Component"
    ? enclosing(context, COMPONENT).directory
    : enclosing(context, parentName === "File" ? FILE : SECURED_OBJECT).id;
  if (!Advertise) return Target ?? (parentName === "File" ? `[#${parent}]` : `[${parent}]`);
  if (parentName !== "Component" && !context.inherited(FILE_IS_KEY)) context.report(unclearShortcut(id, parent));
  return NULL_GUID;
}

/**
 * @example
 * <File Source="app.exe">
 *   <Shortcut Name="Acme" Directory="ProgramMenuFolder" Advertise="yes" />
 * </File>
 */
const shortcut = element({
  name: "Shortcut",
  summary: "A shortcut to a file, a folder or any other target.",
  parents: ["Component", "File", "CreateFolder"],
  attributes: ATTRIBUTES,
  compile(attributes, context): void {
    const { Name, ShortName, LongName, WorkingDirectory, WorkingSubdirectory } = attributes;
    const component = enclosing(context, COMPONENT);
    check(context, attributes);
    const parent = useDirectory(context, attributes.Directory) ?? component.directory;
    const directory = subdirectory(context, parent, attributes.Subdirectory);
    const { id, access } = attributes.Id ?? generatedSymbol(context, "sct", directory, lowerInvariant(Name));
    let icon = attributes.Icon;
    if (icon !== undefined) context.reference("Icon", icon);
    // v3 takes any property here.
    if (context.dialect === "v4") useDirectory(context, WorkingDirectory);
    context.provide(SHORTCUT, id);
    context.provide(BINARY_HOST, (nested) => {
      icon = nested;
    });
    context.compileChildren();
    const names = { name: Name, short: ShortName, long: LongName };
    context.addRow("Shortcut", {
      Shortcut: id,
      Directory_: directory,
      Name: nameCell(context, names, "file", "Shortcut", component.id, directory) ?? Name,
      Component_: component.id,
      Target: targetOf(context, id, attributes),
      Arguments: attributes.Arguments,
      Description: attributes.Description,
      Hotkey: attributes.Hotkey,
      Icon_: icon,
      IconIndex: attributes.IconIndex,
      ShowCmd: attributes.Show,
      WkDir: subdirectory(context, WorkingDirectory, WorkingSubdirectory, ["WorkingDirectory", "WorkingSubdirectory"]),
      DisplayResourceDLL: attributes.DisplayResourceDll,
      DisplayResourceId: attributes.DisplayResourceId,
      DescriptionResourceDLL: attributes.DescriptionResourceDll,
      DescriptionResourceId: attributes.DescriptionResourceId,
    }, access);
  },
});

/**
 * @example
 * <Shortcut Name="Acme" Directory="ProgramMenuFolder" Target="[INSTALLFOLDER]app.exe">
 *   <ShortcutProperty Key="System.AppUserModel.ID" Value="Acme.Tools" />
 * </Shortcut>
 */
const shortcutProperty = element({
  name: "ShortcutProperty",
  summary: "A shell property of a shortcut, such as System.AppUserModel.ID.",
  parents: ["Shortcut"],
  text: "v3",
  attributes: { Id: type.symbolId, Key: required(type.text), Value: type.text },
  compile({ Id, Key, Value }, context): void {
    const Shortcut_ = enclosing(context, SHORTCUT);
    const innerText = context.dialect === "v3" ? context.text.trim() : "";
    if (Value !== undefined && innerText !== "") context.report(say.illegalWithInnerText("ShortcutProperty", "Value"));
    if (Value === undefined && innerText === "") context.report(say.expectedAttribute("ShortcutProperty", "Value"));
    const { id, access } = Id ?? generatedSymbol(context, "scp", Shortcut_, upperInvariant(Key));
    const fields = { MsiShortcutProperty: id, Shortcut_, PropertyKey: Key, PropVariantValue: Value ?? innerText };
    context.addRow("MsiShortcutProperty", fields, access);
  },
});

/** Shortcuts. */
export const SHORTCUT_ELEMENTS: readonly ElementDeclaration[] = [shortcut, shortcutProperty];
