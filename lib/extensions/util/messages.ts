import { advice, error } from "../../mod.ts";

export const keyWithoutRow = error(5063, (parent: string) => ({
  text: `PermissionEx is inside a ${parent} that creates no key.`,
  cure: 'Add ForceCreateOnInstall="yes" to it, or move PermissionEx into a RegistryValue.',
}));
export const systemFolderNotRemoved = advice(9853, (property: string) => ({
  text: `RemoveFolderEx names ${property}, which is a folder of Windows and not of the product.`,
  cure: "Name a property that holds the path of the product's own folder.",
  about: { attribute: "Property" },
}));
export const serviceNameIgnored = advice(9750, (service: string) => ({
  text: `ServiceConfig's ServiceName counts for nothing inside a ServiceInstall: it configures '${service}'.`,
  cure: "Remove ServiceName, or move ServiceConfig into the Component.",
  about: { attribute: "ServiceName", isName: true },
}));
