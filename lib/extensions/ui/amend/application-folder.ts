import { type AmendableTables, type AmendContext, generationOf } from "../../../mod.ts";
import {
  PER_MACHINE_FOLDER,
  SET_PER_MACHINE_DEFAULT,
  SET_PER_MACHINE_DEFAULT_64,
} from "../library/application-folder.ts";
import { actionPlatform } from "../library/options.ts";
import * as say from "../messages.ts";
import { isStock } from "./rows.ts";

/** Warns where the Advanced set gives a 64-bit package a per-machine folder that its author hardly means. */
export function checkApplicationFolder(tables: AmendableTables, context: AmendContext): void {
  const { dialect, wix, platform } = context.target;
  const actions = tables.rows("CustomAction");
  const [stockDefault, stockDefault64] = [SET_PER_MACHINE_DEFAULT, SET_PER_MACHINE_DEFAULT_64].map((id) =>
    actions.find((row) => row.fields.Action === id && isStock(row))
  );
  if (!stockDefault || actionPlatform(platform) === "x86") return;

  const own = actions.filter((row) => !isStock(row));
  if (!stockDefault64) {
    const choosesFolder = own.some(({ fields }) =>
      [PER_MACHINE_FOLDER, "APPLICATIONFOLDER"].includes(fields.Source ?? "")
    );
    if (!choosesFolder) context.report(say.applicationFolderIs32Bit(generationOf(dialect, wix)));
    return;
  }
  const followers = tables.rows("WixAction").filter(({ fields }) => fields.After === SET_PER_MACHINE_DEFAULT)
    .map(({ fields }) => fields.Action);
  for (const { fields: { Action, Source, Target }, place } of own) {
    const differs = Source === PER_MACHINE_FOLDER && Target !== stockDefault64.fields.Target;
    if (differs && followers.includes(Action)) context.report(say.applicationFolderOverwritten(Action), place);
  }
}
