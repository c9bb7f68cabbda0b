import { error } from "../diagnostics/message.ts";

/**
 * The simulator walks the install sequence, and this database has none. A merge module gets one only by being merged.
 * @example <Module />
 * @run
 * wick build example.wxs
 * wick simulate example.msm
 */
export const nothingToSimulate = error(9720, () => ({
  text: "This database has no InstallExecuteSequence, so it cannot be installed.",
  cure: "For a merge module, simulate a package that it is merged into.",
}));

/**
 * Following the parents of a directory or feature never reaches a root.
 * @cure Correct the parent of that directory or feature.
 * @example A package was edited so that two directories are each other's parent.
 */
export const circularTree = error(9721, (table: string, id: string) => ({
  text: `${table} '${id}' is, through its parents, inside itself.`,
  cure: `Correct the ${table}_Parent column.`,
}));

/**
 * `--sets` stands in for code that the simulator cannot run, and names an action that the package lacks.
 * @example wick simulate app.msi --sets FindServer:SERVER=alpha
 */
export const unknownEffectTarget = error(9722, (name: string, hint?: string) => ({
  text: `The package has no custom action or dialog '${name}' that could set a property.`,
  cure: hint ?? "Name a row of the CustomAction or Dialog table.",
}));

/**
 * To repair, upgrade or uninstall, the simulator first installs, and that install stops.
 * @example
 * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" Execute="deferred" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" After="InstallFinalize" />
 * </InstallExecuteSequence>
 * @run wick simulate example.wxs --scenario uninstall
 */
export const earlierInstallFails = error(9723, (action: string, reason: string) => ({
  text: `This scenario starts from an earlier install, which fails at ${action}. ${reason}`,
  cure: "Simulate the install first, and mend what stops it.",
}));

/**
 * `--fail` names an action that is not scheduled.
 * @example wick simulate app.msi --fail InstalFiles
 */
export const unknownActionToFail = error(9727, (name: string, hint?: string) => ({
  text: `No sequence of the package has an action '${name}' that could fail.`,
  cure: hint ?? "'wick simulate --all' lists the actions.",
}));
