import { advice, error, warning, type Wording } from "../../mod.ts";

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
export const resourceIgnored = advice(9830, (ignored: string, used: string) => ({
  text: `RestartResource names one resource, so its ${ignored} counts for nothing beside ${used}.`,
  cure: "Give each its own RestartResource.",
  about: { attribute: ignored, isName: true },
}));

function leftOut(): Wording {
  return {
    text: "This search only runs in a bundle, and is left out of the package.",
    cure: "Move it to a fragment that the package does not use. A package searches with the elements inside Property.",
  };
}

export const searchLeftOut = warning(1150, leftOut);
/** WiX v3 says nothing. */
export const searchLeftOutOfV3 = advice(9831, leftOut);
