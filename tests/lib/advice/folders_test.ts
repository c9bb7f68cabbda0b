import { assertEquals, assertStringIncludes } from "@std/assert";
import { v3Product, v4Package } from "../../support/build.ts";
import { adviceOn, codesOn, GUID, pointedAt, v4Module } from "./support.ts";

const FEATURE = `<Feature Id="F">
  <Component Id="C" Directory="INSTALLFOLDER" Guid="${GUID}"><File Source="a.txt" /></Component></Feature>`;
const search = (path) => `<Property Id="FOUND"><DirectorySearch Id="S" Path="${path}" /></Property>`;

Deno.test("a later WiX's folder in a v3 source is named, with what to write", async () => {
  const cases = [
    ["ProgramFiles6432Folder", "ProgramFiles64Folder"],
    ["CommonFiles6432Folder", "CommonFiles64Folder"],
    ["System6432Folder", "System64Folder"],
    ["PerUserProgramFilesFolder", "LocalAppDataFolder"],
  ];
  for (const [id, cure] of cases) {
    const found = await adviceOn(v3Product(FEATURE).replace("ProgramFilesFolder", id));
    assertEquals(found.map(({ code }) => code), [9764]);
    assertStringIncludes(found[0].text, id);
    assertStringIncludes(found[0].cure, cure);
  }
  const [use] = await adviceOn(v3Product(`${FEATURE}<SetDirectory Id="INSTALLFOLDER" Value="[System6432Folder]A" />`));
  assertEquals([use.code, pointedAt(use)], [9765, "System6432Folder"]);
});

Deno.test("such a folder draws no advice once it has a place", async () => {
  const nested = '<DirectoryRef Id="ProgramFilesFolder"><Directory Id="ProgramFiles6432Folder" /></DirectoryRef>';
  assertEquals(await codesOn(v3Product(FEATURE + nested)), []);
  const set = '<SetDirectory Id="ProgramFiles6432Folder" Value="[ProgramFiles64Folder]" />';
  assertEquals(
    await codesOn(
      v3Product(FEATURE).replace("ProgramFilesFolder", "ProgramFiles6432Folder")
        .replace("</Product>", `${set}</Product>`),
    ),
    [],
  );
  assertEquals(await codesOn(v4Package(FEATURE)), []);
});

Deno.test("a module's search needs its folder declared", async () => {
  const found = await adviceOn(v4Module(search("[WindowsFolder]Help")));
  assertEquals(found.map((advice) => [advice.code, pointedAt(advice)]), [[9766, "WindowsFolder"]]);
  assertEquals(await codesOn(v4Module(`${search("[WindowsFolder]")}<StandardDirectory Id="WindowsFolder" />`)), []);
  assertEquals(await codesOn(v4Module(search("[WindowsVolume]Tools"))), []);
  assertEquals(await codesOn(v4Module(search("[INSTALLFOLDER]"))), [9767]);
  assertEquals(await codesOn(v4Module(search("[Home]"))), [9768]);
  assertEquals(await codesOn(v4Module('<SetProperty Id="A" Value="[SystemFolder]a" After="AppSearch" />')), [9766]);
});

Deno.test("a package's search cannot start in a directory that costing resolves", async () => {
  assertEquals(await codesOn(v4Package(FEATURE + search("[ProgramFiles6432Folder]Acme"))), [9768]);
  assertEquals(await codesOn(v4Package(FEATURE + search("[ProgramFilesFolder]Acme"))), []);
  assertEquals(await codesOn(v4Package(FEATURE + search("[INSTALLFOLDER]"))), []);
});
