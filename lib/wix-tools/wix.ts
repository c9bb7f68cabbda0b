import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { WIX_GENERAL_FLAGS } from "../flags/build.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { columns } from "../flags/help.ts";
import { commandRequired, expectedArgument, illegalFlagValue, unsupported } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { wixVersionFrom } from "../flags/values.ts";
import { DEFAULT_WIX_VERSION, WIX_RELEASES, WIX_VERSIONS, type WixVersion } from "../object/wix-version.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, printDiagnostics, printMessage } from "../terminal/terminal.ts";
import { VERSION } from "../version.ts";

const SUBCOMMANDS = [
  ["build", "Build a package, module or library"],
  ["extension", "add, list or remove: wick's extensions are built in, so nothing is fetched"],
  ["convert", "Convert WiX 3 sources to the current language"],
  ["format", "Mend the indentation of sources"],
  ["eula accept", "Does nothing: wick has no terms to accept"],
  ["msi validate", "Check a package against the ICE rules"],
  ["msi decompile", "Turn a package back into source"],
  ["msi transform", "Write the transform between two packages"],
  ["msi inscribe", "Record the certificates of a package's signed cabinets"],
  ["--version", "Print the version of WiX that wick stands in for"],
] as const;

const LACKING: ReadonlyMap<string, string> = new Map([
  ["burn", "wick builds no bundles."],
]);

const EXTENSION = {
  name: "wix extension",
  usage: "add|list|remove [--global] [NAME[/VERSION]]...",
  summary: "wick's extensions are built in. 'add' and 'remove' only check the name.",
  flags: { unused: { names: ["-g", "--global"], help: "", inert: true }, ...WIX_GENERAL_FLAGS },
} as const satisfies Command;

function runExtension(host: Host, args: string[], release: string): Promise<number> {
  return runCommand(host, EXTENSION, args, async ({ operands: [verb, ...names] }) => {
    if (!["add", "list", "remove"].includes(verb)) {
      throw new UsageFailure(commandRequired(EXTENSION.name, verb, "Use add, list or remove."));
    }
    const { BUILT_IN_NAMES, loadExtensions } = await import("../extensibility/load.ts");
    if (verb === "list") {
      const wanted = names.map((name) => name.split("/")[0].toLowerCase());
      for (const name of BUILT_IN_NAMES.filter((each) => each.endsWith(".wixext"))) {
        if (wanted.length === 0 || wanted.includes(name.toLowerCase())) print(`${name} ${release}`);
      }
      return 0;
    }
    if (names.length === 0) throw missingOperand(EXTENSION, "The extension's name");
    const diagnostics = new Diagnostics();
    await loadExtensions(host, names, diagnostics);
    printDiagnostics(diagnostics.all);
    return diagnostics.failed ? 1 : 0;
  });
}

/** The arguments without the flags about WiX's working files, which wick does not have. */
function withoutWorkingFiles(args: readonly string[]): string[] {
  const isSuch = (word = ""): boolean => /^--?(pdb|intermediatefolder)$/i.test(word);
  return args.filter((word, index) => !isSuch(word) && !isSuch(args[index - 1]));
}

/** Takes `--wix N` from before the command, where a launcher puts it. */
function leadingVersion(args: readonly string[]): { wix?: WixVersion; words: readonly string[] } {
  const [flag, value = "", ...words] = args;
  if (flag !== "--wix") return { words: args };
  const wix = wixVersionFrom(value);
  if (wix === undefined) throw new UsageFailure(illegalFlagValue(flag, value, WIX_VERSIONS.join(", ")));
  return { wix, words };
}

/** WiX also takes `-acceptEula ID` before the command, and between its two words. */
function withoutGeneralFlags(args: readonly string[]): string[] {
  const isEula = (word = ""): boolean => /^(--?|\/)accepteula$/i.test(word);
  if (isEula(args.at(-1))) throw new UsageFailure(expectedArgument("The value of -acceptEula", "-acceptEula ID"));
  return args.filter((word, index) => !isEula(word) && !isEula(args[index - 1]) && !/^(--?|\/)nologo$/i.test(word));
}

export async function run(host: Host, allArgs: string[]): Promise<number> {
  const { wix, words } = leadingVersion(allArgs);
  const release = WIX_RELEASES[wix ?? DEFAULT_WIX_VERSION];
  const [first, ...rest] = withoutGeneralFlags(words);
  const [name, args] = first === "msi" && /^\w/.test(rest[0] ?? "") ? [`msi ${rest[0]}`, rest.slice(1)] : [first, rest];
  if (name === "build") {
    return (await import("../commands/build.ts")).runAs(
      host,
      "wix build",
      wix ? ["--wix", String(wix), ...args] : args,
    );
  }
  if (name === "extension") return runExtension(host, args, release);
  if (name === "convert") return (await import("./convert.ts")).run(host, args, wix);
  if (name === "format") return (await import("./format.ts")).run(host, args);
  if (name === "eula" && args[0] === "accept") return 0;
  if (name === "msi validate") return (await import("../commands/validate.ts")).run(host, withoutWorkingFiles(args));
  if (name === "msi transform") return (await import("./torch.ts")).runAsWix(host, withoutWorkingFiles(args));
  if (name === "msi inscribe") return (await import("./inscribe.ts")).run(host, withoutWorkingFiles(args));
  if (name === "msi decompile") {
    return (await import("../commands/decompile.ts")).runAsWix(host, withoutWorkingFiles(args));
  }
  if (/^--?version$/.test(name)) print(release);
  else if (name === undefined || /^(msi|--?help|-h|[-/]\?)$/.test(name)) {
    print(`WiX Toolset version ${release}\nThis is wick-${VERSION}, standing in for it.\n`);
    print(`Usage: wix [--wix 4|5|6|7] COMMAND [flags]\n\nCommands:\n${columns(SUBCOMMANDS)}`);
  } else {
    const cure = LACKING.get(name);
    printMessage(cure ? unsupported(`'wix ${name}'`, cure) : commandRequired("wix", name, "'wix --help' lists them."));
    return 2;
  }
  return 0;
}
