// `:help ELEMENT`, from the declarations that the compiler checks against.

import { ELEMENTS } from "../../lib/compile/elements.ts";
import type { ElementDeclaration } from "../../lib/compile/framework/element.ts";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import type { Extension } from "../../lib/extensibility/extension.ts";
import { BUILT_IN_NAMES, loadExtensions } from "../../lib/extensibility/load.ts";
import { compareUnits } from "../../lib/system/collections.ts";
import { attributeNotes, childList, elementFacts } from "../../lib/views/element.ts";
import { type Cell, printLine, printRows } from "../../lib/views/layout.ts";
import { LoadedSources } from "../subject.ts";
import type { Workspace } from "../workspace.ts";
import { printParagraph } from "./paragraph.ts";

/** The built-in extensions, and those that the loaded sources are built with. */
async function extensionsOf({ host, subject }: Workspace): Promise<Extension[]> {
  const loaded = subject instanceof LoadedSources ? subject.origin.extensions : [];
  const all = [...await loadExtensions(host, BUILT_IN_NAMES, new Diagnostics()), ...loaded];
  return [...new Map(all.map((extension) => [extension.name, extension])).values()];
}

function declarationsOf(extensions: readonly Extension[]): ElementDeclaration[] {
  return [...ELEMENTS, ...extensions.flatMap(({ elements = [] }) => elements)];
}

/** `util:User`. A source chooses its own prefixes; the usual one is the last word of the newest namespace. */
function prefixedName({ name, namespaces }: Pick<ElementDeclaration, "name" | "namespaces">): string {
  const prefix = namespaces?.at(-1)?.match(/(\w+?)(?:Extension)?\W*$/)?.[1].toLowerCase();
  return prefix === undefined ? name : `${prefix}:${name}`;
}

/** The name of every element, an extension's with its prefix. */
export async function elementNames(workspace: Workspace): Promise<string[]> {
  return [...new Set(declarationsOf(await extensionsOf(workspace)).map(prefixedName))];
}

function attributeRows(declaration: ElementDeclaration, extensions: readonly Extension[]): Cell[][] {
  const own = Object.entries(declaration.attributes).sort(([a], [b]) => compareUnits(a, b));
  const hosts = [
    declaration.name,
    ...["v3", "v4"].filter((each) => (declaration.only ?? each) === each).map((each) => `${each}:${declaration.name}`),
  ];
  const added = extensions.flatMap(({ attributes = [] }) => declaration.namespaces ? [] : attributes)
    .filter(({ elements }) => elements.some((element) => hosts.includes(element)))
    .map((each) => [prefixedName(each), each.type] as const);
  return [...own, ...added].map(([name, type]) => [
    ["cyan", name],
    type.description,
    ["dim", [...type.required ? ["required"] : [], ...attributeNotes(type)].join("; ")],
  ]);
}

/** Prints each form of the element, and says whether there is one. Case is ignored. */
export async function printElementHelp(workspace: Workspace, typed: string): Promise<boolean> {
  const extensions = await extensionsOf(workspace);
  const all = declarationsOf(extensions);
  const wanted = typed.toLowerCase();
  const forms = all.filter((each) => [each.name, prefixedName(each)].some((name) => name.toLowerCase() === wanted));
  const prefixed = all.map((each) => ({ ...each, name: prefixedName(each) }));
  for (const form of forms) {
    printLine(["bold", `<${prefixedName(form)}>`]);
    if (form.refusal !== undefined) {
      printParagraph(`wick refuses it. ${form.refusal}`);
      continue;
    }
    const children = childList(form, prefixed);
    for (const text of [form.summary, ...elementFacts(form, all), children && `May hold ${children}.`]) {
      printParagraph(text.replaceAll("`", ""));
    }
    printRows(attributeRows(form, extensions), "    ");
  }
  return forms.length > 0;
}
