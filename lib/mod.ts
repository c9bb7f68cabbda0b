/**
 * wick as a library. It prints nothing and never exits. All that is exported here keeps working in every
 * later release; the other modules are free to change.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { build, formatDiagnostic } from "./mod.ts";
 *
 * const output = await Deno.makeTempFile({ suffix: ".msi" });
 * const result = await build({ sources: ["testdata/example/product.wxs"], arch: "x64", output });
 * assertEquals(result.diagnostics.map(formatDiagnostic), []);
 * assertEquals(result.database?.summary.get(7), "x64;1033");
 * await Deno.remove(output);
 * ```
 *
 * @module
 */

// Building
export { build } from "./api/build.ts";
export { type BoundPackage, type LinkedPackage, Stages } from "./api/stages.ts";
export type { BuildOptions, OutputType, ValidationChoice } from "./driver/options.ts";
export type { BuildResult } from "./driver/result.ts";
export type { BindPath } from "./object/bind-path.ts";
export { VERSION } from "./version.ts";

// What the stages hand on
export type { EntryType } from "./object/entry-kinds.ts";
export type { CustomKind, ReferenceKind } from "./object/reference-kind.ts";
export type { CompressionLevel, RowFields } from "./object/row-fields.ts";
export type {
  Access,
  Dialect,
  Fields,
  Membership,
  Platform,
  Reference,
  Row,
  RowOf,
  Section,
  Value,
} from "./object/section.ts";
export type { XmlAttribute, XmlElement, XmlInstruction, XmlNode, XmlText } from "./xml/tree.ts";

// Versions of WiX
export { type Generation, generationOf, WIX_VERSIONS, type WixVersion } from "./object/wix-version.ts";

// Errors and warnings
export type { Diagnostic, WarningPolicy } from "./diagnostics/diagnostics.ts";
export {
  advice,
  error,
  Failure,
  type Level,
  type Message,
  type MessageDeclarer,
  type MessageKind,
  warning,
  type Wording,
} from "./diagnostics/message.ts";
export type { Place, Via } from "./diagnostics/place.ts";
export type { SourcePart, SourceSpan } from "./diagnostics/span.ts";
export { didYouMean } from "./diagnostics/suggest.ts";

// Evaluating
export { evaluateCondition, evaluatePreprocessorCondition, formatText, type Values } from "./api/expressions.ts";

// Reading packages
export { formatDiagnostic, readPackage } from "./api/packages.ts";
export { rowsOf } from "./schema/records.ts";
export type { ByteSource } from "./formats/byte-source.ts";
export type { Cell, Column, Database, Storage, Summary, Table } from "./formats/msi/database.ts";

// Signing
export { sign, verify } from "./api/sign.ts";
export type { SignatureFacts } from "./inspect/signer.ts";
export type { BuildSignOptions, SignOptions } from "./sign/options.ts";
export type { Verification } from "./sign/verify.ts";

// Simulating
export { type InstallOptions, readMachine, simulate } from "./api/simulate.ts";
export type { Facts } from "./condition/facts.ts";
export type { StateSign } from "./condition/syntax.ts";
export type {
  ActionOutcome,
  Assumption,
  Change,
  Changes,
  EnvironmentChange,
  Execution,
  FileChange,
  Finding,
  FrameName,
  RegistryChange,
  RollbackStep,
  Scenario,
  SearchOutcome,
  ServiceChange,
  Setting,
  ShortcutChange,
  Simulation,
  StateChange,
  Stop,
} from "./simulate/simulation.ts";

// The simulated machine
export type {
  EnvironmentVariable,
  InstalledComponent,
  InstalledProduct,
  MachineFile,
  MachineFolder,
  MachineService,
  MachineShortcut,
  RegistryData,
  RegistryKey,
  RegistryValue,
} from "./machine/items.ts";
export type { Machine } from "./machine/machine.ts";
export type { Store } from "./machine/store.ts";

// Extensions: the hooks
export type { ActionContext, ActionEffects } from "./simulate/action-effect.ts";
export type {
  AmendableTables,
  AmendContext,
  Extension,
  LibrarySource,
  LibraryTarget,
  Reporter,
} from "./extensibility/extension.ts";
export type { Localization, LocalizedControl, LocalizedString } from "./object/localization.ts";
export type { PreprocessorContext, PreprocessorExtension } from "./preprocess/extension.ts";
export { escapeAttribute } from "./xml/write.ts";

// Extensions: elements
export { type ElementContext, enclosing, type ScopeKey, scopeKey } from "./compile/framework/context.ts";
export { element, type ElementDeclaration } from "./compile/framework/element.ts";
export {
  attribute,
  type AttributeContext,
  type AttributeDeclaration,
} from "./compile/framework/extension-attribute.ts";
export {
  COMPONENT,
  type ComponentScope,
  FILE,
  type FileScope,
  type KeyPathOffer,
  PRODUCT_NAME,
  SECTION_PARENTS,
  SECURED_OBJECT,
  type SecuredObject,
  SERVICE,
  type ServiceScope,
} from "./compile/framework/scope.ts";
export { generatedSymbol } from "./compile/helpers/ids.ts";
export { conditionOf } from "./compile/helpers/inner-text.ts";
export { addRegistryRow, type RegistryEntry } from "./compile/registry/row.ts";
export type { DecompileContext, DecompiledElement } from "./extensibility/decompiling.ts";
export { type StandardErrors, standardErrors } from "./extensibility/standard-errors.ts";
export type { NameKind } from "./object/names.ts";

// Extensions: the types of attributes
export type { ValueKind, ValueRule } from "./object/value-kind.ts";
export {
  type AttributeSite,
  type AttributeType,
  type AttributeTypes,
  type AttributeValues,
  onlyIn,
  refused,
  required,
  requiredIn,
} from "./compile/framework/attribute.ts";
export { guid, version as versionNumber } from "./compile/framework/code-types.ts";
export {
  byDialect,
  flagBits,
  identifier,
  integer,
  mapped,
  oneOf,
  type SymbolId,
  symbolId,
  text,
  yesNo,
} from "./compile/framework/types.ts";

// Extensions: tables
export { customKind } from "./object/reference-kind.ts";
export {
  type AuthoredValue,
  type ColumnDefinition,
  type ColumnRules,
  type ColumnSpec,
  defineTable,
  type FieldsOf,
  type Modularization,
  type NullableCode,
  type TableDefinition,
  type TableSpec,
  type TypeCode,
} from "./schema/definition.ts";

// Extensions: facts about Windows
export { isLongName } from "./compile/framework/name-types.ts";
export { ACCESS_RIGHTS, codepageOf, isSystemDirectory } from "./extensibility/facts.ts";
