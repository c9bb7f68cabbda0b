// How a command line gives a transform's checks and the conflicts that it passes over: in words, or in WiX's letters.

import { CHECKS, CONFLICTS, PRESETS } from "../formats/msi/transform-summary.ts";
import { type Flags, type FlagValues, UsageFailure } from "./command.ts";
import { illegalFlagValue } from "./messages.ts";
import { listFrom } from "./values.ts";

type Choices = readonly (readonly [word: string, letter: string, bit: number])[];

const CHECK_CHOICES: Choices = [
  ["upgrade-code", "g", CHECKS.upgradeCode],
  ["language", "l", CHECKS.language],
  ["product", "r", CHECKS.product],
  ["major", "s", CHECKS.majorVersion],
  ["minor", "t", CHECKS.minorVersion],
  ["update", "u", CHECKS.updateVersion],
  ["older", "v", CHECKS.less],
  ["same-or-older", "w", CHECKS.lessOrEqual],
  ["same", "x", CHECKS.equal],
  ["same-or-newer", "y", CHECKS.greaterOrEqual],
  ["newer", "z", CHECKS.greater],
  ["none", "", 0],
];

const CONFLICT_CHOICES: Choices = [
  ["add-row", "a", CONFLICTS.addExistingRow],
  ["delete-row", "b", CONFLICTS.deleteMissingRow],
  ["add-table", "c", CONFLICTS.addExistingTable],
  ["delete-table", "d", CONFLICTS.deleteMissingTable],
  ["update-row", "e", CONFLICTS.updateMissingRow],
  ["codepage", "f", CONFLICTS.changeCodepage],
];

function listed(choices: Choices): string {
  return choices.map(([word, letter]) => letter ? `${word} (${letter})` : word).join(", ");
}

/** The flags of every command that makes a transform. */
export const TRANSFORM_FLAGS = {
  out: { names: ["-o", "-out"], value: "FILE", help: "The transform to write" },
  type: {
    names: ["-t", "--type"],
    value: "TYPE",
    choices: ["language", "instance", "patch"],
    repeat: true,
    help: "Take WiX's checks and conflicts for this kind",
  },
  check: {
    names: ["-val", "--validate"],
    value: "CHECK",
    repeat: true,
    help: `What a package must match: ${listed(CHECK_CHOICES)}`,
  },
  ignore: {
    names: ["-serr", "--ignore"],
    value: "CONFLICT",
    repeat: true,
    help: `A conflict to pass over: ${listed(CONFLICT_CHOICES)}`,
  },
} as const satisfies Flags;

function bitsFrom(flag: string, words: readonly string[], choices: Choices): number {
  return listFrom(words).reduce((bits, given) => {
    const choice = choices.find(([word, letter]) => [word, letter].includes(given.toLowerCase()));
    if (choice === undefined) throw new UsageFailure(illegalFlagValue(flag, given, listed(choices)));
    return bits | choice[2];
  }, 0);
}

/** The bits for the transform's summary. */
export function transformFlagsFrom({ type, check, ignore }: FlagValues<typeof TRANSFORM_FLAGS>): number {
  const given = bitsFrom("-val", check, CHECK_CHOICES) | bitsFrom("-serr", ignore, CONFLICT_CHOICES);
  return type.reduce((bits, name) => bits | PRESETS[name], given);
}
