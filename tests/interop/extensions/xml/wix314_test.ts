// XmlFile, XmlConfig and EventManifest beside WiX 3.14.1: its rows, and the files that its own DLL writes.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { parseDocument } from "../../../../lib/xml/parse.ts";
import type { XmlNode } from "../../../../lib/xml/tree.ts";
import { extensionSource } from "../../../lib/extensions/native/sources.ts";
import { tempFolder } from "../../../support/build.ts";
import { toolOutput } from "../../support/tools.ts";
import { install, uninstall } from "../../support/wine.ts";
import { wix314Path } from "../../support/wix314.ts";
import { testEach, testPackage, V3_X86, wineFolder } from "../packages.ts";
import { differences, NONE } from "../wix314-differences.ts";
import { bytesAfter, COMMON_CASES, editElements, FOLDER, SECRET_PROPERTY, WIDE } from "./cases.ts";

const GUID = "11111111-2222-3333-4444-555555555555";
// Under mono, WiX takes no letter beyond ASCII.
const RESOURCES = `<File Id="Manifest" Source="a.txt" Name="a.man">
    <util:EventManifest MessageFile="[#Manifest]" ParameterFile="[P]" ResourceFile="r" /></File>
  <util:XmlConfig Id="Text" File="[F]" ElementPath="[AT]" Action="create" Node="document" On="install"
    PreserveModifiedDate="yes"> <![CDATA[<a>\n\t[B]</a>]]> </util:XmlConfig>
  <util:XmlConfig Id="Outer" File="f" ElementPath="/a" Action="create" Node="element" On="install" Name="n">
    <util:XmlConfig Id="Inner" File="f" ElementId="Outer" Name="a">text</util:XmlConfig></util:XmlConfig>${
  editElements(COMMON_CASES).replaceAll("ü", "u")
}`;

for (const arch of ["x86", "x64", "arm64"] as const) {
  Deno.test(`${arch}: the rows of XML edits and EventManifest are WiX 3.14's`, async () => {
    const body = `<Component Id="More" Guid="${GUID}" Directory="INSTALLFOLDER" Feature="All">${RESOURCES}</Component>`;
    assertEquals(await differences(extensionSource("v3", "", body, { arch }), arch), NONE);
  });
}

Deno.test("in a merge module they are WiX 3.14's too", async () => {
  const source = extensionSource("v3", "").replace(
    /<Product .*<\/Product>/s,
    () =>
      `<Module Id="M" Language="1033" Version="1.0.0.0"><Package Id="${GUID}" Manufacturer="Example" InstallerVersion="500" />
      <Directory Id="TARGETDIR" Name="SourceDir"><Component Id="More" Guid="${GUID}">${RESOURCES}</Component></Directory></Module>`,
  );
  assertEquals(await differences(source, "x86"), NONE);
});

/** Gives a package WiX's 32-bit `WixCA`, from the cabinet inside its extension. */
async function useWixDll(msi: string) {
  using folder = tempFolder();
  await toolOutput("cabextract", ["-q", "-d", `${folder}`, wix314Path("WixUtilExtension.dll")]);
  const dll = [...Deno.readDirSync(`${folder}`)].map(({ name }) => `${folder}/${name}`).find((path) => {
    const bytes = Buffer.from(Deno.readFileSync(path));
    return bytes.includes("SchedXmlFile") && bytes.includes("PE\0\0\x4C\x01", 0, "latin1");
  });
  await toolOutput("msibuild", [msi, "-a", "Binary.WixCA", dll!]);
}

/** What a reader of the file sees. */
function meaning(bytes: Uint8Array) {
  const describe = (node: XmlNode): unknown =>
    "children" in node
      ? [node.name, node.attributes.map(({ name, value }) => `${name}=${value}`).sort(), node.children.map(describe)]
      : "text" in node && node.text.replaceAll("\r", "");
  const text = new TextDecoder(bytes[0] === 0xFF ? "utf-16le" : "utf-8").decode(bytes);
  return parseDocument(text, "a.xml").nodes.filter(({ kind }) => kind === "element").map(describe);
}

testEach([V3_X86], "WiX's own DLL makes the same XML of the same rows", async (kind) => {
  using folder = await wineFolder(FOLDER);
  const cases = Object.entries(COMMON_CASES);
  for (const [name, each] of cases) Deno.writeFileSync(`${folder.host}/${name}.xml`, bytesAfter("before", each));
  // WiX leaves the order to a query that Wine does not sort in full.
  await using product = await testPackage(kind, editElements(COMMON_CASES, { backwards: false }), SECRET_PROPERTY);
  await useWixDll(product.msi);
  for (const [step, run] of [["installed", install], ["removed", uninstall]] as const) {
    assertStringIncludes((await run(product.msi, { WIDE, LOGVERBOSE: "1" })).log, "Configuring Xml File");
    for (const [name, each] of cases) {
      // WiX skips the undoing when the table's last row has another language than the one before it.
      if (step === "removed" && name === "languages") continue;
      assertEquals(meaning(Deno.readFileSync(`${folder.host}/${name}.xml`)), meaning(bytesAfter(step, each)), name);
    }
  }
});
