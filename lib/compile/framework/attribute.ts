import type { Message } from "../../diagnostics/message.ts";
import type { Dialect } from "../../object/section.ts";
import type { ValueRule } from "../../object/value-kind.ts";

/** The attribute that is being read. */
export interface AttributeSite {
  readonly element: string;
  readonly attribute: string;
  readonly dialect: Dialect;
  /** `-pedantic` */
  readonly pedantic?: boolean;
  report(message: Message): void;
}

/** How an attribute's text becomes a typed value. */
export interface AttributeType<Parsed> {
  /** For the reference page: "identifier", "yes or no", ... */
  readonly description: string;
  /** The legal words, where there is a list. */
  readonly values?: readonly string[];
  /** Stands in for a missing or illegal value, so that compiling goes on and finds the other errors. */
  readonly fallback: Parsed;
  readonly allowsEmpty?: boolean;
  /** Empty text is reported, and then `parse` objects to it too, as WiX does. */
  readonly parsesEmpty?: boolean;
  readonly required?: boolean;
  /** WiX takes an illegal value for none, and then also reports what the absence of the attribute means. */
  readonly unsetIfIllegal?: true | Dialect;
  /** The elements around and inside its own are checked against it, so none of those checks holds if it is unknown. */
  readonly steers?: boolean;
  /** The one dialect that requires it. */
  readonly requiredIn?: Dialect;
  /** The one dialect that has it. */
  readonly only?: Dialect;
  /** Why it is refused, for an attribute that wick knows and does not implement. */
  readonly refusal?: string;
  /** What the binder asks of a value that comes through `!(...)` variables, which `parse` lets pass. */
  whenFilled?(dialect: Dialect): ValueRule | undefined;
  /** Whether WiX takes this text for no attribute at all, where it may be left out. It says so through `site`. */
  passedOver?(text: string, site: AttributeSite): boolean;
  /** Reports illegal text through `site`, and still returns a value. */
  parse(text: string, site: AttributeSite): Parsed;
}

/** An element's attributes, by name. */
export type AttributeTypes = Readonly<Record<string, AttributeType<unknown>>>;

/** The typed values of an element's attributes. */
export type AttributeValues<Types extends AttributeTypes> = {
  readonly [Name in keyof Types]: Types[Name] extends AttributeType<infer Parsed>
    ? Types[Name] extends { readonly required: true; readonly only?: undefined } ? Parsed
    : Types[Name] extends { readonly only: Dialect } ? Parsed | undefined
    : Types[Name] extends { readonly required: true } ? Parsed
    : Parsed | undefined
    : never;
};

/** Leaving the attribute out is error 10. */
export function required<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed> & { readonly required: true } {
  return { ...type, required: true };
}

/** Leaving the attribute out is error 10 in one dialect. */
export function requiredIn<Parsed>(dialect: Dialect, type: AttributeType<Parsed>): AttributeType<Parsed> {
  return { ...type, requiredIn: dialect };
}

/** An illegal value counts as none, so a required attribute also gives error 10, as it does in WiX. */
export function unsetIfIllegal<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed> {
  return { ...type, unsetIfIllegal: true };
}

/** Other elements are checked against the attribute, so an undefined variable in it suspends their checks too. */
export function steering<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed> {
  return { ...type, steers: true };
}

/** The attribute exists only in one dialect. */
export function onlyIn<Parsed, const Only extends Dialect>(
  dialect: Only,
  type: AttributeType<Parsed>,
): AttributeType<Parsed> & { readonly only: Only } {
  return { ...type, only: dialect };
}

/** The attribute exists only in WiX v3. */
export function v3<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed> & { readonly only: "v3" } {
  return { ...type, only: "v3" };
}

/** The attribute exists only in WiX v4 and later. */
export function v4<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed> & { readonly only: "v4" } {
  return { ...type, only: "v4" };
}

/** The attribute may be written as `""`. */
export function orEmpty<Parsed>(type: AttributeType<Parsed>): AttributeType<Parsed | ""> {
  return { ...type, allowsEmpty: true, parse: (text, site) => text === "" ? "" : type.parse(text, site) };
}

/** Using the attribute is an error that names it and gives `reason`. */
export function refused(reason: string): AttributeType<undefined> {
  return { description: "not supported", refusal: reason, fallback: undefined, parse: () => undefined };
}
