import { assert, assertEquals, assertMatch } from "@std/assert";
import { install, tryInstall, uninstall } from "../../support/wine.ts";
import {
  INSTALL_FAILURE,
  type Kind,
  loggedProperty,
  testEach,
  testPackage,
  V3_X64,
  V3_X86,
  V4_KINDS,
} from "../packages.ts";
import { mockedMachine, mockedPackage } from "./machine.ts";

const [V4_X86, V4_X64] = V4_KINDS;
const PASSWORD = "s3cret[x]-word";
const REPAIR = { REINSTALL: "ALL", REINSTALLMODE: "omus" };

/** Flags: 1 is always set, 2 is disabled, 64 cannot change the password, and 65536 never expires. */
const EARLIER = [
  "user|.|ann=S-1-5-21-1-2-3-1001|hers|1|Ann|0",
  "user|.|bob=S-1-5-21-1-2-3-1002|his!|3|Bob|0",
  "user|CORP|eve=S-1-5-21-9-9-9-1003|corp|1||0",
  "group|.|Staff=S-1-5-21-1-2-3-1004|All",
  "group|.|Logs=S-1-5-21-1-2-3-1005|",
  "group|CORP|Sales=S-1-5-21-9-9-9-1006|global",
  "member|.|Staff|S-1-5-21-1-2-3-1001=",
  "right|S-1-5-21-1-2-3-1001|SeBatchLogonRight=",
];

const GROUPS = `<Property Id="PASSWORD" Hidden="yes" /><util:Group Id="Staff" Name="Staff" />
  <util:Group Id="Logs" Name="Logs" Domain="[ComputerName]" /><util:Group Id="Sales" Name="Sales" Domain="CORP" />`;

const USERS = `<util:User Id="New" Name="[ACCOUNT]" Password="[PASSWORD]" LogonAsService="yes" FailIfExists="yes"
    PasswordNeverExpires="yes" CanNotChangePassword="yes"><util:GroupRef Id="Logs" /></util:User>
  <util:User Id="Ann" Name="ann" Password="unused" Disabled="yes" LogonAsService="yes" LogonAsBatchJob="yes">
    <util:GroupRef Id="Staff" /><util:GroupRef Id="Logs" /></util:User>
  <util:User Id="Bob" Name="bob" UpdateIfExists="yes" CanNotChangePassword="yes" />
  <util:User Id="Eve" Name="CORP\\eve" CreateUser="no"><util:GroupRef Id="Sales" /><util:GroupRef Id="Logs" /></util:User>
  <util:User Id="Network" Name="NetworkService" CreateUser="no"><util:GroupRef Id="Logs" /></util:User>
  <util:User Id="Remote" Name="far" Domain="CORP" Password="far-away" PasswordExpired="yes" Disabled="yes" />
  <util:User Id="Optional" Name="weak" Password="no" Vital="no" />
  <util:User Id="Secret" Name="[PASSWORD]" Password="no" Vital="no" />`;

const INSTALLED = [
  "user|.|ann=hers|1|Ann|0",
  "user|.|bob=his!|65|Bob|0",
  `user|.|svc=${PASSWORD}|65601||0`,
  "user|CORP|eve=corp|1||0",
  "user|CORP|far=far-away|3||1",
  "group|.|Staff=All",
  "group|.|Logs=",
  "group|CORP|Sales=global",
  ...["svc", "ann", "eve", "S-1-5-20"].map((member) => `member|.|Logs|${member}=`),
  "member|.|Staff|ann=",
  "member|CORP|Sales|eve=",
  "right|ann|SeBatchLogonRight=",
  "right|ann|SeServiceLogonRight=",
  "right|svc|SeServiceLogonRight=",
].sort();

function assertNoLeak(log: string) {
  assertEquals(log.split("\n").filter((line) => line.includes(PASSWORD)), []);
}

testEach([V3_X86, V4_X64], "users are made, repaired and removed, and those from before stay", async (kind) => {
  using machine = await mockedMachine(EARLIER);
  await using product = await mockedPackage(kind, USERS, GROUPS);
  const given = { ACCOUNT: "svc", PASSWORD };

  await product.failInstall(given);
  await machine.assertBackAt();
  const taken = await tryInstall(product.msi, { ...given, ACCOUNT: "ann" });
  assertEquals(taken.code, INSTALL_FAILURE);
  assertMatch(taken.log, /The user account ann exists already \(error 183\)/);
  assertNoLeak(taken.log);
  await machine.assertBackAt();

  const { log } = await install(product.msi, given);
  assertEquals(machine.named(), INSTALLED);
  assertMatch(log, /Going on without weak, which is not vital \(error 2245\)/);
  assertMatch(log, /Going on without Secret,/);
  assertNoLeak(log);

  // The password is not given again, and a right has been lost.
  const before = machine.read();
  machine.write(before.filter((line) => !line.includes("SeServiceLogonRight")));
  await install(product.msi, { ...REPAIR, ACCOUNT: "svc" });
  assertEquals(machine.read(), before);

  // Nor is the name given now.
  await uninstall(product.msi);
  await machine.assertBackAt(EARLIER.map((line) => line.replace("his!|3", "his!|65")));
});

const user = (attributes = "") =>
  `<util:User Id="Service" Name="svc" Password="[PASSWORD]" LogonAsService="yes" ${attributes} />`;

testEach([V3_X64], "a failed uninstall keeps the user, and so does one of a later namesake", async (kind) => {
  using machine = await mockedMachine([]);
  await using product = await mockedPackage(kind, user());
  await install(product.msi, { PASSWORD });
  const installed = machine.read();
  await product.failUninstall();
  assertEquals(machine.read(), installed);

  const namesake = ["user|.|svc=S-1-5-21-1-2-3-1001|other|1||0"];
  machine.write(namesake);
  await install(product.msi, { PASSWORD });
  await uninstall(product.msi);
  await machine.assertBackAt(namesake);
});

testEach([V3_X86], "a repair makes no user whose password it lacks", async (kind) => {
  using machine = await mockedMachine([]);
  await using product = await mockedPackage(kind, '<util:User Id="A" Name="svc" Password="[PASSWORD]" />');
  await install(product.msi, { PASSWORD });
  machine.write([]);
  assertEquals((await tryInstall(product.msi, REPAIR)).code, INSTALL_FAILURE);
  assertEquals(machine.read(), []);
});

testEach([V4_X86], "a user stays for the last product that needs it, or for good if one says so", async (kind) => {
  using machine = await mockedMachine([]);
  await using first = await mockedPackage(kind, user('Comment="First"'));
  await using second = await mockedPackage(kind, user('RemoveOnUninstall="no"'), "", {}, "Second Test");
  await install(first.msi, { PASSWORD });
  await install(second.msi, { PASSWORD: "another" });
  await uninstall(first.msi);
  const made = machine.read();
  assertEquals(machine.named(), ["right|svc|SeServiceLogonRight=", `user|.|svc=${PASSWORD}|1|First|0`]);
  await uninstall(second.msi);
  await machine.assertBackAt(made);
});

function release(kind: Kind, schedule: string, guid: string) {
  const body = `<MajorUpgrade Schedule="${schedule}" AllowSameVersionUpgrades="yes" DowngradeErrorMessage="Newer" />
    <Component Id="Accounts" Guid="${guid}" Directory="INSTALLFOLDER" Feature="All">
    <File Id="Program" Source="a.txt" Name="b.txt" />${user('FailIfExists="yes"')}
    <util:User Id="Ann" Name="ann" LogonAsBatchJob="yes" LogonAsService="yes" /></Component>`;
  return mockedPackage(kind, "", body);
}

for (
  const [kind, schedule, sharesComponent] of [
    [V3_X86, "afterInstallValidate", true],
    [V3_X86, "afterInstallInitialize", true],
    [V4_X64, "afterInstallExecute", true],
    [V4_X64, "afterInstallExecute", false],
  ] as const
) {
  const which = sharesComponent ? "the same" : "a new";
  testEach([kind], `an upgrade ${schedule} with ${which} component hands the user on`, async () => {
    using machine = await mockedMachine(EARLIER);
    const guid = crypto.randomUUID();
    await using old = await release(kind, schedule, guid);
    await using next = await release(kind, schedule, sharesComponent ? guid : crypto.randomUUID());
    await install(old.msi, { PASSWORD });
    const installed = machine.named();
    const { log } = await install(next.msi, { PASSWORD: "changed" });
    assertMatch(log, /WIX_UPGRADE_DETECTED = \{/);
    assertEquals(machine.named(), installed.map((line) => line.replace(PASSWORD, "changed")));
    await uninstall(next.msi);
    await machine.assertBackAt();
  });
}

testEach([V4_X86], "groups are made before their members, nested, put back and removed", async (kind) => {
  using machine = await mockedMachine(EARLIER);
  const resources = `<util:User Name="svc" Password="word"><util:GroupRef Id="Ours" /></util:User>
    <util:Group Id="Ours" Name="Ours" Comment="Made" FailIfExists="yes"><util:GroupRef Id="Outer" /></util:Group>
    <util:Group Id="Outer" Name="Staff" UpdateIfExists="yes" RemoveComment="yes" />
    <util:Group Name="Logs" Comment="Not set" />
    <util:Group Name="Far" Domain="CORP"><util:GroupRef Id="Outer" /></util:Group>`;
  await using product = await mockedPackage(kind, resources);
  await product.failInstall();
  await machine.assertBackAt();
  const { log } = await install(product.msi);
  assert(log.includes(`Wix6CreateDomainGroup${kind.suffix}`));
  const installed = machine.read();
  assertEquals(machine.named().filter((line) => /^(group|member)/.test(line)), [
    "group|.|Logs=",
    "group|.|Ours=Made",
    "group|.|Staff=",
    "group|CORP|Far=",
    "group|CORP|Sales=global",
    "member|.|Ours|svc=",
    "member|.|Staff|Far=",
    "member|.|Staff|Ours=",
    "member|.|Staff|ann=",
  ]);
  await product.failUninstall();
  assertEquals(machine.read(), installed);
  await install(product.msi);
  await uninstall(product.msi);
  await machine.assertBackAt(EARLIER.map((line) => line.replace("|All", "|")));
});

testEach([V4_X64], "Wine's own functions take the calls for a user and a group", async (kind) => {
  const resources = '<util:User Name="plain" Password="word"><util:GroupRef Id="Users" /></util:User>';
  // As a product does whose list takes the place of a merge module's.
  const body =
    `<util:Group Id="Users" Name="Users" /><SetProperty Id="MsiHiddenProperties" Value="A" After="CostFinalize" />`;
  await using product = await testPackage(kind, resources, body);
  const traced = { env: { WINEDEBUG: "-all,+netapi32" } };
  const { output, log } = await install(product.msi, {}, traced);
  assertMatch(output, /NetUserAdd[^]*NetLocalGroupAddMembers.*Users/);
  assertEquals(loggedProperty(log, "MsiHiddenProperties"), `A;Wix4CreateUser${kind.suffix}`);
  assertMatch((await uninstall(product.msi, {}, traced)).output, /NetLocalGroupDelMembers[^]*NetUserDel.*plain/);
});
