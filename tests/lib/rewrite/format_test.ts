import { assertEquals, assertStringIncludes } from "@std/assert";
import { reformat } from "../../../lib/xml/format.ts";
import { parseMarkup, writeMarkup } from "../../../lib/xml/markup.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";

const UNTIDY = `<?xml version="1.0"?>
<!DOCTYPE Wix [ <!ENTITY a "]>"> ]>
<Wix   xmlns = 'urn:x' ><!-- trailing -->
<?if $(var.A) ?>

\t<A Id="a>b"\t
 Name="&amp;&#x41;"/><B></B >
      <?endif?>
 <C>  two  <!-- in --> words </C>
        <D>
   <![CDATA[ <kept> ]]>
</D>
<E xml:space="preserve">
<F/></E>
<G> </G>
   </Wix>`;

const TIDY = `<?xml version="1.0"?>
<!DOCTYPE Wix [ <!ENTITY a "]>"> ]>
<Wix xmlns='urn:x'> <!-- trailing -->
  <?if $(var.A) ?>

  <A Id="a>b"
     Name="&amp;&#x41;" />
  <B></B>
  <?endif?>
  <C>  two  <!-- in --> words </C>
  <D>
   <![CDATA[ <kept> ]]>
</D>
  <E xml:space="preserve">
<F/></E>
  <G> </G>
</Wix>
`;

Deno.test("an untouched tree gives its text back", () => {
  assertEquals(writeMarkup(parseMarkup(UNTIDY, "a.wxs")), UNTIDY);
});

Deno.test("formatting lays out tags, leaves text alone, and then has nothing more to do", () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const [untidy, tidy] = [UNTIDY, TIDY].map((text) => text.replaceAll("\n", end));
    assertEquals(reformat(untidy, "a.wxs").text, tidy);
    assertEquals(reformat(tidy, "a.wxs"), { text: tidy, lines: [] });
  }
});

Deno.test("a file keeps its encoding and its byte-order mark", async () => {
  const utf16 = (text, at) => [...text].flatMap((c) => [c.charCodeAt(0) >> at & 255, c.charCodeAt(0) >> 8 - at & 255]);
  const bytes = (text) => [...text].map((c) => c.charCodeAt(0));
  const spellings = [
    (text) => utf16(`\ufeff${text.replace("@", "é")}`, 0),
    (text) => utf16(text.replace("@", "é"), 8),
    (text) => bytes(`\xef\xbb\xbf${text.replace("@", "\xc3\xa9")}`),
    (text) => bytes(`<?xml version="1.0" encoding="windows-1252"?>\n${text.replace("@", "\x80\x81\xe9")}`),
    (text) => bytes(`<?xml version="1.0" encoding="shift_jis"?>\n${text.replace("@", "\x95\x5c\xb1")}`),
  ];
  using folder = tempFolder();
  for (const spell of spellings) {
    Deno.writeFileSync(`${folder}/a.wxs`, Uint8Array.from(spell('<A><B C="@"/></A>')));
    assertEquals((await runIn(folder, "format a.wxs")).code, 0);
    assertEquals([...Deno.readFileSync(`${folder}/a.wxs`)], spell('<A>\n  <B C="@" />\n</A>\n'));
  }
});

Deno.test("--check only reports, and a broken file stops all writing", async () => {
  using folder = tempFolder();
  writeFiles(folder.path, { "a.wxs": UNTIDY, "b.wxs": TIDY, "c.wxi": "<A>\n<B></A>" });
  const checked = await runIn(folder, "format --check *.wxs");
  assertEquals([checked.code, checked.output.trim()], [1, "a.wxs(3): not formatted, on 9 lines"]);
  const broken = await runIn(folder, "format a.wxs c.wxi");
  assertEquals(broken.code, 1);
  assertStringIncludes(broken.output, "c.wxi(2) : error WIX0104");
  assertEquals(Deno.readTextFileSync(`${folder}/a.wxs`), UNTIDY);
  assertEquals((await runIn(folder, "format --check b.wxs")).code, 0);
  assertEquals((await runIn(folder, "format --indent x b.wxs")).code, 2);
});

Deno.test("wix format has WiX's flags and settings, and exits with its count", async () => {
  using folder = tempFolder();
  const text = "<A>\n<B  C='1'/>\n<!-- stays -->\n  </A>";
  const settings = (list) => `<Settings>${list}</Settings>`;
  writeFiles(folder.path, {
    "a.wxs": text,
    "sub/b.wxs": text,
    "sub/c.wxs": text,
    "wix.format.settings.xml": settings('<ExemptFiles><File Name="C.wxs"/></ExemptFiles>'),
    "s.xml": settings('<IgnoreErrors><Test Id="WhitespacePrecedingNodeWrong"/></IgnoreErrors>'),
  });
  assertEquals((await runIn(folder, "wix format -n *.wxs")).code, 2);
  assertStringIncludes((await runIn(folder, "wix format -set1s.xml a.wxs")).output, "'WhitespacePrecedingNodeWrong'");
  assertEquals((await runIn(folder, "wix format -r -indent:3 *.wxs")).code, 4);
  assertEquals(Deno.readTextFileSync(`${folder}/sub/b.wxs`), "<A>\n   <B  C='1'/>\n<!-- stays -->\n</A>");
  assertEquals(Deno.readTextFileSync(`${folder}/sub/c.wxs`), text);
  assertEquals((await runIn(folder, "wix format -r -indent:3 *.wxs")).code, 0);
});
