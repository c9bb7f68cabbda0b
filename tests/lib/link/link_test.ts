import { assertEquals, assertStringIncludes } from "@std/assert";
import { bindFiles, rows, v3Product, v4Package } from "../../support/build.ts";
import { namedRows } from "../../support/named-rows.ts";

const V3 = "http://schemas.microsoft.com/wix/2006/wi";
const V4 = "http://wixtoolset.org/schemas/v4/wxs";
const fragments = (namespace: string, ...bodies: string[]) =>
  `<Wix xmlns="${namespace}">${bodies.map((body) => `\n<Fragment>${body}</Fragment>`).join("")}</Wix>`;
const component = (id: string, inside = "") =>
  `<Component Id="${id}" Directory="INSTALLFOLDER"><File Id="${id}" Name="${id}.txt" Source="a.txt" />${inside}</Component>`;
const link = (product: string, library?: string) =>
  bindFiles({ "p.wxs": product, ...library && { "l.wxs": library }, "a.txt": "a" });
const lines = ({ diagnostics }: Awaited<ReturnType<typeof link>>) =>
  diagnostics.map(({ code, place }) => `${code}@${place?.line}`);

Deno.test("a fragment is linked whole when referenced, and not at all otherwise", async () => {
  const { database } = await link(
    v3Product(`<PropertyRef Id="A" />`),
    fragments(
      V3,
      `<Property Id="A" Value="1" /><Property Id="B" Value="2" />`,
      `<Property Id="C" Value="3" /><PropertyRef Id="Nowhere" />`,
    ),
  );
  assertEquals(rows(database, "Property").filter(([name]) => name.length === 1), [["A", "1"], ["B", "2"]]);
});

Deno.test("every unresolved reference is reported, each with a cure", async () => {
  const { diagnostics } = await link(v3Product(`${component("Common")}<ComponentGroup Id="Group" />
    <Feature Id="F"><ComponentRef Id="Comon" /><ComponentRef Id="Group" /></Feature><UIRef Id="WixUI_Minimal" />`));
  assertEquals(diagnostics.map(({ code }) => code), [94, 94, 94]);
  assertEquals(diagnostics[0].cure, "Did you mean 'Common'?");
  assertStringIncludes(diagnostics[1].cure!, "ComponentGroup");
  assertStringIncludes(diagnostics[2].cure!, "-ext WixUIExtension");
});

Deno.test("duplicates are reported where and when WiX 3 reports them", async () => {
  const property = `<Property Id="X" Value="1" />`;
  assertEquals(lines(await link(v3Product(property), fragments(V3, property))), []);
  assertEquals(lines(await link(v3Product(`<PropertyRef Id="X" />`), fragments(V3, property, property))), [
    "91@3",
    "92@2",
  ]);
  assertEquals(lines(await link(v3Product(""), fragments(V3, `${property}\n${property}`))), ["91@2", "92@3"]);
});

Deno.test("an override replaces a virtual symbol, and needs one", async () => {
  const library = fragments(V4, `<Property Id="virtual X" Value="old" /><Property Id="Y" Value="1" />`);
  const { database } = await link(v4Package(`<Property Id="override X" Value="new" /><PropertyRef Id="Y" />`), library);
  assertEquals(rows(database, "Property").filter(([name]) => name === "X"), [["X", "new"]]);
  assertEquals((await link(v4Package(`<Property Id="X" Value="new" /><PropertyRef Id="Y" />`), library)).errors, [
    7009,
    92,
  ]);
  assertEquals((await link(v4Package(`<Property Id="override Z" Value="new" />`))).errors, [7008]);
});

Deno.test("an access modifier hides a symbol from other files", async () => {
  const { diagnostics } = await link(
    v4Package(`<PropertyRef Id="X" />`),
    fragments(V4, `<Property Id="file X" Value="1" />`),
  );
  assertEquals(diagnostics.map(({ code, text }) => [code, text]), [[
    94,
    "'Property:X' cannot be used here: its access is 'file'.",
  ]]);
});

Deno.test("nested groups put a component in a feature once", async () => {
  const { database } = await link(v3Product(`<ComponentGroup Id="Inner">${component("A")}</ComponentGroup>
    <ComponentGroup Id="Outer"><ComponentGroupRef Id="Inner" /></ComponentGroup>
    <Feature Id="F"><ComponentGroupRef Id="Outer" /><ComponentGroupRef Id="Inner" /><Feature Id="G"><ComponentRef Id="A" /></Feature></Feature>`));
  assertEquals(rows(database, "FeatureComponents").sort(), [["F", "A"], ["G", "A"]]);
  assertEquals(rows(database, "Feature").map((row) => row.slice(0, 2)).sort(), [["F", ""], ["G", "F"]]);
});

Deno.test("circles of groups and of features are errors", async () => {
  const groups =
    `<ComponentGroup Id="A"><ComponentGroupRef Id="B" /></ComponentGroup><ComponentGroup Id="B"><ComponentGroupRef Id="A" /></ComponentGroup>`;
  assertEquals((await link(v3Product(groups))).errors, [86]);
  const features = fragments(
    V3,
    `<Property Id="P" Value="1" /><Feature Id="A"><Feature Id="B"><FeatureRef Id="A" /></Feature></Feature>`,
  );
  assertEquals((await link(v3Product(`<PropertyRef Id="P" />`), features)).errors, [86, 86]);
});

Deno.test("an advertised shortcut targets the primary feature, or with a warning the first", async () => {
  const product = (primary: string) =>
    v3Product(`${component("A", `<Shortcut Id="S" Name="S" Advertise="yes" />`)}
      <Feature Id="First"><ComponentRef Id="A" /></Feature><Feature Id="Second"><ComponentRef Id="A" ${primary} /></Feature>`);
  const [chosen, guessed] = [await link(product('Primary="yes"')), await link(product(""))];
  assertEquals([rows(chosen.database, "Shortcut")[0][4], chosen.warnings], ["Second", []]);
  assertEquals([rows(guessed.database, "Shortcut")[0][4], guessed.warnings], ["First", [1049]]);
});

Deno.test("a component in no feature is an error, but only advice where WiX 3 lets it pass", async () => {
  const pulledIn = fragments(V3, `<Property Id="P" Value="1" />${component("A")}`);
  assertEquals((await link(v3Product(`<PropertyRef Id="P" />`), pulledIn)).errors, [267]);
  assertEquals((await link(v4Package(`<Feature Id="F" />${component("A")}`))).errors, [267]);
  const inProduct = await link(v3Product(component("A")));
  assertEquals([inProduct.errors, inProduct.warnings], [[], [9500]]);
  const inGroup = await link(v3Product(`<ComponentGroup Id="G">${component("A")}</ComponentGroup>`));
  assertEquals([inGroup.errors, inGroup.warnings], [[], [9500]]);
});

Deno.test("a bare v4+ package gets a folder, a feature and an upgrade", async () => {
  const { database } = await link(`<Wix xmlns="${V4}">
    <Package Id="Acme.HelloWorld" Name="Hello" Manufacturer="Acme" Version="v2.0" Scope="perUser"><File Source="a.txt" /></Package></Wix>`);
  assertEquals(rows(database, "Directory").map(([id, parent]) => `${parent}>${id}`).sort(), [
    ">TARGETDIR",
    "LocalAppDataFolder>PerUserProgramFilesFolder",
    "PerUserProgramFilesFolder>INSTALLFOLDER",
    "TARGETDIR>LocalAppDataFolder",
  ]);
  assertEquals(rows(database, "Feature").map(([id]) => id), ["WixDefaultFeature"]);
  const UpgradeCode = "{002C7487-6DD2-5C30-9445-8D02984AC904}";
  assertEquals(namedRows(database, "Upgrade"), [
    { UpgradeCode, VersionMax: "2.0", Attributes: 1, ActionProperty: "WIX_UPGRADE_DETECTED" },
    { UpgradeCode, VersionMin: "2.0", Attributes: 2, ActionProperty: "WIX_DOWNGRADE_DETECTED" },
  ]);
  assertEquals(namedRows(database, "Media"), [{ DiskId: 1, LastSequence: 1, Cabinet: "cab1.cab" }]);
});

Deno.test("a chain of 20,000 fragments links without running out of stack", async () => {
  const count = 20_000;
  const bodies = Array.from(
    { length: count },
    (_, n) =>
      `<ComponentGroup Id="G${n}">${
        n + 1 < count ? `<ComponentGroupRef Id="G${n + 1}" />` : component("A")
      }</ComponentGroup>`,
  );
  const { database } = await link(
    v3Product(`<Feature Id="F"><ComponentGroupRef Id="G0" /></Feature>`),
    fragments(V3, ...bodies),
  );
  assertEquals(rows(database, "FeatureComponents"), [["F", "A"]]);
});

Deno.test("the ErrorDialog property links the dialog that it names", async () => {
  const dialog = `<UI><Dialog Id="Oops" Width="9" Height="9">
    <Control Id="Ok" Type="PushButton" X="1" Y="1" Width="5" Height="5" /></Dialog></UI>`;
  for (const [wrap, namespace] of [[v3Product, V3], [v4Package, V4]] as const) {
    const product = wrap(`<Property Id="ErrorDialog" Value="Oops" />`);
    assertEquals(rows((await link(product, fragments(namespace, dialog))).database, "Dialog")[0][0], "Oops");
    assertEquals(lines(await link(product)), ["94@5"]);
  }
});

Deno.test("v3 names the lines that WiX 3 names", async () => {
  const overridable = (number: number) => `\n<Custom Action="A" Sequence="${number}" Overridable="yes" />`;
  const cases = {
    [`<Property Id="ProductName" Value="Other" />`]: ["91@5", "92@2"],
    [`<CustomTable Id="Elsewhere">\n<Row><Data Column="Key">1</Data></Row></CustomTable>`]: ["94@5"],
    [`<CustomAction Id="A" Error="No" /><InstallUISequence>${overridable(1)}${overridable(2)}</InstallUISequence>`]: [
      "91@6",
      "92@7",
    ],
  };
  for (const [body, expected] of Object.entries(cases)) assertEquals(lines(await link(v3Product(body))), expected);
  const twice = v3Product("").replace(/<Product[^]*<\/Product>/, "$&\n$&");
  assertEquals(lines(await link(twice)), ["107@7"]);
  assertEquals(lines(await link(v3Product("").replace("</Wix>", "\n\n"))), ["104@8"]);
});

Deno.test("a custom table holds 32 columns at most", async () => {
  const table = (count: number) =>
    `<CustomTable Id="Wide"><Column Id="Key" Type="int" Width="2" PrimaryKey="yes" />${
      Array.from({ length: count - 1 }, (_, at) => `<Column Id="C${at}" Type="int" Width="2" Nullable="yes" />`).join(
        "",
      )
    }<Row><Data Column="Key">1</Data></Row></CustomTable>`;
  assertEquals(lines(await link(v3Product(table(32)))), []);
  assertEquals(lines(await link(v3Product(table(33)))), ["386@5"]);
});

Deno.test("-wx leaves a guessed primary feature alone, as WiX does", async () => {
  const shortcut = `<Shortcut Id="S" Name="Start" Advertise="yes" />`;
  const features = ["One", "Two"].map((id) => `<Feature Id="${id}"><ComponentRef Id="C" /></Feature>`).join("");
  const files = { "p.wxs": v4Package(component("C", shortcut) + features), "a.txt": "a" };
  const { errors, warnings } = await bindFiles(files, { warnings: { asErrors: "all" } });
  assertEquals([errors, warnings], [[], [1049]]);
});

Deno.test("a package builds from a file that also holds fragments for its bundle and patches", async () => {
  const parts = fragments(
    V3,
    `<PackageGroup Id="G"><MsiPackage /></PackageGroup>`,
    `<PatchFamily Id="F" Version="1.0" />`,
  );
  const result = await link(v3Product(""), parts);
  assertEquals([result.errors, lines(result)], [[], ["9304@2"]]);
});

Deno.test("an advertised component needs a feature, even in a v3 group that nothing uses", async () => {
  const group = `<ComponentGroup Id="G"><ComponentRef Id="C" /></ComponentGroup>`;
  const { errors } = await link(v3Product(group + component("C", `<Shortcut Id="S" Name="Start" Advertise="yes" />`)));
  assertEquals(errors, [139]);
});
