import { generateIdentifier } from "../object/names.ts";
import type { TableSet } from "../object/table-set.ts";

const PROVIDERS_KEY = "Software\\Classes\\Installer\\Dependencies";

/** Registers each requirement of each provider, in the provider's component. The two may be in different sections. */
export function addDependents(tables: TableSet): void {
  const requirements = new Map(tables.rows("Wix4Dependency").map(({ fields }) => [fields.WixDependency, fields]));
  const providers = new Map(
    tables.rows("Wix4DependencyProvider").map(({ fields }) => [fields.WixDependencyProvider, fields]),
  );
  for (const { fields, place } of tables.rows("Wix4DependencyRef")) {
    const { WixDependencyProvider_: providerId, WixDependency_: requirementId } = fields;
    const [provider, requirement] = [providers.get(providerId), requirements.get(requirementId)];
    if (provider === undefined || requirement === undefined) continue;
    // WiX names the key after the requirement alone, and writes the attributes as the text `#N`.
    const Key = `${PROVIDERS_KEY}\\${requirementId}\\Dependents\\${requirement.ProviderKey}`;
    const register = (hashed: string, Name: string, Value?: string): void => {
      const Registry = generateIdentifier("v4", "reg", [providerId, requirementId, hashed]);
      tables.add("Registry", { Registry, Root: -1, Key, Name, Value, Component_: provider.Component_ }, place);
    };
    register("(Default)", "*");
    const { MinVersion, MaxVersion, Attributes } = requirement;
    const values = { MinVersion, MaxVersion, Attributes: Number(Attributes) ? `##${Attributes}` : undefined };
    for (const [name, value] of Object.entries(values)) if (value) register(name, name, value);
  }
}
