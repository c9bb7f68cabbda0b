import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { memorySource } from "../../../lib/formats/byte-source.ts";
import type { Database } from "../../../lib/formats/msi/database.ts";
import { patchContents } from "../../../lib/formats/msi/patch.ts";
import { readDatabase } from "../../../lib/formats/msi/read.ts";
import { applyPatches } from "../../../lib/inspect/apply-patches.ts";
import { patchOverview } from "../../../lib/inspect/patch.ts";
import { readPayloads } from "../../../lib/inspect/payload.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { checkPatch } from "../../../lib/validate/patch.ts";
import { testdata, Workshop } from "../workshop.ts";

let installed: Promise<{ database: Database; patch: Uint8Array }> | undefined;

async function buildSamples(): Promise<Awaited<NonNullable<typeof installed>>> {
  using workshop = new Workshop();
  const product = (build: string): Promise<Uint8Array> =>
    workshop.sample([testdata("patch/product.wxs")], `${build}.msi`, { defines: { Build: build } });
  const database = readDatabase(memorySource(await product("0")), "0.msi");
  await product("1");
  return { database, patch: await workshop.sample([testdata("patch/patch.wxs")], "sample.msp") };
}

function samples(): NonNullable<typeof installed> {
  installed ??= buildSamples();
  return installed;
}

export default {
  name: "patch",
  samples: async (): Promise<Uint8Array[]> => [(await samples()).patch],
  async run(bytes: Uint8Array): Promise<void> {
    const path = "fuzz.msp";
    const database = readDatabase(memorySource(bytes), path, () => {}, "orPatch");
    const apply = async (): Promise<unknown> => {
      const patched = await applyPatches((await samples()).database, [{
        path,
        database,
        ...patchContents(database, path),
      }]);
      return readPayloads(DISK, patched, "/no/such/folder/0.msi", () => ({ write: () => {}, close: () => {} }));
    };
    for (const use of [() => patchOverview(database, path), () => checkPatch(database, path, () => {}), apply]) {
      await use().catch((thrown) => new Diagnostics().reportFailure(thrown));
    }
  },
};
