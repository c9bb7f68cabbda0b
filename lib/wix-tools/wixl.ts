import { runBuild } from "../driver/result.ts";
import { type Command, type Parsed, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue, outputNeeded } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { platformFrom } from "../flags/values.ts";
import { type Host, infoAt } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { showBuild } from "../terminal/show-build.ts";
import { print, printDiagnostics, safeText, write } from "../terminal/terminal.ts";
import { buildAsWixl, type WixlOptions } from "../wixl/build.ts";
import { findInstallation, LATEST_WIXL } from "../wixl/installation.ts";
import { preprocessAsWixl } from "../wixl/preprocess.ts";
import { writeXml } from "../xml/write.ts";

export const COMMAND = {
  name: "wixl",
  usage: "[flags] SOURCE...",
  summary: "Builds a package from sources as msitools' wixl reads them, with wixl's GUIDs and identifiers.",
  flags: {
    out: { names: ["-o", "--output"], value: "FILE", help: "The package; by default beside the first source" },
    define: {
      names: ["-D", "--define"],
      value: "NAME[=VALUE]",
      repeat: true,
      joined: /^\w/,
      help: "Set a variable, to 1 by default",
    },
    arch: {
      names: ["-a", "--arch"],
      value: "ARCH",
      choices: ["x86", "x64", "arm64", "intel", "intel64", "ia64"],
      help: "The processor",
    },
    include: { names: ["-I", "--includedir"], value: "DIR", repeat: true, joined: /./, help: "Look here for includes" },
    systemIncludes: { names: ["--wxidir"], value: "DIR", help: "Then here; by default in an installed wixl's folder" },
    ext: { names: ["--ext"], value: "NAME", choices: ["ui"], repeat: true, help: "Add the standard dialogs" },
    extensionFolder: {
      names: ["--extdir"],
      value: "DIR",
      help: "Take them from DIR/ui; by default from an installed wixl, or else use wick's own",
    },
    preprocess: { names: ["-E", "--only-preproc"], help: "Only preprocess, to standard output" },
    verbose: { names: ["-v", "--verbose"], help: "Name the files that are read and written" },
    wixlVersion: {
      names: ["--wixl-version"],
      value: "VERSION",
      help: `The wixl to follow; by default the installed one, or else ${LATEST_WIXL}`,
    },
    version: { names: ["--version"], help: "Print that version" },
  },
  examples: ["wixl -a x64 -D Version=1.2.0 -o app.msi product.wxs files.wxs"],
} as const satisfies Command;

function optionsFrom(host: Host, flags: Parsed<typeof COMMAND.flags>["flags"]): WixlOptions {
  const installed = findInstallation(host);
  const installedFolder = (name: string): string | undefined =>
    installed && infoAt(host, `${installed.folder}/${name}`) && `${installed.folder}/${name}`;
  const version = flags.wixlVersion ?? installed?.version ?? LATEST_WIXL;
  if (!/^0\.\d+/.test(version)) {
    throw new UsageFailure(illegalFlagValue("--wixl-version", version, "one such as 0.101"));
  }
  const arch = platformFrom(flags.arch) ?? "x86";
  return {
    defines: new Map(flags.define.map((word) => [word.split("=")[0], /=(.*)/s.exec(word)?.[1] ?? "1"])),
    arch,
    // wixl marks a package for Itanium as one for x64.
    platform: arch === "ia64" ? "x64" : arch,
    includeFolders: flags.include.concat(flags.systemIncludes ?? installedFolder("include") ?? []),
    hasDialogs: flags.ext.length > 0,
    extensionFolder: flags.extensionFolder ?? installedFolder("ext"),
    version,
    isVersionNamed: flags.wixlVersion !== undefined,
  };
}

async function printPreprocessed(host: Host, sources: readonly string[], wixl: WixlOptions): Promise<number> {
  const { ok, diagnostics } = await runBuild(host, { sources }, (context) => {
    const trees = sources.map((path) => preprocessAsWixl(host, path, wixl, context.diagnostics));
    if (!context.diagnostics.failed) write(trees.map((tops) => writeXml(tops)).join(""));
    return {};
  });
  printDiagnostics(diagnostics);
  return ok ? 0 : 1;
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands: sources }) => {
    const wixl = optionsFrom(host, flags);
    if (flags.version) {
      print(wixl.version);
      return 0;
    }
    if (sources.length === 0) throw missingOperand(COMMAND, "The source file");
    if (flags.preprocess) return printPreprocessed(host, sources, wixl);
    if (flags.out === undefined && !sources[0].endsWith(".wxs")) throw new UsageFailure(outputNeeded("Add -o FILE."));
    const output = flags.out ?? sources[0].replace(/wxs$/, "msi");
    if (flags.verbose) print(safeText(`Building ${output} from ${sources.join(", ")}, as wixl ${wixl.version} would.`));
    const { ok } = await showBuild((options) => buildAsWixl(host, { ...options, output }, wixl), { sources }, {});
    return ok ? 0 : 1;
  });
}
