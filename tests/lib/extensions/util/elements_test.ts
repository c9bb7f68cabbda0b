import { assertEquals } from "@std/assert";
import { rows } from "../../../support/build.ts";
import { bindWithExtensions, filledRows } from "../native/sources.ts";

Deno.test("CloseApplication packs its flags, and asks for a restart unless it terminates", async () => {
  const body = `<util:CloseApplication Id="A" Target="a.exe">NOT Installed</util:CloseApplication>
    <util:CloseApplication Id="B" Target="b.exe" CloseMessage="yes" EndSessionMessage="yes" ElevatedCloseMessage="yes" Sequence="2"
      ElevatedEndSessionMessage="yes" PromptToContinue="yes" Description="D" TerminateProcess="0" Timeout="3" Property="P" />`;
  assertEquals(filledRows((await bindWithExtensions("v3", "", body)).database, "WixCloseApplication"), [{
    WixCloseApplication: "A",
    Target: "a.exe",
    Condition: "NOT Installed",
    Attributes: "2",
  }, {
    WixCloseApplication: "B",
    Target: "b.exe",
    Description: "D",
    Attributes: "125",
    Sequence: "2",
    Property: "P",
    TerminateExitCode: "0",
    Timeout: "3000",
  }]);
});

Deno.test("EventSource is registry rows alone, and can be the key path", async () => {
  const body =
    `<Component Id="Log" Directory="INSTALLFOLDER" Feature="All"><util:EventSource Log="Application" Name="App"
    EventMessageFile="e.dll" CategoryMessageFile="c.dll" CategoryCount="2" ParameterMessageFile="p.dll" SupportsWarnings="yes"
    SupportsFailureAudits="yes" SupportsSuccessAudits="yes" SupportsErrors="no" /></Component>`;
  const { database } = await bindWithExtensions("v4", "", body);
  const registry = filledRows(database, "Registry");
  assertEquals(
    new Set(registry.map((row) => `${row.Root} ${row.Key}`)),
    new Set(["2 SYSTEM\\CurrentControlSet\\Services\\EventLog\\Application\\App"]),
  );
  assertEquals(Object.fromEntries(registry.map((row) => [row.Name, row.Value])), {
    EventMessageFile: "#%e.dll",
    CategoryMessageFile: "#%c.dll",
    CategoryCount: "#2",
    ParameterMessageFile: "#%p.dll",
    TypesSupported: "#26",
  });
  assertEquals(
    filledRows(database, "Component").find((row) => row.Component === "Log")?.KeyPath,
    registry.find((row) => row.Name === "EventMessageFile")?.Registry,
  );
  assertEquals(rows(database, "Binary"), []);
});

Deno.test("RemoveFolderEx runs before costing, and brings the table that it adds to", async () => {
  const { database } = await bindWithExtensions(
    "v4",
    '<util:RemoveFolderEx Id="R" Property="DATA" On="both" Condition="X" />',
  );
  assertEquals(filledRows(database, "Wix4RemoveFolderEx"), [{
    RemoveFolderEx: "R",
    Component_: "Main",
    Property: "DATA",
    InstallMode: "3",
    Condition: "X",
  }]);
  assertEquals(database.tables.get("RemoveFile")?.rows, []);
  assertEquals(
    filledRows(database, "InstallExecuteSequence").find((row) => row.Action === "Wix4RemoveFoldersEx_X64")?.Sequence,
    "799",
  );
  assertEquals((await bindWithExtensions("v4", '<util:RemoveFolderEx Property="DesktopFolder" />')).warnings, [9853]);
});

Deno.test("RemoveFolderEx's property may come from a variable, but must be a name", async () => {
  const variable = '<WixVariable Id="Name" Value="DATA" />';
  const { database } = await bindWithExtensions("v4", '<util:RemoveFolderEx Property="!(wix.Name)" />', variable);
  assertEquals(filledRows(database, "Wix4RemoveFolderEx")[0].Property, "DATA");
  assertEquals((await bindWithExtensions("v4", '<util:RemoveFolderEx Property="[DATA]" />')).errors.length, 1);
});

Deno.test("InternetShortcut is a link in the component's folder unless it says otherwise", async () => {
  const resources = `<util:InternetShortcut Id="A" Name="A" Target="https://example.com/" />
    <util:InternetShortcut Id="B" Name="B" Target="[URL]" Type="URL" Directory="DesktopFolder" IconFile="i.ico" IconIndex="1" />`;
  const { database } = await bindWithExtensions("v4", resources);
  assertEquals(filledRows(database, "Wix4InternetShortcut"), [{
    InternetShortcut: "A",
    Component_: "Main",
    Directory_: "INSTALLFOLDER",
    Name: "A.lnk",
    Target: "https://example.com/",
    Attributes: "0",
    IconIndex: "0",
  }, {
    InternetShortcut: "B",
    Component_: "Main",
    Directory_: "DesktopFolder",
    Name: "B.url",
    Target: "[URL]",
    Attributes: "1",
    IconFile: "i.ico",
    IconIndex: "1",
  }]);
  assertEquals(filledRows(database, "RemoveFile"), [{
    FileKey: "A",
    Component_: "Main",
    FileName: "A.lnk",
    DirProperty: "INSTALLFOLDER",
    InstallMode: "2",
  }, { FileKey: "B", Component_: "Main", FileName: "B.url", DirProperty: "DesktopFolder", InstallMode: "2" }]);
});

Deno.test("PermissionEx reads each right by its parent's kind", async () => {
  const resources =
    `<CreateFolder><util:PermissionEx User="A" CreateChild="yes" GenericRead="yes" Delete="no" /></CreateFolder>
    <RegistryValue Id="Value" Root="HKLM" Key="K" Type="string" Value="1"><util:PermissionEx Domain="D" User="B" Notify="yes" /></RegistryValue>
    <ServiceInstall Id="Service" Name="S" Type="ownProcess" Start="auto" ErrorControl="normal">
      <util:PermissionEx User="C" ServiceStart="yes" ServiceStop="yes" ReadPermission="yes" /></ServiceInstall>`;
  const { database } = await bindWithExtensions("v3", resources);
  assertEquals(filledRows(database, "SecureObjects"), [
    {
      SecureObject: "INSTALLFOLDER",
      Table: "CreateFolder",
      User: "A",
      Permission: String(0x80000004 | 0),
      Component_: "Main",
    },
    { SecureObject: "Value", Table: "Registry", Domain: "D", User: "B", Permission: "16", Component_: "Main" },
    { SecureObject: "Service", Table: "ServiceInstall", User: "C", Permission: String(0x20030), Component_: "Main" },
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
  assertEquals(filledRows(database, "Wix4EventManifest"), [{
    Component_: "Manifest",
    File: "[#Manifest]",
  }]);
  assertEquals(filledRows(database, "Wix4XmlFile").map(({ Component_ }) => Component_), ["Manifest"]);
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
  const closing = [['TerminateProcess="1" RebootPrompt="yes"', 35], ['PromptToContinue="yes"', 38]] as const;
  for (const [attributes, code] of closing) {
    assertEquals(
      (await bindWithExtensions("v4", "", `<util:CloseApplication Target="a.exe" ${attributes} />`)).errors,
      [code],
    );
  }
});
