// Inner text and Condition elements, which v4 writes as attributes.

import { isStandardAction } from "../../schema/actions.ts";
import { infoAt } from "../../system/host.ts";
import { folderOf } from "../../system/windows-path.ts";
import { childTags, isBlank, isContent, type Markup, type Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { newFile } from "../text-file.ts";
import { branchesBeyond, conditionalAround, roleOf } from "./branches.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import { hasVariable } from "./variables.ts";

/** A condition's line ends may stay as they are, since they count as spaces. Other text is `trimmed` or `exact`. */
type Reading = "condition" | "trimmed" | "exact";

const CONDITION = ["Condition", "condition"] as const;
const TEXT_ATTRIBUTES: Readonly<Record<string, readonly [attribute: string, reading: Reading]>> = {
  Condition: CONDITION,
  Custom: CONDITION,
  Data: ["Value", "exact"],
  EmbeddedChainer: CONDITION,
  Error: ["Message", "exact"],
  MultiStringValue: ["Value", "exact"],
  ProgressText: ["Message", "exact"],
  Property: ["Value", "trimmed"],
  Publish: CONDITION,
  RequiredPrivilege: ["Name", "trimmed"],
  ServiceArgument: ["Value", "trimmed"],
  SetDirectory: CONDITION,
  SetProperty: CONDITION,
  ShortcutProperty: ["Value", "trimmed"],
  Show: CONDITION,
  Text: ["Value", "exact"],
  UIText: ["Value", "exact"],
  "firewall:RemoteAddress": ["Value", "trimmed"],
  "util:CloseApplication": CONDITION,
  "util:XmlConfig": ["Value", "trimmed"],
  "wxl:String": ["Value", "exact"],
  "wxl:UI": ["Text", "exact"],
};
/** Text in these means nothing in v3, and is an error or a warning later. */
const TEXT_IGNORED = ["CustomAction", "EmbeddedUI", "ProductSearch", "RegistryValue", "UpgradeVersion"];
const MOST_SPLITS = 5;

/** The Condition that must become an attribute of the element around it. */
function isLifted(node: Markup): node is Tag {
  return node.kind === "element" && kindOf(node) === "Condition" &&
    edit.get(node, "Message") === undefined && edit.get(node, "Level") === undefined;
}

/** An attribute cannot be conditional, so the element is written once for each branch. Gives the copies. */
function splitAt(tag: Tag, [first, ...others]: readonly number[]): Tag[] {
  const { children } = tag;
  const end = others.at(-1)!;
  const heads = [first, ...others.slice(0, -1)].map((at) => children[at]);
  const bodies = others.map((next, index) => children.slice([first, ...others][index] + 1, next));
  if (edit.instructionOf(heads.at(-1)!).target !== "else") {
    heads.push(edit.newInstruction("else"));
    bodies.push([]);
  }
  const withoutLastGap = (nodes: Markup[]): Markup[] => isBlank(nodes.at(-1)) ? nodes.slice(0, -1) : nodes;
  const copies = bodies.map((body) =>
    edit.copyOf({
      ...tag,
      children: [...withoutLastGap(children.slice(0, first)), ...withoutLastGap(body), ...children.slice(end + 1)],
    })
  );
  const written = [...heads.flatMap((head, index) => [edit.copyOf(head), copies[index]]), edit.copyOf(children[end])];
  edit.insertBefore(tag, written);
  edit.remove(tag);
  return copies;
}

/** Takes the conditionals around an element's text, or around its Conditions, out of the element. */
function splitConditionals(tag: Tag, splits = 0): void {
  const moving = tag.children.filter((child) => isContent(child) || isLifted(child));
  const conditional = moving.map(conditionalAround).find(Boolean);
  if (conditional === undefined || splits === MOST_SPLITS) return;
  // The conditional would be judged before any definition that comes ahead of it.
  if (tag.children.slice(0, conditional[0]).some((child) => child.kind === "instruction" && !roleOf(child))) return;
  for (const copy of splitAt(tag, conditional)) {
    edit.closeIfEmpty(copy);
    splitConditionals(copy, splits + 1);
  }
}

/** Removes an element's text and gives it, escaped. Comments in a text move before the element. */
function takeText(tag: Tag): string {
  const raw = tag.children.filter(isContent)
    .map(({ kind, raw }) => kind === "cdata" ? edit.escaped(raw.slice("<![CDATA[".length, -"]]>".length)) : raw).join(
      "",
    );
  const rest = tag.children.filter((child) => !isContent(child));
  const isLeaf = rest.every((child) => isBlank(child) || child.kind === "comment");
  if (isLeaf) edit.insertBefore(tag, rest.filter((child) => child.kind === "comment"));
  tag.children = isLeaf ? [] : rest;
  edit.closeIfEmpty(tag);
  return raw;
}

function moveScript(conversion: Conversion, tag: Tag): void {
  const text = edit.unescaped(tag.children.filter(isContent).map(({ raw }) => raw).join(""));
  if (hasVariable(text) || /!\((loc|wix|bind)\./.test(text)) {
    const cure = "Move it to a file, name that in ScriptSourceFile, and hand the values over in properties.";
    return conversion.mark(tag, "a script must now be in a file, where its variables are not replaced", cure);
  }
  const { sources, newFiles } = conversion;
  const folder = folderOf(sources.sourceOf(tag).file.path);
  const stem = (edit.get(tag, "Id") ?? "script").replace(/[^\w.]/g, "");
  const ending = edit.get(tag, "Script") === "jscript" ? ".js" : ".vbs";
  const isTaken = (name: string): boolean =>
    infoAt(sources.host, folder + name) !== undefined ||
    newFiles.some(({ file }) => file.path.toLowerCase() === (folder + name).toLowerCase());
  let name = stem + ending;
  for (let number = 2; isTaken(name); number++) name = `${stem}-${number}${ending}`;
  newFiles.push(newFile(folder + name, edit.unescaped(takeText(tag)).trim().replaceAll("$$", "$")));
  edit.set(tag, "ScriptSourceFile", `$(sys.SOURCEFILEDIR)${name}`);
}

function moveText(conversion: Conversion, tag: Tag): void {
  const kind = kindOf(tag);
  const target = Object.hasOwn(TEXT_ATTRIBUTES, kind) ? TEXT_ATTRIBUTES[kind] : isStandardAction(kind) && CONDITION;
  if (!target && !TEXT_IGNORED.includes(kind)) return;
  const isBrokenUp = tag.children.some((child) => isContent(child) && branchesBeyond(child, tag).length > 0) ||
    tag.children.some((child) => /^(include|foreach)$/.test(edit.instructionOf(child).target));
  if (isBrokenUp) {
    return conversion.mark(
      tag,
      "the preprocessor puts this text together",
      "Define it as a variable, and use that in the attribute.",
    );
  }
  if (kind === "CustomAction" && edit.get(tag, "Script") !== undefined) return moveScript(conversion, tag);
  const raw = takeText(tag);
  if (!target || edit.get(tag, target[0]) !== undefined) {
    return edit.insertBefore(tag, raw.trim() === "" ? [] : [edit.newComment(edit.unescaped(raw).trim())]);
  }
  const [attribute, reading] = target;
  // Only in a .wxl file does v3 read every line end as XML has it.
  const text = kind.startsWith("wxl:") ? raw.replace(/\r\n?/g, "\n") : raw;
  const value = reading === "condition" ? text.trim() : edit.withSpaceKept(reading === "exact" ? text : text.trim());
  if (value !== "" && !(kind === "Publish" && value === "1")) edit.setRaw(tag, attribute, value);
}

function liftCondition(conversion: Conversion, tag: Tag): void {
  const { sources } = conversion;
  const parents = sources.parentsOf(tag);
  const inside = [
    tag,
    ...sources.sourceOf(parents[0] ?? tag) === sources.sourceOf(tag) ? [] : sources.includersOf(tag),
  ];
  const action = edit.get(tag, "Action") ?? "";
  const isConditional = inside.some((node) => branchesBeyond(node, node.parent!).length > 0);
  const raw = tag.attributes.find(({ name }) => name === "Condition")?.raw;
  if (parents.length === 0 || isConditional || raw === undefined || hasVariable(action)) {
    return conversion.mark(tag, "this Condition must become an attribute of the element around it", "Move it there.");
  }
  const name = `${action.replace(/^./, (first) => first.toUpperCase())}Condition`;
  for (const parent of parents) {
    const earlier = parent.attributes.find((each) => each.name === name)?.raw;
    edit.setRaw(parent, name, earlier === undefined ? raw : `(${earlier}) OR (${raw})`);
  }
  const { parent } = tag;
  edit.removeKeepingComments(tag);
  edit.closeIfEmpty(parent!);
}

/** An attribute cannot be empty as a text can, so a text that may be gets a conditional around it. */
function guardEmptyText(conversion: Conversion, tag: Tag): void {
  const [only, ...others] = tag.children.filter((child) => !isBlank(child));
  if (only?.kind !== "text" || others.length > 0 || !/^\$\([\w.]+\)$/.test(only.raw.trim())) return;
  const variable = only.raw.trim();
  if (kindOf(tag).startsWith("wxl:") || !conversion.sources.variables.valuesOf(variable).includes("")) return;
  edit.setChildren(tag, [edit.newInstruction(`if ${variable} != ""`), only, edit.newInstruction("endif")]);
}

/** Comes before the other rules, which then see each copy of an element. */
export function splitConditionalText(conversion: Conversion): void {
  // The innermost come first, so that a Condition's own conditionals reach the element around it.
  for (const tag of conversion.all().reverse()) {
    guardEmptyText(conversion, tag);
    if (tag.parent?.parent !== undefined && tag.children.some(roleOf)) splitConditionals(tag);
  }
}

export function convertInnerText(conversion: Conversion): void {
  for (const tag of conversion.all()) if (tag.children.some(isContent)) moveText(conversion, tag);
  for (const tag of conversion.all("wxl:String")) {
    if (edit.get(tag, "Value") !== undefined || childTags(tag).length > 0) continue;
    edit.set(tag, "Value", "");
    edit.closeIfEmpty(tag);
  }
  for (const tag of conversion.all("Condition")) {
    if (isLifted(tag as Markup)) liftCondition(conversion, tag);
    else if (edit.get(tag, "Message") !== undefined) edit.rename(tag, "Launch");
    else {
      edit.rename(tag, "Level");
      edit.renameAttribute(tag, "Level", "Value");
    }
  }
}
