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
  assertEquals(table("ServiceInstall"), ["_9_lives|9 lives||16|3|1||A[~]+B[~][~]||||C|"]);
  assertEquals(table("MsiServiceConfig"), [
    "_9_lives.RP|9 lives|1|6|SeBackupPrivilege|C",
    "_9_lives.SS|9 lives|1|5|3|C",
  ]);
  assertEquals(table("MsiServiceConfigFailureActions"), ["_9_lives|9 lives|4||[~]|[~]|1|5|C"]);
  assertEquals(table("ServiceControl"), ["S|S|163|x||C"]);
});

Deno.test("a later no takes a right back in v4+, and in v3 draws advice", async () => {
  const body = inComponent("", '<Permission User="U" FileAllRights="yes" Write="no" />');
  assertEquals((await tablesOf("v4", body))("LockPermissions"), [`F|File||U|${0x1F01FD}`]);
  assertEquals((await tablesOf("v3", body))("LockPermissions"), [`F|File||U|${0x1F01FF}`]);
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
  assertEquals(table("IniFile"), [`${v4Id("ini", "|a.ini|S|K|a.ini")}|a.ini||S|K|V|3|C`]);
  assertEquals(table("ReserveCost"), [`${v4Id("rc", "C|INSTALLFOLDER")}|C|INSTALLFOLDER|1|2`]);
  assertEquals(table("MsiLockPermissionsEx"), [`${v4Id("pme", "F|File|D:P")}|F|File|D:P|A`]);
  assertEquals(table("ODBCDriver"), [`${v4Id("odb", "N|F|F")}|C|N|F|F`]);
  assertEquals(table("ODBCDataSource"), [`${v4Id("odc", "S|N|1")}|C|S|N|1`]);
});

Deno.test("Provides registers its key and ties it to what it requires", async () => {
  const table = await tablesOf(
    "v4",
    inComponent('<Provides Id="P" Key="K"><RequiresRef Id="R" /></Provides>') +
      '<Requires Id="R" ProviderKey="Other" Minimum="1.0" IncludeMinimum="yes" />',
  );
  const dependents = "-1|Software\\Classes\\Installer\\Dependencies\\R\\Dependents\\Other";
  const key = "-1|Software\\Classes\\Installer\\Dependencies\\K";
  assertEquals(table("Registry", 1), [
    `${key}|DisplayName|[ProductName]|C`,
    `${key}|Version|[ProductVersion]|C`,
    `${key}||[ProductCode]|C`,
    `${dependents}|*||C`,
    `${dependents}|Attributes|##256|C`,
    `${dependents}|MinVersion|1.0|C`,
  ]);
  assertEquals(table("Registry").filter((row) => row.includes("|*|")), [
    `${v4Id("reg", "P|R|(Default)")}|${dependents}|*||C`,
  ]);
  assertEquals([table("Wix4Dependency"), table("Wix4DependencyRef")], [["R|Other|1.0||256"], ["P|R"]]);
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
  assertEquals(table("T"), ["1"]);
  assertEquals(table("_Validation").filter((row) => row.startsWith("T|")).length, 1);
});
