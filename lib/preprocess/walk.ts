import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { parseDocument, type XmlDocument } from "../xml/parse.ts";
import { whollyBroken, type XmlElement, type XmlInstruction, type XmlNode } from "../xml/tree.ts";
import { CONDITIONALS, Conditions, instructionText } from "./conditions.ts";
import { define, defineAsUnknown, loopValues, undefine, unquoted } from "./definitions.ts";
import { expand } from "./expand.ts";
import { type Included, Includes } from "./includes.ts";
import { LimitFailure, MOST_INCLUDE_DEPTH } from "./limits.ts";
import * as messages from "./messages.ts";
import type { Change, PreprocessStep } from "./options.ts";
import { type Origin, Output, placeFrom } from "./output.ts";
import { FollowingFailure, type Scope, textFrom } from "./scope.ts";

/** The targets of the instructions that the preprocessor acts on. */
export const INSTRUCTIONS: readonly string[] = [
  ...CONDITIONALS,
  "define",
  "undef",
  "include",
  "foreach",
  "endforeach",
  "error",
  "warning",
  "pragma",
];
/** What a source that is cut short would be told as well. */
const UNPAIRED = [messages.unmatched.code, messages.unterminated.code, messages.expectedEndforeach.code];
const NO_CHANGE: Change = { kind: "none" };

/** A file, or one turn of a loop: conditions and tags must pair up within it. */
interface Unit extends Origin {
  readonly document: XmlDocument;
  readonly conditions: Conditions;
  readonly outputDepth: number;
  readonly includeDepth: number;
  readonly end: Place;
}

interface Loop {
  readonly instruction: XmlInstruction;
  readonly name: string;
  readonly values: readonly string[];
  readonly body: readonly XmlNode[];
  readonly end: Place;
  turns: number;
}

/** A run of sibling nodes, and how far it has been read. The `bare` children of `<Include>` have no end tag to add. */
interface Frame {
  readonly kind: "source" | "include" | "turn" | "element" | "bare";
  readonly unit: Unit;
  readonly nodes: readonly XmlNode[];
  next: number;
  /** The loop that starts at the node just read, while it has turns left. */
  loop?: Loop;
}

/**
 * Reads a source in document order, as WiX does, so that an `<?if?>` may hold a start tag alone. Only elements with
 * instructions inside are entered; the others are copied whole. The stack is explicit, so nesting costs no call depth.
 */
export class Walk {
  readonly #frames: Frame[] = [];
  readonly #output: Output;
  readonly #includes: Includes;
  readonly #isCutShort: boolean;
  #place: Place;

  constructor(document: XmlDocument, namespace: string, readonly scope: Scope, diagnostics: Diagnostics) {
    this.#output = new Output(scope, namespace);
    this.#includes = new Includes(scope, diagnostics);
    this.#place = document.end;
    this.#isCutShort = document.fault !== undefined;
    if (document.fault !== undefined) scope.report(document.fault.reason, document.fault.place);
    this.#begin("source", document.nodes, { document, end: document.end, repeated: false, includeDepth: 0 });
  }

  /** Yields after each instruction, and returns the nodes at the top of the result, as far as it got. */
  *run(): Generator<PreprocessStep, readonly XmlNode[]> {
    try {
      for (let frame = this.#frames.at(-1); frame !== undefined; frame = this.#frames.at(-1)) {
        const step = this.#advance(frame);
        if (step !== undefined) yield step;
      }
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      const follows = thrown instanceof FollowingFailure || (this.#isCutShort && UNPAIRED.includes(thrown.reason.code));
      if (!follows) this.scope.report(thrown.reason, thrown.place ?? this.#place);
      // What was read may lack anything, and an <?if?> that does not pair up may have moved any of it.
      return this.#output.top.map(whollyBroken);
    }
    return this.#output.top;
  }

  #begin(kind: Frame["kind"], nodes: readonly XmlNode[], from: Omit<Unit, "conditions" | "outputDepth">): void {
    const { document, end, repeated, includeDepth, via, adopted, madeAt } = from;
    const outputDepth = this.#output.depth;
    const unit = {
      document,
      end,
      repeated,
      includeDepth,
      via,
      adopted,
      madeAt,
      conditions: new Conditions(),
      outputDepth,
    };
    this.#frames.push({ kind, unit, nodes, next: 0 });
  }

  #advance(frame: Frame): PreprocessStep | undefined {
    const { unit } = frame;
    if (frame.loop !== undefined) return this.#turn(frame, frame.loop);
    if (frame.next === frame.nodes.length) return void this.#end(frame);
    const node = frame.nodes[frame.next++];
    this.#place = placeFrom(unit, node.place);
    if (unit.repeated && (node.kind === "instruction" || unit.conditions.skipping)) this.scope.growth.addNode();
    if (node.kind === "instruction") {
      if (unit.repeated) this.scope.growth.addCharacters(node.body.length * 10);
      const change = this.#instruction(node, frame);
      return change && this.#step(node, change);
    }
    if (node.kind === "element") this.#element(node, frame);
    else if (unit.conditions.skipping) return;
    else if (frame.kind === "turn") this.scope.report(messages.textInLoop(), this.#place);
    else this.#output.add(node, unit);
  }

  #step(instruction: XmlInstruction, change: Change): PreprocessStep {
    const { variables } = this.scope;
    return { place: this.#place, target: instruction.target, text: instructionText(instruction), change, variables };
  }

  #end({ kind, unit }: Frame): void {
    this.#frames.pop();
    if (kind === "element" && !unit.conditions.skipping) this.#output.close(unit.outputDepth);
    if (kind === "element" || kind === "bare") return;
    this.#place = placeFrom(unit, unit.end);
    unit.conditions.finish();
    if (this.#output.depth !== unit.outputDepth) throw new Failure(messages.unbalancedTags());
  }

  #element(element: XmlElement, { kind, unit }: Frame): void {
    const { skipping } = unit.conditions;
    if (skipping) this.scope.options.onSkip?.({ element, branch: skipping });
    if (kind === "include") {
      if (element.name !== "Include") throw new Failure(messages.wrongIncludeRoot(element.name));
      const adopted = this.scope.rules.includesAdoptNamespace ? element.namespace : "";
      this.#frames.push({ kind: "bare", unit: { ...unit, adopted }, nodes: element.children, next: 0 });
    } else if (unit.document.instructed.has(element)) {
      if (!skipping) this.#output.open(element, unit);
      this.#frames.push({ kind: "element", unit, nodes: element.children, next: 0 });
    } else if (!skipping) this.#output.add(element, unit);
  }

  #instruction(instruction: XmlInstruction, frame: Frame): Change | undefined {
    const { target, body } = instruction;
    const { scope } = this;
    const place = this.#place;
    const { conditions } = frame.unit;
    if (CONDITIONALS.includes(target)) {
      const change = conditions.apply(instruction, scope, place);
      if (scope.errorCount > 0 && conditions.inDoubt) this.#output.breakInnermost();
      return change;
    }
    if (conditions.skipping) {
      if (scope.errorCount === 0 || !conditions.inDoubt) return undefined;
      if (target === "define") defineAsUnknown(body, scope, place);
      if (target === "include") scope.missesDefinitions = true;
      return undefined;
    }
    switch (target) {
      case "define":
        return scope.attempt(place, () => define(body, scope, place)) ?? NO_CHANGE;
      case "undef":
        return scope.attempt(place, () => undefine(body, scope, place)) ?? NO_CHANGE;
      case "include":
        return this.#orLeaveOut(() => this.#include(body, frame.unit)) ?? NO_CHANGE;
      case "foreach":
        return void this.#startLoop(instruction, frame);
      case "endforeach":
        throw new Failure(messages.unmatched(target, "foreach"));
      case "error":
        throw new Failure(messages.authoredError(expand(body, scope, place).trim()));
      case "warning":
        scope.attempt(place, () => scope.report(messages.authoredWarning(expand(body, scope, place).trim()), place));
        return NO_CHANGE;
      case "pragma":
        this.#orLeaveOut(() => this.#pragma(body, frame.unit));
        return NO_CHANGE;
    }
    // Editors leave instructions such as xml-model, which are not meant for us.
    if (!target.startsWith("xml")) {
      const meant = /^(elif|elsif)$/.test(target) ? "Did you mean 'elseif'?" : didYouMean(target, INSTRUCTIONS);
      scope.report(messages.unknownInstruction(target, meant), place);
    }
  }

  /** Runs an instruction that brings in content. If it fails, the source goes on without that. */
  #orLeaveOut<Result>(work: () => Result): Result | undefined {
    const outcome = this.scope.attempt(this.#place, () => ({ result: work() }));
    if (outcome !== undefined) return outcome.result;
    this.#output.breakInnermost();
    this.scope.missesDefinitions = true;
    return undefined;
  }

  #deeper(unit: Unit): Pick<Unit, "via" | "includeDepth"> {
    if (unit.includeDepth >= MOST_INCLUDE_DEPTH) throw new LimitFailure(messages.includedTooDeeply(MOST_INCLUDE_DEPTH));
    return { via: { kind: "include", place: this.#place }, includeDepth: unit.includeDepth + 1 };
  }

  #include(body: string, unit: Unit): Change {
    const deeper = this.#deeper(unit);
    const name = unquoted(expand(body, this.scope, this.#place).trim());
    const { path, document, again } = this.#load(name, deeper.via);
    this.#begin("include", document.nodes, { ...deeper, document, end: document.end, repeated: again });
    return { kind: "include", path };
  }

  /** A fault in the included text is placed there with its chain; WiX 3 places it at the instruction. */
  #load(name: string, via: Unit["via"]): Included {
    try {
      return this.#includes.load(name, this.#place.file);
    } catch (thrown) {
      if (!(thrown instanceof Failure) || thrown.place === undefined) throw thrown;
      const { reason, place } = thrown;
      if (!this.scope.rules.blamesIncludeInstruction) throw new Failure(reason, { ...place, via });
      throw new Failure({ ...reason, related: [{ text: "The included file has it here.", place }] });
    }
  }

  #pragma(body: string, unit: Unit): void {
    const place = this.#place;
    const [, prefix, name, rest] = /^([^\s(.]+)\.([^\s(]+)(.*)$/s.exec(body) ?? [];
    if (name === undefined) throw new Failure(messages.invalidPragma(body));
    const args = expand(rest, this.scope, place).trim();
    const document = this.scope.call(place, (why) => messages.pragmaFailed(`${prefix}.${name}`, why), (context) => {
      const xml = textFrom(this.scope.extensionFor(prefix)?.pragma?.(prefix, name, args, context));
      try {
        return xml === undefined ? xml : parseDocument(xml, place.file, { fragment: true });
      } catch (thrown) {
        // The parser's place is in text that no file has.
        throw thrown instanceof Failure ? new Error(thrown.message) : thrown;
      }
    });
    if (document === undefined) return this.scope.report(messages.unknownPragma(`${prefix}.${name}`), place);
    const from = { ...this.#deeper(unit), document, end: document.end, repeated: true, adopted: "", madeAt: place };
    this.#begin("source", document.nodes, from);
  }

  #startLoop(instruction: XmlInstruction, frame: Frame): void {
    const start = frame.next;
    let end = instruction;
    for (let open = 1; open > 0;) {
      const node: XmlNode | undefined = frame.nodes[frame.next++];
      if (node === undefined) throw new Failure(messages.expectedEndforeach());
      this.scope.growth.addCharacters(20);
      if (node.kind !== "instruction") continue;
      if (node.target === "foreach") open++;
      else if (node.target === "endforeach") open--;
      end = node;
    }
    const loop = this.#orLeaveOut(() => loopValues(instruction.body, this.scope, this.#place));
    if (loop === undefined) return;
    frame.loop = { ...loop, instruction, body: frame.nodes.slice(start, frame.next - 1), end: end.place, turns: 0 };
  }

  #turn(frame: Frame, loop: Loop): PreprocessStep | undefined {
    const { instruction, name, values } = loop;
    const index = loop.turns++;
    if (index === values.length) {
      frame.loop = undefined;
      return undefined;
    }
    const value = values[index];
    const place = placeFrom(frame.unit, instruction.place);
    this.#place = place;
    this.scope.growth.addNode();
    // As in WiX, the variable keeps its last value after the loop.
    this.scope.variables.set(name, { value, place });
    const via = { kind: "foreach", place, detail: `${name} = ${value}` } as const;
    this.#begin("turn", loop.body, { ...frame.unit, via, end: loop.end, repeated: frame.unit.repeated || index > 0 });
    return this.#step(instruction, { kind: "iteration", name, value, index, count: values.length });
  }
}
