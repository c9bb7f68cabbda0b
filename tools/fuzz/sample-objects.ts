import { concatenate, viewOf } from "../../lib/formats/byte-source.ts";
import { testdata } from "./workshop.ts";

const stored = (name: string): Uint8Array => Deno.readFileSync(testdata(`format-1/${name}`));

/** An object as WiX 3 writes one. */
export const WIX3_OBJECT = `<wixObject version="3.0.2002.0" xmlns="http://schemas.microsoft.com/wix/2006/objects">
<section type="product" codepage="1252">
<table name="_SummaryInformation"><row sourceLineNumber="a.wxi*2|p.wxs*3"><field>14</field><field>200</field></row>
<row><field>15</field><field>2</field></row><row><field>7</field><field>Intel;1033</field></row>
<row><field>9</field><field>*</field></row></table>
<table name="Feature"><row><field>F</field><field/><field> </field><field/><field>2</field><field>1</field><field/><field>0</field></row></table>
<table name="WixComplexReference"><row><field>P</field><field>5</field><field/><field>F</field><field>2</field><field>0</field></row></table>
<table name="WixAction"><row><field>InstallUISequence</field><field>AppSearch</field><field/><field>9</field></row></table>
<table name="WixCustomTable"><row><field>T</field><field>2</field><field>K\tN</field><field>s72\tI2</field><field>K</field></row></table>
<table name="WixCustomRow"><row><field>T</field><field>K:a\x85N:1</field></row></table>
<table name="WixSimpleReference"><row><field>WixCustomTable</field><field>T</field></row></table>
<table name="Property"><row><field>ProductCode</field><field>*</field></row><row><field>ProductLanguage</field><field>1033</field></row><row><field>ProductVersion</field><field>1.0</field></row></table>
<table name="Directory"><row><field>TARGETDIR</field><field/><field>SourceDir</field></row></table>
<table name="Component"><row><field>C</field><field>{5D0E7C0A-43B9-4D0F-9A3C-2E1F6B8A7D55}</field><field>TARGETDIR</field><field>0</field><field/><field>A</field></row></table>
<table name="WixComplexReference"><row><field>F</field><field>1</field><field/><field>C</field><field>1</field><field>1</field></row></table>
<table name="File"><row><field>A</field><field>C</field><field>a.txt</field><field>0</field><field/><field/><field>512</field></row></table>
<table name="WixFile"><row><field>A</field><field/><field/><field/><field>TARGETDIR</field><field>1</field><field>a.txt</field><field/><field>-1</field><field>0</field></row></table>
<table name="Media"><row><field>1</field><field>0</field><field/><field>#a.cab</field></row></table>
<table name="WixMedia"><row><field>1</field><field>none</field></row></table>
<table name="WixVariable"><row><field>V</field><field>v</field><field>1</field></row></table>
<table name="WixProperty"><row><field>ProductCode</field><field>4</field></row></table>
</section></wixObject>`;

/** The stored library with the stored product's section in it, so that one input links and binds. */
export function wholeProduct(): Uint8Array {
  const library = stored("library.wixlib");
  const start = viewOf(library).getUint32(8, true);
  const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];
  const [section] = /<section.*<\/section>/s.exec(decoder.decode(stored("product.wixobj")))!;
  const text = decoder.decode(library.subarray(start)).replace("<section", () => `${section}<section`);
  return concatenate([library.subarray(0, start), encoder.encode(text)]);
}
