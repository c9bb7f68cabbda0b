import { Failure } from "../diagnostics/message.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue, unexpectedArgument, unsupported } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { type Host, infoAt } from "../system/host.ts";
import { Transaction } from "../system/transaction.ts";
import { IS_WINDOWS, isRooted, nativePath } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, safeText } from "../terminal/terminal.ts";
import { isSomebodyElses, MARK, shellLauncher } from "./launchers.ts";
import { wouldOverwrite } from "./messages.ts";
import { selfCommand, shellWord } from "./self.ts";
import { WINE_LAUNCHER } from "./wine-launcher/mod.ts";

export const COMMAND = {
  name: "wick setup",
  usage: "electron-builder [flags] [DIR]",
  summary: "Makes electron-builder's msi target build with wick. It fills the place of WiX in electron-builder's " +
    "cache, and writes a 'wine' that starts wick to DIR, which is node_modules/.bin by default.",
  flags: { force: { names: ["--force"], help: "Replace files that are not wick's, such as the WiX in the cache" } },
  examples: ["wick setup electron-builder && npx electron-builder --win msi"],
} as const satisfies Command;

const PACKAGE_PROGRAMS = "node_modules/.bin";
const RELEASE = "wix-4.0.0.5512.2";
const RELEASE_ADDRESS =
  `https://github.com/electron-userland/electron-builder-binaries/releases/download/${RELEASE}/${RELEASE}.7z`;
const TOOLS = { candle: ["candle", "--wix4-preview"], light: ["light"] } as const;

const utf8 = new TextEncoder();

function cacheFolder(host: Host): string {
  const { ELECTRON_BUILDER_CACHE = "", XDG_CACHE_HOME = "", HOME } = host.variables();
  if (isRooted(ELECTRON_BUILDER_CACHE.trim())) return ELECTRON_BUILDER_CACHE.trim();
  const isMac = Deno.build.os === "darwin";
  if (!isMac && isRooted(XDG_CACHE_HOME)) return `${XDG_CACHE_HOME}/electron-builder`;
  if (!HOME) throw new Failure(illegalFlagValue("HOME", "", "a folder, unless ELECTRON_BUILDER_CACHE names one"));
  return `${HOME}/${isMac ? "Library/Caches" : ".cache"}/electron-builder`;
}

/** electron-builder ends the name of a tool's folder with this hash of the address that the tool comes from. */
function addressHash(address: string): string {
  const hash = [...address].reduce((sum, character) => (sum * 33) ^ character.charCodeAt(0), 5381);
  return (hash >>> 0).toString(36).slice(0, 5).padStart(5, "0");
}

/** Starts wick for WiX's two tools, and leaves every other program to the real Wine. */
function wineStandIn(self: readonly string[]): string {
  const cases = Object.entries(TOOLS).map(([tool, words]) =>
    `  *${RELEASE}*[\\\\/]${tool}.exe) shift; exec ${[...self, ...words].map(shellWord).join(" ")} "$@" ;;`
  );
  return `#!/bin/sh
# ${MARK}, for electron-builder.
unset WICK_INVOKED_AS
case $1 in
${cases.join("\n")}
esac
set -f
IFS=:
for folder in $PATH; do
  wine=\${folder:-.}/wine
  [ -f "$wine" ] && [ -x "$wine" ] || continue
  { read -r line; read -r line; } <"$wine"
  case $line in *'${MARK}'*) ;; *) exec "$wine" "$@" ;; esac
done
# Older releases of electron-builder ask for a version first.
if [ "$1" = --version ]; then echo "wine-8.0 (not installed: wick stands in for WiX)"; exit 0; fi
echo "Wine is not installed, and wick stands in only for WiX, not for: $1" >&2
exit 127
`;
}

/** What makes electron-builder take WiX for downloaded, in the folders of its newer and its older releases. */
function cacheFiles(cache: string, self: readonly string[]): Map<string, Uint8Array> {
  const newer = `${cache}/${RELEASE}/${RELEASE}-${addressHash(RELEASE_ADDRESS)}`;
  const files = new Map<string, Uint8Array>();
  for (const folder of [newer, `${cache}/wix/${RELEASE}`]) {
    for (const [tool, words] of Object.entries(TOOLS)) {
      files.set(`${folder}/${tool}`, utf8.encode(shellLauncher([...self, ...words])));
      files.set(`${folder}/${tool}.exe`, WINE_LAUNCHER);
    }
  }
  return files.set(`${newer}.state`, utf8.encode(JSON.stringify({ version: 1, state: "complete", note: MARK })));
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, ({ flags, operands: [client, named, extra] }) => {
    if (client === undefined) throw missingOperand(COMMAND, "The program to set up");
    if (client !== "electron-builder") {
      throw new UsageFailure(
        unexpectedArgument(client, "Only electron-builder needs this. For others, use 'wick shims'."),
      );
    }
    if (extra !== undefined) throw new UsageFailure(unexpectedArgument(extra, "Name one folder."));
    if (IS_WINDOWS) {
      throw new Failure(unsupported("wick setup on Windows", "There electron-builder runs WiX itself, with no Wine."));
    }
    if (named === undefined && !infoAt(host, PACKAGE_PROGRAMS)?.isDirectory) {
      throw missingOperand(COMMAND, `A folder on the PATH, since there is no ${PACKAGE_PROGRAMS} here,`);
    }
    const wine = `${nativePath(named ?? PACKAGE_PROGRAMS)}/wine`;
    const [cache, self] = [cacheFolder(host), selfCommand(host)];
    using transaction = new Transaction(host, []);
    for (const [path, bytes] of cacheFiles(cache, self).set(wine, utf8.encode(wineStandIn(self)))) {
      if (!flags.force && isSomebodyElses(host, path)) {
        throw new Failure(wouldOverwrite(path, "Pass --force to replace it."));
      }
      transaction.add(path, (write) => write(bytes), { mode: 0o755 });
    }
    transaction.commit();
    print(`Put wick in the place of WiX in ${safeText(cache)}, and wrote ${safeText(absolutePath(host, wine))}.`);
    if (named !== undefined) print("Put that folder first on the PATH.");
    return 0;
  });
}
