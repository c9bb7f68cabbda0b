import { assertEquals, assertStringIncludes } from "@std/assert";
import { bindFiles, rows, v4Package } from "../../support/build.ts";
import { compileSource, GUID, inFragment } from "./compiled.ts";

function product(body: string, version = "1.0") {
  const names = `Name="N" Manufacturer="M" Language="1033" Version="${version}" UpgradeCode="${GUID}"`;
  return compileSource("v3", `<Product Id="*" ${names}>${body}</Product>`);
}

function currentPackage(attributes: string, body = "") {
  return compileSource("v4", `<Package Name="N" Manufacturer="M" Version="1.0" ${attributes}>${body}</Package>`);
}

Deno.test("Package/@Id gives the upgrade code, and the scope its properties", () => {
  const { cells } = currentPackage(`Id="Acme.HelloWorld" Scope="perUserOrMachine"`);
  assertEquals(cells("Property", "Property Value").slice(5), [
    "UpgradeCode {002C7487-6DD2-5C30-9445-8D02984AC904}",
    "PackageId Acme.HelloWorld",
    "ALLUSERS 2",
    "MSIINSTALLPERUSER 1",
  ]);
});

Deno.test("the summary has each dialect's defaults", () => {
  const summary = (source: ReturnType<typeof product>) =>
    source.cells("_SummaryInformation", "PropertyId Value").filter((row) => /^(3|7|14|15) /.test(row));
  assertEquals(summary(product(`<Package Platform="x64" InstallScope="perUser" />`)), [
    "3 N",
    "7 x64;1033",
    "14 200",
    "15 8",
  ]);
  assertEquals(summary(currentPackage(`Id="A" Language="7"`, `<SummaryInformation Description="D" />`)), [
    "3 D",
    "7 Intel;7",
    "14 500",
    "15 2",
  ]);
});

Deno.test("a v3 product needs its Package first, with a scope that agrees", () => {
  assertEquals(product(`<Media Id="1" />`).errors, [107]);
  assertEquals(product(`<Media Id="1" /><Package />`).errors, [107]);
  assertEquals(product(`<Package InstallScope="perUser" InstallPrivileges="elevated" />`).errors, [387]);
});

Deno.test("a version past 255.255.65535 stops v3 and warns in v4+, saying what it does to upgrades", async () => {
  const old = product(`<Package />`, "2026.3.1");
  assertEquals(old.errors, [242]);
  assertStringIncludes(old.diagnostics[0].text, "upgrades");
  const source = v4Package(`<File Source="a.txt" />`).replace(`Version="1.0.0"`, `Version="2026.3.1"`);
  const { database, diagnostics, errors } = await bindFiles({ "p.wxs": source, "a.txt": "a" });
  assertEquals(errors, []);
  assertStringIncludes(diagnostics.find(({ code }) => code === 1148)!.text, "upgrades");
  assertEquals(rows(database, "Property").find(([name]) => name === "ProductVersion")?.[1], "2026.3.1");
});

Deno.test("MajorUpgrade matches the language only in v4+", () => {
  const upgrade = `<MajorUpgrade DowngradeErrorMessage="No" AllowSameVersionUpgrades="yes" />`;
  const columns = "VersionMin VersionMax Language Attributes";
  assertEquals(product(`<Package />${upgrade}`).cells("Upgrade", columns), ["- 1.0 - 513", "1.0 - - 2"]);
  assertEquals(currentPackage(`Id="A" Language="7"`, upgrade).cells("Upgrade", columns), ["- 1.0 7 513", "1.0 - 7 2"]);
  assertEquals(currentPackage("", upgrade).errors, [331]);
});

Deno.test("a module signs its dependencies and owns its components", () => {
  const { cells, memberships } = compileSource(
    "v4",
    `<Module Id="M" Guid="${GUID}" Language="9" Version="1.0"><Exclusion ExcludedId="X" ExcludeExceptLanguage="7" />
    <Directory Id="D"><File Id="F" Source="f" /></Directory></Module>`,
  );
  assertEquals(cells("ModuleExclusion", "ModuleID ModuleLanguage ExcludedID ExcludedLanguage"), ["M 9 X -7"]);
  assertEquals(memberships, ["Module:>F"]);
});

Deno.test("properties that cannot work are refused or warned of", () => {
  assertEquals(inFragment("v4", `<Property Id="lower" Secure="yes" />`).errors, [11]);
  assertEquals(inFragment("v4", `<Property Id="AdminProperties" Value="A" />`).errors, [70]);
  assertEquals(inFragment("v4", `<Property Id="A" /><Property Id="B" Value="[A]" />`).warnings, [1006, 1077]);
});
