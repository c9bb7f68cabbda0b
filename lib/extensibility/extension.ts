import type { ElementDeclaration } from "../compile/framework/element.ts";
import type { AttributeDeclaration } from "../compile/framework/extension-attribute.ts";
import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import type { Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Localization } from "../object/localization.ts";
import type { RowFields } from "../object/row-fields.ts";
import type { Dialect, Platform, Row, RowOf, Section } from "../object/section.ts";
import type { WixVersion } from "../object/wix-version.ts";
import type { PreprocessorExtension } from "../preprocess/extension.ts";
import type { ActionEffects } from "../simulate/action-effect.ts";
import type { DecompileContext, DecompiledElement } from "./decompiling.ts";

/** The package that an extension's library is asked for. */
export interface LibraryTarget {
  readonly dialect: Dialect;
  /** Which WiX a v4+ package is built as. */
  readonly wix: WixVersion;
  readonly platform: Platform;
  readonly isModule?: boolean;
  /** The project's `WixVariable` values, with those from the command line. */
  readonly variables: ReadonlyMap<string, string>;
}

/** The linked rows, as an extension may read and change them. */
export interface AmendableTables {
  /** The rows of a table that wick declares, with typed fields. */
  rows<Table extends keyof RowFields>(table: Table): readonly RowOf<Table>[];
  /** The rows of any table; none if the package lacks it. */
  rows(table: string): readonly Row[];
  /** Puts these rows in place of all that the table has. */
  replace(table: string, rows: readonly Row[]): void;
}

/** The build in which {@linkcode Extension.amend} is called. */
export interface AmendContext {
  readonly target: LibraryTarget;
  readonly cultures: readonly string[];
  report(message: Message, place?: Place): void;
}

/** Takes the messages of {@linkcode Extension.check}, and knows those of the build so far. */
export interface Reporter {
  readonly all: readonly Diagnostic[];
  readonly errorCount: number;
  readonly failed: boolean;
  report(message: Message, place?: Place): void;
  /** Runs `work`, and reports a thrown `Failure` in place of its result. */
  attempt<Result>(work: () => Result, place?: Place): Result | undefined;
  /** Reports a caught `Failure`, and throws anything else again. */
  reportFailure(thrown: unknown, place?: Place): void;
}

/** WiX source text that an extension carries. It may be in either dialect, whatever the package's. */
export interface LibrarySource {
  /** Shown in messages, such as `WixUI/dialogs.wxs`. */
  readonly name: string;
  readonly text: string;
  /** Preprocessor variables for this source; the project's own are not visible to it. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** What `-ext` loads: the default export of a module. Every part is optional. */
export interface Extension {
  readonly name: string;
  readonly preprocessor?: PreprocessorExtension;
  /** Elements in the extension's own namespaces. */
  readonly elements?: readonly ElementDeclaration[];
  /** Attributes in the extension's own namespaces, on elements of the WiX language. */
  readonly attributes?: readonly AttributeDeclaration[];
  /** Fragments that are linked when referenced. Asked for only if the project leaves a reference open. */
  library?(target: LibraryTarget): readonly LibrarySource[] | Promise<readonly LibrarySource[]>;
  /** Changes what the linker is offered: the project's sections, old objects' among them, and the libraries'. */
  prepare?(sections: readonly Section[], target: LibraryTarget): readonly Section[] | Promise<readonly Section[]>;
  /** Strings for the cultures of the build, best first. The project's own strings win over overridable ones. */
  localizations?(
    cultures: readonly string[],
    target: LibraryTarget,
  ): readonly Localization[] | Promise<readonly Localization[]>;
  /** The bytes of a file that its library names as `ext:NAME`, or undefined if it has no such file. */
  file?(name: string): Uint8Array | undefined | Promise<Uint8Array | undefined>;
  /** Called once `!(loc.)` and `!(wix.)` are resolved and control texts are read, before actions are scheduled. */
  amend?(tables: AmendableTables, context: AmendContext): void | Promise<void>;
  /** A last look at the bound tables, before they are written. It may be async. */
  check?(database: Database, reporter: Reporter): unknown;
  /** By the name of a function of its DLL, what an immediate action that calls it does in a simulation. */
  readonly simulate?: ActionEffects;
  /** Takes the rows of its tables from a package, and gives the elements that make them. */
  decompile?(context: DecompileContext): readonly DecompiledElement[] | Promise<readonly DecompiledElement[]>;
  /** A better error than "nothing defines it" for a name that the extension knows and does not supply. */
  explainMissing?(kind: string, id: string): Message | undefined;
}
