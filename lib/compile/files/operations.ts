import { lowerInvariant } from "../../object/names.ts";
import { MOVE_OPTIONS, REMOVAL_TIMES } from "../../schema/attributes.ts";
import { subdirectory, useDirectory } from "../folders/subdirectory.ts";
import { type AttributeValues, required, requiredIn, v3, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { COMPONENT, FILE, SECURED_OBJECT } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { refuseBoth } from "../helpers/checks.ts";
import { nameCell, oldLongName } from "../helpers/file-names.ts";
import { generatedSymbol } from "../helpers/ids.ts";
import { uselessCopy } from "./messages.ts";

const IN_FOLDER = { Directory: type.identifier, Subdirectory: v4(type.relativePath) };

function folderOf(context: ElementContext, { Directory, Subdirectory }: AttributeValues<typeof IN_FOLDER>): string {
  return subdirectory(
    context,
    useDirectory(context, Directory) ?? enclosing(context, COMPONENT).directory,
    Subdirectory,
  );
}

/**
 * @example
 * <Component Id="Logs" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Directory="INSTALLFOLDER"
 *   Subdirectory="logs">
 *   <CreateFolder />
 * </Component>
 */
const createFolder = element({
  name: "CreateFolder",
  summary: "Creates a folder even if no file goes in it.",
  parents: ["Component"],
  attributes: IN_FOLDER,
  compile(attributes, context): void {
    const Directory_ = folderOf(context, attributes);
    const Component_ = enclosing(context, COMPONENT).id;
    context.firstInSection(`CreateFolder ${Directory_}/${Component_}`);
    context.addRow("CreateFolder", { Directory_, Component_ });
    context.provide(SECURED_OBJECT, { table: "CreateFolder", id: Directory_ });
  },
});

const REMOVAL = {
  Id: requiredIn("v3", type.symbolId),
  ...IN_FOLDER,
  On: required(type.mapped(REMOVAL_TIMES)),
  Property: type.byDialect(type.text, type.identifier),
};

/** `nameInputs` go into a generated Id, between the folder and the mode. */
function addRemoval(
  context: ElementContext,
  attributes: AttributeValues<typeof REMOVAL>,
  FileName: string | undefined,
  nameInputs: readonly string[],
): void {
  refuseBoth(context, attributes, "Property", "Directory");
  refuseBoth(context, attributes, "Property", "Subdirectory");
  const { On: InstallMode, Property: DirProperty = folderOf(context, attributes) } = attributes;
  const { id, access } = attributes.Id ?? generatedSymbol(context, "rmf", DirProperty, ...nameInputs, `${InstallMode}`);
  const Component_ = enclosing(context, COMPONENT).id;
  context.addRow("RemoveFile", { FileKey: id, Component_, FileName, DirProperty, InstallMode }, access);
}

/** @example <RemoveFolder Directory="AcmeMenu" On="uninstall" /> */
const removeFolder = element({
  name: "RemoveFolder",
  summary: "Removes a folder if it is empty.",
  parents: ["Component"],
  attributes: REMOVAL,
  compile: (attributes, context) => addRemoval(context, attributes, undefined, []),
});

/** @example <RemoveFile Name="*.log" On="uninstall" /> */
const removeFile = element({
  name: "RemoveFile",
  summary: "Removes files that the package did not install.",
  parents: ["Component"],
  attributes: {
    ...REMOVAL,
    Name: required(type.longFilePattern),
    ShortName: type.shortFilePattern,
    LongName: v3(oldLongName(type.longFilePattern, "Name")),
  },
  compile(attributes, context): void {
    const { Name: name, ShortName: short, LongName: long } = attributes;
    const component = enclosing(context, COMPONENT).id;
    const cell = nameCell(context, { name, short, long }, "pattern", "RemoveFile", component);
    addRemoval(context, attributes, cell, [lowerInvariant(short ?? ""), lowerInvariant(name)]);
  },
});

/**
 * @example
 * <File Source="readme.txt">
 *   <CopyFile Id="Spare" DestinationName="readme.bak" />
 * </File>
 */
const copyFile = element({
  name: "CopyFile",
  summary: "Copies a file that the package installs, or copies or moves files that are already on the machine.",
  parents: ["Component", "File"],
  attributes: {
    Id: type.symbolId,
    Delete: type.yesNo,
    DestinationDirectory: type.identifier,
    DestinationSubdirectory: v4(type.relativePath),
    DestinationLongName: v3(oldLongName(type.longFileName, "DestinationName")),
    DestinationName: type.longFileName,
    DestinationProperty: type.identifier,
    DestinationShortName: type.shortFileName,
    FileId: type.identifier,
    SourceDirectory: type.identifier,
    SourceSubdirectory: v4(type.relativePath),
    SourceName: type.text,
    SourceProperty: type.identifier,
  },
  compile(attributes, context): void {
    const { FileId, Delete, DestinationName, DestinationProperty, SourceName, SourceProperty } = attributes;
    const Component_ = enclosing(context, COMPONENT).id;
    const [from, to] = (["Source", "Destination"] as const).map((side) => {
      const names = [`${side}Directory`, `${side}Subdirectory`] as const;
      refuseBoth(context, attributes, `${side}Property`, names[0]);
      return subdirectory(context, useDirectory(context, attributes[names[0]]), attributes[names[1]], names);
    });
    const DestFolder = to ?? DestinationProperty;
    refuseBoth(context, attributes, "DestinationShortName", "DestinationLongName");
    refuseBoth(context, attributes, "DestinationName", "DestinationLongName");
    const { DestinationShortName: short, DestinationLongName: long = DestinationName } = attributes;
    const DestName = long === undefined ? short : context.fileNameCell(long, short, "file", "CopyFile", Component_);
    const { id: FileKey, access } = attributes.Id ??
      generatedSymbol(context, "cf", undefined, from, SourceProperty, to, DestinationProperty, DestinationName);

    if (attributes.Id === undefined && context.dialect === "v3") {
      // WiX makes an Id from the name, and then its schema objects.
      const missing = say.expectedAttribute("CopyFile", "Id");
      context.report(DestinationName === undefined ? missing : say.schemaViolation(missing.text, missing.cure));
    }

    const File_ = FileId ?? context.inherited(FILE)?.id;
    if (File_ === undefined) {
      if (DestFolder === undefined) {
        const wanted = ["DestinationDirectory", "DestinationProperty"];
        return context.report(say.expectedAttributesWithout("CopyFile", wanted, "FileId"));
      }
      const SourceFolder = from ?? SourceProperty;
      const fields = {
        FileKey,
        Component_,
        SourceName,
        DestName,
        SourceFolder,
        DestFolder,
        Options: Delete ? MOVE_OPTIONS.move : MOVE_OPTIONS.copy,
      };
      return context.addRow("MoveFile", fields, access);
    }
    if (FileId !== undefined) {
      if (context.parentName === "File") context.report(say.illegalWhenNested("CopyFile", "FileId", "File"));
      context.reference("File", FileId);
    }
    for (const attribute of ["SourceDirectory", "SourceName", "SourceProperty", "Delete"] as const) {
      if (attributes[attribute]) context.report(say.illegalWithAttribute("CopyFile", attribute, "FileId"));
    }
    if (long === undefined && DestFolder === undefined) context.report(uselessCopy());
    context.addRow("DuplicateFile", { FileKey, Component_, File_, DestName, DestFolder }, access);
  },
});

/** Creating, copying and removing files and folders on the target machine. */
export const FILE_OPERATION_ELEMENTS: readonly ElementDeclaration[] = [
  createFolder,
  removeFolder,
  removeFile,
  copyFile,
];
