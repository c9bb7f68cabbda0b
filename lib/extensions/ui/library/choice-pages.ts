import {
  type Box,
  button,
  BUTTON_HEIGHT,
  control,
  LEFT,
  radioGroup,
  shownIf,
  subscribe,
  text,
  WIDTH,
} from "./controls.ts";
import { ACCEPT_FOLDER, AWAIT_COSTING, CLOSE, COMMIT, type ControlEvent } from "./events.ts";
import {
  back,
  BACK_OF_COMMIT,
  banner,
  cancel,
  CHANGE_ELEVATION,
  commitButtons,
  dialog,
  footer,
  heading,
  LAST,
  next,
} from "./frames.ts";
import { type Attributes, loc, tag } from "./markup.ts";
import type { LibraryOptions } from "./options.ts";

/** Whether a package with the Advanced set can be installed for one user, and for all. */
export const PER_USER = "!(wix.WixUISupportPerUser)";
export const PER_MACHINE = "!(wix.WixUISupportPerMachine)";

function page(id: string, attributes: Attributes, controls: readonly string[], ...others: string[]): string {
  return dialog(id, attributes, [...controls, ...banner(id), ...heading(id)], ...others);
}

function installDir(): string {
  return page("InstallDirDlg", {}, [
    next(),
    cancel(),
    text("FolderLabel", [LEFT, 62, WIDTH, 22], loc("InstallDirDlgFolderLabel")),
    control("Folder", "PathEdit", [LEFT, 86, 254, BUTTON_HEIGHT], { Property: "WIXUI_INSTALLDIR", Indirect: true }),
    button("ChangeFolder", [280, 86, 70, BUTTON_HEIGHT], "InstallDirDlgChange"),
    back(),
  ]);
}

function browse({ rules }: LibraryOptions): string {
  const folder = { Property: "_BrowseProperty", Indirect: true };
  const label = (id: string, box: Box): string =>
    control(id, "Text", box, { TabSkip: "no", Text: loc(`BrowseDlg${id}`) });
  const tool = (id: string, x: number, event: string): string =>
    button(id, [x, 55, 19, 19], `BrowseDlg${id}`, [[event, "0"]], {
      ToolTip: loc(`BrowseDlg${id}Tooltip`),
      Icon: true,
      FixedSize: true,
      IconSize: 16,
    });
  return page("BrowseDlg", {}, [
    control("PathEdit", "PathEdit", [LEFT, 207, WIDTH, BUTTON_HEIGHT], folder),
    // If neither the dialog nor a set wires it, see default-events.ts.
    button("OK", footer(240), "WixUIOK", rules.browseAcceptsByItself ? ACCEPT_FOLDER : [], { Default: true }),
    button("Cancel", LAST, "WixUICancel", [["Reset", "0"], CLOSE], { Cancel: true }),
    label("ComboLabel", [LEFT, 59, 54, 12]),
    control(
      "DirectoryCombo",
      "DirectoryCombo",
      [76, 56, 226, 80],
      { ...folder, Fixed: true, Remote: true },
      subscribe("IgnoreChange", "IgnoreChange"),
    ),
    tool("WixUI_Bmp_Up", 308, "DirectoryListUp"),
    tool("NewFolder", 331, "DirectoryListNew"),
    control("DirectoryList", "DirectoryList", [LEFT, 80, WIDTH, 108], { ...folder, Sunken: true, TabSkip: "no" }),
    label("PathLabel", [LEFT, 194, WIDTH, 12]),
  ]);
}

function installScope(): string {
  const id = "InstallScopeDlg";
  const explanation = (name: string, y: number, condition: string): string =>
    text(name, [LEFT + 13, y, WIDTH - 13, 34], loc(id + name), shownIf(condition));
  const scopes = { WixPerUserFolder: `${id}PerUser`, WixPerMachineFolder: `${id}PerMachine` };
  const canChoose = shownIf(`Privileged AND (${PER_USER} AND ${PER_MACHINE})`);
  return page(id, { KeepModeless: true }, [
    radioGroup("BothScopes", [LEFT, 64, WIDTH, 70], "WixAppFolder", 56, scopes, canChoose),
    explanation("PerUserDescription", 80, PER_USER),
    explanation("NoPerUserDescription", 80, `NOT ${PER_USER}`),
    explanation("PerMachineDescription", 136, "Privileged"),
    back(),
    next(),
    cancel(),
  ]);
}

function featureTree(id: string, box: Box): string {
  const attributes = { Property: "_BrowseProperty", Sunken: true, TabSkip: "no", Text: loc(`${id}Tree`) };
  return control("Tree", "SelectionTree", box, attributes);
}

function featureFacts(id: string, description: Box, size: Box): string[] {
  return [
    text("ItemDescription", description, loc(`${id}ItemDescription`), {}, subscribe("SelectionDescription", "Text")),
    text("ItemSize", size, loc(`${id}ItemSize`), {}, subscribe("SelectionSize", "Text")),
  ];
}

function customize(): string {
  const id = "CustomizeDlg";
  const needsFeatures = subscribe("SelectionNoItems", "Enabled");
  const needsFolder = subscribe("SelectionPathOn", "Visible");
  const untilInstalled = { HideCondition: "Installed" };
  const path = subscribe("SelectionPath", "Text");
  return page(id, { TrackDiskSpace: true }, [
    featureTree(id, [LEFT, 78, 184, 122]),
    button("Browse", [280, 207, 70, BUTTON_HEIGHT], `${id}Browse`, [["SelectionBrowse", "BrowseDlg"]], {
      ...untilInstalled,
      DisableCondition: "Installed",
    }),
    button("Reset", footer(LEFT, 70), `${id}Reset`, [["Reset", "0"]], {}, needsFeatures),
    button("DiskCost", footer(94, 78), `${id}DiskCost`, [["SpawnDialog", "DiskCostDlg"]], {}, needsFeatures),
    back(),
    next([], {}, needsFeatures),
    cancel(),
    text("Text", [LEFT, 54, WIDTH, 22], loc(`${id}Text`)),
    control("Box", "GroupBox", [210, 74, 140, 126]),
    ...featureFacts(id, [216, 84, 128, 60], [216, 146, 128, 50]),
    text("LocationLabel", [LEFT, 210, 48, 12], loc(`${id}LocationLabel`), untilInstalled, needsFolder),
    text("Location", [70, 210, 206, 22], loc(`${id}Location`), untilInstalled, path, needsFolder),
  ]);
}

function features(): string {
  const id = "FeaturesDlg";
  const [fresh, installed] = ["NOT Installed", "Installed"];
  return page(id, { TrackDiskSpace: true }, [
    featureTree(id, [LEFT, 56, WIDTH, 120]),
    back({}, BACK_OF_COMMIT),
    ...commitButtons("Install", `${id}Install`, [AWAIT_COSTING, ...COMMIT], { when: fresh }, {
      DefaultCondition: fresh,
    }),
    ...commitButtons("Change", `${id}Change`, COMMIT, { when: installed, elevation: CHANGE_ELEVATION }, {
      DefaultCondition: installed,
    }),
    cancel(),
    ...featureFacts(id, [LEFT, 182, WIDTH, 22], [LEFT, 207, WIDTH, 22]),
  ]);
}

// One of three choices, each a button with its explanation beside it.
function choice(id: string, name: string, row: number, events: ControlEvent[], unless?: string): string[] {
  const y = 68 + row * 50;
  const explanation: Box = [112, y + 5, 238, 40];
  return [
    button(`${name}Button`, [LEFT, y, 80, 22], `${id}${name}Button`, events, {
      ToolTip: loc(`${id}${name}ButtonTooltip`),
      Default: row === 0,
      DisableCondition: unless,
    }),
    text(`${name}Text`, explanation, loc(`${id}${name}Text`), { HideCondition: unless }),
    ...unless ? [text(`${name}DisabledText`, explanation, loc(`${id}${name}DisabledText`), shownIf(unless))] : [],
  ];
}

function setMode(mode: string): ControlEvent {
  return ["[WixUI_InstallMode]", mode];
}

function setupType(): string {
  const id = "SetupTypeDlg";
  return page(id, {}, [
    ...choice(id, "Typical", 0, [setMode("InstallTypical"), ["SetInstallLevel", "3"]]),
    ...choice(id, "Custom", 1, [setMode("InstallCustom")]),
    ...choice(id, "Complete", 2, [setMode("InstallComplete"), ["SetInstallLevel", "1000"]]),
    back(),
    next([], { Disabled: true }),
    cancel(),
  ]);
}

// A bundle that shows the package's dialogs says which one operation it wants, and so rules out the others.
const [MODIFY, REPAIR, UNINSTALL] = ["BURNMSIMODIFY", "BURNMSIREPAIR", "BURNMSIUNINSTALL"];
const MAINTENANCE = [
  { mode: "Change", forbidden: "ARPNOMODIFY", otherRequests: [REPAIR, UNINSTALL] },
  { mode: "Repair", forbidden: "ARPNOREPAIR", otherRequests: [MODIFY, UNINSTALL] },
  { mode: "Remove", forbidden: "ARPNOREMOVE", otherRequests: [REPAIR, MODIFY] },
];

function maintenanceType({ rules }: LibraryOptions): string {
  const id = "MaintenanceTypeDlg";
  const choices = MAINTENANCE.flatMap(({ mode, forbidden, otherRequests }, row) => {
    const unless = [forbidden, ...rules.obeysBundleRequests ? otherRequests : []].join(" OR ");
    return choice(id, mode, row, [setMode(mode)], unless);
  });
  const requests = rules.obeysBundleRequests ? [MODIFY, REPAIR, UNINSTALL] : [];
  const secured = requests.map((name) => tag("Property", { Id: `virtual ${name}`, Secure: true }));
  return page(id, {}, [...choices, back(), next([], { Disabled: true }), cancel()], ...secured);
}

/** The pages on which the user chooses what goes where. */
export function choicePages(options: LibraryOptions): string[] {
  return [
    installDir(),
    browse(options),
    installScope(),
    customize(),
    features(),
    setupType(),
    maintenanceType(options),
  ];
}
