import { is64Bit } from "../../object/section.ts";
import { ACTION_BITS, ACTION_MASKS, EXTENDED_ACTION_BITS } from "../../schema/attributes.ts";
import { subdirectory } from "../folders/subdirectory.ts";
import { type AttributeValues, orEmpty, required, unsetIfIllegal, v3, v4 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as generic from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { ignoreText } from "../helpers/inner-text.ts";
import { referenceElement } from "../helpers/reference-element.ts";
import { COMPILER_RULES } from "../rules.ts";
import * as say from "./messages.ts";

const NO_WAIT = ACTION_BITS.async | ACTION_BITS.continue;

/** The words of `Return`, besides `check`. */
export const RETURNS = { ignore: ACTION_BITS.continue, asyncWait: ACTION_BITS.async, asyncNoWait: NO_WAIT };

/** The words of `Execute`, besides `immediate`. */
export const EXECUTIONS = {
  firstSequence: ACTION_BITS.firstSequence,
  oncePerProcess: ACTION_BITS.oncePerProcess,
  secondSequence: ACTION_BITS.firstSequence | ACTION_BITS.oncePerProcess,
  deferred: ACTION_BITS.inScript,
  rollback: ACTION_BITS.inScript | ACTION_BITS.rollback,
  commit: ACTION_BITS.inScript | ACTION_BITS.commit,
};

const ATTRIBUTES = {
  Id: required(type.symbolId),
  BinaryKey: v3(type.identifier),
  BinaryRef: v4(type.identifier),
  Bitness: v4(type.bitness),
  Directory: type.identifier,
  DllEntry: type.text,
  Error: type.text,
  ExeCommand: orEmpty(type.text),
  Execute: type.mapped({ immediate: 0, ...EXECUTIONS }),
  FileKey: v3(type.identifier),
  FileRef: v4(type.identifier),
  HideTarget: type.yesNo,
  Impersonate: type.yesNo,
  JScriptCall: orEmpty(type.text),
  PatchUninstall: type.yesNo,
  Property: type.text,
  Return: type.mapped({ check: 0, ...RETURNS }),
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
  BinaryKey: [ACTION_BITS.fromBinary, "Binary"],
  BinaryRef: [ACTION_BITS.fromBinary, "Binary"],
  FileKey: [ACTION_BITS.fromFile, "File"],
  FileRef: [ACTION_BITS.fromFile, "File"],
  Directory: [ACTION_BITS.fromDirectory, "Directory"],
  Property: [ACTION_BITS.fromProperty, undefined],
  Script: [ACTION_BITS.fromDirectory, undefined],
} as const;

/** The attributes that say what to do. */
const TARGETS = {
  DllEntry: ACTION_BITS.dll,
  Error: ACTION_BITS.text | ACTION_BITS.fromFile,
  ExeCommand: ACTION_BITS.exe,
  JScriptCall: ACTION_BITS.jscript,
  Script: 0,
  Value: ACTION_BITS.text,
  VBScriptCall: ACTION_BITS.vbscript,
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
  const inScript = (Execute & ACTION_BITS.inScript) !== 0;
  if (context.dialect === "v3") {
    if (target === "ExeCommand" || target?.endsWith("ScriptCall")) ignoreText(context);
    else if (Script === undefined && !context.isStandIn("Script") && context.text.trim() !== "") {
      context.report(say.scriptTextWithoutScript(context.text.trim()));
    }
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
  const targetKind = target === undefined ? 0 : TARGETS[target];
  const kind = attributes.Script === undefined ? targetKind : ACTION_BITS[attributes.Script];
  const isScript = kind === ACTION_BITS.jscript || kind === ACTION_BITS.vbscript;
  const wide = attributes.Win64 ?? attributes.Bitness ?? (isScript && is64Bit(context.platform));
  if (wide && !isScript) {
    const attribute = context.dialect === "v3" ? "Win64" : "Bitness";
    context.report(
      generic.illegalWithoutAttributes("CustomAction", attribute, ["Script", "VBScriptCall", "JScriptCall"]),
    );
  }
  if (kind === ACTION_BITS.vbscript && context.dialect === "v4" && COMPILER_RULES[context.wix].deprecatesVbScript) {
    context.report(say.vbScriptDeprecated(attributes.Script === undefined ? "VBScriptCall" : "Script"));
  }
  return kind | (wide ? ACTION_BITS.script64Bit : 0);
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
  return bits & ~ACTION_MASKS.source | (isError ? ACTION_BITS.fromFile : SOURCES[source][0]);
}

/**
 * @example
 * <CustomAction Id="Configure" FileRef="App" ExeCommand="--configure" Execute="deferred"
 *   Impersonate="no" />
 * <InstallExecuteSequence>
 *   <Custom Action="Configure" After="InstallFiles" Condition="NOT REMOVE" />
 * </InstallExecuteSequence>
 */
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
    const asSystem = attributes.Impersonate === false && (context.dialect === "v3" || Execute & ACTION_BITS.inScript);
    const [sourceBits, table] = source === undefined ? [0] : SOURCES[source];
    const Source = source === undefined || source === "Script" ? undefined : attributes[source];
    if (table !== undefined && Source !== undefined) context.reference(table, Source);
    if (/^\s*[+-]?\d+\s*$/.test(attributes.Error ?? "")) context.reference("Error", attributes.Error ?? "");
    context.addRow("CustomAction", {
      Action: id,
      Type: withoutSecondSource(context, attributes, codeBits(context, attributes, target) | sourceBits, source) |
        Execute | (attributes.Return ?? 0) |
        (asSystem ? ACTION_BITS.noImpersonate : 0) | (HideTarget ? ACTION_BITS.hideTarget : 0) |
        (attributes.TerminalServerAware ? ACTION_BITS.terminalServerAware : 0),
      Source: subdirectory(context, attributes.Directory, attributes.Subdirectory) ?? Source,
      Target: target === "Script" ? context.text.trim() : target && attributes[target],
      ExtendedType: attributes.PatchUninstall ? EXTENDED_ACTION_BITS.patchUninstall : undefined,
      ScriptFile: attributes.ScriptSourceFile,
    }, access);
    if (attributes.SuppressModularization) {
      context.addRow("WixSuppressModularization", { WixSuppressModularization: id });
    }
  },
});

/**
 * Custom actions and references to them.
 * @example <CustomActionRef Id="Configure" />
 */
export const CUSTOM_ACTION_ELEMENTS: readonly ElementDeclaration[] = [
  customAction,
  referenceElement("CustomActionRef", "CustomAction", SECTION_PARENTS),
];
