import { assertEquals } from "@std/assert";
import { DialogSet } from "../../../lib/dialogs/model.ts";
import { routeProblems } from "../../../lib/dialogs/route-problems.ts";
import { bindUi, LICENSE, publishing, SETS, SKIP_LICENSE, useSet } from "../extensions/ui/packages.ts";
import { bindWizard, button, control, dialog } from "./packages.ts";

const problemsOf = (database) => routeProblems(new DialogSet(database)).map(({ text }) => text);
const DONE = button("Done", "EndDialog Return");
const ASKING = dialog("Sure", button("Yes", "EndDialog Exit"), button("No", "EndDialog Return"));

Deno.test("no stock set has a page that cannot be reached or left", async () => {
  for (const [dialect, wix] of [["v3"], ["v4", 4], ["v4", 5], ["v4", 6], ["v4", 7]]) {
    for (const set of SETS) {
      const checks = wix === 7 ? `ExtendedPathValidation="yes"` : "";
      const body = useSet(dialect, set, checks) + (wix === 5 ? SKIP_LICENSE : LICENSE);
      const { database } = await bindUi(dialect, body, {}, { wix });
      assertEquals(problemsOf(database), [], `${set} of ${wix ?? 3}`);
    }
  }
});

Deno.test("a page that is added to a stock set with too low an order is reported", async () => {
  const routes = publishing("v4", "InstallDirDlg.Next 2 NewDialog Options");
  const { database } = await bindUi("v4", `${useSet("v4", "InstallDir")}<UI>${dialog("Options", DONE)}</UI>${routes}`);
  assertEquals(problemsOf(database), [
    "Options cannot be reached: InstallDirDlg.Next would open it, but NewDialog VerifyReadyDlg has a higher order.",
  ]);
});

Deno.test("each reason that cuts a page off is named", async () => {
  const first = dialog(
    "First",
    DONE,
    button("A", "NewDialog Never if X AND NOT X"),
    control("B", "PushButton", `Text="B" Hidden="yes"`, "NewDialog Unseen"),
    control("C", "PushButton", `Text="C" Disabled="yes"`, "NewDialog Grey"),
    control("D", "PushButton", `Text="D" Disabled="yes" EnableCondition="X"`, "NewDialog Fine"),
  );
  const others = ["Unseen", "Grey", "Fine", "Beyond", "Alone"].map((name) => dialog(name, DONE));
  const database = await bindWizard([first, dialog("Never", button("Next", "NewDialog Beyond")), ...others]);
  assertEquals(problemsOf(database).sort(), [
    "Alone cannot be reached: no sequence shows it and no event opens it.",
    "Beyond cannot be reached: Never.Next would open it, but Never cannot be reached either.",
    "Grey cannot be reached: First.C would open it, but the control is never enabled.",
    "Never cannot be reached: First.A would open it, but its condition is never true.",
    "Unseen cannot be reached: First.B would open it, but the control is never shown.",
  ]);
});

Deno.test("a page that a property names counts as reached", async () => {
  const pages = [dialog("First", button("Next", "NewDialog [After]")), dialog("A", DONE), dialog("B", DONE)];
  assertEquals(problemsOf(await bindWizard(pages)), []);
  assertEquals(problemsOf(await bindWizard(pages, `<Property Id="After" Value="A" />`)), [
    "B cannot be reached: no sequence shows it and no event opens it.",
  ]);
});

Deno.test("pages that only lead to each other cannot be left", async () => {
  const database = await bindWizard([
    dialog("First", DONE, button("Next", "NewDialog A")),
    dialog("A", button("Next", "NewDialog B")),
    dialog("B", button("Back", "NewDialog A"), button("Done", "EndDialog Return if 0")),
  ]);
  assertEquals(routeProblems(new DialogSet(database)).map(({ dialog, kind }) => `${dialog} ${kind}`), [
    "A noExit",
    "B noExit",
  ]);
});

Deno.test("a wizard that can only be cancelled is reported, unless it says Exit itself", async () => {
  assertEquals(problemsOf(await bindWizard([dialog("First", button("Cancel", "SpawnDialog Sure")), ASKING])), [
    "First can only be cancelled: no route from it ends in EndDialog Return.",
  ]);
  assertEquals(problemsOf(await bindWizard([dialog("First", button("Close", "EndDialog Exit"))])), []);
});
