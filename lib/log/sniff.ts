import { isSystemError } from "../system/errors.ts";
import type { Host } from "../system/host.ts";

const SIGNS =
  /=== Verbose logging started|MSI \([scan]\) \(\w+[:!]|^Property\([SCN]\): |\d:\d\d:\d\d ?: (INSTALL|ADMIN|ADVERTISE)\b|^Action ended \d/m;

/** Whether a file starts like an installer's log, or like a piece of one. XML that quotes a log is none. */
export function isLog(host: Host, path: string): boolean {
  try {
    using file = host.open(path);
    const start = new Uint8Array(1 << 18);
    // Without its zero bytes, UTF-16 reads like any other encoding.
    const text = new TextDecoder("latin1").decode(
      start.subarray(0, file.readAt(start, 0)).filter((byte) => byte !== 0),
    );
    return SIGNS.test(text) && !/^[^\w<]*</.test(text);
  } catch (thrown) {
    if (isSystemError(thrown)) return false;
    throw thrown;
  }
}
