import { isStandardDirectory, PLATFORM_DIRECTORIES, SYSTEM_DIRECTORIES } from "../../schema/directories.ts";
import { attributeValue } from "../../xml/tree.ts";
import { type AttributeType, type AttributeValues, required, requiredIn, v3 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as generic from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { diskId } from "../helpers/attribute-types.ts";
import { refuseBoth } from "../helpers/checks.ts";
import { nameCell, oldLongName } from "../helpers/file-names.ts";
import { generatedSymbol } from "../helpers/ids.ts";
import { nameWithoutEffect } from "../helpers/messages.ts";
import { COMPILER_RULES } from "../rules.ts";
import * as say from "./messages.ts";
import { asFolder, FOLDER, NO_FOLDER } from "./scope.ts";

/** The elements whose children go in a directory. */
export const DIRECTORY_PARENTS: readonly string[] = ["Directory", "DirectoryRef", "StandardDirectory"];

function orDot(name: AttributeType<string>): AttributeType<string> {
  return { ...name, parse: (value, site) => value === "." ? value : name.parse(value, site) };
}

const SOURCE_ATTRIBUTES = {
  DiskId: diskId,
  FileSource: type.text,
  src: v3(type.deprecated(type.text, "FileSource")),
};

const ATTRIBUTES = {
  Id: requiredIn("v3", type.symbolId),
  ComponentGuidGenerationSeed: type.guid,
  Name: orDot(type.byDialect(type.longFileName, type.folderPath)),
  ShortName: type.shortFileName,
  LongName: v3(oldLongName(type.longFileName, "Name")),
  SourceName: orDot(type.longFileName),
  ShortSourceName: type.shortFileName,
  LongSource: v3(oldLongName(type.longFileName, "SourceName")),
  ...SOURCE_ATTRIBUTES,
};

type DirectoryAttributes = AttributeValues<typeof ATTRIBUTES>;

/** The two halves of a `DefaultDir`, and the name of the folder that sources are looked for in. */
interface DirectoryNames {
  readonly target: string;
  readonly source?: string;
  readonly sourceFolder?: string;
}

function namesInV3(context: ElementContext, attributes: DirectoryAttributes, parent?: string): DirectoryNames {
  const { ShortName, LongName, SourceName, ShortSourceName, LongSource } = attributes;
  const name = attributes.Name === "." ? undefined : attributes.Name;
  refuseBoth(context, attributes, "ShortName", "LongName");
  if (name !== undefined) refuseBoth(context, attributes, "Name", "LongName");
  else if (LongName !== undefined) context.report(nameWithoutEffect("Directory", "LongName", "Name"));
  if (parent === undefined && (name ?? ShortName) === undefined) context.report(say.rootWithoutName());
  let target = ShortName ?? ".";
  if (name === "SourceDir" && ShortName === undefined) target = name;
  else if (name !== undefined) target = context.fileNameCell(name, ShortName, "folder", "Directory", parent);

  let source = ShortSourceName;
  if (SourceName === undefined) {
    refuseBoth(context, attributes, "ShortSourceName", "LongSource");
    if (LongSource !== undefined) context.report(generic.expectedAttribute("Directory", "SourceName", "LongSource"));
  } else if (SourceName === ".") {
    const otherSource = LongSource ? "LongSource" : ShortSourceName && "ShortSourceName";
    const other = target === "." ? "Name" : otherSource;
    if (other) context.report(generic.illegalValueWithAttribute("Directory", "SourceName", ".", other));
    source = ".";
  } else if (SourceName === LongSource) context.report(say.redundantNames("SourceName", "LongSource"));
  else {
    const names = { name: SourceName, short: ShortSourceName, long: LongSource };
    const spelled = ["SourceName", "ShortSourceName", "LongSource"] as const;
    source = nameCell(context, { ...names, attributes: spelled }, "folder", "Directory", parent);
  }
  if (source === target && !source.includes("|")) context.report(say.redundantNames("Name", "SourceName"));
  return { target, source, sourceFolder: LongSource ?? SourceName ?? LongName ?? name };
}

function namesInV4(context: ElementContext, attributes: DirectoryAttributes): DirectoryNames {
  const [target = ".", source] = ([["Name", "ShortName"], ["SourceName", "ShortSourceName"]] as const).map((pair) => {
    const [name, short] = [attributes[pair[0]], attributes[pair[1]]];
    if (short === undefined) return name;
    if (name === undefined) context.report(generic.illegalWithoutAttributes("Directory", pair[1], [pair[0]]));
    else if (name === ".") context.report(generic.illegalWithAttribute("Directory", pair[1], pair[0], name));
    else if (name.toLowerCase() === short.toLowerCase()) context.report(say.redundantNames(pair[0], pair[1]));
    return context.fileNameCell(name ?? short, short, "folder");
  });
  return {
    target,
    source: source === target ? undefined : source,
    sourceFolder: attributes.SourceName ?? attributes.Name,
  };
}

/** Whether the WiX that rules a v4+ source defines this directory itself. */
function isBuiltIn(context: ElementContext, id: string): boolean {
  if (id === "PerUserProgramFilesFolder") return COMPILER_RULES[context.wix].hasPerUserProgramFiles;
  return isStandardDirectory(id, "v4");
}

function checkRoot(context: ElementContext, id: string, defaultDir: string, attributes: DirectoryAttributes): void {
  const { Name, SourceName, ShortName } = attributes;
  if (context.dialect === "v4") {
    if (isBuiltIn(context, id) && SourceName === undefined) context.report(say.definedStandardDirectory(id));
    if (id === "TARGETDIR" && Name !== "SourceDir" && (SourceName ?? ShortName) === undefined) {
      context.report(say.targetDirName(defaultDir));
    }
  } else if (id === "TARGETDIR") {
    if (defaultDir !== "SourceDir") context.report(say.targetDirName(defaultDir));
  } else if (!context.isStandIn("Id") && context.inherited(FOLDER)?.directory === undefined) {
    context.report(say.illegalRoot(id));
  }
}

/**
 * @example
 * <StandardDirectory Id="ProgramFiles6432Folder">
 *   <Directory Id="INSTALLFOLDER" Name="Acme" />
 * </StandardDirectory>
 * @example v3
 * <Directory Id="TARGETDIR" Name="SourceDir">
 *   <Directory Id="ProgramFilesFolder">
 *     <Directory Id="INSTALLFOLDER" Name="Acme" />
 *   </Directory>
 * </Directory>
 */
const directory = element({
  name: "Directory",
  summary: "A folder on the target machine.",
  parents: [...SECTION_PARENTS, ...DIRECTORY_PARENTS],
  attributes: ATTRIBUTES,
  compile(attributes, context): void {
    const { Name, ShortName, SourceName, ShortSourceName, ComponentGuidGenerationSeed } = attributes;
    const outer = context.inherited(FOLDER) ?? NO_FOLDER;
    const parent = outer.directory;
    const { target, source, sourceFolder = "." } = context.dialect === "v3"
      ? namesInV3(context, attributes, parent)
      : namesInV4(context, {
        ...attributes,
        Name: Name === undefined ? Name : type.withoutClosingSeparator(Name) || ".",
      });
    const DefaultDir = source === undefined ? target : `${target}:${source}`;
    const { id, access } = attributes.Id ??
      generatedSymbol(context, "d", parent, Name ?? ".", ShortName, SourceName, ShortSourceName);
    checkRoot(context, id, DefaultDir, attributes);
    refuseBoth(context, attributes, "src", "FileSource");
    if (parent === undefined && id !== "TARGETDIR") context.reference("Directory", "TARGETDIR");
    if (attributes.Id !== undefined || context.firstInSection(id)) {
      const fields = { Directory: id, Directory_Parent: parent, DefaultDir, ComponentGuidGenerationSeed };
      context.addRow("Directory", fields, access);
    }

    const namedSource = sourceFolder === "." ? outer.source : `${outer.source}${sourceFolder}\\`;
    const ownSource = attributes.FileSource ?? attributes.src;
    context.provide(FOLDER, {
      // As in WiX, the folders inside one without any Id count as having no parent.
      directory: id === "" && attributeValue(context.node, "Id") === undefined ? undefined : id,
      diskId: attributes.DiskId ?? outer.diskId,
      source: ownSource === undefined ? namedSource : asFolder(ownSource),
    });
  },
});

/**
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Directory Id="Docs" Name="docs" />
 * </DirectoryRef>
 */
const directoryRef = element({
  name: "DirectoryRef",
  summary: "Adds to a directory that is defined elsewhere.",
  parents: SECTION_PARENTS,
  attributes: { Id: required(type.identifier), ...SOURCE_ATTRIBUTES },
  compile(attributes, context): void {
    const { Id, DiskId, FileSource = attributes.src } = attributes;
    refuseBoth(context, attributes, "src", "FileSource");
    if (context.dialect === "v4" && isBuiltIn(context, Id)) context.report(say.referenceToStandardDirectory(Id));
    context.reference("Directory", Id);
    context.provide(FOLDER, { directory: Id, diskId: DiskId, source: FileSource ? asFolder(FileSource) : "" });
  },
});

/**
 * @example
 * <StandardDirectory Id="ProgramMenuFolder">
 *   <Directory Id="AcmeMenu" Name="Acme" />
 * </StandardDirectory>
 */
const standardDirectory = element({
  name: "StandardDirectory",
  summary: "Adds to a folder that Windows defines.",
  only: "v4",
  parents: SECTION_PARENTS,
  attributes: {
    Id: required(
      type.oneOf(
        "TARGETDIR",
        ...SYSTEM_DIRECTORIES.keys(),
        ...PLATFORM_DIRECTORIES.keys(),
        "PerUserProgramFilesFolder",
      ),
    ),
  },
  compile({ Id }, context): void {
    context.reference("Directory", Id);
    context.provide(FOLDER, { directory: Id, source: "" });
  },
});

/** The directory tree. */
export const DIRECTORY_ELEMENTS: readonly ElementDeclaration[] = [directory, directoryRef, standardDirectory];
