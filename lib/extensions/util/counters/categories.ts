import {
  addRegistryRow,
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  generatedSymbol,
  mapped,
  required,
  requiredIn,
  type ScopeKey,
  scopeKey,
  standardErrors,
  symbolId,
  text,
  yesNo,
} from "../../../mod.ts";
import { namespaces, useUtilAction } from "../subject.ts";
import { counterWithoutHelp } from "./messages.ts";
import { COUNTER_LANGUAGES, COUNTER_TYPES } from "./numbers.ts";
import { CATEGORIES } from "./tables.ts";

/** A category or a counter, as lodctr is told of it. */
interface Label {
  readonly name: string;
  readonly help?: string;
  readonly language: number;
}

interface Counter extends Label {
  readonly type: number;
}

interface Category extends Label {
  readonly counters: Counter[];
}

const CATEGORY: ScopeKey<Category> = scopeKey("util performance category");
const HKLM = 2;
const OBJECT_SYMBOL = "OBJECT_1";

/** A bracket that is no part of `[]`, `[\[]` or `[\]]`, which WiX leaves as they are. */
const BARE_BRACKET = /\[(?![\\\]])|(?<!\[\\\]|\[\\|\\\[)\]/g;

function escaped(name: string): string {
  return name.replace(BARE_BRACKET, "[\\$&]");
}

function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\r\n`).join("");
}

function languageKey({ language }: Label): string {
  return String(language).padStart(3, "0");
}

function symbolsOf(category: Category): [string, Label][] {
  const counters = category.counters.map((counter, index): [string, Label] => [`DEVICE_COUNTER_${index + 1}`, counter]);
  return [[OBJECT_SYMBOL, category], ...counters];
}

function iniFile(category: Category): string {
  const language = languageKey(category);
  const texts = symbolsOf(category).flatMap(([symbol, label]) => {
    const key = `${symbol}_${languageKey(label)}`;
    return [`${key}_NAME=${label.name}`, ...label.help === undefined ? [] : [`${key}_HELP=${label.help}`]];
  });
  return [
    ["[info]", `drivername=${category.name}`, "symbolfile=wixperf.h"],
    ["[objects]", `${OBJECT_SYMBOL}_${language}_NAME=`],
    ["[languages]", `${language}=LANG${language}`],
    ["[text]", ...texts],
  ].map(asLines).join("\r\n");
}

/** Each symbol takes two numbers: one for its name and one for its help. */
function symbolFile(category: Category): string {
  return asLines([
    ...symbolsOf(category).map(([symbol], index) => `#define ${symbol}    ${2 * index}`),
    `#define LAST_${OBJECT_SYMBOL}_COUNTER_OFFSET    ${2 * category.counters.length}`,
  ]);
}

function multiString(items: readonly (string | number)[]): string {
  return `[~]${items.map((item) => `${item}[~]`).join("")}`;
}

/** WiX v3 lets a leading `#` make a number of the value. */
function stringValue({ dialect }: ElementContext, value: string): string {
  return dialect === "v3" ? value : value.replace(/^#/, "##");
}

/**
 * @element util:PerformanceCategory util:PerformanceCounter
 * @example
 * <util:PerformanceCategory Name="Acme" Help="The Acme server.">
 *   <util:PerformanceCounter Name="Requests" Help="Requests since the start." Type="numberOfItems32" />
 * </util:PerformanceCategory>
 */
const performanceCategory: ElementDeclaration = element({
  name: "PerformanceCategory",
  namespaces,
  summary: "Registers a category of performance counters, which .NET serves unless it names a Library.",
  parents: ["Component"],
  attributes: {
    Id: requiredIn("v3", symbolId),
    Name: text,
    Help: text,
    MultiInstance: yesNo,
    DefaultLanguage: mapped(COUNTER_LANGUAGES),
    Library: text,
    Open: text,
    Collect: text,
    Close: text,
  },
  compile(attributes, context): void {
    const { Id, Name = Id?.id, Help, DefaultLanguage = COUNTER_LANGUAGES.english } = attributes;
    if (Name === undefined) {
      if (context.dialect === "v4") context.report(standardErrors.missingOneOf("PerformanceCategory", ["Id", "Name"]));
      return;
    }
    const component = enclosing(context, COMPONENT).id;
    const { id, access } = Id ?? generatedSymbol(context, "upc", component, Name);
    const category: Category = { name: Name, help: Help, language: DefaultLanguage, counters: [] };
    context.provide(CATEGORY, category);
    context.compileChildren();
    const files = { IniData: iniFile(category), ConstantData: symbolFile(category) };
    CATEGORIES.add(context, { PerformanceCategory: id, Component_: component, Name, ...files }, access);

    const write = (subkey: string, name: string, value?: string): void => {
      const key = `SYSTEM\\CurrentControlSet\\Services\\${escaped(Name)}\\${subkey}`;
      addRegistryRow(context, { root: HKLM, key, name, value, component });
    };
    write("Linkage", "Export", stringValue(context, escaped(Name)));
    // This name has the key removed at uninstall, with the values that lodctr adds.
    write("Performance", "-");
    write("Performance", "Library", stringValue(context, attributes.Library ?? "netfxperf.dll"));
    for (const step of ["Open", "Collect", "Close"] as const) {
      write("Performance", step, stringValue(context, attributes[step] ?? `${step}PerformanceData`));
    }
    write("Performance", "IsMultiInstance", attributes.MultiInstance ? "#1" : "#0");
    write("Performance", "Counter Names", multiString(category.counters.map(({ name }) => escaped(name))));
    write("Performance", "Counter Types", multiString(category.counters.map(({ type }) => type)));
    useUtilAction(context, "InstallPerfCounterData");
  },
});

const performanceCounter: ElementDeclaration = element({
  name: "PerformanceCounter",
  namespaces,
  summary: "One counter of its category.",
  parents: ["PerformanceCategory"],
  attributes: { Name: required(text), Help: text, Type: mapped(COUNTER_TYPES), Language: mapped(COUNTER_LANGUAGES) },
  compile({ Name, Help, Type = COUNTER_TYPES.numberOfItems32, Language }, context): void {
    if (Help === undefined) context.report(counterWithoutHelp());
    const category = context.inherited(CATEGORY);
    category?.counters.push({ name: Name, help: Help, type: Type, language: Language ?? category.language });
  },
});

export const CATEGORY_ELEMENTS: readonly ElementDeclaration[] = [performanceCategory, performanceCounter];
