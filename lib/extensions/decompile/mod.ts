import type { DecompileContext, DecompiledElement } from "../../mod.ts";
import { wixNamespaces } from "../unsupported.ts";
import { accounts, shares } from "./accounts.ts";
import { categories, counterFiles } from "./counters.ts";
import { providers } from "./dependency.ts";
import { exceptions } from "./firewall.ts";
import { compatibilityChecks, nativeImages } from "./netfx.ts";
import { Reading, type Writer } from "./reading.ts";
import { UTIL_WRITERS } from "./util.ts";
import { xmlConfigs, xmlFiles } from "./xml.ts";

/** By extension. */
const WRITERS: Readonly<Record<string, readonly Writer[]>> = {
  Util: [...UTIL_WRITERS, xmlFiles, xmlConfigs, accounts, shares, categories, counterFiles],
  NetFx: [nativeImages, compatibilityChecks],
  Firewall: [exceptions],
  Dependency: [providers],
};

/** The elements that make the rows of a built-in extension's tables. */
export function elementsFor(extension: string, context: DecompileContext): DecompiledElement[] {
  const reading = new Reading(context);
  const elements = (WRITERS[extension] ?? []).flatMap((write) => write(reading));
  // From v4 on, the language itself has the elements of dependencies.
  if (extension === "Dependency" && !reading.isV3) return elements;
  const [v3, v4] = wixNamespaces(`${extension}Extension`, extension.toLowerCase());
  return elements.map((element) => ({ ...element, namespace: reading.isV3 ? v3 : v4 }));
}
