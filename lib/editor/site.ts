import type { Analysis } from "./analysis.ts";
import { type Grammar, grammarOf } from "./grammar.ts";
import type { Markup } from "./markup.ts";
import type { Workspace } from "./workspace.ts";

/** A point of a file that the editor asks about, with what is known around it. */
export interface Site {
  readonly workspace: Workspace;
  readonly markup: Markup;
  readonly offset: number;
  readonly grammar: Grammar;
  /** Absent for a file that no project has. */
  readonly analysis?: Analysis;
}

export async function siteAt(workspace: Workspace, markup: Markup, offset: number, analysis?: Analysis): Promise<Site> {
  const dialect = analysis?.made.sections.find(({ place }) => place.line > 0)?.dialect;
  const grammar = await grammarOf(workspace.documents.disk, markup, dialect, analysis?.context.extensions);
  return { workspace, markup, offset, grammar, analysis };
}
