import type { Dialect } from "./section.ts";

/** The major versions of WiX that share the v4 namespace. A source cannot say which one it is for. */
export const WIX_VERSIONS = [4, 5, 6, 7] as const;

/** `--wix`: whose rules a v4+ source is built by. */
export type WixVersion = typeof WIX_VERSIONS[number];

export const DEFAULT_WIX_VERSION: WixVersion = 7;

/** Any WiX whose rules wick follows. WiX 2 shares those of WiX 3. */
export type Generation = 3 | WixVersion;

/** The release of each WiX that wick's rules were read from, as its tools print it. */
export const WIX_RELEASES: Readonly<Record<Generation, string>> = {
  3: "3.14.1.8722",
  4: "4.0.6",
  5: "5.0.2",
  6: "6.0.2",
  7: "7.0.0",
};

/** A stage's named rules for each WiX. Code asks a rule, and never compares versions. */
export type RulesByGeneration<Rules> = Readonly<Record<Generation, Rules>>;

/** The WiX that rules a source of this dialect. */
export function generationOf(dialect: Dialect, wix: WixVersion = DEFAULT_WIX_VERSION): Generation {
  return dialect === "v3" ? 3 : wix;
}
