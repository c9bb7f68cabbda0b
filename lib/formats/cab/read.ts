import { type ByteSource, concatenate } from "../byte-source.ts";
import { expandFolder, type FolderPart, folderRoom } from "./read-folder.ts";
import { type CabinetFile, type CabinetIndex, readIndex } from "./read-index.ts";

export type { CabinetFile };

/** Takes one member's bytes, in order. It may keep the pieces but not change them. */
export interface Sink {
  write(bytes: Uint8Array): void;
  close(): void;
}

/** An open cabinet. */
export interface Cabinet {
  /** In the cabinet's order. In a set that files span, those of the folders that start in this cabinet. */
  readonly members: readonly CabinetFile[];
  /** Streams each member for which `open` gives a sink. Members that share bytes are open at the same time. */
  extract(open: (member: CabinetFile) => Sink | undefined): void;
}

interface Folder {
  readonly parts: FolderPart[];
  readonly members: CabinetFile[];
}

/** Adds to a cabinet's last folder the parts and members that later cabinets hold. */
function followSet(first: CabinetIndex, folder: Folder, openNext?: (name: string) => ByteSource): CabinetFile[] {
  const seen = new Set<string>();
  const listed = new Set(folder.members.map((member) => member.name));
  const added: CabinetFile[] = [];
  for (let index = first; index.continuedIn !== undefined && (index === first || index.folders.length === 1);) {
    const name = index.continuedIn;
    if (openNext === undefined) return index.fail(`a file goes on in the cabinet '${name}'`);
    if (seen.size === seen.add(name.toUpperCase()).size) index.fail("its set of cabinets runs in a loop");
    index = readIndex(openNext(name), name);
    if (!index.continuesPrevious) index.fail("it does not go on where the cabinet before it ends");
    folder.parts.push({ index, folder: index.folders[0] });
    for (const file of index.files) {
      if (file.folder !== 0 || listed.size === listed.add(file.name).size) continue;
      added.push({ ...file, folder: first.folders.length - 1 });
    }
  }
  return added;
}

function extractFolder(
  { parts, members }: Folder,
  open: (member: CabinetFile) => Sink | undefined,
  onRead: (bytes: number) => void,
): void {
  for (const member of members) if (member.size === 0) open(member)?.close();
  const waiting = members.filter((member) => member.size > 0).sort((a, b) => a.offset - b.offset);
  if (waiting.length === 0) return;
  let writing: { readonly member: CabinetFile; readonly sink: Sink }[] = [];
  let next = 0;
  let start = 0;
  for (const block of expandFolder(parts, onRead)) {
    const end = start + block.length;
    const feed = (member: CabinetFile, sink: Sink): boolean => {
      sink.write(block.subarray(Math.max(0, member.offset - start), member.offset + member.size - start));
      if (member.offset + member.size > end) return true;
      sink.close();
      return false;
    };
    writing = writing.filter(({ member, sink }) => feed(member, sink));
    for (; next < waiting.length && waiting[next].offset < end; next++) {
      const sink = open(waiting[next]);
      if (sink !== undefined && feed(waiting[next], sink)) writing.push({ member: waiting[next], sink });
    }
    if (writing.length === 0 && next === waiting.length) return;
    start = end;
  }
  parts[0].index.fail(`its data ends before '${(writing[0]?.member ?? waiting[next]).name}' does`);
}

/**
 * Opens a stored, MSZIP or LZX cabinet. `openNext` gives the later cabinets of a set, for files that span them.
 * Damage is a `Failure` that names the cabinet.
 */
export function readCabinet(source: ByteSource, name: string, openNext?: (name: string) => ByteSource): Cabinet {
  const index = readIndex(source, name);
  const folders = index.folders.map((folder): Folder => ({ parts: [{ index, folder }], members: [] }));
  const members = index.files.filter((file) => file.folder > 0 || !index.continuesPrevious);
  for (const member of members) folders[member.folder].members.push(member);
  const last = folders.at(-1);
  for (const member of last?.members.length ? followSet(index, last, openNext) : []) {
    members.push(member);
    last?.members.push(member);
  }
  for (const { parts, members } of folders) {
    const room = folderRoom(parts);
    const tooLong = members.find((member) => member.size > 0 && member.offset + member.size > room);
    if (tooLong) index.fail(`'${tooLong.name}' claims ${tooLong.size} bytes, which its data blocks cannot hold`);
  }
  return {
    members,
    extract(open: (member: CabinetFile) => Sink | undefined): void {
      // Folders that claim the same blocks could otherwise keep a small file busy for hours.
      let unread = (last?.parts ?? []).reduce((size, part) => size + part.index.source.size, 0);
      const onRead = (bytes: number): void => {
        unread -= bytes;
        if (unread < 0) index.fail("its folders overlap");
      };
      for (const folder of folders) extractFolder(folder, open, onRead);
    },
  };
}

/** A sink that gathers a member in memory and hands it over whole. */
export function memorySink(done: (bytes: Uint8Array) => void): Sink {
  const parts: Uint8Array[] = [];
  return { write: (bytes) => void parts.push(bytes), close: () => done(concatenate(parts)) };
}
