import { assertEquals, assertStringIncludes } from "@std/assert";
import { checkUpgrade } from "../../../lib/compare/upgrade.ts";
import { SUMMARY } from "../../../lib/formats/msi/summary.ts";
import { bindFiles, v3Product, v4Package } from "../../support/build.ts";

async function side(source, options = {}, application = undefined) {
  const { database } = await bindFiles({ "p.wxs": source, "a.txt": "a" }, options);
  const summary = new Map(database.summary);
  if (application) summary.set(SUMMARY.application, application);
  return { database: { ...database, summary } };
}

const flagFindings = (before, after) => checkUpgrade(before, after).findings.filter(({ code }) => code >= 9928);

Deno.test("the flag is named when the packages differ where WiX's versions do", async () => {
  const source = v4Package(`<File Source="a.txt" />`);
  const shipped = await side(source, { wix: 5 }, "WiX Toolset (5.0.2.0)");
  const [finding] = flagFindings(shipped, await side(source));
  assertStringIncludes(finding.text, "built by WiX Toolset (5.0.2.0) and the new one by the rules of WiX 7");
  assertStringIncludes(finding.cure, "--wix 5");
  assertEquals(flagFindings(shipped, await side(source, { wix: 5 })), []);
  assertStringIncludes(flagFindings(await side(source, { wix: 5 }), await side(source))[0].cure, "--wix 5");
});

Deno.test("it is not named when it would change nothing", async () => {
  const source = v4Package(`<File Id="A" Source="a.txt" />`);
  const verdict = checkUpgrade(await side(source, { wix: 6 }, "WiX Toolset (6.0.1.0)"), await side(source));
  assertEquals([verdict.builtBy.old.wix, verdict.builtBy.new.wix], [6, 7]);
  assertEquals(verdict.findings.filter(({ code }) => code >= 9928), []);
});

Deno.test("after WiX 3, a changed registry component names -bcgg", async () => {
  const body = `<Feature Id="F"><Component Id="C" Guid="*" Directory="INSTALLFOLDER">
    <RegistryValue Root="HKLM" Key="Software\\A" Name="B" Type="string" Value="1" KeyPath="yes" /></Component></Feature>`;
  const shipped = await side(v3Product(body), {}, "Windows Installer XML Toolset (3.14.1.8722)");
  assertStringIncludes(flagFindings(shipped, await side(v4Package(body)))[0].cure, "-bcgg");
  assertEquals(flagFindings(shipped, await side(v4Package(body), { compatibleGuids: true })), []);
});
