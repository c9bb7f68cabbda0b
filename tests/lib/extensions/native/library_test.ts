import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Diagnostics } from "../../../../lib/diagnostics/diagnostics.ts";
import { ENTRY_POINTS } from "../../../../tools/native-extensions.ts";
import { readAll, viewOf } from "../../../../lib/formats/byte-source.ts";
import type { Database } from "../../../../lib/formats/msi/database.ts";
import { records } from "../../../../lib/schema/records.ts";
import { validate } from "../../../../lib/validate/validate.ts";
import { bindFiles, rows, v3Product, v4Package } from "../../../support/build.ts";
import { bindWithExtensions, DIALECTS, EVERYTHING, EXTENSIONS, filledRows } from "./sources.ts";

/** Each Binary's processor and mode. */
function dlls(database: Database) {
  return Object.fromEntries(
    records(database, "Binary").map(({ Name, Data }) => {
      const bytes = readAll(Data!);
      const machine = viewOf(bytes).getUint16(viewOf(bytes).getUint32(0x3C, true) + 4, true);
      const mode = /wick-ca-mode:(.)/.exec(new TextDecoder("latin1").decode(bytes))![1];
      return [Name, `${{ 0x14C: "x86", 0x8664: "x64", 0xAA64: "arm64" }[machine]} ${mode}`];
    }),
  );
}

const CLOSE = {
  v3: '<CloseApplication xmlns="http://schemas.microsoft.com/wix/UtilExtension" Target="a.exe" />',
  v4: '<CloseApplication xmlns="http://wixtoolset.org/schemas/v4/wxs/util" Target="a.exe" />',
};

Deno.test("each dialect and processor gets WiX's names and the right DLL", async () => {
  const cases = [
    ["v3", "x86", "WixCloseApplications", { WixCA: "x86 3" }],
    ["v3", "x64", "WixCloseApplications", { WixCA: "x64 W" }],
    ["v3", "arm64", "WixCloseApplications_A64", { WixCA_A64: "arm64 3" }],
    ["v4", "x86", "Wix4CloseApplications_X86", { Wix4UtilCA_X86: "x86 4" }],
    ["v4", "x64", "Wix4CloseApplications_X64", { Wix4UtilCA_X64: "x64 4" }],
    ["v4", "arm64", "Wix4CloseApplications_A64", { Wix4UtilCA_A64: "arm64 4" }],
  ] as const;
  for (const [dialect, arch, action, binaries] of cases) {
    const source = (dialect === "v3" ? v3Product : v4Package)(CLOSE[dialect]);
    const { database, errors } = await bindFiles({ "a.wxs": source }, { arch, extensions: EXTENSIONS });
    assertEquals(errors, []);
    assertEquals(dlls(database), binaries);
    assertEquals(filledRows(database, "InstallExecuteSequence").find((row) => row.Action === action)?.Sequence, "3999");
  }
});

Deno.test("WixCA follows the package's platform, not -arch", async () => {
  const product = v3Product(CLOSE.v3);
  for (const [platform, arch, expected] of [["x64", undefined, "x64 W"], ["x86", "x64", "x86 3"]] as const) {
    const source = product.replace("<Package ", `<Package Platform="${platform}" `);
    assertEquals(dlls((await bindFiles({ "a.wxs": source }, { arch, extensions: EXTENSIONS })).database), {
      WixCA: expected,
    });
  }
});

Deno.test("a v4 package may name the DLL of another processor", async () => {
  const { database } = await bindWithExtensions(
    "v4",
    "",
    '<CustomAction Id="A" BinaryRef="Wix4UtilCA_X86" DllEntry="WixQuietExec" />',
  );
  assertEquals(dlls(database), { Wix4UtilCA_X86: "x86 4" });
});

Deno.test("an extension that is not used adds nothing", async () => {
  for (const dialect of DIALECTS) {
    const [loaded, plain] = [
      await bindWithExtensions(dialect, ""),
      await bindWithExtensions(dialect, "", "", { extensions: [] }),
    ];
    assertEquals([...loaded.database.tables.keys()], [...plain.database.tables.keys()]);
  }
});

Deno.test("a project may move an extension's action", async () => {
  for (
    const [dialect, action] of [["v3", "WixCloseApplications"], ["v4", "override Wix4CloseApplications_X64"], [
      "v4",
      "Wix4CloseApplications_X64",
    ]] as const
  ) {
    const body = `<util:CloseApplication Target="a.exe" />
      <InstallExecuteSequence><Custom Action="${action}" After="InstallInitialize" /></InstallExecuteSequence>`;
    const { database } = await bindWithExtensions(dialect, "", body);
    assertEquals(
      rows(database, "InstallExecuteSequence").filter(([name]) => name.includes("CloseApp")).map((row) => row[2]),
      ["1501"],
    );
  }
});

Deno.test("an entry point that the DLL lacks is an error at the project's line", async () => {
  const action = '<CustomAction Id="A" BinaryKey="WixCA" DllEntry="ConfigureIIs" />';
  const { errors, diagnostics } = await bindFiles({ "a.wxs": v3Product(action) }, { extensions: EXTENSIONS });
  assertEquals([errors, diagnostics.at(-1)?.place?.line], [[9850], 5]);
  assertStringIncludes(diagnostics.at(-1)!.text, "'ConfigureIIs' of WixCA is not supported yet");

  const own = { "a.wxs": v3Product(`${action}<Binary Id="WixCA" SourceFile="own.dll" />`), "own.dll": "MZ" };
  assertEquals((await bindFiles(own, { extensions: EXTENSIONS })).errors, []);
});

for (const dialect of DIALECTS) {
  Deno.test(`${dialect}: a package that uses every element validates clean`, async () => {
    const { database, diagnostics } = await bindWithExtensions(dialect, "", EVERYTHING[dialect]);
    assertEquals(diagnostics, []);
    const findings = new Diagnostics();
    validate(database, {}, findings);
    assertEquals(findings.all.map(({ text }) => text), []);

    const hidden = rows(database, "Property").find(([name]) => name === "MsiHiddenProperties")![1].split(";");
    for (
      const { Action, Target } of records(database, "CustomAction").filter(({ Type }) => (Type & 0x3F) === 1)
    ) {
      assert(ENTRY_POINTS.includes(Target!), Action);
      assertEquals(hidden.includes(Action), /ExecSecureObjects|ExecXml/.test(Action), Action);
    }
  });
}

Deno.test("in a merge module the rows are modularized and the actions are not", async () => {
  const source =
    `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util">
    <Module Id="M" Guid="11111111-2222-3333-4444-555555555555" Language="1033" Version="1.0">
      <StandardDirectory Id="ProgramFilesFolder"><Component Id="C" Guid="21111111-2222-3333-4444-555555555555">
        <File Id="F" Source="a.txt"><util:PermissionEx User="[WHO]" Read="yes" /></File>
        <util:ServiceConfig ServiceName="[NAME]" ProgramCommandLine="[#F]" FirstFailureActionType="runCommand"
          SecondFailureActionType="none" ThirdFailureActionType="none" />
      </Component></StandardDirectory></Module></Wix>`;
  const { database, errors } = await bindFiles({ "a.wxs": source, "a.txt": "a" }, { extensions: EXTENSIONS });
  assertEquals(errors, []);
  const suffix = ".11111111_2222_3333_4444_555555555555";
  const [service] = filledRows(database, "Wix4ServiceConfig");
  assertEquals([service.ServiceName, service.ProgramCommandLine], [`[NAME${suffix}]`, `[#F${suffix}]`]);
  assertEquals(filledRows(database, "Wix4SecureObject"), [{
    SecureObject: `F${suffix}`,
    Table: "File",
    User: `[WHO${suffix}]`,
    Attributes: "1",
    Permission: "1",
    Component_: `C${suffix}`,
  }]);
  assertEquals(
    filledRows(database, "CustomAction").find((row) => row.Action === "Wix4ExecSecureObjects_X86")?.Source,
    `Wix4UtilCA_X86${suffix}`,
  );
});
