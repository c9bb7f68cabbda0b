import type { Alterations } from "../inspect/open.ts";
import { type Flags, type FlagValues, UsageFailure } from "./command.ts";
import { illegalFlagValue } from "./messages.ts";

/** The flags of every command that reads a package as it would be installed. */
export const ALTERATION_FLAGS = {
  transform: {
    names: ["--transform"],
    value: "FILE|:NAME",
    repeat: true,
    help: "Apply an .mst file, or an embedded transform such as :1031",
  },
  patch: { names: ["--patch"], value: "FILE", repeat: true, help: "Apply an .msp file, after any transforms" },
} as const satisfies Flags;

/** The names in a list as the property TRANSFORMS has it. A first `@` or `|` only tells Windows where to keep them. */
export function transformList(list: string): string[] {
  return list.split(";").map((name) => name.trim().replace(/^[@|]/, "")).filter((name) => name !== "");
}

/** What {@linkcode ALTERATION_FLAGS} ask for. */
export function alterationsFrom({ transform, patch }: FlagValues<typeof ALTERATION_FLAGS>): Alterations {
  const empty = transform.find((list) => transformList(list).length === 0);
  if (empty !== undefined) throw new UsageFailure(illegalFlagValue("--transform", empty, "an .mst file or :NAME"));
  if (patch.includes("")) throw new UsageFailure(illegalFlagValue("--patch", "", "an .msp file"));
  return { transforms: transform.flatMap(transformList), patches: patch };
}

/** The flags that ask for these alterations again. */
export function alterationWords({ transforms = [], patches = [] }: Alterations): string[] {
  return [...transforms.map((name) => `--transform=${name}`), ...patches.map((path) => `--patch=${path}`)];
}
