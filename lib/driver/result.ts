import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Host } from "../system/host.ts";
import { withSpans } from "../xml/spans.ts";
import { BuildContext } from "./context.ts";
import { noSources } from "./messages.ts";
import type { BuildOptions } from "./options.ts";

/** How a build went. */
export interface BuildResult {
  /** False if there was any error; then the output was not written. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The file that was written. For a .wixproj, it is the first of the project's own. */
  readonly output?: string;
  /** For a .wixproj, every package and library that was written, those of referenced projects first. */
  readonly outputs?: readonly string[];
  /** Every file that was read, and with a last slash each folder that was harvested. */
  readonly inputs: readonly string[];
  /** The package's tables and summary. Its cabinets are only in the written files. */
  readonly database?: Database;
}

/** What a build made. */
export type Outcome = Pick<BuildResult, "output" | "outputs" | "database">;

/** Loads the extensions, runs `work`, and gathers what that reported or threw. */
export async function runBuild(
  host: Host,
  options: BuildOptions,
  work: (context: BuildContext) => Outcome | Promise<Outcome>,
): Promise<BuildResult> {
  using context = await BuildContext.open(host, options);
  const { diagnostics, filesRead } = context;
  if (options.sources.length === 0 && !options.baselines?.length) diagnostics.report(noSources());
  let outcome: Outcome = {};
  try {
    if (!diagnostics.failed) outcome = await work(context);
  } catch (thrown) {
    diagnostics.reportFailure(thrown);
  }
  return { ok: !diagnostics.failed, diagnostics: withSpans(host, diagnostics.all), inputs: [...filesRead], ...outcome };
}
