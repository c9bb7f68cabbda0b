import { assertEquals } from "@std/assert";
import { rows } from "../../../support/build.ts";
import { bindWithExtensions } from "../native/sources.ts";

Deno.test("CloseApplication packs its flags, and asks for a restart unless it terminates", async () => {
  const body = `<util:CloseApplication Id="A" Target="a.exe">NOT Installed</util:CloseApplication>
    <util:CloseApplication Id="B" Target="b.exe" CloseMessage="yes" EndSessionMessage="yes" ElevatedCloseMessage="yes" Sequence="2"
      ElevatedEndSessionMessage="yes" PromptToContinue="yes" Description="D" TerminateProcess="0" Timeout="3" Property="P" />`;
  assertEquals(rows((await bindWithExtensions("v3", "", body)).database, "WixCloseApplication"), [
    ["A", "a.exe", "", "NOT Installed", "2", "", "", "", ""],
    ["B", "b.exe", "D", "", "125", "2", "P", "0", "3000"],
  ]);
});

Deno.test("EventSource is registry rows alone, and can be the key path", async () => {
  const body =
    `<Component Id="Log" Directory="INSTALLFOLDER" Feature="All"><util:EventSource Log="Application" Name="App"
    EventMessageFile="e.dll" CategoryMessageFile="c.dll" CategoryCount="2" ParameterMessageFile="p.dll" SupportsWarnings="yes"
    SupportsFailureAudits="yes" SupportsSuccessAudits="yes" SupportsErrors="no" /></Component>`;
  const { database } = await bindWithExtensions("v4", "", body);
  const registry = rows(database, "Registry");
  assertEquals(
    new Set(registry.map((row) => `${row[1]} ${row[2]}`)),
    new Set(["2 SYSTEM\\CurrentControlSet\\Services\\EventLog\\Application\\App"]),
  );
  assertEquals(Object.fromEntries(registry.map((row) => [row[3], row[4]])), {
    EventMessageFile: "#%e.dll",
    CategoryMessageFile: "#%c.dll",
    CategoryCount: "#2",
    ParameterMessageFile: "#%p.dll",
    TypesSupported: "#26",
  });
  assertEquals(
    rows(database, "Component").find(([id]) => id === "Log")?.[5],
    registry.find((row) => row[3] === "EventMessageFile")?.[0],
  );
  assertEquals(rows(database, "Binary"), []);
});

Deno.test("RemoveFolderEx runs before costing, and brings the table that it adds to", async () => {
  const { database } = await bindWithExtensions(
    "v4",
    '<util:RemoveFolderEx Id="R" Property="DATA" On="both" Condition="X" />',
  );
  assertEquals(rows(database, "Wix4RemoveFolderEx"), [["R", "Main", "DATA", "3", "X"]]);
  assertEquals(database.tables.get("RemoveFile")?.rows, []);
  assertEquals(
    rows(database, "InstallExecuteSequence").find(([name]) => name === "Wix4RemoveFoldersEx_X64")?.[2],
    "799",
  );
  assertEquals((await bindWithExtensions("v4", '<util:RemoveFolderEx Property="DesktopFolder" />')).warnings, [9853]);
});

Deno.test("RemoveFolderEx's property may come from a variable, but must be a name", async () => {
  const variable = '<WixVariable Id="Name" Value="DATA" />';
  const { database } = await bindWithExtensions("v4", '<util:RemoveFolderEx Property="!(wix.Name)" />', variable);
  assertEquals(rows(database, "Wix4RemoveFolderEx")[0][2], "DATA");
  assertEquals((await bindWithExtensions("v4", '<util:RemoveFolderEx Property="[DATA]" />')).errors.length, 1);
});

Deno.test("InternetShortcut is a link in the component's folder unless it says otherwise", async () => {
  const resources = `<util:InternetShortcut Id="A" Name="A" Target="https://example.com/" />
    <util:InternetShortcut Id="B" Name="B" Target="[URL]" Type="URL" Directory="DesktopFolder" IconFile="i.ico" IconIndex="1" />`;
  const { database } = await bindWithExtensions("v4", resources);
  assertEquals(rows(database, "Wix4InternetShortcut"), [
    ["A", "Main", "INSTALLFOLDER", "A.lnk", "https://example.com/", "0", "", "0"],
    ["B", "Main", "DesktopFolder", "B.url", "[URL]", "1", "i.ico", "1"],
  ]);
  assertEquals(rows(database, "RemoveFile"), [
    ["A", "Main", "A.lnk", "INSTALLFOLDER", "2"],
    ["B", "Main", "B.url", "DesktopFolder", "2"],
  ]);
});

Deno.test("PermissionEx reads each right by its parent's kind", async () => {
  const resources =
    `<CreateFolder><util:PermissionEx User="A" CreateChild="yes" GenericRead="yes" Delete="no" /></CreateFolder>
    <RegistryValue Id="Value" Root="HKLM" Key="K" Type="string" Value="1"><util:PermissionEx Domain="D" User="B" Notify="yes" /></RegistryValue>
    <ServiceInstall Id="Service" Name="S" Type="ownProcess" Start="auto" ErrorControl="normal">
      <util:PermissionEx User="C" ServiceStart="yes" ServiceStop="yes" ReadPermission="yes" /></ServiceInstall>`;
  const { database } = await bindWithExtensions("v3", resources);
  assertEquals(rows(database, "SecureObjects"), [
    ["INSTALLFOLDER", "CreateFolder", "", "A", String(0x80000004 | 0), "Main"],
    ["Value", "Registry", "D", "B", "16", "Main"],
    ["Service", "ServiceInstall", "", "C", String(0x20030), "Main"],
  ]);
  assertEquals(rows(database, "CustomAction").map(([id]) => id).sort(), [
    "ExecSecureObjectsRollback_64",
    "ExecSecureObjects_64",
    "SchedSecureObjectsRollback_x64",
    "SchedSecureObjects_x64",
  ]);
});

Deno.test("a component without an Id gives its final Id to the rows", async () => {
  const body = `<Component Directory="INSTALLFOLDER" Feature="All"><File Id="Manifest" Source="a.txt" Name="a.man">
    <util:EventManifest ResourceFile="r" /></File></Component>`;
  const { database } = await bindWithExtensions("v4", "", body);
  assertEquals(rows(database, "Wix4EventManifest"), [["Manifest", "[#Manifest]", "r"]]);
});

Deno.test("mistakes in Util's elements are errors", async () => {
  const actions = 'FirstFailureActionType="none" SecondFailureActionType="none" ThirdFailureActionType="none"';
  const source = '<util:EventSource Name="N" EventMessageFile="e"';
  const inComponent = [
    [`<util:ServiceConfig ${actions} />`, 10],
    [
      `<ServiceInstall Name="S" Type="ownProcess" Start="auto" ErrorControl="normal"><util:ServiceConfig ServiceName="T" ${actions} /></ServiceInstall>`,
      62,
    ],
    [`${source} Log="Security" />`, 21],
    [`${source} Log="System" CategoryCount="1" />`, 37],
    [`${source} Log="System" CategoryMessageFile="c" />`, 37],
    ['<CreateFolder><util:PermissionEx User="A" GenericRead="yes" /></CreateFolder>', 67],
    ['<CreateFolder><util:PermissionEx User="A" ServiceStart="yes" /></CreateFolder>', 4],
    ['<RegistryKey Root="HKLM" Key="K"><util:PermissionEx User="A" Read="yes" /></RegistryKey>', 5063],
    ['<util:InternetShortcut Name="..\\up" Target="t" />', 27],
    ['<util:InternetShortcut Name="A" Target="t" Directory="Absent" />', 94],
  ] as const;
  for (const [resources, code] of inComponent) {
    assertEquals((await bindWithExtensions("v4", resources)).errors, [code], resources);
  }
  for (
    const [attributes, code] of [['TerminateProcess="1" RebootPrompt="yes"', 35], [
      'PromptToContinue="yes"',
      38,
    ]] as const
  ) {
    assertEquals(
      (await bindWithExtensions("v4", "", `<util:CloseApplication Target="a.exe" ${attributes} />`)).errors,
      [code],
    );
  }
});
