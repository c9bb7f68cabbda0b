import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Host } from "../system/host.ts";
import { readXmlFile } from "../xml/parse.ts";
import { attributeValue } from "../xml/tree.ts";
import { noCulturesToEmbed } from "./messages.ts";
import type { Properties } from "./properties.ts";

/** One package of a localized project. */
export interface CultureGroup {
  /** Best first. */
  readonly cultures: readonly string[];
  /** Its subfolder of the output folder, with a last separator; or empty. */
  readonly folder: string;
}

/** The packages to build: one for each group in the Cultures property, or else one for each .wxl file's culture. */
export function cultureGroups(host: Host, listed: readonly string[], localizations: readonly string[]): CultureGroup[] {
  const written = listed.length > 0
    ? listed.map((group) => group.replaceAll('"', ""))
    : localizations.flatMap((path) => {
      // A file that cannot be read is reported by the build.
      const root = readXmlFile(host, path, new Diagnostics());
      return root ? attributeValue(root, "Culture") || "neutral" : [];
    });
  const groups = new Map(written.map((group) => [group.toLowerCase(), group.split(",").map((name) => name.trim())]));
  if (groups.size === 0) return [{ cultures: [], folder: "" }];
  const alone = groups.size === 1 && localizations.length === 0;
  return [...groups.values()].map((cultures) => ({
    cultures,
    folder: alone || /^neutral$/i.test(cultures[0]) ? "" : `${cultures[0].replace(/[^\w-]/g, "_")}/`,
  }));
}

/** The groups as the languages of one package. The order of the files must not decide which is the package's own. */
export function languagesOf(groups: readonly CultureGroup[], properties: Properties): string[] {
  if (properties.list("Cultures").length > 0) return groups.map(({ cultures }) => cultures.join(","));
  throw new Failure(noCulturesToEmbed(), properties.placeOf("EmbedLanguages"));
}
