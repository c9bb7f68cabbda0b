// The names that the built-in extensions' libraries have in v3 and later, read from those libraries.

import type { LibraryTarget } from "../../extensibility/extension.ts";
import { parseDocument } from "../../xml/parse.ts";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.ts";
import type { Guidance } from "./conversion.ts";

/** Ends a name that each platform has its own of. */
const PLATFORM_SUFFIX = "_$(sys.BUILDARCHSHORT)";

/** What the libraries' symbols have become. */
export interface LibraryNames {
  readonly actions: ReadonlyMap<string, string>;
  readonly binaries: ReadonlyMap<string, string>;
  /** `Sequence/Action`, by the new name, for all that a library schedules and a source may move. */
  readonly scheduled: ReadonlySet<string>;
}

function descend(element: XmlElement): XmlElement[] {
  return [element, ...childElements(element).flatMap(descend)];
}

async function libraryElements(
  { extensions, wix }: Pick<Guidance, "extensions" | "wix">,
  dialect: LibraryTarget["dialect"],
): Promise<XmlElement[]> {
  const target = { dialect, wix, platform: "x86", variables: new Map() } as const;
  const sources = (await Promise.all(extensions.map((each) => each.library?.(target) ?? []))).flat();
  return sources.flatMap(({ text, name }) => parseDocument(text, name).nodes)
    .filter((node) => node.kind === "element").flatMap(descend);
}

/** A name without its version, its platform and any leading `Wix`. */
function stemOf(id: string): string {
  return id.replace(/^Wix\d?/, "").replace(/_(x86|x64|64|A64)$/i, "");
}

async function readNames(guidance: Pick<Guidance, "extensions" | "wix">): Promise<LibraryNames> {
  const [old, current] = [await libraryElements(guidance, "v3"), await libraryElements(guidance, "v4")];
  const idOf = (element: XmlElement): string => attributeValue(element, "Id") ?? "";
  const binaryOf = (element: XmlElement): string | undefined =>
    attributeValue(element, "BinaryKey") ?? attributeValue(element, "BinaryRef");
  const isAction = ({ name }: XmlElement): boolean => name === "CustomAction";
  const forAnyPlatform = (id: string): string => id.replace(/_X86$/, () => PLATFORM_SUFFIX);
  const successors = new Map(
    current.filter((each) => isAction(each) && idOf(each).endsWith("_X86")).map((each) => [stemOf(idOf(each)), each]),
  );
  const [actions, binaries] = [new Map<string, string>(), new Map<string, string>()];
  for (const action of old.filter(isAction)) {
    const successor = successors.get(stemOf(idOf(action)));
    if (successor === undefined) continue;
    actions.set(idOf(action), forAnyPlatform(idOf(successor)));
    const [from, to] = [binaryOf(action), binaryOf(successor)];
    // A call keeps the bitness that it had, which decides the folders and keys that its command sees.
    if (from && to) binaries.set(from, to.replace(/_X86$/, /_(x64|A64)$/.exec(from)?.[0].toUpperCase() ?? "_X86"));
  }
  const scheduled = current.filter(({ name }) => name.endsWith("Sequence")).flatMap((sequence) =>
    childElements(sequence).map((step) => {
      const name = attributeValue(step, "Action") ?? attributeValue(step, "Dialog") ?? "";
      return `${sequence.name}/${forAnyPlatform(name.replace(/^virtual /, ""))}`;
    })
  );
  return { actions, binaries, scheduled: new Set(scheduled) };
}

const namesByWix = new Map<number, Promise<LibraryNames>>();

export function libraryNames(guidance: Pick<Guidance, "extensions" | "wix">): Promise<LibraryNames> {
  if (!namesByWix.has(guidance.wix)) namesByWix.set(guidance.wix, readNames(guidance));
  return namesByWix.get(guidance.wix)!;
}
