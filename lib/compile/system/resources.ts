import { INI_ACTIONS } from "../../schema/system-attributes.ts";
import { subdirectory } from "../folders/subdirectory.ts";
import { required, unsetIfIllegal, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { relativePath } from "../framework/folder-path.ts";
import * as say from "../framework/messages.ts";
import { COMPONENT } from "../framework/scope.ts";
import { identifier, integer, mapped, symbolId, text } from "../framework/types.ts";
import { FILE_NAMES, iniFileCell } from "../helpers/file-names.ts";
import { idOrGenerated } from "../helpers/ids.ts";
import { COMPILER_RULES } from "../rules.ts";
import { misnumberedIniAction } from "./messages.ts";

/** What a WiX that misnumbers the actions stores in place of the right number. */
const MISNUMBERED: ReadonlyMap<number, number> = new Map([
  [INI_ACTIONS.addTag, INI_ACTIONS.createLine],
  [INI_ACTIONS.createLine, INI_ACTIONS.removeLine],
  [INI_ACTIONS.removeLine, INI_ACTIONS.addTag],
]);

function storedAction(context: ElementContext, action: number): number {
  const stored = COMPILER_RULES[context.wix].misnumbersIniActions ? MISNUMBERED.get(action) ?? action : action;
  if (stored !== action) context.report(misnumberedIniAction(context.wix, stored, action));
  return stored;
}

/**
 * @example
 * <IniFile Action="addLine" Directory="INSTALLFOLDER" Name="acme.ini" Section="Main" Key="Port"
 *   Value="[PORT]" />
 */
const iniFile = element({
  name: "IniFile",
  summary: "Adds or removes a line or tag of an INI file.",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Action: required(unsetIfIllegal(mapped(INI_ACTIONS))),
    Directory: identifier,
    ...FILE_NAMES,
    Section: required(text),
    Key: required(text),
    Value: text,
  },
  compile(attributes, context): void {
    const { Id, Action, Directory, Name, Section, Key, Value } = attributes;
    const Component_ = enclosing(context, COMPONENT).id;
    const { id, access } = idOrGenerated(context, Id, "ini", Directory, Name, Section, Key, Name);
    const FileName = iniFileCell(context, attributes, Component_);
    const fields = {
      FileName,
      DirProperty: Directory,
      Section,
      Key,
      Action: storedAction(context, Action),
      Component_,
    };
    if (Action === INI_ACTIONS.removeLine || Action === INI_ACTIONS.removeTag) {
      context.addRow("RemoveIniFile", { RemoveIniFile: id, ...fields, Value }, access);
    } else if (Value === undefined) context.report(say.expectedAttribute("IniFile", "Value"));
    else context.addRow("IniFile", { IniFile: id, ...fields, Value }, access);
  },
});

/**
 * @example
 * <File Source="app.exe" />
 * <IsolateComponent Shared="Library" />
 */
const isolateComponent = element({
  name: "IsolateComponent",
  summary: "Gives this component's program a private copy of a shared component's files.",
  parents: ["Component"],
  attributes: { Shared: required(identifier) },
  compile({ Shared }, context): void {
    context.reference("Component", Shared);
    const Component_Application = enclosing(context, COMPONENT).id;
    context.addRow("IsolatedComponent", { Component_Shared: Shared, Component_Application });
  },
});

/** @example <ReserveCost Directory="INSTALLFOLDER" RunLocal="50000000" RunFromSource="0" /> */
const reserveCost = element({
  name: "ReserveCost",
  summary: "Disk space, in bytes, that the component needs besides its files.",
  parents: ["Component"],
  attributes: {
    Id: symbolId,
    Directory: identifier,
    Subdirectory: v4(relativePath),
    RunLocal: required(integer()),
    RunFromSource: required(integer()),
  },
  compile({ Id, Directory, Subdirectory, RunLocal, RunFromSource }, context): void {
    const component = enclosing(context, COMPONENT);
    if (Directory !== undefined) context.reference("Directory", Directory);
    const folder = subdirectory(context, Directory ?? component.directory, Subdirectory);
    const { id, access } = idOrGenerated(context, Id, "rc", component.id, folder);
    context.addRow("ReserveCost", {
      ReserveKey: id,
      Component_: component.id,
      ReserveFolder: folder,
      ReserveLocal: RunLocal,
      ReserveSource: RunFromSource,
    }, access);
  },
});

export const RESOURCE_ELEMENTS: readonly ElementDeclaration[] = [iniFile, isolateComponent, reserveCost];
