import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { button, control, dialog, wizard } from "../lib/dialogs/packages.ts";
import { LICENSE, uiProject, useSet } from "../lib/extensions/ui/packages.ts";
import { tempFolder, writeFiles } from "../support/build.ts";
import { drive } from "./drive.ts";

const DOCS = `<Feature Id="Docs" Title="Manual" Level="2">
  <Component Directory="INSTALLFOLDER"><File Source="license.rtf" /></Component></Feature>`;
const ACCEPT = [":dialogs", ":press Next", ":press LicenseAcceptedCheckBox", ":press Next"];
const DONE = button("Done", "EndDialog Return");

/** The output, with single spaces between columns. */
async function walk(body, typed) {
  using folder = tempFolder();
  writeFiles(folder, uiProject("v4", body + DOCS));
  const options = { sources: [`${folder}/a.wxs`], bindPaths: [{ path: folder.path }], extensions: ["WixUIExtension"] };
  const { output } = await drive(typed, { ...options, terminal: true });
  return output.replaceAll(`${folder}/`, "").replace(/ +/g, " ");
}

const stock = (set, typed) => walk(useSet("v4", set) + LICENSE, typed);

Deno.test("a disabled button says what it needs, and the condition that enables it is shown", async () => {
  const output = await stock("InstallDir", [
    ":dialogs",
    ":press Next",
    ":press Next",
    ":fill LicenseAcceptedCheckBox on",
  ]);
  assertStringIncludes(output, "skipped NewDialog VerifyReadyDlg Installed AND PATCH: Installed is not set");
  assertStringIncludes(output, "Next PushButton disabled Next");
  assertMatch(output, /Next is disabled.\n It needs: LicenseAccepted = "1"/);
  assertStringIncludes(output, "fires Enable LicenseAgreementDlg.Next");
});

Deno.test("a bad folder holds the page, and a good one is installed to", async () => {
  const output = await stock("InstallDir", [
    ...ACCEPT,
    ":fill Folder nowhere",
    ":press Next",
    ":fill Folder D:\\My App",
    ":press Next",
    "[INSTALLFOLDER]",
    ":press Install",
  ]);
  assertMatch(output, /"nowhere" is not a valid path[^\n]*\nwick> :fill/);
  assertStringIncludes(output, "[INSTALLFOLDER]\nD:\\My App\\\n");
  assertStringIncludes(output, "install D:\\My App\\a.txt");
});

Deno.test("features and a folder chosen in the tree reach the install, and Reset undoes a choice", async () => {
  const output = await stock("FeatureTree", [
    ...ACCEPT,
    ":fill Tree Main=absent",
    ":press Reset",
    ":fill Tree Docs=local",
    ":press Browse",
    ":fill Tree Main",
    ":press Browse",
    ":fill PathEdit E:\\x",
    ":press OK",
    ":press Next",
    ":press Install",
  ]);
  assertEquals(output.match(/Browse is disabled/g).length, 1);
  assertEquals(output.match(/^install .*/gm).sort(), ["install E:\\x\\a.txt", "install E:\\x\\license.rtf"]);
});

Deno.test("SetInstallLevel, Remove and Reinstall decide what is done", async () => {
  const files = async (...typed) =>
    (await stock("Mondo", typed)).match(/^(install|remove|keep) .*?\.\w+/gm).sort()
      .map((line) => line.replace(/ .*\\/, " "));
  const maintain = [":dialogs modify", ":press Next"];
  assertEquals(await files(...ACCEPT, ":press CompleteButton", ":press Install"), [
    "install a.txt",
    "install license.rtf",
  ]);
  assertEquals(await files(...maintain, ":press RemoveButton", ":press Remove"), ["remove a.txt"]);
  assertEquals(await files(...maintain, ":press RepairButton", ":press Repair"), ["keep a.txt"]);
});

Deno.test("a child dialog returns to its parent, or cancels everything", async () => {
  const typed = [":dialogs", ":press Cancel", ":press No", ":press Cancel", ":press Yes", ":press Next"];
  const output = await stock("InstallDir", typed);
  assertEquals(output.match(/^\w+Dlg(?= Test)/gm), ["WelcomeDlg", "CancelDlg", "WelcomeDlg", "CancelDlg"]);
  assertMatch(output, /The dialogs end with Exit.*WIX9978/s);
});

Deno.test("events see what earlier ones did, and the last dialog wins", async () => {
  const events = ["[A] 1", "DoAction Copy", "NewDialog One if B", "[A] {}", "NewDialog Two if NOT A", "MsiPrint 1"];
  const pages = wizard(dialog("First", button("Go", ...events)), dialog("One", DONE), dialog("Two", DONE));
  const output = await walk(`${pages}<CustomAction Id="Copy" Property="B" Value="[A]0" />`, [":dialogs", ":press Go"]);
  assertEquals(output.match(/^(fires|skipped|overruled) .*(?= a\.wxs\(\d+\)$)/gm), [
    'fires [A] 1 → A = "1"',
    'fires DoAction Copy → B = "10"',
    'overruled NewDialog One B: B is "10"',
    'fires [A] {} → A = ""',
    "fires NewDialog Two NOT A: A is not set",
    "fires MsiPrint 1 → not simulated",
  ]);
  assertMatch(output, /^Two Two$/m);
  assertNotMatch(output, /cannot be reached/);
});

Deno.test("the sequence goes on to its next modal dialog with what was chosen", async () => {
  const second = `<InstallUISequence><Show Dialog="Second" Sequence="1100" /></InstallUISequence>`;
  const pages = wizard(dialog("First", DONE), dialog("Second", button("All", "AddLocal Docs", "EndDialog Return")));
  const output = await walk(pages + second, [":dialogs", ":press All", "&Docs = 3", ":press Done"]);
  assertMatch(output, /^First First\n.*&Docs = 3\ntrue.*install C:.*license.rtf/ms);
});

Deno.test("an error action stops the walk, and a control refuses what it does not offer", async () => {
  const list = `<Control Id="Size" Type="ListBox" Property="SIZE" X="1" Y="1" Width="50" Height="50">
    <ListBox Property="SIZE"><ListItem Value="S" /><ListItem Value="L" /></ListBox></Control>`;
  const secret = control("Secret", "Edit", `Property="SECRET" Password="yes"`);
  const pages = wizard(dialog("First", list, secret, button("Go", "DoAction Refuse", "EndDialog Return")));
  const output = await walk(`${pages}<CustomAction Id="Refuse" Error="No size [SIZE]." />`, [
    ":dialogs SECRET=abc",
    ":fill Size M",
    ":fill Size L",
    ":press Goo",
    ":press Go",
  ]);
  assertStringIncludes(output, 'SECRET = "***"');
  assertMatch(output, /Size has no choice 'M'.\n It offers S, L./);
  assertMatch(output, /Goo is not on First.\n Did you mean 'Go'/);
  assertMatch(output, /The installation stops, a.wxs\(\d+\): No size L./);
  assertNotMatch(output, /EndDialog/);
});

Deno.test("a page that cannot be reached is reported, and can be jumped to", async () => {
  const output = await walk(wizard(dialog("First", DONE), dialog("Alone", DONE)), [":dialogs", ":page Alone"]);
  assertMatch(output, /^Alone cannot be reached.*^Alone Alone\n Done PushButton/ms);
});
