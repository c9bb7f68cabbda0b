import { Failure } from "../diagnostics/message.ts";
import { WIX_FLAG } from "../flags/build.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { IS_WINDOWS, nameOf, nativePath, pathUnder } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, safeText } from "../terminal/terminal.ts";
import { BATCH_LAUNCHER, denoCache, exeLauncher, isSomebodyElses, MARK, shellLauncher } from "./launchers.ts";
import { wouldOverwrite } from "./messages.ts";
import { selfCommand } from "./self.ts";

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
    wine: { names: ["--wine"], help: "Outside Windows, write each .exe as a program that Wine waits for" },
    force: { names: ["--force"], help: "Replace files that are not wick's launchers" },
  },
  examples: ['wick shims ~/.wick/bin && export PATH="$HOME/.wick/bin:$PATH"', "wick shims ~/.cache/tauri/WixTools314"],
} as const satisfies Command;

const TOOL_NAMES = ["candle", "light", "lit", "heat", "dark", "torch", "pyro", "insignia", "wix", "wixl", "wixl-heat"];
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

/** The files that start each tool, by name. */
async function launchers(host: Host, wix: string | undefined, forWine: boolean): Promise<[string, Uint8Array][]> {
  const self = selfCommand(host);
  const files = await Promise.all(TOOL_NAMES.map(async (tool): Promise<[string, Uint8Array][]> => {
    const command = [...self, tool, ...tool === "wix" && wix ? ["--wix", wix] : []];
    if (IS_WINDOWS) return [[`${tool}.exe`, await exeLauncher(command)], [`${tool}.cmd`, utf8.encode(BATCH_LAUNCHER)]];
    const script = utf8.encode(shellLauncher(command, self.length > 1 ? denoCache(host) : undefined));
    return [[tool, script], [`${tool}.exe`, forWine ? (await import("./wine-launcher/mod.ts")).WINE_LAUNCHER : script]];
  }));
  return files.flat();
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    if (operands.length === 0) throw missingOperand(COMMAND, "The folder");
    if (operands.length > 1) throw new UsageFailure(unexpectedArgument(operands[1], "Name one folder."));
    const folder = nativePath(operands[0]);
    using transaction = new Transaction(host, []);
    for (const [name, bytes] of await launchers(host, flags.wix, flags.wine)) {
      const path = pathUnder(folder, name);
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
    print(`Wrote ${TOOL_NAMES.join(", ")} to ${safeText(absolutePath(host, folder))}. Put that folder on the PATH.`);
    return 0;
  });
}
