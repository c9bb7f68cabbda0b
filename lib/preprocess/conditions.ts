import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { XmlInstruction } from "../xml/tree.ts";
import { evaluate } from "./expression.ts";
import { conditionIgnored, referenceAsName, unmatched, unterminated } from "./messages.ts";
import type { Branch, Change } from "./options.ts";
import type { Scope } from "./scope.ts";

/** An open `<?if?>`. */
interface Chain {
  readonly start: Branch;
  /** Whether the chain is reached at all. Inside a skipped branch, it is only counted. */
  readonly live: boolean;
  /** The branch that was taken, or whose condition failed: either way, no later one is. */
  settled?: Branch;
  /** Whether a condition failed, so that nobody knows which branch was meant. */
  failed?: boolean;
  sawElse: boolean;
}

/** The instructions that choose branches. */
export const CONDITIONALS: readonly string[] = ["if", "ifdef", "ifndef", "elseif", "else", "endif"];

/** An instruction as it is written. */
export function instructionText({ target, body }: XmlInstruction): string {
  return `<?${target}${body === "" ? "" : " "}${body}?>`;
}

function isDefined({ target, body }: XmlInstruction, scope: Scope, place: Place): boolean {
  const name = body.trim();
  const reference = /^\$\((.*)\)$/s.exec(name)?.[1];
  if (reference === undefined) return scope.lookUp(name, place, true) !== undefined;
  const { ifdefTakesReference } = scope.rules;
  scope.report(referenceAsName(target, reference, !ifdefTakesReference), place);
  return ifdefTakesReference && scope.lookUp(reference, place, true) !== undefined;
}

/** The open conditions of one file, or of one turn of a loop. They may start and end at different depths. */
export class Conditions {
  readonly #chains: Chain[] = [];
  #skipping?: Branch;

  /** The branch that leaves out the current text, if one does. */
  get skipping(): Branch | undefined {
    return this.#skipping;
  }

  /** Whether the current text is left out only because a condition failed. */
  get inDoubt(): boolean {
    return this.#chains.some(({ failed }) => failed);
  }

  /** Acts on one of {@linkcode CONDITIONALS}. Returns nothing for one inside a skipped branch. */
  apply(instruction: XmlInstruction, scope: Scope, place: Place): Change | undefined {
    const { target, body } = instruction;
    const branch = { text: instructionText(instruction), place };
    if (target.startsWith("if")) this.#chains.push({ start: branch, live: !this.#skipping, sawElse: false });
    const chain = this.#chains.at(-1);
    if (chain === undefined || (chain.sawElse && target !== "endif")) throw new Failure(unmatched(target, "if"));
    chain.sawElse = target === "else";
    if (target === "endif") this.#chains.pop();
    if (!chain.live) return undefined;
    if (target === "endif") {
      this.#skipping = undefined;
      return { kind: "none" };
    }
    if (target === "else" && /^if(n?def)?\b/.test(body)) scope.report(conditionIgnored(body), place);
    const holds = chain.settled ? false : scope.attempt(place, () => {
      if (target === "else") return true;
      return target.endsWith("def")
        ? isDefined(instruction, scope, place) === (target === "ifdef")
        : evaluate(body, scope, place);
    });
    this.#skipping = holds ? undefined : { ...branch, taken: chain.settled };
    if (holds === undefined) chain.failed = true;
    if (holds !== false) chain.settled = branch;
    return { kind: "branch", taken: holds === true };
  }

  /** Checks that nothing is open at the end of the file or loop. */
  finish(): void {
    const open = this.#chains.at(-1)?.start;
    if (open !== undefined) throw new Failure(unterminated(open.text, open.place));
  }
}
