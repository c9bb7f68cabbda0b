// The values that preprocessor variables can have in any build, as far as the sources and the flags tell.

import { unquoted } from "../../preprocess/definitions.ts";
import { addTo } from "../../system/collections.ts";
import type { Markup } from "../../xml/markup.ts";
import { instructionOf } from "../edit.ts";

/** One thing that a text can become, with the conditions under which it does. */
export interface Expansion {
  readonly text: string;
  readonly conditions: readonly string[];
}

const MOST_EXPANSIONS = 32;
const MOST_CHARACTERS = 10_000;
const REFERENCE = /\$\$|\$\((?:[^()]|\([^()]*\))*\)/g;

/** Whether the preprocessor puts a value into a text. */
export function hasVariable(text: string | undefined): boolean {
  return text?.replaceAll("$$", "").includes("$(") ?? false;
}

/** The condition that a text, once preprocessed, is a value. */
export function equals(text: string, value: string): string {
  return `${/^\$\([\w.]+\)$/.test(text) ? text : `"${text}"`} = "${value}"`;
}

export class Variables {
  /** By reference, such as `$(var.Name)`, what each definition says. */
  readonly #written = new Map<string, string[]>([["$(sys.BUILDARCH)", ["x86", "x64", "arm64"]]]);
  readonly #values = new Map<string, readonly string[]>();

  constructor(defines: Readonly<Record<string, string>>, readonly environment: (name: string) => string | undefined) {
    for (const [name, value] of Object.entries(defines)) this.#add(name, value.replaceAll("$", "$$$$"));
  }

  /** Takes note of a definition or a loop. */
  learn(node: Markup): void {
    const { target, body } = instructionOf(node);
    const [, name, value] = (target === "foreach" ? /^(\S+)\s+in\s+(.*)$/s : /^([^=]+)=?(.*)$/s).exec(body) ?? [];
    if (name === undefined) return;
    if (target === "define") this.#add(name.trim(), unquoted(value.trim()));
    if (target !== "foreach") return;
    for (const list of this.valuesOf(value.trim())) for (const item of list.split(";")) this.#add(name, item);
  }

  has(name: string): boolean {
    return this.#written.has(`$(var.${name})`);
  }

  /** All that a text is known to become; nothing if one of its variables is unknown, or there is too much. */
  valuesOf(text: string): string[] {
    return [...new Set(this.expansionsOf(text).map((each) => each.text))];
  }

  expansionsOf(text: string): Expansion[] {
    let choices: ReadonlyMap<string, string>[] = [new Map()];
    for (const reference of new Set(text.match(REFERENCE)).difference(new Set(["$$"]))) {
      const values = this.#valuesOfVariable(reference);
      choices = choices.flatMap((chosen) => values.map((value) => new Map([...chosen, [reference, value]])));
      if (choices.length > MOST_EXPANSIONS) return [];
    }
    return choices.map((chosen) => ({
      text: text.replace(REFERENCE, (reference) => chosen.get(reference) ?? "$"),
      conditions: [...chosen].map(([reference, value]) => equals(reference, value)),
    }));
  }

  #add(name: string, text: string): void {
    addTo(this.#written, `$(var.${name.replace(/^var\./, "")})`, text);
    this.#values.clear();
  }

  #valuesOfVariable(reference: string): readonly string[] {
    const known = this.#values.get(reference);
    if (known !== undefined) return known;
    // A definition that leads back to itself adds nothing.
    this.#values.set(reference, []);
    const outer = reference.startsWith("$(env.") ? this.environment(reference.slice(6, -1)) : undefined;
    const all = outer === undefined ? this.#written.get(reference)?.flatMap((text) => this.valuesOf(text)) : [outer];
    // No condition could compare with a value that holds a quote.
    const values = [...new Set(all)].filter((value) => value.length <= MOST_CHARACTERS && !value.includes('"'));
    this.#values.set(reference, values);
    return values;
  }
}
