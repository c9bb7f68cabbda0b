import type { Fields } from "../object/section.ts";
import type { LibraryTarget } from "./extension.ts";

/** The package that an extension's `decompile` reads. A module's identifiers are without its GUID. */
export interface DecompileContext {
  /** The dialect and the WiX that the source is for. */
  readonly target: LibraryTarget;
  /** A table's rows, with a field for each column in order. A null or a stream is undefined. */
  rows(table: string): readonly Fields[];
  /** The same, for rows that the returned elements make again. Without `which`, the table itself is theirs too. */
  take(table: string, which?: (fields: Fields) => boolean): readonly Fields[];
}

/** An element that an extension gives back to the decompiler. */
export interface DecompiledElement {
  readonly name: string;
  /** Absent for an element of the language itself. Children have their parent's. */
  readonly namespace?: string;
  /** `true` is written `yes`; `false` and undefined leave the attribute out. */
  readonly attributes: Fields;
  readonly text?: string;
  readonly children?: readonly DecompiledElement[];
  /**
   * The row whose element it stands in: one of Component, File, Registry, ServiceInstall, or CreateFolder, whose Id is
   * its directory and its component joined by `/`. Without it, the element stands in the package or module.
   */
  readonly parent?: { readonly table: string; readonly id: string };
}
