import { removeEnvironmentStrings, writeEnvironmentStrings } from "./environment.ts";
import {
  createFolders,
  duplicateFiles,
  installFiles,
  moveFiles,
  removeDuplicateFiles,
  removeFiles,
  removeFolders,
} from "./files.ts";
import { registerProduct } from "./registration.ts";
import { removeRegistryValues, writeRegistryValues } from "./registry.ts";
import type { Planner } from "./rows.ts";
import { deleteServices, installServices, startServices, stopServices } from "./services.ts";
import { createShortcuts, removeShortcuts } from "./shortcuts.ts";

/** The actions that change what the machine does not model, with their tables. */
const UNSIMULATED = {
  RegisterClassInfo: "Class",
  RegisterExtensionInfo: "Extension",
  RegisterProgIdInfo: "ProgId",
  RegisterTypeLibraries: "TypeLib",
  RegisterFonts: "Font",
  WriteIniValues: "IniFile",
  RemoveIniValues: "RemoveIniFile",
  InstallODBC: "ODBCDataSource",
  SelfRegModules: "SelfReg",
  MsiPublishAssemblies: "MsiAssembly",
};

function unsimulated(table: string): Planner {
  return (session) => {
    if (!session.product.database.tables.get(table)?.rows.length) return undefined;
    session.assume("unsimulated", table, `the ${table} table, which is not simulated, changes nothing`);
  };
}

/** The standard actions that write into the script. */
export const RESOURCE_ACTIONS: ReadonlyMap<string, Planner> = new Map<string, Planner>([
  ["ProcessComponents", registerProduct],
  ["StopServices", stopServices],
  ["DeleteServices", deleteServices],
  ["RemoveRegistryValues", removeRegistryValues],
  ["RemoveShortcuts", removeShortcuts],
  ["RemoveEnvironmentStrings", removeEnvironmentStrings],
  ["RemoveDuplicateFiles", removeDuplicateFiles],
  ["RemoveFiles", removeFiles],
  ["RemoveFolders", removeFolders],
  ["CreateFolders", createFolders],
  ["MoveFiles", moveFiles],
  ["InstallFiles", installFiles],
  ["DuplicateFiles", duplicateFiles],
  ["CreateShortcuts", createShortcuts],
  ["WriteRegistryValues", writeRegistryValues],
  ["WriteEnvironmentStrings", writeEnvironmentStrings],
  ["InstallServices", installServices],
  ["StartServices", startServices],
  ...Object.entries(UNSIMULATED).map(([action, table]) => [action, unsimulated(table)] as const),
  ...["RegisterUser", "RegisterProduct", "PublishFeatures", "PublishProduct", "UnpublishFeatures"]
    .map((action) => [action, (): undefined => undefined] as const),
]);
