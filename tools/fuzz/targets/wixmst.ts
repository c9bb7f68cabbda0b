import { readWixmst } from "../../../lib/patch/stand-ins.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { Workshop } from "../workshop.ts";

const SAMPLE = '<wickPackages><package path="a.msi" code="{1}" /><package path="fuzz.wixmst" code="" /></wickPackages>';

export default {
  name: "wixmst",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([new TextEncoder().encode(SAMPLE)]),
  async run(bytes: Uint8Array): Promise<void> {
    using workshop = new Workshop();
    await readWixmst(DISK, workshop.write("fuzz.wixmst", bytes));
  },
};
