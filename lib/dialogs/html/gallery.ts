import type { ByteSource } from "../../formats/byte-source.ts";
import { pictureUrl } from "../pictures.ts";
import { type Markup, tag } from "./markup.ts";

/** The pictures of a page. Each is held once, however many controls and languages show it. */
export class Gallery {
  readonly #idsByUrl = new Map<string, string>();
  readonly #ids = new Map<ByteSource, string | undefined>();

  constructor(readonly spend: (bytes: number) => void) {}

  /** The id of the picture's symbol. Undefined for bytes that are no picture. */
  idOf(source: ByteSource): string | undefined {
    if (this.#ids.has(source)) return this.#ids.get(source);
    const url = pictureUrl(source);
    if (url !== undefined && !this.#idsByUrl.has(url)) {
      this.spend(url.length);
      this.#idsByUrl.set(url, `picture${this.#idsByUrl.size}`);
    }
    return this.#ids.set(source, url && this.#idsByUrl.get(url)).get(source);
  }

  symbols(): Markup[] {
    const stretched = { width: "100%", height: "100%", preserveAspectRatio: "none" };
    return Array.from(this.#idsByUrl, ([href, id]) => tag("symbol", { id }, tag("image", { href, ...stretched })));
  }
}
