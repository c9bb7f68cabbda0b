// WriteEnvironmentStrings and RemoveEnvironmentStrings.

import { formatText } from "../../condition/formatted.ts";
import type { RecordOf } from "../../schema/records.ts";
import type { Work } from "../script.ts";
import type { Session } from "../session.ts";
import type { EnvironmentChange } from "../simulation.ts";
import { isInstalling, isRemoving, stayingRows, together } from "./rows.ts";

/** A row, with the signs before its name and the `[~]` in its value read. */
interface Entry {
  readonly subject: Omit<EnvironmentChange, "change">;
  readonly signs: string;
  /** Set if the value is one part of a list. */
  readonly part?: { readonly separator: string; readonly isLast: boolean };
}

function entryOf(session: Session, { Name, Value, Component_, place }: RecordOf<"Environment">): Entry {
  const [, written, name] = /^([-=+!*]*)(.*)$/s.exec(Name)!;
  const text = formatText(Value ?? "", session);
  const [isLast, isFirst] = [text.startsWith("\0"), text.endsWith("\0")];
  const part = isLast || isFirst ? { separator: (isLast ? text[1] : text.at(-2)) ?? ";", isLast } : undefined;
  const value = isLast ? text.slice(2) : isFirst ? text.slice(0, -2) : text;
  const scope = written.includes("*") ? "system" : "user";
  // A name without a sign is set at the install and removed with it.
  const signs = written.replace("*", "") || "=-";
  return { subject: { scope, name, value, component: Component_, place }, signs, part };
}

function without(list: string, { subject, part }: Entry): string[] {
  const items = list.split(part!.separator);
  const own = subject.value.toLowerCase().split(part!.separator);
  return list === "" ? [] : items.filter((each) => !own.includes(each.toLowerCase()));
}

function removing(entry: Entry): Work {
  const { subject, subject: { scope, name, value }, part } = entry;
  return (machine, changes) => {
    const present = machine.environment.get(scope, name)?.value;
    if (present === undefined) return;
    // A whole value goes only if it is still the package's.
    const rest = part ? without(present, entry).join(part.separator) : value === "" || value === present ? "" : present;
    if (rest === present) return;
    if (rest === "") machine.environment.delete(scope, name);
    else machine.environment.put({ scope, name, value: rest });
    changes.environment.push({ ...subject, change: "remove" });
  };
}

function writing(entry: Entry): Work {
  const { subject, subject: { scope, name }, signs, part } = entry;
  if (signs.includes("!") || subject.value === "") return removing(entry);
  return (machine, changes) => {
    const present = machine.environment.get(scope, name)?.value;
    if (present !== undefined && signs.includes("+") && part === undefined) {
      return void changes.environment.push({ ...subject, value: present, change: "keep", why: "it is set already" });
    }
    const others = part ? without(present ?? "", entry) : [];
    const value = (part?.isLast ? [...others, subject.value] : [subject.value, ...others]).join(part?.separator);
    machine.environment.put({ scope, name, value });
    changes.environment.push({ ...subject, value, change: present === undefined ? "install" : "reinstall" });
  };
}

function keeping({ subject }: Entry, why: string): Work {
  return (machine, changes) => {
    if (machine.environment.get(subject.scope, subject.name)) {
      changes.environment.push({ ...subject, change: "keep", why });
    }
  };
}

export function writeEnvironmentStrings(session: Session): Work | undefined {
  const entries = session.rows("Environment").filter((row) => isInstalling(session, row.Component_))
    .map((row) => entryOf(session, row));
  return together(entries.filter(({ signs }) => signs !== "-").map(writing));
}

export function removeEnvironmentStrings(session: Session): Work | undefined {
  const rows = session.rows("Environment");
  const leaving = rows.filter((row) => isRemoving(session, row.Component_)).map((row) => entryOf(session, row));
  return together([
    ...leaving.map((entry) => entry.signs.includes("-") ? removing(entry) : keeping(entry, "its row is permanent")),
    ...stayingRows(session, rows).map(({ row, why }) => keeping(entryOf(session, row), why)),
  ]);
}
