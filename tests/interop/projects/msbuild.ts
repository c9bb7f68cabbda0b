import { assertEquals } from "@std/assert";
import { runWick, tempFolder, writeFiles } from "../../support/build.ts";
import { toolOutput } from "../support/tools.ts";

export const DOTNET_ENV = { DOTNET_NOLOGO: "1", DOTNET_CLI_TELEMETRY_OPTOUT: "1", LC_ALL: "C" };

export function xmlText(text: string) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

/** What MSBuild and wick print for the same question about the same files, without the folder's path. */
export async function bothAnswers(files, args: string[]) {
  using folder = tempFolder();
  writeFiles(folder, files);
  const cwd = folder.path;
  const [theirs, ours] = await Promise.all([
    toolOutput("dotnet", ["msbuild", "-nodeReuse:false", ...args], { cwd, env: DOTNET_ENV }),
    runWick(["build", ...args, "-sw9246"], { cwd }),
  ]);
  assertEquals(ours.stderr, "");
  const [msbuild, wick] = [theirs, ours.stdout].map((text) => JSON.parse(text.replaceAll(cwd, "")));
  return { msbuild, wick };
}
