import { type Extension, generationOf } from "../../mod.ts";
import { WIX_UI } from "./element.ts";
import { LIBRARY_NAME, libraryFile } from "./files.ts";
import { DIALOG_RULES } from "./rules.ts";
import { skipsLicense } from "./skip-license.ts";

/** The stock dialogs. Many builds name this extension without using it, so each part loads when it is needed. */
const extension: Extension = {
  name: "WixUI",
  elements: [WIX_UI],
  async library({ dialect, wix, platform, variables }) {
    const { librarySource } = await import("./library/library.ts");
    const rules = DIALOG_RULES[generationOf(dialect, wix)];
    const text = librarySource({ rules, platform, skipLicense: skipsLicense(variables) === true });
    return [{ name: LIBRARY_NAME, text }];
  },
  async localizations(cultures) {
    return [await (await import("./strings/localization.ts")).stockLocalization(cultures)];
  },
  file: libraryFile,
  async amend(tables, context) {
    if (tables.rows("Dialog").length > 0) await (await import("./amend/amend.ts")).amendDialogs(tables, context);
  },
};

export default extension;
