import type { Rule } from "./rule.ts";
import { ADVERTISING_RULES } from "./rules/advertising.ts";
import { CELL_RULES } from "./rules/cells.ts";
import { COMPONENT_RULES } from "./rules/components.ts";
import { CUSTOM_ACTION_RULES } from "./rules/custom-actions.ts";
import { DIALOG_RULES } from "./rules/dialogs.ts";
import { FILE_RULES } from "./rules/files.ts";
import { MODULE_RULES } from "./rules/modules.ts";
import { PER_USER_RULES } from "./rules/per-user.ts";
import { PRODUCT_RULES } from "./rules/product.ts";
import { PROPERTY_RULES } from "./rules/properties.ts";
import { REQUIRED_DIALOG_RULES } from "./rules/required-dialogs.ts";
import { RESERVED_BIT_RULES } from "./rules/reserved-bits.ts";
import { SEQUENCE_RULES } from "./rules/sequences.ts";
import { SYSTEM_RULES } from "./rules/system.ts";
import { UPGRADE_RULES } from "./rules/upgrades.ts";

function rank(name: string): number {
  return Number(name.replace("ICEM", "10").replace("ICE", ""));
}

/** Every rule by its name, in the order of their numbers. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    ...ADVERTISING_RULES,
    ...CELL_RULES,
    ...COMPONENT_RULES,
    ...CUSTOM_ACTION_RULES,
    ...DIALOG_RULES,
    ...FILE_RULES,
    ...MODULE_RULES,
    ...PER_USER_RULES,
    ...PRODUCT_RULES,
    ...PROPERTY_RULES,
    ...REQUIRED_DIALOG_RULES,
    ...RESERVED_BIT_RULES,
    ...SEQUENCE_RULES,
    ...SYSTEM_RULES,
    ...UPGRADE_RULES,
  }).sort(([a], [b]) => rank(a) - rank(b)),
);

/** Microsoft's rules that check nothing: they only print the time. */
export const EMPTY_RULES: readonly string[] = ["ICE01", "ICEM01"];
