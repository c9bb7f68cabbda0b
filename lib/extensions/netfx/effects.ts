// What native/ does for NetFx, on a simulated machine.

import type { ActionContext, ActionEffects, Machine } from "../../mod.ts";

const [COMPATIBLE, WRONG_PLATFORM, NO_SUCH_RUNTIME] = ["0", "13", "12290"];
/** The other runtimes run on top of this one. */
const BASE_RUNTIME = "Microsoft.NETCore.App";
/** How many leading parts of the version a policy keeps fixed; one by default. */
const FIXED_PARTS: ReadonlyMap<unknown, number> = new Map([["Disable", 3], ["LatestPatch", 2], ["Major", 0], [
  "LatestMajor",
  0,
]]);

function satisfies(installed: string, wanted: string, fixed: number): boolean {
  const [have, need] = [installed, wanted].map((text) => [0, 1, 2].map((at) => parseInt(text.split(".")[at]) || 0));
  const part = have.findIndex((number, at) => number !== need[at]);
  return part < 0 ? !installed.includes("-") : part >= fixed && have[part] > need[part];
}

function versionsOf(machine: Machine, root: string, runtime: string): string[] {
  const folder = `${root}shared\\${runtime}\\`.toLowerCase();
  return [...machine.folders, ...machine.files].map(({ path }) => path.toLowerCase())
    .filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length).split("\\")[0]);
}

function checkRuntimes({ machine, rows, property, setProperty, assume }: ActionContext): void {
  const checks = [...rows("NetFxDotNetCheck"), ...rows("Wix4NetFxDotNetCheck")];
  const assumed: string[] = [];
  for (const { Property, RuntimeType, Platform, Version, RollForward } of checks) {
    const root = `${property(Platform === "x86" ? "ProgramFilesFolder" : "ProgramFiles64Folder")}dotnet\\`;
    const bases = versionsOf(machine, root, BASE_RUNTIME);
    const isThere = versionsOf(machine, root, String(RuntimeType)).some((each) =>
      satisfies(each, String(Version), FIXED_PARTS.get(RollForward) ?? 1) &&
      bases.some((base) =>
        RuntimeType === BASE_RUNTIME || satisfies(base, each.split(".", 2).join("."), FIXED_PARTS.get("LatestPatch")!)
      )
    );
    const isKnown = machine.hasFolder(root);
    if (!isKnown && Platform !== "arm64") assumed.push(`${RuntimeType} ${Version} for ${Platform}`);
    const result = isThere || !isKnown ? COMPATIBLE : NO_SUCH_RUNTIME;
    setProperty(String(Property), Platform === "arm64" ? WRONG_PLATFORM : result);
  }
  if (assumed.length > 0) assume(`the machine has ${assumed.join(" and ")}`);
}

export const NETFX_EFFECTS: ActionEffects = { DotNetCompatibilityCheck: checkRuntimes };
