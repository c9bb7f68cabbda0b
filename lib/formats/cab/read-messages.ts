import { error } from "../../diagnostics/message.ts";

/**
 * The cabinet is cut short, fails a checksum, or uses something that wick does not read.
 * @example `wick extract` is run on a package whose external cabinet was only partly copied.
 */
export const unreadableCabinet = error(17, (cabinet: string, why: string) => ({
  text: `The cabinet '${cabinet}' cannot be unpacked: ${why}.`,
  cure: "Download, copy or build it again.",
}));
