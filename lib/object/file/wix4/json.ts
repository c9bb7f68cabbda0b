import { Failure } from "../../../diagnostics/message.ts";
import type { Place } from "../../../diagnostics/place.ts";
import { damagedObjectFile } from "../messages.ts";

/** The most includes through which a place is followed. */
const MAX_INCLUDES = 100;

/** Stops the reading of a library. */
export function damaged(reason: string): never {
  throw new Failure(damagedObjectFile(reason));
}

/** An object of a library's JSON, whose members are checked as they are read. An absent one is empty. */
export class JsonObject {
  readonly #members: Readonly<Record<string, unknown>>;

  constructor(value: unknown, readonly name: string) {
    if (value !== undefined && typeof value !== "object") damaged(`a ${name} is no object`);
    this.#members = (value ?? {}) as Record<string, unknown>;
  }

  keys(): string[] {
    return Object.keys(this.#members);
  }

  member(key: string): unknown {
    return Object.hasOwn(this.#members, key) ? this.#members[key] ?? undefined : undefined;
  }

  text(key: string): string | undefined {
    const value = this.member(key);
    return value === undefined || typeof value === "string" ? value : this.#unusable(key);
  }

  neededText(key: string): string {
    return this.text(key) ?? this.#unusable(key);
  }

  number(key: string): number | undefined {
    const value = this.member(key);
    return value === undefined || Number.isInteger(value) ? value as number | undefined : this.#unusable(key);
  }

  object(key: string): JsonObject {
    return new JsonObject(this.member(key), key);
  }

  /** `name` is what messages call each item. */
  list(key: string, name: string): JsonObject[] {
    const value = this.member(key) ?? [];
    return Array.isArray(value) ? value.map((item) => new JsonObject(item, name)) : this.#unusable(key);
  }

  /** Where in its source WiX found this. */
  place(): Place | undefined {
    const links: JsonObject[] = [];
    for (let link = this.object("ln"); link.text("file") && links.length < MAX_INCLUDES; link = link.object("parent")) {
      links.push(link);
    }
    return links.reduceRight<Place | undefined>((outer, link) => ({
      file: link.neededText("file"),
      line: Math.max(0, link.number("line") ?? 0),
      column: 0,
      ...outer && { via: { kind: "include", place: outer } },
    }), undefined);
  }

  #unusable(key: string): never {
    return damaged(`a ${this.name} has no usable ${key}`);
  }
}
