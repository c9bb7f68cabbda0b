import { bind } from "../../../lib/bind/bind.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { concatenate, memorySource, viewOf } from "../../../lib/formats/byte-source.ts";
import { link } from "../../../lib/link/link.ts";
import { parseLocalization } from "../../../lib/localize/parse.ts";
import { selectLocalizations } from "../../../lib/localize/select.ts";
import { readObject } from "../../../lib/object/file/read.ts";
import { generationOf } from "../../../lib/object/wix-version.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { Scratch } from "../../../lib/system/scratch.ts";
import type { XmlElement } from "../../../lib/xml/tree.ts";

const stored = (name: string): Uint8Array =>
  Deno.readFileSync(new URL(`../../../testdata/format-1/${name}`, import.meta.url));

const WIX3_OBJECT = `<wixObject version="3.0.2002.0" xmlns="http://schemas.microsoft.com/wix/2006/objects">
<section type="product" codepage="1252">
<table name="_SummaryInformation"><row sourceLineNumber="a.wxi*2|p.wxs*3"><field>14</field><field>200</field></row></table>
<table name="Feature"><row><field>F</field><field/><field> </field><field/><field>2</field><field>1</field><field/><field>0</field></row></table>
<table name="WixComplexReference"><row><field>P</field><field>5</field><field/><field>F</field><field>2</field><field>0</field></row></table>
<table name="WixAction"><row><field>InstallUISequence</field><field>AppSearch</field><field/><field>9</field></row></table>
<table name="WixCustomTable"><row><field>T</field><field>2</field><field>K\tN</field><field>s72\tI2</field><field>K</field></row></table>
<table name="WixCustomRow"><row><field>T</field><field>K:a\x85N:1</field></row></table>
<table name="WixSimpleReference"><row><field>WixCustomTable</field><field>T</field></row></table>
</section></wixObject>`;

/** The stored library with the stored product's section in it, so that one input links and binds. */
function wholeProduct(): Uint8Array {
  const library = stored("library.wixlib");
  const start = viewOf(library).getUint32(8, true);
  const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];
  const [section] = /<section.*<\/section>/s.exec(decoder.decode(stored("product.wixobj")))!;
  const text = decoder.decode(library.subarray(start)).replace("<section", () => `${section}<section`);
  return concatenate([library.subarray(0, start), encoder.encode(text)]);
}

export default {
  name: "object",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([wholeProduct(), new TextEncoder().encode(WIX3_OBJECT)]),
  async run(bytes: Uint8Array): Promise<void> {
    using scratch = new Scratch(DISK);
    const diagnostics = new Diagnostics();
    const around = {
      scratch,
      diagnostics,
      parseLocalization: (root: XmlElement) => parseLocalization(root, diagnostics),
    };
    const contents = await readObject(memorySource(bytes), "fuzz.wixlib", around);
    const linked = contents && link(contents.sections, diagnostics).linked;
    if (linked === undefined) return;
    const localized = selectLocalizations(
      contents!.localizations,
      [],
      [],
      generationOf(linked.entry.dialect),
      diagnostics,
    );
    await bind(linked, { host: DISK, localized, scratch }, diagnostics);
  },
};
