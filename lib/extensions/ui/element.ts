import { element, type ElementDeclaration, identifier, required, yesNo } from "../../mod.ts";
import { actionPlatform, SUFFIXES } from "./library/options.ts";

/**
 * @example
 * <ui:WixUI Id="WixUI_InstallDir" InstallDirectory="INSTALLFOLDER" />
 * <WixVariable Id="WixUILicenseRtf" Value="terms.rtf" />
 */
export const WIX_UI: ElementDeclaration = element({
  name: "WixUI",
  namespaces: ["http://wixtoolset.org/schemas/v4/wxs/ui"],
  summary: "Adds a dialog set, stock or the project's own, for the package's platform.",
  only: "v4",
  parents: ["Package", "Module", "Fragment", "UI"],
  attributes: { Id: required(identifier), InstallDirectory: identifier, ExtendedPathValidation: yesNo },
  compile({ Id, InstallDirectory, ExtendedPathValidation }, context): void {
    const variant = ExtendedPathValidation ? "_ExtendedPathValidation" : "";
    context.reference("WixUI", Id + variant + SUFFIXES[actionPlatform(context.platform)]);
    if (InstallDirectory) context.addRow("Property", { Property: "WIXUI_INSTALLDIR", Value: InstallDirectory });
  },
});
