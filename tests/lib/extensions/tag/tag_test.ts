import { assertEquals, assertMatch } from "@std/assert";
import { rows } from "../../../support/build.ts";
import { bindAddIn } from "../add-in-sources.ts";

function bindTag(attributes: string) {
  const tag = `<Tag xmlns="http://schemas.microsoft.com/wix/TagExtension" ${attributes} />`;
  return bindAddIn("v3", "", tag, { extensions: ["WixTagExtension"] });
}

const IN_FOLDER = 'Regid="example.org" InstallDirectory="INSTALLFOLDER"';

Deno.test("a tag is a file named after the product, in the feature that it names", async () => {
  const { database, diagnostics } = await bindTag(`${IN_FOLDER} Feature="All"`);
  assertEquals(diagnostics, []);
  const [[file, regid]] = rows(database, "SoftwareIdentificationTag");
  assertMatch(rows(database, "File").find(([id]) => id === file)![2], /\|Extension Test\.swidtag$/);
  assertEquals([regid, rows(database, "Feature").map(([id]) => id)], ["example.org", ["All"]]);
});

Deno.test("a tag's faults have WiX's numbers", async () => {
  const cases = [
    ['Regid="example.org"', [10]],
    ['Regid="Example.com"', [6602]],
    ['Regid="regid.2008-09.org.example"', [6701]],
    [`${IN_FOLDER} Name="a/b"`, [27, 6601]],
    [`${IN_FOLDER} InstallPath="C:"`, [285]],
    [`${IN_FOLDER} Licensed="yes" Type="application"`, [1054, 1054]],
  ] as const;
  for (const [attributes, codes] of cases) {
    assertEquals((await bindTag(attributes)).diagnostics.map(({ code }) => code), codes, attributes);
  }
});
