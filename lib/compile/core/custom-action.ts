import { is64Bit } from "../../object/section.ts";
import { EXTENDED_ACTION } from "../../schema/attributes.ts";
import { type AttributeValues, orEmpty, required, unsetIfIllegal, v3, v4 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as generic from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { COMPILER_RULES } from "../rules.ts";
import { ignoreText } from "./attributes.ts";
import * as say from "./messages.ts";
import { referenceElement } from "./property.ts";
import { subdirectory } from "./subdirectory.ts";

/** The bits of a custom action's `Type`. */
export const ACTION_TYPE = {
  dll: 1,
  exe: 2,
  text: 3,
  jscript: 5,
  vbscript: 6,
  fromBinary: 0,
  fromFile: 16,
  fromDirectory: 32,
  fromProperty: 48,
  continue: 64,
  async: 128,
  firstSequence: 256,
  oncePerProcess: 512,
  inScript: 1024,
  noImpersonate: 2048,
  script64: 4096,
  hideTarget: 8192,
  terminalServerAware: 16384,
} as const;

const NO_WAIT = ACTION_TYPE.async | ACTION_TYPE.continue;

const ATTRIBUTES = {
  Id: required(type.symbolId),
  BinaryKey: v3(type.identifier),
  BinaryRef: v4(type.identifier),
  Bitness: v4(type.bitness),
  Directory: type.identifier,
  DllEntry: type.text,
  Error: type.text,
  ExeCommand: orEmpty(type.text),
  Execute: type.mapped({
    immediate: 0,
    firstSequence: ACTION_TYPE.firstSequence,
    oncePerProcess: ACTION_TYPE.oncePerProcess,
    secondSequence: ACTION_TYPE.firstSequence | ACTION_TYPE.oncePerProcess,
    deferred: ACTION_TYPE.inScript,
    rollback: ACTION_TYPE.inScript | 256,
    commit: ACTION_TYPE.inScript | 512,
  }),
  FileKey: v3(type.identifier),
  FileRef: v4(type.identifier),
  HideTarget: type.yesNo,
  Impersonate: type.yesNo,
  JScriptCall: orEmpty(type.text),
  PatchUninstall: type.yesNo,
  Property: type.text,
  Return: type.mapped({ check: 0, ignore: ACTION_TYPE.continue, asyncWait: ACTION_TYPE.async, asyncNoWait: NO_WAIT }),
  Script: unsetIfIllegal(type.oneOf("jscript", "vbscript")),
  ScriptSourceFile: v4(type.text),
  Subdirectory: v4(type.relativePath),
  SuppressModularization: type.yesNo,
  TerminalServerAware: type.yesNo,
  Value: orEmpty(type.text),
  VBScriptCall: orEmpty(type.text),
  Win64: v3(type.yesNo),
};

type ActionAttributes = AttributeValues<typeof ATTRIBUTES>;

/** The attributes that say where the code is: each one's bits, and the table that it references. */
const SOURCES = {
  BinaryKey: [ACTION_TYPE.fromBinary, "Binary"],
  BinaryRef: [ACTION_TYPE.fromBinary, "Binary"],
  FileKey: [ACTION_TYPE.fromFile, "File"],
  FileRef: [ACTION_TYPE.fromFile, "File"],
  Directory: [ACTION_TYPE.fromDirectory, "Directory"],
  Property: [ACTION_TYPE.fromProperty, undefined],
  Script: [ACTION_TYPE.fromDirectory, undefined],
} as const;

/** The attributes that say what to do. */
const TARGETS = {
  DllEntry: ACTION_TYPE.dll,
  Error: ACTION_TYPE.text | ACTION_TYPE.fromFile,
  ExeCommand: ACTION_TYPE.exe,
  JScriptCall: ACTION_TYPE.jscript,
  Script: 0,
  Value: ACTION_TYPE.text,
  VBScriptCall: ACTION_TYPE.vbscript,
} as const;

type Source = keyof typeof SOURCES;
type Target = keyof typeof TARGETS;

function present<Name extends string>(names: Readonly<Record<Name, unknown>>, attributes: ActionAttributes): Name[] {
  return Object.keys(attributes).filter((name): name is Name => name in names);
}

/** Checks that the source is one that the target can work with. */
function checkPair(context: ElementContext, source: Source | undefined, target: Target | undefined): void {
  const code = context.dialect === "v3" ? ["BinaryKey", "FileKey", "Property"] : ["BinaryRef", "FileRef", "Property"];
  const needs = (attribute: string, others: readonly string[]): void =>
    context.report(generic.illegalWithoutAttributes("CustomAction", attribute, others));
  if (target === undefined) context.report(generic.expectedAttributes("CustomAction", Object.keys(TARGETS)));
  else if (target === "JScriptCall" || target === "VBScriptCall") {
    if (source === undefined) needs(target, code);
    if (source === "Directory") context.report(generic.illegalWithAttribute("CustomAction", target, source));
  } else if (target === "ExeCommand" && source === undefined) needs(target, [...code, "Directory"]);
  else if (target === "Value" && (source === undefined || source.startsWith("Binary"))) {
    needs(target, ["Directory", "Property"]);
  }
  if (context.dialect === "v4" && source === undefined && target !== "Error") {
    context.report(generic.expectedAttributes("CustomAction", [...code, "Directory", "Error", "Script"]));
  }
}

function checkOptions(context: ElementContext, attributes: ActionAttributes, target: Target | undefined): void {
  const { Script, ScriptSourceFile, Execute = 0 } = attributes;
  const inScript = (Execute & ACTION_TYPE.inScript) !== 0;
  if (context.dialect === "v3") {
    if (target === "ExeCommand" || target?.endsWith("ScriptCall")) ignoreText(context);
    else if (Script === undefined && context.text.trim() !== "") context.report(say.scriptTextWithoutScript());
  } else if (Script !== undefined && ScriptSourceFile === undefined) {
    context.report(generic.expectedAttribute("CustomAction", "ScriptSourceFile", "Script"));
  } else if (Script === undefined && ScriptSourceFile !== undefined) {
    context.report(generic.illegalWithoutAttributes("CustomAction", "ScriptSourceFile", ["Script"]));
  }
  if (attributes.Return === NO_WAIT && target !== "ExeCommand") {
    context.report(generic.illegalValueWithoutAttribute("CustomAction", "Return", "asyncNoWait", "ExeCommand"));
  }
  if (attributes.TerminalServerAware && !inScript) context.report(say.terminalServerNotDeferred());
  if (inScript && attributes.Property !== undefined && target === "Value") {
    context.report(say.deferredPropertySetting());
  }
}

/** The bits that say what kind of code runs. */
function codeBits(context: ElementContext, attributes: ActionAttributes, target: Target | undefined): number {
  const kind = attributes.Script !== undefined ? ACTION_TYPE[attributes.Script] : target ? TARGETS[target] : 0;
  const isScript = kind === ACTION_TYPE.jscript || kind === ACTION_TYPE.vbscript;
  const wide = attributes.Win64 ?? attributes.Bitness ?? (isScript && is64Bit(context.platform));
  if (wide && !isScript) {
    const attribute = context.dialect === "v3" ? "Win64" : "Bitness";
    context.report(
      generic.illegalWithoutAttributes("CustomAction", attribute, ["Script", "VBScriptCall", "JScriptCall"]),
    );
  }
  if (kind === ACTION_TYPE.vbscript && context.dialect === "v4" && COMPILER_RULES[context.wix].deprecatesVbScript) {
    context.report(say.vbScriptDeprecated());
  }
  return kind | (wide ? ACTION_TYPE.script64 : 0);
}

/** `Error` implies a source of its own. v3 adds the bits of another to it, and in v4+ the later attribute counts. */
function withoutSecondSource(
  context: ElementContext,
  attributes: ActionAttributes,
  bits: number,
  source?: Source,
): number {
  const isOwnKind = source === "Directory" || source === "Property";
  if (context.dialect === "v3" || attributes.Error === undefined || !isOwnKind) return bits;
  const written = Object.keys(attributes);
  const isError = written.indexOf("Error") > written.indexOf(source);
  if (!isError) context.report(say.errorWithSource(source));
  return bits & ~ACTION_TYPE.fromProperty | (isError ? ACTION_TYPE.fromFile : SOURCES[source][0]);
}

const customAction = element({
  name: "CustomAction",
  summary: "Code to run, or a property or directory to set, when a sequence or a dialog calls for it.",
  parents: SECTION_PARENTS,
  text: "v3",
  attributes: ATTRIBUTES,
  compile(attributes, context): void {
    const { Id: { id, access }, Execute = 0, HideTarget } = attributes;
    const sources = present(SOURCES, attributes);
    const targets = present(TARGETS, attributes);
    if (sources.length > 1) context.report(say.severalActionSources(sources));
    if (targets.length > 1) context.report(say.severalActionTargets(targets));
    const [source, target] = [sources.at(-1), targets.at(-1)];
    checkPair(context, source, target);
    checkOptions(context, attributes, target);

    // Impersonation means nothing outside the script, and v4+ then leaves its bit out.
    const asSystem = attributes.Impersonate === false && (context.dialect === "v3" || Execute & ACTION_TYPE.inScript);
    const [sourceBits, table] = source === undefined ? [0] : SOURCES[source];
    const Source = source === undefined || source === "Script" ? undefined : attributes[source];
    if (table !== undefined && Source !== undefined) context.reference(table, Source);
    if (/^\s*[+-]?\d+\s*$/.test(attributes.Error ?? "")) context.reference("Error", attributes.Error ?? "");
    context.addRow("CustomAction", {
      Action: id,
      Type: withoutSecondSource(context, attributes, codeBits(context, attributes, target) | sourceBits, source) |
        Execute | (attributes.Return ?? 0) |
        (asSystem ? ACTION_TYPE.noImpersonate : 0) | (HideTarget ? ACTION_TYPE.hideTarget : 0) |
        (attributes.TerminalServerAware ? ACTION_TYPE.terminalServerAware : 0),
      Source: subdirectory(context, attributes.Directory, attributes.Subdirectory) ?? Source,
      Target: target === "Script" ? context.text.trim() : target && attributes[target],
      ExtendedType: attributes.PatchUninstall ? EXTENDED_ACTION.patchUninstall : undefined,
      ScriptFile: attributes.ScriptSourceFile,
    }, access);
    if (attributes.SuppressModularization) {
      context.addRow("WixSuppressModularization", { WixSuppressModularization: id });
    }
  },
});

/** Custom actions and references to them. */
export const CUSTOM_ACTION_ELEMENTS: readonly ElementDeclaration[] = [
  customAction,
  referenceElement("CustomActionRef", "CustomAction", SECTION_PARENTS),
];
