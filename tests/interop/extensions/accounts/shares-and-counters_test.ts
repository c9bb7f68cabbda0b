import { assertEquals, assertMatch } from "@std/assert";
import { install, readRegistry, uninstall, wine } from "../../support/wine.ts";
import { testEach, V3_X86, V4_KINDS } from "../packages.ts";
import { mockedMachine, mockedPackage } from "./machine.ts";

const EARLIER = ["share|Old=C:\\windows|Theirs|5|D:(A;;GA;;;BA)"];

const RESOURCES = `<util:User Id="Service" Name="svc" Password="word" />
  <util:FileShare Id="New" Name="[SHARE]" Description="[REMARK]">
    <util:FileSharePermission User="Service" GenericAll="yes" /></util:FileShare>
  <util:FileShare Id="Old" Name="Old"><util:FileSharePermission User="All" GenericRead="yes" GenericExecute="yes" />
  </util:FileShare>
  <util:PerformanceCategory Id="Jobs" Name="Wick Jobs"><util:PerformanceCounter Name="Größe" Help="H" />
  </util:PerformanceCategory>`;

const BODY = `<util:User Id="All" Name="Everyone" />
  <Component Id="Counters" Directory="INSTALLFOLDER" Feature="All"><File Id="Ini" Source="a.ini">
    <util:PerfCounter Name="WickOld" /><util:PerfCounterManifest ResourceFileDirectory="[INSTALLFOLDER]" /></File></Component>`;

const INI = "[info]\r\ndrivername=WickOld\r\nsymbolfile=a.txt\r\n[text]\r\nDEVICE_COUNTER_1_009_NAME=Calls\r\n";
const TRACED = { env: { WINEDEBUG: "-all,trace+process" } };

/** The command lines with which lodctr and unlodctr were started, from the program's name on. */
function manifestCommands({ output }: { output: string }) {
  const found = output.matchAll(/CreateProcessInternalW app .* cmdline (L".*lodctr.*")/g);
  return [...found].map(([, line]) => JSON.parse(line.slice(1)).replace(/^.*\\(\w+\.exe)"/, "$1"));
}

testEach([V3_X86, V4_KINDS[1]], "shares and counters come, are put back by rollback, and go", async (kind) => {
  using machine = await mockedMachine(EARLIER);
  const oldKey = "HKLM\\System\\CurrentControlSet\\Services\\WickOld";
  await using _ = { [Symbol.asyncDispose]: () => wine(["reg", "delete", oldKey, "/f"]).then(() => {}) };
  await using product = await mockedPackage(kind, RESOURCES, BODY, { "a.ini": INI });
  const given = { SHARE: "Data", REMARK: "First" };
  await product.failInstall(given);
  await machine.assertBackAt();

  const result = await install(product.msi, given, TRACED);
  assertEquals(manifestCommands(result), [`lodctr.exe /m:"${kind.folder}\\a.ini" "${kind.folder}"`]);
  const installed = [
    "counters|Wick Jobs=Größe|symbols",
    "counters|WickOld=Calls|symbols",
    `share|Data=${kind.folder}|First|4294967295|D:(A;OICI;GA;;;svc)`,
    `share|Old=${kind.folder}||4294967295|D:(A;OICI;GXGR;;;WD)`,
    "user|.|svc=word|1||0",
  ];
  assertEquals(machine.named(), installed);
  const key = "HKLM\\System\\CurrentControlSet\\Services\\Wick Jobs\\Performance";
  assertMatch(JSON.stringify(await readRegistry(key)), /netfxperf\.dll/);

  // Wine rolls back no repair. It does roll this back, and forgets that the product was installed.
  await product.failInstall({ ...given, REMARK: "Second", ADDLOCAL: "ALL" });
  assertEquals(machine.named(), installed);
  await install(product.msi, given);
  await product.failUninstall();
  assertEquals(machine.named(), installed);

  await install(product.msi, given);
  assertEquals(manifestCommands(await uninstall(product.msi, {}, TRACED)), [`unlodctr.exe /m:"${kind.folder}\\a.ini"`]);
  await machine.assertBackAt();
});
