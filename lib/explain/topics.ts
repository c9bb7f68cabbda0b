// What a typed word asks about: a message, a validation rule or an element.

import { ELEMENTS } from "../compile/elements.ts";
import type { ElementDeclaration } from "../compile/framework/element.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Extension } from "../extensibility/extension.ts";
import { BUILT_IN_NAMES, loadExtensions } from "../extensibility/load.ts";
import type { Host } from "../system/host.ts";

/** `94`, `WIX0094`, or the same under the prefix of one of WiX 3's tools. A message's colon may come along. */
const MESSAGE_NUMBER = /^(?:WIX|CNDL|LGHT|LIT|HEAT|DARK|SMOK|TRCH|PYRO|INSG)?(\d{1,9}):?$/i;
const RULE_NAME = /^(ICEM?)(\d{1,9}):?$/i;

/** The number of the message that a word names. */
export function messageNumber(typed: string): number | undefined {
  const digits = MESSAGE_NUMBER.exec(typed)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** `ICE03` for `ice3`. */
export function ruleName(typed: string): string | undefined {
  const [, letters, digits] = RULE_NAME.exec(typed) ?? [];
  return letters && letters.toUpperCase() + String(Number(digits)).padStart(2, "0");
}

/** `util:User`. A source chooses its own prefixes; the usual one is the last word of the newest namespace. */
export function prefixedName({ name, namespaces }: Pick<ElementDeclaration, "name" | "namespaces">): string {
  const prefix = namespaces?.at(-1)?.match(/(\w+?)(?:Extension)?\W*$/)?.[1].toLowerCase();
  return prefix === undefined ? name : `${prefix}:${name}`;
}

/** The built-in extensions and any others, each once. */
export async function knownExtensions(host: Host, others: readonly Extension[] = []): Promise<Extension[]> {
  const all = [...await loadExtensions(host, BUILT_IN_NAMES, new Diagnostics()), ...others];
  return [...new Map(all.map((extension) => [extension.name, extension])).values()];
}

/** WiX's own elements and those of the extensions. */
export function declarationsOf(extensions: readonly Extension[]): ElementDeclaration[] {
  return [...new Set([...ELEMENTS, ...extensions.flatMap(({ elements = [] }) => elements)])];
}

/** Each element's name with its prefix and without. */
export function elementNames(extensions: readonly Extension[]): string[] {
  return [...new Set(declarationsOf(extensions).flatMap((each) => [prefixedName(each), each.name]))];
}

/** The declarations that a word names, in any case and with or without angle brackets. */
export function formsNamed(typed: string, extensions: readonly Extension[]): ElementDeclaration[] {
  const wanted = typed.replace(/^<\/?|\s*\/?>$/g, "").toLowerCase();
  return declarationsOf(extensions)
    .filter((each) => [each.name, prefixedName(each)].some((name) => name.toLowerCase() === wanted));
}
