import { advice, error, warning } from "../../diagnostics/message.ts";
import { quotedList } from "../framework/messages.ts";

export const severalActionSources = error(22, (attributes: readonly string[]) => ({
  text: `CustomAction takes its code from one place, but has ${quotedList(attributes, "and")}.`,
  cure: "Keep one of them.",
  about: { attribute: attributes[1], isName: true },
}));
export const severalActionTargets = error(23, (attributes: readonly string[]) => ({
  text: `CustomAction does one thing, but has ${quotedList(attributes, "and")}.`,
  cure: "Keep one of them, and write another CustomAction for the rest.",
  about: { attribute: attributes[1], isName: true },
}));
export const scriptTextWithoutScript = error(24, (script: string) => ({
  text: "CustomAction has inner text, but no Script attribute.",
  cure: 'Add Script="jscript" or Script="vbscript", or remove the text.',
  about: { value: script },
}));
export const unscheduled = error(72, (element: string) => ({
  text: `${element} has no place in the sequence.`,
  cure: "Add Before, After, Sequence or OnExit.",
}));
export const sequenceAndExit = error(71, (element: string) => ({
  text: `${element} has both Sequence and OnExit.`,
  cure: "Keep one of them.",
  about: { attribute: "OnExit", isName: true },
}));
export const relativeToItself = error(181, (action: string, attribute: string) => ({
  text: `The action '${action}' names itself in ${attribute}.`,
  cure: "Name another action.",
  about: { attribute },
}));
export const terminalServerNotDeferred = error(232, () => ({
  text: "CustomAction/@TerminalServerAware applies only to actions in the installation script.",
  cure: "Set Execute to deferred, rollback or commit, or remove the attribute.",
  about: { attribute: "TerminalServerAware", isName: true },
}));
export const deferredPropertySetting = error(233, () => ({
  text: "A deferred, rollback or commit action cannot set a property.",
  cure: "Remove the Execute attribute.",
  about: { attribute: "Execute" },
}));
export const vbScriptDeprecated = warning(1163, (attribute: string) => ({
  text: "VBScript is being removed from Windows, where this custom action will then fail.",
  cure: "Write the action as a DLL or a program.",
  about: { attribute },
}));
export const exitOverridesNeighbour = advice(9253, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} has no effect beside OnExit: the action runs when the installation ends.`,
  cure: "Remove one of the two.",
  about: { attribute, isName: true },
}));
export const errorWithSource = advice(9254, (source: string) => ({
  text: `CustomAction has ${source} after Error, so as in WiX it sets that ${source.toLowerCase()} to the text ` +
    "and shows no error.",
  cure: `Remove ${source} to show the error, or write Value in place of Error.`,
  about: { attribute: source, isName: true },
}));
export const unknownAction = advice(9256, (name: string) => ({
  text:
    `'${name}' is no standard action. As in WiX, it is scheduled under that name, whether or not anything defines it.`,
  cure: `Check the spelling, or write <Custom Action="${name}">.`,
}));
export const ignoredExit = advice(9260, (element: string, value: string, legal: readonly string[]) => ({
  text: `${element}/@OnExit '${value}' is no way for an installation to end. As in WiX, it is ignored.`,
  cure: `Write ${quotedList(legal)}, or remove the attribute.`,
  about: { attribute: "OnExit" },
}));
