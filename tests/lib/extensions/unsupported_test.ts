import { assertEquals, assertMatch } from "@std/assert";
import { unsupportedExtension } from "../../../lib/extensions/unsupported.ts";
import { bindFiles, v3Product, v4Package } from "../../support/build.ts";
import { bindWithExtensions, DIALECTS } from "./native/sources.ts";

Deno.test("WiX's other extensions are known in any case, and load when unused", async () => {
  assertEquals(["IIs", "iis", "SQL", "Acme"].map((name) => unsupportedExtension(name)?.name), [
    "IIs",
    "IIs",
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
  const cases = [
    ["util:XmlFile", '<util:XmlFile File="a" Action="setValue" />'],
    ["util:User", '<util:User Name="a"><util:GroupRef Id="G" /></util:User>'],
    ["netfx:NativeImage", "<netfx:NativeImage />"],
  ];
  for (const dialect of DIALECTS) {
    const iis = dialect === "v3"
      ? "http://schemas.microsoft.com/wix/IIsExtension"
      : "http://wixtoolset.org/schemas/v4/wxs/iis";
    for (const [name, resource] of [...cases, ["iis:WebSite", `<WebSite xmlns="${iis}" Id="W" />`]]) {
      const extensions = ["WixUtilExtension", "WixNetFxExtension", "WixIIsExtension"];
      const { diagnostics } = await bindWithExtensions(dialect, resource, "", { extensions });
      assertEquals(diagnostics.map(({ level }) => level), ["error"]);
      assertMatch(
        `${diagnostics[0].text} ${diagnostics[0].cure}`,
        new RegExp(`^${name.split(":")[1]} .*not supported yet`),
      );
    }
  }
});

Deno.test("a property or action that is not built in says so", async () => {
  for (
    const reference of [
      'PropertyRef Id="VS90DEVENV"',
    ]
  ) {
    const { errors } = await bindWithExtensions("v3", "", `<${reference} />`, {
      extensions: ["WixUtilExtension", "WixVSExtension"],
    });
    assertEquals(errors, [9851]);
  }
  assertEquals((await bindWithExtensions("v3", "", '<PropertyRef Id="MINE" />')).errors, [94]);
});

Deno.test("an attribute that WiX's extensions add to its own elements is one error that names it", async () => {
  const dependency = 'xmlns:x="http://wixtoolset.org/schemas/v4/wxs/dependency"';
  const gaming = 'xmlns:x="http://schemas.microsoft.com/wix/GamingExtension"';
  const powerShell = 'xmlns:x="http://schemas.microsoft.com/wix/PSExtension"';
  const v3 = (body: string) =>
    v3Product(
      `<Feature Id="F"><Component Directory="INSTALLFOLDER"><File Source="a.txt" />${body}</Component></Feature>`,
    );
  const v4 = (body: string) => v4Package(`<Component><File Source="a.txt" />${body}</Component>`);
  const sources = {
    "Provides/@Check": v4(`<Provides Key="K" ${dependency} x:Check="yes" />`),
    "Requires/@Enforce": v4(`<Provides Key="K"><Requires ProviderKey="L" ${dependency} x:Enforce="yes" /></Provides>`),
    "Extension/@IsRichSavedGame": v3(`<Extension Id="sav" ${gaming} x:IsRichSavedGame="yes" />`),
    "Wix/@RequiredVersion": v3("").replace("<Wix ", `<Wix ${powerShell} x:RequiredVersion="1.0" `),
  };
  const extensions = ["WixDependencyExtension", "WixGamingExtension", "WixPSExtension"];
  for (const [name, source] of Object.entries(sources)) {
    const { diagnostics } = await bindFiles({ "p.wxs": source, "a.txt": "a" }, { extensions });
    assertEquals(diagnostics.map(({ level }) => level), ["error"], name);
    assertMatch(
      `${diagnostics[0].text} ${diagnostics[0].cure}`,
      new RegExp(`^${name} .*extension is not supported yet`),
    );
  }
});
