import { objectText } from "../object/file/write.ts";
import { Transaction } from "../system/transaction.ts";
import type { BuildContext } from "./context.ts";
import type { Made } from "./stages.ts";

/** Writes a .wixmsp: an object with the patch's one section, which waits for pyro to give it packages. */
export function writeLinkedPatch({ host, filesRead, diagnostics }: BuildContext, made: Made, output: string): void {
  if (diagnostics.failed || made.linkedPatch === undefined) return;
  const text = objectText("object", { sections: [made.linkedPatch], localizations: [] });
  using transaction = new Transaction(host, filesRead);
  transaction.add(output, (write) => write(new TextEncoder().encode(text)));
  transaction.commit();
}
