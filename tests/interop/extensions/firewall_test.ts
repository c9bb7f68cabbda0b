import { assertEquals, assertStringIncludes } from "@std/assert";
import { install, tryInstall, uninstall } from "../support/wine.ts";
import { actionMocks, mockFiles } from "./action-mocks.ts";
import {
  INSTALL_FAILURE,
  type Kind,
  KINDS,
  mocksDll,
  mockState,
  testEach,
  testPackage,
  V3_X86,
  V4_KINDS,
  withMocks,
  WIX4_X86,
} from "./packages.ts";

const ADDRESSES = {
  v3: "<fw:RemoteAddress>192.0.2.0/24</fw:RemoteAddress><fw:RemoteAddress>192.0.2.1</fw:RemoteAddress>",
  v4: '<fw:RemoteAddress Value="192.0.2.0/24" /><fw:RemoteAddress Value="192.0.2.1" />',
};

function exceptions(kind: Kind) {
  return `<fw:FirewallException Id="App" Name="App &quot;x&quot; &amp; y" File="Text" Scope="localSubnet" Profile="private" Description="D" />
    <fw:FirewallException Id="Tcp" Name="Ports" Port="[PORT]" Scope="any" />
    <fw:FirewallException Id="Udp" Name="Ports" Port="53" Protocol="udp" Outbound="yes">${
    ADDRESSES[kind.dialect]
  }</fw:FirewallException>`;
}

function parse(text: string): Record<string, string>[] {
  return text.split("\n").filter(Boolean).map((line) =>
    Object.fromEntries(line.split("|").filter(Boolean).map((pair) => pair.split("=")))
  );
}

testEach([...KINDS, WIX4_X86], "rules are added and removed, and rollback restores the earlier ones", async (kind) => {
  using state = await mockState("firewall");
  const unrelated = "Name=Other|LocalPorts=1|\n";
  const namesake = "Name=Ports|Protocol=6|LocalPorts=2|Enabled=false|\n";
  state.write(unrelated + namesake);
  await using product = await testPackage(kind, exceptions(kind), withMocks(kind), {
    "mocks.dll": await mocksDll(kind.arch),
  });

  await product.failInstall({ PORT: "8080" });
  assertEquals(parse(state.read()), parse(unrelated + namesake));

  await install(product.msi, { PORT: "8080" });
  const everywhere = { Enabled: "true", Name: "Ports", Profiles: "2147483647" };
  const installed = [
    ...parse(unrelated),
    {
      ...{ Enabled: "true", Name: 'App "x" & y', Description: "D", ApplicationName: `${kind.folder}\\a.txt` },
      ...{
        RemoteAddresses: "LocalSubnet",
        Direction: "1",
        Profiles: "2",
        ...(kind.dialect === "v3" || kind.wix === 4) && { EdgeTraversalOptions: "1" },
      },
    },
    { ...everywhere, Protocol: "6", LocalPorts: "8080", RemoteAddresses: "*", Direction: "1" },
    { ...everywhere, Protocol: "17", LocalPorts: "53", RemoteAddresses: "192.0.2.0/24,192.0.2.1", Direction: "2" },
  ];
  assertEquals(parse(state.read()), installed);
  await install(product.msi, { PORT: "8080", REINSTALL: "ALL" });
  assertEquals(parse(state.read()), installed);

  await uninstall(product.msi);
  assertEquals(state.read(), unrelated);

  await install(product.msi, { PORT: "8080" });
  const before = state.read().split("\n").sort();
  await product.failUninstall();
  assertEquals(state.read().split("\n").sort(), before);
});

testEach(
  V4_KINDS,
  "a rule that would open every port, or that the firewall refuses, fails unless IgnoreFailure is set",
  async (kind) => {
    using state = await mockState("firewall");
    state.write("");
    const resources = `<fw:FirewallException Name="Needed" Port="[PORT]" />
    <fw:FirewallException Name="Optional" Port="refused" IgnoreFailure="yes" />`;
    await using product = await testPackage(kind, resources, withMocks(kind), {
      "mocks.dll": await mocksDll(kind.arch),
    });
    for (const properties of [{}, { PORT: "refused" }] as Record<string, string>[]) {
      assertEquals((await tryInstall(product.msi, properties)).code, INSTALL_FAILURE);
      assertEquals(state.read(), "");
    }
    await install(product.msi, { PORT: "1" });
    assertEquals(parse(state.read()).map((rule) => rule.Name), ["Needed"]);
  },
);

testEach(
  V4_KINDS,
  "Wine's own firewall interface, which implements nothing, gets each property under its real name and type",
  async (kind) => {
    const resources =
      `<fw:FirewallException Name="All" Description="D" File="Text" Service="S" Port="80" RemotePort="81"
    Scope="DNS" LocalScope="localSubnet" InterfaceType="lan" Grouping="G" Action="block" Profile="public" IcmpTypesAndCodes="8:0"
    Interface="Wi-Fi" LocalUserOwner="S-1-5-18" />`;
    await using product = await testPackage(kind, resources);
    const traced = { env: { WINEDEBUG: "-all,fixme+hnetcfg" } };
    const calls = (await install(product.msi, {}, traced)).output.replace(/\b[0-9A-F]{8,16}\b,? ?/g, "");
    const expected =
      `Name L"All";Description L"D";ServiceName L"S";Protocol 6;LocalPorts L"80";RemotePorts L"81";Direction 1
    RemoteAddresses L"dns";LocalAddresses L"LocalSubnet";InterfaceTypes L"lan";Grouping L"G";Action 0;Profiles 0x4
    IcmpTypesAndCodes L"8:0";Enabled 0xffff;Interfaces ;ApplicationName L"C:`;
    for (const call of expected.split(/;|\n +/)) assertStringIncludes(calls, `netfw_rule_put_${call}`);
    assertStringIncludes(calls, "netfw_rules_Add");
    assertStringIncludes((await uninstall(product.msi, {}, traced)).output, 'L"All"');
  },
);

testEach(
  V4_KINDS,
  "OnUpdate keeps what an administrator has changed, and rollback keeps every property",
  async (kind) => {
    using state = await mockFiles();
    const later = {
      LocalAppPackageId: "S-1-15-2-1",
      LocalUserOwner: "S-1-5-18",
      LocalUserAuthorizedList: "O:LSD:(A;;CC;;;BU)",
      RemoteUserAuthorizedList: "O:LSD:(A;;CC;;;BA)",
      RemoteMachineAuthorizedList: "O:LSD:(A;;CC;;;NS)",
    };
    const resources = `<fw:FirewallException Id="A" Name="Kept" Port="1" OnUpdate="doNothing" />
    <fw:FirewallException Id="B" Name="Kept" Port="2" OnUpdate="doNothing" />
    <fw:FirewallException Id="C" Name="Enabled" Port="3" OnUpdate="enableOnly" />
    <fw:FirewallException Id="D" Name="Secured" IPSecSecureFlags="encrypt"
      ${Object.entries(later).map(([name, value]) => `${name}="${value}"`).join(" ")}>
      <fw:Interface Name="Wi-Fi" /><fw:Interface Name="[UNSET]" /><fw:Interface Name="[ProductName]" /></fw:FirewallException>`;
    await using product = await testPackage(kind, resources, withMocks(kind), {
      "mocks.dll": await mocksDll(kind.arch),
    });
    const rules = () => parse(state.read("firewall"));
    const brief = () => rules().map(({ Name, LocalPorts, Enabled }) => `${Name} ${LocalPorts} ${Enabled}`).sort();

    // Without its restrictions the rule would be wider than its author meant.
    state.write({ firewall: "", windows7: "yes" });
    assertStringIncludes((await tryInstall(product.msi)).log, "The firewall refuses the rule's LocalAppPackageId");
    assertEquals(rules(), []);

    state.write({ windows7: "" });
    await install(product.msi);
    assertEquals(brief(), ["Enabled 3 true", "Kept 1 true", "Kept 2 true", "Secured undefined true"]);
    const secured = { Name: "Secured", Enabled: "true", Direction: "1", Profiles: "2147483647", ...later };
    assertEquals(rules()[3], { ...secured, SecureFlags: "4", Interfaces: "Wi-Fi;Extension Test;" });

    state.write({ firewall: state.read("firewall").replaceAll("true", "false").replaceAll("Ports=", "Ports=9") });
    const changed = state.read("firewall");
    await install(product.msi, { REINSTALL: "ALL" });
    assertEquals(brief(), ["Enabled 93 true", "Kept 91 false", "Kept 92 false", "Secured undefined true"]);
    await uninstall(product.msi);
    assertEquals(rules(), []);

    state.write({ firewall: changed });
    await product.failInstall();
    assertEquals(rules(), parse(changed));
  },
);

testEach([V3_X86], "a firewall that cannot be reached offers Abort, Retry and Ignore", async (kind) => {
  using state = await mockFiles();
  const { body, files } = await actionMocks(kind, "MockUser");
  await using product = await testPackage(kind, exceptions(kind), body, files);
  const [SILENCE, ABORT, RETRY, IGNORE] = [0, 3, 4, 5];
  const cases = [[[SILENCE], INSTALL_FAILURE, 0], [[RETRY, ABORT], INSTALL_FAILURE, 0], [[IGNORE], 0, 0], [
    [RETRY, RETRY],
    0,
    3,
  ]] as const;
  for (const [answers, code, count] of cases) {
    state.write({ firewall: "", stopped: "yes", asked: "", answers: answers.join(" ") });
    const result = await tryInstall(product.msi, { PORT: "1", ...count > 0 && { REINSTALL: "ALL" } });
    assertEquals(
      [result.code, state.read("asked"), parse(state.read("firewall")).length],
      [code, "25580\n".repeat(answers.length), count],
    );
  }
});
