import { REGISTRY_ROOTS, UPGRADE_BITS } from "../../schema/attributes.ts";
import { type AttributeType, required } from "../framework/attribute.ts";
import { version } from "../framework/code-types.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { COMPONENT, SECTION_PARENTS } from "../framework/scope.ts";
import { flagBits, identifier, symbolId, text, yesNo } from "../framework/types.ts";
import { idOrGenerated } from "../helpers/ids.ts";
import { addRegistryRow } from "../registry/row.ts";
import { illegalProviderCharacter, providerIn64Bit, providerVersion, reservedProviderKey } from "./messages.ts";

const PROVIDER: ScopeKey<string> = scopeKey("provider");

export const PROVIDERS_KEY = "Software\\Classes\\Installer\\Dependencies\\";
export const REQUIRES_BITS = {
  IncludeMinimum: UPGRADE_BITS.minInclusive,
  IncludeMaximum: UPGRADE_BITS.maxInclusive,
} as const;

const providerKey: AttributeType<string> = {
  ...text,
  whenFilled: () => ({ kind: "providerKey" }),
  parse(value, site): string {
    const illegal = /[ ";\\]/.exec(value);
    if (illegal !== null) site.report(illegalProviderCharacter(site.attribute, value, illegal.index));
    return value;
  },
};

/**
 * @element Provides Requires
 * @example
 * <Provides Key="Acme.Plugin">
 *   <Requires ProviderKey="Acme.Runtime" Minimum="2.0.0" IncludeMinimum="yes" />
 * </Provides>
 */
const provides = element({
  name: "Provides",
  summary: "Registers a key under which other packages can depend on this one.",
  only: "v4",
  parents: ["Component"],
  attributes: { Id: symbolId, Key: providerKey, Version: version, DisplayName: text },
  compile({ Id, Key, Version, DisplayName }, context): void {
    const component = enclosing(context, COMPONENT);
    if (component.is64Bit) context.report(providerIn64Bit());
    if (Version !== undefined) context.report(providerVersion());
    if (Key === "ALL") context.report(reservedProviderKey());
    if (Key === undefined) context.reference("Property", "ProductCode");
    const ProviderKey = Key ?? "!(bind.property.ProductCode)";
    const { id, access } = idOrGenerated(context, Id, "dep", "Provides", component.id, ProviderKey);
    context.provide(PROVIDER, id);
    const fields = { WixDependencyProvider: id, Component_: component.id, ProviderKey, Version, DisplayName };
    context.addRow("Wix4DependencyProvider", fields, access);

    const register = (name: string | undefined, value: string): string =>
      addRegistryRow(context, {
        root: REGISTRY_ROOTS.HKMU,
        key: PROVIDERS_KEY + ProviderKey,
        name,
        value: value.replace(/^#/, "##"),
        component: component.id,
      });
    register(undefined, "[ProductCode]");
    component.offerKeyPath({
      kind: "registry",
      id: register("Version", Version ?? "[ProductVersion]"),
      explicit: false,
    });
    register("DisplayName", DisplayName ?? "[ProductName]");
  },
});

const requires = element({
  name: "Requires",
  summary: "A provider key, with a range of versions, that must be present.",
  only: "v4",
  parents: [...SECTION_PARENTS, "Provides"],
  attributes: {
    Id: symbolId,
    ProviderKey: required(providerKey),
    Minimum: version,
    Maximum: version,
    IncludeMinimum: yesNo,
    IncludeMaximum: yesNo,
  },
  compile(attributes, context): void {
    const { Id, ProviderKey, Minimum: MinVersion, Maximum: MaxVersion } = attributes;
    const provider = context.inherited(PROVIDER);
    const { id, access } = idOrGenerated(context, Id, "dep", "Requires", ProviderKey);
    const Attributes = flagBits(attributes, REQUIRES_BITS);
    context.addRow("Wix4Dependency", { WixDependency: id, ProviderKey, MinVersion, MaxVersion, Attributes }, access);
    if (provider !== undefined) {
      context.addRow("Wix4DependencyRef", { WixDependencyProvider_: provider, WixDependency_: id });
    } else if (Id === undefined) context.report(say.expectedOutside("Requires", "Id", "Provides"));
  },
});

/**
 * @example
 * <Provides Key="Acme.Plugin">
 *   <RequiresRef Id="NeedsRuntime" />
 * </Provides>
 */
const requiresRef = element({
  name: "RequiresRef",
  summary: "Makes the provider depend on a Requires that is defined elsewhere.",
  only: "v4",
  parents: ["Provides"],
  attributes: { Id: required(identifier) },
  compile({ Id }, context): void {
    context.reference("Wix4Dependency", Id);
    context.addRow("Wix4DependencyRef", { WixDependencyProvider_: enclosing(context, PROVIDER), WixDependency_: Id });
  },
});

export const PROVIDER_ELEMENTS: readonly ElementDeclaration[] = [provides, requires, requiresRef];
