// The rows of NativeImage and of the Dependency, Visual Studio, PowerShell, IIS and DirectX extensions, beside WiX 3.14.1's.

import { assert, assertEquals } from "@std/assert";
import { ADD_INS, addInSource, component } from "../../../lib/extensions/add-in-sources.ts";
import { wix314Path } from "../../support/wix314.ts";
import { differences, NONE } from "../wix314-differences.ts";

/** The source files of what wick refuses: IIS sites, and Visual Studio's help. */
const REFUSED = /IIsExtension_|HTML_Help|VSIPCC/;

/** A reference to each property and action in the library that one of WiX's extensions embeds as XML. */
function referencesToLibrary(extension: string) {
  const text = new TextDecoder("latin1").decode(Deno.readFileSync(wix314Path(`${extension}.dll`)));
  return [...text.matchAll(/<table name="(Property|CustomAction)">(.*?)<\/table>/gs)].flatMap(([, table, rows]) =>
    [...rows.matchAll(/<row([^>]*)><field>(.*?)<\/field>/g)].filter(([, origin]) => !REFUSED.test(origin))
      .map(([, , id]) => `<${table}Ref Id="${id}" />`)
  );
}

Deno.test("every property and action in WiX 3.14's libraries has its rows", async () => {
  const references = ADD_INS.flatMap(referencesToLibrary)
    // WiX 3.14 defines these twice, and so cannot link them.
    .filter((each) => !each.includes("WIX_DIRECTX_"));
  assert(references.length > 500, String(references.length));
  assertEquals(await differences(addInSource("v3", "", references.join("\n")), "x64", ADD_INS), NONE);
});

const IMAGES = `<File Id="Library" Source="a.txt" Name="a.dll"><netfx:NativeImage Id="Plain" />
  <netfx:NativeImage Id="Full" Platform="all" Priority="0" Debug="yes" Profile="yes" Dependencies="no"
    AppBaseDirectory="INSTALLFOLDER" AssemblyApplication="Library" /></File>`;

const PACKAGES = `<vs:VsixPackage File="Vsix" PackageId="One" /><File Id="Vsix" Source="a.txt" Name="a.vsix">
  <vs:VsixPackage PackageId="Two" Target="PROFESSIONAL" TargetVersion="11.0" Vital="no" Permanent="yes" />
  <vs:VsixPackage PackageId="Three" Target="Other" TargetVersion="12.0" VsixInstallerPathProperty="VS2019DEVENV" /></File>`;

const PROVIDER = `<File Id="Ordinary" Source="a.txt" Name="b.txt" />
  <dep:Provides Key="Mine" Version="1.2.3.4" DisplayName="Name">
    <dep:Requires ProviderKey="Any" /><dep:Requires ProviderKey="From" Minimum="1.0.0.0" IncludeMinimum="yes" />
    <dep:Requires Id="Until" ProviderKey="Until" Maximum="2.0.0.0" /><dep:RequiresRef Id="Shared" /></dep:Provides>`;
const SHARED = `<Fragment>
  <dep:Requires Id="Shared" ProviderKey="Between" Minimum="1.0.0.0" Maximum="2.0.0.0" IncludeMaximum="yes" /></Fragment></Wix>`;

const COMPONENTS = component("Images", IMAGES) + component("Packages", PACKAGES) + component("Provider", PROVIDER);

for (const arch of ["x86", "arm64"] as const) {
  Deno.test(`${arch}: native images, providers and VSIX packages have WiX 3.14's rows`, async () => {
    const body = COMPONENTS + component("Default", '<dep:Provides><dep:RequiresRef Id="Shared" /></dep:Provides>') +
      component(
        "Paths",
        `<File Id="B" Source="a.txt" Name="b.dll"><netfx:NativeImage Id="Paths" Platform="64bit"
        AppBaseDirectory="[INSTALLFOLDER]lib" AssemblyApplication="[#Text]" /></File>`,
      );
    const source = addInSource("v3", "", body, { arch }).replace("</Wix>", SHARED)
      .replace('Product Id="*"', `Product Id="${crypto.randomUUID()}"`);
    assertEquals(await differences(source, arch, ADD_INS), NONE);
  });
}

Deno.test("in a merge module they have WiX 3.14's rows", async () => {
  const module = `<Module Id="M" Language="1033" Version="1.0.0.0">
    <Package Id="abcdef11-2222-3333-4444-555555555555" Manufacturer="Example" InstallerVersion="500" />
    <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="INSTALLFOLDER" Name="M" /></Directory>
    ${COMPONENTS.replaceAll(' Feature="All"', "")}</Module>`;
  const source = addInSource("v3", "").replace(/<Product .*<\/Product>/s, () => module).replace("</Wix>", SHARED);
  assertEquals(await differences(source, "x86", ADD_INS), NONE);
});

Deno.test("a software tag has WiX 3.14's rows", async () => {
  const tag =
    `<Tag xmlns="http://schemas.microsoft.com/wix/TagExtension" Regid="example.org" InstallDirectory="INSTALLFOLDER" />`;
  const source = addInSource("v3", "", tag).replace("<Package ", `<Package Id="${crypto.randomUUID()}" `);
  const { onlyWix, onlyWick } = await differences(source, "x64", ["WixTagExtension"]);
  // Under mono, each of the file's four line ends is a byte shorter.
  assertEquals([onlyWix.length, onlyWix.map((line) => line.replace("| 429 |", "| 433 |"))], [1, onlyWick]);
});
