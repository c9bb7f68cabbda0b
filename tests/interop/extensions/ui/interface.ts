import type { Database } from "../../../../lib/formats/msi/database.ts";
import { stockLocalization } from "../../../../lib/extensions/ui/strings/localization.ts";
import { rows } from "../../../support/build.ts";
import type { TextTables } from "../../support/wix314.ts";

const SEQUENCES = ["InstallUISequence", "InstallExecuteSequence", "AdminUISequence", "AdminExecuteSequence"];

const [SUNKEN, TRANSPARENT, NO_PREFIX] = [0x4, 0x10000, 0x20000];

/** The bits of a control's attributes that change only how it is drawn. */
function looksOf(type: string): number {
  return type === "Text" ? TRANSPARENT | NO_PREFIX : SUNKEN;
}

/** The cells of each table that a project can refer to or depend on. Places, sizes, colours and tab order are not. */
const FACTS: Record<string, (row: string[]) => string> = {
  Dialog: ([id, , , , , attributes, title, , byDefault, cancel]) =>
    `${id} ${attributes} ${title} ${byDefault} ${cancel}`,
  Control: ([dialog, id, type, , , , , attributes, property, text, , help]) =>
    `${dialog}.${id} ${type} ${Number(attributes) & ~looksOf(type)} ${property} ${
      text.startsWith("{\\rtf") ? "RTF" : text
    } ${help}`,
  ControlEvent: ([dialog, id, event, argument, condition, order]) =>
    `${dialog}.${id} ${order} ${event} ${argument} if ${condition}`,
  ControlCondition: ([dialog, id, action, condition]) => `${dialog}.${id} ${action} if ${condition}`,
  EventMapping: ([dialog, id, event, attribute]) => `${dialog}.${id} ${event} ${attribute}`,
  RadioButton: ([property, order, value, , , , , text]) => `${property} ${order} ${value} ${text}`,
  CheckBox: (row) => row.join(" "),
  Property: ([id, value]) => id === "ProductCode" ? id : `${id} ${value}`,
  CustomAction: (row) => row.slice(0, 4).join(" "),
  Binary: ([id]) => id,
  TextStyle: ([id, face, size]) => `${id} ${face} ${size}`,
  UIText: (row) => row.join(" "),
  Error: (row) => row.join(" "),
  ActionText: (row) => row.join(" "),
  ...Object.fromEntries(
    SEQUENCES.map((table) => [table, ([action, condition, at]: string[]) => `${action} ${at} if ${condition || 1}`]),
  ),
};

/** A package's dialogs as an interface: one line for each fact, which starts with its table. */
export function interfaceOf(tables: TextTables): Set<string> {
  return new Set(
    Object.entries(FACTS).flatMap(([table, fact]) =>
      (tables[table] ?? []).map((row) => `${table} ${fact(row)}`.replace(/ +/g, " ").trim())
    ),
  );
}

export function textTables(database: Database): TextTables {
  return Object.fromEntries([...database.tables.keys()].map((table) => [table, rows(database, table)]));
}

/** The ids of wick's stock strings. */
export async function stringIds(): Promise<string[]> {
  return (await stockLocalization([])).strings.map(({ id }) => id);
}

/** A .wxl that turns each text into its own id, so that a cell shows which string a project would override. */
export async function idsAsTexts(): Promise<string> {
  const texts = (await stringIds()).filter((id) => !/^Advanced_Font|Bitmap$/.test(id));
  return `<WixLocalization xmlns="http://schemas.microsoft.com/wix/2006/localization" Culture="en-us">
    ${texts.map((id) => `<String Id="${id}">$${id}</String>`).join("\n")}</WixLocalization>`;
}
