import { type AttributeType, type ElementContext, generatedSymbol, mapped, type SymbolId } from "../../mod.ts";

/** One of a list of words in any case, read as the value that it stands for. */
export function anyCase<const Meaning>(meanings: Readonly<Record<string, Meaning>>): AttributeType<Meaning> {
  const exact = mapped(meanings);
  const spelling = (value: string): string =>
    exact.values?.find((word) => word.toLowerCase() === value.toLowerCase()) ?? value;
  return { ...exact, parse: (value, site) => exact.parse(spelling(value), site) };
}

/**
 * The Id that WiX generates from `inputs`. WiX refuses a second element that gets the same one; here `more`
 * tells that apart from the first.
 */
export function distinctSymbol(
  context: ElementContext,
  prefix: string,
  inputs: readonly (string | undefined)[],
  more: readonly (string | undefined)[],
): SymbolId {
  const symbol = generatedSymbol(context, prefix, ...inputs);
  return context.firstInSection(symbol.id) ? symbol : generatedSymbol(context, prefix, ...inputs, ...more);
}
