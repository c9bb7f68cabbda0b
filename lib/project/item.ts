import type { Place } from "../diagnostics/place.ts";
import { folderOf, nativePath } from "../system/windows-path.ts";
import { endingOf, fullPath, rootOf, stemOf } from "./paths.ts";
import { escaped, known, rawList, splitList, truthOf, unescaped } from "./syntax.ts";

/** The metadata that every item has. */
export const WELL_KNOWN: Readonly<Record<string, (item: Item) => string>> = {
  Identity: ({ include }) => include,
  FullPath: ({ path }) => path,
  RootDir: ({ path }) => rootOf(path),
  Directory: ({ path }) => folderOf(path).slice(rootOf(path).length),
  RelativeDir: ({ include }) => nativePath(folderOf(include)),
  Filename: ({ include }) => stemOf(include),
  Extension: ({ include }) => endingOf(include),
};
const WELL_KNOWN_BY_KEY = new Map(Object.entries(WELL_KNOWN).map(([name, read]) => [name.toLowerCase(), read]));

/** One item of a project, or the parameters of a task. */
export class Item {
  readonly #metadata = new Map<string, readonly [name: string, value: string]>();

  /** `folder` is the project's. */
  constructor(readonly include: string, readonly folder: string, readonly place?: Place) {}

  /** The full path of what it names. */
  get path(): string {
    return fullPath(this.folder, this.include);
  }

  /** The metadata that it was given, with their escapes. */
  get metadata(): (readonly [name: string, value: string])[] {
    return [...this.#metadata.values()];
  }

  set(name: string, value: string): this {
    this.#metadata.set(name.toLowerCase(), [name, value]);
    return this;
  }

  /** Takes another item's metadata. */
  inherit(other: Item | undefined): this {
    for (const [name, value] of other?.metadata ?? []) this.set(name, value);
    return this;
  }

  /** A metadata value with its escapes, which may be unknown. */
  raw(name: string): string {
    const read = WELL_KNOWN_BY_KEY.get(name.toLowerCase());
    return this.#metadata.get(name.toLowerCase())?.[1] ?? (read ? escaped(read(this)) : "");
  }

  /** A metadata value that the build needs. */
  text(name: string): string {
    return unescaped(this.#needed(name)).trim();
  }

  /** A metadata switch that the build needs. */
  flag(name: string): boolean {
    return truthOf(this.text(name)) ?? false;
  }

  /** A metadata list that the build needs. */
  list(name: string): string[] {
    return splitList(this.#needed(name));
  }

  /** Like {@linkcode list}, with the escapes left in. */
  rawList(name: string): string[] {
    return rawList(this.#needed(name));
  }

  #needed(name: string): string {
    return known(this.raw(name), `The metadata ${name}`, this.place);
  }
}
