// Windows Installer's file versioning rules.

import { compareVersions } from "../../condition/versions.ts";
import type { MachineFile } from "../../machine/items.ts";
import type { RecordOf } from "../../schema/records.ts";
import type { Session } from "../session.ts";
import { languagesIn } from "../signature.ts";
import { hasMode } from "./rows.ts";

/** Whether a file is copied over the one that is there, and why. */
export interface Verdict {
  readonly copies: boolean;
  readonly why: string;
}

/** A file's own version. A companion has another file's key in that cell. */
export function versionOf({ Version }: RecordOf<"File">): string | undefined {
  return Version !== null && /^\d/.test(Version) ? Version : undefined;
}

/** The version on the machine, if it is higher than this file's and REINSTALLMODE forces no downgrade. */
export function higherVersionPresent(session: Session, file: RecordOf<"File">): string | undefined {
  const version = versionOf(file);
  const present = version && session.machine.files.get(session.pathOf(file))?.version;
  if (!present || hasMode(session, "a") || hasMode(session, "d")) return undefined;
  return compareVersions(present, version) > 0 ? present : undefined;
}

function byLanguage(session: Session, fresh: MachineFile, present: MachineFile): Verdict {
  const [ours, theirs] = [languagesIn(fresh.language), languagesIn(present.language)];
  const wanted = session.properties.get("ProductLanguage") ?? "";
  const isFavoured = theirs.includes(wanted) && !ours.includes(wanted);
  return ours.some((each) => !theirs.includes(each)) && !isFavoured
    ? { copies: true, why: `the same version is there, but not in the language ${fresh.language}` }
    : { copies: false, why: `the same version ${present.version} is there` };
}

function byVersion(session: Session, fresh: MachineFile, present: MachineFile): Verdict {
  if (present.version === undefined) return { copies: true, why: "the file that is there has no version" };
  const order = fresh.version === undefined ? -1 : compareVersions(fresh.version, present.version);
  if (order > 0) return { copies: true, why: `the older version ${present.version} is there` };
  const forcing = order < 0 ? "d" : "e";
  if (hasMode(session, forcing)) return { copies: true, why: `REINSTALLMODE has '${forcing}'` };
  if (order === 0) return byLanguage(session, fresh, present);
  return { copies: false, why: `the ${fresh.version ? "higher " : ""}version ${present.version} is there` };
}

function byParent(session: Session, parent: RecordOf<"File">): Verdict {
  const higher = higherVersionPresent(session, parent);
  const why = `it is a companion of ${parent.File}, ${
    higher ? `whose higher version ${higher} is there` : "of which no higher version is there"
  }`;
  return { copies: higher === undefined, why };
}

/** Decides between a package's file and the one at its path. */
export function judge(session: Session, row: RecordOf<"File">, fresh: MachineFile, present: MachineFile): Verdict {
  if (hasMode(session, "a")) return { copies: true, why: "REINSTALLMODE has 'a'" };
  if (![..."oedc"].some((letter) => hasMode(session, letter))) {
    return { copies: false, why: "REINSTALLMODE asks only for missing files" };
  }
  const parent = fresh.version === undefined ? session.product.files.get(row.Version ?? "") : undefined;
  if (parent !== undefined) return byParent(session, parent);
  if (fresh.version !== undefined || present.version !== undefined) return byVersion(session, fresh, present);
  if (present.modified) return { copies: false, why: "the user has changed it" };
  return fresh.hash !== undefined && fresh.hash === present.hash?.toLowerCase()
    ? { copies: false, why: "the same content is there" }
    : { copies: true, why: "the user has not changed it" };
}
