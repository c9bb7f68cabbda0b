// A patch by itself. Its rows can be read only with a package's columns, so the ICE rules wait for `--patch`.

import type { OnBreach } from "../formats/breach.ts";
import { loadCodepage } from "../formats/msi/codepage.ts";
import type { Database } from "../formats/msi/database.ts";
import { isSequence, patchContents } from "../formats/msi/patch.ts";
import { transformCodepage, TransformReader } from "../formats/msi/transform-read.ts";
import { patchCabinets } from "../inspect/patch.ts";

/** Checks a patch's summary, families, transforms and cabinets. What cannot be read at all is a `Failure`. */
export async function checkPatch(patch: Database, path: string, onBreach: OnBreach): Promise<void> {
  const { productCodes, baselines, families } = patchContents(patch, path);
  if (productCodes.length === 0) onBreach("the summary names no product for the patch");
  for (const { family, sequence } of families) {
    if (!isSequence(sequence)) onBreach(`the family '${family}' has the sequence '${sequence}', which is no version`);
  }
  for (const [first, ...rest] of baselines) {
    if (rest.length === 0) onBreach(`the transform '${first.name}' has no second one to record the patch`);
  }
  for (const { name, storage, summary } of baselines.flat()) {
    if (summary.size === 0) onBreach(`the transform '${name}' has no summary information`);
    await loadCodepage(transformCodepage(storage));
    // Opening it reads its strings.
    new TransformReader(storage, `${path}:${name}`);
  }
  for (const [, cabinet] of patchCabinets(patch)) cabinet.extract(() => ({ write: () => {}, close: () => {} }));
}
