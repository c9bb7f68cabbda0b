import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure, type Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { environmentVariable } from "../system/host.ts";
import { systemVariable } from "./built-ins.ts";
import type { PreprocessorContext, PreprocessorExtension } from "./extension.ts";
import { Growth, LimitFailure, MOST_ERRORS } from "./limits.ts";
import {
  authoredWarning,
  deprecatedPlatform,
  duplicatePrefix,
  invalidVariable,
  undefinedVariable,
  variableFailed,
} from "./messages.ts";
import type { PreprocessOptions, Variables } from "./options.ts";
import type { PreprocessorRules } from "./rules.ts";

const BUILT_IN_PREFIXES = ["var", "env", "sys", "fun", "loc", "wix"];

/** Thrown where a value is unknown because of an error that has been reported. */
export class FollowingFailure extends Failure {
  constructor(name: string) {
    super(undefinedVariable(name, "Mend the earlier error."));
  }
}

/** What names mean while one source is preprocessed. */
export class Scope {
  readonly variables: Variables;
  readonly growth: Growth = new Growth();
  /** Set once an error has kept a file from being included. Any name may have been defined there. */
  missesDefinitions = false;
  readonly #extensions = new Map<string, PreprocessorExtension>();
  readonly #outside = new Map<string, string | undefined>();
  readonly #reported = new Set<string>();
  readonly #diagnostics: Diagnostics;
  #errorCount = 0;

  constructor(readonly rules: PreprocessorRules, readonly options: PreprocessOptions, diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
    this.variables = options.variables ?? new Map();
    for (const [name, value] of Object.entries(options.defines ?? {})) {
      if (!this.variables.has(name)) this.variables.set(name, { value });
    }
    for (const extension of options.extensions ?? []) {
      for (const prefix of extension.prefixes ?? []) {
        if (this.#extensions.has(prefix) || BUILT_IN_PREFIXES.includes(prefix)) this.report(duplicatePrefix(prefix));
        else this.#extensions.set(prefix, extension);
      }
    }
  }

  /** The errors in this source. A warning that `-wx` promotes is not one: it does not spoil the tree. */
  get errorCount(): number {
    return this.#errorCount;
  }

  /** Reports once for each place, however often a loop comes by. Only the author's own warnings may differ and repeat. */
  report(message: Message, place?: Place): void {
    const isError = message.level === "error";
    const mayDiffer = isError || message.code === authoredWarning.code;
    const key = `${place?.file}:${place?.line}:${place?.column}:${mayDiffer ? message.text : message.code}`;
    if (isError) this.#errorCount++;
    else this.growth.addCharacters(100 + 10 * key.length);
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    this.#diagnostics.report(message, place);
  }

  /** Runs `work`. A Failure is reported in place of the result, unless it is one that ends the source. */
  attempt<Result>(place: Place, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      if (thrown instanceof FollowingFailure) return undefined;
      if (thrown instanceof LimitFailure || this.#errorCount >= MOST_ERRORS) {
        throw new LimitFailure(thrown.reason, thrown.place ?? place);
      }
      this.report(thrown.reason, thrown.place ?? place);
      return undefined;
    }
  }

  /** The extension that answers for a prefix. */
  extensionFor(prefix: string): PreprocessorExtension | undefined {
    return this.#extensions.get(prefix);
  }

  /** The value of `prefix.name`. Where the prefix may be missing, a dot may also be part of a plain name. */
  lookUp(reference: string, place: Place, prefixOptional: boolean): string | undefined {
    const dot = reference.indexOf(".");
    if (reference === "" || dot === 0 || dot === reference.length - 1) {
      throw new Failure(invalidVariable(`$(${reference})`, "Write $(var.Name), or $$( for the characters themselves."));
    }
    if (dot < 0 && !prefixOptional) {
      throw new Failure(invalidVariable(`$(${reference})`, `A WiX 3 source needs the prefix: $(var.${reference}).`));
    }
    const value = dot < 0 ? undefined : this.#prefixed(reference.slice(0, dot), reference.slice(dot + 1), place);
    if (value !== undefined || !prefixOptional) return value;
    return dot < 0 || this.variables.has(reference) ? this.#variable(reference) : undefined;
  }

  /** Calls into an extension, and turns whatever it throws into a numbered failure. */
  call<Result>(
    place: Place,
    failure: (why: string) => Message,
    work: (context: PreprocessorContext) => Result,
  ): Result {
    try {
      return work({
        place,
        variable: (name) => this.lookUp(name, place, true),
        define: (name, value) => void this.variables.set(name, { value: String(value), place }),
        warn: (text) => this.report(authoredWarning(text), place),
      });
    } catch (thrown) {
      if (thrown instanceof FollowingFailure) throw thrown;
      if (thrown instanceof Failure) throw new Failure(thrown.reason, thrown.place ?? place);
      throw new Failure(failure(thrown instanceof Error ? thrown.message : String(thrown)), place);
    }
  }

  #variable(name: string): string | undefined {
    const variable = this.variables.get(name);
    if (variable === undefined ? this.missesDefinitions : variable.failed) throw new FollowingFailure(name);
    return variable?.value;
  }

  /** Each of these takes a system call, and a loop may ask a million times. */
  #fromOutside(prefix: "env" | "sys", name: string, place: Place): string | undefined {
    if (prefix === "sys" && name === "PLATFORM") this.report(deprecatedPlatform(), place);
    const key = `${prefix}.${name}:${place.file}`;
    if (!this.#outside.has(key)) {
      this.growth.addCharacters(10_000);
      const { rules, options: { host, arch = "x86" } } = this;
      this.#outside.set(
        key,
        prefix === "env" ? environmentVariable(host, name) : systemVariable(host, name, rules, arch, place.file),
      );
    }
    return this.#outside.get(key);
  }

  #prefixed(prefix: string, name: string, place: Place): string | undefined {
    if (prefix === "var") return this.#variable(name);
    if (prefix === "env" || prefix === "sys") return this.#fromOutside(prefix, name, place);
    const extension = this.#extensions.get(prefix);
    return extension && this.call(
      place,
      (why) => variableFailed(`${prefix}.${name}`, why),
      (context) => textFrom(extension.variable?.(prefix, name, context)),
    );
  }
}

/** Checks an extension's answer: it may come from plain JavaScript, and `[object Promise]` must not reach a package. */
export function textFrom(answer: unknown): string | undefined {
  if (answer === undefined || typeof answer === "string") return answer;
  throw new TypeError(`it returned ${answer instanceof Promise ? "a promise" : typeof answer} where text is needed.`);
}
