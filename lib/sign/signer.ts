import { Failure } from "../diagnostics/message.ts";
import { isGenuine, isUnchanged, kindOf, openSignable, signatureOf } from "../formats/authenticode/open.ts";
import type { Signable } from "../formats/authenticode/signable.ts";
import { type Signatory, writeSignature } from "../formats/authenticode/signature.ts";
import { type ByteSource, producerOf } from "../formats/byte-source.ts";
import { openSource } from "../formats/msi/read.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { writing } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import type { Scratch } from "../system/scratch.ts";
import type { Producer } from "../system/transaction.ts";
import { nameOf, pathUnder } from "../system/windows-path.ts";
import { SigningCommand } from "./command.ts";
import { badAddress, badSignOptions } from "./messages.ts";
import { KEY_SOURCES, type SignOptions } from "./options.ts";
import { openSignatory } from "./signatory.ts";
import { stamp } from "./stamp.ts";

/** A file with its new signature. */
export interface Signed {
  readonly produce: Producer;
  /** The signer's certificate. Absent if a command signed a kind of file that wick does not read. */
  readonly certificate?: Uint8Array;
}

/** Signs files one after another, and writes none of them. */
export interface Signer {
  /** `description` counts unless the options have one. */
  sign(file: ByteSource | Signable, name: string, description?: string): Promise<Signed>;
}

/** The options that a command for whole files has no use for, with their flags. */
const NOT_FOR_FILE_COMMAND = {
  cert: "--cert",
  timestamp: "--timestamp",
  digest: "--digest",
  description: "--description",
  descriptionUrl: "--description-url",
} as const;

function flagsGiven(options: SignOptions, flags: Partial<Record<keyof SignOptions, string>>): string[] {
  return Object.entries(flags).filter(([key]) => options[key as keyof SignOptions] !== undefined).map(([, flag]) =>
    flag
  );
}

function whyUnusable(options: SignOptions): string | undefined {
  const [source, second] = flagsGiven(options, KEY_SOURCES);
  if (source === undefined) return "there is no key";
  if (second !== undefined) return `${source} and ${second} are two ways to sign`;
  if (options.passwordFile !== undefined && (options.key ?? options.pfx) === undefined) {
    return `--password-file is of no use to ${source}`;
  }
  if (![undefined, "sha256", "sha384", "sha512"].includes(options.digest)) return `'${options.digest}' is no --digest`;
  if (source !== KEY_SOURCES.fileCommand) return (options.cert ?? options.pfx) ? undefined : `${source} needs --cert`;
  const [useless] = flagsGiven(options, NOT_FOR_FILE_COMMAND);
  return useless && `${useless} has no effect on ${source}, whose command does all the signing`;
}

function addressIn(flag: string, text: string | undefined, example: string): URL | undefined {
  if (text === undefined) return undefined;
  const url = URL.parse(text);
  if (url === null || !/^https?:$/.test(url.protocol)) throw new Failure(badAddress(flag, example));
  return url;
}

async function keySigner(host: Host, options: SignOptions): Promise<Signer> {
  const { digest = "sha256" } = options;
  const server = addressIn("--timestamp", options.timestamp, "http://timestamp.example.com");
  const descriptionUrl = addressIn("--description-url", options.descriptionUrl, "https://example.com")?.href;
  const signatory: Signatory = {
    ...await openSignatory(host, options, digest),
    stamp: server && ((signature) => stamp(host, server, signature, digest)),
  };
  return {
    async sign(file, name, ownDescription): Promise<Signed> {
      const signable = "kind" in file ? file : openSignable(file, name);
      const description = options.description ?? ownDescription;
      const statement = {
        kind: signable.kind,
        digest,
        fileDigest: signable.digest(digest),
        description,
        descriptionUrl,
      };
      const signature = await writeSignature(statement, signatory);
      return { produce: signable.withSignature(signature), certificate: signatory.certificate.bytes };
    },
  };
}

/** The command works on a copy, which has the file's name and no signature, so that doing nothing shows. */
function commandSigner(host: Host, options: SignOptions, scratch: Scratch): Signer {
  const command = new SigningCommand(host, options, "fileCommand");
  return {
    async sign(file, name): Promise<Signed> {
      const known = "kind" in file ? file : kindOf(file) && openSignable(file, name);
      const folder = absolutePath(host, pathUnder(scratch.folder(), crypto.randomUUID()));
      const path = pathUnder(folder, nameOf(name));
      writing(path, () => {
        host.makeFolder(folder);
        using copy = host.create(path, "new");
        (known?.withSignature(undefined) ?? producerOf(file as ByteSource))(copy.write);
      });
      await command.run({ WICK_SIGN_FILE: path }, { file: path });
      const result = openSource(host, path);
      if (known === undefined) return { produce: producerOf(result) };
      const signed = openSignable(result, name);
      const signature = signatureOf(signed, name) ?? command.fail(`has left '${name}' unsigned`);
      if (!isUnchanged(signed, signature) || !isGenuine(signature)) {
        command.fail(`has given '${name}' a signature that does not verify`);
      }
      return { produce: producerOf(result), certificate: signature.signer.certificate.bytes };
    },
  };
}

/** Checks the options and opens the key. What is signed can be read for as long as `scratch` is there. */
export async function openSigner(host: Host, options: SignOptions, scratch: Scratch): Promise<Signer> {
  const why = whyUnusable(options);
  if (why !== undefined) throw new Failure(badSignOptions(why));
  return options.fileCommand === undefined ? await keySigner(host, options) : commandSigner(host, options, scratch);
}
