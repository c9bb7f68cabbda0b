/** What a text must be once its variables are filled in. The compiler notes it, and the binder checks it. */
export type ValueKind =
  | "text"
  | "fileName"
  | "filePattern"
  | "shortName"
  | "shortPattern"
  /** A file name, or `.` */
  | "folderName"
  /** Folder names with backslashes between them. */
  | "folderPath"
  | "embeddedCabinet"
  | "cabinetTemplate"
  | "embeddedCabinetTemplate"
  | "word"
  | "integer"
  | "guid"
  | "guidOrStar"
  | "version"
  | "productVersion"
  | "languages"
  | "identifier"
  | "providerKey"
  | "summaryCodepage";

/** A kind of value, with the limits of an integer or the choices for a word. */
export interface ValueRule {
  readonly kind: ValueKind;
  readonly min?: number;
  readonly max?: number;
  readonly words?: readonly string[];
}
