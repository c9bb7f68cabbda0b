import { EXECUTIONS, RETURNS } from "../compile/actions/custom-action.ts";
import { memorySource } from "../formats/byte-source.ts";
import { is64Bit } from "../object/section.ts";
import { ACTION_BITS, ACTION_MASKS, CHAINER_TYPES, EXTENDED_ACTION_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Decompilation } from "./context.ts";
import { flags, type SourceAttributes, wordFor } from "./source-tree.ts";

const { dll, exe, text, jscript, vbscript, fromBinary, fromFile, fromDirectory, fromProperty } = ACTION_BITS;
const TARGETS = { DllEntry: dll, ExeCommand: exe, Value: text, JScriptCall: jscript, VBScriptCall: vbscript };

/** The attributes that say what an action runs; nothing for a nested installation. */
function codeAttributes(context: Decompilation, row: RecordOf<"CustomAction">): SourceAttributes | undefined {
  const [kind, from] = [row.Type & ACTION_MASKS.code, row.Type & ACTION_MASKS.source];
  const Target = row.Target ?? "";
  if (kind === text && from === fromFile) return { Error: Target };
  if ((kind === jscript || kind === vbscript) && from === fromDirectory) {
    const [Script, ending] = kind === jscript ? ["jscript", ".js"] : ["vbscript", ".vbs"];
    if (context.isV3) return { Script };
    const bytes = memorySource(new TextEncoder().encode(Target));
    return { Script, ScriptSourceFile: context.stream("CustomAction", row.Action + ending, bytes) };
  }
  const link = context.isV3 ? "Key" : "Ref";
  const source = wordFor(from, {
    [`Binary${link}`]: fromBinary,
    [`File${link}`]: fromFile,
    Directory: fromDirectory,
    Property: fromProperty,
  });
  const target = wordFor<number>(kind, TARGETS);
  return source && target ? { [source]: row.Source, [target]: Target } : undefined;
}

/** Writes binaries and icons. */
export function describeStreams(context: Decompilation): void {
  for (const table of ["Binary", "Icon"] as const) {
    for (const { Name: Id, Data } of context.take(table)) {
      const SuppressModularization = table === "Binary" && context.subject.shared.has(Id);
      context.root.add(table, { Id, SourceFile: context.stream(table, Id, Data), SuppressModularization });
    }
  }
}

/** Writes custom actions and embedded chainers. */
export function describeCustomActions(context: Decompilation): void {
  for (const row of context.take("CustomAction")) {
    const { Action: Id, Type } = row;
    const code = codeAttributes(context, row);
    if (code === undefined) {
      context.leave("CustomAction", row);
      continue;
    }
    const isScript = (Type & ACTION_MASKS.code) === jscript || (Type & ACTION_MASKS.code) === vbscript;
    const action = context.root.add("CustomAction", {
      Id,
      ...code,
      Execute: wordFor(Type & ACTION_MASKS.execution, EXECUTIONS),
      Impersonate: (Type & ACTION_BITS.noImpersonate) !== 0 && "no",
      Return: wordFor(Type & ACTION_MASKS.return, RETURNS),
      ...isScript && context.bitness((Type & ACTION_BITS.script64Bit) !== 0, is64Bit(context.subject.platform)),
      ...flags(Type, { HideTarget: ACTION_BITS.hideTarget, TerminalServerAware: ACTION_BITS.terminalServerAware }),
      ...flags(row.ExtendedType, { PatchUninstall: EXTENDED_ACTION_BITS.patchUninstall }),
      SuppressModularization: context.subject.shared.has(Id),
    });
    if (context.isV3 && code.Script) action.text = row.Target ?? undefined;
    context.define("CustomAction", Id, action);
  }

  for (const row of context.take("MsiEmbeddedChainer")) {
    const source = wordFor<number>(row.Type, CHAINER_TYPES);
    if (source === undefined) {
      context.leave("MsiEmbeddedChainer", row);
      continue;
    }
    const attributes = { Id: row.MsiEmbeddedChainer, [source]: row.Source, CommandLine: row.CommandLine };
    context.say(context.root.add("EmbeddedChainer", attributes), "Condition", row.Condition);
  }
}
