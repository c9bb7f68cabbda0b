import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { type Host, infoAt, stampOf } from "../system/host.ts";
import { withTexts } from "../system/overlay.ts";
import { readTextFile } from "../xml/decode.ts";
import { Markup } from "./markup.ts";

function refuse(): Promise<never> {
  return Promise.reject(new Error("The language server runs no program and calls no server."));
}

/** The text of each file: the editor's while it is open there, and otherwise the disk's. Paths are full ones. */
export class Documents {
  readonly disk: Host;
  readonly #open = new Map<string, Markup>();
  readonly #read = new Map<string, { readonly stamp: string; readonly markup: Markup }>();
  #host?: Host;

  constructor(host: Host) {
    this.disk = { ...host, run: refuse, post: refuse };
  }

  /** The disk with the editor's texts, as they are now, laid over it. */
  get host(): Host {
    this.#host ??= withTexts(this.disk, Object.fromEntries([...this.#open].map(([path, { text }]) => [path, text])));
    return this.#host;
  }

  get openFiles(): string[] {
    return [...this.#open.keys()];
  }

  isOpen(path: string): boolean {
    return this.#open.has(path);
  }

  /** Without a text, the disk counts again. */
  set(path: string, text: string | undefined): void {
    if (text === undefined) this.#open.delete(path);
    else this.#open.set(path, new Markup(path, text));
    this.#host = undefined;
  }

  /** Undefined for a file that cannot be read. */
  markup(file: string): Markup | undefined {
    const path = absolutePath(this.disk, file);
    return this.#open.get(path) ?? new Diagnostics().attempt(() => this.#fromDisk(path));
  }

  #fromDisk(path: string): Markup | undefined {
    const info = infoAt(this.disk, path);
    if (!info?.isFile) return undefined;
    const stamp = stampOf(info);
    if (this.#read.get(path)?.stamp !== stamp) {
      this.#read.set(path, { stamp, markup: new Markup(path, readTextFile(this.disk, path)) });
    }
    return this.#read.get(path)!.markup;
  }
}
