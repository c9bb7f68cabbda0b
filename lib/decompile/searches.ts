import { formatDosDateTime } from "../compile/search/dates.ts";
import { COMPLIANCE_DRIVE } from "../compile/search/products.ts";
import { is64Bit } from "../object/section.ts";
import { LOCATOR_BITS, LOCATOR_TYPES, REGISTRY_ROOTS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import { type Decompilation, MAX_NESTING, type TableName } from "./context.ts";
import { bare, SourceElement, wordFor } from "./source-tree.ts";

type Folder = RecordOf<"DrLocator">;

/** A row of RegLocator, CompLocator or IniLocator. */
interface Locator {
  readonly table: TableName;
  readonly row: { readonly Signature_: string };
  element(id: string): SourceElement;
}

/** Searches that stand one in another, outermost first. */
type Chain = SourceElement[];

function locators(context: Decompilation): Locator[] {
  const typeOf = (type: number | null): string | undefined =>
    wordFor((type ?? LOCATOR_TYPES.file) & ~LOCATOR_BITS.is64Bit, LOCATOR_TYPES);
  return [
    ...context.take("RegLocator").map((row): Locator => ({
      table: "RegLocator",
      row,
      element: (Id) =>
        new SourceElement("RegistrySearch", {
          Id,
          Root: wordFor(row.Root, REGISTRY_ROOTS),
          Key: row.Key,
          Name: row.Name,
          Type: typeOf(row.Type),
          ...context.bitness(((row.Type ?? 0) & LOCATOR_BITS.is64Bit) !== 0, is64Bit(context.subject.platform)),
        }),
    })),
    ...context.take("CompLocator").map((row): Locator => ({
      table: "CompLocator",
      row,
      element: (Id) =>
        new SourceElement("ComponentSearch", { Id, Guid: bare(row.ComponentId), Type: typeOf(row.Type) }),
    })),
    ...context.take("IniLocator").map((row): Locator => ({
      table: "IniLocator",
      row,
      element(Id): SourceElement {
        const [Name, ShortName] = context.names(row.FileName, "file", "IniFileSearch", ...context.isV3 ? [Id] : []);
        const { Section, Key, Field } = row;
        return new SourceElement("IniFileSearch", { Id, Name, ShortName, Section, Key, Field, Type: typeOf(row.Type) });
      },
    })),
  ];
}

function fileSearch(row: RecordOf<"Signature">, Id?: string): SourceElement {
  const { MinVersion, MaxVersion, MinSize, MaxSize, Languages } = row;
  const [Name, ShortName] = row.FileName.split("|").reverse();
  const [MinDate, MaxDate] = [row.MinDate, row.MaxDate].map((date) => date === null ? null : formatDosDateTime(date));
  const limits = { MinVersion, MaxVersion, MinSize, MaxSize, MinDate, MaxDate, Languages };
  return new SourceElement("FileSearch", { Id, Name, ShortName, ...limits });
}

function nest(parent: SourceElement, chain: Chain): void {
  chain.reduce((outer, inner) => outer.adopt(inner), parent);
}

/** Turns the locator tables back into nested searches. A search is written once, and referenced after that. */
class Searches {
  readonly #locators: Map<string, Locator[]>;
  readonly #folders: Map<string, Folder[]>;
  readonly #files: Map<string, RecordOf<"Signature">>;
  readonly #written = new Set<object>();

  constructor(readonly context: Decompilation) {
    this.#locators = Map.groupBy(locators(context), ({ row }) => row.Signature_);
    this.#folders = Map.groupBy(context.take("DrLocator"), (row) => row.Signature_);
    this.#files = new Map(context.take("Signature").map((row) => [row.Signature, row]));
  }

  /** The signatures that a search builds on, itself first. */
  ancestry(signature: string): string[] {
    const line = [signature];
    while (line.length < MAX_NESTING) {
      const parent = this.#folders.get(line.at(-1)!)?.[0].Parent;
      if (!parent) break;
      line.push(parent);
    }
    return line;
  }

  /** The searches that end on `signature`; nothing if the language cannot say them. */
  chain(signature: string, depth = 0): Chain | undefined {
    const folder = this.#folders.get(signature)?.[0];
    const file = this.#files.get(signature);
    const inFolder = file !== undefined && folder !== undefined && !this.#namesLocator(folder);
    const locator = inFolder ? undefined : this.#locators.get(signature)?.[0];
    if (this.#written.has(locator ?? folder ?? {})) return this.#reference(signature, depth);
    if (locator !== undefined) return this.#fromLocator(locator, folder, file);
    if (folder === undefined || depth === MAX_NESTING) return undefined;

    // A folder whose parent is a file is the folder in which that file was found.
    const marker = folder.Path === null ? this.#files.get(folder.Parent ?? "") : undefined;
    const markerFolder = marker && this.#folders.get(marker.Signature)?.[0];
    const assigns = marker !== undefined && markerFolder !== undefined && !this.#written.has(marker);
    const { Parent, Path, Depth } = assigns ? markerFolder : folder;
    const outer = this.#outer(Parent, depth + 1);
    if (outer === undefined) return undefined;
    this.#written.add(folder);
    const own = new SourceElement("DirectorySearch", { Id: signature, Path, Depth, AssignToProperty: assigns });
    if (assigns) {
      this.#written.add(marker).add(markerFolder);
      return [...outer, own, fileSearch(marker, marker.Signature)];
    }
    if (file === undefined) return [...outer, own];
    this.#written.add(file);
    const host = outer.at(-1);
    const direct = host?.name.startsWith("Directory") && (Path ?? Depth) === null &&
      !(Number(host.attributes.Depth) > 1);
    return direct ? [...outer, fileSearch(file, signature)] : [...outer, own, fileSearch(file)];
  }

  /** Further locators of a file, which only a FileSearchRef can add. */
  *alternatives(signature: string): Generator<Chain> {
    for (const [index, locator] of (this.#files.has(signature) && this.#locators.get(signature) || []).entries()) {
      if (this.#written.has(locator)) continue;
      this.#written.add(locator);
      yield [locator.element(`${signature}.${index}`), new SourceElement("FileSearchRef", { Id: signature })];
    }
  }

  /** The folder searches that none of `signatures` builds on. */
  unusedFolders(signatures: readonly string[]): string[] {
    const used = new Set(signatures.flatMap((signature) => this.ancestry(signature)));
    const parents = new Set(this.context.rows("DrLocator").map(({ Parent }) => Parent));
    return [...this.#folders.keys()].filter((id) => !used.has(id) && !parents.has(id) && !this.#files.has(id));
  }

  isWrittenFile(signature: string): boolean {
    return this.#written.has(this.#files.get(signature) ?? {});
  }

  leaveTheRest(): void {
    const { context } = this;
    for (const locator of [...this.#locators.values()].flat()) {
      if (!this.#written.has(locator)) context.leave(locator.table, locator.row);
    }
    for (const table of ["DrLocator", "Signature"] as const) {
      for (const row of context.rows(table)) if (!this.#written.has(row)) context.leave(table, row);
    }
  }

  /** A FileSearch with an Id of its own leaves its locator's Id behind, as the parent in such a row. */
  #namesLocator({ Parent, Path, Depth }: Folder): boolean {
    return Parent !== null && (Path ?? Depth) === null && !this.#folders.has(Parent) && !this.#locators.has(Parent);
  }

  #outer(parent: string | null, depth: number): Chain | undefined {
    if (parent === null) return [];
    if (parent === COMPLIANCE_DRIVE) return [new SourceElement("ComplianceDrive")];
    return this.#files.has(parent) ? undefined : this.chain(parent, depth);
  }

  #fromLocator(locator: Locator, folder: Folder | undefined, file: RecordOf<"Signature"> | undefined): Chain {
    const signature = locator.row.Signature_;
    this.#written.add(locator);
    if (file === undefined) return [locator.element(signature)];
    this.#written.add(file);
    if (!folder?.Parent) return [locator.element(signature), fileSearch(file)];
    this.#written.add(folder);
    return [locator.element(folder.Parent), fileSearch(file, signature)];
  }

  #reference(Id: string, depth: number): Chain | undefined {
    const folder = this.#folders.get(Id)?.find((row) => this.#written.has(row));
    if (folder !== undefined) {
      return [new SourceElement("DirectorySearchRef", { Id, Parent: folder.Parent, Path: folder.Path })];
    }
    const inRegistry = depth === 0 && this.#locators.get(Id)?.[0].table === "RegLocator";
    return inRegistry ? [new SourceElement("RegistrySearchRef", { Id })] : undefined;
  }
}

/** Writes each search into the element that `property` gives for its property. */
export function describeSearches(context: Decompilation, property: (id: string) => SourceElement): void {
  const searches = new Searches(context);
  const uses = [...context.take("AppSearch"), ...context.take("CCPSearch")];
  const spareFolders = searches.unusedFolders(uses.map((row) => row.Signature_));
  const required = new Set(context.rows("CCPSearch").map((row) => row.Signature_));
  const byProperty = Map.groupBy(context.rows("AppSearch"), (row) => row.Property);
  // Only the searches that stand in a locator can build on it, so the longest lines come first.
  const lengths = new Map(uses.map(({ Signature_ }) => [Signature_, searches.ancestry(Signature_).length]));
  uses.sort((a, b) =>
    Number("Property" in b) - Number("Property" in a) || lengths.get(b.Signature_)! - lengths.get(a.Signature_)!
  );

  for (const use of uses) {
    const Id = use.Signature_;
    if (!("Property" in use) && !required.has(Id)) continue;
    const spare = searches.isWrittenFile(Id) ? spareFolders.pop() : undefined;
    const chain = searches.chain(spare ?? Id);
    if (chain === undefined) {
      context.leave("Property" in use ? "AppSearch" : "CCPSearch", use);
      continue;
    }
    if (spare !== undefined) chain.push(new SourceElement("FileSearchRef", { Id }));
    const host = "Property" in use ? property(String(use.Property)) : context.root.add("ComplianceCheck");
    if ("Property" in use && byProperty.get(String(use.Property))?.length === 1 && required.delete(Id)) {
      host.attributes.ComplianceCheck = true;
    }
    nest(host, chain);
    for (const alternative of searches.alternatives(Id)) nest(host, alternative);
  }
  searches.leaveTheRest();
}
