// A .pfx or .p12 file (RFC 7292): bags of keys and certificates, in safes that may be encrypted.

import { createHmac } from "node:crypto";
import { readDigestName } from "./algorithms.ts";
import { type Certificate, readCertificate } from "./certificate.ts";
import { decrypt, derive, DERIVED, type Password } from "./decrypt.ts";
import { type Der, equalBytes, type Fail, readDer } from "./der-read.ts";

const SAFES = { plain: "1.2.840.113549.1.7.1", encrypted: "1.2.840.113549.1.7.6" } as const;
const BAGS = {
  key: "1.2.840.113549.1.12.10.1.1",
  encryptedKey: "1.2.840.113549.1.12.10.1.2",
  certificate: "1.2.840.113549.1.12.10.1.3",
} as const;
/** The MAC of RFC 9579, which wick does not check. Decrypting still shows a wrong password. */
const NEWER_MAC = "1.2.840.113549.1.5.14";
/** Each costs a derivation of a key. */
const MOST_BAGS = 64;

export interface KeyStore {
  /** In PKCS #8. */
  readonly keys: readonly Uint8Array[];
  readonly certificates: readonly Certificate[];
}

class WrongPassword extends Error {}

/** What a wrong password gives may happen to be well padded, but is no ASN.1. */
async function decrypted(algorithm: Der, data: Der, password: Password): Promise<Uint8Array> {
  const bytes = await decrypt(algorithm, data.octets(), password);
  const wrong = (): never => {
    throw new WrongPassword();
  };
  readDer(bytes ?? wrong(), wrong).items();
  return bytes!;
}

async function unlessWrong<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (thrown) {
    if (thrown instanceof WrongPassword) return undefined;
    throw thrown;
  }
}

/** An encrypted key in PKCS #8. Undefined if the password is wrong. */
export function decryptKey(key: Der, password: Password): Promise<Uint8Array | undefined> {
  return unlessWrong(decrypted(key.at(0), key.at(1), password));
}

function macHolds(mac: Der, content: Uint8Array, password: Password): boolean {
  if (mac.at(0).at(0).at(0).oid() === NEWER_MAC) return true;
  const digest = readDigestName(mac.at(0).at(0));
  const key = derive(digest, password, [mac.at(1), mac.items().at(2)], DERIVED.mac, 1);
  return equalBytes(createHmac(digest, key).update(content).digest(), mac.at(0).at(1).octets());
}

async function bagsIn(safe: Der, password: Password): Promise<Der[]> {
  const [type, content] = [safe.at(0).oid(), safe.at(1).at(0)];
  if (type === SAFES.plain) return content.inner().items();
  if (type !== SAFES.encrypted) safe.fail("it is encrypted for a key, and not with a password");
  return readDer(await decrypted(content.at(1).at(1), content.at(1).at(2), password), safe.fail).items();
}

async function readSafes(safes: Der, password: Password): Promise<KeyStore> {
  const keys: Uint8Array[] = [];
  const certificates: Certificate[] = [];
  let count = 0;
  const spend = (): number => count < MOST_BAGS ? count++ : safes.fail(`it has more than ${MOST_BAGS} parts`);
  for (const safe of safes.items()) {
    spend();
    for (const bag of await bagsIn(safe, password)) {
      spend();
      const [type, value] = [bag.at(0).oid(), bag.at(1).at(0)];
      if (type === BAGS.key) keys.push(value.bytes);
      if (type === BAGS.encryptedKey) keys.push(await decrypted(value.at(0), value.at(1), password));
      if (type === BAGS.certificate) certificates.push(readCertificate(value.at(1).at(0).inner()));
    }
  }
  return { keys, certificates };
}

/** Undefined if the password is wrong. */
export async function readPfx(bytes: Uint8Array, password: Password, fail: Fail): Promise<KeyStore | undefined> {
  const pfx = readDer(bytes, fail);
  const content = pfx.at(1).at(1).at(0);
  const mac = pfx.items().at(2);
  if (mac !== undefined && !macHolds(mac, content.octets(), password)) return undefined;
  return await unlessWrong(readSafes(content.inner(), password));
}
