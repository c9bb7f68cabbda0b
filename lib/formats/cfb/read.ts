import { Failure } from "../../diagnostics/message.ts";
import type { OnBreach } from "../breach.ts";
import { type ByteSource, readAll, viewOf, wordsOf } from "../byte-source.ts";
import {
  compareNames,
  DIFAT_SECTOR,
  ENTRY,
  ENTRY_SIZE,
  FAT_SECTOR,
  FREE,
  guidText,
  HEADER,
  HEADER_SIZE,
  KIND,
  MINI_CUTOFF,
  MINI_SECTOR_SIZE,
  SIGNATURE,
} from "./layout.ts";
import { damagedPackage, notCompoundFile } from "./messages.ts";
import { Sectors } from "./sectors.ts";
import type { Storage } from "./storage.ts";

/** Real packages nest two or three storages. */
const MAX_DEPTH = 32;

/** The directory entry of each stream and storage, as it is stored. */
export type DirectoryEntries = ReadonlyMap<ByteSource | Storage, Uint8Array>;

interface Entry {
  readonly bytes: Uint8Array;
  readonly name: string;
  readonly kind: number;
  readonly red: boolean;
  readonly left: number;
  readonly right: number;
  readonly child: number;
  readonly classId: Uint8Array;
  readonly start: number;
  readonly size: number;
}

function whyNotCompound(head: Uint8Array): string | undefined {
  if (head.length === 0) return "it is empty";
  if (SIGNATURE.every((byte, index) => index >= head.length || head[index] === byte)) return undefined;
  const start = String.fromCharCode(...head.subarray(0, 64));
  if (start.startsWith("MZ")) return "it is a program";
  if (start.startsWith("MSCF")) return "it is a cabinet";
  if (start.startsWith("PK")) return "it is a zip archive";
  if (start.startsWith("version https://git-lfs")) return "it is a Git LFS pointer whose content was not fetched";
  return /^(\xef\xbb\xbf)?\s*</.test(start) ? "it is XML or HTML text" : "it does not start as a compound file does";
}

class CompoundFile {
  readonly #header: DataView;
  readonly #sectors: Sectors;
  readonly #miniSectors: Sectors;
  readonly #directory: Uint8Array;
  readonly #visited = new Set<number>();
  readonly root: Entry;
  readonly entries = new Map<ByteSource | Storage, Uint8Array>();
  /** Set if two entries of one storage have one name, so that only the last is seen. */
  hidesEntry = false;

  constructor(
    private readonly source: ByteSource,
    private readonly fail: (why: string) => never,
    private readonly onBreach: OnBreach,
    private readonly shownName: (stored: string) => string,
  ) {
    if (source.size < HEADER_SIZE) fail("it is cut off inside its header");
    const header = viewOf(source.read(0, HEADER_SIZE));
    this.#header = header;
    const version = header.getUint16(HEADER.majorVersion, true);
    const shift = header.getUint16(HEADER.sectorShift, true);
    if (
      shift !== (version === 3 ? 9 : version === 4 ? 12 : -1) || this.#field("miniCutoff") !== MINI_CUTOFF ||
      2 ** header.getUint16(HEADER.miniSectorShift, true) !== MINI_SECTOR_SIZE
    ) fail("its header has an unknown version or sector size");
    const size = 1 << shift;
    if (source.size % size !== 0) onBreach("the file's length is not whole sectors", true);
    const sectors = new Sectors(source, size, size, fail);
    this.#sectors = sectors;
    this.#readFat();

    this.#directory = readAll(sectors.chain(this.#field("directoryStart"), "the directory"));
    if (this.#field("directorySectors") !== (version === 3 ? 0 : this.#directory.length / size)) {
      onBreach(`the header's count of directory sectors, ${this.#field("directorySectors")}, is wrong`);
    }
    this.root = this.#entry(0);
    if (this.root.kind !== KIND.root) fail("its directory has no root");

    const miniStream = sectors.chain(this.root.start, "the mini stream", this.root.size);
    this.#miniSectors = new Sectors(miniStream, MINI_SECTOR_SIZE, 0, fail);
    if (this.#field("miniFatSectors") === 0) return;
    const miniFat = sectors.chain(this.#field("miniFatStart"), "the mini allocation table");
    if (miniFat.size !== this.#field("miniFatSectors") * size) {
      onBreach("the header's count of mini FAT sectors is wrong");
    }
    this.#miniSectors.table = wordsOf(readAll(miniFat));
  }

  #field(name: keyof typeof HEADER): number {
    return this.#header.getUint32(HEADER[name], true);
  }

  #readFat(): void {
    const sectors = this.#sectors;
    const count = this.#field("fatSectors");
    if (count > sectors.count) {
      this.fail("it is cut off, or its header claims an allocation table larger than the file");
    }
    const marks = new Map<number, number>();
    const readSector = (sector: number, mark: number): Uint32Array => {
      marks.set(sector, mark);
      return wordsOf(this.source.read(sectors.claim(sector, "the allocation table"), sectors.size));
    };
    const listed = [...wordsOf(this.source.read(HEADER.fatSlots, HEADER_SIZE - HEADER.fatSlots))];
    for (let next = this.#field("difatStart"); listed.length < count;) {
      listed.push(...readSector(next, DIFAT_SECTOR));
      next = listed.pop() as number;
    }
    if (listed.slice(count).some((slot) => slot !== FREE)) {
      this.onBreach("unused DIFAT slots are not marked free", true);
    }
    const slots = sectors.size / 4;
    // Slots for sectors past the end of the file can never be followed, so a false count costs no memory.
    const fat = new Uint32Array(Math.min(count, Math.ceil(sectors.count / slots)) * slots);
    sectors.table = fat;
    listed.slice(0, count).forEach((sector, index) => {
      const words = readSector(sector, FAT_SECTOR);
      if (index * slots < fat.length) fat.set(words, index * slots);
    });
    if ([...marks].some(([sector, mark]) => fat[sector] !== mark)) {
      this.onBreach("the FAT does not mark its own sectors");
    }
  }

  #entry(index: number): Entry {
    if ((index + 1) * ENTRY_SIZE > this.#directory.length) {
      this.fail("its directory points to an entry that is not there");
    }
    if (this.#visited.has(index)) this.fail("its directory runs in a loop");
    this.#visited.add(index);
    const bytes = this.#directory.subarray(index * ENTRY_SIZE, (index + 1) * ENTRY_SIZE);
    const view = viewOf(bytes);
    const word = (offset: number): number => view.getUint32(offset, true);
    const length = Math.max(0, Math.min(view.getUint16(ENTRY.nameLength, true), 64) / 2 - 1);
    return {
      bytes,
      name: String.fromCharCode(...Array.from({ length }, (_, unit) => view.getUint16(unit * 2, true))),
      kind: bytes[ENTRY.kind],
      red: bytes[ENTRY.colour] === 0,
      left: word(ENTRY.left),
      right: word(ENTRY.right),
      child: word(ENTRY.child),
      classId: bytes.subarray(ENTRY.classId),
      start: word(ENTRY.start),
      // Version 3 writers may leave anything in the upper half.
      size: word(ENTRY.size) + (this.#sectors.size === 512 ? 0 : word(ENTRY.size + 4) * 2 ** 32),
    };
  }

  /** A storage's children from left to right. Some writers make the tree a list, so there is no recursion. */
  *#children(parent: Entry): Generator<Entry> {
    const above: Entry[] = [];
    const descend = (from: number, belowRed: boolean): void => {
      for (let index = from; index !== FREE;) {
        const entry = this.#entry(index);
        if (entry.red && belowRed) this.onBreach("a red directory entry has a red child", true);
        above.push(entry);
        belowRed = entry.red;
        index = entry.left;
      }
    };
    descend(parent.child, false);
    for (let entry = above.pop(); entry !== undefined; entry = above.pop()) {
      yield entry;
      descend(entry.right, entry.red);
    }
  }

  storage(parent: Entry, depth: number): Storage {
    if (depth > MAX_DEPTH) this.fail(`its storages are nested more than ${MAX_DEPTH} deep`);
    const streams = new Map<string, ByteSource>();
    const storages = new Map<string, Storage>();
    let previous = "";
    for (const entry of this.#children(parent)) {
      if (compareNames(previous, entry.name) >= 0) this.onBreach("the directory tree is out of order");
      previous = entry.name;
      this.hidesEntry ||= streams.has(entry.name) || storages.has(entry.name);
      if (entry.kind === KIND.storage) storages.set(entry.name, this.storage(entry, depth + 1));
      else if (entry.kind === KIND.stream) {
        const sectors = entry.size < MINI_CUTOFF ? this.#miniSectors : this.#sectors;
        const stream = sectors.chain(entry.start, `the stream '${this.shownName(entry.name)}'`, entry.size);
        streams.set(entry.name, stream);
        this.entries.set(stream, entry.bytes);
      } else this.fail("its directory holds an entry that is neither a stream nor a storage");
    }
    const storage = { classId: guidText(parent.classId), streams, storages };
    this.entries.set(storage, parent.bytes);
    return storage;
  }
}

function open(
  source: ByteSource,
  file: string,
  onBreach: OnBreach = () => {},
  shownName: (stored: string) => string = (stored) => stored,
): CompoundFile {
  const why = whyNotCompound(source.read(0, 64));
  if (why !== undefined) throw new Failure(notCompoundFile(file, why));
  const fail = (why: string): never => {
    throw new Failure(damagedPackage(file, why));
  };
  return new CompoundFile(source, fail, onBreach, shownName);
}

/** Opens a compound file. Its structure is checked at once, and its streams are read when they are asked for. */
export function readCompoundFile(
  source: ByteSource,
  file: string,
  onBreach?: OnBreach,
  shownName?: (stored: string) => string,
): Storage {
  const compound = open(source, file, onBreach, shownName);
  return compound.storage(compound.root, 0);
}

/** Opens a compound file for its signature, which must cover every entry. */
export function readCompoundEntries(source: ByteSource, file: string): { root: Storage; entries: DirectoryEntries } {
  const compound = open(source, file);
  const root = compound.storage(compound.root, 0);
  if (compound.hidesEntry) throw new Failure(damagedPackage(file, "two entries of its directory have one name"));
  return { root, entries: compound.entries };
}
