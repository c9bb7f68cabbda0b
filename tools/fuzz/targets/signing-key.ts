import { Failure } from "../../../lib/diagnostics/message.ts";
import { integer } from "../../../lib/formats/authenticode/der-write.ts";
import { stampRequest } from "../../../lib/formats/authenticode/timestamp.ts";
import { readCertificates, readKeyStore, readPrivateKey } from "../../../lib/sign/key-files.ts";
import { timestampFailed } from "../../../lib/sign/messages.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { MIDDLE, pfxOf, SIGNER, stampReply } from "../../../tests/support/signing.ts";

const REQUEST = stampRequest(Uint8Array.of(1), "sha256");

/** What signing reads besides the file: certificates, keys, a .pfx and a server's reply. */
export default {
  name: "signing-key",
  samples(): Promise<Uint8Array[]> {
    return Promise.resolve([
      new TextEncoder().encode(SIGNER.cert + SIGNER.keyText),
      SIGNER.bytes,
      pfxOf(SIGNER, [SIGNER, MIDDLE], "secret"),
      stampReply(REQUEST.bytes, { nonce: integer(1) }),
    ]);
  },
  async run(bytes: Uint8Array): Promise<void> {
    const info = { ...DISK.stat("."), size: bytes.length };
    const host = { ...DISK, stat: () => info, readFile: () => bytes, variable: () => "secret" };
    const readers = [
      () => readCertificates(host, "fuzz"),
      () => readPrivateKey(host, "fuzz", {}),
      () => readKeyStore(host, "fuzz", {}),
      () =>
        REQUEST.tokenIn(bytes, (why) => {
          throw new Failure(timestampFailed("fuzz", 1, why));
        }),
    ];
    for (const read of readers) {
      try {
        await read();
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
      }
    }
  },
};
