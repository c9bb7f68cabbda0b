import type { Database } from "../formats/msi/database.ts";
import type { Localized } from "../localize/select.ts";
import type { BindPath } from "../object/bind-path.ts";
import type { CompressionLevel } from "../object/row-fields.ts";
import type { Section } from "../object/section.ts";
import type { TableSet } from "../object/table-set.ts";
import type { WixVersion } from "../object/wix-version.ts";
import type { PackOptions } from "../pack/plan.ts";
import type { SignedCopies } from "../sign/copies.ts";
import type { Host } from "../system/host.ts";
import type { Scratch } from "../system/scratch.ts";
import type { Bound } from "./bind.ts";
import type { BindSeries } from "./series.ts";

/** Choices that change what the package holds; `BuildOptions` describes them. */
export interface BindChoices {
  readonly wix?: WixVersion;
  readonly compression?: CompressionLevel;
  readonly compatibleGuids?: boolean;
  readonly suppressFileHashes?: boolean;
  readonly assemblyFileVersion?: boolean;
  readonly exactAssemblyVersions?: boolean;
  readonly suppressSequences?: readonly ("admin" | "advertise" | "ui")[];
}

/** What ties a bind to others of the same source. */
export interface SeriesOptions {
  readonly series?: BindSeries;
  /** For a further language of a package: the first. Its generated codes, order of files and cabinets are kept. */
  readonly base?: Bound;
  /** For the first language: what the others are made from, since codes that come from the contents depend on it. */
  readonly alsoCounts?: string;
}

/** Two packages for a patch to compare. */
export interface BaselinePackages {
  /** The Id of a PatchBaseline. It may be left out where the patch has only one. */
  readonly id?: string;
  readonly before: string;
  readonly after: string;
}

/** What the binder needs besides the linked rows. */
export interface BindOptions extends BindChoices, SeriesOptions {
  readonly host: Host;
  readonly localized: Localized;
  /** Set if a .wxl file or a library could not be read, so that any string may have been in it. */
  readonly lacksStrings?: boolean;
  readonly variables?: Readonly<Record<string, string>>;
  readonly bindPaths?: readonly BindPath[];
  /** Where extracted and generated payloads go. It must outlive the use of the result. */
  readonly scratch: Scratch;
  /** How to make the cabinets. Without it the tables are complete, but there are no cabinets. */
  readonly pack?: Omit<PackOptions, "host" | "scratchFolder">;
  readonly baselines?: readonly BaselinePackages[];
  /** Stops a patch where light does, before it has packages, and takes its rows. */
  readonly onLinkedPatch?: (section: Section) => void;
  /** Takes the tables, even those that errors have spoilt. They are for looking at, so no payload is hashed. */
  readonly onDraft?: (database: Database) => void;
  /** Set if the build signs. */
  readonly signing?: SignedCopies;
  /** The bytes behind an `ext:NAME` path. */
  readonly extensionFile?: (name: string) => Promise<Uint8Array | undefined>;
  /** The sources of extensions' libraries, which the author cannot act on advice about. */
  readonly extensionSources?: ReadonlySet<string>;
  /** Lets extensions change the rows. */
  readonly amend?: (tables: TableSet) => Promise<void>;
  /** Called with each file that the package is made from. */
  readonly onRead?: (path: string) => void;
  /** Called after each phase. */
  readonly onStep?: (name: string) => void;
}
