import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { error, Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { causeOf } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { nameOf, nativePath } from "../system/windows-path.ts";
import type { Extension } from "./extension.ts";

const invalidExtension = error(144, (name: string, reason: string, cure: string) => ({
  text: `The extension '${name}' cannot be loaded: ${reason}.`,
  cure,
}));

const BUILT_IN: ReadonlyMap<string, () => Promise<{ default: Extension }>> = new Map([
  ["ui", () => import("./ui/mod.ts")],
  ["util", () => import("./util/mod.ts")],
  ["netfx", () => import("./netfx/mod.ts")],
  ["firewall", () => import("./firewall/mod.ts")],
]);
/** The built-in extensions, under the names of both dialects. */
export const BUILT_IN_NAMES: readonly string[] = ["UI", "Util", "NetFx", "Firewall"].flatMap((
  name,
) => [`Wix${name}Extension`, `WixToolset.${name}.wixext`]);

/** The `util` of `WixUtilExtension`, `WixToolset.Util.wixext/5.0.2` or the path of either's .dll. */
function shortName(name: string): string | undefined {
  const match = /^(?:Wix(\w+)Extension|WixToolset\.(\w+)\.wixext)(?:\.dll)?$/i.exec(
    nameOf(name.replace(/\/v?\d[\w.+-]*$/, "")),
  );
  return (match?.[1] ?? match?.[2])?.toLowerCase();
}

/** Whether `-ext` names a user's own module. */
export function isModulePath(name: string): boolean {
  return /\.m?[jt]s$/i.test(name);
}

async function loadModule(host: Host, path: string): Promise<Extension> {
  const cure = "Its default export must be an object with a name: see docs/extensions.md.";
  let loaded: { default?: Partial<Extension> };
  try {
    const { pathToFileURL } = await import("node:url");
    loaded = await import(pathToFileURL(host.realPath(nativePath(path))).href);
  } catch (thrown) {
    throw new Failure(invalidExtension(path, causeOf(thrown), "Check the path, and the module with `deno check`."));
  }
  if (typeof loaded.default?.name !== "string") {
    throw new Failure(invalidExtension(path, "it exports no extension", cure));
  }
  return loaded.default as Extension;
}

async function loadExtension(host: Host, name: string): Promise<Extension> {
  if (isModulePath(name)) return loadModule(host, name);
  const short = shortName(name) ?? "";
  const builtIn = BUILT_IN.get(short);
  if (builtIn !== undefined) return (await builtIn()).default;
  const known = (await import("./unsupported.ts")).unsupportedExtension(short);
  if (known !== undefined) return known;
  const cure = didYouMean(name, BUILT_IN_NAMES) ?? "wick runs no .NET code. Leave it out, or write it as a .ts module.";
  throw new Failure(invalidExtension(name, "it is neither one of WiX's nor a .ts or .js module", cure));
}

/** Loads each `-ext` once, reporting those that cannot be. */
export async function loadExtensions(
  host: Host,
  named: readonly (string | Extension)[],
  diagnostics: Diagnostics,
): Promise<Extension[]> {
  const extensions = new Map<string, Extension>();
  for (const each of named) {
    try {
      const extension = typeof each === "string" ? await loadExtension(host, each) : each;
      extensions.set(extension.name, extension);
    } catch (thrown) {
      diagnostics.reportFailure(thrown);
    }
  }
  return [...extensions.values()];
}
