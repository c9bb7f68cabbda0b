import { advice, error, warning } from "../../diagnostics/message.ts";
import { quotedList } from "../framework/messages.ts";

/**
 * A custom action has one source: a binary, an installed file, a directory, a property or a script.
 * @example <CustomAction Id="Run" BinaryRef="Tools" FileRef="App" DllEntry="Run" />
 */
export const severalActionSources = error(22, (attributes: readonly string[]) => ({
  text: `CustomAction takes its code from one place, but has ${quotedList(attributes, "and")}.`,
  cure: "Keep one of them.",
  about: { attribute: attributes[1], isName: true },
}));
/**
 * A custom action calls one function, runs one command, sets one value or shows one error.
 * @example <CustomAction Id="Run" BinaryRef="Tools" DllEntry="Run" ExeCommand="/setup" />
 */
export const severalActionTargets = error(23, (attributes: readonly string[]) => ({
  text: `CustomAction does one thing, but has ${quotedList(attributes, "and")}.`,
  cure: "Keep one of them, and write another CustomAction for the rest.",
  about: { attribute: attributes[1], isName: true },
}));
/**
 * The inner text of a v3 `CustomAction` is a script, and nothing says in which language.
 * @example v3 <CustomAction Id="Run" BinaryKey="Tools" DllEntry="Run">NOT Installed</CustomAction>
 */
export const scriptTextWithoutScript = error(24, (script: string) => ({
  text: "CustomAction has inner text, but no Script attribute.",
  cure: 'Add Script="jscript" or Script="vbscript", or remove the text.',
  about: { value: script },
}));
/**
 * An action with no default position is named in a sequence, and nothing says where it runs.
 * @example
 * <InstallExecuteSequence>
 *   <Custom Action="Run" />
 * </InstallExecuteSequence>
 */
export const unscheduled = error(72, (element: string) => ({
  text: `${element} has no place in the sequence.`,
  cure: "Add Before, After, Sequence or OnExit.",
}));
/**
 * `OnExit` stands for a special sequence number, so the action would have two.
 * @example v3
 * <InstallExecuteSequence>
 *   <Custom Action="Run" Sequence="1500" OnExit="success" />
 * </InstallExecuteSequence>
 */
export const sequenceAndExit = error(71, (element: string) => ({
  text: `${element} has both Sequence and OnExit.`,
  cure: "Keep one of them.",
  about: { attribute: "OnExit", isName: true },
}));
/**
 * An action cannot run before or after itself.
 * @example
 * <InstallExecuteSequence>
 *   <Custom Action="Run" After="Run" />
 * </InstallExecuteSequence>
 */
export const relativeToItself = error(181, (action: string, attribute: string) => ({
  text: `The action '${action}' names itself in ${attribute}.`,
  cure: "Name another action.",
  about: { attribute },
}));
/**
 * `TerminalServerAware` chooses whose account a deferred action runs under, and this action is immediate.
 * @example <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" TerminalServerAware="yes" />
 */
export const terminalServerNotDeferred = error(232, () => ({
  text: "CustomAction/@TerminalServerAware applies only to actions in the installation script.",
  cure: "Set Execute to deferred, rollback or commit, or remove the attribute.",
  about: { attribute: "TerminalServerAware", isName: true },
}));
/**
 * Actions in the installation script run after the properties are settled, and cannot change them.
 * @example <CustomAction Id="SetMode" Property="MODE" Value="full" Execute="deferred" />
 */
export const deferredPropertySetting = error(233, () => ({
  text: "A deferred, rollback or commit action cannot set a property.",
  cure: "Remove the Execute attribute.",
  about: { attribute: "Execute" },
}));
/**
 * The custom action is VBScript, which Microsoft has deprecated. It fails on a Windows that lacks the engine.
 * @example
 * <Binary Id="Script" SourceFile="readme.txt" />
 * <CustomAction Id="Run" BinaryRef="Script" VBScriptCall="Main" />
 */
export const vbScriptDeprecated = warning(1163, (attribute: string) => ({
  text: "VBScript is being removed from Windows, where this custom action will then fail.",
  cure: "Write the action as a DLL or a program.",
  about: { attribute },
}));
/**
 * An action with `OnExit` runs when the installation ends, whatever `Before` or `After` says.
 * @example
 * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" OnExit="success" After="InstallFiles" />
 * </InstallExecuteSequence>
 */
export const exitOverridesNeighbour = advice(9253, (element: string, attribute: string) => ({
  text: `${element}/@${attribute} has no effect beside OnExit: the action runs when the installation ends.`,
  cure: "Remove one of the two.",
  about: { attribute, isName: true },
}));
/**
 * WiX reads attributes in order. A `Property` or `Directory` after `Error` turns the action into one that sets a value.
 * @cure Remove `Property` or `Directory` to show the error, or write `Value` in place of `Error`.
 * @example <CustomAction Id="Stop" Error="This Windows is too old." Property="REASON" />
 */
export const errorWithSource = advice(9254, (source: string) => ({
  text: `CustomAction has ${source} after Error, so as in WiX it sets that ${source.toLowerCase()} to the text ` +
    "and shows no error.",
  cure: `Remove ${source} to show the error, or write Value in place of Error.`,
  about: { attribute: source, isName: true },
}));
/**
 * From WiX 4 on, any element in a sequence is taken for a standard action, even a misspelt one.
 * @example
 * <InstallExecuteSequence>
 *   <InstalFiles Sequence="4001" />
 * </InstallExecuteSequence>
 */
export const unknownAction = advice(9256, (name: string) => ({
  text:
    `'${name}' is no standard action. As in WiX, it is scheduled under that name, whether or not anything defines it.`,
  cure: `Check the spelling, or write <Custom Action="${name}">.`,
}));
/**
 * `OnExit` has a value that is none of the four ways in which an installation ends.
 * @cure Write `success`, `cancel`, `error` or `suspend`, or remove the attribute.
 * @example
 * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
 * <InstallExecuteSequence>
 *   <Custom Action="Run" OnExit="failure" After="InstallFiles" />
 * </InstallExecuteSequence>
 */
export const ignoredExit = advice(9260, (element: string, value: string, legal: readonly string[]) => ({
  text: `${element}/@OnExit '${value}' is no way for an installation to end. As in WiX, it is ignored.`,
  cure: `Write ${quotedList(legal)}, or remove the attribute.`,
  about: { attribute: "OnExit" },
}));
