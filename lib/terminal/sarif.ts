// SARIF 2.1.0, the OASIS format in which code scanning services take findings.

import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { type Finding, findingOf, type Region } from "../diagnostics/finding.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { toFileUrl } from "../system/std-path.ts";
import { replaceFile } from "../system/transaction.ts";
import { VERSION } from "../version.ts";
import { repositoryPath, repositoryRoot } from "./repository-path.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT = "SRCROOT";

/** Brackets would make a link, and braces a placeholder. */
function message(text: string): object {
  return { text: text.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

/** `URL` leaves some characters as they are that a URI may not hold. */
function fileUri(path: string): string {
  return toFileUrl(path).href.replace(/[[\]|^]/g, encodeURIComponent);
}

function location(host: Host, { file, line, column, endLine, endColumn }: Region): object {
  const below = repositoryPath(host, file)?.toWellFormed().split("/").map(encodeURIComponent).join("/");
  const artifactLocation = below ? { uri: below, uriBaseId: ROOT } : { uri: fileUri(absolutePath(host, file)) };
  const region = line === undefined ? undefined : { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation, region } };
}

function result(host: Host, finding: Finding, subject: string): object {
  const { rule, level, text, cure, file = subject, related } = finding;
  return {
    ruleId: rule,
    level,
    message: message(cure === undefined ? text : `${text}\n${cure}`),
    locations: [location(host, { ...finding, file })],
    relatedLocations: related.map((other, id) => ({ id, ...location(host, other), message: message(other.text) })),
  };
}

/**
 * Writes diagnostics to `path`, which may be none of `files`. One without a place is put on the first of those,
 * because GitHub refuses a result without a location.
 */
export function writeSarif(host: Host, path: string, found: readonly Diagnostic[], files: readonly string[]): void {
  const findings = found.map(findingOf);
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort()
    .map((id) => ({ id, help: { text: `Run 'wick explain ${id}' for the cause, an example and the cure.` } }));
  const run = {
    tool: { driver: { name: "wick", version: VERSION, rules } },
    columnKind: "utf16CodeUnits",
    originalUriBaseIds: { [ROOT]: { uri: fileUri(repositoryRoot(host)) } },
    results: findings.map((finding) => result(host, finding, files[0])),
  };
  replaceFile(host, path, `${JSON.stringify({ $schema: SCHEMA, version: "2.1.0", runs: [run] }, null, 2)}\n`, files);
}
