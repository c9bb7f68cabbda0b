import { applicationFolder } from "./application-folder.ts";
import { PATCHING, printAction, publish } from "./events.ts";
import { type FolderChoice, folderEvents } from "./folder-checks.ts";
import { defaultVariable, fragment, loc, property, tag } from "./markup.ts";
import { actionPlatform, type LibraryOptions, SUFFIXES } from "./options.ts";
import { advancedRoutes, featureTreeRoutes, installDirRoutes, minimalRoutes, mondoRoutes } from "./routes.ts";

interface DialogSet {
  readonly licensePage: string;
  readonly folderChoice?: FolderChoice;
  /** Dialogs that the set has although none of its buttons leads to them. */
  readonly dialogs: readonly string[];
  readonly routes: readonly string[];
  readonly content: readonly string[];
}

const HEADING_COLOR = { Red: 20, Green: 56, Blue: 110 };

function font(style: string, heading: boolean, Bold: boolean): string {
  return tag("TextStyle", {
    Id: `WixUI_Font_${style}`,
    FaceName: loc("Advanced_Font_FaceName"),
    Size: loc(`Advanced_Font_${style}_Size`),
    Bold,
    ...heading ? HEADING_COLOR : {},
  });
}

function welcomeOnlyPatches(Before: string): string {
  return tag("InstallUISequence", {}, tag("Show", { Dialog: "override WelcomeDlg", Before, Condition: PATCHING }));
}

const NO_FEATURE_CHOICE = property("ARPNOMODIFY", "1");

function stockSets(options: LibraryOptions): Record<string, DialogSet> {
  const licensePage = "LicenseAgreementDlg";
  return {
    Minimal: {
      licensePage: "WelcomeEulaDlg",
      dialogs: ["WelcomeEulaDlg"],
      routes: minimalRoutes(),
      content: [welcomeOnlyPatches("WelcomeEulaDlg"), NO_FEATURE_CHOICE],
    },
    InstallDir: {
      licensePage,
      folderChoice: { following: "VerifyReadyDlg", checked: true },
      dialogs: ["DiskCostDlg"],
      routes: installDirRoutes(options),
      content: [NO_FEATURE_CHOICE],
    },
    FeatureTree: {
      licensePage,
      folderChoice: { checked: false },
      dialogs: [],
      routes: featureTreeRoutes(options),
      content: [],
    },
    Mondo: {
      licensePage,
      folderChoice: { checked: options.rules.mondoChecksFolder },
      dialogs: [],
      routes: mondoRoutes(options),
      content: [],
    },
    Advanced: {
      licensePage: "AdvancedWelcomeEulaDlg",
      folderChoice: { following: "FeaturesDlg", checked: true, browseChecksFirst: true },
      dialogs: ["DiskCostDlg", "AdvancedWelcomeEulaDlg"],
      routes: advancedRoutes(),
      content: [
        tag("UI", {}, font("Emphasized", false, true)),
        welcomeOnlyPatches("AdvancedWelcomeEulaDlg"),
        defaultVariable("WixUISupportPerUser", "1"),
        defaultVariable("WixUISupportPerMachine", "1"),
        ...applicationFolder(options),
      ],
    },
  };
}

// No button leads to these: the installer or the sequence shows them.
const UNROUTED = ["ErrorDlg", "FatalError", "FilesInUse", "MsiRMFilesInUse", "PrepareDlg", "ProgressDlg", "ResumeDlg"];

// From WiX 4 on, the opening pages are numbered in the order in which they are first referred to. So that they get
// WiX's numbers, ResumeDlg comes before the set's own dialogs, and maintenance last.
function pagesFragment(Id: string, name: string, set: DialogSet, options: LibraryOptions): string {
  return fragment(
    tag(
      "UI",
      { Id },
      font("Normal", false, false),
      font("Bigger", true, false),
      font("Title", true, true),
      ...[...UNROUTED, "UserExit", ...set.dialogs].map((dialog) => tag("DialogRef", { Id: dialog })),
      ...set.routes,
      ...folderEvents(set.folderChoice, "", options).always,
    ),
    property("DefaultUIFont", "WixUI_Font_Normal"),
    ...options.rules.namesItsMode ? [property("WixUI_Mode", name)] : [],
    ...set.content,
    tag("UIRef", { Id: "WixUI_Common" }),
  );
}

/** A name for a project to refer to, which adds `events` to those of `target`. */
function entry(Id: string, target: string, events: readonly string[] = []): string {
  return fragment(tag("UI", { Id }, ...events), tag("UIRef", { Id: target }));
}

function setFragments(name: string, set: DialogSet, options: LibraryOptions): string[] {
  const { rules, skipLicense, platform } = options;
  const id = `WixUI_${name}`;
  const pages = `${id}.Pages`;
  const body = pagesFragment(pages, name, set, options);
  if (!rules.hasPlatformEntries) return [body, entry(id, pages, folderEvents(set.folderChoice, "", options).standard)];

  const entries = Object.values(SUFFIXES).flatMap((suffix) => {
    const { standard, extended } = folderEvents(set.folderChoice, suffix, options);
    const prints = rules.printing === "set" && !skipLicense;
    const print = prints ? [publish(printAction(suffix), 1, `${set.licensePage}.Print`)] : [];
    return [
      entry(`${id}${suffix}.Events`, pages, [...print, ...standard]),
      entry(id + suffix, `${id}${suffix}.Events`),
      entry(`${id}_ExtendedPathValidation${suffix}`, pages, [...print, ...extended]),
    ];
  });
  // WiX refuses a UIRef to the set's bare name. Here it means what `ui:WixUI` does, even to a project that has
  // taken the platform's name for itself.
  return [body, ...entries, entry(id, `${id}${SUFFIXES[actionPlatform(platform)]}.Events`)];
}

/** The five dialog sets. */
export function dialogSets(options: LibraryOptions): string[] {
  const sets = Object.entries(stockSets(options)).flatMap(([name, set]) => setFragments(name, set, options));
  if (!options.rules.hasPlatformEntries) return sets;
  const endings = Object.values(SUFFIXES).flatMap((suffix) => [suffix, `_ExtendedPathValidation${suffix}`]);
  const parts = ["WixUI_Common", "WixUI_ErrorProgressText"].flatMap((id) => endings.map((end) => entry(id + end, id)));
  return [...sets, ...parts];
}
