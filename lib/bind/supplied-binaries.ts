import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { openSignable } from "../formats/authenticode/open.ts";
import { type ByteSource, memorySource } from "../formats/byte-source.ts";
import type { TableSet } from "../object/table-set.ts";
import { notACopy } from "../sign/messages.ts";
import type { BindOptions } from "./options.ts";
import type { Payloads } from "./payloads.ts";

/** Signing does not change this digest. */
function codeDigest(dll: ByteSource): string | undefined {
  return new Diagnostics().attempt(() => openSignable(dll, "").digest("sha256").toHex());
}

/** An extension's actions work only with the very DLL that it would have put in. */
export async function checkSuppliedBinaries(
  { extensionFile, extensionSources }: BindOptions,
  tables: TableSet,
  payloads: Payloads,
  diagnostics: Diagnostics,
): Promise<void> {
  const actions = tables.rows("CustomAction").filter(({ place }) => extensionSources?.has(place.file));
  const used = new Set<unknown>(actions.map(({ fields }) => fields.Source));
  for (const { fields: { Name, Data, CopyOf }, place } of tables.all.get("Binary") ?? []) {
    const copy = payloads.stream(String(Data));
    if (CopyOf === undefined || copy === undefined || !used.has(Name)) continue;
    const original = await extensionFile?.(String(CopyOf).replace(/^ext:/, ""));
    const digest = codeDigest(copy);
    if (original === undefined || digest === undefined || digest !== codeDigest(memorySource(original))) {
      diagnostics.report(notACopy(String(Name)), place);
    }
  }
}
