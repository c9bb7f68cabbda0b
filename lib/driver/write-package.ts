import { reportDuplicateKeys } from "../bind/duplicate-keys.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import { duplicatePrimaryKey } from "../formats/msi/messages.ts";
import type { BuildContext } from "./context.ts";
import type { Made } from "./stages.ts";
import { writeFiles } from "./write-files.ts";

/** Validates if asked, then writes the package, module or patch unless the build has had an error. */
export async function writePackage(
  context: BuildContext,
  { bound, linked }: Made,
  output: string,
): Promise<Database | void> {
  const { options, diagnostics } = context;
  if (bound === undefined && !diagnostics.failed) throw new Error("A stage made nothing, and did not say why.");
  if (bound === undefined) return;
  // The rules are about packages, and a patch has been held to its own.
  if (options.validate && !bound.database.isPatch) {
    const { validate } = await import("../validate/validate.ts");
    const wouldWrite = !diagnostics.failed;
    const choice = options.validate === true ? {} : options.validate;
    const voiceOf = bound.translations && (await import("../bind/languages/voices.ts")).voicesOf(diagnostics);
    validate(bound.database, choice, voiceOf?.() ?? diagnostics);
    for (const [culture, database] of bound.translations ?? []) {
      if (!diagnostics.failed) validate(database, choice, voiceOf!(culture));
    }
    if (wouldWrite && diagnostics.failed) reportDuplicateKeys(bound.database, diagnostics);
    context.lap("validate");
  }
  if (diagnostics.failed) return;
  let signed: Database | undefined;
  try {
    const layout = options.suppressLayout ? [] : bound.layout;
    signed = await writeFiles(context, output, bound.database, layout, linked?.entry.dialect);
  } catch (thrown) {
    if (!(thrown instanceof Failure) || thrown.reason.code !== duplicatePrimaryKey.code) throw thrown;
    // The writer stops at the first.
    reportDuplicateKeys(bound.database, diagnostics);
    if (!diagnostics.failed) throw thrown;
    return;
  }
  context.lap("write");
  return { ...signed ?? bound.database, streams: new Map() };
}
