import type { ActionSet } from "./actions.ts";

/** The functions of the DLL that a project's own `CustomAction` may call. */
export const PUBLIC_ENTRY_POINTS: readonly string[] = [
  "CAQuietExec",
  "CAQuietExec64",
  "CommitCAScriptCleanup",
  "PrintEula",
  "ValidatePath",
  "WixBroadcastEnvironmentChange",
  "WixBroadcastSettingChange",
  "WixExitEarlyWithSuccess",
  "WixFailWhenDeferred",
  "WixQuietExec",
  "WixQuietExec64",
  "WixShellExec",
  "WixShellExecBinary",
  "WixSilentExec",
  "WixSilentExec64",
  "WixUnelevatedShellExec",
  "WixWaitForEvent",
];

/** The functions that the DLL exports for these actions, and the public ones. */
export function entryPointsOf(sets: readonly ActionSet[]): Set<string> {
  const actions = sets.flatMap(({ groups }) => groups).flatMap((group) => group.actions);
  return new Set([...PUBLIC_ENTRY_POINTS, ...actions.map(({ id, entry = id }) => entry)]);
}
