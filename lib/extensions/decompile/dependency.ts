import type { DecompiledElement, Fields } from "../../mod.ts";
import { PROVIDERS_KEY } from "../dependency/dependents.ts";
import { LINKS, PROVIDERS, RANGE_BITS, REQUIREMENTS } from "../dependency/tables.ts";
import { flags, type Reading, unless, within } from "./reading.ts";

/** Whether a registry row is one of a provider's own values, or names it as a dependent. */
function registers({ Component_, ProviderKey }: Fields, row: Fields): boolean {
  const key = String(row.Key);
  if (row.Component_ !== Component_ || !key.startsWith(PROVIDERS_KEY)) return false;
  return key === PROVIDERS_KEY + ProviderKey
    ? [undefined, "Version", "DisplayName"].some((name) => name === row.Name)
    : key.includes("\\Dependents\\");
}

/** What the package provides, and what it requires. */
export function providers(reading: Reading): DecompiledElement[] {
  const { context } = reading;
  const [providing, links] = [reading.take(PROVIDERS), reading.take(LINKS)];
  context.take("Registry", (row) => providing.some((provider) => registers(provider, row)));
  const productCode = context.rows("Property").find(({ Property }) => Property === "ProductCode")?.Value;
  return [
    ...providing.map(({ WixDependencyProvider: Id, Component_, ProviderKey, Version, DisplayName }) => {
      const needs = links.filter(({ WixDependencyProvider_ }) => WixDependencyProvider_ === Id)
        .map(({ WixDependency_ }) => ({ name: "RequiresRef", attributes: { Id: WixDependency_ } }));
      const attributes = { Id, Key: unless(ProviderKey, productCode), Version, DisplayName };
      return within("Component", Component_, "Provides", attributes, needs);
    }),
    ...reading.take(REQUIREMENTS).map(({ WixDependency: Id, ProviderKey, MinVersion, MaxVersion, Attributes }) => ({
      name: "Requires",
      attributes: { Id, ProviderKey, Minimum: MinVersion, Maximum: MaxVersion, ...flags(Attributes, RANGE_BITS) },
    })),
  ];
}
