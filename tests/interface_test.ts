// What lib/mod.ts promises. A name is added here on purpose, and never removed.

import { assert, assertEquals } from "@std/assert";
import * as api from "../lib/mod.ts";

const ROOT = new URL("../", import.meta.url);
const read = (path: string) => Deno.readTextFileSync(new URL(path, ROOT));

const PROMISED_VALUES = `ACCESS_RIGHTS COMPONENT FILE Failure PRODUCT_NAME SECTION_PARENTS SECURED_OBJECT SERVICE
  Stages VERSION WIX_VERSIONS addRegistryRow advice attribute build byDialect codepageOf conditionOf
  customKind defineTable didYouMean element enclosing error escapeAttribute evaluateCondition
  evaluatePreprocessorCondition flagBits formatDiagnostic formatText generatedSymbol generationOf
  guid identifier integer isLongName isSystemDirectory mapped oneOf onlyIn readMachine readPackage
  refused required requiredIn rowsOf scopeKey sign simulate standardErrors symbolId text verify
  versionNumber warning yesNo`.split(/\s+/);

const PROMISED_TYPES = `Access ActionContext ActionEffects ActionOutcome AmendContext
  AmendableTables Assumption AttributeContext AttributeDeclaration AttributeSite AttributeType
  AttributeTypes AttributeValues AuthoredValue BindPath BoundPackage BuildOptions BuildResult
  BuildSignOptions ByteSource Cell Change Changes Column ColumnDefinition ColumnRules ColumnSpec
  ComponentScope CompressionLevel CustomKind Database DecompileContext DecompiledElement
  Diagnostic Dialect ElementContext
  ElementDeclaration EntryType EnvironmentChange EnvironmentVariable Execution Extension Facts
  Fields FieldsOf FileChange FileScope Finding FrameName Generation InstallOptions
  InstalledComponent InstalledProduct KeyPathOffer Level LibrarySource LibraryTarget LinkedPackage
  Localization LocalizedControl LocalizedString Machine MachineFile MachineFolder MachineService
  MachineShortcut Membership Message MessageDeclarer MessageKind Modularization NameKind
  NullableCode OutputType Place Platform PreprocessorContext PreprocessorExtension Reference
  ReferenceKind RegistryChange RegistryData RegistryEntry RegistryKey RegistryValue Reporter
  RollbackStep Row RowFields RowOf Scenario ScopeKey SearchOutcome Section SecuredObject
  ServiceChange ServiceScope Setting ShortcutChange SignOptions SignatureFacts Simulation SourcePart
  SourceSpan StandardErrors StateChange StateSign Stop Storage Store Summary SymbolId Table
  TableDefinition TableSpec TypeCode ValidationChoice Value ValueKind ValueRule Values Verification
  Via WarningPolicy WixVersion Wording XmlAttribute XmlElement XmlInstruction XmlNode XmlText`.split(/\s+/);

/** These are worked out from wick's own declarations. A program uses `RowFields["File"]`, and any text as a kind. */
const COMPUTED_TYPES = ["RowFields", "ReferenceKind"];

Deno.test("the library exports what it has promised, and nothing by accident", () => {
  assertEquals(Object.keys(api).sort(), PROMISED_VALUES);
  const names = [...read("lib/mod.ts").matchAll(/^export (?:type )?\{(.*?)\}/gms)]
    .flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g)!);
  assertEquals(names.filter((name) => !PROMISED_VALUES.includes(name)).sort(), PROMISED_TYPES);
});

Deno.test("each export has a JSDoc, and its signature names only exported types", async () => {
  const command = new Deno.Command(Deno.execPath(), {
    args: ["doc", "--lint", "lib/mod.ts"],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
  });
  const report = new TextDecoder().decode((await command.output()).stderr);
  const hidden = [...report.matchAll(/public type '(.*)' references private type '(.*)'/g)];
  assert(hidden.length > 0, `Not even the computed types are reported:\n${report}`);
  assertEquals(hidden.filter(([, owner]) => !COMPUTED_TYPES.includes(owner)).map(([line]) => line), []);
  // Members may explain themselves by their names.
  assertEquals(report.match(/(?<=^error\[missing-jsdoc\].*\n.*\n.*\n *\d+ \| )export .*/gm) ?? [], []);
});

Deno.test("the manual names every exported value", () => {
  const manual = read("docs/library.md") + read("docs/writing-extensions.md");
  assertEquals(PROMISED_VALUES.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual)), []);
});
