import type { AmendableTables, AmendContext, RowOf } from "../../../mod.ts";
import { PLACEHOLDER_TEXT } from "../files.ts";
import * as say from "../messages.ts";
import { SKIP_LICENSE, skipsLicense } from "../skip-license.ts";
import { plainTextToRtf } from "./rtf.ts";

function isLicense({ fields }: RowOf<"Control">): boolean {
  return fields.Type === "ScrollableText" && fields.Control === "LicenseText";
}

// PDF, zip (.docx, .odt) and compound files (.doc), or anything else with a zero byte.
function isBinary(text: string): boolean {
  return text.startsWith("%PDF-") || text.includes("\0");
}

function asRtf(row: RowOf<"Control">, context: AmendContext): RowOf<"Control"> {
  const { Text = "", SourceFile } = row.fields;
  if (SourceFile === undefined || Text.trimStart().startsWith("{\\rtf")) return row;
  const unreadable = Text.trim() === "" || isBinary(Text);
  if (unreadable) context.report(say.unreadableLicense(SourceFile));
  return { ...row, fields: { ...row.fields, Text: plainTextToRtf(unreadable ? "" : Text) } };
}

/** Warns of a licence page that should not be there, and turns plain text into the RTF that the control needs. */
export function prepareLicenses(tables: AmendableTables, reachable: ReadonlySet<string>, context: AmendContext): void {
  const { variables } = context.target;
  const skipping = skipsLicense(variables);
  const switchPlace = tables.rows("WixVariable").find(({ fields }) => fields.WixVariable === SKIP_LICENSE)?.place;
  if (skipping === undefined) return context.report(say.illegalSwitch(variables.get(SKIP_LICENSE) ?? ""), switchPlace);

  const controls = tables.rows("Control");
  for (const { fields } of controls.filter((row) => isLicense(row) && reachable.has(row.fields.Dialog_))) {
    if (skipping) context.report(say.licenseNotSkipped(fields.Dialog_), switchPlace);
    if (fields.Text === PLACEHOLDER_TEXT) context.report(say.placeholderLicense(fields.Dialog_));
  }
  tables.replace("Control", controls.map((row) => isLicense(row) ? asRtf(row, context) : row));
}
