// Payloads are signed before anything measures them, because a signature changes a file's size and hash.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Place } from "../diagnostics/place.ts";
import type { TableSet } from "../object/table-set.ts";
import { steadySource } from "../pack/payload.ts";
import { longName } from "../schema/names.ts";
import type { Original, SignedCopies } from "../sign/copies.ts";
import { nothingToSign, signaturesKept } from "../sign/messages.ts";
import { fitsWildcard } from "../system/wildcards.ts";
import { nameOf } from "../system/windows-path.ts";
import type { Payloads } from "./payloads.ts";

/** The names under which wick's extensions carry their DLL. */
const OWN_DLL = /^ext:(wick-ca|wixui)-[\w-]+\.dll$/;

function partsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
}

/** Whether the last parts of a path fit those of a pattern. `**` stands for any folders. */
function endsLike(parts: readonly string[], wanted: readonly string[]): boolean {
  const last = wanted.at(-1);
  if (last === undefined) return true;
  const before = wanted.slice(0, -1);
  if (last === "**") return endsLike(parts, before) || (parts.length > 0 && endsLike(parts.slice(0, -1), wanted));
  return parts.length > 0 && fitsWildcard(parts.at(-1)!, last) && endsLike(parts.slice(0, -1), before);
}

/** Puts signed copies in the place of wick's own DLLs, and of the files and Binary rows that the patterns name. */
export class PayloadSigning {
  readonly #unmatched: Set<string>;
  readonly #kept = new Set<string>();

  constructor(
    readonly copies: SignedCopies,
    readonly tables: TableSet,
    readonly payloads: Payloads,
    readonly diagnostics: Diagnostics,
  ) {
    this.#unmatched = new Set(copies.patterns);
  }

  async signFiles(): Promise<void> {
    const { tables, payloads } = this;
    const signed = new Map<string, string>();
    for (const { fields: { File, Source, FileName }, place } of tables.rows("File")) {
      const name = longName(FileName);
      if (!this.#isNamed(Source, name) || payloads.isMissing(Source)) continue;
      const payload = payloads.get(Source);
      const copy = await this.#copyOf({ name, origin: Source, source: steadySource(payloads.host, payload) }, place);
      if (copy !== undefined) signed.set(File, payloads.adopt(copy, payload.modified).path);
    }
    tables.update("File", ({ File }) => signed.has(File) ? { Source: signed.get(File) } : undefined);
  }

  /** This comes second, so it also reports on both. */
  async signBinaries(): Promise<void> {
    const { tables, payloads, diagnostics } = this;
    const signed = new Map<string, string>();
    for (const { fields: { Name, Data }, place } of tables.rows("Binary")) {
      const [source, origin] = [payloads.stream(Data), payloads.originOf(Data)];
      const path = origin ?? Name;
      if (source === undefined || !(this.#isNamed(path.replace(/^ext:.*/, Name), Name) || OWN_DLL.test(path))) continue;
      const copy = await this.#copyOf({ name: nameOf(path.replace(/^ext:/, "")), origin, source }, place);
      if (copy !== undefined) signed.set(Name, payloads.addStream(payloads.open(payloads.adopt(copy))));
    }
    tables.update("Binary", ({ Name }) => signed.has(Name) ? { Data: signed.get(Name) } : undefined);
    if (diagnostics.failed) return;
    for (const pattern of this.#unmatched) diagnostics.report(nothingToSign(pattern));
    if (this.#kept.size > 0) diagnostics.report(signaturesKept([...this.#kept]));
  }

  #isNamed(...paths: string[]): boolean {
    const fitting = this.copies.patterns.filter((pattern) =>
      paths.some((path) => endsLike(partsOf(path), partsOf(pattern)))
    );
    for (const pattern of fitting) this.#unmatched.delete(pattern);
    return fitting.length > 0;
  }

  async #copyOf(original: Original, place: Place): Promise<string | undefined> {
    // Nothing is written after an error, and a signature may be paid for.
    if (this.diagnostics.failed) return undefined;
    try {
      const path = await this.copies.of(original);
      if (path === undefined) this.#kept.add(original.name);
      return path;
    } catch (thrown) {
      this.diagnostics.reportFailure(thrown, place);
      return undefined;
    }
  }
}
