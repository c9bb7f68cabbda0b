import { assert, assertEquals } from "@std/assert";
import { lineHeight, linesOf } from "../../../../lib/dialogs/text-fit.ts";
import { CULTURES } from "../../../../lib/extensions/ui/strings/cultures.ts";
import { stockLocalization } from "../../../../lib/extensions/ui/strings/localization.ts";
import { compileNative } from "../../../../tools/build-native.ts";
import { bindUi, LICENSE, quietly, SKIP_LICENSE, useSet } from "../../../lib/extensions/ui/packages.ts";
import { rows, tempFolder, writeFiles } from "../../../support/build.ts";
import { checkoutPath } from "../../support/tools.ts";
import { wine } from "../../support/wine.ts";

const WINE_FONTS = "/usr/share/wine/fonts";
const PIXELS_PER_UNIT = 4 / 3;
const STYLES = { Bigger: [12, 0], Title: [9, 1], Emphasized: [8, 1] };
/** Pixels of a control's width that its text cannot use. */
const MARGINS = { Text: 0, PushButton: 8, CheckBox: 18, RadioButton: 18 };
const SHIELD = { bit: 0x800000, pixels: 18 };
const PRODUCT_NAME = "Example Studio Professional 2027";

interface Label {
  name: string;
  text: string;
  width: number;
  height: number;
}

function label(name: string, text: string, width: string | number, height: string | number, margin = 0): Label {
  const pixels = (units: string | number) => Math.round(Number(units) * PIXELS_PER_UNIT);
  return { name, text, width: pixels(width) - margin, height: pixels(height) };
}

async function labelsOf(culture: string) {
  const labels = new Map<string, Label>();
  const add = (each: Label) => labels.set(JSON.stringify([each.text, each.width, each.height]), each);
  const mostDialogs = `<UI><DialogRef Id="SetupTypeDlg" /><DialogRef Id="CustomizeDlg" /></UI>${
    useSet("v4", "Advanced")
  }`;
  const [minimal, installDir] = [useSet("v4", "Minimal"), useSet("v4", "InstallDir")];
  for (const body of [mostDialogs + LICENSE, installDir + LICENSE, minimal + LICENSE, minimal + SKIP_LICENSE]) {
    const database = await quietly(
      bindUi("v4", `${body}<UIRef Id="WixUI_ErrorProgressText" />`, {}, { cultures: [culture] }),
    );
    const controls = rows(database, "Control");
    for (const [dialog, id, type, , , width, height, bits, , text] of controls) {
      if (!(type in MARGINS) || text.startsWith("WixUI_")) continue;
      add(label(`${dialog}.${id}`, text, width, height, MARGINS[type] + (+bits & SHIELD.bit ? SHIELD.pixels : 0)));
    }
    for (const [, , value, , , width, height, text] of rows(database, "RadioButton")) {
      add(label(value, text, width, height, MARGINS.RadioButton));
    }
    // Texts that the installer puts into a control while it runs.
    const fill = (target: string, texts: string[]) => {
      const box = controls.find(([dialog, id]) => `${dialog}.${id}` === target);
      if (box) texts.forEach((text) => add(label(target, text.replace(/\{\{.*?\}\}/g, ""), box[5], box[6])));
    };
    const uiTexts = (pattern: RegExp) =>
      rows(database, "UIText").filter(([key]) => pattern.test(key)).map((row) => row[1]);
    fill(
      "ErrorDlg.ErrorText",
      rows(database, "Error").map(([, text]) => text.replace(/\[\d\]/g, "C:\\Program Files\\Example\\file.dll")),
    );
    fill("ProgressDlg.ActionText", rows(database, "ActionText").map(([, text]) => text));
    fill("CustomizeDlg.ItemSize", uiTexts(/Cost[PN]/).map((text) => text.replace(/\[[14]\]/g, "1234 MB")));
    uiTexts(/^VolumeCost/).forEach((text) => add({ name: "column", text, width: 80 - 12, height: 16 }));
  }
  // Projects that copy WiX's dialogs keep its one-line boxes in the banner.
  for (const { id, value } of (await stockLocalization([culture])).strings) {
    if (/^(InstallDir|LicenseAgreement|Customize|Browse|Features|SetupType)DlgDescription$/.test(id)) {
      add(label(id, value, 280, 15));
    }
    if (/^(InstallDir|LicenseAgreement|Customize|Browse|Features|SetupType)DlgTitle$/.test(id)) {
      add(label(id, value, 200, 15));
    }
  }
  return [...labels.values()].map((each) => ({ ...each, name: `${culture} ${each.name}` }));
}

function record({ text, width }: Label) {
  const style = text.match(/^\{\\WixUI_Font_(\w+)\}/);
  // Windows takes East Asian letters from another font: each is a square of 11 pixels, and most may end a line.
  const shown = text.slice(style?.[0].length).replaceAll("[ProductName]", PRODUCT_NAME)
    .replace(/[\u2e80-\uffef]/g, (letter) => /\p{sc=Hangul}/u.test(letter) ? "00" : "w ");
  return [...STYLES[style?.[1]] ?? [8, 0], width, ...Array.from(shown, (letter) => letter.charCodeAt(0)), 0];
}

/** The width and the height of each label, in turn. */
async function measured(labels: Label[]) {
  using folder = tempFolder();
  const fonts = ["tahoma.ttf", "tahomabd.ttf"].map((name) => [name, Deno.readFileSync(`${WINE_FONTS}/${name}`)]);
  writeFiles(folder, {
    ...Object.fromEntries(fonts),
    "measure.exe": await compileNative([checkoutPath("tests/interop/extensions/ui/measure.c")], "x64", "start"),
    "texts.bin": new Uint8Array(new Uint16Array(labels.flatMap(record)).buffer),
  });
  assertEquals((await wine(["measure.exe"], { cwd: folder.path })).code, 0);
  const sizes = new Uint16Array(Deno.readFileSync(`${folder}/sizes.bin`).buffer);
  assertEquals(sizes.length, labels.length * 2);
  return sizes;
}

async function clipped(labels: Label[]) {
  const sizes = await measured(labels);
  return labels.filter(({ width, height }, index) => sizes[index * 2] > width || sizes[index * 2 + 1] > height)
    .map(({ name, text }) => `${name}: ${text}`);
}

Deno.test("no text is clipped in any culture, with a long product name", async () => {
  const labels = [label("too long", "Unabridged", 20, 17), label("too many lines", "one two three four", 30, 12)];
  for (const culture of CULTURES) labels.push(...await labelsOf(culture));
  assert(labels.length > CULTURES.length * 200);
  assertEquals(await clipped(labels), ["too long: Unabridged", "too many lines: one two three four"]);
});

Deno.test("the preview breaks text into as many lines as Wine does, nearly always", async () => {
  const labels: Label[] = [];
  for (const culture of ["en-US", "de-DE", "pl-PL", "ru-RU"]) labels.push(...await labelsOf(culture));
  const sizes = await measured(labels);
  const differing = labels.filter((each, index) => {
    const [points, styleBits, width, ...letters] = record(each);
    const font = { face: "Tahoma", pixels: Math.round(points * PIXELS_PER_UNIT), color: 0, styleBits };
    const text = String.fromCharCode(...letters.slice(0, -1)).replace(/&(.)/g, "$1");
    const lines = linesOf({ text, font }, { width, height: each.height, wraps: true });
    return text.trim() !== "" && lines.length * lineHeight(font) !== sizes[index * 2 + 1];
  });
  assert(labels.length > 1000);
  // Wine also breaks a line inside a path, where the preview keeps to spaces.
  const others = differing.filter(({ text }) => !text.includes("C:\\"));
  assert(others.length <= 2, JSON.stringify(others));
});
