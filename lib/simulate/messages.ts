import { error } from "../diagnostics/message.ts";

export const nothingToSimulate = error(9720, () => ({
  text: "This database has no InstallExecuteSequence, so it cannot be installed.",
  cure: "For a merge module, simulate a package that it is merged into.",
}));

export const circularTree = error(9721, (table: string, id: string) => ({
  text: `${table} '${id}' is, through its parents, inside itself.`,
  cure: `Correct the ${table}_Parent column.`,
}));

export const unknownEffectTarget = error(9722, (name: string, hint?: string) => ({
  text: `The package has no custom action or dialog '${name}' that could set a property.`,
  cure: hint ?? "Name a row of the CustomAction or Dialog table.",
}));

export const earlierInstallFails = error(9723, (action: string, reason: string) => ({
  text: `This scenario starts from an earlier install, which fails at ${action}. ${reason}`,
  cure: "Simulate the install first, and mend what stops it.",
}));

export const unknownActionToFail = error(9727, (name: string, hint?: string) => ({
  text: `No sequence of the package has an action '${name}' that could fail.`,
  cure: hint ?? "'wick simulate --all' lists the actions.",
}));
