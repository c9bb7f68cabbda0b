import { assertEquals, assertStringIncludes } from "@std/assert";
import { compile } from "../../../../lib/compile/compile.ts";
import { required } from "../../../../lib/compile/framework/attribute.ts";
import { enclosing } from "../../../../lib/compile/framework/context.ts";
import { element } from "../../../../lib/compile/framework/element.ts";
import { COMPONENT } from "../../../../lib/compile/framework/scope.ts";
import { text } from "../../../../lib/compile/framework/types.ts";
import { Diagnostics } from "../../../../lib/diagnostics/diagnostics.ts";
import { parseXml } from "../../../../lib/xml/parse.ts";
import { compileSource, inComponent, inDirectory, inFragment } from "../compiled.ts";

Deno.test("misspelt elements, attributes and values get suggestions, and all errors are reported", () => {
  const { diagnostics, sections } = inFragment(
    "v4",
    `<Propety Id="A" />\n<Feature Id="F" Titel="T" />\n<Feature Id="G" InstallDefault="locale" />`,
  );
  assertEquals(diagnostics.map(({ code, place, cure }) => [code, place?.line, cure]), [
    [5, 1, "Did you mean 'Property'?"],
    [4, 2, "Did you mean 'Title'?"],
    [21, 3, "Did you mean 'local'?"],
  ]);
  assertEquals(sections.map(({ rows, lost }) => [rows, ["A", "F", "G"].every((id) => lost.has(id))]), [[[], true]]);
});

Deno.test("the other dialect's spelling and a wrong parent are explained", () => {
  assertStringIncludes(inFragment("v3", `<Launch />`).diagnostics[0].cure!, "only in WiX v4 and later");
  assertStringIncludes(inFragment("v4", `<Feature Id="F" Absent="allow" />`).diagnostics[0].cure!, "only in WiX v3");
  assertStringIncludes(inFragment("v4", `<Environment Name="A" />`).diagnostics[0].cure!, "inside Component");
});

Deno.test("a wrong root or namespace is named", () => {
  for (const [source, code] of [["<Include />", 48], ["<Wix />", 199], [`<Wix xmlns="urn:other" />`, 199]] as const) {
    const diagnostics = new Diagnostics();
    compile(parseXml(source, "a.wxs", diagnostics)!, {}, diagnostics);
    assertEquals(diagnostics.all.map((each) => each.code), [code]);
  }
});

Deno.test("foreign markup is an error under WiX's numbers, but that of XML itself is not", () => {
  const body = `<Feature Id="F" xmlns:x="urn:x" x:A="1" xml:space="preserve"><x:B /></Feature>
    <EnsureTable Id="File" xmlns:x="urn:x" x:A="1"><x:B /></EnsureTable>`;
  assertEquals(inFragment("v3", body).errors, [201, 200, 202, 203]);
  assertEquals(inFragment("v4", body).errors, [201, 200, 201, 200]);
});

Deno.test("stray inner text is never dropped in silence", () => {
  assertEquals(inFragment("v3", `<Feature Id="F">oops</Feature>`).errors, [107]);
  assertEquals(inFragment("v4", `<Feature Id="F">oops</Feature>`).warnings, [9301]);
  assertEquals(inFragment("v4", `<Property Id="A">1</Property>`).errors, [400]);
  assertEquals(
    inComponent("v3", `<RegistryValue Root="HKCU" Key="k" Type="string" Value="v">x</RegistryValue>`).warnings,
    [
      9301,
    ],
  );
});

Deno.test("bundles and patches for msimsp are refused by name, once", () => {
  const { diagnostics } = compileSource(
    "v4",
    `<Bundle Name="B"><Chain /></Bundle><PatchCreation /><Fragment><PackageGroup /></Fragment>`,
  );
  assertEquals(diagnostics.map(({ code, text }) => `${code} ${text}`), [
    "9300 Bundle is not supported.",
    "9300 PatchCreation is not supported.",
    "9304 PackageGroup is left out, with everything inside it.",
  ]);
});

Deno.test("an extension's element sees its component, even one without an Id", () => {
  const note = element({
    name: "Note",
    namespaces: ["urn:x"],
    summary: "",
    parents: ["Component"],
    attributes: { Text: required(text) },
    compile({ Text }, context) {
      const { id } = enclosing(context, { ...COMPONENT });
      context.addCustomRow("Note", { Component_: id, Text: `${Text} [$${id}]` });
      context.reference("Component", id);
    },
  });
  const body = `<Component><Note xmlns="urn:x" Text="hi" /><File Id="F" Source="a" /></Component>`;
  for (const version of ["v3", "v4"] as const) {
    const { cells, references } = inDirectory(version, body, { extensions: [note] });
    assertEquals(cells("Note", "Component_ Text"), ["F hi [$F]"]);
    assertEquals(references.includes("Component:F"), true);
  }
});
