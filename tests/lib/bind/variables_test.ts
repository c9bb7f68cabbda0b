import { assertEquals, assertStringIncludes } from "@std/assert";
import { bindFiles, type Files, rows, v3Product, v4Package } from "../../support/build.ts";

const wxl = (attributes: string, body: string) =>
  `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" ${attributes}>${body}</WixLocalization>`;

async function value(text: string, files: Files = {}, options = {}, body = "", wrap = v4Package) {
  const { database, errors } = await bindFiles({
    "p.wxs": wrap(`<Property Id="P" Value="${text}" />${body}`),
    ...files,
  }, options);
  return database ? rows(database, "Property").find(([name]) => name === "P")![1] : errors;
}

Deno.test("cultures are tried in order, and a neutral file last", async () => {
  const files = {
    "en.wxl": wxl('Culture="en-US"', '<String Id="A" Value="en" /><String Id="B" Value="en" />'),
    "de.wxl": wxl('Culture="de-DE"', '<String Id="A" Value="de" />'),
    "any.wxl": wxl("", '<String Id="C" Value="any !(loc.A)" />'),
  };
  assertEquals(
    await value("!(loc.A) !(loc.B) !(loc.C) !!(loc.A)", files, { cultures: ["DE-de;en-us"] }),
    "de en any de !(loc.A)",
  );
  assertEquals(await value("!(loc.B)", files, { cultures: ["de-de"] }), [102]);
  assertEquals(await value("!(loc.A)", { "en.wxl": files["en.wxl"], "de.wxl": files["de.wxl"] }), [100]);
});

Deno.test("a mistake in a .wxl file is reported", async () => {
  assertEquals(await value("x", { "a.wxl": wxl('Codepage="nope"', '<String Idd="A" /><Strng />') }), [4, 5, 134]);
});

Deno.test("the command line beats a WixVariable, which beats a default", async () => {
  const variable = `<WixVariable Id="Sku" Value="source" Overridable="yes" />`;
  assertEquals(await value("!(wix.Sku=default)"), "default");
  assertEquals(await value("!(wix.Sku=default)", {}, {}, variable), "source");
  assertEquals(await value("!(wix.Sku=default)", {}, { bindVariables: { Sku: "flag" } }, variable), "flag");
  assertEquals(await value("!(wix.Sku)"), [197]);
});

Deno.test("variables that contain themselves or multiply are refused", async () => {
  assertEquals(await value("!(wix.Loop)", {}, { bindVariables: { Loop: "!(wix.Loop)" } }), [9501]);
  const doubling = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`V${n}`, `!(wix.V${n + 1}=x)`.repeat(10)]));
  assertEquals(await value("!(wix.V0)", {}, { bindVariables: doubling }), [9501]);
});

Deno.test("bind variables give properties and version parts, in any case", async () => {
  assertEquals(await value("!(bind.Property.productname) !(bind.property.ProductVersion.Major)"), "Test 1");
  assertEquals(await value("!(bind.property.ProductVersion.Revision)"), "-1");
  assertEquals(await value("!(bind.property.ProductVersion.Revision)", {}, {}, "", v3Product), [298]);
});

Deno.test("a UI element moves and retitles a control", async () => {
  const body =
    `<UI><Dialog Id="D" Width="9" Height="9"><Control Id="C" Type="PushButton" X="1" Y="2" Width="3" Height="4" Text="old">
    <Publish Event="EndDialog" Value="Return" /></Control></Dialog></UI>`;
  const { database } = await bindFiles({
    "p.wxs": v4Package(body),
    "a.wxl": wxl("", '<UI Dialog="D" Control="C" X="7" Text="new" RightToLeft="yes" />'),
  });
  assertEquals(rows(database, "Control")[0].slice(3, 10), ["7", "2", "3", "4", "35", "", "new"]);
});

Deno.test("a Chinese name with no code page gets one that fits", async () => {
  const source = v3Product("").replace('Name="Test" Language', 'Name="记事本" Language');
  const { database, errors } = await bindFiles({ "p.wxs": source }, { warnings: { asErrors: "all" } });
  assertEquals([errors, database.codepage, database.summary.get(1), database.summary.get(3)], [[], 936, 936, "记事本"]);
});

Deno.test("a code page that does not fit is an error that names the text, the character and a better page", async () => {
  const { diagnostics } = await bindFiles({
    "p.wxs": v3Product(`<Property Id="P" Value="Notes 记" />`, 'Codepage="1252"'),
  });
  const [{ code, text, cure, place }] = diagnostics;
  assertEquals([code, place!.line], [311, 5]);
  for (const part of ["Notes 记", "'记'", "936"]) assertStringIncludes(`${text} ${cure}`, part);
});

Deno.test("a v4+ package takes its language and code page from its culture", async () => {
  const { database } = await bindFiles({
    "p.wxs": v4Package("").replace('Language="1033"', ""),
    "a.wxl": wxl('Culture="ru-RU"', ""),
  });
  assertEquals([database.codepage, database.summary.get(1), database.summary.get(7)], [1251, 1251, "Intel;1049"]);
});

Deno.test("a version past Windows Installer's limits builds in v4+, with a warning that says why it matters", async () => {
  const { diagnostics } = await bindFiles({ "p.wxs": v4Package("").replace("1.0.0", "2026.3.1") });
  assertEquals(diagnostics.map(({ code, level }) => [code, level]), [[1148, "warning"]]);
  assertStringIncludes(diagnostics[0].cure!, "255.255.65535");
});

Deno.test("in v3 the command line sets only a variable that is overridable", async () => {
  const bind = (overridable: string) =>
    bindFiles({
      "p.wxs": v3Product(`<WixVariable Id="Tier" Value="free" Overridable="${overridable}" />
        <Property Id="TIER" Value="!(wix.Tier)" />`),
    }, { bindVariables: { Tier: "paid" } });
  assertEquals(rows((await bind("yes")).database, "Property").find(([name]) => name === "TIER"), ["TIER", "paid"]);
  assertEquals((await bind("no")).errors, [195]);
});

Deno.test("$(wix.X) is an error in v3, and text in v4+", async () => {
  const body = `<Property Id="TIER" Value="$$(wix.Tier)" />`;
  assertEquals((await bindFiles({ "p.wxs": v3Product(body) }, { bindVariables: { Tier: "a" } })).errors, [198]);
  const { database } = await bindFiles({ "p.wxs": v4Package(body) }, { bindVariables: { Tier: "a" } });
  assertEquals(rows(database, "Property").find(([name]) => name === "TIER"), ["TIER", "$(wix.Tier)"]);
});

Deno.test("summary text outside its code page takes the database's, where that fits", async () => {
  const source = v3Product("", `Codepage="932"`).replace(`Name="Test" Language`, `Name="日本" Language`);
  assertEquals((await bindFiles({ "p.wxs": source })).database.summary.get(1), 932);
});

Deno.test("in v3 a neutral file that is not asked for changes neither strings nor the code page", async () => {
  const files = {
    "p.wxs": v3Product(`<Property Id="TIER" Value="!(loc.Tier)" />`, `Codepage="1252"`),
    "en.wxl": wxl(`Culture="en-us"`, `<String Id="Tier" Overridable="yes" Value="asked" />`),
    "any.wxl": wxl(`Codepage="1250"`, `<String Id="Tier" Value="neutral" />`),
  };
  const outcome = async (...cultures: string[]) => {
    const { database } = await bindFiles(files, { cultures });
    return [rows(database, "Property").find(([name]) => name === "TIER")![1], database.codepage];
  };
  assertEquals(await outcome("en-us"), ["asked", 1252]);
  assertEquals(await outcome("en-us", "neutral"), ["neutral", 1250]);
});

Deno.test("in v3 an extension's code page beats the product's, where every text fits it", async () => {
  const codepage = async (value: string) => {
    const source = v3Product(
      `<UIRef Id="WixUI_ErrorProgressText" /><Property Id="P" Value="${value}" />`,
      `Codepage="1251"`,
    );
    return (await bindFiles({ "p.wxs": source }, { extensions: ["WixUIExtension"] })).database.codepage;
  };
  assertEquals([await codepage("plain"), await codepage("план")], [1252, 1251]);
});

Deno.test("a default may be another variable", async () => {
  assertEquals(await value("(!(wix.W=!(wix.V=c)))"), "(c)");
  assertEquals(await value("(!(wix.W=!(wix.V)))", {}, { bindVariables: { V: "v" } }), "(v)");
});
