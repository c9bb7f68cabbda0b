import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Host } from "../system/host.ts";
import { nameOf } from "../system/windows-path.ts";
import type { Extension } from "./extension.ts";
import { invalidExtension } from "./messages.ts";

interface BuiltIn {
  /** As in `WixVSExtension`. */
  readonly v3: string;
  /** As in `WixToolset.VisualStudio.wixext`; the same if absent, and null if later versions lack it. */
  readonly v4?: string | null;
  load(): Promise<{ default: Extension }>;
}

/** These stand above mod.ts, as any extension does, and so are loaded only on demand. */
const BUILT_IN: readonly BuiltIn[] = [
  { v3: "UI", load: () => import("../extensions/ui/mod.ts") },
  { v3: "Util", load: () => import("../extensions/util/mod.ts") },
  { v3: "NetFx", load: () => import("../extensions/netfx/mod.ts") },
  { v3: "Firewall", load: () => import("../extensions/firewall/mod.ts") },
  { v3: "Dependency", load: () => import("../extensions/dependency/mod.ts") },
  { v3: "DirectX", load: () => import("../extensions/directx/mod.ts") },
  { v3: "IIs", v4: "Iis", load: () => import("../extensions/iis/mod.ts") },
  { v3: "PS", v4: "PowerShell", load: () => import("../extensions/powershell/mod.ts") },
  { v3: "Tag", v4: null, load: () => import("../extensions/tag/mod.ts") },
  { v3: "VS", v4: "VisualStudio", load: () => import("../extensions/visual-studio/mod.ts") },
];
/** The built-in extensions, under the names of both dialects. */
export const BUILT_IN_NAMES: readonly string[] = BUILT_IN.flatMap((
  { v3, v4 = v3 },
) => [`Wix${v3}Extension`, ...v4 ? [`WixToolset.${v4}.wixext`] : []]);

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

/** Whether any of these is a user's own, and not built in. */
export function hasUserExtension(named: readonly (string | Extension)[] = []): boolean {
  return named.some((each) => typeof each !== "string" || isModulePath(each));
}

async function loadExtension(host: Host, name: string | Extension): Promise<Extension> {
  if (typeof name !== "string") return (await import("./user-extension.ts")).acceptExtension(name);
  if (isModulePath(name)) return (await import("./user-extension.ts")).importExtension(host, name);
  const short = shortName(name) ?? "";
  const builtIn = BUILT_IN.find(({ v3, v4 = v3 }) => short === v3.toLowerCase() || short === v4?.toLowerCase());
  if (builtIn !== undefined) return (await builtIn.load()).default;
  const known = (await import("../extensions/unsupported.ts")).unsupportedExtension(short);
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
      const extension = await loadExtension(host, each);
      extensions.set(extension.name, extension);
    } catch (thrown) {
      diagnostics.reportFailure(thrown);
    }
  }
  return [...extensions.values()];
}
