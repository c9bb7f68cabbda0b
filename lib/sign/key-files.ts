// Certificates and private keys, from the files that people have them in.

import { createPrivateKey, type KeyObject } from "node:crypto";
import { Failure } from "../diagnostics/message.ts";
import { pem } from "../formats/authenticode/algorithms.ts";
import { type Certificate, readCertificate } from "../formats/authenticode/certificate.ts";
import type { Password } from "../formats/authenticode/decrypt.ts";
import { type Fail, MOST_DER_BYTES, readDer, TAG } from "../formats/authenticode/der-read.ts";
import { certificatesIn } from "../formats/authenticode/signed-data.ts";
import { whyUnreadable } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { badPassword, unreadableKeyFile } from "./messages.ts";
import { PASSWORD_VARIABLE, type SignOptions } from "./options.ts";

const PEM_BLOCK = /-----BEGIN ([A-Z0-9 ]+)-----((?:[^-]|-(?!-))*)-----END \1-----/g;

function failing(file: string, cure: string): Fail {
  return (why) => {
    throw new Failure(unreadableKeyFile(file, why, cure));
  };
}

function bytesOf(host: Host, file: string, fail: Fail): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    if (host.stat(file).size <= MOST_DER_BYTES) bytes = host.readFile(file);
  } catch (thrown) {
    fail(whyUnreadable(thrown));
  }
  return bytes ?? fail(`it is larger than ${MOST_DER_BYTES >> 20} MB`);
}

/** Each block of a PEM file with a fitting label. A file in DER is one block. */
function blocksIn(bytes: Uint8Array, label: RegExp, fail: Fail): { text?: string; der: () => Uint8Array }[] {
  const blocks = [...new TextDecoder().decode(bytes).matchAll(PEM_BLOCK)];
  if (blocks.length === 0 && bytes[0] === TAG.sequence) return [{ der: () => bytes }];
  const decode = (body: string): Uint8Array => {
    try {
      return Uint8Array.fromBase64(body);
    } catch {
      return fail("a block of it is not in base64");
    }
  };
  return blocks.filter((block) => label.test(block[1])).map(([text, , body]) => ({ text, der: () => decode(body) }));
}

/** The certificates of a file in PEM or DER, or of a .p7b. */
export function readCertificates(host: Host, file: string): Certificate[] {
  const fail = failing(file, "It must hold certificates, in PEM or DER, or be a .p7b.");
  const certificates = blocksIn(bytesOf(host, file, fail), /^(CERTIFICATE|PKCS7)$/, fail).flatMap(({ der }) => {
    const outer = readDer(der(), fail);
    return outer.at(0).tag === TAG.oid ? certificatesIn(outer) : [readCertificate(outer)];
  });
  return certificates.length > 0 ? certificates : fail("it holds no certificate");
}

function storedPassword(host: Host, { passwordFile }: SignOptions): string | undefined {
  if (passwordFile === undefined) return host.variable(PASSWORD_VARIABLE);
  const bytes = bytesOf(host, passwordFile, failing(passwordFile, "Its first line must be the password."));
  // Windows PowerShell writes UTF-16.
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes).split(/\r?\n/)[0];
}

/** Tries the stored password, then none, and only then asks. `open` gives undefined for a wrong one. */
async function withPassword<Opened>(
  host: Host,
  options: SignOptions,
  file: string,
  open: (password: Password) => Opened | undefined | Promise<Opened | undefined>,
): Promise<Opened> {
  const stored = storedPassword(host, options) || undefined;
  const opened = (stored ? await open(stored) : undefined) ?? await open("") ?? await open(undefined);
  if (opened !== undefined) return opened;
  const typed = stored === undefined ? await options.askPassword?.(file) : undefined;
  const second = typed ? await open(typed) : undefined;
  if (second === undefined) throw new Failure(badPassword(file, Boolean(stored ?? typed)));
  return second;
}

function keyFrom(text: string, passphrase?: string): KeyObject | undefined {
  try {
    return createPrivateKey(passphrase ? { key: text, passphrase } : text);
  } catch {
    return undefined;
  }
}

function keyFromDer(bytes: Uint8Array, fail: Fail): KeyObject {
  for (const label of ["PRIVATE KEY", "RSA PRIVATE KEY", "EC PRIVATE KEY"]) {
    const key = keyFrom(pem(label, bytes));
    if (key !== undefined) return key;
  }
  return fail("its key is damaged, or of a kind that cannot sign code");
}

/** The key of `--key`. */
export async function readPrivateKey(host: Host, file: string, options: SignOptions): Promise<KeyObject> {
  const fail = failing(file, "It must hold a private key, in PEM or DER. For a .pfx, use --pfx.");
  const { text = "", der } = blocksIn(bytesOf(host, file, fail), /PRIVATE KEY$/, fail).at(0) ??
    fail("it holds no private key");
  if (text.includes("Proc-Type:")) return await withPassword(host, options, file, (each) => keyFrom(text, each));
  const key = readDer(der(), fail);
  // A plain key starts with its version, and an encrypted one with its algorithm.
  if (key.at(0).tag === TAG.integer) return keyFromDer(key.bytes, fail);
  const { decryptKey } = await import("../formats/authenticode/pfx.ts");
  return keyFromDer(await withPassword(host, options, file, (password) => decryptKey(key, password)), fail);
}

/** The key and certificates of `--pfx`. */
export async function readKeyStore(
  host: Host,
  file: string,
  options: SignOptions,
): Promise<{ key: KeyObject; certificates: readonly Certificate[] }> {
  const fail = failing(file, "It must be a .pfx or .p12 with one private key and its certificate.");
  const bytes = bytesOf(host, file, fail);
  const { readPfx } = await import("../formats/authenticode/pfx.ts");
  const { keys, certificates } = await withPassword(host, options, file, (password) => readPfx(bytes, password, fail));
  if (keys.length !== 1) fail(`it holds ${keys.length} private keys`);
  if (certificates.length === 0) fail("it holds no certificate");
  return { key: keyFromDer(keys[0], fail), certificates };
}
