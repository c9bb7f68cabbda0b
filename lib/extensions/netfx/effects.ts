// What native/ does for NetFx, on a simulated machine.

import type { ActionContext, ActionEffects } from "../../mod.ts";

const [COMPATIBLE, WRONG_PLATFORM, NO_SUCH_RUNTIME] = ["0", "13", "12290"];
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

function checkRuntimes({ machine, rows, property, setProperty, assume }: ActionContext): void {
  const checks = [...rows("NetFxDotNetCheck"), ...rows("Wix4NetFxDotNetCheck")];
  const assumed: string[] = [];
  for (const { Property, RuntimeType, Platform, Version, RollForward } of checks) {
    const root = `${property(Platform === "x86" ? "ProgramFilesFolder" : "ProgramFiles64Folder")}dotnet\\`;
    const runtimes = `${root}shared\\${RuntimeType}\\`.toLowerCase();
    const versions = [...machine.folders, ...machine.files].map(({ path }) => path.toLowerCase())
      .filter((path) => path.startsWith(runtimes)).map((path) => path.slice(runtimes.length).split("\\")[0]);
    const isThere = versions.some((each) => satisfies(each, String(Version), FIXED_PARTS.get(RollForward) ?? 1));
    const isKnown = machine.hasFolder(root);
    if (!isKnown && Platform !== "arm64") assumed.push(`${RuntimeType} ${Version} for ${Platform}`);
    const result = isThere || !isKnown ? COMPATIBLE : NO_SUCH_RUNTIME;
    setProperty(String(Property), Platform === "arm64" ? WRONG_PLATFORM : result);
  }
  if (assumed.length > 0) assume(`the machine has ${assumed.join(" and ")}`);
}

export const NETFX_EFFECTS: ActionEffects = { DotNetCompatibilityCheck: checkRuntimes };
