import type { Dialect } from "../object/section.ts";
import { generationOf, type RulesByGeneration, WIX_RELEASES, type WixVersion } from "../object/wix-version.ts";

/** Where the preprocessors of WiX's versions differ. */
export interface PreprocessorRules {
  /** `$(Name)` means `$(var.Name)`, and `$(env.A(b))` is never a call. */
  readonly prefixIsOptional: boolean;
  /** `==` compares as `=` does. */
  readonly hasDoubleEquals: boolean;
  /** `<?if $(X)?>` is false for an empty value, `0`, `false` and `no`. Otherwise any value is true. */
  readonly testsLoneValue: boolean;
  /** `<?ifdef $(X)?>` tests X. Otherwise it is always false. */
  readonly ifdefTakesReference: boolean;
  /** Quotes around a foreach list are removed. */
  readonly unquotesLists: boolean;
  /** Defining a variable again warns even if its value stays. */
  readonly warnsOfEqualRedefinition: boolean;
  /** White space between elements is text. */
  readonly keepsWhiteSpace: boolean;
  /** An included file's elements take the source's namespace, whatever `<Include>` declares. */
  readonly includesAdoptNamespace: boolean;
  /** Bad XML in an included file is reported at the `<?include?>`. */
  readonly blamesIncludeInstruction: boolean;
  /** `$(sys.WIXVERSION)`. Sources tell WiX 3 from later versions by its lack of that variable. */
  readonly release?: string;
}

const WIX3: PreprocessorRules = {
  prefixIsOptional: false,
  hasDoubleEquals: false,
  testsLoneValue: false,
  ifdefTakesReference: false,
  unquotesLists: false,
  warnsOfEqualRedefinition: true,
  keepsWhiteSpace: true,
  includesAdoptNamespace: true,
  blamesIncludeInstruction: true,
};

const WIX4: PreprocessorRules = {
  prefixIsOptional: true,
  hasDoubleEquals: true,
  testsLoneValue: true,
  ifdefTakesReference: true,
  unquotesLists: true,
  warnsOfEqualRedefinition: false,
  keepsWhiteSpace: false,
  includesAdoptNamespace: false,
  blamesIncludeInstruction: false,
};

const RULES: RulesByGeneration<PreprocessorRules> = {
  3: WIX3,
  4: { ...WIX4, release: WIX_RELEASES[4] },
  5: { ...WIX4, release: WIX_RELEASES[5] },
  6: { ...WIX4, release: WIX_RELEASES[6] },
  7: { ...WIX4, release: WIX_RELEASES[7] },
};

/** The rules for a source whose root element is in this namespace. WiX 2 shares those of WiX 3. */
export function preprocessorRules(namespace: string, wix: WixVersion | undefined): PreprocessorRules {
  const dialect: Dialect = namespace.startsWith("http://schemas.microsoft.com/wix/") ? "v3" : "v4";
  return RULES[generationOf(dialect, wix)];
}
