import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { hostPath, install, readRegistry, tryInstall, uninstall, wine } from "../support/wine.ts";
import {
  INSTALL_FAILURE,
  type Kind,
  KINDS,
  mocksDll,
  mockState,
  probeProgram,
  testEach,
  testPackage,
  V3_KINDS,
  V3_X64,
  V3_X86,
  V4_KINDS,
  wineFolder,
  withMocks,
} from "./packages.ts";
import { EARLIER_RECOVERY, recoveryState } from "./recovery.ts";

const UNDO_KEY = "HKLM\\Software\\WickInstallerUndo";
const KEY = "Wick Permissions";

// A failed uninstall under Wine leaves its records behind for good.
Deno.test.beforeEach(() => wine(["reg", "delete", UNDO_KEY, "/f"]).then(() => {}));

/** A key that is there before the product, and outlives it. */
async function existingKey(kind: Kind) {
  const path = `${kind.software}\\${KEY}`;
  const folder = await wineFolder("C:\\wick-probe");
  Deno.writeFileSync(`${folder.host}/probe.exe`, await probeProgram("x64"));
  await wine(["reg", "add", `HKLM\\${path}`, "/v", "Earlier", "/f"]);
  return {
    accessList: async (key = path) => (await wine([`${folder.path}\\probe.exe`, "acl", key])).output.trim(),
    async [Symbol.asyncDispose]() {
      await wine(["reg", "delete", `HKLM\\${path}`, "/f"]);
      folder[Symbol.dispose]();
    },
  };
}

function grant(permissions: string, name = "Ours") {
  return `<RegistryValue Root="HKLM" Key="Software\\${KEY}" Name="${name}" Type="string" Value="1">${permissions}</RegistryValue>`;
}

testEach(
  KINDS,
  "PermissionEx changes one account's entry, and rollback and uninstall put the list back",
  async (kind) => {
    await using key = await existingKey(kind);
    const before = await key.accessList();
    const permissions = `<util:PermissionEx User="[WHO]" Read="yes" Write="yes" />
      <util:PermissionEx User="Administrators" GenericAll="yes" Inheritable="no" />`;
    await using product = await testPackage(kind, grant(permissions));

    await product.failInstall({ WHO: "NetworkService" });
    assertEquals(await key.accessList(), before);
    const unknown = await tryInstall(product.msi, { WHO: "no such account" });
    assertEquals(unknown.code, INSTALL_FAILURE);
    assertMatch(unknown.log, /Cannot apply \S+ \(error 1332\)/);

    await install(product.msi, { WHO: "NetworkService" });
    const granted = await key.accessList();
    assertStringIncludes(granted, `(A;${kind.dialect === "v4" ? "CI" : ""};CCDC;;;NS)`);
    assertEquals(granted.match(/\([^()]*;BA\)/g), ["(A;;GA;;;BA)"]);
    // Wine rolls back no repair. It does roll this back, and forgets that the product was installed.
    await product.failInstall({ WHO: "NetworkService", ADDLOCAL: "ALL" });
    assertEquals(await key.accessList(), granted);
    await install(product.msi, { WHO: "NetworkService" });

    await uninstall(product.msi);
    assertEquals((await key.accessList()).match(/\(.*?\)/g)?.sort(), before.match(/\(.*?\)/g)?.sort());
    assertEquals(await readRegistry(UNDO_KEY), undefined);
  },
);

testEach(V4_KINDS, "a permission stays until the last product that grants it is removed", async (kind) => {
  await using key = await existingKey(kind);
  const permission = '<util:PermissionEx User="LocalService" Read="yes" />';
  await using first = await testPackage(kind, grant(permission));
  await using second = await testPackage(kind, grant(permission, "Theirs"), "", {}, "Second Test");
  await install(first.msi);
  await install(second.msi);
  await uninstall(first.msi);
  assertStringIncludes(await key.accessList(), ";LS)");
  await uninstall(second.msi);
  assertEquals((await key.accessList()).includes(";LS)"), false);

  await install(second.msi);
  await second.failUninstall();
  assertStringIncludes(await key.accessList(), ";LS)");
});

Deno.test("v3: a 32-bit component's PermissionEx reaches the 32-bit view of the registry", async () => {
  await using key = await existingKey(V3_X64);
  const body = `<Component Id="Narrow" Guid="${crypto.randomUUID()}" Directory="TARGETDIR" Win64="no" Feature="All">
    ${grant('<util:PermissionEx User="Guests" Read="yes" />')}</Component>`;
  await using product = await testPackage(V3_X64, grant('<util:PermissionEx User="LocalService" Read="yes" />'), body);
  await install(product.msi);
  const lists = [await key.accessList(), await key.accessList(`${V3_X86.software}\\${KEY}`)];
  assertEquals(lists.map((list) => list.match(/;(LS|BG)\)/g)), [[";LS)"], [";BG)"]]);
});

const SERVICE =
  `<ServiceInstall Id="Service" Name="WickTest" Type="ownProcess" Start="demand" ErrorControl="normal">CHILD</ServiceInstall>
  <ServiceControl Id="Service" Name="WickTest" Remove="uninstall" />`;

testEach(V4_KINDS, "PermissionEx reaches files, folders and services", async (kind) => {
  const everyone = '<util:PermissionEx User="Everyone" GenericAll="yes" />';
  const body = `<Component Id="Open" Directory="INSTALLFOLDER" Subdirectory="open" Feature="All">
    <CreateFolder>${everyone}</CreateFolder><File Source="a.txt" Name="open.txt">${everyone}</File></Component>`;
  const service = SERVICE.replace("CHILD", '<util:PermissionEx User="Users" ServiceStart="yes" />');
  await using product = await testPackage(kind, service, body);
  const { output } = await install(product.msi, {}, { env: { WINEDEBUG: "-all,fixme+advapi" } });
  // Wine turns an access list into Unix mode bits, and only notes that a service's was set.
  const othersMayWrite = (path: string) => (Deno.statSync(hostPath(`${kind.folder}\\${path}`)).mode! & 0o002) !== 0;
  assertEquals(["open", "open\\open.txt", "a.txt"].map(othersMayWrite), [true, true, false]);
  assertStringIncludes(output, "SetSecurityInfo stub: Service");
  await uninstall(product.msi);
  assertEquals(await readRegistry(UNDO_KEY), undefined);
});

const RECOVERY = `FirstFailureActionType="restart" SecondFailureActionType="runCommand" ThirdFailureActionType="reboot"
  ResetPeriodInDays="2" RestartServiceDelayInSeconds="30" ProgramCommandLine="&quot;[#Text]&quot; 1:2" RebootMessage="Bye"`;
const recoverySet = (kind: Kind) =>
  recoveryState({
    resetSeconds: 2 * 24 * 60 * 60,
    rebootMessage: "Bye",
    command: `"${kind.folder}\\a.txt" 1:2`,
    actions: [{ type: "restart", delayMs: 30_000 }, { type: "runCommand" }, { type: "reboot" }],
  });

testEach(
  KINDS,
  "ServiceConfig sets another product's service, which rollback puts back and uninstall does not",
  async (kind) => {
    using state = await mockState("service");
    state.write(EARLIER_RECOVERY);
    const resources = `<util:ServiceConfig ServiceName="Spooler" ${RECOVERY} />`;
    await using product = await testPackage(kind, resources, withMocks(kind), {
      "mocks.dll": await mocksDll(kind.arch),
    });
    await product.failInstall();
    assertEquals(state.read(), EARLIER_RECOVERY);
    await install(product.msi);
    assertEquals(state.read(), recoverySet(kind));
    await uninstall(product.msi);
    assertEquals([state.read(), await readRegistry(UNDO_KEY)], [recoverySet(kind), undefined]);
  },
);

testEach(
  V4_KINDS,
  "ServiceConfig sets the product's own service, and rollback puts an earlier one back",
  async (kind) => {
    using state = await mockState("service");
    state.write(EARLIER_RECOVERY);
    // Wine has this service already, as a machine would have that of an earlier release.
    const resources = `<ServiceInstall Name="Spooler" Type="ownProcess" Start="demand" ErrorControl="normal">
    <util:ServiceConfig ${RECOVERY} /></ServiceInstall>`;
    const body = `${withMocks(kind)}<InstallExecuteSequence><InstallServices Condition="0" /></InstallExecuteSequence>`;
    await using product = await testPackage(kind, resources, body, { "mocks.dll": await mocksDll(kind.arch) });
    await product.failInstall();
    assertEquals(state.read(), EARLIER_RECOVERY);
    await install(product.msi);
    assertEquals([state.read(), await readRegistry(UNDO_KEY)], [recoverySet(kind), undefined]);
  },
);

testEach(
  V3_KINDS,
  "ServiceConfig works on the product's own service, and EventSource writes its values",
  async (kind) => {
    const resources = SERVICE.replace("CHILD", `<util:ServiceConfig ${RECOVERY} />`) +
      `<util:EventSource Log="Application" Name="WickTest" EventMessageFile="[#Text]" SupportsErrors="yes" SupportsInformationals="yes" />`;
    await using product = await testPackage(kind, resources);
    const source = "HKLM\\System\\CurrentControlSet\\Services\\EventLog\\Application\\WickTest";
    await install(product.msi);
    assertEquals(await readRegistry(source), { EventMessageFile: `${kind.folder}\\a.txt`, TypesSupported: 5 });
    assertEquals(await readRegistry(UNDO_KEY), undefined);
    await uninstall(product.msi);
    assertEquals([await readRegistry(source), await readRegistry(UNDO_KEY)], [undefined, undefined]);
  },
);
