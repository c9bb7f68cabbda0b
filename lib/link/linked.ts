import type { Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { ReferenceKind } from "../object/reference-kind.ts";
import type { Reference, Row, Section } from "../object/section.ts";
import type { WixVersion } from "../object/wix-version.ts";
import type { TableDefinition } from "../schema/definition.ts";

/** A row that can be referenced. It prints as `Kind:Id`. */
export interface LinkSymbol {
  readonly kind: ReferenceKind;
  readonly id: string;
  readonly row: Row;
  readonly section: Section;
}

/** A reference that was followed. `target` is absent if nothing defines it. */
export interface LinkStep {
  readonly from: Section;
  readonly reference: Reference;
  readonly target?: LinkSymbol;
  /** Whether this brought the target's section into the package. */
  readonly pulledIn: boolean;
}

/** What the linker found, kept even when the link fails. */
export interface LinkGraph {
  /** Every section offered, linked or not. */
  readonly sections: readonly Section[];
  readonly entry?: Section;
  /** Every symbol of those sections, by kind and then Id. */
  readonly symbols: ReadonlyMap<string, ReadonlyMap<string, readonly LinkSymbol[]>>;
  /** The linked sections in link order, each with the step that pulled it in; the entry section has none. */
  readonly linked: ReadonlyMap<Section, LinkStep | undefined>;
  readonly unresolved: readonly LinkStep[];
}

/** A merge module's place in the feature tree. */
export interface MergeFeatures {
  readonly primary: string;
  readonly all: readonly string[];
  readonly place: Place;
}

/** The rows of all linked sections, with groups flattened and feature backlinks filled in. */
export interface Linked {
  readonly entry: Section;
  /** By table, in link order. A table with no rows is one that must exist empty. */
  readonly rows: ReadonlyMap<string, readonly Row[]>;
  /** Custom and extension tables. */
  readonly definitions: ReadonlyMap<string, TableDefinition>;
  /** By `Merge` Id. */
  readonly mergeFeatures: ReadonlyMap<string, MergeFeatures>;
  /** Each `Sequence/Action` that a linked section schedules against, even with a row that was then overridden. */
  readonly namedActions?: ReadonlySet<string>;
  /**
   * Set if an error has kept rows out or left wrong ones in, so that the rest serve only to find other errors. It
   * tells whether a symbol may be absent for that reason.
   */
  readonly mayLack?: (kind: ReferenceKind, id: string) => boolean;
}

/** The graph always; `linked` if there is one entry section, even after errors. */
export interface LinkResult {
  readonly graph: LinkGraph;
  readonly linked?: Linked;
}

/** What extensions add to a link. */
export interface LinkOptions {
  /** `--wix` */
  readonly wix?: WixVersion;
  /** A better error than "nothing defines it", for a name that an extension knows. */
  readonly explainMissing?: (kind: string, id: string) => Message | undefined;
}
