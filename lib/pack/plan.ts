import type { Message } from "../diagnostics/message.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import type { CompressionLevel } from "../object/row-fields.ts";
import type { Host } from "../system/host.ts";

/** A file to put in a cabinet. Members with the same `path` are stored once. */
export interface CabinetMember {
  /** The File table key. */
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly modified: Date;
}

/** A cabinet to make, with its members in sequence order. */
export interface CabinetPlan {
  readonly name: string;
  readonly level: CompressionLevel;
  readonly members: readonly CabinetMember[];
}

/** What the File and MsiFileHash tables need to know of a payload. */
export interface FileFacts {
  readonly version?: string;
  readonly language?: string;
  /** The four parts of MsiFileHash; only an unversioned file has them. */
  readonly hash?: readonly [number, number, number, number];
}

/** How to pack. */
export interface PackOptions {
  readonly host: Host;
  /** Gives a folder for temporary files, which the caller removes. Small builds never call it. */
  readonly scratchFolder: () => string;
  /** `-cc`: where compressed pieces are kept between builds. */
  readonly cacheFolder?: string;
  /** `-ct`: all cores when absent. */
  readonly threads?: number;
  readonly onProgress?: (doneBytes: number, totalBytes: number) => void;
  /** Hears of a cache that cannot be written, which does not stop the build. */
  readonly onWarning?: (message: Message) => void;
}

/** Finished cabinets, in the order of their plans, and the facts learnt while reading, by member path. */
export interface Packed {
  readonly cabinets: readonly ByteSource[];
  readonly facts: ReadonlyMap<string, FileFacts>;
}
