import { type ScopeKey, scopeKey } from "../framework/context.ts";

/** Where the components and files inside an element go, and where their sources are. */
export interface Folder {
  readonly directory?: string;
  readonly diskId?: number;
  /** Empty, or with a closing separator. */
  readonly source: string;
}

export const FOLDER: ScopeKey<Folder> = scopeKey("folder");

/** The folder of an element that stands in none. */
export const NO_FOLDER: Folder = { source: "" };

/** A source folder with its closing separator. */
export function asFolder(path: string): string {
  return /[\\/]$/.test(path) ? path : `${path}\\`;
}
