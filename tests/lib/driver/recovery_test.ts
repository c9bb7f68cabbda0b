// One run reports every independent error, and none that merely follows from another.

import { assertEquals } from "@std/assert";
import { bindFiles, v3Product, v4Package } from "../../support/build.ts";

const source = (body) => `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">\n${body}</Wix>`;
const USES_PART = v4Package('<Feature Id="F"><ComponentRef Id="Part" /></Feature>');
const part = (attributes = "", content = '<File Source="a.txt" />') =>
  `<Fragment><Component Id="Part" Directory="INSTALLFOLDER" ${attributes}>${content}</Component></Fragment>`;

async function errorsOf(files, options = {}) {
  const { diagnostics } = await bindFiles({ "a.txt": "a", ...files }, options);
  return diagnostics.filter(({ level }) => level === "error")
    .map(({ code, place }) => `${code} at ${place?.file.replace(/.*\//, "")}(${place?.line})`);
}

Deno.test("errors of the XML, the preprocessor, the compiler and the linker come out in one run", async () => {
  const files = {
    "p.wxs": v4Package('<Feature Id="F"><ComponentRef Id="Prat" /></Feature>\n<Property Id="A" Value="$(Nothing)" />'),
    "b.wxs": source(part('Permanent="maybe"')),
  };
  assertEquals(await errorsOf(files), ["150 at p.wxs(6)", "15 at b.wxs(2)", "94 at p.wxs(5)"]);
  const cut = source('<Fragment><Property Id="A" Secure="x" /></Fragment>\n<Fragment><Property Id="B" Value=x />');
  assertEquals(await errorsOf({ "p.wxs": v4Package(""), "b.wxs": cut }), ["104 at b.wxs(3)", "15 at b.wxs(2)"]);
});

Deno.test("what a failed element would have defined is not reported as missing", async () => {
  const cases = [
    [4, part('Bogus="1"')],
    [4, part().replace('Id="Part"', 'Idd="Part"')],
    [5, part().replaceAll("Component", "Componnent")],
    [5, part().replaceAll("Fragment", "Fragmnt")],
    [5, part("", '<Fiel Source="a.txt" />')],
    [150, part().replace('"Part"', '"$(Name)"')],
    [150, part('Guid="$(Code)"')],
    [150, `<?if $(Sku) = Pro?>${part()}<?endif?>`],
    [150, `<?foreach I in $(List)?>${part()}<?endforeach?>`],
    [103, "<?include absent.wxi?>"],
    [104, part("", '<File Source="a.txt">')],
    [104, part("", '<File Source="a.txt"><File Source="b.txt" />')],
    [104, `<?ifndef A?><Fragment Id=></Fragment><?endif?>${part()}`],
    [104, `<Fragment>\x01</Fragment>${part()}`],
    [147, `<?ifndef A?>${part()}`],
    [250, `<?error Set Sku.?>${part()}`],
  ];
  for (const [code, body] of cases) {
    assertEquals(await errorsOf({ "p.wxs": USES_PART, "b.wxs": source(body) }), [`${code} at b.wxs(2)`], body);
  }
});

Deno.test("an input that cannot be read may have held anything, the package too", async () => {
  assertEquals(await errorsOf({ "p.wxs": USES_PART, "b.wxs": "" }), ["104 at b.wxs(1)"]);
  assertEquals(await errorsOf({ "p.wxs": "<Wax />", "b.wxs": source(part()) }), ["48 at p.wxs(1)"]);
});

Deno.test("a variable that an error has left unknown fails in silence", async () => {
  const uses = '\n<Property Id="A" Value="$(var.A)" /><?if $(var.A) > 1?><?endif?><?define B = $(var.A)?>';
  const cases = [
    [150, "<?define A = $(var.Nothing)?>"],
    [150, "<?if $(var.Nothing) = 1?><?define A = 1?><?else?><?define A = 2?><?endif?>"],
    [103, "<?include absent.wxi?><?ifndef A?><?error A is needed.?><?endif?>"],
  ];
  for (const wrap of [v3Product, v4Package]) {
    for (const [code, body] of cases) {
      assertEquals(await errorsOf({ "p.wxs": wrap(body + uses) }), [`${code} at p.wxs(5)`], body);
    }
  }
});

Deno.test("a value that the preprocessor could not work out hides no other mistake in its element", async () => {
  const files = { "p.wxs": v4Package('<Feature Id="F" Level="$(Level)" Display="maybe" Titel="T" />') };
  assertEquals(await errorsOf(files), ["150 at p.wxs(5)", "21 at p.wxs(5)", "4 at p.wxs(5)"]);
});
