import { type Access, is64Bit } from "../../object/section.ts";
import { FIXED_ROOTS, LOCATOR_BITS, LOCATOR_TYPES } from "../../schema/attributes.ts";
import { required, unsetIfIllegal, v3, v4 } from "../framework/attribute.ts";
import { guid } from "../framework/code-types.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import {
  bitness,
  identifier,
  integer,
  mapped,
  MAX_SHORT,
  type SymbolId,
  symbolId,
  text,
  yesNo,
} from "../framework/types.ts";
import { FILE_NAMES, iniFileCell } from "../helpers/file-names.ts";
import { hashedTruth, idOrGenerated, UNSET } from "../helpers/ids.ts";
import { compileInnerSearch, SEARCH_HOST } from "./host.ts";
import { referenceSetsNothing } from "./messages.ts";

const HOSTS = ["Property", "ComplianceCheck"];

/** Compiles what stands in a locator, and gives the key of its row: a file search lends it its own. */
function locatorKey({ id, access }: SymbolId, context: ElementContext): [string, Access | undefined] {
  const inner = compileInnerSearch(context, { signature: id });
  if (inner?.name === "FileSearchRef") context.report(referenceSetsNothing(context.node.name));
  else enclosing(context, SEARCH_HOST).found(inner?.signature ?? id);
  return inner?.name.startsWith("File") ? [inner.signature, undefined] : [id, access];
}

/**
 * @example
 * <Property Id="OLDFOLDER">
 *   <RegistrySearch Id="OldFolder" Root="HKLM" Key="Software\Acme" Name="Folder" Type="raw" />
 * </Property>
 */
const registrySearch = element({
  name: "RegistrySearch",
  summary: "Reads a registry value, or looks for the file or folder that it names.",
  parents: HOSTS,
  attributes: {
    Id: symbolId,
    Root: required(unsetIfIllegal(mapped(FIXED_ROOTS))),
    Key: required(text),
    Name: text,
    Type: required(unsetIfIllegal(mapped(LOCATOR_TYPES))),
    Win64: v3(yesNo),
    Bitness: v4(bitness),
  },
  compile({ Id, Root, Key, Name, Type, Win64, Bitness }, context): void {
    const wide = Win64 ?? Bitness ?? is64Bit(context.platform);
    const root = ["ClassesRoot", "CurrentUser", "LocalMachine", "Users"][Root];
    const symbol = idOrGenerated(
      context,
      Id,
      "reg",
      root,
      Key,
      Name,
      ["Directory", "FileName", "Raw"][Type],
      hashedTruth(wide),
    );
    const [Signature_, access] = locatorKey(symbol, context);
    context.addRow(
      "RegLocator",
      { Signature_, Root, Key, Name, Type: Type | (wide ? LOCATOR_BITS.is64Bit : 0) },
      access,
    );
  },
});

/**
 * @example
 * <Property Id="DATAFOLDER">
 *   <RegistrySearchRef Id="OldFolder" />
 * </Property>
 */
const registrySearchRef = element({
  name: "RegistrySearchRef",
  summary: "Uses a RegistrySearch that is defined elsewhere.",
  parents: HOSTS,
  attributes: { Id: required(identifier) },
  compile({ Id }, context): void {
    context.reference("RegLocator", Id);
    enclosing(context, SEARCH_HOST).found(Id);
  },
});

/**
 * @example
 * <Property Id="RUNTIMEFOLDER">
 *   <ComponentSearch Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Type="directory" />
 * </Property>
 */
const componentSearch = element({
  name: "ComponentSearch",
  summary: "Looks for the key path of an installed component.",
  parents: HOSTS,
  attributes: {
    Id: symbolId,
    Guid: required(guid),
    Type: mapped({ directory: LOCATOR_TYPES.directory, file: LOCATOR_TYPES.file }),
  },
  compile({ Id, Guid, Type = LOCATOR_TYPES.file }, context): void {
    const symbol = idOrGenerated(context, Id, "cmp", Guid, Type === LOCATOR_TYPES.directory ? "Directory" : "Filename");
    const [Signature_, access] = locatorKey(symbol, context);
    context.addRow("CompLocator", { Signature_, ComponentId: Guid, Type }, access);
  },
});

/**
 * @example
 * <Property Id="OLDPORT">
 *   <IniFileSearch Name="acme.ini" Section="Main" Key="Port" Type="raw" />
 * </Property>
 */
const iniFileSearch = element({
  name: "IniFileSearch",
  summary: "Reads a value from an INI file in the Windows folder.",
  parents: HOSTS,
  attributes: {
    Id: symbolId,
    ...FILE_NAMES,
    Section: required(text),
    Key: required(text),
    Field: integer(0, MAX_SHORT),
    Type: mapped(LOCATOR_TYPES),
  },
  compile(attributes, context): void {
    const { Id, Name, Section, Key, Field, Type = LOCATOR_TYPES.file } = attributes;
    const symbol = idOrGenerated(context, Id, "ini", Name, Section, Key, Field ?? UNSET, Type);
    const FileName = iniFileCell(context, attributes, symbol.id);
    const [Signature_, access] = locatorKey(symbol, context);
    context.addRow("IniLocator", { Signature_, FileName, Section, Key, Field, Type }, access);
  },
});

export const LOCATOR_ELEMENTS: readonly ElementDeclaration[] = [
  registrySearch,
  registrySearchRef,
  componentSearch,
  iniFileSearch,
];
