// CreateShortcuts and RemoveShortcuts.

import { formatText } from "../../condition/formatted.ts";
import type { MachineShortcut } from "../../machine/items.ts";
import { longName } from "../../schema/names.ts";
import type { RecordOf } from "../../schema/records.ts";
import type { Work } from "../script.ts";
import type { Session } from "../session.ts";
import type { Change } from "../simulation.ts";
import { isRemoving, isWritten, stayingRows, together } from "./rows.ts";

type Row = RecordOf<"Shortcut">;

function pathOf(session: Session, { Directory_, Name }: Row): string {
  return `${session.folders.get(Directory_) ?? ""}${longName(Name).replace(/(\.lnk)?$/i, ".lnk")}`;
}

/** The work of making one shortcut. */
export function putShortcut(shortcut: MachineShortcut, about: Omit<Change, "change">): Work {
  const { path, target } = shortcut;
  return (machine, changes) => {
    changes.shortcuts.push({ path, target, change: machine.shortcuts.get(path) ? "reinstall" : "install", ...about });
    machine.shortcuts.put(shortcut);
  };
}

export function createShortcuts(session: Session): Work | undefined {
  return together(
    session.rows("Shortcut").filter((row) => isWritten(session, row.Component_, "s")).map((row) => {
      // An advertised shortcut names a feature, and starts its component's key file.
      const target = session.product.features.has(row.Target)
        ? session.filePath(session.product.components.get(row.Component_)?.KeyPath ?? "")
        : formatText(row.Target, session);
      const shortcut = {
        path: pathOf(session, row),
        target,
        arguments: formatText(row.Arguments ?? "", session) || undefined,
      };
      return putShortcut(shortcut, { component: row.Component_, place: row.place });
    }),
  );
}

export function removeShortcuts(session: Session): Work | undefined {
  const rows = session.rows("Shortcut");
  const leaving = rows.filter((row) => isRemoving(session, row.Component_)).map((row) => ({ row, why: undefined }));
  return together([...leaving, ...stayingRows(session, rows)].map(({ row, why }): Work => (machine, changes) => {
    const path = pathOf(session, row);
    const target = machine.shortcuts.get(path)?.target;
    if (target === undefined) return;
    if (why === undefined) machine.shortcuts.delete(path);
    changes.shortcuts.push({
      path,
      target,
      change: why ? "keep" : "remove",
      why,
      component: row.Component_,
      place: row.place,
    });
  }));
}
