import { Failure } from "../diagnostics/message.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import { causeOf } from "../system/errors.ts";
import type { Host, ReadableFile } from "../system/host.ts";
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
