import { assert, assertEquals } from "@std/assert";
import { build } from "../../lib/api/build.ts";
import { reportAgainst } from "../../lib/log/against-package.ts";
import { readLog } from "../../lib/log/read.ts";
import { reportOn } from "../../lib/log/report.ts";
import { DISK } from "../../lib/system/disk.ts";
import { tempFolder, v4Package, writeFiles } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { wine, winePath } from "./support/wine.ts";

const program = (id, code, more = "") =>
  `<CustomAction Id="${id}" Directory="TARGETDIR" ExeCommand="[SystemFolder]cmd.exe /c exit ${code}" ${more} />`;

const SOURCE = v4Package(`<Launch Condition="NOT BLOCKED" Message="Blocked." /><Property Id="ODD" Hidden="yes" />
${program("Early", 1)}${program("Late", 1, 'Execute="deferred"')}${program("Undo", 0, 'Execute="rollback"')}
<InstallExecuteSequence>
<Custom Action="Early" After="MigrateFeatureStates" Condition="EARLY AND NOT ODD" />
<Custom Action="Undo" Before="Late" /><Custom Action="Late" After="WriteRegistryValues" Condition="LATE" />
</InstallExecuteSequence>
<Feature Id="Main"><Component Directory="INSTALLFOLDER"><RegistryValue Root="HKLM" Key="Software\\WickLog" Value="1" /></Component></Feature>`)
  .replace("6F1B3C52", "106106AA");

Deno.test("Wine's logs give the outcome, the failed action and the rollback", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.wxs": SOURCE });
  const msi = `${folder}/p.msi`;
  assert((await build({ sources: [`${folder}/p.wxs`], arch: "x64", output: msi })).ok);
  const database = await openDatabase(msi);
  const logged = async (verb, ...properties) => {
    await wine(["msiexec", verb, winePath(msi), "/qn", ...properties, "/l*v", winePath(`${folder}/a.log`)]);
    const log = readLog(DISK, `${folder}/a.log`);
    const report = reportOn(log);
    assertEquals([report.runs.length, report.result, report.product], [1, null, "Test"]);
    return { ...report, ...reportAgainst(log.run, report, database) };
  };
  const verdict = ({ operation, outcome, failedAction }) => [operation, outcome, failedAction];

  const blocked = await logged("/i", "BLOCKED=1");
  assertEquals([...verdict(blocked), blocked.origin.key], ["install", "failed", "LaunchConditions", "NOT BLOCKED"]);
  assertEquals(verdict(await logged("/i", "EARLY=1")), ["install", "failed", "Early"]);
  const late = await logged("/i", "LATE=1");
  assertEquals(verdict(late), ["install", "failed", "Late"]);
  assert(late.rollback.actions.includes("Undo"));

  const good = await logged("/i", "EARLY=1", "ODD=hunter22");
  const removed = await logged("/x");
  assertEquals([verdict(good), verdict(removed)], [["install", "succeeded", null], ["uninstall", "succeeded", null]]);
  assertEquals(good.skipped.map(({ name, why }) => [name, why]), [["Early", 'ODD is "***"'], [
    "Late",
    "LATE is not set",
  ]]);
  assertEquals([good.differences, removed.differences], [[], []]);
});
