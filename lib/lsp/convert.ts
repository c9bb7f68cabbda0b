// The core's results in the protocol's terms.

import * as lsp from "vscode-languageserver";
import { codeName } from "../diagnostics/render.ts";
import type { Completion, Offer } from "../editor/complete.ts";
import type { Finding } from "../editor/findings.ts";
import type { Markup } from "../editor/markup.ts";
import type { Heading } from "../editor/outline.ts";
import type { Locations } from "./locations.ts";

const SEVERITIES: Readonly<Record<Finding["level"], lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  hint: lsp.DiagnosticSeverity.Hint,
  skipped: lsp.DiagnosticSeverity.Hint,
};

const ITEM_KINDS: Readonly<Record<Offer["sort"], lsp.CompletionItemKind>> = {
  element: lsp.CompletionItemKind.Class,
  attribute: lsp.CompletionItemKind.Property,
  word: lsp.CompletionItemKind.EnumMember,
  symbol: lsp.CompletionItemKind.Reference,
  variable: lsp.CompletionItemKind.Variable,
};

const SYMBOL_KINDS: readonly (readonly [RegExp, lsp.SymbolKind])[] = [
  [/^(Product|Package|Module|Patch|Fragment)$/, lsp.SymbolKind.Module],
  [/Directory(Ref)?$/, lsp.SymbolKind.Namespace],
  [/^Feature/, lsp.SymbolKind.Package],
  [/^Component/, lsp.SymbolKind.Class],
  [/^(File|Binary|Icon)$/, lsp.SymbolKind.File],
  [/^(Custom|CustomAction|SetProperty)$/, lsp.SymbolKind.Function],
  [/^(Property|WixVariable|variable)$/, lsp.SymbolKind.Variable],
  [/^String$/, lsp.SymbolKind.String],
];

export function symbolKind(element: string): lsp.SymbolKind {
  return SYMBOL_KINDS.find(([pattern]) => pattern.test(element))?.[1] ?? lsp.SymbolKind.Object;
}

export function toDiagnostic(locations: Locations, finding: Finding): lsp.Diagnostic {
  const { level, code, text, related } = finding;
  return {
    range: locations.range(finding),
    severity: SEVERITIES[level],
    source: "wick",
    code: code === undefined ? undefined : codeName(code),
    message: text,
    tags: level === "skipped" ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related.length === 0
      ? undefined
      : related.map((note) => ({ location: locations.location(note), message: note.text })),
  };
}

function snippetOf(label: string, blanks: readonly string[]): string {
  const start = label.replace(/[$\\}]/g, "\\$&");
  return blanks.length === 0
    ? `${start}="$1"`
    : start + blanks.map((name, index) => ` ${name}="$${index + 1}"`).join("");
}

export function toCompletionList(
  locations: Locations,
  completion: Completion,
  takesSnippets: boolean,
): lsp.CompletionList {
  const range = locations.range(completion);
  const items = completion.offers.map(({ label, sort, detail, blanks }, index): lsp.CompletionItem => {
    const snippet = takesSnippets && blanks !== undefined ? snippetOf(label, blanks) : undefined;
    return {
      label,
      kind: ITEM_KINDS[sort],
      detail,
      sortText: String(index).padStart(4, "0"),
      textEdit: { range, newText: snippet ?? label },
      insertTextFormat: snippet === undefined ? undefined : lsp.InsertTextFormat.Snippet,
    };
  });
  return { isIncomplete: completion.isCut, items };
}

export function toDocumentSymbol(locations: Locations, markup: Markup, heading: Heading): lsp.DocumentSymbol {
  return {
    name: heading.name,
    detail: heading.element,
    kind: symbolKind(heading.element),
    range: locations.rangeIn(markup, heading),
    selectionRange: locations.rangeIn(markup, heading.label),
    children: heading.children.map((child) => toDocumentSymbol(locations, markup, child)),
  };
}
