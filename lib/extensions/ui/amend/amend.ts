import type { AmendableTables, AmendContext } from "../../../mod.ts";
import * as say from "../messages.ts";
import { closestCulture, CULTURES } from "../strings/cultures.ts";
import { stockLocalization } from "../strings/localization.ts";
import { checkApplicationFolder } from "./application-folder.ts";
import { addDefaultEvents } from "./default-events.ts";
import { checkBrowsedFolder, isSetAtRunTime, presumeValidFolder } from "./folder-defaults.ts";
import { prepareLicenses } from "./license.ts";
import { reachableDialogs } from "./reachable.ts";

function checkInstallDirectory(tables: AmendableTables, reachable: ReadonlySet<string>, context: AmendContext): void {
  const name = "WIXUI_INSTALLDIR";
  const editor = tables.rows("Control").find(({ fields }) =>
    fields.Property === name && fields.Dialog_ === "InstallDirDlg"
  );
  if (!editor || !reachable.has(editor.fields.Dialog_)) return;
  if (isSetAtRunTime(tables, name)) return;
  const setting = tables.rows("Property").find(({ fields }) => fields.Property === name && fields.Value);
  if (!setting) return context.report(say.missingInstallDirectory(editor.fields.Dialog_));
  const id = setting.fields.Value ?? "";
  if (!tables.rows("Directory").some(({ fields }) => fields.Directory === id)) {
    context.report(say.unknownInstallDirectory(id), setting.place);
  } else if (id !== id.toUpperCase()) context.report(say.privateInstallDirectory(id), setting.place);
}

// A project that translates every text itself, or shows none of ours, needs no warning.
async function checkCulture(tables: AmendableTables, context: AmendContext): Promise<void> {
  const [asked] = context.cultures;
  if (!asked || /^en(-|$)/i.test(asked)) return;
  const used = closestCulture(context.cultures);
  if (used.toLowerCase() === asked.toLowerCase()) return;
  const { strings } = await stockLocalization(context.cultures);
  const sentences = new Set(strings.map(({ value }) => value).filter((value) => value.includes(" ")));
  if (tables.rows("Control").some(({ fields }) => sentences.has(fields.Text ?? ""))) {
    context.report(say.untranslatedCulture(asked, used, CULTURES));
  }
}

/** What can be done only once the project's own dialogs and events are linked with the stock ones. */
export async function amendDialogs(tables: AmendableTables, context: AmendContext): Promise<void> {
  addDefaultEvents(tables);
  const reachable = reachableDialogs(tables);
  prepareLicenses(tables, reachable, context);
  checkInstallDirectory(tables, reachable, context);
  checkApplicationFolder(tables, context);
  checkBrowsedFolder(tables);
  presumeValidFolder(tables);
  await checkCulture(tables, context);
}
