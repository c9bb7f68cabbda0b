import { Failure } from "../diagnostics/message.ts";
import { type ByteSource, fileSource } from "../formats/byte-source.ts";
import { causeOf, isSystemError } from "../system/errors.ts";
import { type Host, infoAt, type ReadableFile, stampOf } from "../system/host.ts";
import { payloadChanged, payloadUnreadable } from "./messages.ts";

/** An open file that must have the size it was planned with. Whatever goes wrong is a Failure that names it. */
export class Payload implements ByteSource, Disposable {
  readonly #file: ReadableFile;
  #modified?: number;

  constructor(host: Host, readonly path: string, readonly size: number) {
    try {
      this.#file = host.open(path);
    } catch (cause) {
      throw this.#unreadable(cause);
    }
  }

  /**
   * Reads `length` bytes from `offset` to the start of `target`. That needs room for one more, which is how
   * a file that has grown is caught without another system call.
   */
  readInto(target: Uint8Array, offset: number, length: number): void {
    const wanted = offset + length === this.size ? length + 1 : length;
    let filled = 0, rewritten = false;
    try {
      if (length < this.size) this.#modified ??= this.#modifiedNow();
      do {
        const count = this.#file.readAt(target.subarray(filled, wanted), offset + filled);
        if (count === 0) break;
        filled += count;
      } while (filled < length);
      // A file that is read in parts could otherwise be packed half old and half new.
      if (length < this.size && wanted > length) rewritten = this.#modified !== this.#modifiedNow();
    } catch (cause) {
      throw this.#unreadable(cause);
    }
    if (filled !== length || rewritten) throw new Failure(payloadChanged(this.path));
  }

  read(offset: number, length: number): Uint8Array {
    length = Math.max(0, Math.min(length, this.size - offset));
    const bytes = new Uint8Array(length + 1);
    if (length > 0) this.readInto(bytes, offset, length);
    return bytes.subarray(0, length);
  }

  [Symbol.dispose](): void {
    this.#file[Symbol.dispose]();
  }

  #modifiedNow(): number {
    return this.#file.stat().mtime?.getTime() ?? 0;
  }

  #unreadable(cause: unknown): Failure {
    return new Failure(payloadUnreadable(this.path, causeOf(cause)));
  }
}

/** A file as it was when it was found. */
export interface FoundFile {
  readonly path: string;
  readonly size: number;
  /** Absent for a file of the build's own making. */
  readonly stamp?: string;
}

/** A file's bytes. Each read fails if the file has been written to, replaced or removed since it was found. */
export function steadySource(host: Host, { path, size, stamp }: FoundFile): ByteSource {
  const source = fileSource(host, path, size);
  const check = (): void => {
    const info = infoAt(host, path);
    if (info === undefined || stampOf(info) !== stamp) throw new Failure(payloadChanged(path));
  };
  const read = (offset: number, length: number): Uint8Array => {
    try {
      return source.read(offset, length);
    } catch (thrown) {
      throw isSystemError(thrown) ? new Failure(payloadUnreadable(path, causeOf(thrown))) : thrown;
    } finally {
      if (stamp !== undefined) check();
    }
  };
  return { size, read };
}
