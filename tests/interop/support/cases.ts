import type { BuildOptions } from "../../../lib/driver/options.ts";
import { BUILD_FLAGS, buildOptionsFrom } from "../../../lib/flags/build.ts";
import { parseFlags } from "../../../lib/flags/parse.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { checkoutPath, sharedPath } from "./tools.ts";

export interface Case {
  /** `wix3/own-pp-not` */
  readonly name: string;
  readonly folder: string;
  readonly args: string[];
  readonly env?: Record<string, string>;
  readonly output?: string;
  readonly expect: { tables?: Record<string, string[][]>; errors?: { code: number }[] };
}

/** The conformance cases that build a package, less those known to be wrong. */
export function buildingCases(): Case[] {
  const wrong = Deno.readTextFileSync(checkoutPath(".ci/wrong-cases.txt")).split("\n");
  return ["wix3", "wix4"].flatMap((suite) =>
    [...Deno.readDirSync(sharedPath(`conformance/${suite}`))].filter((entry) => entry.isDirectory).map((entry) => {
      const folder = sharedPath(`conformance/${suite}/${entry.name}`);
      return { name: `${suite}/${entry.name}`, folder, ...JSON.parse(Deno.readTextFileSync(`${folder}/case.json`)) };
    })
  ).filter((each: Case) => !each.expect.errors && !wrong.includes(each.name)).sort((a, b) => a.name < b.name ? -1 : 1);
}

/** Runs `work` in the case's folder and environment. The folder is read-only: write elsewhere. */
export async function inCase<Result>(each: Case, work: (options: BuildOptions) => Promise<Result>): Promise<Result> {
  const home = Deno.cwd();
  const env = Object.entries(each.env ?? {});
  Deno.chdir(each.folder);
  for (const [name, value] of env) Deno.env.set(name, value);
  try {
    const { flags, operands } = parseFlags(DISK, {
      name: "case",
      usage: "",
      summary: "",
      examples: [],
      flags: BUILD_FLAGS,
    }, each.args)!;
    return await work(buildOptionsFrom(DISK, flags, operands));
  } finally {
    for (const [name] of env) Deno.env.delete(name);
    Deno.chdir(home);
  }
}
