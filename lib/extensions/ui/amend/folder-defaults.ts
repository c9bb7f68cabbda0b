import type { AmendableTables, RowOf } from "../../../mod.ts";
import { VERDICT } from "../library/folder-checks.ts";
import { isStock } from "./rows.ts";

type EventRow = RowOf<"ControlEvent">;

const FOLDER = "WIXUI_INSTALLDIR";

function eventsOf(tables: AmendableTables, dialog: string, control: string): EventRow[] {
  return tables.rows("ControlEvent").filter(({ fields }) => fields.Dialog_ === dialog && fields.Control_ === control);
}

function readsVerdict({ fields }: EventRow): boolean {
  return fields.Condition?.includes(VERDICT) === true;
}

/** Whether an action or a button gives a property its value. */
export function isSetAtRunTime(tables: AmendableTables, name: string): boolean {
  return tables.rows("CustomAction").some(({ fields }) => fields.Source === name) ||
    tables.rows("ControlEvent").some(({ fields }) => fields.Event === `[${name}]`);
}

/** In a stock set, a folder passes until a check refuses it. WiX's refuse every folder if no check gets to run. */
export function presumeValidFolder(tables: AmendableTables): void {
  const properties = tables.rows("Property");
  if (properties.some(({ fields }) => fields.Property === VERDICT)) return;
  const next = eventsOf(tables, "InstallDirDlg", "Next");
  const readers = [...next, ...eventsOf(tables, "BrowseDlg", "OK")].filter(readsVerdict);
  // A project written for WiX 4 or 5 may still ask for the verdict of a check that later sets do not make.
  const nothingChecks = next.some(isStock) && !next.some(({ fields }) => fields.Event === "DoAction");
  const reader = nothingChecks ? readers.at(0) : readers.find(isStock);
  if (!reader) return;
  const preset = { table: "Property", fields: { Property: VERDICT, Value: "1" }, place: reader.place };
  tables.replace("Property", [...properties, preset]);
}

/** A set without a folder page may check WIXUI_INSTALLDIR all the same. If nothing sets that, it is the folder in view. */
export function checkBrowsedFolder(tables: AmendableTables): void {
  const check = eventsOf(tables, "BrowseDlg", "OK").find((row) =>
    isStock(row) && (row.fields.Event === "CheckTargetPath" || readsVerdict(row))
  );
  const hasValue = tables.rows("Property").some(({ fields }) => fields.Property === FOLDER && fields.Value);
  if (!check || hasValue || isSetAtRunTime(tables, FOLDER)) return;
  const fields = { ...check.fields, Event: `[${FOLDER}]`, Argument: "[_BrowseProperty]", Condition: "1", Ordering: 0 };
  tables.replace("ControlEvent", [...tables.rows("ControlEvent"), { ...check, fields }]);
}
