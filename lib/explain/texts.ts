// The explanations that tools/reference.ts gathers from the comments on declarations. No build loads this file.

import type { Level } from "../diagnostics/message.ts";
import TEXTS_JSON from "./texts.json" with { type: "text" };

/** A source that shows something, with what else it takes; or, where no source can, a situation in words. */
export interface Example {
  /** The text of example.wxs, or the part of it that matters. */
  readonly source?: string;
  /** The source is v3, and not the current language. */
  readonly v3?: true;
  /** The element that the source stands in, where that matters. */
  readonly inside?: string;
  /** Other files by name. */
  readonly files?: Readonly<Record<string, string>>;
  /** What is run, where a plain build is not enough: command lines, or lines for the REPL. */
  readonly commands?: readonly string[];
  readonly situation?: string;
}

/** What the comment on a declaration says. */
export interface Explanation {
  readonly cause: string;
  readonly cure: string;
  readonly examples: readonly Example[];
}

/** One declared message. Several may share a number. */
export interface MessageText extends Explanation {
  readonly code: number;
  readonly level: Level;
  /** What it prints, with the names of its details in their place. */
  readonly wordings: readonly string[];
}

/** Every explanation. */
export interface Texts {
  readonly messages: readonly MessageText[];
  readonly rules: Readonly<Record<string, Explanation>>;
  /** What each standard action does. */
  readonly actions: Readonly<Record<string, string>>;
  /** By name, an extension's with its prefix. An element's meaning is the `summary` of its declaration. */
  readonly elements: Readonly<Record<string, readonly Example[]>>;
}

export const TEXTS: Texts = JSON.parse(TEXTS_JSON);
