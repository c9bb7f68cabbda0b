// What of a package its extensions can say, in one dialect and for one WiX.

import { BuildContext } from "../driver/context.ts";
import { compileLibrary } from "../driver/extensions.ts";
import type { DecompiledElement } from "../extensibility/decompiling.ts";
import type { Extension, LibraryTarget } from "../extensibility/extension.ts";
import type { Section } from "../object/section.ts";
import type { Host } from "../system/host.ts";
import type { Decompilation, Subject } from "./context.ts";
import { type LeftToLibraries, Libraries, takeFragments } from "./library-fragments.ts";
import { RemainingRows } from "./remaining-rows.ts";
import type { SourceElement } from "./source-tree.ts";

/** Extensions, with their libraries as one target has them. */
export interface Offer {
  readonly target: LibraryTarget;
  readonly extensions: readonly Extension[];
  readonly libraries: Libraries;
}

/** Compiles the extensions' libraries. */
export async function offerFor(host: Host, extensions: readonly Extension[], target: LibraryTarget): Promise<Offer> {
  using context = new BuildContext(host, { sources: [], wix: target.wix }, extensions);
  const fragments: Section[][] = [];
  for (const extension of extensions) fragments.push(await compileLibrary(context, extension, target));
  return { target, extensions, libraries: new Libraries(fragments.flat()) };
}

/** A package divided between its extensions and the rest of the decompiler. */
export interface Plan extends LeftToLibraries {
  readonly offer: Offer;
  /** Without the rows that the extensions make. */
  readonly subject: Subject;
  readonly remaining: RemainingRows;
  readonly elements: ReadonlyMap<Extension, readonly DecompiledElement[]>;
  readonly fragments: readonly Section[];
  /** The extensions that a build of the source needs. */
  readonly used: readonly Extension[];
}

/** Lets each extension take its rows. Those of the `kept` tables stay with the package. */
export async function planFor(subject: Subject, offer: Offer, kept: ReadonlySet<string>): Promise<Plan> {
  const { target, extensions, libraries } = offer;
  const remaining = new RemainingRows(subject.database);
  const fragments = [...libraries.presentIn(remaining)];
  const elements = new Map<Extension, readonly DecompiledElement[]>();
  for (const extension of extensions) {
    const given = await extension.decompile?.({
      target,
      rows: (table) => remaining.rows(table),
      take: (table, which) => kept.has(table) ? [] : remaining.take(table, which),
    });
    elements.set(extension, given ?? []);
  }
  const left = takeFragments(remaining, fragments, kept, subject.isModule);
  const used = extensions.filter((extension) =>
    fragments.some(({ library }) => library === extension.name) ||
    elements.get(extension)!.some(({ namespace }) => namespace !== undefined)
  );
  const rest: Subject = {
    ...subject,
    database: remaining.database,
    shared: subject.shared.difference(left.names),
    libraryActions: left.actions,
    // Among actions that have numbers, a library's would move the relative ones.
    numbered: subject.numbered || kept.values().some((table) => /Sequence(\/|$)/.test(table)),
  };
  return { ...left, offer, subject: rest, remaining, elements, fragments, used };
}

function append(parent: SourceElement, element: DecompiledElement, prefix: string): void {
  const written = parent.add(prefix + element.name, { ...element.attributes });
  written.text = element.text;
  for (const child of element.children ?? []) append(written, child, prefix);
}

/** From WiX 5 on, a place that takes over from a library's must say so. */
function markOverrides({ root, isV3 }: Decompilation, { scheduled, offer }: Plan): void {
  if (isV3 || offer.target.wix === 4) return;
  for (const sequence of root.children.filter(({ name }) => name.endsWith("Sequence"))) {
    for (const { attributes } of sequence.children) {
      if (scheduled.has(`${sequence.name}/${attributes.Action}`)) attributes.Action = `override ${attributes.Action}`;
    }
  }
}

/** Adds the extensions' elements to the rest of the source. One whose parent is missing is missed by the trial build. */
export function addElements(context: Decompilation, plan: Plan): void {
  const { root } = context;
  for (const [extension, elements] of plan.elements) {
    const prefix = extension.name.toLowerCase().replace(/[^a-z]/g, "") || "ext";
    for (const element of elements) {
      const { parent, namespace } = element;
      if (namespace !== undefined) context.namespaces.set(prefix, namespace);
      const home = parent === undefined ? root : context.elements(parent.table).get(parent.id);
      if (home !== undefined) append(home, element, namespace === undefined ? "" : `${prefix}:`);
    }
  }
  markOverrides(context, plan);
  const isMadeAnyway = ({ name, attributes: { Id } }: SourceElement): boolean =>
    name === "EnsureTable" && (plan.remaining.touched.has(String(Id)) || plan.ensuredTables.has(String(Id)));
  root.children.splice(0, Infinity, ...root.children.filter((child) => !isMadeAnyway(child)));
}
