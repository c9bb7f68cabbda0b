// Where validation lets each standard action stand. An interop test holds these facts to darice.cub.

import { SEQUENCE_TABLES, type SequenceTable } from "../../schema/actions.ts";

/** The parts of a sequence, in their order. */
export const PHASES = ["search", "costing", "selection", "execution", "afterwards"] as const;
export type Phase = typeof PHASES[number];

/** The action that ends each phase but the last. */
export const PHASE_ENDS = ["CostInitialize", "CostFinalize", "InstallValidate", "InstallFinalize"] as const;

export interface ActionLimits {
  /** Without a gap, in their order. */
  readonly phases: readonly Phase[];
  readonly tables: readonly SequenceTable[];
}

const INSTALL: readonly SequenceTable[] = ["InstallExecuteSequence", "InstallUISequence"];
const ADMIN: readonly SequenceTable[] = ["AdminExecuteSequence", "AdminUISequence"];
const EXECUTE = SEQUENCE_TABLES.filter((table) => table.includes("Execute"));
const UI = SEQUENCE_TABLES.filter((table) => table.includes("UI"));
const UNTIL_FINALIZE = PHASES.slice(0, -1);

function limits(phases: readonly Phase[], tables: readonly SequenceTable[], names: string): [string, ActionLimits][] {
  return names.split(/\s+/).map((name) => [name, { phases, tables }]);
}

/** By the action's name. */
export const ACTION_LIMITS: ReadonlyMap<string, ActionLimits> = new Map([
  ...limits(["search"], SEQUENCE_TABLES, "AppSearch LaunchConditions ValidateProductID"),
  ...limits(["search"], INSTALL, "FindRelatedProducts"),
  ...limits(["costing"], SEQUENCE_TABLES, "CostInitialize ResolveSource"),
  ...limits(["costing"], [...INSTALL, ...ADMIN], "FileCost"),
  ...limits(["costing"], INSTALL, "IsolateComponents"),
  ...limits(["costing", "selection"], SEQUENCE_TABLES, "CostFinalize"),
  ...limits(["selection"], SEQUENCE_TABLES, "SetODBCFolders"),
  ...limits(["selection"], INSTALL, "MigrateFeatureStates"),
  ...limits(["selection"], UI, "ExecuteAction"),
  ...limits(["selection", "execution"], EXECUTE, "InstallValidate"),
  ...limits(
    ["execution"],
    EXECUTE,
    "InstallInitialize AllocateRegistrySpace CreateShortcuts InstallFiles InstallODBC InstallExecute InstallExecuteAgain",
  ),
  ...limits(
    ["execution"],
    ["InstallExecuteSequence", "AdminExecuteSequence"],
    "CreateFolders RemoveFolders DuplicateFiles RemoveDuplicateFiles MoveFiles PatchFiles RemoveFiles UpdateResources",
  ),
  ...limits(
    ["execution"],
    ["InstallExecuteSequence", "AdvtExecuteSequence"],
    `MsiPublishAssemblies MsiUnpublishAssemblies PublishComponents UnpublishComponents PublishFeatures UnpublishFeatures
    PublishProduct RegisterProduct RegisterUser RegisterClassInfo UnregisterClassInfo RegisterComPlus UnregisterComPlus
    RegisterExtensionInfo UnregisterExtensionInfo RegisterFonts UnregisterFonts RegisterMIMEInfo UnregisterMIMEInfo
    RegisterProgIdInfo UnregisterProgIdInfo RegisterTypeLibraries UnregisterTypeLibraries`,
  ),
  ...limits(
    ["execution"],
    ["InstallExecuteSequence"],
    `ProcessComponents BindImage InstallSFPCatalogFile RemoveODBC RemoveShortcuts SelfRegModules SelfUnregModules
    InstallServices MsiConfigureServices StartServices StopServices DeleteServices ForceReboot SystemRestart
    WriteEnvironmentStrings RemoveEnvironmentStrings WriteIniValues RemoveIniValues WriteRegistryValues
    RemoveRegistryValues`,
  ),
  ...limits(["execution", "afterwards"], EXECUTE, "InstallFinalize"),
  ...limits(["execution", "afterwards"], ["InstallExecuteSequence"], "RemoveExistingProducts"),
  ...limits(PHASES, SEQUENCE_TABLES, "CCPSearch RMCCPSearch ScheduleReboot"),
  ...limits(UNTIL_FINALIZE, SEQUENCE_TABLES, "DisableRollback"),
  ...limits(UNTIL_FINALIZE, ["AdminExecuteSequence"], "InstallAdminPackage"),
  ...limits(UNTIL_FINALIZE, [...ADMIN, "AdvtExecuteSequence"], "DetectRunningApps"),
  // These run a whole sequence, and so stand in none.
  ...limits(UNTIL_FINALIZE, [], "ADVERTISE"),
  ...limits([], [], "INSTALL ADMIN SEQUENCE"),
]);

const COSTING = ["CostInitialize", "FileCost", "CostFinalize"];

/** The actions without which a sequence does not work. */
export const REQUIRED_ACTIONS: Readonly<Record<SequenceTable, readonly string[]>> = {
  InstallExecuteSequence: [...COSTING, "InstallValidate"],
  InstallUISequence: [...COSTING, "ExecuteAction"],
  AdminExecuteSequence: [
    ...COSTING,
    "InstallValidate",
    "InstallInitialize",
    "InstallAdminPackage",
    "InstallFiles",
    "InstallFinalize",
  ],
  AdminUISequence: [...COSTING, "ExecuteAction"],
  AdvtExecuteSequence: ["CostInitialize", "CostFinalize", "InstallValidate"],
};

/** Two actions, of which `first` runs before `second` where a sequence has both. */
export interface Order {
  readonly first: string;
  readonly second: string;
  /** Whether `second` also cannot do without `first`. */
  readonly needed: boolean;
}

function orders(needed: boolean, followers: Readonly<Record<string, string>>): Order[] {
  return Object.entries(followers).flatMap(([first, names]) =>
    names.split(/\s+/).map((second) => ({ first, second, needed }))
  );
}

/** The orders that Microsoft's rule enforces: each action with those that follow it. */
export const ORDERS: readonly Order[] = [
  ...orders(true, {
    AppSearch: "CCPSearch RMCCPSearch",
    CCPSearch: "RMCCPSearch",
    CostInitialize: "FileCost CostFinalize",
    CostFinalize: "SetODBCFolders InstallValidate",
    InstallValidate: "SelfUnregModules InstallSFPCatalogFile",
    InstallInitialize: `MsiUnpublishAssemblies SelfUnregModules RemoveRegistryValues RemoveIniValues RemoveShortcuts
      RemoveDuplicateFiles RemoveFiles RemoveFolders CreateFolders MoveFiles CreateShortcuts
      WriteRegistryValues WriteIniValues WriteEnvironmentStrings SelfRegModules RegisterUser
      MsiPublishAssemblies`,
    InstallFiles: "DuplicateFiles BindImage RegisterFonts",
    PublishFeatures: "PublishProduct",
  }),
  ...orders(false, {
    AppSearch: "CostInitialize",
    CostInitialize: "AllocateRegistrySpace",
    FileCost: "CostFinalize",
    CostFinalize: "InstallInitialize",
    SetODBCFolders: "InstallValidate",
    InstallInitialize: `StopServices DeleteServices RemoveEnvironmentStrings InstallServices MsiConfigureServices
      StartServices`,
    SelfUnregModules: "SelfRegModules",
    UnregisterTypeLibraries: "RemoveFiles RegisterTypeLibraries",
    UnregisterFonts: "RemoveFiles",
    RemoveRegistryValues: "UnregisterProgIdInfo UnregisterMIMEInfo WriteRegistryValues",
    UnregisterClassInfo: "UnregisterProgIdInfo UnregisterMIMEInfo InstallFiles RegisterClassInfo",
    UnregisterExtensionInfo: "UnregisterProgIdInfo UnregisterMIMEInfo InstallFiles RegisterExtensionInfo",
    UnregisterProgIdInfo: "RegisterProgIdInfo",
    UnregisterMIMEInfo: "InstallFiles RegisterMIMEInfo",
    RemoveIniValues: "WriteIniValues",
    RemoveShortcuts: "RemoveFolders CreateShortcuts",
    RemoveEnvironmentStrings: "WriteEnvironmentStrings",
    RemoveDuplicateFiles: "RemoveFolders InstallFiles",
    RemoveFiles: "RemoveFolders MoveFiles InstallFiles",
    CreateFolders: "InstallFiles",
    MoveFiles: "InstallFiles",
    InstallSFPCatalogFile: "InstallFiles",
    InstallFiles: "CreateShortcuts RegisterClassInfo RegisterExtensionInfo RegisterMIMEInfo SelfRegModules",
    RegisterClassInfo: "RegisterProgIdInfo RegisterMIMEInfo",
    RegisterExtensionInfo: "RegisterProgIdInfo RegisterMIMEInfo",
  }),
];

/** Orders that only the actions' own pages ask for. */
export const ADVISED_ORDERS: readonly Order[] = orders(false, {
  InstallFiles: "PatchFiles RegisterTypeLibraries",
  PatchFiles: "DuplicateFiles",
  StopServices: "DeleteServices InstallServices StartServices",
  DeleteServices: "InstallServices StartServices",
  InstallServices: "StartServices",
  SelfUnregModules: "InstallFiles",
});

/** ForceReboot may not come between two of these. */
export const REGISTERING_ACTIONS: readonly string[] = [
  "RegisterProduct",
  "RegisterUser",
  "PublishProduct",
  "PublishFeatures",
  "CreateShortcuts",
  "RegisterClassInfo",
  "RegisterExtensionInfo",
  "RegisterProgIdInfo",
  "RegisterMIMEInfo",
];

/** The actions that must have no condition. */
export const UNCONDITIONAL_ACTIONS: readonly string[] = [
  ...COSTING,
  "InstallValidate",
  "InstallInitialize",
  "InstallFinalize",
  "ProcessComponents",
  "UnpublishFeatures",
  "RegisterProduct",
  "PublishProduct",
];

/** Whether a standard action writes to the installation script. */
export function isScriptAction(name: string): boolean {
  if (["InstallInitialize", "AllocateRegistrySpace", "ForceReboot"].includes(name)) return false;
  return name === "InstallAdminPackage" || ACTION_LIMITS.get(name)?.phases.join() === "execution";
}
