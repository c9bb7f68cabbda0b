import { isShortName } from "../../object/names.ts";
import { type AttributeValues, required, steering } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { identifier, integer, MAX_SHORT, symbolId, text, yesNo } from "../framework/types.ts";
import { FILE_NAMES, nameCell } from "../helpers/file-names.ts";
import { idOrGenerated, UNSET } from "../helpers/ids.ts";
import { dosDateTime } from "./dates.ts";
import { compileInnerSearch, SEARCH_HOST } from "./host.ts";
import { idWithDepth, ownIdRequired, twoParents, twoSearchNames } from "./messages.ts";

const SEARCHES = ["ComponentSearch", "DirectorySearch", "DirectorySearchRef", "IniFileSearch", "RegistrySearch"];
const FOLDER_HOSTS = [...SEARCHES, "Property", "ComplianceCheck", "ComplianceDrive"];

/**
 * @element DirectorySearch FileSearch
 * @example
 * <Property Id="RUNTIME">
 *   <DirectorySearch Id="System" Path="[SystemFolder]">
 *     <FileSearch Id="Runtime" Name="acme.dll" MinVersion="2.0.0.0" />
 *   </DirectorySearch>
 * </Property>
 */
const directorySearch = element({
  name: "DirectorySearch",
  summary: "Looks for a folder, below the result of the enclosing search if there is one.",
  parents: FOLDER_HOSTS,
  attributes: { Id: symbolId, Path: text, Depth: integer(0, MAX_SHORT), AssignToProperty: steering(yesNo) },
  compile({ Id, Path, Depth, AssignToProperty }, context): void {
    const host = enclosing(context, SEARCH_HOST);
    const { id, access } = idOrGenerated(context, Id, "dir", Path, Depth ?? UNSET);
    const inner = compileInnerSearch(context, { signature: id, depth: Depth, wantsFolder: AssignToProperty });
    const end = inner?.signature ?? id;
    if (AssignToProperty && inner !== undefined && inner.name !== "FileSearch") {
      context.report(say.illegalParentAttribute("DirectorySearch", "AssignToProperty", inner.name));
    }
    // To yield the folder, the two trade places: this row finds the file, and the file's row names its folder.
    context.addRow(
      "DrLocator",
      { Signature_: AssignToProperty ? end : id, Parent: host.signature, Path, Depth },
      access,
    );
    host.found(AssignToProperty ? id : end);
  },
});

/**
 * @example
 * <Property Id="HELPER">
 *   <DirectorySearchRef Id="System" Path="[SystemFolder]">
 *     <FileSearch Id="Helper" Name="helper.dll" />
 *   </DirectorySearchRef>
 * </Property>
 */
const directorySearchRef = element({
  name: "DirectorySearchRef",
  summary: "Uses a DirectorySearch that is defined elsewhere. Id, Parent and Path must all match it.",
  parents: FOLDER_HOSTS,
  attributes: { Id: symbolId, Parent: identifier, Path: text },
  compile({ Id, Parent, Path }, context): void {
    const host = enclosing(context, SEARCH_HOST);
    const parent = host.signature ?? Parent;
    const { id } = idOrGenerated(context, Id, "dsr", parent, Path);
    if (Parent !== undefined && host.signature !== undefined) context.report(twoParents(id, Parent, host.signature));
    context.reference("DrLocator", [id, parent, Path].join("/"));
    host.found(compileInnerSearch(context, { signature: id })?.signature ?? id);
  },
});

/** No short name is generated: the file on the machine would have another. */
function searchedName(
  { Name, ShortName, LongName }: AttributeValues<typeof FILE_NAMES>,
  context: ElementContext,
): string {
  const given = [Name, ShortName, LongName].filter((name) => name !== undefined);
  if (given.length === 0) context.report(say.expectedAttribute("FileSearch", "Name"));
  if (given.length < 2) return given[0] ?? "";
  context.report(twoSearchNames(ShortName === undefined ? "LongName" : "ShortName"));
  if (context.dialect === "v3") {
    return nameCell(context, { name: Name, short: ShortName, long: LongName }, "file") ?? "";
  }
  if (isShortName(given[0])) context.report(say.illegalValueWithAttribute("FileSearch", "Name", given[0], "ShortName"));
  return given[0];
}

const fileSearch = element({
  name: "FileSearch",
  summary: "Looks for a file, by name and optionally by version, size, date and language.",
  parents: SEARCHES,
  attributes: {
    Id: symbolId,
    ...FILE_NAMES,
    MinVersion: text,
    MaxVersion: text,
    MinSize: integer(),
    MaxSize: integer(),
    MinDate: dosDateTime,
    MaxDate: dosDateTime,
    Languages: text,
  },
  compile(attributes, context): void {
    const { Id, MinVersion, MaxVersion, MinSize, MaxSize, MinDate, MaxDate, Languages } = attributes;
    const host = enclosing(context, SEARCH_HOST);
    const { signature: parent = "", depth = 0, wantsFolder } = host;
    const id = Id?.id ?? ownId(context, parent);
    if (wantsFolder && id === parent) context.report(ownIdRequired(parent));
    if (!wantsFolder && id !== parent && depth > 1) context.report(idWithDepth(id, parent));

    const FileName = searchedName(attributes, context);
    const limits = { MinVersion, MaxVersion, MinSize, MaxSize, MinDate, MaxDate, Languages };
    context.addRow("Signature", { Signature: id, FileName, ...limits }, Id?.access);
    if (id !== parent) {
      context.addRow(
        "DrLocator",
        wantsFolder ? { Signature_: parent, Parent: id } : { Signature_: id, Parent: parent },
      );
    }
    host.found(id);
  },
});

/**
 * @example
 * <Property Id="SECONDPLACE">
 *   <DirectorySearch Id="Common" Path="[CommonFilesFolder]Acme">
 *     <FileSearchRef Id="Runtime" />
 *   </DirectorySearch>
 * </Property>
 */
const fileSearchRef = element({
  name: "FileSearchRef",
  summary: "Uses a FileSearch that is defined elsewhere.",
  parents: SEARCHES,
  attributes: { Id: required(identifier) },
  compile({ Id }, context): void {
    context.reference("Signature", Id);
    enclosing(context, SEARCH_HOST).found(Id);
  },
});

export const PATH_SEARCH_ELEMENTS: readonly ElementDeclaration[] = [
  directorySearch,
  directorySearchRef,
  fileSearch,
  fileSearchRef,
];
