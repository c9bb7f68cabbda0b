import type { Bound } from "../bind/bind.ts";
import { memorySource } from "../formats/byte-source.ts";
import { standInBytes } from "../patch/stand-in-text.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { type Host, infoAt } from "../system/host.ts";
import { isSpecial } from "../system/output-path.ts";
import { nativePath } from "../system/windows-path.ts";

/** Adds the .wixpdb that names the package to what is written with it: at `path`, or for `true` beside it. */
export function withDebugDatabase(host: Host, bound: Bound, output: string, path: string | true): Bound {
  if (isSpecial(infoAt(host, output))) return bound;
  const named = path === true ? output.replace(/(\.[^./\\]*)?$/, ".wixpdb") : nativePath(path);
  const source = memorySource(standInBytes(host, [{ path: output, database: bound.database }]));
  return { ...bound, layout: [...bound.layout, { path: absolutePath(host, named), source }] };
}
