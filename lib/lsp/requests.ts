// The questions that an editor asks about a document.

import * as lsp from "vscode-languageserver";
import { Failure, type Wording } from "../diagnostics/message.ts";
import type { Checker } from "../editor/checker.ts";
import { complete } from "../editor/complete.ts";
import { findingsOf } from "../editor/findings.ts";
import { formatEdits } from "../editor/format.ts";
import { hover } from "../editor/hover.ts";
import type { Markup } from "../editor/markup.ts";
import { type Mention, mentionAt } from "../editor/mentions.ts";
import { definitionsAt, occurrencesOf } from "../editor/navigate.ts";
import { outlineOf, searchSymbols } from "../editor/outline.ts";
import { renamable, rename, type Renaming } from "../editor/rename.ts";
import { siteAt } from "../editor/site.ts";
import { kindTitle } from "../editor/symbol-kinds.ts";
import type { Workspace } from "../editor/workspace.ts";
import { symbolKind, toCompletionList, toDiagnostic, toDocumentSymbol } from "./convert.ts";
import type { Locations } from "./locations.ts";

const MOST_INDENT = 16;

/** What {@linkcode answerRequests} offers. */
export const REQUEST_CAPABILITIES: lsp.ServerCapabilities = {
  completionProvider: { triggerCharacters: ["<", "/", "?", '"', "(", ".", "[", "#", ":"] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
};

/** What the requests are answered from. */
export interface Session {
  readonly connection: lsp.Connection;
  readonly workspace: Workspace;
  readonly locations: Locations;
  readonly checker: Checker;
  client: lsp.ClientCapabilities;
  /** Pending while the editor is asked for its settings. */
  configured: Promise<void>;
}

export function sentenceOf({ text, cure }: Wording): string {
  return cure === undefined ? text : `${text} ${cure}`;
}

/** Tells the user of a warning, and where the editor can ask before it edits, has it ask. */
function toWorkspaceEdit({ connection, locations, client }: Session, { edits, warning }: Renaming): lsp.WorkspaceEdit {
  const changes = locations.changes(edits);
  if (warning === undefined) return { changes };
  connection.sendNotification(lsp.ShowMessageNotification.type, {
    type: lsp.MessageType.Warning,
    message: sentenceOf(warning),
  });
  const { documentChanges, changeAnnotationSupport } = client.workspace?.workspaceEdit ?? {};
  if (!documentChanges || !changeAnnotationSupport) return { changes };
  return {
    changeAnnotations: { guids: { label: warning.text, description: warning.cure, needsConfirmation: true } },
    documentChanges: Object.entries(changes).map(([uri, own]) => ({
      textDocument: { uri, version: null },
      edits: own.map((edit) => ({ ...edit, annotationId: "guids" })),
    })),
  };
}

export function answerRequests(session: Session): void {
  const { connection, workspace, locations } = session;

  function inDocument<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    answer: (markup: Markup, params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | lsp.ResponseError | null> {
    return async (params) => {
      await session.configured;
      const markup = locations.markup(params.textDocument.uri);
      try {
        return markup === undefined ? null : await answer(markup, params);
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, sentenceOf(thrown.reason));
      }
    };
  }

  function atCursor<Params extends lsp.TextDocumentPositionParams, Result>(
    answer: (markup: Markup, offset: number, params: Params) => Promise<Result>,
  ): (params: Params) => Promise<Result | lsp.ResponseError | null> {
    return inDocument((markup, params: Params) => answer(markup, locations.offset(markup, params.position), params));
  }

  function atMention<Params extends lsp.TextDocumentPositionParams, Result>(
    answer: (mention: Mention, params: Params) => Promise<Result>,
  ): (params: Params) => Promise<Result | lsp.ResponseError | null> {
    return atCursor(async (markup, offset, params: Params) => {
      const mention = mentionAt(markup, offset);
      return mention === undefined ? null : await answer(mention, params);
    });
  }

  connection.onCompletion(atCursor(async (markup, offset) => {
    const site = await siteAt(workspace, markup, offset, await workspace.recentOwner(markup.file));
    const takesSnippets = session.client.textDocument?.completion?.completionItem?.snippetSupport ?? false;
    const list = toCompletionList(locations, await complete(site), takesSnippets);
    session.checker.postpone();
    return list;
  }));

  connection.onHover(atCursor(async (markup, offset): Promise<lsp.Hover | null> => {
    const [analysis] = await workspace.owners(markup.file);
    const found = await hover(await siteAt(workspace, markup, offset, analysis));
    if (found === undefined) return null;
    return {
      contents: { kind: lsp.MarkupKind.Markdown, value: found.markdown },
      range: locations.rangeIn(markup, found),
    };
  }));

  connection.onDefinition(atCursor(async (markup, offset) => {
    return (await definitionsAt(workspace, markup, offset)).map((each) => locations.location(each));
  }));

  connection.onReferences(atMention(async (mention, { context }) => {
    const { mentions } = await occurrencesOf(workspace, mention);
    return mentions.filter(({ defines }) => context.includeDeclaration || !defines).map((each) =>
      locations.location(each)
    );
  }));

  connection.onPrepareRename(atMention(async (mention) => {
    await renamable(workspace, mention);
    return { range: locations.range(mention), placeholder: mention.name };
  }));

  connection.onRenameRequest(atMention(async (mention, { newName }) => {
    return toWorkspaceEdit(session, await rename(workspace, mention, newName));
  }));

  connection.onDocumentSymbol(inDocument((markup) => {
    return outlineOf(markup).map((heading) => toDocumentSymbol(locations, markup, heading));
  }));

  connection.onWorkspaceSymbol(async ({ query }) => {
    await session.configured;
    return (await searchSymbols(workspace, query)).map((mention) => {
      const element = mention.tag?.name ?? kindTitle(mention.kind);
      return {
        name: mention.name,
        kind: symbolKind(element),
        containerName: element,
        location: locations.location(mention),
      };
    });
  });

  connection.onDocumentFormatting(inDocument((markup, { options: { insertSpaces, tabSize } }) => {
    const edits = formatEdits(markup, insertSpaces ? " ".repeat(Math.min(tabSize, MOST_INDENT)) : "\t");
    return Object.values(locations.changes(edits)).flat();
  }));

  connection.onCodeAction(inDocument(async (markup, { range }) => {
    const [start, end] = [range.start, range.end].map((position) => locations.offset(markup, position));
    const findings = findingsOf(workspace.documents, await workspace.owners(markup.file)).get(markup.file) ?? [];
    return findings.filter((each) => each.start <= end && start <= each.end).flatMap((finding): lsp.CodeAction[] =>
      finding.fix === undefined ? [] : [{
        title: finding.fix.title,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(locations, finding)],
        isPreferred: true,
        edit: { changes: locations.changes(finding.fix.edits) },
      }]
    );
  }));
}
