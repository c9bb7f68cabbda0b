import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { hostPath, install, tryInstall, uninstall } from "../support/wine.ts";
import { INSTALL_FAILURE, testEach, testPackage, V3_X86, V4_KINDS, wineFolder } from "./packages.ts";

const LONG_AGO = new Date("2020-02-02T02:02:02Z");
const TOUCHED = { default: "", repair: 'OnReinstall="yes"', removal: 'OnUninstall="yes"' };
const TEMPLATES: Record<string, (text: string) => Buffer> = {
  ansi: (text) => Buffer.from(text, "latin1"),
  utf8: (text) => Buffer.from(`\uFEFF${text}`),
  utf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
};

testEach([V3_X86, V4_KINDS[1]], "TouchFile and FormatFile act when they should, and roll back", async (kind) => {
  using folder = await wineFolder("C:\\wick-touch");
  const names = Object.keys(TOUCHED);
  for (const name of names) Deno.writeTextFileSync(`${folder.host}/${name}`, "");
  const touchedBy = async (step: () => Promise<unknown>) => {
    for (const name of names) Deno.utimeSync(`${folder.host}/${name}`, LONG_AGO, LONG_AGO);
    await step();
    return names.filter((name) => +Deno.statSync(`${folder.host}/${name}`).mtime! !== +LONG_AGO);
  };
  const touches = Object.entries(TOUCHED).map(([name, when]) => `<util:TouchFile Path="[IN]\\${name}" ${when} />`);
  const formats = Object.keys(TEMPLATES).map((id) =>
    `<Binary Id="${id}" SourceFile="${id}.in" /><Component Id="${id}" Directory="INSTALLFOLDER" Feature="All">
      <File Id="${id}" Name="${id}" Source="a.txt">
      <util:FormatFile ${kind.dialect === "v3" ? "BinaryKey" : "BinaryRef"}="${id}" /></File></Component>`
  );
  await using product = await testPackage(
    kind,
    `${touches.join("")}<util:TouchFile Path="[IN]\\absent" Nonvital="yes" />`,
    `<Property Id="IN" Value="${folder.path}" />${formats.join("")}`,
    Object.fromEntries(
      Object.entries(TEMPLATES).map(([id, encode]) => [`${id}.in`, encode("ü=[WORD] [\\[]x[\\]]\r\n")]),
    ),
  );
  const assertFormatted = (word: string) => {
    const installed = hostPath(kind.folder);
    assertEquals([...Deno.readDirSync(installed)].length, 4);
    for (const [id, encode] of Object.entries(TEMPLATES)) {
      assert(encode(`ü=${word} [x]\r\n`).equals(Deno.readFileSync(`${installed}/${id}`)), id);
    }
  };

  const misfit = await tryInstall(product.msi, { WORD: "Ж" });
  assertStringIncludes(misfit.log, "A value for ansi does not fit code page 1252");
  const missing = await tryInstall(product.msi, { IN: "C:\\nowhere" });
  assertStringIncludes(missing.log, "Cannot touch the file of");
  assertEquals([misfit.code, missing.code], [INSTALL_FAILURE, INSTALL_FAILURE]);
  assertEquals(await touchedBy(() => product.failInstall()), []);
  assertEquals(await touchedBy(() => install(product.msi, { WORD: "é" })), ["default"]);
  assertFormatted("é");
  const repair = { REINSTALL: "ALL", REINSTALLMODE: "omus", WORD: "new" };
  assertEquals(await touchedBy(() => install(product.msi, repair)), ["default", "repair"]);
  assertFormatted("new");
  assertEquals(await touchedBy(() => uninstall(product.msi)), ["removal"]);
});
