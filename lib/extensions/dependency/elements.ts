// The elements that WiX v3 has in the extension, and later versions in the language itself.

import {
  type AttributeType,
  COMPONENT,
  customKind,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  flagBits,
  identifier,
  required,
  scopeKey,
  SECTION_PARENTS,
  standardErrors,
  text,
  versionNumber,
  yesNo,
} from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { wixNamespaces } from "../unsupported.ts";
import { dependencyActions } from "./actions.ts";
import { INSTALL_ROOT, PROVIDERS_KEY } from "./dependents.ts";
import { illegalKeyCharacter, providerIs64Bit, reservedKey, versionGiven } from "./messages.ts";
import { LINKS, PROVIDERS, RANGE_BITS, REQUIREMENTS } from "./tables.ts";

export const namespaces: readonly string[] = wixNamespaces("DependencyExtension", "dependency");

const PROVIDER = scopeKey<string>("dependency provider");

const providerKey: AttributeType<string> = {
  ...text,
  whenFilled: () => ({ kind: "providerKey" }),
  parse(value, site): string {
    const [character] = /[ ";\\]/.exec(value) ?? [];
    if (character) site.report(illegalKeyCharacter(site.element, site.attribute, character));
    return value;
  },
};

/**
 * @element dependency:Provides dependency:Requires
 * @example v3
 * <dependency:Provides Key="Acme.Plugin">
 *   <dependency:Requires ProviderKey="Acme.Runtime" Minimum="2.0.0" IncludeMinimum="yes" />
 * </dependency:Provides>
 */
const provides = element({
  name: "Provides",
  namespaces,
  summary: "Registers a key that other packages can require, and guards it against removal. It is the key path.",
  only: "v3",
  parents: ["Component"],
  attributes: { Id: identifier, Key: providerKey, Version: versionNumber, DisplayName: text },
  compile({ Id, Key, Version, DisplayName }, context): void {
    const component = enclosing(context, COMPONENT);
    const Component_ = component.id;
    if (component.is64Bit) context.report(providerIs64Bit(Component_));
    if (Key === "ALL") context.report(reservedKey());
    if (Version !== undefined) context.report(versionGiven());
    if (Key === undefined) context.reference("Property", "ProductCode");
    const ProviderKey = Key ?? "!(bind.property.ProductCode)";
    const id = Id ?? context.generateId("dep", "Provides", Component_, ProviderKey);
    context.provide(PROVIDER, id);
    PROVIDERS.add(context, { WixDependencyProvider: id, Component_, ProviderKey, Version, DisplayName });
    useAction(context, dependencyActions, "WixDependencyCheck");

    const register = (Name: string | undefined, Value: string): string => {
      const Registry = context.generateId("reg", id, Name ?? "(Default)");
      const key = PROVIDERS_KEY + ProviderKey;
      context.addRow("Registry", { Registry, Root: INSTALL_ROOT, Key: key, Name, Value, Component_ });
      return Registry;
    };
    register(undefined, "[ProductCode]");
    component.offerKeyPath({
      kind: "registry",
      id: register("Version", Version ?? "[ProductVersion]"),
      explicit: true,
    });
    register("DisplayName", DisplayName ?? "[ProductName]");
  },
});

function enforce(context: ElementContext, provider: string, requirement: string): void {
  LINKS.add(context, { WixDependencyProvider_: provider, WixDependency_: requirement });
  useAction(context, dependencyActions, "WixDependencyRequire");
}

const requires = element({
  name: "Requires",
  namespaces,
  summary: "A provider's key, and a range of its versions, that the install checks for.",
  only: "v3",
  parents: [...SECTION_PARENTS, "Provides"],
  attributes: {
    Id: identifier,
    ProviderKey: required(providerKey),
    Minimum: versionNumber,
    IncludeMinimum: yesNo,
    Maximum: versionNumber,
    IncludeMaximum: yesNo,
  },
  compile({ Id, ProviderKey, Minimum, Maximum, ...inclusion }, context): void {
    const provider = context.inherited(PROVIDER);
    const id = Id ?? context.generateId("dep", "Requires", ProviderKey);
    const range = {
      MinVersion: Minimum,
      MaxVersion: Maximum,
      Attributes: flagBits(inclusion, RANGE_BITS) || undefined,
    };
    REQUIREMENTS.add(context, { WixDependency: id, ProviderKey, ...range });
    if (provider !== undefined) enforce(context, provider, id);
    else if (Id === undefined) context.report(standardErrors.missingOutside("Requires", "Id", "Provides"));
  },
});

/**
 * @example v3
 * <dependency:Provides Key="Acme.Plugin">
 *   <dependency:RequiresRef Id="NeedsRuntime" />
 * </dependency:Provides>
 */
const requiresRef = element({
  name: "RequiresRef",
  namespaces,
  summary: "Gives the provider a Requires from elsewhere.",
  only: "v3",
  parents: ["Provides"],
  attributes: { Id: required(identifier) },
  compile({ Id }, context): void {
    context.reference(customKind(REQUIREMENTS.inObjects.v3.name), Id);
    enforce(context, enclosing(context, PROVIDER), Id);
  },
});

export const V3_ELEMENTS: readonly ElementDeclaration[] = [provides, requires, requiresRef];
