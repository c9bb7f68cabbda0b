// One conversion under way: what its rules read, and how they report.

import type { Message } from "../../diagnostics/message.ts";
import type { Extension } from "../../extensibility/extension.ts";
import type { WixVersion } from "../../object/wix-version.ts";
import type { Markup, Piece, Tag } from "../../xml/markup.ts";
import { get, insertBefore, instructionOf, newComment, newInstruction, nodesIn } from "../edit.ts";
import { cannotConvert } from "../messages.ts";
import type { Rewritten } from "../text-file.ts";
import { branchesBeyond, standingOf, wholeOf } from "./branches.ts";
import { kindOf } from "./namespaces.ts";
import type { Pins } from "./pins.ts";
import type { Sources } from "./sources.ts";
import { equals, hasVariable } from "./variables.ts";

/** What a conversion is told besides its sources. */
export interface Guidance {
  /** The WiX that the result is for. */
  readonly wix: WixVersion;
  /** The built-in extensions. */
  readonly extensions: readonly Extension[];
  readonly pins: Pins;
  /** Whether the build names its platform with `-arch` already, and not only in its Package element. */
  readonly namesPlatform?: boolean;
  /** Whether the package had no code page. */
  readonly wasNeutral?: boolean;
  /** The bitness that elements had by default, where the new `-arch` will give them another. */
  readonly oldBitness?: "always32" | "always64";
}

/** A value, with the preprocessor's conditions that must all hold for it. */
export interface Case {
  readonly conditions: readonly string[];
  readonly value: string;
}

export class Conversion {
  /** Scripts that have moved into files of their own. */
  readonly newFiles: Rewritten[] = [];
  readonly #names = new Set<string>();
  /** By the cases that a variable stands for, its name and the elements that it has been defined before. */
  readonly #choices = new Map<string, { name: string; users: Tag[] }>();
  /** By file, the instructions that may change a variable. */
  readonly #definers = new Map<Tag, Markup[]>();

  constructor(readonly sources: Sources, readonly guidance: Guidance) {
    for (const { whole } of sources.files) {
      this.#definers.set(
        whole,
        nodesIn(whole).filter((node) => /^(define|include|foreach)$/.test(instructionOf(node).target)),
      );
    }
  }

  /** The elements of these kinds in all the files, or all elements, in the order of the text. */
  all(...kinds: readonly string[]): Tag[] {
    const tags = this.sources.files.flatMap(({ whole }) => nodesIn(whole)).filter((node) => node.kind === "element");
    if (kinds.length === 0) return tags;
    const localNames = new Set(kinds.map((kind) => kind.slice(kind.indexOf(":") + 1)));
    return tags.filter((tag) =>
      localNames.has(tag.name.slice(tag.name.indexOf(":") + 1)) && kinds.includes(kindOf(tag))
    );
  }

  /** The Ids that the sources give elements of these kinds. */
  idsOf(...kinds: readonly string[]): Set<string | undefined> {
    return new Set(this.all(...kinds).map((tag) => get(tag, "Id")));
  }

  report(node: Markup, message: Message): void {
    this.sources.diagnostics.report(message, this.sources.placeOf(node));
  }

  /** Reports what must be converted by hand, and leaves a comment there. */
  mark(node: Markup, what: string, cure: string): void {
    this.report(node, cannotConvert(what, cure));
    insertBefore(node, [newComment(`TODO(convert): ${what}. ${cure}`)]);
  }

  /** A name that no preprocessor variable has. */
  freshName(wish: string): string {
    const stem = wish.replace(/\$\((?:var\.)?|\W/g, "");
    let name = stem;
    for (let number = 2; this.#names.has(name) || this.sources.variables.has(name); number++) name = stem + number;
    this.#names.add(name);
    return name;
  }

  /** Text for an attribute of `tag` that gives the first case that holds. Instructions before the tag decide. */
  choose(tag: Tag, wish: string, cases: readonly Case[], otherwise: string): string {
    const certain = cases.findIndex(({ conditions }) => conditions.length === 0);
    if (certain >= 0) return this.choose(tag, wish, cases.slice(0, certain), cases[certain].value);
    if (cases.every(({ value }) => value === otherwise)) return otherwise;
    const key = JSON.stringify([cases, otherwise]);
    const choice = this.#choices.get(key) ?? { name: this.freshName(wish), users: [] };
    this.#choices.set(key, choice);
    const { name, users } = choice;
    if (!users.some((earlier) => this.#reaches(earlier, tag, key))) {
      const forgetting = this.sources.isRepeated(tag) ? [`ifdef ${name}`, `undef ${name}`, "endif"] : [];
      insertBefore(tag, [
        ...forgetting.map(newInstruction),
        ...cases.flatMap(({ conditions, value }, at) => [
          newInstruction(`${at === 0 ? "if" : "elseif"} ${conditions.join(" and ")}`),
          definition(name, value),
        ]),
        newInstruction("else"),
        definition(name, otherwise),
        newInstruction("endif"),
      ]);
      users.push(tag);
    }
    return `$(var.${name})`;
  }

  /** What an old value has become, also where a variable holds it. */
  translate(tag: Tag, wish: string, old: string, words: Readonly<Record<string, string>>, otherwise: string): string {
    if (/!\(/.test(old)) {
      this.mark(tag, `'${old}' is only known at the end of the build`, `Write the value for ${wish} out.`);
    }
    if (!hasVariable(old)) return Object.hasOwn(words, old) ? words[old] : otherwise;
    const cases = Object.entries(words).map(([word, value]) => ({ conditions: [equals(old, word)], value }));
    return this.choose(tag, old + wish, cases, otherwise);
  }

  /** Whether what was defined before one element is sure to be defined, and still right, at a later one. */
  #reaches(earlier: Tag, tag: Tag, conditions: string): boolean {
    const whole = wholeOf(tag);
    if (wholeOf(earlier) !== whole || earlier.line >= tag.line || standingOf(earlier).inLoop) return false;
    return branchesBeyond(earlier, tag).length === 0 && !this.#definers.get(whole)!.some((node) => {
      if (node.line < earlier.line || node.line > tag.line) return false;
      const { target, body } = instructionOf(node);
      return target === "include" || conditions.includes(`${body.split(/[\s=]/)[0]})`);
    });
  }
}

/** `<?define?>` */
export function definition(name: string, value: string): Piece {
  return newInstruction(`define ${name} = "${value}"`);
}
