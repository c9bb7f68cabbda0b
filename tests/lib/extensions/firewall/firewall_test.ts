import { assertEquals } from "@std/assert";
import { rows } from "../../../support/build.ts";
import { bindWithExtensions, type Dialect, filledRows } from "../native/sources.ts";

/** The cells of the one rule that are not empty. */
async function rule(dialect: Dialect, resources: string) {
  const { database } = await bindWithExtensions(dialect, resources);
  const table = dialect === "v3" ? "WixFirewallException" : "Wix5FirewallException";
  return filledRows(database, table)[0];
}

const DEFAULTS = {
  Name: "N",
  Component_: "Main",
  Attributes: "0",
};

Deno.test("a port is TCP by default", async () => {
  assertEquals(
    await rule(
      "v3",
      '<fw:FirewallException Id="R" Name="N" Program="p.exe" Port="80" Scope="any" IgnoreFailure="yes" />',
    ),
    {
      ...DEFAULTS,
      Attributes: "1",
      Program: "p.exe",
      Port: "80",
      Protocol: "6",
      RemoteAddresses: "*",
      WixFirewallException: "R",
      Profile: "2147483647",
    },
  );
});

Deno.test("v5's attributes take words, numbers and properties, and a rule takes its service from its parent", async () => {
  const resources = `<ServiceInstall Name="S" Type="ownProcess" Start="auto" ErrorControl="normal">
    <fw:FirewallException Id="R" Name="N" Protocol="58" Action="block" Enabled="no" Profile="[PROFILE]" EdgeTraversal="deferToApp">
      <fw:LocalAddress Value="a" /><fw:LocalAddress Value="b" /><fw:InterfaceType Value="lan" /><fw:InterfaceType Value="wireless" />
    </fw:FirewallException></ServiceInstall>`;
  assertEquals(await rule("v4", resources), {
    ...DEFAULTS,
    Wix5FirewallException: "R",
    Attributes: "8",
    Direction: "1",
    SecureFlags: "-2147483648",
    Protocol: "58",
    Action: "0",
    Enabled: "0",
    Profile: "[PROFILE]",
    EdgeTraversal: "2",
    LocalAddresses: "a,b",
    InterfaceTypes: "Lan,Wireless",
    ServiceName: "S",
  });
});

Deno.test("interfaces, OnUpdate and what Windows 8 added have WiX's cells and bits", async () => {
  const later = {
    LocalAppPackageId: "S-1-15-2-1",
    LocalUserAuthorizedList: "O:LSD:(A;;CC;;;BU)",
    LocalUserOwner: "[UserSID]",
    RemoteMachineAuthorizedList: "[MACHINES]",
    RemoteUserAuthorizedList: "[USERS]",
  };
  for (const [name, value] of Object.entries(later)) {
    const cells = await rule("v4", `<fw:FirewallException Name="N" ${name}="${value}" />`);
    assertEquals([cells[name], cells.Attributes], [value, "16"]);
  }
  const secured = await rule(
    "v4",
    `<fw:FirewallException Name="N" IPSecSecureFlags="negotiateEncryption" OnUpdate="enableOnly" IgnoreFailure="yes">
      <fw:Interface Name="Wi-Fi" /><fw:Interface Name="Ethernet, 2" />
      <fw:InterfaceType Value="all" /><fw:InterfaceType Value="all" /></fw:FirewallException>`,
  );
  assertEquals(
    [secured.SecureFlags, secured.Attributes, secured.Interfaces, secured.InterfaceTypes],
    ["3", "21", "Wi-Fi|Ethernet, 2", "All"],
  );
  const kept = await rule("v4", '<fw:FirewallException Name="N" OnUpdate="doNothing" Interface="[CARD]" />');
  assertEquals([kept.Attributes, kept.Interfaces], ["2", "[CARD]"]);
});

Deno.test("mistakes in a FirewallException are errors", async () => {
  const cases = [
    ["v3", 'Port="1" />', 287],
    ["v3", 'Scope="any" />', 6403],
    ["v3", 'Scope="any" Port="1" Protocol="[P]" />', 21],
    ["v3", 'Scope="any" Port="1" Action="block" />', 4],
    ["v4", 'Scope="any"><fw:RemoteAddress Value="a" /></fw:FirewallException>', 6401],
    ["v4", 'File="Text" Program="p" />', 35],
    ["v4", 'File="Absent" />', 94],
    ["v4", 'Protocol="256" />', 123],
    ["v4", 'OnUpdate="replace" />', 21],
    ["v4", 'IPSecSecureFlags="4" />', 21],
    ["v4", 'Interface="A"><fw:Interface Name="B" /></fw:FirewallException>', 6402],
    ["v4", "><fw:Interface /></fw:FirewallException>", 10],
    ["v4", 'InterfaceType="lan"><fw:InterfaceType Value="lan" /></fw:FirewallException>', 6404],
    ["v4", '><fw:InterfaceType Value="all" /><fw:InterfaceType Value="lan" /></fw:FirewallException>', 6405],
    ["v4", 'LocalScope="any"><fw:LocalAddress Value="a" /></fw:FirewallException>', 6406],
    ["v4", 'EdgeTraversal="deferToUser" />', 10],
    ["v4", 'EdgeTraversal="deferToUser" Program="p" Port="1" />', 35],
    ["v4", 'EdgeTraversal="deferToUser" Program="p" Protocol="58" />', 347],
  ] as const;
  for (const [dialect, rest, code] of cases) {
    assertEquals(
      (await bindWithExtensions(dialect, `<fw:FirewallException Id="R" Name="N" ${rest}`)).errors,
      [code],
      rest,
    );
  }
});

Deno.test("WiX 4.0's action names schedule the same actions as the later ones", async () => {
  const scheduled = async (prefix: string, access: string) => {
    const [install, uninstall] = ["Install", "Uninstall"].map((phase) =>
      `${prefix}SchedFirewallExceptions${phase}_X64`
    );
    const body = `<SetProperty Id="PORT" Value="80" Before="${install}" Sequence="execute" />
      <InstallExecuteSequence><Custom Action="${access}${uninstall}" After="StopServices" Condition="TIDY" /></InstallExecuteSequence>
      <UI><ProgressText Action="${prefix}ExecFirewallExceptionsInstall_X64" Message="Opening" /></UI>`;
    const { database, errors } = await bindWithExtensions(
      "v4",
      '<fw:FirewallException Name="N" Port="[PORT]" />',
      body,
    );
    assertEquals(errors, []);
    return ["InstallExecuteSequence", "CustomAction", "ActionText"].map((table) => rows(database, table).sort());
  };
  const expected = await scheduled("Wix5", "override ");
  assertEquals(expected[0].filter(([action]) => /Firewall|PORT/.test(action)), [
    ["SetPORT", "", "4001"],
    ["Wix5SchedFirewallExceptionsInstall_X64", "VersionNT >= 600", "4002"],
    ["Wix5SchedFirewallExceptionsUninstall_X64", "TIDY", "1901"],
  ]);
  assertEquals(await scheduled("Wix4", ""), expected);
  assertEquals(await scheduled("Wix4", "override "), expected);
});
