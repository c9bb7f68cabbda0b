import * as say from "../compile/framework/messages.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { about, type Message } from "../diagnostics/message.ts";
import { closest, didYouMean } from "../diagnostics/suggest.ts";
import { codepageNumber } from "../formats/msi/codepage.ts";
import type { Localization, LocalizedControl, LocalizedString } from "../object/localization.ts";
import { isIdentifier } from "../schema/names.ts";
import { attributeValue, childElements, innerText, type XmlElement } from "../xml/tree.ts";
import { notLocalization, unknownCodepage, wrongNamespace } from "./messages.ts";

const V4 = "http://wixtoolset.org/schemas/v4/wxl";
const V3 = "http://schemas.microsoft.com/wix/2006/localization";
const V2 = "http://schemas.microsoft.com/wix/2003/01/localization";
const DIRECTION_BITS = { RightToLeft: 0x20, RightAligned: 0x40, LeftScroll: 0x80 };

/** Each element's attributes. `Language` and `Localizable` are notes for translators, in WiX too. */
export const LOCALIZATION_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  WixLocalization: ["Codepage", "Culture", "ExtensionDefaultCulture", "Language", "SummaryInformationCodepage"],
  String: ["Id", "Localizable", "Overridable", "Value"],
  UI: ["Control", "Dialog", "Height", "Text", "Width", "X", "Y", ...Object.keys(DIRECTION_BITS)],
};

/** Reads one element's attributes, reporting what is wrong with them. */
class Reader {
  readonly #misspelt = new Set<string | undefined>();

  constructor(readonly node: XmlElement, readonly diagnostics: Diagnostics) {
    const known = LOCALIZATION_ATTRIBUTES[node.name];
    for (const { name, namespace } of node.attributes) {
      if (namespace !== "" || known.includes(name)) continue;
      diagnostics.report(say.unexpectedAttribute(node.name, name, didYouMean(name, known)), node.place);
      this.#misspelt.add(closest(name, known));
    }
  }

  /** Reports an absent attribute, unless it has been reported as misspelt. */
  expect(name: string): void {
    if (!this.#misspelt.has(name)) {
      this.diagnostics.report(say.expectedAttribute(this.node.name, name), this.node.place);
    }
  }

  reportOn(attribute: string, message: Message): void {
    this.diagnostics.report({ ...message, about: { attribute } }, this.node.place);
  }

  text(name: string): string | undefined {
    return attributeValue(this.node, name);
  }

  flag(name: string): boolean {
    const text = this.text(name) ?? "no";
    if (!/^(yes|no|true|false)$/.test(text)) {
      this.reportOn(name, say.illegalYesNo(this.node.name, name, text));
    }
    return text === "yes" || text === "true";
  }

  integer(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^\d+$/.test(text)) this.reportOn(name, say.illegalInteger(this.node.name, name, text));
    return Number(text);
  }

  codepage(name: string): number | undefined {
    const text = this.text(name);
    const codepage = text === undefined ? undefined : codepageNumber(text);
    if (text !== undefined && codepage === undefined) {
      this.reportOn(name, unknownCodepage(text));
    }
    return codepage;
  }
}

function readString(reader: Reader): LocalizedString {
  const { node, diagnostics } = reader;
  const id = reader.text("Id");
  if (!id) reader.expect("Id");
  else if (!isIdentifier(id)) diagnostics.report(say.illegalIdentifier("String", "Id", id), node.place);
  const text = innerText(node);
  if (text !== "" && node.namespace === V4) {
    diagnostics.report(about({ value: text }, say.illegalInnerText("String", text)), node.place);
  }
  reader.flag("Localizable");
  return {
    id: id ?? "",
    value: reader.text("Value") ?? text,
    overridable: reader.flag("Overridable"),
    place: node.place,
  };
}

function readControl(reader: Reader): LocalizedControl {
  const { node } = reader;
  const [dialog, control] = [reader.text("Dialog"), reader.text("Control")];
  if (!dialog && !control) reader.expect("Dialog");
  const [x, y, width, height] = ["X", "Y", "Width", "Height"].map((name) => reader.integer(name));
  let attributes = 0;
  for (const [name, bit] of Object.entries(DIRECTION_BITS)) {
    if (!reader.flag(name)) continue;
    // In a dialog's attributes these bits mean other things.
    if (!control) reader.reportOn(name, say.illegalWithoutAttributes("UI", name, ["Control"]));
    attributes |= bit;
  }
  const text = reader.text("Text") ?? innerText(node);
  return { dialog, control, x, y, width, height, attributes, text, place: node.place };
}

/** Reads a .wxl file of any dialect. */
export function parseLocalization(root: XmlElement, diagnostics: Diagnostics): Localization | undefined {
  const errorsBefore = diagnostics.errorCount;
  if (root.name !== "WixLocalization") diagnostics.report(notLocalization(root.name), root.place);
  else if (![V4, V3, V2].includes(root.namespace)) {
    diagnostics.report(wrongNamespace(root.namespace, [V4, V3]), root.place);
  }
  if (diagnostics.errorCount > errorsBefore) return undefined;
  const reader = new Reader(root, diagnostics);
  const strings: LocalizedString[] = [];
  const controls: LocalizedControl[] = [];
  for (const child of childElements(root)) {
    if (child.name === "String") strings.push(readString(new Reader(child, diagnostics)));
    else if (child.name === "UI") controls.push(readControl(new Reader(child, diagnostics)));
    else {
      const suggestion = didYouMean(child.name, ["String", "UI"]);
      diagnostics.report(say.unexpectedElement(root.name, child.name, suggestion), child.place);
    }
  }
  const localization: Localization = {
    culture: (reader.text("Culture") ?? "").toLowerCase(),
    codepage: reader.codepage("Codepage"),
    summaryCodepage: reader.codepage("SummaryInformationCodepage"),
    isDefault: reader.flag("ExtensionDefaultCulture"),
    strings,
    controls,
  };
  return diagnostics.errorCount > errorsBefore ? undefined : localization;
}
