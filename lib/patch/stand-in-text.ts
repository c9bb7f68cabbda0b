// Apart from stand-ins.ts, which reads these files, so that light loads no more than this to write one.

import type { Database } from "../formats/msi/database.ts";
import { SUMMARY } from "../formats/msi/summary.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { escapeAttribute } from "../xml/write.ts";
import type { Build } from "./difference.ts";

export const STAND_IN_ROOT = "wickPackages";

/** The package code, which each build makes anew. */
export function packageCodeOf({ summary }: Database): string {
  return String(summary.get(SUMMARY.packageCode) ?? "");
}

/** The content of a .wixpdb or .wixmst that stands for these packages. */
export function standInBytes(host: Host, builds: readonly Build[]): Uint8Array {
  const lines = builds.map(({ path, database }) => {
    const [where, code] = [absolutePath(host, path), packageCodeOf(database)].map(escapeAttribute);
    return `  <package path="${where}" code="${code}" />`;
  });
  const remark = "<!-- This file only names packages. To make a patch, wick needs the packages themselves. -->";
  return new TextEncoder().encode([remark, `<${STAND_IN_ROOT}>`, ...lines, `</${STAND_IN_ROOT}>`, ""].join("\n"));
}
