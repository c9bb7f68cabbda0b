// GitHub Actions reads lines that start with `::` as commands, and shows those of this form beside the source.

import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { findingOf } from "../diagnostics/finding.ts";
import { safeText } from "../diagnostics/render.ts";
import type { Host } from "../system/host.ts";
import { repositoryPath } from "./repository-path.ts";

export function isUnderActions(host: Host): boolean {
  return host.variable("GITHUB_ACTIONS") === "true";
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}

/** The command that makes an annotation of a diagnostic. */
export function annotationOf(host: Host, diagnostic: Diagnostic): string {
  const { rule, level, text, cure, file, line, column, endLine, endColumn } = findingOf(diagnostic);
  // GitHub takes columns only within one line, and its last column is part of the text.
  const columns = endColumn !== undefined && endLine === line ? { col: column, endColumn: endColumn - 1 } : {};
  const fields = { title: rule, file: file && (repositoryPath(host, file) ?? file), line, endLine, ...columns };
  const properties = Object.entries(fields).filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(safeText(String(value)), /[%:,]/g)}`);
  const message = [text, ...cure?.split("\n") ?? []].map(safeText).join("\n");
  return `::${level} ${properties.join(",")}::${escaped(message, /[%\n]/g)}`;
}

/** Lines between which GitHub takes nothing for a command, whatever a quoted source says. */
export function withoutCommands(lines: readonly string[]): string[] {
  const token = crypto.randomUUID();
  return [`::stop-commands::${token}`, ...lines, `::${token}::`];
}
