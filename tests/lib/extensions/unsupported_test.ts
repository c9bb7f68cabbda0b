import { assertEquals, assertMatch } from "@std/assert";
import { unsupportedExtension } from "../../../lib/extensions/unsupported.ts";
import { bindFiles, v3Product } from "../../support/build.ts";
import { bindWithExtensions, DIALECTS } from "./native/sources.ts";

Deno.test("WiX's other extensions are known in any case, and load when unused", async () => {
  assertEquals(["Msmq", "msmq", "SQL", "Acme"].map((name) => unsupportedExtension(name)?.name), [
    "Msmq",
    "Msmq",
    "Sql",
    undefined,
  ]);
  const extensions = [
    "WixIIsExtension",
    "WixToolset.Sql.wixext",
    "WixVSExtension",
    "WixToolset.Dependency.wixext",
    "WixBalExtension",
  ];
  assertEquals((await bindWithExtensions("v3", "", "", { extensions })).diagnostics, []);
});

Deno.test("an element that is not built in is one error that names it", async () => {
  for (const dialect of DIALECTS) {
    const iis = dialect === "v3"
      ? "http://schemas.microsoft.com/wix/IIsExtension"
      : "http://wixtoolset.org/schemas/v4/wxs/iis";
    const resource = `<WebSite xmlns="${iis}" Id="W" />`;
    const { diagnostics } = await bindWithExtensions(dialect, resource, "", { extensions: ["WixIIsExtension"] });
    assertEquals(diagnostics.map(({ level }) => level), ["error"]);
    assertMatch(`${diagnostics[0].text} ${diagnostics[0].cure}`, /^WebSite .*not supported yet/);
  }
});

Deno.test("a property or action that is not built in says so", async () => {
  for (
    const reference of [
      'CustomActionRef Id="ConfigureIIs"',
    ]
  ) {
    const { errors } = await bindWithExtensions("v3", "", `<${reference} />`, {
      extensions: ["WixUtilExtension", "WixIIsExtension"],
    });
    assertEquals(errors, [9851]);
  }
  assertEquals((await bindWithExtensions("v3", "", '<PropertyRef Id="MINE" />')).errors, [94]);
});

Deno.test("an attribute that WiX's extensions add to its own elements is one error that names it", async () => {
  const gaming = 'xmlns:x="http://schemas.microsoft.com/wix/GamingExtension"';
  const source = v3Product(`<Feature Id="F"><Component Directory="INSTALLFOLDER"><File Source="a.txt" />
    <Extension Id="sav" ${gaming} x:IsRichSavedGame="yes" /></Component></Feature>`);
  const { diagnostics } = await bindFiles({ "p.wxs": source, "a.txt": "a" }, { extensions: ["WixGamingExtension"] });
  assertEquals(diagnostics.map(({ level }) => level), ["error"]);
  assertMatch(`${diagnostics[0].text} ${diagnostics[0].cure}`, /^Extension\/@IsRichSavedGame .*is not supported yet/);
});
