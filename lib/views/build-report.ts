import { findingOf } from "../diagnostics/finding.ts";
import type { BuildResult } from "../driver/result.ts";
import type { Host } from "../system/host.ts";
import { writeSarif } from "../terminal/sarif.ts";
import { withSpans } from "../xml/spans.ts";
import { printJson } from "./layout.ts";

/** Tells a program how a build went, in the forms that were asked for. */
export function reportBuild(
  host: Host,
  result: BuildResult,
  sources: readonly string[],
  { json, sarif }: { readonly json: boolean; readonly sarif?: string },
): void {
  const { ok, inputs, output, outputs = output === undefined ? [] : [output] } = result;
  const diagnostics = withSpans(host, result.diagnostics);
  if (json) {
    const errors = diagnostics.filter(({ level }) => level === "error").length;
    printJson({ ok, outputs, errors, warnings: diagnostics.length - errors, diagnostics: diagnostics.map(findingOf) });
  }
  if (sarif !== undefined) writeSarif(host, sarif, diagnostics, [...sources, ...inputs, ...outputs]);
}
