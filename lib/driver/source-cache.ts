import { hasUserExtension } from "../extensibility/load.ts";
import type { Variables } from "../preprocess/preprocess.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { BuildContext } from "./context.ts";
import type { Source } from "./source.ts";

/** All that decides a source's result besides what it reads. Undefined if that cannot be known. */
function settingsOf({ host, options }: BuildContext, file: string, traced: Variables | undefined): string | undefined {
  const { defines, arch, wix, includePaths, fips, pedantic, warnings, extensions = [] } = options;
  // A user's own extension can read anything, and the host never hears of it.
  if (hasUserExtension(extensions)) return undefined;
  const flags = [defines, arch, wix, includePaths, fips, pedantic, warnings, extensions];
  return JSON.stringify([host.workingFolder(), file, flags, traced && [...traced]]);
}

/** Keeps each source's result from build to build, until a flag or anything that the source read has changed. */
export class SourceCache {
  readonly #kept = new Map<string, { readonly settings: string; readonly source: Source }>();

  find(context: BuildContext, file: string, traced: Variables | undefined): Source | undefined {
    const kept = this.#kept.get(absolutePath(context.host, file));
    if (kept === undefined || kept.settings !== settingsOf(context, file, traced)) return undefined;
    return kept.source.reads.holdsOn(context.host) ? kept.source : undefined;
  }

  keep(context: BuildContext, source: Source, traced: Variables | undefined): void {
    const settings = settingsOf(context, source.file, traced);
    if (settings !== undefined) this.#kept.set(absolutePath(context.host, source.file), { settings, source });
  }
}
