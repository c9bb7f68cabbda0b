import { warning } from "../diagnostics/message.ts";

/**
 * Windows Installer compares three numbers, up to 255, 255 and 65535. This version has a label or a larger number.
 * @example <Package Version="2026.3.1" />
 */
export const invalidProductVersion = warning(1148, (version: string) => ({
  text: `'${version}' is not a version that Windows Installer can compare, so upgrades may be missed or misjudged.`,
  cure: "Use numbers only, up to 255.255.65535. For a date, 26.3.1 works where 2026.3.1 does not.",
  about: { value: version },
}));
