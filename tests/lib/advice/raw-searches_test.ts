import { assertEquals, assertStringIncludes } from "@std/assert";
import { v4Package } from "../../support/build.ts";
import { adviceOn, codesOn, launch, pointedAt } from "./support.ts";

function searching(condition, { key = "Software\\Acme", name = "Major", type = "raw", written = "" } = {}) {
  const value = `<Component Directory="INSTALLFOLDER">
    <RegistryValue Root="HKLM" Key="${key}" Name="${name}" Type="${written}" Value="1" /></Component>`;
  return v4Package(`${launch(condition)}${written && value}
    <Property Id="FOUND"><RegistrySearch Root="HKLM" Key="${key}" Name="${name}" Type="${type}" /></Property>`);
}

Deno.test("a raw search that is compared with a number is told of the sign", async () => {
  const cases = [["FOUND >= 16", 'FOUND >= "#16"'], ["16 < FOUND", '"#16" < FOUND'], ["FOUND <> 0", 'FOUND <> "#0"']];
  for (const [test, cure] of cases) {
    const found = await adviceOn(searching(`Installed OR ${test}`));
    assertEquals(found.map((advice) => [advice.code, pointedAt(advice)]), [[9761, test]]);
    assertStringIncludes(found[0].cure, cure);
  }
  assertEquals(await codesOn(searching('FOUND = "1"', { written: "integer" })), [9761]);
});

Deno.test("a raw search for what is known to be a string may be compared with a number", async () => {
  const build = { key: "SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion", name: "CurrentBuildNumber" };
  assertEquals(await codesOn(searching("FOUND >= 22000", build)), []);
  assertEquals(await codesOn(searching("FOUND = 1", { written: "string" })), []);
  assertEquals(await codesOn(searching('FOUND = 1 OR FOUND = "#1"')), []);
  assertEquals(await codesOn(searching('FOUND OR FOUND = "1"')), []);
  assertEquals(await codesOn(searching("FOUND = 1", { type: "directory" })), []);
});
