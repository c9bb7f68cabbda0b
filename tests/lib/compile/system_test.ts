import { assertEquals } from "@std/assert";
import { assertErrors, bindBody, inComponent, tablesOf, v4Id } from "./bound.ts";

Deno.test("a v4+ service needs only a name, and lists what it depends on", async () => {
  const table = await tablesOf(
    "v4",
    inComponent(`<ServiceInstall Name="9 lives"><ServiceDependency Id="A" /><ServiceDependency Id="B" Group="yes" />
      <ServiceConfig OnInstall="yes" ServiceSid="restricted"><RequiredPrivilege Name="backup" /></ServiceConfig>
      <ServiceConfigFailureActions OnReinstall="yes"><Failure Action="restartService" Delay="5" /></ServiceConfigFailureActions>
      </ServiceInstall>
      <ServiceControl Name="S" Start="install" Stop="both" Remove="uninstall"><ServiceArgument Value="x" /></ServiceControl>`),
  );
  assertEquals(table("ServiceInstall"), [{
    ServiceInstall: "_9_lives",
    Name: "9 lives",
    ServiceType: 16,
    StartType: 3,
    ErrorControl: 1,
    Dependencies: "A[~]+B[~][~]",
    Component_: "C",
  }]);
  assertEquals(table("MsiServiceConfig"), [
    {
      MsiServiceConfig: "_9_lives.RP",
      Name: "9 lives",
      Event: 1,
      ConfigType: 6,
      Argument: "SeBackupPrivilege",
      Component_: "C",
    },
    { MsiServiceConfig: "_9_lives.SS", Name: "9 lives", Event: 1, ConfigType: 5, Argument: "3", Component_: "C" },
  ]);
  assertEquals(table("MsiServiceConfigFailureActions"), [{
    MsiServiceConfigFailureActions: "_9_lives",
    Name: "9 lives",
    Event: 4,
    RebootMessage: "[~]",
    Command: "[~]",
    Actions: "1",
    DelayActions: "5",
    Component_: "C",
  }]);
  assertEquals(table("ServiceControl"), [{
    ServiceControl: "S",
    Name: "S",
    Event: 163,
    Arguments: "x",
    Component_: "C",
  }]);
});

Deno.test("a later no takes a right back in v4+, and in v3 draws advice", async () => {
  const body = inComponent("", '<Permission User="U" FileAllRights="yes" Write="no" />');
  assertEquals((await tablesOf("v4", body))("LockPermissions"), [{
    LockObject: "F",
    Table: "File",
    User: "U",
    Permission: 0x1F01FD,
  }]);
  assertEquals((await tablesOf("v3", body))("LockPermissions"), [{
    LockObject: "F",
    Table: "File",
    User: "U",
    Permission: 0x1F01FF,
  }]);
  assertEquals((await bindBody("v3", body)).warnings, [9406]);
});

Deno.test("v4+ generates the Ids of resources", async () => {
  const table = await tablesOf(
    "v4",
    inComponent(
      '<IniFile Action="addTag" Name="a.ini" Section="S" Key="K" Value="V" /><ReserveCost RunLocal="1" RunFromSource="2" />',
      '<PermissionEx Sddl="D:P" Condition="A" /><ODBCDriver Name="N"><ODBCDataSource Name="S" Registration="user" /></ODBCDriver>',
    ),
  );
  assertEquals(table("IniFile"), [{
    IniFile: v4Id("ini", "|a.ini|S|K|a.ini"),
    FileName: "a.ini",
    Section: "S",
    Key: "K",
    Value: "V",
    Action: 3,
    Component_: "C",
  }]);
  assertEquals(table("ReserveCost"), [{
    ReserveKey: v4Id("rc", "C|INSTALLFOLDER"),
    Component_: "C",
    ReserveFolder: "INSTALLFOLDER",
    ReserveLocal: 1,
    ReserveSource: 2,
  }]);
  assertEquals(table("MsiLockPermissionsEx"), [{
    MsiLockPermissionsEx: v4Id("pme", "F|File|D:P"),
    LockObject: "F",
    Table: "File",
    SDDLText: "D:P",
    Condition: "A",
  }]);
  assertEquals(table("ODBCDriver"), [{
    Driver: v4Id("odb", "N|F|F"),
    Component_: "C",
    Description: "N",
    File_: "F",
    File_Setup: "F",
  }]);
  assertEquals(table("ODBCDataSource"), [{
    DataSource: v4Id("odc", "S|N|1"),
    Component_: "C",
    Description: "S",
    DriverDescription: "N",
    Registration: 1,
  }]);
});

Deno.test("Provides registers its key and ties it to what it requires", async () => {
  const table = await tablesOf(
    "v4",
    inComponent('<Provides Id="P" Key="K"><RequiresRef Id="R" /></Provides>') +
      '<Requires Id="R" ProviderKey="Other" Minimum="1.0" IncludeMinimum="yes" />',
  );
  const key = "Software\\Classes\\Installer\\Dependencies\\K";
  const dependents = "Software\\Classes\\Installer\\Dependencies\\R\\Dependents\\Other";
  const common = { Root: -1, Component_: "C" };
  assertEquals(table("Registry", "Root", "Key", "Name", "Value", "Component_"), [
    { ...common, Key: key, Name: "DisplayName", Value: "[ProductName]" },
    { ...common, Key: key, Name: "Version", Value: "[ProductVersion]" },
    { ...common, Key: key, Value: "[ProductCode]" },
    { ...common, Key: dependents, Name: "*" },
    { ...common, Key: dependents, Name: "Attributes", Value: "##256" },
    { ...common, Key: dependents, Name: "MinVersion", Value: "1.0" },
  ]);
  assertEquals(table("Registry").find(({ Name }) => Name === "*").Registry, v4Id("reg", "P|R|(Default)"));
  assertEquals(table("Wix4Dependency"), [{
    WixDependency: "R",
    ProviderKey: "Other",
    MinVersion: "1.0",
    Attributes: 256,
  }]);
  assertEquals(table("Wix4DependencyRef"), [{ WixDependencyProvider_: "P", WixDependency_: "R" }]);
});

const KEY = '<Column Id="constructor" Type="int" Width="2" PrimaryKey="yes" />';

Deno.test("a CustomTableRef adds rows, and keeps an empty table in the package", async () => {
  const row = '<Row><Data Column="constructor" Value="4" /></Row>';
  const tables = ["Filled", "Empty", "Unused"].map((id) => `<CustomTable Id="${id}">${KEY}</CustomTable>`).join("");
  const { database } = await bindBody(
    "v4",
    `${tables}<CustomTableRef Id="Filled">${row}</CustomTableRef><CustomTableRef Id="Empty" />
      <CustomTable Id="Unreal" Unreal="yes">${KEY}${row}</CustomTable>`,
  );
  assertEquals(["Filled", "Empty", "Unused", "Unreal"].map((name) => database.tables.get(name)?.rows), [
    [[4]],
    [],
    undefined,
    undefined,
  ]);
});

Deno.test("mistakes in resources have WiX's numbers", async () => {
  const table = (body: string, id = "T") => `<CustomTable Id="${id}">${body}</CustomTable>`;
  await assertErrors("v4", [
    [67, inComponent("", '<Permission User="U" GenericRead="yes" />')],
    [4, inComponent("", '<Permission User="U" Traverse="yes" />')],
    [73, inComponent('<ServiceInstall Name="S" Type="kernelDriver" />')],
    [44, inComponent('<ServiceConfig ServiceName="S" OnInstall="yes" />')],
    [10, inComponent('<IniFile Action="addLine" Name="a.ini" Section="S" Key="K" />')],
    [109, table(KEY, "T".repeat(32))],
    [110, table('<Column Id="A" Type="int" Width="3" PrimaryKey="yes" />')],
    [111, table('<Column Id="A" Type="string" />')],
    [208, table(`${KEY}<Column Id="B" Type="binary" Category="text" />`)],
    [5400, inComponent('<Provides Key="a b" />')],
    [5401, inComponent('<Provides Key="ALL" />')],
    [274, '<Requires ProviderKey="K" />'],
    [6602, '<SoftwareTag Regid="Example.com" InstallDirectory="INSTALLFOLDER" />'],
  ]);
});

Deno.test("an unreal column takes values and stays out of the package", async () => {
  const table = await tablesOf(
    "v4",
    `${inComponent("")}<CustomTable Id="T">${KEY}<Column Id="Note" Type="string" Unreal="yes" />
      <Row><Data Column="constructor" Value="1" /><Data Column="Note" Value="n" /></Row></CustomTable>`,
  );
  assertEquals(table("T"), [{ constructor: 1 }]);
  assertEquals(table("_Validation").filter(({ Table }) => Table === "T").length, 1);
});
