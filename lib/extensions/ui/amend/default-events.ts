import type { AmendableTables, Row } from "../../../mod.ts";
import { ACCEPT_FOLDER, type ControlEvent } from "../library/events.ts";
import { isStock } from "./rows.ts";

/** A stock button's events, and the events of a project that take their place. */
interface Default {
  readonly events: readonly ControlEvent[];
  readonly unless: readonly string[];
}

// WiX moved these events between its dialogs and the sets that projects copy: WiX 4 and 5 sets wire Print
// themselves, and later ones BrowseDlg's OK. A copy may be of any version, so a button gets what the set left out.
function defaultFor(dialog: string, control: string): Default | undefined {
  if (control === "Print") return { events: [["MsiPrint", "1"]], unless: ["DoAction", "MsiPrint"] };
  return dialog === "BrowseDlg" && control === "OK" ? { events: ACCEPT_FOLDER, unless: ["EndDialog"] } : undefined;
}

/** Wires the stock buttons that the project has not wired itself. */
export function addDefaultEvents(tables: AmendableTables): void {
  const existing = tables.rows("ControlEvent");
  const added = tables.rows("Control").flatMap(({ fields: { Dialog_, Control }, place }): Row[] => {
    const standard = isStock({ place }) && defaultFor(Dialog_, Control);
    if (!standard) return [];
    const own = existing.filter(({ fields }) => fields.Dialog_ === Dialog_ && fields.Control_ === Control)
      .map(({ fields }) => fields.Event);
    if (standard.unless.some((event) => own.includes(event))) return [];
    return standard.events.map(([Event, Argument], index) => ({
      table: "ControlEvent",
      fields: { Dialog_, Control_: Control, Event, Argument, Condition: "1", Ordering: index + 1 },
      place,
    })).filter(({ fields }) => !own.includes(fields.Event));
  });
  tables.replace("ControlEvent", [...existing, ...added]);
}
