import { Failure } from "../diagnostics/message.ts";
import { type ByteSource, concatenate, fileSource } from "../formats/byte-source.ts";
import { causeOf } from "../system/errors.ts";
import type { Host, WritableFile } from "../system/host.ts";
import { scratchUnwritable } from "./messages.ts";
import { Payload } from "./payload.ts";

const LENT_SIZE = 1 << 18;

/**
 * Keeps data blocks until the package is written: the first megabyte in memory, so that a small build makes no
 * temporary file, and the rest in a scratch file, which is faster than new memory.
 */
export class Spool implements Disposable {
  readonly #memory: Uint8Array;
  #inMemory = 0;
  #inFile = 0;
  #path = "";
  #file?: WritableFile;

  constructor(private readonly host: Host, private readonly scratchFolder: () => string, room: number = 1 << 20) {
    this.#memory = new Uint8Array(room);
  }

  add(bytes: Uint8Array): void {
    const done = Math.min(bytes.length, this.#memory.length - this.#inMemory);
    this.#memory.set(bytes.subarray(0, done), this.#inMemory);
    this.#inMemory += done;
    this.#inFile += bytes.length - done;
    if (done === bytes.length) return;
    this.#path ||= `${this.scratchFolder()}/${crypto.randomUUID()}.blocks`;
    try {
      this.#file ??= this.host.create(this.#path, "new");
      this.#file.write(bytes.subarray(done));
    } catch (cause) {
      throw new Failure(scratchUnwritable(this.#path, causeOf(cause)));
    }
  }

  /** `front`, then what was added from `start` to `end`. It can be read for as long as the scratch folder is there. */
  source(front: Uint8Array, start: number, end: number): ByteSource {
    const { host } = this;
    const path = this.#path, fileSize = this.#inFile;
    const kept = this.#memory.subarray(start, end);
    const fileStart = Math.max(0, start - this.#inMemory), fileEnd = Math.max(0, end - this.#inMemory);
    const file = fileSource(host, path, fileEnd), head = front.length + kept.length;
    const source = {
      size: front.length + end - start,
      read(offset: number, length: number): Uint8Array {
        const within = (bytes: Uint8Array, at: number): Uint8Array =>
          bytes.subarray(Math.max(0, offset - at), Math.max(0, offset + length - at));
        const parts = [within(front, 0), within(kept, front.length)], from = Math.max(offset, head);
        if (offset + length > from && fileEnd > 0) {
          parts.push(file.read(fileStart + from - head, offset + length - from));
        }
        return offset >= head && parts.length > 2 ? parts[2] : concatenate(parts);
      },
      *lend(): Generator<Uint8Array> {
        yield* [front, kept];
        if (fileEnd === fileStart) return;
        using blocks = new Payload(host, path, fileSize);
        const buffer = new Uint8Array(LENT_SIZE + 1);
        for (let at = fileStart; at < fileEnd; at += LENT_SIZE) {
          const length = Math.min(LENT_SIZE, fileEnd - at);
          blocks.readInto(buffer, at, length);
          yield buffer.subarray(0, length);
        }
      },
    };
    return source;
  }

  [Symbol.dispose](): void {
    this.#file?.[Symbol.dispose]();
  }
}
