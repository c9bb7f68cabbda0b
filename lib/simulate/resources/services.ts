// InstallServices, and the three actions of the ServiceControl table.

import { formatText } from "../../condition/formatted.ts";
import type { RecordOf } from "../../schema/records.ts";
import { CONTROL_TIMES, SERVICE_CONTROL_BITS } from "../../schema/system-attributes.ts";
import type { Work } from "../script.ts";
import type { Session } from "../session.ts";
import type { ServiceChange } from "../simulation.ts";
import { isInstalling, isRemoving, together } from "./rows.ts";

type Subject = Omit<ServiceChange, "change">;

function subjectOf(session: Session, row: RecordOf<"ServiceInstall" | "ServiceControl">): Subject {
  return { name: formatText(row.Name, session), component: row.Component_, place: row.place };
}

/** The services for which a ServiceControl row asks for this, at the install or the removal of its component. */
function controlled(session: Session, verb: keyof typeof SERVICE_CONTROL_BITS): Subject[] {
  const bit = SERVICE_CONTROL_BITS[verb];
  return session.rows("ServiceControl").filter(({ Event, Component_ }) =>
    (Event & bit * CONTROL_TIMES.install && isInstalling(session, Component_)) ||
    (Event & bit * CONTROL_TIMES.uninstall && isRemoving(session, Component_))
  ).map((row) => subjectOf(session, row));
}

export function installServices(session: Session): Work | undefined {
  const rows = session.rows("ServiceInstall").filter((row) => isInstalling(session, row.Component_));
  return together(rows.map((row): Work => {
    const subject = subjectOf(session, row);
    const program = session.filePath(session.product.components.get(row.Component_)?.KeyPath ?? "");
    const command = `"${program}" ${formatText(row.Arguments ?? "", session)}`.trim();
    const account = formatText(row.StartName ?? "", session) || "LocalSystem";
    return (machine, changes) => {
      const present = machine.services.get(subject.name);
      machine.services.put({ name: subject.name, command, account, running: present?.running ?? false });
      changes.services.push({ ...subject, command, change: present ? "reinstall" : "install" });
    };
  }));
}

export function startServices(session: Session): Work | undefined {
  return together(
    controlled(session, "Start").map((subject): Work => (machine, changes) => {
      const present = machine.services.get(subject.name);
      if (present?.running) return;
      const text = `the service ${subject.name} ${present ? "" : "exists and "}starts`;
      session.assume("success", "StartServices", text);
      machine.services.put({ name: subject.name, ...present, running: true });
      changes.services.push({ ...subject, change: "start" });
    }),
  );
}

export function stopServices(session: Session): Work | undefined {
  return together(
    controlled(session, "Stop").map((subject): Work => (machine, changes) => {
      const present = machine.services.get(subject.name);
      if (!present?.running) return;
      machine.services.put({ ...present, running: false });
      changes.services.push({ ...subject, change: "stop" });
    }),
  );
}

export function deleteServices(session: Session): Work | undefined {
  return together(
    controlled(session, "Remove").map((subject): Work => (machine, changes) => {
      if (machine.services.delete(subject.name)) changes.services.push({ ...subject, change: "remove" });
    }),
  );
}

/** The package's services that are on the machine. A service does not go with its component. */
export function servicesPresent(session: Session): string[] {
  return session.rows("ServiceInstall").map((row) => subjectOf(session, row).name)
    .filter((name) => session.machine.services.get(name) !== undefined);
}
