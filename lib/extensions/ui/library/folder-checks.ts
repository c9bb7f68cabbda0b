import { ACCEPT_FOLDER, type ControlEvent, publish } from "./events.ts";
import type { LibraryOptions } from "./options.ts";

/** The property in which the path action leaves its verdict. */
export const VERDICT = "WIXUI_INSTALLDIR_VALID";

const VALIDATING = "NOT WIXUI_DONTVALIDATEPATH";
const INVALID = `${VERDICT}<>"1"`;
const VALID = `${VERDICT}="1"`;
const REFUSED = `${VALIDATING} AND ${INVALID}`;

const NEXT = "InstallDirDlg.Next";
const OK = "BrowseDlg.OK";

const SET_PATH: ControlEvent = ["SetTargetPath", "[WIXUI_INSTALLDIR]"];
const CHECK_PATH: ControlEvent = ["CheckTargetPath", "[WIXUI_INSTALLDIR]"];

/** Where a set lets the user choose a folder. Every such set has BrowseDlg. */
export interface FolderChoice {
  /** The page after InstallDirDlg, in a set that has that page. */
  readonly following?: string;
  /** Whether BrowseDlg checks the folder without being asked to. */
  readonly checked: boolean;
  /** Where the drive is always checked: BrowseDlg does so before it accepts the folder, and complains regardless. */
  readonly browseChecksFirst?: boolean;
}

/** What the buttons that accept a folder do. A package gets `always`, and one of the other two. */
export interface FolderEvents {
  readonly always: readonly string[];
  readonly standard: readonly string[];
  /** For `ExtendedPathValidation`. */
  readonly extended: readonly string[];
}

function checkDrive(suffix: string, condition?: string): ControlEvent {
  return ["DoAction", `WixUIValidatePath${suffix}`, condition];
}

function complain(condition: string): ControlEvent {
  return ["SpawnDialog", "InvalidDirDlg", condition];
}

function checkedByAction(choice: FolderChoice, suffix: string, { rules }: LibraryOptions): FolderEvents {
  const { following, checked, browseChecksFirst } = choice;
  const order = browseChecksFirst ? 1 : 3;
  const browseCheck = publish(checkDrive(suffix, rules.browseCheckIsOptional ? VALIDATING : undefined), order, OK);
  const browseComplaint = publish(complain(browseChecksFirst ? INVALID : REFUSED), order + 1, OK);
  if (!following) {
    return { always: [], standard: checked ? [browseCheck] : [], extended: [browseCheck, browseComplaint] };
  }
  const checks = [browseCheck, publish(checkDrive(suffix, VALIDATING), 2, NEXT)];
  const always = [
    browseComplaint,
    publish(SET_PATH, 1, NEXT),
    publish(complain(REFUSED), 3, NEXT),
    publish(["NewDialog", following, `WIXUI_DONTVALIDATEPATH OR ${VALID}`], 4, NEXT),
  ];
  return { always, standard: checks, extended: checks };
}

function checkedByInstaller({ following, checked }: FolderChoice, suffix: string): FolderEvents {
  const driveCheck = (button: string): string[] => [
    publish(checkDrive(suffix), 1, button),
    publish(complain(INVALID), 2, button),
  ];
  const always = ACCEPT_FOLDER.map((event, index) => publish(event, index + 3, OK));
  const standard = checked ? [publish(CHECK_PATH, 1, OK)] : [];
  const extended = driveCheck(OK);
  if (following) {
    always.push(publish(SET_PATH, 3, NEXT));
    standard.push(publish(CHECK_PATH, 1, NEXT), publish(["NewDialog", following], 4, NEXT));
    extended.push(...driveCheck(NEXT), publish(["NewDialog", following, VALID], 4, NEXT));
  }
  return { always, standard, extended };
}

/** The events that check and accept a folder, with the custom action of this name ending. */
export function folderEvents(choice: FolderChoice | undefined, suffix: string, options: LibraryOptions): FolderEvents {
  if (!choice) return { always: [], standard: [], extended: [] };
  return options.rules.alwaysChecksDrive
    ? checkedByAction(choice, suffix, options)
    : checkedByInstaller(choice, suffix);
}
