import { Failure } from "../diagnostics/message.ts";
import { WIX_FLAG } from "../flags/build.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { Transaction } from "../system/transaction.ts";
import { IS_WINDOWS, nameOf, nativePath, pathUnder } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, printMessage, safeText } from "../terminal/terminal.ts";
import { noExeLaunchers, wouldOverwrite } from "./messages.ts";
import { selfCommand, shellWord, VERSION_NOTE } from "./self.ts";

export const COMMAND = {
  name: "wick shims",
  usage: "[flags] DIR",
  summary: "Writes launchers named after WiX's tools, with and without .exe, for programs that call those tools.",
  flags: {
    wix: { ...WIX_FLAG, help: "Make the wix launcher stand in for this WiX; 7 by default" },
    tauri: {
      names: ["--tauri"],
      help: "Add the other files that Tauri checks for; a folder named WixTools314 gets them",
    },
    force: { names: ["--force"], help: "Replace files that are not wick's launchers" },
  },
  examples: ['wick shims ~/.wick/bin && export PATH="$HOME/.wick/bin:$PATH"', "wick shims ~/.cache/tauri/WixTools314"],
} as const satisfies Command;

const TOOL_NAMES = ["candle", "light", "lit", "heat", "dark", "torch", "pyro", "insignia", "wix", "wixl", "wixl-heat"];
const MARK = "Written by wick shims";
/** Tauri downloads WiX again unless all of these exist. Nothing reads them. */
const TAURI_FILES = [
  "candle.exe.config",
  "light.exe.config",
  "darice.cub",
  "wconsole.dll",
  "winterop.dll",
  "wix.dll",
  "WixUIExtension.dll",
  "WixUtilExtension.dll",
];

const utf8 = new TextEncoder();

/** A launcher for sh. Some callers clear the environment, so it names everything in full, Deno's cache too. */
export function shellLauncher(command: readonly string[], denoCache?: string): string {
  const cache = denoCache === undefined ? "" : `[ -n "$DENO_DIR" ] || export DENO_DIR=${shellWord(denoCache)}\n`;
  return `#!/bin/sh\n# ${MARK}.\nunset WICK_INVOKED_AS\n${cache}exec ${command.map(shellWord).join(" ")} "$@"\n`;
}

/** A launcher for cmd.exe. */
export function batchLauncher(command: readonly string[]): string {
  const words = command.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ");
  // cmd.exe reads each line in the console's code page.
  const codePage = /[^ -~]/.test(words) ? "@chcp 65001 >nul\r\n" : "";
  return `@rem ${MARK}.\r\n@setlocal DisableDelayedExpansion\r\n${codePage}@${words} %*\r\n`;
}

function denoCache(host: Host): string | undefined {
  const { DENO_DIR, XDG_CACHE_HOME, HOME } = host.variables();
  const standard = HOME && `${HOME}/${Deno.build.os === "darwin" ? "Library/Caches" : ".cache"}`;
  const cache = DENO_DIR || ((XDG_CACHE_HOME || standard) && `${XDG_CACHE_HOME || standard}/deno`);
  return cache ? absolutePath(host, cache) : undefined;
}

function launchers(host: Host, wix: string | undefined): Map<string, Uint8Array> {
  const self = selfCommand(host);
  if (IS_WINDOWS && Deno.build.standalone) {
    // A copy of the program holds no arguments, so it reads its version from a note beside it.
    const binary = host.readFile(Deno.execPath());
    const note = utf8.encode(`${wix ?? ""}\r\n${MARK}.\r\n`);
    return new Map([...TOOL_NAMES.map((tool): [string, Uint8Array] => [`${tool}.exe`, binary]), [VERSION_NOTE, note]]);
  }
  return new Map(TOOL_NAMES.flatMap((tool): [string, Uint8Array][] => {
    const command = [...self, tool, ...tool === "wix" && wix ? ["--wix", wix] : []];
    if (IS_WINDOWS) return [[`${tool}.cmd`, utf8.encode(batchLauncher(command))]];
    const script = utf8.encode(shellLauncher(command, self.length > 1 ? denoCache(host) : undefined));
    return [[tool, script], [`${tool}.exe`, script]];
  }));
}

function isSomebodyElses(host: Host, path: string): boolean {
  const found = new PathFinder(host).find(path);
  if (found === undefined) return false;
  if (!found.info.isFile || found.info.size > 20_000) return true;
  return !new TextDecoder().decode(host.readFile(found.path)).includes(MARK);
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, ({ flags, operands }) => {
    if (operands.length === 0) throw missingOperand(COMMAND, "The folder");
    if (operands.length > 1) throw new UsageFailure(unexpectedArgument(operands[1], "Name one folder."));
    const folder = nativePath(operands[0]);
    const programs = [...launchers(host, flags.wix)].map(([name, bytes]) => [pathUnder(folder, name), bytes] as const);
    using transaction = new Transaction(host, []);
    for (const [path, bytes] of programs) {
      if (!flags.force && isSomebodyElses(host, path)) {
        throw new Failure(wouldOverwrite(path, "Pass --force to replace it."));
      }
      transaction.add(path, (write) => write(bytes), { mode: 0o755 });
    }
    const forTauri = flags.tauri || /^WixTools\d*$/i.test(nameOf(absolutePath(host, folder)));
    for (const path of forTauri ? TAURI_FILES.map((name) => pathUnder(folder, name)) : []) {
      if (!isSomebodyElses(host, path)) {
        transaction.add(path, (write) => write(utf8.encode(`${MARK}, for Tauri to find.\n`)));
      }
    }
    transaction.commit();
    if (IS_WINDOWS && !Deno.build.standalone) printMessage(noExeLaunchers());
    print(`Wrote ${TOOL_NAMES.join(", ")} to ${safeText(absolutePath(host, folder))}. Put that folder on the PATH.`);
    return 0;
  });
}
