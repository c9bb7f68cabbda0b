import { assertEquals } from "@std/assert";
import type { BuildOptions } from "../../../../lib/driver/options.ts";
import type { Database } from "../../../../lib/formats/msi/database.ts";
import { generateIdentifier } from "../../../../lib/object/names.ts";
import { bindFiles, rows, v4Package } from "../../../support/build.ts";
import { bindWithExtensions, filledRows } from "./sources.ts";

const keys = (database: Database, table: string) => rows(database, table).map(([key]) => key);
const columns = (database: Database, table: string) => database.tables.get(table)!.columns.map(({ name }) => name);

const RULE = '<fw:FirewallException Name="N" Port="80" Scope="any" />';

Deno.test("a firewall rule has the table, Id, actions and DLL of its WiX", async () => {
  const cases = [
    [4, "Wix4", ["N", "*", "Main"], 11],
    [5, "Wix5", ["N", "Main"], 27],
    [7, "Wix5", ["N", "Main"], 27],
  ] as const;
  for (const [wix, prefix, hashed, count] of cases) {
    const { database } = await bindWithExtensions("v4", RULE, "", { wix });
    const table = `${prefix}FirewallException`;
    assertEquals(keys(database, table), [generateIdentifier("v4", "fex", hashed)]);
    assertEquals([columns(database, table)[0], columns(database, table).length], [table, count]);
    assertEquals(keys(database, "Binary"), [`${prefix}FWCA_X64`]);
    assertEquals(keys(database, "ActionText").sort(), keys(database, "CustomAction").sort());
    assertEquals(keys(database, "CustomAction").filter((id) => id.startsWith(prefix)).length, 6);
    assertEquals(keys(database, "Error"), ["25580"]);
  }
});

Deno.test("RemoveFolderEx's Id hashes its mode's name from WiX 4 on, and never its condition", async () => {
  const resources = '<util:RemoveFolderEx Property="P" Condition="C" /><util:RemoveFolderEx Property="P" On="both" />';
  assertEquals(
    keys((await bindWithExtensions("v4", resources)).database, "Wix4RemoveFolderEx"),
    ["Uninstall", "Both"].map((mode) => generateIdentifier("v4", "wrf", ["Main", "P", mode])),
  );
});

Deno.test("what WiX refuses as a duplicate still builds", async () => {
  const failures = 'FirstFailureActionType="none" SecondFailureActionType="none" ThirdFailureActionType="none"';
  const config = `<util:ServiceConfig ServiceName="S" ${failures} />`;
  const resources = `${RULE}${RULE.replace("80", "81")}${config}
    <util:RemoveFolderEx Property="P" Condition="A" /><util:RemoveFolderEx Property="P" Condition="B" />
    <util:InternetShortcut Id="Same" Name="Site" Target="t" /><RemoveFolder Id="Same" On="uninstall" />`;
  const body =
    `<Component Directory="INSTALLFOLDER" Feature="All"><File Source="a.txt" Name="b.txt" />${config}</Component>
    <UI><Error Id="25580" Message="Ours" /></UI>`;
  const { database, errors } = await bindWithExtensions("v4", resources, body);
  assertEquals(errors, []);
  for (const table of ["Wix5FirewallException", "Wix4RemoveFolderEx", "Wix4ServiceConfig", "RemoveFile"]) {
    assertEquals(rows(database, table).length, 2, table);
  }
  assertEquals(rows(database, "Error"), [["25580", "Ours"]]);
});

Deno.test("a table grows past WiX's columns only for what they cannot hold", async () => {
  const v3 = '<fw:FirewallException Id="R" Name="N" Port="80" Scope="any" Outbound="yes" />';
  assertEquals(columns((await bindWithExtensions("v3", v3)).database, "WixFirewallException").slice(9), [
    "Description",
    "Direction",
  ]);
  const later = '<fw:FirewallException Id="R" Name="N" Protocol="[P]" Action="block" />';
  const { database } = await bindWithExtensions("v4", later, "", { wix: 4 });
  assertEquals(filledRows(database, "Wix4FirewallException"), [{
    Wix4FirewallException: "R",
    Name: "N",
    Protocol: "[P]",
    Attributes: "0",
    Profile: "2147483647",
    Component_: "Main",
    Direction: "1",
    Action: "0",
  }]);
});

Deno.test("a CustomTable that has the name of an extension's table is left alone", async () => {
  const body = `<CustomTable Id="Wix5FirewallException"><Column Id="Own" Type="string" Width="9" PrimaryKey="yes" />
    <Row><Data Column="Own" Value="a" /></Row></CustomTable>`;
  assertEquals(rows((await bindWithExtensions("v4", "", body)).database, "Wix5FirewallException"), [["a"]]);
});

Deno.test("elevated actions hide their data if a row names a hidden property", async () => {
  const hidden = async (port: string) => {
    const { database } = await bindWithExtensions("v4", RULE.replace("80", port), '<Property Id="S" Hidden="yes" />');
    return rows(database, "Property").find(([id]) => id === "MsiHiddenProperties")![1].split(";").length;
  };
  assertEquals([await hidden("[OPEN]"), await hidden("[S]")], [1, 5]);
});

Deno.test("a nested ServiceConfig may repeat its service's name, and before WiX 5 give another", async () => {
  const outcome = async (name: string, wix: 4 | 5) => {
    const resources = `<ServiceInstall Name="S" Type="ownProcess" Start="auto" ErrorControl="normal">
      <util:ServiceConfig ServiceName="${name}" FirstFailureActionType="none" SecondFailureActionType="none"
        ThirdFailureActionType="none" /></ServiceInstall>`;
    const { errors, warnings } = await bindWithExtensions("v4", resources, "", { wix });
    return [...errors, ...warnings];
  };
  assertEquals([await outcome("S", 5), await outcome("T", 5), await outcome("T", 4)], [[], [62], [9750]]);
});

Deno.test("a loaded extension gives the language and code page of a culture that it has strings for", async () => {
  const [util, firewall, netfx, ui] = ["Util", "Firewall", "Netfx", "UI"].map((name) => `WixToolset.${name}.wixext`);
  const cases: [Partial<BuildOptions>, string, number][] = [
    [{ extensions: [util] }, "1033", 1252],
    [{ extensions: [firewall] }, "1033", 1252],
    [{ extensions: [netfx] }, "0", 65001],
    [{ extensions: [util], cultures: ["ja-JP"] }, "1041", 932],
    [{ extensions: [util], cultures: ["ru-RU"] }, "1049", 1251],
    [{ extensions: [util], cultures: ["ru-RU"], wix: 5 }, "0", 65001],
    [{ extensions: [util], cultures: ["pl-PL"] }, "0", 65001],
    [{ extensions: [util], cultures: ["pl-PL", "de-DE"], wix: 4 }, "1031", 1252],
    [{ extensions: [util], cultures: ["pl-PL", "de-DE"] }, "0", 65001],
    [{ extensions: [util, firewall], cultures: ["pl-PL"] }, "1045", 1250],
    [{ extensions: [util, ui], cultures: ["cs-CZ"] }, "1029", 1250],
  ];
  for (const [options, language, codepage] of cases) {
    const { database } = await bindFiles({ "a.wxs": v4Package("").replace(' Language="1033"', "") }, options);
    const found = rows(database, "Property").find(([id]) => id === "ProductLanguage")![1];
    assertEquals([found, database.codepage], [language, codepage], JSON.stringify(options));
  }
});

Deno.test("a project's .wxl file replaces an extension's text", async () => {
  const source = v4Package(`<Feature Id="F"><Component Directory="INSTALLFOLDER"><File Source="a.txt" />
    ${RULE.replace("fw:FirewallException", 'FirewallException xmlns="http://wixtoolset.org/schemas/v4/wxs/firewall"')}
    </Component></Feature>`);
  const strings = `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="fi-FI">
    <String Id="WixExecFirewallExceptionsInstall" Value="Palomuuri" /></WixLocalization>`;
  const { database } = await bindFiles({ "a.wxs": source, "a.wxl": strings, "a.txt": "a" }, {
    extensions: ["WixFirewallExtension"],
    cultures: ["fi-FI"],
  });
  assertEquals(rows(database, "ActionText").filter(([, text]) => text === "Palomuuri").map(([action]) => action), [
    "Wix5ExecFirewallExceptionsInstall_X86",
  ]);
});
