import type { Diagnostics, WarningPolicy } from "../diagnostics/diagnostics.ts";
import type { Extension } from "../extensibility/extension.ts";
import type { BindPath } from "../object/bind-path.ts";
import type { CompressionLevel } from "../object/row-fields.ts";
import type { Platform } from "../object/section.ts";
import type { WixVersion } from "../object/wix-version.ts";
import type { BuildSignOptions } from "../sign/options.ts";
import type { XmlElement } from "../xml/tree.ts";

/** Which validation rules run, by name (`ICE03`). */
export interface ValidationChoice {
  /** `-ice:`: rules to run besides the default ones. */
  readonly include?: readonly string[];
  /** `-sice:` */
  readonly suppress?: readonly string[];
}

/** A kind of output. */
export type OutputType = "package" | "module" | "library" | "patch";

/** What a build is made from. Relative paths start at the current folder. */
export interface BuildOptions {
  /** .wxs, .wixobj, .wixlib and .wxl files, in link order. A .wixproj among them adds all that it names. */
  readonly sources: readonly string[];
  /** `-p`: the properties of a .wixproj. */
  readonly properties?: Readonly<Record<string, string>>;
  /** `--no-project-code`: fail rather than run an extension module that a .wixproj names. */
  readonly refuseProjectCode?: boolean;
  /** `--build-references`: dotnet builds or publishes the projects that a .wixproj refers to. */
  readonly buildReferences?: boolean;
  /** An .msi, .msm, .msp or .wixlib, by default named after the first source. For a .wixproj, also a folder. */
  readonly output?: string;
  /** `-outputtype`. By default the output's ending and the entry section decide. */
  readonly outputType?: OutputType;
  /** `--baseline` and `--update`, or pyro's `-t`: the packages that a Patch compares, in place of any that it names. */
  readonly baselines?: readonly { readonly id?: string; readonly before: string; readonly after: string }[];
  /** `-d` */
  readonly defines?: Readonly<Record<string, string>>;
  /** `-arch`; x86 by default. */
  readonly arch?: Platform;
  /** `--wix`: the WiX whose rules v4+ sources are built by; 7 by default. */
  readonly wix?: WixVersion;
  /** `-I` */
  readonly includePaths?: readonly string[];
  /** `-b` */
  readonly bindPaths?: readonly BindPath[];
  /** `-bv`, or light's `-d` */
  readonly bindVariables?: Readonly<Record<string, string>>;
  /** `-loc`: localization files, whatever their names end in. */
  readonly localizations?: readonly string[];
  /** `-culture`, best first. */
  readonly cultures?: readonly string[];
  /**
   * `--languages`: the cultures of one package in many languages, the first being the package's own. Each may be
   * followed by those that fill its gaps, as in `"de-AT,de-DE"`; `cultures` fill the gaps of all.
   */
  readonly languages?: readonly string[];
  /** `-ext`: a built-in extension's name, the path of a module, or an extension itself. */
  readonly extensions?: readonly (string | Extension)[];
  /** `-dcl` */
  readonly compression?: CompressionLevel;
  /** `-cc` */
  readonly cabinetCache?: string;
  /** `-ct` */
  readonly threads?: number;
  /** `-bf`: a library carries the files that it names. */
  readonly bindFiles?: boolean;
  /** `-bcgg`: generate component GUIDs as the WiX before this dialect did. */
  readonly compatibleGuids?: boolean;
  /** candle's `-fips`: v3 identifiers and short names come from SHA-1. */
  readonly fips?: boolean;
  /** `-pedantic` */
  readonly pedantic?: boolean;
  /** light's `-sl`: leave out uncompressed files and external cabinets. */
  readonly suppressLayout?: boolean;
  /** light's `-sh`: write no MsiFileHash rows. */
  readonly suppressFileHashes?: boolean;
  /** light's `-fv`: add `fileVersion` to each assembly's name. */
  readonly assemblyFileVersion?: boolean;
  /** light's `-eav`: never pad an assembly's version to the length of its `fileVersion`. */
  readonly exactAssemblyVersions?: boolean;
  /** light's `-sadmin`, `-sadv` and `-sui`: sequences that get no default actions. */
  readonly suppressSequences?: readonly ("admin" | "advertise" | "ui")[];
  /** Validate before writing; an error stops the build. */
  readonly validate?: boolean | ValidationChoice;
  /** Sign wick's own DLLs, the payloads that are named, the external cabinets and then the output. */
  readonly sign?: BuildSignOptions;
  readonly warnings?: WarningPolicy;
  /** Called as payloads are compressed. */
  readonly onProgress?: (doneBytes: number, totalBytes: number) => void;
  /** Called after each pass with the time it took. */
  readonly onPass?: (name: string, milliseconds: number) => void;
}

/** What only wick's own commands can ask of a build. */
export interface DriverOptions extends BuildOptions {
  /** Gives a source of WiX 4's preview as v3, and nothing for any other source. */
  readonly rewritePreview?: (tree: XmlElement, diagnostics: Diagnostics) => XmlElement | undefined;
}

/** Whether a name is that of a WiX project. */
export function isProject(path: string): boolean {
  return /\.wixproj$/i.test(path);
}
