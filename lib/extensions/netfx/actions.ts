import type { ActionSet, NativeAction } from "../native/actions.ts";
import { wixNamespaces } from "../unsupported.ts";

export const namespaces: readonly string[] = wixNamespaces("NetFxExtension", "netfx");

/** ngen runs when the install is committed, so that a failed one leaves nothing to undo. Without rollback there is no commit. */
function ngenActions(phase: "Install" | "Uninstall", after: string): NativeAction[] {
  const commit = `NetFxExecuteNativeImageCommit${phase}`;
  const common = { entry: "ExecNetFx", ignoresFailure: true };
  return [
    { id: commit, ...common, execute: "commit", after, condition: "RollbackDisabled <> 1" },
    {
      id: `NetFxExecuteNativeImage${phase}`,
      ...common,
      execute: "deferred",
      after: commit,
      condition: "RollbackDisabled = 1",
    },
  ];
}

/** The actions of the NetFx extension. */
export function netfxActions(): ActionSet {
  const check = { entry: "DotNetCompatibilityCheck", before: "LaunchConditions", inDialogs: true };
  return {
    v3Binary: "NetFxCA",
    v4Binary: "Wix4NetFxCA",
    v4Prefix: "Wix4",
    groups: [
      { actions: [{ id: "NetFxDotNetCompatibilityCheck", ...check }] },
      {
        actions: [
          { id: "NetFxScheduleNativeImage", entry: "SchedNetFx", before: "InstallFiles" },
          ...ngenActions("Uninstall", "MsiPublishAssemblies"),
          ...ngenActions("Install", "NetFxExecuteNativeImageUninstall"),
        ],
      },
    ],
  };
}
