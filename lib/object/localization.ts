import type { Place } from "../diagnostics/place.ts";

/** A `String` of a .wxl file. */
export interface LocalizedString {
  readonly id: string;
  readonly value: string;
  readonly overridable: boolean;
  readonly place: Place;
}

/** A `UI` element of a .wxl file: it changes a dialog, or one of its controls, for one culture. */
export interface LocalizedControl {
  readonly dialog?: string;
  readonly control?: string;
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
  /** Bits to add to the row's Attributes. */
  readonly attributes: number;
  readonly text?: string;
  readonly place: Place;
}

/** One .wxl file. */
export interface Localization {
  /** Lower case; empty for a neutral file. */
  readonly culture: string;
  readonly codepage?: number;
  readonly summaryCodepage?: number;
  /** An extension's strings to use when none of its cultures was asked for. */
  readonly isDefault?: boolean;
  /** Whether it came in a .wixlib. */
  readonly fromLibrary?: boolean;
  readonly strings: readonly LocalizedString[];
  readonly controls: readonly LocalizedControl[];
}
