import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { digestOf } from "../formats/authenticode/algorithms.ts";
import { isGenuine, isUnchanged, openSignable, signatureOf } from "../formats/authenticode/open.ts";
import { type ByteSource, lentPieces } from "../formats/byte-source.ts";
import type { Host } from "../system/host.ts";
import type { Scratch } from "../system/scratch.ts";
import { type BuildSignOptions, keyFilesOf } from "./options.ts";
import { whileReading } from "./reading.ts";
import { openSigner, type Signer } from "./signer.ts";

/** A payload as it was found. */
export interface Original {
  readonly name: string;
  /** The path that it was read from, if it has one of its own. */
  readonly origin?: string;
  readonly source: ByteSource;
}

/** A signature that an edit has broken, as setting an icon does, counts as none. */
function isSigned({ name, source }: Original): boolean {
  return new Diagnostics().attempt(() => {
    const signable = openSignable(source, name);
    const signature = signatureOf(signable, name);
    return signature !== undefined && isUnchanged(signable, signature) && isGenuine(signature);
  }) ?? false;
}

/** The signed copies of one build's payloads. Equal content is signed once: signatures may be slow, or paid for. */
export class SignedCopies {
  readonly #byContent = new Map<string, string | undefined>();
  /** Spares each further language the reading. */
  readonly #contentOf = new Map<string | undefined, string>();

  constructor(readonly signer: Signer, readonly patterns: readonly string[], private readonly scratch: Scratch) {}

  /** The path of the copy; undefined if the original has a sound signature, which may be its maker's. */
  of(original: Original): Promise<string | undefined> {
    const { name, origin, source } = original;
    return whileReading(name, async () => {
      const content = this.#contentOf.get(origin) ?? digestOf("sha256", lentPieces(source)).toHex();
      if (origin !== undefined) this.#contentOf.set(origin, content);
      if (!this.#byContent.has(content)) {
        this.#byContent.set(content, isSigned(original) ? undefined : await this.#sign(original));
      }
      return this.#byContent.get(content);
    });
  }

  async #sign({ name, source }: Original): Promise<string> {
    const { produce } = await this.signer.sign(source, name);
    const copy = this.scratch.begin();
    produce(copy.write);
    copy.finish();
    return copy.path;
  }
}

/** Opens a build's key. The files that it is read from join `inputs`. */
export async function openSigning(
  host: Host,
  options: BuildSignOptions,
  scratch: Scratch,
  inputs: Set<string>,
): Promise<SignedCopies> {
  for (const path of keyFilesOf(options)) inputs.add(path);
  return new SignedCopies(await openSigner(host, options, scratch), options.payloads ?? [], scratch);
}
