import type { Place } from "../diagnostics/place.ts";
import type { Platform } from "../object/section.ts";
import type { WixVersion } from "../object/wix-version.ts";
import type { Host } from "../system/host.ts";
import type { XmlElement } from "../xml/tree.ts";
import type { PreprocessorExtension } from "./extension.ts";

/** A preprocessor variable. One from the command line has no place. */
export interface Variable {
  readonly value: string;
  readonly place?: Place;
  /** Set if an error has left its value unknown. Whatever uses it fails too, without another message. */
  readonly failed?: true;
}

/** The `$(var.X)` variables, by name. */
export type Variables = Map<string, Variable>;

/** The `<?if?>`, `<?elseif?>` or `<?else?>` that opens a branch. */
export interface Branch {
  /** As written: `<?if $(var.Sku) = Pro ?>`. */
  readonly text: string;
  readonly place: Place;
  /** The earlier branch that was taken, when that is why this one was not. */
  readonly taken?: Branch;
}

/** An element, as written, that a branch left out. */
export interface Skipped {
  readonly element: XmlElement;
  readonly branch: Branch;
}

/** A source to preprocess. Without `text`, the file is read. */
export interface Source {
  readonly file: string;
  readonly text?: string;
}

/** How a source is preprocessed. */
export interface PreprocessOptions {
  readonly host: Host;
  /** `-d` */
  readonly defines?: Readonly<Record<string, string>>;
  /** `-arch`; x86 by default. */
  readonly arch?: Platform;
  /** `--wix` */
  readonly wix?: WixVersion;
  /** `-I` */
  readonly includePaths?: readonly string[];
  readonly extensions?: readonly PreprocessorExtension[];
  /** Variables to work on in place, so that the caller sees and keeps them. `defines` fill in those that it lacks. */
  readonly variables?: Variables;
  /** Called for each outermost element of a branch that is not taken. */
  readonly onSkip?: (skipped: Skipped) => void;
}

/** What one instruction did. */
export type Change =
  | { readonly kind: "define"; readonly name: string; readonly value: string; readonly previous?: string }
  | { readonly kind: "undef"; readonly name: string }
  | { readonly kind: "branch"; readonly taken: boolean }
  | { readonly kind: "include"; readonly path: string }
  | {
    readonly kind: "iteration";
    readonly name: string;
    readonly value: string;
    readonly index: number;
    readonly count: number;
  }
  | { readonly kind: "none" };

/** One instruction, just carried out. A foreach gives a step for each of its values. */
export interface PreprocessStep {
  readonly place: Place;
  /** `define`, `if`, ... */
  readonly target: string;
  /** The whole instruction, as written. */
  readonly text: string;
  readonly change: Change;
  /** The live variables: copy what must outlast the step. */
  readonly variables: ReadonlyMap<string, Variable>;
}
