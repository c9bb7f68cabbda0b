import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { buildSources } from "../driver/build.ts";
import { isProjectFile } from "../driver/is-project-file.ts";
import { noSources } from "../driver/messages.ts";
import type { BuildOptions } from "../driver/options.ts";
import type { BuildResult } from "../driver/result.ts";
import type { SourceCache } from "../driver/source-cache.ts";
import {
  BUILD_FLAGS,
  buildOptionsFrom,
  ICE_FLAGS,
  PROJECT_FLAGS,
  projectOptionsFrom,
  validationFrom,
  WIX_GENERAL_FLAGS,
} from "../flags/build.ts";
import { type Command, type Parsed, UsageFailure } from "../flags/command.ts";
import {
  asksForBuild,
  MSBUILD_FLAGS,
  msbuildPropertiesFrom,
  refuseMsbuildFlags,
  withProjectOfFolder,
} from "../flags/msbuild.ts";
import { JSON_FLAG, missingOperand, SARIF_FLAG } from "../flags/operands.ts";
import { BUILD_SIGN_FLAGS, signOptionsFrom } from "../flags/sign.ts";
import { bindPathFrom, listFrom } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import { nativePath } from "../system/windows-path.ts";
import { askPassword } from "../terminal/password.ts";
import { runCommand } from "../terminal/run-command.ts";
import { type Presentation, showBuild } from "../terminal/show-build.ts";
import { noDebugDatabase, noMsbuildLog } from "./messages.ts";

const OUTPUT_TYPES = {
  package: "package",
  product: "package",
  msi: "package",
  module: "module",
  msm: "module",
  library: "library",
  wixlib: "library",
  patch: "patch",
  msp: "patch",
} as const;

export const COMMAND = {
  name: "wick build",
  usage: "[flags] FILE... [@RESPONSE-FILE]",
  summary: "Builds an .msi, .msm, .msp or .wixlib from .wxs, .wxl, .wixobj and .wixlib files, or from one .wixproj.",
  flags: {
    out: {
      names: ["-o", "-out", "--output"],
      value: "FILE",
      help: "The output; by default named after the first file. For a project, its folder",
    },
    ...BUILD_FLAGS,
    outputType: {
      names: ["-outputtype"],
      value: "TYPE",
      choices: ["package", "module", "library", "patch", "product", "msi", "msm", "wixlib", "msp"],
      help: "What to build",
    },
    bindFiles: { names: ["-bf", "-bindfiles"], help: "Put the payload files inside a library" },
    baseline: {
      names: ["--baseline"],
      value: "[ID=]OLD",
      repeat: true,
      help: "For a Patch: an installed package, and the PatchBaseline that it belongs to",
    },
    update: { names: ["--update"], value: "NEW", help: "For a Patch: the package that those become" },
    ...PROJECT_FLAGS,
    ...MSBUILD_FLAGS,
    validate: { names: ["--validate"], help: "Check the package against the ICE rules before writing it" },
    skipValidation: { names: ["-sval"], help: "Do not validate, as a .wixproj otherwise does" },
    ...ICE_FLAGS,
    ...BUILD_SIGN_FLAGS,
    ...JSON_FLAG,
    ...SARIF_FLAG,
    timings: { names: ["--timings"], help: "Print the time that each pass took" },
    watch: { names: ["--watch"], help: "Build again whenever an input changes" },
    pdbType: {
      names: ["-pdbtype"],
      value: "TYPE",
      choices: ["none", "full"],
      help: "full: write a .wixpdb, which names the package",
    },
    pdb: { names: ["-pdb"], value: "FILE", help: "Write that .wixpdb here" },
    unusedFolder: { names: ["-intermediatefolder"], value: "DIR", help: "", inert: true },
    forPatches: { names: ["-bt", "-bindpath:target", "-bu", "-bindpath:update"], value: "DIR", help: "", inert: true },
    unused: { names: ["-sacl"], help: "", inert: true },
    ...WIX_GENERAL_FLAGS,
    talk: { ...WIX_GENERAL_FLAGS.talk, names: ["-nologo", "-verbose"] },
  },
  examples: [
    "wick build product.wxs -o app.msi",
    "wick build *.wxs -arch x64 -d Version=1.2.0 -b dist -o out/app.msi",
    "wick build product.wxs -ext WixToolset.UI.wixext -loc de-de.wxl -culture de-DE",
    "wick build product.wxs *.wxl --languages en-US,de-DE,ja-JP",
    "wick build product.wxs --pfx release.pfx --sign-payloads '*.exe' --timestamp http://timestamp.example.com",
    "wick build setup.wixproj -p:Configuration=Release -p:Platform=x64",
    "wick build setup.wixproj -c Release --build-references -o out",
  ],
  slashes: true,
} as const satisfies Command;

function baselinesFrom({ baseline, update }: Parsed<typeof COMMAND.flags>["flags"]): BuildOptions["baselines"] {
  if (baseline.length === 0 && update === undefined) return undefined;
  if (update === undefined) throw missingOperand(COMMAND, "--update NEW, beside --baseline,");
  if (baseline.length === 0) throw missingOperand(COMMAND, "--baseline OLD, beside --update,");
  return baseline.map(bindPathFrom).map(({ name, path }) => ({
    id: name,
    before: nativePath(path),
    after: nativePath(update),
  }));
}

async function buildAndShow(
  host: Host,
  { flags, operands: named }: Parsed<typeof COMMAND.flags>,
  onPrint: Presentation["onPrint"],
  cache?: SourceCache,
): Promise<BuildResult> {
  const operands = withProjectOfFolder(host, named);
  if (operands.length === 0) throw new UsageFailure(noSources(`Usage: ${COMMAND.name} ${COMMAND.usage}`));
  const sign = signOptionsFrom(flags);
  const options: BuildOptions = {
    ...buildOptionsFrom(host, flags, operands),
    output: flags.out,
    outputType: flags.outputType && OUTPUT_TYPES[flags.outputType],
    bindFiles: flags.bindFiles,
    sign: sign && { ...sign, askPassword },
    baselines: baselinesFrom(flags),
    // Naming a rule to run asks for validation; naming one to leave out does not.
    validate: flags.skipValidation ? false : flags.validate || flags.ice.length > 0 ? validationFrom(flags) : undefined,
  };
  const wantsPdb = flags.pdbType === "full" ? "-pdbtype full" : flags.pdb && flags.pdbType !== "none" && "-pdb";
  const hasProject = options.sources.some((path) => isProjectFile(host, path));
  const notices = wantsPdb && hasProject ? [noDebugDatabase(wantsPdb)] : [];
  const presentation = { timings: flags.timings, json: flags.json, notices, onPrint };
  if (flags.forPatches !== undefined && /\.msp$/i.test(flags.out ?? "")) {
    notices.push((await import("../patch/messages.ts")).payloadsFromPackages());
  }
  const forProject = projectOptionsFrom(flags, options.sources, host);
  if (hasProject) {
    if (flags.logFile !== undefined) notices.push(noMsbuildLog());
    const properties = { ...msbuildPropertiesFrom(host, flags, options.arch), ...forProject.properties };
    const { showProjectBuild } = await import("../terminal/show-project.ts");
    return showProjectBuild(
      host,
      { ...options, ...forProject, properties },
      {
        rules: validationFrom(flags),
        cache,
        askPassword,
        noAutoResponse: flags.noAutoResponse,
        noRestore: flags.noRestore,
      },
      presentation,
      { build: asksForBuild(flags), properties: listFrom(flags.getProperty), items: listFrom(flags.getItem) },
    );
  }
  refuseMsbuildFlags(flags);
  const debugDatabase = Boolean(wantsPdb) && (flags.pdb ?? true);
  return showBuild((all) => buildSources(host, all, { cache, debugDatabase }), options, presentation);
}

async function buildOnce(host: Host, parsed: Parsed<typeof COMMAND.flags>, cache?: SourceCache): Promise<BuildResult> {
  const printed: (readonly Diagnostic[])[] = [];
  const result = await buildAndShow(host, parsed, (diagnostics) => printed.push(diagnostics), cache);
  const { flags, operands } = parsed;
  if (flags.json || flags.sarif !== undefined) {
    const { reportBuild } = await import("../views/build-report.ts");
    reportBuild(host, { ...result, diagnostics: printed.flat() }, operands, flags);
  }
  return result;
}

/** `wick build`, or the same under another name. */
export function runAs(host: Host, name: string, args: string[]): Promise<number> {
  return runCommand(host, { ...COMMAND, name }, args, async (parsed) => {
    if (!parsed.flags.watch) return (await buildOnce(host, parsed)).ok ? 0 : 1;
    const { watch } = await import("../terminal/watch.ts");
    return watch(host, (cache) => buildOnce(host, parsed, cache));
  });
}

export function run(host: Host, args: string[]): Promise<number> {
  return runAs(host, COMMAND.name, args);
}
