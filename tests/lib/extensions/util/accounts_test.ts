// Users, groups, shares and performance counters. The rows are those that WiX 4.0.6 and 6.0.2 give.

import { assertEquals, assertMatch } from "@std/assert";
import { rows } from "../../../support/build.ts";
import { bindWithExtensions, type Dialect, filledRows } from "../native/sources.ts";

const COMPONENT = "Accounts";

async function bound(resources: string, body = "", options = {}) {
  const component = `<Component Id="${COMPONENT}" Directory="INSTALLFOLDER" Feature="All">
    <File Source="a.txt" Name="b.txt" />${resources}</Component>`;
  const { database, errors } = await bindWithExtensions("v4", "", component + body, options);
  assertEquals(errors, []);
  return database;
}

async function codes(dialect: Dialect, resources: string, body = "", options = {}) {
  return (await bindWithExtensions(dialect, resources, body, options)).diagnostics.map(({ code }) => code);
}

const USER = `<util:User Name="svc" Password="[PW]" Comment="c" LogonAsService="yes" LogonAsBatchJob="yes" Vital="no"
  RemoveOnUninstall="no" PasswordExpired="yes"><util:GroupRef Id="Adm" /></util:User>`;
const NAMED = '<Property Id="PW" Hidden="yes" /><util:Group Id="Adm" Name="Administrators" />';

Deno.test("a user has WiX's Id and bits, and its password hides no other action", async () => {
  const shortcut = '<util:InternetShortcut Id="Site" Name="Site" Target="https://example.com/" />';
  const database = await bound(USER + shortcut, NAMED);
  const id = "usrZvQ8aGoQMLNlG4bqz78iJiT9PPI";
  assertEquals(rows(database, "Wix4User"), [[id, COMPONENT, "svc", "", "[PW]", "c", "1476"]]);
  assertEquals(rows(database, "Wix4UserGroup"), [[id, "Adm"]]);
  assertEquals(
    rows(database, "Property").find(([name]) => name === "MsiHiddenProperties")?.[1],
    "PW;Wix4CreateUser_X64;Wix4CreateUserRollback_X64;Wix4RemoveUser_X64",
  );
  assertEquals(
    rows(database, "CustomAction").filter(([name]) => name.includes("User")).map((row) => row.join(" ")).sort(),
    [
      "Wix4ConfigureUsers_X64 1 Wix4UtilCA_X64 ConfigureUsers ",
      "Wix4CreateUserRollback_X64 11521 Wix4UtilCA_X64 CreateUserRollback ",
      "Wix4CreateUser_X64 11265 Wix4UtilCA_X64 CreateUser ",
      "Wix4RemoveUser_X64 11841 Wix4UtilCA_X64 RemoveUser ",
    ],
  );
});

Deno.test("a group has a second row from WiX 6 on", async () => {
  const named = '<util:Group Name="X" Domain="D" />';
  const id = "ugr7pp40vtJwXNkfd0SNZq5AheX00I";
  const [older, newer] = [await bound("", named, { wix: 5 }), await bound("", named, { wix: 6 })];
  assertEquals([rows(older, "Wix4Group"), older.tables.has("Wix6Group")], [[[id, "", "X", "D"]], false]);
  assertEquals([rows(newer, "Wix6Group"), rows(newer, "CustomAction")], [[[id, "", "0"]], []]);
});

Deno.test("groups in a component bring WiX 6's actions, with twins for a domain", async () => {
  const groups = `<util:Group Id="G" Name="G" Comment="c" Vital="no"><util:GroupRef Id="Adm" /></util:Group>
    <util:Group Name="H" CreateGroup="no" UpdateIfExists="yes" FailIfExists="yes" RemoveComment="yes" />`;
  const database = await bound(USER + groups, NAMED);
  assertEquals(rows(database, "Wix6Group").sort(), [
    ["Adm", "", "0"],
    ["G", "c", "1024"],
    ["ugrj8DFWT3bwp31R7dTrb.6jn.q1MI", "", "2608"],
  ]);
  assertEquals(rows(database, "Wix6GroupGroup"), [["Adm", "G"]]);
  const actions = filledRows(database, "CustomAction").filter(({ Action }) => Action.startsWith("Wix6"));
  assertEquals(actions.map(({ Action, Type, Target }) => `${Action} ${Type} ${Target}`).sort(), [
    "Wix6AddDomainGroupMembershipRollback_X64 1281 AddGroupMembershipRollback",
    "Wix6AddDomainGroupMembership_X64 1025 AddGroupMembership",
    "Wix6AddGroupMembershipRollback_X64 3329 AddGroupMembershipRollback",
    "Wix6AddGroupMembership_X64 3073 AddGroupMembership",
    "Wix6ConfigureGroups_X64 1 ConfigureGroups",
    "Wix6CreateDomainGroupRollback_X64 1281 CreateGroupRollback",
    "Wix6CreateDomainGroup_X64 1025 CreateGroup",
    "Wix6CreateGroupRollback_X64 3329 CreateGroupRollback",
    "Wix6CreateGroup_X64 3073 CreateGroup",
    "Wix6RemoveDomainGroupMembershipRollback_X64 1281 RemoveGroupMembershipRollback",
    "Wix6RemoveDomainGroupMembership_X64 1025 RemoveGroupMembership",
    "Wix6RemoveDomainGroup_X64 1601 RemoveGroup",
    "Wix6RemoveGroupMembershipRollback_X64 3329 RemoveGroupMembershipRollback",
    "Wix6RemoveGroupMembership_X64 3073 RemoveGroupMembership",
    "Wix6RemoveGroup_X64 3649 RemoveGroup",
  ]);
  assertEquals(rows(database, "InstallExecuteSequence").filter(([name]) => name.includes("Configure")).sort(), [
    ["Wix4ConfigureUsers_X64", "VersionNT > 400", "3998"],
    ["Wix6ConfigureGroups_X64", "VersionNT > 400", "3999"],
  ]);
});

Deno.test("a share takes its component's folder, and links the user that it names", async () => {
  const share =
    `<util:FileShare Name="Sh" Description="d"><util:FileSharePermission User="Ev" GenericRead="yes" Read="yes"
    CreateFile="yes" Traverse="yes" Synchronize="yes" /></util:FileShare>`;
  const database = await bound(share, '<util:User Id="Ev" Name="Everyone" />');
  const id = "ufsC2cTVSX38MocS8z3G0Q40B7hj2Q";
  assertEquals(rows(database, "Wix4FileShare"), [[id, "Sh", COMPONENT, "d", "INSTALLFOLDER"]]);
  assertEquals(rows(database, "Wix4FileSharePermissions"), [[id, "Ev", "-2146435037"]]);
  assertEquals(await codes("v4", share), [94]);
});

Deno.test("a category's names stay text in its registry rows", async () => {
  const database = await bound(`<util:PerformanceCategory Name="#C[x] [] [\\[]" DefaultLanguage="french" Library="#l">
    <util:PerformanceCounter Name="a[b]" Type="rawFraction" Help="x" Language="german" />
    <util:PerformanceCounter Name="c" /></util:PerformanceCategory>`);
  assertEquals(Object.fromEntries(filledRows(database, "Registry").map(({ Name, Value }) => [Name, Value])), {
    Export: "##C[\\[]x[\\]] [[\\]] [\\[]",
    "-": undefined,
    Library: "##l",
    Open: "OpenPerformanceData",
    Collect: "CollectPerformanceData",
    Close: "ClosePerformanceData",
    IsMultiInstance: "#0",
    "Counter Names": "[~]a[\\[]b[\\]][~]c[~]",
    "Counter Types": "[~]537003008[~]65536[~]",
  });
  const [{ PerformanceCategory, IniData }] = filledRows(database, "Wix4PerformanceCategory");
  assertEquals(PerformanceCategory, "upck0vzUSNl9_rwCf9qm9hzOVcgRaE");
  assertMatch(IniData, /\r\nDEVICE_COUNTER_1_007_HELP=x\r\nDEVICE_COUNTER_2_012_NAME=c\r\n$/);
});

Deno.test("what WiX refuses or warns of has its number", async () => {
  const group = '<util:Group Id="G" Name="G" />';
  const share = (content: string) => `<util:FileShare Id="S" Name="S">${content}</util:FileShare>`;
  const named = '<util:User Id="U" Name="u" />';
  const counterFile = '<File Id="B" Source="a.txt" Name="b"><util:PerfCounter Name="N" /></File>';
  const cases: [Dialect, string, string, number[], object?][] = [
    ["v3", '<util:User Name="u" />', "", [10]],
    ["v3", '<util:User Id="U" Name="u" Comment="c" />', "", [4]],
    ["v3", group, "", [5]],
    ["v4", group, "", [5], { wix: 5 }],
    ["v4", "", '<util:Group Name="G" Vital="no" />', [4], { wix: 5 }],
    ["v4", "", `${group}<util:Group Name="H"><util:GroupRef Id="G" /></util:Group>`, [5], { wix: 4 }],
    ["v4", "", '<util:Group Name="G" Vital="yes" />', [5050]],
    ["v3", "", '<util:User Id="U" Name="u" Disabled="no" LogonAsService="yes" />', [5050, 5050]],
    ["v4", "", `${group}<util:User Name="u"><util:GroupRef Id="G" /></util:User>`, [5051]],
    ["v4", '<util:User Name="u" Comment="c" RemoveComment="yes" />', "", [35]],
    ["v4", '<util:User Name="u"><util:GroupRef Id="Absent" /></util:User>', "", [94]],
    ["v4", share(""), "", [63]],
    ["v3", share('<util:FileSharePermission User="U" GenericRead="yes" />'), named, [67]],
    ["v4", "<util:PerformanceCategory />", "", [44]],
    ["v4", '<util:PerformanceCategory Id="C"><util:PerformanceCounter Name="N" /></util:PerformanceCategory>', "", [
      5154,
    ]],
    ["v3", "", `<Component Directory="INSTALLFOLDER" Feature="All">${counterFile}</Component>`, [5153]],
  ];
  for (const [dialect, resources, body, expected, options] of cases) {
    assertEquals(await codes(dialect, resources, body, options), expected, resources + body);
  }
});

Deno.test("a password that would be logged, and a nesting that nothing makes, get advice", async () => {
  const user = '<util:User Id="U" Name="u" Password="a[ONE][TWO]" />';
  for (const dialect of ["v3", "v4"] as const) {
    const { diagnostics } = await bindWithExtensions(dialect, user, '<Property Id="ONE" Hidden="yes" />');
    assertEquals(diagnostics.map(({ code, text }) => [code, text.includes("TWO")]), [[9820, true]]);
  }
  const inner = '<util:Group Name="H"><util:GroupRef Id="G" /></util:Group>';
  const outer = '<util:Group Id="G" Name="G" />';
  assertEquals([await codes("v4", "", outer + inner), await codes("v4", outer, inner)], [[9821], []]);
});
