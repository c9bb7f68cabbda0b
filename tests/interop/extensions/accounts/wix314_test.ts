// The rows of users, groups, shares and performance counters, beside those of WiX 3.14.1.

import { assertEquals, assertMatch } from "@std/assert";
import { COUNTER_LANGUAGES, COUNTER_TYPES } from "../../../../lib/extensions/util/counters/numbers.ts";
import { extensionSource } from "../../../lib/extensions/native/sources.ts";
import { differences, NONE } from "../wix314-differences.ts";

const GUID = "11111111-2222-3333-4444-555555555555";

// WiX 3's schema has no word for this language, though its compiler has.
const languages = Object.keys(COUNTER_LANGUAGES).filter((name) => name !== "piglatin");
const counters = [
  ...Object.keys(COUNTER_TYPES).map((type) => `<util:PerformanceCounter Name="${type}" Help="H" Type="${type}" />`),
  ...languages.map((language) => `<util:PerformanceCounter Name="${language}" Help="H" Language="${language}" />`),
];

const RESOURCES = `<File Id="Ini" Source="a.txt" Name="a.ini"><util:PerfCounter Name="Old" />
    <util:PerfCounterManifest ResourceFileDirectory="[TARGETDIR]" /></File>
  <util:User Id="Service" Name="[NAME]" Domain="[DOMAIN]" Password="[PASSWORD]" CanNotChangePassword="yes" CreateUser="no"
    Disabled="yes" FailIfExists="yes" LogonAsService="yes"><util:GroupRef Id="Staff" /></util:User>
  <util:User Id="Other" Name="other" LogonAsBatchJob="yes" PasswordExpired="yes" PasswordNeverExpires="yes"
    RemoveOnUninstall="no" UpdateIfExists="yes" Vital="no" />
  <util:FileShare Id="Data" Name="[NAME]" Description="[NAME]">
    <util:FileSharePermission User="All" GenericRead="yes" Read="yes" Traverse="yes" Synchronize="yes" />
    <util:FileSharePermission User="Service" GenericAll="yes" DeleteChild="yes" TakeOwnership="yes" /></util:FileShare>
  <util:PerformanceCategory Id="Plain" />
  <util:PerformanceCategory Id="Full" Name="A [b] [] [\\[]" Help="H" DefaultLanguage="french" MultiInstance="yes"
    Library="[#Ini]" Open="O" Collect="C" Close="L"><util:PerformanceCounter Name="[x]" />${counters.join("")}
  </util:PerformanceCategory>`;

const SECTION = `<Property Id="PASSWORD" Hidden="yes" /><util:User Id="All" Name="Everyone" />
  <util:Group Id="Staff" Name="[GROUP]" Domain="[DOMAIN]" />`;

for (const arch of ["x86", "x64", "arm64"] as const) {
  Deno.test(`${arch}: the rows of accounts and counters are WiX 3.14's`, async () => {
    const body = `<Component Id="More" Guid="${GUID}" Directory="INSTALLFOLDER" Feature="All">${RESOURCES}</Component>`;
    assertEquals(await differences(extensionSource("v3", "", body + SECTION, { arch }), arch), NONE);
  });
}

Deno.test("a merge module's rows of accounts and counters are WiX 3.14's", async () => {
  const source = extensionSource("v3", "").replace(
    /<Product .*<\/Product>/s,
    () =>
      `<Module Id="M" Language="1033" Version="1.0.0.0"><Package Id="${GUID}" Manufacturer="Example" InstallerVersion="500" />
      <Directory Id="TARGETDIR" Name="SourceDir"><Component Id="More" Guid="${GUID}">${RESOURCES}</Component></Directory>
      ${SECTION}</Module>`,
  );
  const { onlyWix, onlyWick } = await differences(source, "x86");
  // Once a module has a hidden property, WiX 3 drops its actions from this list, and so lets passwords into the log.
  const hidden = `PASSWORD.${GUID.replaceAll("-", "_")}`;
  assertEquals(onlyWix, [`Property: MsiHiddenProperties | ${hidden}`]);
  assertEquals(onlyWick.length, 1);
  assertMatch(onlyWick[0], new RegExp(`^Property: MsiHiddenProperties \\| .*;CreateUser;.*;${hidden};`));
});
