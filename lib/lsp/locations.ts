// Between the core's paths and offsets, and the protocol's URIs and UTF-16 positions.

import type { Location, Position, Range, TextDocuments, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Documents } from "../editor/documents.ts";
import type { Markup, Stretch } from "../editor/markup.ts";
import type { Edit } from "../editor/quick-fix.ts";
import { normalPath } from "../system/absolute-path.ts";
import { fromFileUrl, toFileUrl } from "../system/std-path.ts";

const START = { line: 0, character: 0 };

export class Locations {
  /** Editors spell a URI in several ways, and know a document only by their own. */
  readonly #uris = new Map<string, string>();
  readonly #lines = new WeakMap<Markup, TextDocument>();

  constructor(readonly documents: Documents, readonly open: TextDocuments<TextDocument>) {}

  /** Undefined for a document that is no file. */
  path(uri: string): string | undefined {
    if (!uri.startsWith("file:") || !URL.canParse(uri)) return undefined;
    const path = normalPath(fromFileUrl(uri));
    this.#uris.set(path, uri);
    return path;
  }

  uri(path: string): string {
    return this.#uris.get(path) ?? toFileUrl(path).href;
  }

  markup(uri: string): Markup | undefined {
    const path = this.path(uri);
    return path === undefined ? undefined : this.documents.markup(path);
  }

  offset(markup: Markup, position: Position): number {
    return this.#linesOf(markup).offsetAt(position);
  }

  rangeIn(markup: Markup, { start, end }: Pick<Stretch, "start" | "end">): Range {
    const lines = this.#linesOf(markup);
    return { start: lines.positionAt(start), end: lines.positionAt(end) };
  }

  range(stretch: Stretch): Range {
    const markup = this.documents.markup(stretch.file);
    return markup === undefined ? { start: START, end: START } : this.rangeIn(markup, stretch);
  }

  location(stretch: Stretch): Location {
    return { uri: this.uri(stretch.file), range: this.range(stretch) };
  }

  changes(edits: readonly Edit[]): Record<string, TextEdit[]> {
    return Object.fromEntries(Array.from(Map.groupBy(edits, ({ file }) => file), ([file, own]) => {
      return [this.uri(file), own.map((edit) => ({ range: this.range(edit), newText: edit.text }))];
    }));
  }

  #linesOf(markup: Markup): TextDocument {
    // The library keeps an open document's lines up to date, which is quicker than counting them again.
    const open = this.documents.isOpen(markup.file) ? this.open.get(this.uri(markup.file)) : undefined;
    if (open?.getText() === markup.text) return open;
    if (!this.#lines.has(markup)) this.#lines.set(markup, TextDocument.create("", "xml", 0, markup.text));
    return this.#lines.get(markup)!;
  }
}
