import { type Host, infoAt } from "../system/host.ts";
import { fromFileUrl } from "../system/std-path.ts";
import { folderOf } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";

/** The file beside a copy of the program named wix.exe whose first line is the version that it stands in for. */
const VERSION_NOTE = "wix.exe.version";

/** `--wix N`, if the program at this path has a {@linkcode VERSION_NOTE} that names a version. */
export function notedVersionFlag(host: Host, program: string): string[] {
  try {
    const version = /^\d+/.exec(readTextFile(host, folderOf(program) + VERSION_NOTE))?.[0];
    return version === undefined ? [] : ["--wix", version];
  } catch {
    return [];
  }
}

/** The words that start this wick again from any folder, with no PATH. */
export function selfCommand(host: Host): string[] {
  const launcher = host.variable("WICK_EXECUTABLE");
  if (launcher) return [launcher];
  if (Deno.build.standalone) return [Deno.execPath()];
  const script = Deno.mainModule.startsWith("file:") ? fromFileUrl(Deno.mainModule) : Deno.mainModule;
  // A bundle needs no configuration, and must not pick up that of the folder that it runs in.
  return [
    Deno.execPath(),
    "run",
    "-A",
    ...script.endsWith(".js") ? ["--quiet", "--no-config", "--no-lock"] : [],
    script,
  ];
}

/** The library that belongs to this wick, and the flags that Deno needs to load it. A compiled wick has none. */
export function selfLibrary(host: Host): { readonly url: string; readonly flags: readonly string[] } | undefined {
  if (Deno.build.standalone || !Deno.mainModule.startsWith("file:")) return undefined;
  const beside = (path: string): string => new URL(path, Deno.mainModule).href;
  const isBundle = Deno.mainModule.endsWith(".js");
  const url = beside(isBundle ? "mod.js" : "lib/mod.ts");
  if (infoAt(host, fromFileUrl(url)) === undefined) return undefined;
  return { url, flags: isBundle ? ["--no-check"] : ["--no-lock", "--config", fromFileUrl(beside("deno.json"))] };
}

/** A word as sh and `deno task` read it back. */
export function shellWord(word: string): string {
  return /^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`;
}
