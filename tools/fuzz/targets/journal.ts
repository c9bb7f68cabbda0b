import { DISK } from "../../../lib/system/disk.ts";
import type { FileInfo, Host, LockedFile } from "../../../lib/system/host.ts";
import { Journal } from "../../../lib/system/journal.ts";
import { withTexts } from "../../../lib/system/overlay.ts";

const SAMPLE = '{"tag":"a1"}\n{"file":"p.msi"}\n{"folder":"x"}\n{"file":"x/a.cab"}\n{"placing":["1 2 3","4 5 6"]}\n';
const PATH = "/no/such/folder/.wick-p.msi.journal";

/** A host on which every path holds this text, and nothing can be changed. */
function hostWith(text: string): Host {
  const reading = withTexts(DISK, { [PATH]: text });
  const nothing = (): void => {};
  const info = (): FileInfo => reading.stat(PATH);
  const lock = (): LockedFile => ({ ...reading.open(PATH), write: nothing, clear: nothing });
  return { ...reading, stat: info, linkStat: info, lock, rename: nothing, remove: nothing };
}

export default {
  name: "journal",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([new TextEncoder().encode(SAMPLE)]),
  run(bytes: Uint8Array): void {
    Journal.tryOpen(hostWith(new TextDecoder().decode(bytes)), "/no/such/folder/p.msi")?.close();
  },
};
