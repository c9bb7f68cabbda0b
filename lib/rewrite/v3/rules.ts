import { writeMarkup } from "../../xml/markup.ts";
import { nodesIn } from "../edit.ts";
import type { Rewritten } from "../text-file.ts";
import { convertActionNames } from "./action-names.ts";
import { keepActionOrder } from "./action-order.ts";
import { convertAttributes, convertBitness } from "./attributes.ts";
import { completePackage } from "./completion.ts";
import { Conversion, type Guidance } from "./conversion.ts";
import { convertDirectories, convertSetDirectories } from "./directories.ts";
import { convertExtensions } from "./extensions.ts";
import { writeGuids, writeIds } from "./identities.ts";
import { convertInnerText, splitConditionalText } from "./inner-text.ts";
import { markLeftovers } from "./leftovers.ts";
import type { LibraryNames } from "./library-names.ts";
import { renewNamespaces } from "./namespaces.ts";
import { convertPackages } from "./package.ts";
import { convertPreprocessing } from "./preprocessing.ts";
import { convertOldRegistry, convertRegistryKeys } from "./registry.ts";
import type { Sources } from "./sources.ts";

/** Rules that copy or move elements come before those that put definitions in front of one. */
const RULES: readonly ((conversion: Conversion, names: LibraryNames) => void)[] = [
  convertPreprocessing,
  splitConditionalText,
  convertOldRegistry,
  convertInnerText,
  convertAttributes,
  convertDirectories,
  convertSetDirectories,
  convertPackages,
  writeIds,
  writeGuids,
  convertRegistryKeys,
  convertBitness,
  convertExtensions,
  keepActionOrder,
  convertActionNames,
  completePackage,
  markLeftovers,
];

/** The new text of each source, and the files that come with them. */
export function convertSources(sources: Sources, guidance: Guidance, names: LibraryNames): Rewritten[] {
  for (const { whole, root } of sources.files) {
    renewNamespaces(root, nodesIn(whole).filter((node) => node.kind === "element"));
  }
  const conversion = new Conversion(sources, guidance);
  for (const rule of RULES) rule(conversion, names);
  return [...sources.files.map(({ file, whole }) => ({ file, text: writeMarkup(whole) })), ...conversion.newFiles];
}
