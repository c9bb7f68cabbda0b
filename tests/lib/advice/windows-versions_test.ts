import { assertEquals, assertStringIncludes } from "@std/assert";
import { v4Package } from "../../support/build.ts";
import { adviceOn, codesOn, launch, pointedAt } from "./support.ts";

Deno.test("a test that no Windows passes is pointed at", async () => {
  const cases = [
    ["Installed OR VersionNT >= 1000", "VersionNT >= 1000"],
    ["VersionNT64 > 603 AND Privileged", "VersionNT64 > 603"],
    ["Installed OR (VersionNT = 603 AND WindowsBuild >= 22000)", "WindowsBuild >= 22000"],
    ["NOT (1000 > VersionNT OR Privileged)", "1000 > VersionNT"],
    ["NOT (VersionNT64 <> 1000)", "VersionNT64 <> 1000"],
    ["VersionNT = 601 OR VersionNT = 1000", "VersionNT = 1000"],
    ['VersionNT = "10.0"', 'VersionNT = "10.0"'],
    ["VersionNT = 602 AND WindowsBuild = 9600", "VersionNT = 602 AND WindowsBuild = 9600"],
    ["Privileged IMP VersionNT = 700", "VersionNT = 700"],
    ["VersionMsi >= 500", "VersionMsi >= 500"],
    ["MsiNTProductType = 4", "MsiNTProductType = 4"],
    ["VersionNT >= LeastWindows", "VersionNT >= LeastWindows"],
  ];
  for (const [condition, test] of cases) {
    const found = await adviceOn(v4Package(`<Property Id="LeastWindows" Value="1000" />${launch(condition)}`));
    assertEquals(found.map((advice) => [advice.code, pointedAt(advice)]), [[9762, test]], condition);
  }
});

Deno.test("a test that some Windows passes draws no advice", async () => {
  const conditions = [
    "VersionNT >= 603",
    "NOT VersionNT >= 1000",
    "VersionNT < 1000",
    "NOT VersionNT",
    "VersionNT = 603 OR VersionNT >= 1000",
    "VersionNT > 603 OR (VersionNT = 603 AND BUILD >= 10240)",
    "VersionNT > 601 OR (VersionNT = 601 AND ServicePackLevel >= 1)",
    "NOT VersionNT64 OR Version9X",
    'VersionMsi >= "4.05" AND MsiNTProductType > 1',
    "0 AND VersionNT",
    "VersionNT >= LEAST",
  ];
  for (const condition of conditions) assertEquals(await codesOn(v4Package(launch(condition))), [], condition);
});

Deno.test("every place of a condition is looked at", async () => {
  const never = "VersionNT >= 1000";
  const found = await adviceOn(v4Package(`<Feature Id="F"><Level Value="0" Condition="${never}" />
    <Component Directory="INSTALLFOLDER" Condition="${never}"><File Source="a.txt">
    <PermissionEx Sddl="D:" Condition="${never}" /></File></Component></Feature>
    <SetProperty Id="A" Value="1" After="AppSearch" Condition="${never}" />
    <UI><Dialog Id="D" Width="9" Height="9"><Control Id="C" Type="PushButton" X="0" Y="0" Width="9" Height="9"
      ShowCondition="${never}">
    <Publish Event="EndDialog" Value="Exit" Condition="${never}" /></Control></Dialog></UI>`));
  assertEquals(found.map(({ place }) => place.line).sort((a, b) => a - b), [5, 6, 7, 8, 9, 11]);
});

Deno.test("an error that spares no Windows is advised against", async () => {
  const refusing = (test) =>
    v4Package(`<File Source="a.txt" /><CustomAction Id="Stop" Error="No." /><InstallExecuteSequence>
      <Custom Action="Stop" After="AppSearch" Condition="NOT Installed AND ${test}" /></InstallExecuteSequence>`);
  const [found] = await adviceOn(refusing("VersionNT64 &lt;&gt; 1000"));
  assertEquals(found.code, 9763);
  assertStringIncludes(found.cure, "CurrentBuildNumber");
  assertEquals(await codesOn(refusing("VersionNT &lt; 1000")), [9763]);
  assertEquals(await codesOn(refusing("VersionNT &lt; 603")), []);
  assertEquals(await codesOn(refusing("VersionNT > 603")), [9762]);
});
