import type { Database } from "../formats/msi/database.ts";
import type { Section } from "../object/section.ts";
import type { BuildContext } from "./context.ts";
import type { OutputType } from "./options.ts";
import type { Made, Stage } from "./stages.ts";
import { writePackage } from "./write-package.ts";

/** One kind of output. */
export interface BackEnd {
  /** What its files' names end in. */
  readonly ending: string;
  /** The entry section that asks for it, if one does. */
  readonly entry?: Section["type"];
  /** The last stage that it needs. */
  readonly lastStage: Stage;
  /** Writes the output, unless it finds an error. Returns the tables, if the output has any. */
  write(context: BuildContext, made: Made, output: string): Promise<Database | void>;
}

/** Every kind of output that a build can make. */
export const BACK_ENDS: Readonly<Record<OutputType, BackEnd>> = {
  package: { ending: ".msi", entry: "product", lastStage: "bind", write: writePackage },
  module: { ending: ".msm", entry: "module", lastStage: "bind", write: writePackage },
  patch: { ending: ".msp", entry: "patch", lastStage: "bind", write: writePackage },
  library: {
    ending: ".wixlib",
    lastStage: "harvest",
    write: async (context, made, output) => (await import("./write-library.ts")).writeLibrary(context, made, output),
  },
};

/** What light makes of a patch, for pyro. */
export const LINKED_PATCH: BackEnd = {
  ending: ".wixmsp",
  entry: "patch",
  lastStage: "bind",
  write: async (context, made, output) =>
    (await import("./write-linked-patch.ts")).writeLinkedPatch(context, made, output),
};

/** The endings of WiX's other outputs, which wick refuses to give to a package. */
export const LACKING_ENDINGS: readonly string[] = [".exe", ".mst", ".pcp", ".wixipl", ".wixpdb", ".wixout"];

/** The back end that `-outputtype` names, or else the output's ending. */
export function backEndNamed(type: OutputType | undefined, output: string): BackEnd | undefined {
  if (type !== undefined) return BACK_ENDS[type];
  return [...Object.values(BACK_ENDS), LINKED_PATCH].find(({ ending }) => output.toLowerCase().endsWith(ending));
}

/** The back end that a linked entry section asks for. */
export function backEndOf({ type }: Section): BackEnd | undefined {
  return Object.values(BACK_ENDS).find(({ entry }) => entry === type);
}
