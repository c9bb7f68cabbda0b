// The inputs that are not source: objects, libraries and .wxl files.

import type { ObjectContents } from "../object/file/format.ts";
import type { Localization } from "../object/localization.ts";
import { lostSection } from "../object/section.ts";
import { readXmlFile } from "../xml/parse.ts";
import type { BuildContext } from "./context.ts";

/** Whether an input is WiX source, rather than an object, a library or a .wxl file. */
export function isSourceFile(path: string): boolean {
  return !/\.(wxl|wixobj|wixlib|wixmsp)$/i.test(path);
}

/** Reads a localization file, whatever its name ends in. It gives none after an error. */
export async function readLocalization(context: BuildContext, path: string): Promise<Localization[]> {
  const { host, diagnostics, filesRead } = context;
  const { parseLocalization } = await import("../localize/parse.ts");
  filesRead.add(path);
  const root = readXmlFile(host, path, diagnostics);
  const localization = root && parseLocalization(root, diagnostics);
  return localization === undefined ? [] : [localization];
}

/** Reads an input that is not source. */
export async function readInput(context: BuildContext, path: string): Promise<ObjectContents> {
  if (/\.wxl$/i.test(path)) return { sections: [], localizations: await readLocalization(context, path) };
  const { readObjectFile } = await import("../object/file/read.ts");
  const { parseLocalization } = await import("../localize/parse.ts");
  const { host, scratch, diagnostics, filesRead } = context;
  filesRead.add(path);
  const contents = await readObjectFile(host, path, {
    scratch,
    diagnostics,
    wix: context.options.wix,
    parseLocalization: (root) => parseLocalization(root, diagnostics),
  });
  context.lap("read objects");
  const { sections = [lostSection(path)], localizations = [] } = contents ?? {};
  return { sections, localizations: localizations.map((file) => ({ ...file, fromLibrary: true })) };
}
