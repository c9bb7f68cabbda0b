// Attributes that have another name, spelling or default in v4.

import { childTags, type Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { behaviourChanges } from "../messages.ts";
import { areExclusive } from "./branches.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import { hasVariable } from "./variables.ts";

const { get, set, take, renameAttribute } = edit;

const RENAMED: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Binary: { src: "SourceFile" },
  CustomAction: { BinaryKey: "BinaryRef", FileKey: "FileRef" },
  CustomTable: { BootstrapperApplicationData: "Unreal" },
  Directory: { src: "FileSource" },
  DirectoryRef: { src: "FileSource" },
  File: { src: "Source" },
  Icon: { src: "SourceFile" },
  Media: { src: "Layout" },
  Merge: { src: "SourceFile" },
  Text: { src: "SourceFile" },
  "iis:Certificate": { BinaryKey: "BinaryRef" },
  "sql:SqlScript": { BinaryKey: "BinaryRef" },
  "util:FormatFile": { BinaryKey: "BinaryRef" },
};

/** The variables that the stock dialogs define as overridable. */
const STOCK_VARIABLES = /^WixUI(SupportPer(User|Machine)|CostingPopupOptOut)$/;

/** Beside the old long name, the plain one was the short name. */
function convertLongName(tag: Tag, long: string, plain: string, short: string): void {
  if (get(tag, long) === undefined) return;
  renameAttribute(tag, plain, short);
  renameAttribute(tag, long, plain);
}

function convertNames(conversion: Conversion): void {
  for (const tag of conversion.all("RemoveFile", "Shortcut", "IniFile", "IniFileSearch", "FileSearch")) {
    convertLongName(tag, "LongName", "Name", "ShortName");
  }
  for (const tag of conversion.all("CopyFile")) {
    convertLongName(tag, "DestinationLongName", "DestinationName", "DestinationShortName");
  }
  for (const tag of conversion.all("Directory")) {
    take(tag, "LongName");
    convertLongName(tag, "LongSource", "SourceName", "ShortSourceName");
    if ((get(tag, "Name") ?? ".") === ".") renameAttribute(tag, "ShortName", "Name");
    if (get(tag, "SourceName") === undefined) renameAttribute(tag, "ShortSourceName", "SourceName");
  }
  for (const tag of conversion.all("File")) {
    const long = take(tag, "LongName");
    const namesFile = get(tag, "Name") !== undefined || /[^\\/]$/.test(get(tag, "Source") ?? "");
    if (!namesFile) set(tag, "Name", long ?? get(tag, "Id"));
  }
}

function convertFeature(conversion: Conversion, tag: Tag): void {
  renameAttribute(
    tag,
    "Absent",
    "AllowAbsent",
    (old) => conversion.translate(tag, "AllowAbsent", old, { disallow: "no" }, "yes"),
  );
  if (get(tag, "AllowAdvertise") !== "system") return;
  set(tag, "AllowAdvertise", "yes");
  const what =
    'AllowAdvertise="system" became "yes". They differ only where Windows cannot advertise, as before Windows 98.';
  conversion.report(tag, behaviourChanges(what));
}

function convertVerb(conversion: Conversion, tag: Tag): void {
  const target = get(tag, "Target");
  if (target === undefined) return;
  const [, isFile, name] = /^"?\[([#!]?)([^[\]]+)\]"?$/.exec(target) ?? [];
  if (name !== undefined) return renameAttribute(tag, "Target", isFile ? "TargetFile" : "TargetProperty", () => name);
  conversion.mark(tag, "Target is gone", "Name the program in TargetFile or TargetProperty, and the rest in Argument.");
}

function convertCustomTables(conversion: Conversion): void {
  const lowered = (word: string): string =>
    hasVariable(word) ? word : word.replace(/^./, (first) => first.toLowerCase());
  const columns = conversion.all("Column");
  for (const tag of columns) for (const name of ["Category", "Modularize"]) renameAttribute(tag, name, name, lowered);
  const defining = new Set(columns.flatMap((column) => conversion.sources.parentsOf(column)));
  for (const tag of conversion.all("CustomTable")) {
    if (defining.has(tag) || !childTags(tag).some((child) => kindOf(child) === "Row")) continue;
    edit.rename(tag, "CustomTableRef");
    take(tag, "Unreal");
  }
}

function convertIgnoredModularization(conversion: Conversion, tag: Tag): void {
  const name = get(tag, "Name");
  const named = conversion.all("Property", "CustomAction").filter((each) => get(each, "Id") === name);
  for (const each of named) set(each, "SuppressModularization", "yes");
  if (named.length === 0) {
    const attributes = { Id: name, SuppressModularization: "yes" };
    edit.insertBefore(tag, [edit.newTag(`${edit.prefixOf(tag)}Property`, attributes)]);
  }
  edit.removeKeepingComments(tag);
}

/** Only in v3 is a Class advertised because the element around it is. */
function keepAdvertised(conversion: Conversion, tag: Tag): void {
  if (get(tag, "Advertise") !== undefined) return;
  const [parent] = conversion.sources.parentsOf(tag);
  for (let outer: Tag | undefined = parent; outer && /^(AppId|TypeLib)$/.test(kindOf(outer)); outer = outer.parent) {
    if (get(outer, "Advertise") !== undefined) return set(tag, "Advertise", get(outer, "Advertise"));
  }
}

/** v3 creates a folder that is a key path. v4 does so only if the component creates no other. */
function keepKeyFolder(conversion: Conversion, component: Tag): void {
  const folders = childTags(component).filter((child) => kindOf(child) === "CreateFolder");
  const [parent] = conversion.sources.parentsOf(component);
  const own = get(component, "Directory") ?? (parent && (get(parent, "Directory") ?? get(parent, "Id")));
  if (folders.length === 0 || folders.some((folder) => (get(folder, "Directory") ?? own) === own)) return;
  edit.insertBefore(folders[0], [edit.newTag(folders[0].name)]);
}

/** From WiX 5 on, a variable that replaces an overridable one must say so. */
function markVariableOverrides(conversion: Conversion): void {
  const { yes = [], no = [] } = Object.groupBy(
    conversion.all("WixVariable"),
    (tag) => get(tag, "Overridable") === "yes" ? "yes" : "no",
  );
  const usesStockDialogs = conversion.all("UIRef").some((tag) => get(tag, "Id")?.startsWith("WixUI_"));
  for (const tag of no) {
    const id = get(tag, "Id") ?? "";
    const isStock = usesStockDialogs && STOCK_VARIABLES.test(id);
    if (isStock || yes.some((other) => get(other, "Id") === id && !areExclusive(tag, other))) {
      set(tag, "Id", `override ${id}`);
    }
  }
}

/** A second check box now refers to the property, and not to the first box. Only a flag defines one without a value. */
function defineSharedCheckBoxProperties(conversion: Conversion): void {
  const defined = conversion.idsOf("Property");
  for (const tag of conversion.all("Control")) {
    const Id = get(tag, "CheckBoxPropertyRef");
    if (Id === undefined || defined.has(Id)) continue;
    defined.add(Id);
    const flag = Id === Id.toUpperCase() ? "Secure" : "Hidden";
    edit.insertBefore(tag.parent!, [edit.newTag(`${edit.prefixOf(tag)}Property`, { Id, [flag]: "yes" })]);
  }
}

export function convertAttributes(conversion: Conversion): void {
  for (const tag of conversion.all(...Object.keys(RENAMED))) {
    for (const [old, current] of Object.entries(RENAMED[kindOf(tag)])) renameAttribute(tag, old, current);
  }
  convertNames(conversion);
  convertCustomTables(conversion);
  defineSharedCheckBoxProperties(conversion);
  if (conversion.guidance.wix >= 5) markVariableOverrides(conversion);
  for (const tag of conversion.all("Feature")) convertFeature(conversion, tag);
  for (const tag of conversion.all("Class")) keepAdvertised(conversion, tag);
  for (const tag of conversion.all("Component")) if (get(tag, "KeyPath") === "yes") keepKeyFolder(conversion, tag);
  for (const tag of conversion.all("Verb")) convertVerb(conversion, tag);
  for (const tag of conversion.all("IgnoreModularization")) convertIgnoredModularization(conversion, tag);
}

export function convertBitness(conversion: Conversion): void {
  const { oldBitness } = conversion.guidance;
  for (const tag of conversion.all("Component", "RegistrySearch", "CustomAction", "tag:Tag", "util:RegistrySearch")) {
    renameAttribute(
      tag,
      "Win64",
      "Bitness",
      (old) => conversion.translate(tag, "Bitness", old, { yes: "always64" }, "always32"),
    );
    const hasBitness = kindOf(tag) !== "CustomAction" || tag.attributes.some(({ name }) => name.includes("Script"));
    if (hasBitness && get(tag, "Bitness") === undefined) set(tag, "Bitness", oldBitness);
  }
}
