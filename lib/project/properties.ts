import { Failure } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import { environmentVariable, type Host } from "../system/host.ts";
import { folderOf, nameOf } from "../system/windows-path.ts";
import { expand } from "./expressions.ts";
import { MOST_CHARACTERS } from "./functions/values.ts";
import { projectTooLarge } from "./messages.ts";
import { endingOf, rootOf, stemOf } from "./paths.ts";
import { escaped, known, resolved, splitList, truthOf, unescaped, unknownPart } from "./syntax.ts";

/** A project's properties. Names are in any case; those from the command line cannot be changed. */
export class Properties {
  readonly #values = new Map<string, { value: string; place?: Place }>();
  readonly #fixed: Map<string, string>;
  readonly #origins = new Map<string, Place>();
  readonly #now: Date;
  #characters = 0;
  #occasions = 0;
  /** Gives the value of an `@(...)`, which a property keeps as text until a task reads it. */
  itemList?: (expression: string) => string | undefined;
  /** The project's folder, with its last separator. */
  readonly folder: string;

  constructor(readonly host: Host, readonly path: string, fixed: Readonly<Record<string, string>>) {
    this.#now = host.now();
    this.folder = folderOf(path);
    this.#fixed = new Map(Object.entries(fixed).map(([name, value]) => [name.toLowerCase(), value]));
  }

  /** The raw value, as `file` sees it. An unset property falls back on the environment, and then is empty. */
  get(name: string, file: string = this.path): string {
    const key = name.toLowerCase();
    return this.#reserved(key, file) ?? this.#fixed.get(key) ?? this.#values.get(key)?.value ??
      environmentVariable(this.host, name) ?? "";
  }

  set(name: string, value: string, place?: Place): void {
    const doubt = unknownPart(value);
    if (doubt && place && !this.#origins.has(doubt)) this.#origins.set(doubt, place);
    // A default that is made of an unknown value is reported where that was written.
    this.#values.set(name.toLowerCase(), { value, place: place ?? this.#origins.get(doubt ?? "") });
  }

  /** Sets a property as a target does: over the command line too, unless that stands in for an unknown value. */
  override(name: string, value: string, place?: Place): void {
    if (unknownPart(value) === undefined) this.#fixed.delete(name.toLowerCase());
    this.set(name, value, place);
  }

  /** Sets a property that is still empty. */
  fill(name: string, value: string): void {
    if (this.get(name) === "") this.set(name, value);
  }

  /** Where a property was last set. */
  placeOf(name: string): Place | undefined {
    return this.#fixed.has(name.toLowerCase()) ? undefined : this.#values.get(name.toLowerCase())?.place;
  }

  /** A value that the build needs. */
  text(name: string): string {
    return this.untrimmed(name).trim();
  }

  untrimmed(name: string): string {
    return unescaped(this.#needed(name));
  }

  /** A list that the build needs. */
  list(name: string): string[] {
    return splitList(this.#needed(name));
  }

  /** A switch that the build needs; undefined if it is not set. */
  flag(name: string): boolean | undefined {
    const value = this.text(name);
    return value === "" ? undefined : truthOf(value) ?? false;
  }

  /** Replaces each `$(...)` in a text of `file`. */
  expand(text: string, file: string = this.path): string {
    const { host, folder } = this;
    const property = (name: string): string => this.get(name, file);
    const occasion = (): string => `${this.path} ${this.#occasions++}`;
    return expand(text, {
      host,
      folder,
      file,
      now: this.#now,
      occasion,
      property,
      spend: (length) => this.spend(length),
    });
  }

  /** Counts text that evaluation has made against the project's limit. */
  spend(characters: number): void {
    this.#characters += characters;
    if (this.#characters > MOST_CHARACTERS) throw new Failure(projectTooLarge(MOST_CHARACTERS));
  }

  #needed(name: string): string {
    return known(resolved(this.get(name), (each) => this.itemList?.(each)), `The property ${name}`, this.placeOf(name));
  }

  #reserved(key: string, file: string): string | undefined {
    const [, owner, part] = /^msbuild(project|thisfile)(\w*)$/.exec(key) ?? [];
    if (owner === undefined) return undefined;
    const path = escaped(owner === "project" ? this.path : file);
    const folder = owner === "project" ? folderOf(path).slice(0, -1) : folderOf(path);
    if (part === "fullpath") return path;
    if (part === "name") return stemOf(path);
    if (part === "extension") return endingOf(path);
    if (part === "directory") return folder;
    if (part === "directorynoroot") return folder.slice(rootOf(path).length);
    return part === (owner === "project" ? "file" : "") ? nameOf(path) : undefined;
  }
}
