import { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Extension } from "../extensibility/extension.ts";
import { isModulePath, loadExtensions } from "../extensibility/load.ts";
import { normalCultures } from "../localize/select.ts";
import type { SignedCopies } from "../sign/copies.ts";
import type { Host } from "../system/host.ts";
import { InputFiles } from "../system/input-files.ts";
import { Scratch } from "../system/scratch.ts";
import { nativePath } from "../system/windows-path.ts";
import type { BuildOptions, DriverOptions } from "./options.ts";

/** One build's options and extensions, and what its stages share. Dispose of it to remove temporary files. */
export class BuildContext implements Disposable {
  /** Its clock stands still, so that all sources agree on the time. */
  readonly host: Host;
  readonly scratch: Scratch;
  /** Every file read so far, and with a last slash each folder that was harvested. */
  readonly filesRead: InputFiles;
  readonly cultures: readonly string[];
  #signing?: Promise<SignedCopies>;
  #lapStart = performance.now();

  constructor(
    host: Host,
    readonly options: DriverOptions,
    readonly extensions: readonly Extension[],
    readonly diagnostics: Diagnostics = new Diagnostics(options.warnings),
  ) {
    const start = host.now();
    const modules = options.extensions?.filter((each) => typeof each === "string").filter(isModulePath);
    this.filesRead = new InputFiles(host, modules?.map(nativePath));
    this.host = { ...this.filesRead.host, now: () => new Date(start) };
    this.scratch = new Scratch(host);
    this.cultures = normalCultures(options.cultures);
  }

  /** Loads the extensions. One that cannot be loaded is reported, and then no stage should run. */
  static async open(host: Host, options: BuildOptions): Promise<BuildContext> {
    const diagnostics = new Diagnostics(options.warnings);
    const extensions = await loadExtensions(host, options.extensions ?? [], diagnostics);
    return new BuildContext(host, options, extensions, diagnostics);
  }

  /** The build's signer, with the payloads that it has signed. The key is opened at the first call. */
  signing(): Promise<SignedCopies> | undefined {
    const { host, options: { sign }, scratch, filesRead } = this;
    if (sign === undefined) return undefined;
    this.#signing ??= import("../sign/copies.ts").then((module) => module.openSigning(host, sign, scratch, filesRead));
    return this.#signing;
  }

  /** Reports the time since the last call as that of a pass. */
  lap(pass: string): void {
    const now = performance.now();
    this.options.onPass?.(pass, now - this.#lapStart);
    this.#lapStart = now;
  }

  [Symbol.dispose](): void {
    this.scratch[Symbol.dispose]();
  }
}
