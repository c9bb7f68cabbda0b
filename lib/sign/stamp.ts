import { Failure } from "../diagnostics/message.ts";
import type { DigestName } from "../formats/authenticode/algorithms.ts";
import { stampRequest } from "../formats/authenticode/timestamp.ts";
import type { Host, Reply } from "../system/host.ts";
import { timestampFailed } from "./messages.ts";

/** The milliseconds before each further try. */
const PAUSES = [500, 1500, 4000];
/** Of the statuses that blame the request, these may pass. */
const PASSING_STATUSES = [408, 429];

class TryFailed extends Error {
  constructor(why: string, readonly isFinal: boolean = false) {
    super(why);
  }
}

/** The platform's own words would repeat the address, which may hold a password. */
function whyNoReply(thrown: unknown): string {
  const text = thrown instanceof Error ? `${thrown.name} ${thrown.message} ${thrown.cause ?? ""}` : "";
  if (/Timeout/.test(text)) return "it did not answer in time";
  if (/RangeError/.test(text)) return "its reply is too long";
  if (/dns error/i.test(text)) return "its name is not known";
  if (/certificate/i.test(text)) return "its TLS certificate is not trusted";
  return /refused/i.test(text) ? "it refused the connection" : "the connection failed";
}

async function tryOnce(host: Host, server: URL, signature: Uint8Array, digest: DigestName): Promise<Uint8Array> {
  const request = stampRequest(signature, digest);
  let reply: Reply;
  try {
    reply = await host.post(server, "application/timestamp-query", request.bytes);
  } catch (thrown) {
    throw new TryFailed(whyNoReply(thrown));
  }
  const { status, body } = reply;
  if (status >= 300 && status < 400) throw new TryFailed("it points to another address, and wick follows none", true);
  if (status !== 200) {
    throw new TryFailed(
      `it answered with the HTTP status ${status}`,
      status < 500 && !PASSING_STATUSES.includes(status),
    );
  }
  return request.tokenIn(body, (why) => {
    throw new TryFailed(why);
  });
}

/** The time stamp of a signature. */
export async function stamp(host: Host, server: URL, signature: Uint8Array, digest: DigestName): Promise<Uint8Array> {
  for (let tries = 1;; tries++) {
    try {
      return await tryOnce(host, server, signature, digest);
    } catch (thrown) {
      if (!(thrown instanceof TryFailed)) throw thrown;
      if (thrown.isFinal || tries > PAUSES.length) {
        throw new Failure(timestampFailed(server.origin, tries, thrown.message));
      }
      await host.wait(PAUSES[tries - 1]);
    }
  }
}
