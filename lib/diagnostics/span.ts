/** The part of an element or instruction that a message is about. Without one, it is about the element's name. */
export interface SourcePart {
  /** The attribute, by its name without a prefix. */
  readonly attribute?: string;
  /** Set if the attribute's name is meant, and not its value. */
  readonly isName?: boolean;
  /** A value as the stage saw it. It picks the attribute or inner text that gave it, or that has it as a word. */
  readonly value?: string;
  /** A piece of `value`, from this index and up to `end`. */
  readonly start?: number;
  readonly end?: number;
  /** Set if v3 has the value as inner text: of the element, or of a child that is named like `attribute`. */
  readonly inner?: boolean;
  /** What is meant if the element has no such part. */
  readonly otherwise?: SourcePart;
}

/** The exact text that a diagnostic is about, in the file of its place. Lines and columns count from 1. */
export interface SourceSpan {
  readonly line: number;
  /** 0 if the line as a whole is meant. */
  readonly column: number;
  readonly endLine: number;
  /** The first column after the text. */
  readonly endColumn: number;
  /** All of the first line. */
  readonly lineText: string;
}
