import { concatenate, viewOf } from "../../../lib/formats/byte-source.ts";
import { AWKWARD_TEXTS, choicesFrom, pick, SEED_SAMPLE } from "../choices.ts";
import type { Random } from "../mutate.ts";
import { sampleModule } from "../sample-module.ts";
import { wholeProduct, WIX3_OBJECT } from "../sample-objects.ts";
import { testdata, Workshop } from "../workshop.ts";

const SOURCES = ["fuzz/product.wxs", "fuzz/module.wxs", "compare/core.wxs", "compare/system.wxs", "compare/ui.wxs"];
const MODULE = await sampleModule();

/** A library's cabinet, if it has one, and its XML. */
interface Sample {
  readonly cabinet: Uint8Array;
  readonly xml: string;
}

function sampleOf(bytes: Uint8Array): Sample {
  const start = bytes[0] === "M".charCodeAt(0) ? viewOf(bytes).getUint32(8, true) : 0;
  return { cabinet: bytes.subarray(0, start), xml: new TextDecoder().decode(bytes.subarray(start)) };
}

/** Libraries that each link alone. */
async function allSamples(): Promise<Sample[]> {
  using workshop = new Workshop();
  workshop.write("part.msm", MODULE);
  const libraries = [wholeProduct(), new TextEncoder().encode(WIX3_OBJECT)];
  for (const source of SOURCES) libraries.push(await workshop.sample([testdata(source)], "sample.wixlib"));
  for (const bytes of libraries) await workshop.sample([workshop.write("sample.wixlib", bytes)], "sample.msi");
  return libraries.map(sampleOf);
}

const SAMPLES = await allSamples();
const ELEMENT = /<(?!symbol)\w+[^<>]*\/>|<field>[^<]*<\/field>/g;
const ROW = /<row\b.*?<\/row>/gs;
/** An attribute's value, or the text of one of WiX 3's fields. */
const VALUE = /(?<=\b(?!at=)\w+=")[^"<]*(?=")|(?<=<field>)[^<]*/g;

function anyMatch(xml: string, pattern: RegExp, random: Random): RegExpExecArray | undefined {
  return pick([...xml.matchAll(pattern)], random);
}

/** Each names the parts that it may change, and says what one becomes. All leave the XML well-formed. */
const DAMAGES: readonly (readonly [RegExp, (part: string, xml: string, random: Random) => string])[] = [
  [ELEMENT, () => ""],
  [ROW, () => ""],
  [ROW, (row) => row + row],
  [VALUE, (_part, _xml, random) => pick(AWKWARD_TEXTS, random)],
  [VALUE, (_, xml, random) => anyMatch(xml, VALUE, random)?.[0] ?? ""],
  [/ (text|number|flag)="[^"]*"/g, (_part, _xml, random) => ` text="${pick(AWKWARD_TEXTS, random)}"`],
  [/ (text|number|flag)="[^"]*"/g, (_part, _xml, random) => ` number="${pick([0, -1, 7, 2 ** 40], random)}"`],
  [/ (text|number)="[^"]*"/g, () => ' flag="yes"'],
  [/<table name="\w+"/g, (part, xml, random) => anyMatch(xml, /<table name="\w+"/g, random)?.[0] ?? part],
  [/<field name="\w+"/g, (part, xml, random) => anyMatch(xml, /<field name="\w+"/g, random)?.[0] ?? part],
];

export default {
  name: "object-rows",
  samples: (): Uint8Array[] => [SEED_SAMPLE],
  async run(bytes: Uint8Array): Promise<void> {
    const random = choicesFrom(bytes);
    const { cabinet, xml: whole } = pick(SAMPLES, random);
    let xml = whole;
    for (let left = 1 + random(3); left > 0; left--) {
      const [pattern, change] = pick(DAMAGES, random);
      const found = anyMatch(xml, pattern, random);
      if (found === undefined) continue;
      xml = xml.slice(0, found.index) + change(found[0], xml, random) + xml.slice(found.index + found[0].length);
    }
    using workshop = new Workshop();
    workshop.write("part.msm", MODULE);
    const library = workshop.write("fuzz.wixlib", concatenate([cabinet, new TextEncoder().encode(xml)]));
    await workshop.build([library], random(10) === 0 ? "again.wixlib" : "product.msi");
  },
};
