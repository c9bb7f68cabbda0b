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
export type { WixVersion } from "./object/wix-version.ts";
export { build } from "./api/build.ts";
export type { BuildResult } from "./driver/result.ts";
export type { BuildOptions, ValidationChoice } from "./driver/options.ts";
export { type BoundPackage, type LinkedPackage, Stages } from "./api/stages.ts";
export type { BindPath } from "./object/bind-path.ts";
export type { CompressionLevel } from "./object/row-fields.ts";
export type { Access, Dialect, Fields, Platform, Row, Section, Value } from "./object/section.ts";
export type { XmlAttribute, XmlElement, XmlInstruction, XmlNode, XmlText } from "./xml/tree.ts";
export { VERSION } from "./version.ts";

// Errors and warnings
export type { Diagnostic, WarningPolicy } from "./diagnostics/diagnostics.ts";
export { advice, error, Failure, type Message } from "./diagnostics/message.ts";
export type { Place } from "./diagnostics/place.ts";
export type { SourcePart, SourceSpan } from "./diagnostics/span.ts";

// Evaluating
export { evaluateCondition, evaluatePreprocessorCondition, formatText, type Values } from "./api/expressions.ts";

// Reading packages
export { formatDiagnostic, readPackage, rowsOf } from "./api/packages.ts";
export type { ByteSource } from "./formats/byte-source.ts";
export type { Cell, Column, Database, Summary, Table } from "./formats/msi/database.ts";

// Writing extensions
export type { Extension, LibrarySource, LibraryTarget } from "./extensibility/extension.ts";
export type { PreprocessorContext, PreprocessorExtension } from "./preprocess/extension.ts";
export type { Localization } from "./object/localization.ts";
export { element, type ElementDeclaration } from "./compile/framework/element.ts";
export { type ElementContext, type ScopeKey, scopeKey } from "./compile/framework/context.ts";
export { COMPONENT, FILE, SECURED_OBJECT, SERVICE } from "./compile/framework/scope.ts";
export { type AttributeType, required } from "./compile/framework/attribute.ts";
export { guid, identifier, integer, oneOf, symbolId, text, yesNo } from "./compile/framework/types.ts";
export { defineTable, type TableDefinition } from "./schema/definition.ts";
