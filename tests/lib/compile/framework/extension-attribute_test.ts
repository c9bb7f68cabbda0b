import { assertEquals } from "@std/assert";
import { attribute } from "../../../../lib/compile/framework/extension-attribute.ts";
import { COMPONENT, FILE } from "../../../../lib/compile/framework/scope.ts";
import { integer, text, yesNo } from "../../../../lib/compile/framework/types.ts";
import { error } from "../../../../lib/diagnostics/message.ts";
import { bindFiles, rows, v4Package } from "../../../support/build.ts";
import { v4Id } from "../bound.ts";
import { compileSource, GUID } from "../compiled.ts";

const namespaces = ["urn:test"];
const tooMany = error(9999, () => "Too many.");

const attributes = [
  attribute({
    name: "Copies",
    namespaces,
    summary: "How many copies are kept.",
    elements: ["File", "Component", "RegistryValue", "CreateFolder", "Media"],
    type: integer(),
    compile(Copies, context) {
      if (Copies > 5) context.report(tooMany());
      const [File, Component] = [context.inherited(FILE)?.id, context.inherited(COMPONENT)?.id];
      context.addCustomRow("Kept", { Id: context.id, File, Component, Copies });
    },
  }),
  attribute({ name: "Newer", namespaces, summary: "Only in v4+.", elements: ["v4:File"], type: yesNo, compile() {} }),
];

function compiled(version, body) {
  const fragment = `<Fragment xmlns:t="urn:test" xmlns:u="urn:other"><DirectoryRef Id="D">${body}</DirectoryRef>`;
  return compileSource(version, `${fragment}</Fragment>`, { attributes });
}

function kept(version, body) {
  const { sections, errors } = compiled(version, body);
  assertEquals(errors, []);
  return sections[0].rows.filter(({ table }) => table === "Kept").map(({ fields }) => fields);
}

Deno.test("an extension's attribute gets its typed value, and its element's Id and scope", () => {
  assertEquals(kept("v4", `<Component Id="C"><File Id="library F" Source="a" t:Copies="2" /></Component>`), [
    { Id: "F", File: "F", Component: "C", Copies: 2 },
  ]);
});

Deno.test("it sees the Id that its element made, and never that of the element around it", () => {
  const id = v4Id("fil", "D|a");
  const body = `<Component t:Copies="1"><File Source="a" t:Copies="2" /></Component>`;
  assertEquals(kept("v4", body), [
    { Id: id, File: id, Component: id, Copies: 2 },
    { Id: id, File: undefined, Component: id, Copies: 1 },
  ]);
  assertEquals(kept("v3", body).map(({ Id }) => Id), ["a", "a"]);
  const value = `<RegistryValue Root="HKLM" Key="K" Value="v" t:Copies="1" />`;
  const nested =
    `<Directory Name="N"><Component Id="C" Guid="${GUID}"><CreateFolder t:Copies="1" />${value}</Component></Directory>`;
  assertEquals(kept("v4", nested).map(({ Id }) => Id), [undefined, v4Id("reg", "C|2|k|")]);
});

Deno.test("a mistake in it is one error, with a cure and the attribute as its place", () => {
  const said = (version, written, element = 'File Source="a"') =>
    compiled(version, `<Component Id="C" Guid="${GUID}"><${element} ${written} /></Component>`).diagnostics
      .map(({ code, cure, about }) => [code, cure, about.attribute]);
  assertEquals(said("v4", 't:Copis="1"'), [[4, "Did you mean 'Copies'?", "Copis"]]);
  assertEquals(said("v4", 't:Wholly="1"'), [[4, "From 'urn:test' it takes Copies, Newer.", "Wholly"]]);
  assertEquals(said("v4", 't:Newer="yes"', "CreateFolder"), [[4, "Newer belongs on File.", "Newer"]]);
  assertEquals(said("v4", 't:Copies="9"'), [[9999, undefined, "Copies"]]);
  const codes = [["v3", 't:Newer="yes"'], ["v4", 't:Copies="x"'], ["v4", 't:Copies=""'], ["v4", 'u:Copies="1"']]
    .map(([version, written]) => said(version, written).map(([code]) => code));
  assertEquals(codes, [[4], [8], [6], [201]]);
});

Deno.test("a build takes the attributes of its extensions", async () => {
  const note = attribute({
    name: "Note",
    namespaces,
    summary: "Keeps a note in a property.",
    elements: ["Package"],
    type: text,
    compile: (Value, context) => context.addRow("Property", { Property: "NOTE", Value }),
  });
  const source = v4Package('<File Source="a.txt" />', 'xmlns:t="urn:test" t:Note="kept"');
  const extensions = [{ name: "Notes", attributes: [note] }];
  const { database, errors } = await bindFiles({ "p.wxs": source, "a.txt": "a" }, { extensions });
  assertEquals(errors, []);
  assertEquals(rows(database, "Property").find(([name]) => name === "NOTE"), ["NOTE", "kept"]);
});
