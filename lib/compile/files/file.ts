import { generateShortName, isShortName } from "../../object/names.ts";
import { is64Bit, NULL_GUID } from "../../object/section.ts";
import { ASSEMBLY_KINDS, COMPONENT_BITS, FILE_BITS } from "../../schema/attributes.ts";
import { nameOf } from "../../system/windows-path.ts";
import {
  componentDirectory,
  ComponentUnderWay,
  joinComponentOwner,
  V4_COMPONENT_PARENTS,
} from "../components/component.ts";
import type { OpenComponent } from "../components/scope.ts";
import { FOLDER } from "../folders/scope.ts";
import { type AttributeValues, orEmpty, required, steering, v3, v4 } from "../framework/attribute.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { IN_FAILED_ELEMENT } from "../framework/lost.ts";
import * as say from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { COMPONENT, FILE, SECURED_OBJECT } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { diskId, forPatches } from "../helpers/attribute-types.ts";
import { refuseBoth } from "../helpers/checks.ts";
import { oldLongName } from "../helpers/file-names.ts";
import { generatedSymbol } from "../helpers/ids.ts";
import { nameWithoutEffect } from "../helpers/messages.ts";
import { COMPILER_RULES } from "../rules.ts";
import { nameCutFromVariable } from "./messages.ts";
import { FILE_IS_KEY } from "./scope.ts";

/** The bits that have a yes-or-no attribute of their own. */
export const FILE_FLAGS = {
  ReadOnly: FILE_BITS.readOnly,
  Hidden: FILE_BITS.hidden,
  System: FILE_BITS.system,
  Checksum: FILE_BITS.checksum,
} as const;

const ATTRIBUTES = {
  Id: type.symbolId,
  Assembly: type.oneOf("no", ".net", "win32"),
  AssemblyApplication: type.identifier,
  AssemblyManifest: type.identifier,
  BindPath: orEmpty(type.text),
  Checksum: type.yesNo,
  CompanionFile: type.identifier,
  Compressed: type.yesNoDefault,
  DefaultLanguage: type.text,
  DefaultSize: type.integer(),
  DefaultVersion: type.text,
  DiskId: diskId,
  FontTitle: type.text,
  Hidden: type.yesNo,
  KeyPath: steering(type.yesNo),
  LongName: v3(oldLongName(type.longFileName, "Name")),
  Name: type.longFileName,
  PatchAllowIgnoreOnError: forPatches(type.yesNo),
  PatchGroup: type.integer(1),
  PatchIgnore: forPatches(type.yesNo),
  PatchWholeFile: forPatches(type.yesNo),
  ProcessorArchitecture: type.mapped({
    msil: "MSIL",
    x86: "x86",
    x64: "amd64",
    ia64: "ia64",
    arm: "arm",
    arm64: "arm64",
  }),
  ReadOnly: type.yesNo,
  SelfRegCost: type.integer(0, type.MAX_SHORT),
  ShortName: type.shortFileName,
  Source: type.text,
  src: v3(type.deprecated(type.text, "Source")),
  System: type.yesNo,
  TrueType: type.yesNo,
  Vital: type.yesNo,
  // These describe the component that a file outside one makes.
  Bitness: v4(type.bitness),
  Condition: v4(type.text),
  Directory: v4(type.identifier),
  Subdirectory: v4(type.relativePath),
};

type FileAttributes = AttributeValues<typeof ATTRIBUTES>;

/** The name that a file is installed under. */
function installedName(context: ElementContext, attributes: FileAttributes): string {
  const { Id, Name, ShortName, LongName } = attributes;
  if (LongName !== undefined) {
    refuseBoth(context, attributes, "ShortName", "LongName");
    refuseBoth(context, attributes, "Name", "LongName");
  }
  if (Name !== undefined) return Name;
  const source = attributes.Source ?? attributes.src ?? "";
  const name = nameOf(source);
  if (name !== "") {
    // The path's last separator may be inside a variable's default.
    const cut = name.includes(")") ? /!\(\w+\.[^)]*[\\/][^\\/)]*\)(?=[^\\/]*$)/.exec(source)?.[0] : undefined;
    if (cut !== undefined) context.report(nameCutFromVariable(name, cut));
    if (!type.isLongName(name)) context.report(say.illegalLongName("File", "Source", name));
    if (LongName !== undefined && LongName !== name) context.report(nameWithoutEffect("File", "LongName", "Name"));
    return name;
  }
  const isV3 = context.dialect === "v3";
  if ((isV3 ? Id : ShortName) === undefined) context.report(say.expectedAttribute("File", isV3 ? "Id" : "Name"));
  return (isV3 ? LongName ?? Id?.id : ShortName) ?? "_";
}

function addAssembly(context: ElementContext, attributes: FileAttributes, component: OpenComponent): void {
  const { Assembly = "no", AssemblyManifest, AssemblyApplication } = attributes;
  if (Assembly === "no") {
    if (AssemblyManifest !== undefined) context.report(say.expectedAttribute("File", "Assembly", "AssemblyManifest"));
    if (AssemblyApplication !== undefined) {
      context.report(say.expectedAttribute("File", "Assembly", "AssemblyApplication"));
    }
    return;
  }
  if (Assembly === "win32" && AssemblyManifest === undefined) {
    context.report(say.expectedAttribute("File", "AssemblyManifest", "Assembly", "win32"));
  }
  if (!attributes.KeyPath && !component.generatesGuid) {
    context.report(say.illegalValueWithoutAttribute("File", "Assembly", Assembly, "KeyPath", "yes"));
  }
  for (const file of [AssemblyManifest, AssemblyApplication]) if (file !== undefined) context.reference("File", file);
  const dotNet = context.dialect === "v3" ? ASSEMBLY_KINDS.dotNet : undefined;
  context.addRow("MsiAssembly", {
    Component_: component.id,
    Feature_: NULL_GUID,
    File_Manifest: AssemblyManifest,
    File_Application: AssemblyApplication,
    Attributes: Assembly === "win32" ? ASSEMBLY_KINDS.win32 : dotNet,
  });
}

/** Adds the rows of a file, and hands it down to the children. */
function addFile(
  context: ElementContext,
  attributes: FileAttributes,
  component: OpenComponent,
  { id, access }: type.SymbolId,
  name: string,
): void {
  const { Assembly, BindPath, CompanionFile, Compressed, FontTitle, KeyPath, ShortName, SelfRegCost } = attributes;
  if (attributes.src !== undefined) refuseBoth(context, attributes, "src", "Source");
  if (CompanionFile !== undefined) {
    if (KeyPath) context.report(say.illegalWithAttribute("File", "CompanionFile", "KeyPath", "yes"));
    refuseBoth(context, attributes, "DefaultVersion", "CompanionFile");
    context.reference("File", CompanionFile);
  } else if (KeyPath !== false) {
    component.offerKeyPath({ kind: "file", id, explicit: KeyPath === true, access: access ?? "global" });
  }
  component.fileCount++;

  const isV3 = context.dialect === "v3";
  const cell = context.fileNameCell(name, ShortName, "file", "File", component.hasId ? component.id : id);
  const source = attributes.Source ?? attributes.src ?? component.folder.source;
  const path = source === "" || source.endsWith("\\") || source.endsWith("/") ? source + name : source;
  const isSourceUnknown = (attributes.Source ?? attributes.src) === undefined && context.inherited(IN_FAILED_ELEMENT);
  const disk = attributes.DiskId ?? component.folder.diskId;
  if ((isV3 && !context.inModule) || disk !== undefined) context.reference("Media", String(disk ?? 1));
  context.addRow("File", {
    File: id,
    Component_: component.id,
    FileName: cell,
    FileSize: attributes.DefaultSize ?? 0,
    Version: CompanionFile ?? attributes.DefaultVersion,
    Language: attributes.DefaultLanguage,
    Attributes: type.flagBits(attributes, FILE_FLAGS) | (attributes.Vital === false ? 0 : FILE_BITS.vital) |
      (Compressed === true ? FILE_BITS.compressed : 0) | (Compressed === false ? FILE_BITS.uncompressed : 0),
    Sequence: 0,
    Source: isSourceUnknown ? "" : path,
    DiskId: disk ?? 1,
    PatchGroup: attributes.PatchGroup,
    GeneratedShortName: isV3 && ShortName === undefined && cell !== name,
    AssemblyType: Assembly === "no" ? undefined : Assembly,
    ProcessorArchitecture: attributes.ProcessorArchitecture,
  }, access);
  addAssembly(context, attributes, component);
  if (BindPath !== undefined) context.addRow("BindImage", { File_: id, Path: BindPath });
  if (SelfRegCost !== undefined) context.addRow("SelfReg", { File_: id, Cost: SelfRegCost });
  if (FontTitle !== undefined || attributes.TrueType) {
    // Of the two attributes, the later one counts.
    const written = Object.keys(attributes);
    const isTitled = !attributes.TrueType || written.indexOf("FontTitle") > written.indexOf("TrueType");
    context.addRow("Font", { File_: id, FontTitle: isTitled ? FontTitle : undefined });
  }
  const { children, attributes: written } = context.node;
  if (children.length === 0 && written.every(({ namespace }) => namespace === "")) return;
  context.provide(FILE, { id });
  context.provide(FILE_IS_KEY, KeyPath === true || context.parentName !== "Component");
  context.provide(SECURED_OBJECT, { table: "File", id });
}

function compileInComponent(attributes: FileAttributes, context: ElementContext): void {
  const component = enclosing(context, COMPONENT) as OpenComponent;
  for (const { name } of context.node.attributes) {
    if (name === "Bitness" || name === "Condition" || name === "Directory" || name === "Subdirectory") {
      if (name in attributes) context.report(say.illegalWhenNested("File", name, "Component"));
    }
  }
  const name = installedName(context, attributes);
  const symbol = attributes.Id ??
    (context.dialect === "v3"
      ? { id: ownId(context, type.identifierFromName(name)) }
      : generatedSymbol(context, "fil", component.directory, name));
  addFile(context, attributes, component, symbol, name);
}

/**
 * The Id and 8.3 name of a file outside a component, where they come from the directory around it. Undefined for a
 * second file that would get the same Id: WiX refuses that, and wick names it as later versions do.
 */
function namedByOuterFolder(
  context: ElementContext,
  { Id, ShortName }: FileAttributes,
  name: string,
): { symbol: type.SymbolId; ShortName: string | undefined } | undefined {
  if (!COMPILER_RULES[context.wix].nakedFilesNamedByOuterFolder) return undefined;
  const outer = context.inherited(FOLDER)?.directory;
  const symbol = Id ?? generatedSymbol(context, "fil", outer, name);
  if (!context.firstInSection(`File ${symbol.id}`)) return undefined;
  // A name that holds a variable is shortened by the binder, once it is known.
  if (ShortName !== undefined || isShortName(name) || name.includes("!(")) return { symbol, ShortName };
  return { symbol, ShortName: generateShortName("v4", name, "file", ["File", outer]) };
}

function compileNaked(attributes: FileAttributes, context: ElementContext): void {
  const { Condition, Bitness: wide = is64Bit(context.platform) } = attributes;
  const directory = componentDirectory(context, attributes.Directory, attributes.Subdirectory);
  const name = installedName(context, attributes);
  const { symbol, ShortName } = namedByOuterFolder(context, attributes, name) ?? {
    symbol: attributes.Id ?? generatedSymbol(context, "nkf", directory, name, Condition, wide ? "True" : "False"),
    ShortName: attributes.ShortName,
  };
  // As in WiX, it takes no DiskId from the directories around it.
  const component = new ComponentUnderWay(
    context.place,
    symbol.id,
    directory,
    wide,
    { source: context.inherited(FOLDER)?.source ?? "" },
    true,
    true,
  );
  context.addRow("Component", {
    Component: symbol.id,
    ComponentId: "*",
    Directory_: directory,
    Attributes: wide ? COMPONENT_BITS.is64Bit : 0,
    Condition,
    KeyPath: symbol.id,
  }, symbol.access);
  joinComponentOwner(context, symbol.id);
  context.provide(COMPONENT, component);
  addFile(context, { ...attributes, ShortName }, component, symbol, name);
}

/**
 * @example
 * <Component Directory="INSTALLFOLDER">
 *   <File Id="App" Source="bin\app.exe" />
 * </Component>
 */
const file = element({
  name: "File",
  summary: "A file to install. In v4+ one outside a Component makes its own.",
  parents: ["Component", ...V4_COMPONENT_PARENTS.map((parent) => `v4:${parent}`)],
  attributes: ATTRIBUTES,
  compile: (attributes, context) =>
    (context.parentName === "Component" ? compileInComponent : compileNaked)(attributes, context),
});

/**
 * @example
 * <File Source="app.dll" Assembly=".net" KeyPath="yes">
 *   <AssemblyName Id="processorArchitecture" Value="MSIL" />
 * </File>
 */
const assemblyName = element({
  name: "AssemblyName",
  summary: "One part of the name of the assembly that the file is.",
  parents: ["File"],
  attributes: { Id: required(type.text), Value: type.text },
  compile({ Id, Value = "" }, context): void {
    context.addRow("MsiAssemblyName", { Component_: enclosing(context, COMPONENT).id, Name: Id, Value });
  },
});

/** Files and their assemblies. */
export const FILE_ELEMENTS: readonly ElementDeclaration[] = [file, assemblyName];
