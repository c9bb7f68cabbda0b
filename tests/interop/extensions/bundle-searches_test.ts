import { assertEquals } from "@std/assert";
import { extensionSource } from "../../lib/extensions/native/sources.ts";
import { buildFiles, rows, tempFolder } from "../../support/build.ts";
import { wix314Objects } from "../support/wix314.ts";

Deno.test("a bundle's searches in WiX 3.14's object link their fragments, and leave nothing in a package", async () => {
  const fragments = `<Fragment><Property Id="SHARED" Value="1" /><util:ComponentSearchRef Id="Later" /></Fragment>
    <Fragment><util:ComponentSearch Id="Later" Variable="V" Guid="11111111-2222-3333-4444-555555555555" After="First" /></Fragment>
    <Fragment><Property Id="REACHED" Value="1" /><util:RegistrySearch Id="First" Variable="V" Root="HKLM" Key="K" /></Fragment>`;
  const source = extensionSource("v3", "", '<PropertyRef Id="SHARED" />', { arch: "x86" }).replace(
    "</Wix>",
    `${fragments}</Wix>`,
  );
  const extensions = ["WixUtilExtension"];
  const { "a.wixobj": object } = await wix314Objects({ "a.wxs": source }, { extensions });
  using folder = tempFolder();
  const options = { extensions, sources: [`${folder}/a.wixobj`], bindPaths: [{ path: folder.path }] };
  const { diagnostics, database } = await buildFiles(folder, { "a.wixobj": object, "a.txt": "a" }, options);
  assertEquals(diagnostics.map(({ code }) => code), [9831, 9831]);
  assertEquals([rows(database!, "Property").some(([id]) => id === "REACHED"), database!.tables.has("WixSearch")], [
    true,
    false,
  ]);
});
