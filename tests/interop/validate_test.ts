// False errors would stop builds that WiX passes. Every error on WiX's own test packages is listed here.

import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { DISK } from "../../lib/system/disk.ts";
import { validatePackage } from "../../lib/validate/package.ts";
import { EMPTY_RULES, RULES } from "../../lib/validate/rules.ts";
import { findFaults, type Finding } from "../../lib/validate/validate.ts";
import { bindDatabase } from "../support/build.ts";
import { buildingCases, inCase } from "./support/cases.ts";
import { sharedPath } from "./support/tools.ts";

/** Sources that break a rule as Microsoft's page states it, and how. */
const BROKEN: [RegExp, string, string][] = [
  [/^per-user\.msi|burn-per-user-msi/, "ICE38", "a key file in LocalAppDataFolder"],
  [/^simple-ui\.msi|ui-simple$/, "ICE20", "one dialog and none of the required ones"],
  [/ui--populates-control-tables/, "ICE03 ICE20", "an event of a missing control, and no required dialogs"],
  [/component-invalid-feature/, "ICE03", "a feature that is not there"],
  [/can-validate-msi-with-ice-issues/, "ICE12", "WiX's test expects this error"],
  [/light-ices-simple-ice/, "ICE16 ICE18", "WiX's test of ICE errors"],
  [/light-suppress-ices-simple-ice|permission-ex-registry/, "ICE18", "a folder as key path, never created"],
  [/can-publish-component-with-multiple-feature-components/, "ICE30", "two components with one file"],
  [
    /wix4\/(version--can.*-(zeroes|prefixed|major)-version|wix-variable--can-build-msi-with-(bind|defaulted|prefixed))/,
    "ICE38 ICE64",
    "files under DesktopFolder",
  ],
  [/isolate-component-simple/, "ICE62", "an application component without a file"],
  [
    /component-win64-generated-guid-1|verify-(modern|wix3)-(arm64|x64)-guid/,
    "ICE80",
    "64-bit components in 32-bit places",
  ],
];

function assertErrors(name: string, findings: Finding[]) {
  const rules = new Set(findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule));
  assertEquals([...rules].join(" "), BROKEN.find(([pattern]) => pattern.test(name))?.[1] ?? "", name);
}

Deno.test("packages that WiX built have only their known errors", async () => {
  for (const { name } of Deno.readDirSync(sharedPath("conformance/packages"))) {
    if (/\.ms[im]$/.test(name)) {
      assertErrors(name, await validatePackage(DISK, sharedPath(`conformance/packages/${name}`)));
    }
  }
});

Deno.test("the sources of WiX's tests have only their known errors", async () => {
  // The suites' own cases try attributes out, and were never meant to be valid.
  for (const each of buildingCases().filter(({ name }) => !name.includes("/own-"))) {
    assertErrors(each.name, findFaults((await inCase(each, (options) => bindDatabase(options, new Diagnostics())))!));
  }
});

Deno.test("every rule of Microsoft's runs where and when WiX runs it", () => {
  const rows = Deno.readTextFileSync(sharedPath("reference/ice.tsv")).trim().split("\n").slice(1).map((line) =>
    line.split("\t")
  );
  const expected = rows.filter(([name, , , , rank]) => rank !== "none" && !EMPTY_RULES.includes(name)).map((
    [name, , , , , on, wix],
  ) => [name, on, wix]);
  const where = { package: "msi", module: "msm", both: "msi, msm" };
  assertEquals(
    Array.from(RULES, ([name, { on = "package", optional }]) => [name, where[on], optional ? "off" : "on"]),
    expected,
  );
});
