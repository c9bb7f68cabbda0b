import type { Message } from "../diagnostics/message.ts";
import type { Linked } from "../link/linked.ts";
import type { ReferenceKind } from "../object/reference-kind.ts";

const VARIABLE_NAME = /[!$]\((?:loc|wix|bind)\.[^()=\s]+/g;

/** What errors have left unknown. The phases ask it, so that they go on and report nothing that merely follows. */
export class Gaps {
  readonly #variables = new Set<string>();
  #mayLack: Linked["mayLack"];

  /** `lacksStrings` is set if a .wxl file or a library could not be read. */
  constructor({ mayLack }: Linked, readonly lacksStrings: boolean) {
    this.#mayLack = mayLack;
  }

  /** Whether rows may be missing or wrong, so that nothing can be concluded from what is not there. */
  get lacksRows(): boolean {
    return this.#mayLack !== undefined;
  }

  /** Whether anything at all is unknown. */
  get any(): boolean {
    return this.lacksRows || this.lacksStrings || this.#variables.size > 0;
  }

  /** Whether an error may be why there is no such symbol. */
  mayLack(kind: ReferenceKind, id: string): boolean {
    return this.#mayLack?.(kind, id) ?? false;
  }

  /** Notes that rows of any kind are missing, such as those of a merge module. */
  loseRows(): void {
    this.#mayLack = () => true;
  }

  /** Notes that the variables in this text stay as they are written, for want of a value. */
  loseVariables(text: string): void {
    for (const name of text.match(VARIABLE_NAME) ?? []) this.#variables.add(name);
  }

  /** Whether a text holds such a variable. */
  isUnknown(text: string): boolean {
    if (this.#variables.size === 0) return false;
    return text.match(VARIABLE_NAME)?.some((name) => this.#variables.has(name)) ?? false;
  }

  /** Whether a message is about such a text. */
  explains({ about }: Message): boolean {
    return about?.value !== undefined && this.isUnknown(about.value);
  }
}
