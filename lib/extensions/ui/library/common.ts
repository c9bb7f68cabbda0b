import { dllFile, PICTURES } from "../files.ts";
import { ERROR_TEXTS } from "../strings/error-texts.ts";
import { PROGRESS_TEXTS } from "../strings/progress-texts.ts";
import { UI_TEXTS } from "../strings/ui-texts.ts";
import { defaultVariable, fragment, loc, tag } from "./markup.ts";
import { actionPlatform, type LibraryOptions, SUFFIXES } from "./options.ts";

function common(): string {
  const pictures = PICTURES.map(({ binary, variable, file }) =>
    tag("Binary", { Id: binary, SourceFile: `!(wix.${variable}=ext:${file})` })
  );
  const texts = Object.keys(UI_TEXTS).map((Id) => tag("UIText", { Id, Value: loc(`UIText${Id}`) }));
  return fragment(
    ...pictures,
    defaultVariable("WixUICostingPopupOptOut", "1"),
    tag("UI", { Id: "WixUI_Common" }, tag("UIText", { Id: "AbsentPath" }), ...texts),
  );
}

function errorProgressText(): string {
  const progress = Object.entries(PROGRESS_TEXTS).map(([Action, [, template]]) =>
    tag("ProgressText", {
      Action,
      Message: loc(`ProgressText${Action}`),
      Template: template && loc(`ProgressText${Action}Template`),
    })
  );
  const errors = Object.keys(ERROR_TEXTS).map((Id) => tag("Error", { Id, Message: loc(`Error${Id}`) }));
  // Messages of kinds 3 and 6 get no prefix.
  const blanks = [3, 6].map((Id) => tag("Error", { Id }));
  return fragment(tag("UI", { Id: "WixUI_ErrorProgressText" }, ...progress, ...errors, ...blanks));
}

function customActions({ rules, platform }: LibraryOptions): string[] {
  // Without an ending, the package's own platform is meant.
  const variants = [[actionPlatform(platform), ""], ...Object.entries(SUFFIXES)];
  return variants.flatMap(([processor, suffix]) => {
    const binary = rules.actionBinary + suffix;
    const actions = ["ValidatePath", "PrintEula"].map((DllEntry) =>
      tag("CustomAction", { Id: `WixUI${DllEntry}${suffix}`, BinaryRef: binary, DllEntry, Return: "ignore" })
    );
    return [tag("Binary", { Id: binary, SourceFile: `ext:${dllFile(processor)}` }), ...actions]
      .map((element) => fragment(element));
  });
}

/** What dialogs draw on: pictures, the installer's own texts, and custom actions. */
export function commonFragments(options: LibraryOptions): string[] {
  return [common(), errorProgressText(), ...customActions(options)];
}
