import { type Host, infoAt } from "../system/host.ts";
import { nativePath } from "../system/windows-path.ts";

const HEAD_BYTES = 65_536;

function head(host: Host, path: string): string {
  const bytes = new Uint8Array(HEAD_BYTES);
  try {
    using file = host.open(path);
    // Without its zeros, UTF-16 reads as well as is needed here.
    return new TextDecoder("latin1").decode(bytes.subarray(0, file.readAt(bytes, 0)).filter(Boolean));
  } catch {
    // The build reports a file that cannot be read.
    return "";
  }
}

/** Whether an input is for MSBuild: by its ending if that is a known one, and else by its root element. */
export function isProjectFile(host: Host, path: string): boolean {
  if (/\.(wx[sil]|wixobj|wixlib|ms[imp]|log)$/i.test(path)) return false;
  if (/\.(\w*proj|sln[xf]?)$/i.test(path)) return true;
  if (!infoAt(host, nativePath(path))?.isFile) return false;
  const tags = head(host, nativePath(path)).replace(/<!--.*?(-->|$)/gs, "");
  return /<([^?!\s/>]+)/.exec(tags)?.[1] === "Project";
}
