import { assertEquals, assertStringIncludes } from "@std/assert";
import { bindFiles, rows } from "../../../support/build.ts";
import { GUID, inComponent, inFragment } from "../compiled.ts";

const PRODUCT = `<Wix xmlns="http://schemas.microsoft.com/wix/2003/01/wi">
<Product Id="????????-????-????-????-????????????" Name="Old" Language="1033" Version="1.0.0" Manufacturer="Acme" UpgradeCode="${GUID}">
  <Package Id="????????-????-????-????-????????????" InstallerVersion="200" Platforms="Intel" Compressed="yes" Comments="" />
  <Media Id="1" Cabinet="old.cab" EmbedCab="yes" />
  <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder" Name="PFiles">
    <Directory Id="INSTALLDIR" Name="OldApp" LongName="Old Application" src="payload">
      <Component Id="Main" Guid="${GUID}" DiskId="1">
        <File Id="Readme" Name="README.TXT" LongName="Read me.txt" KeyPath="yes">
          <Shortcut Id="Link" Directory="INSTALLDIR" Name="Old" LongName="Old Link" Target="All" WorkingDirectory="" />
        </File>
        <File Id="Data" Name="data.bin" src="payload/other.bin" Vital="yes" />
        <Registry Id="Path" Root="HKLM" Key="Software\\Acme" Name="Path" Value="[INSTALLDIR]" />
        <RemoveFile Id="Folder" On="uninstall" />
      </Component>
    </Directory>
  </Directory></Directory>
  <Feature Id="All" Level="1"><Feature Id="Part" Level="1" FollowParent="yes"><ComponentRef Id="Main" /></Feature></Feature>
  <FragmentRef Id="Extra" />
</Product>
<Fragment Id="Extra"><Property Id="LINKED">yes</Property></Fragment>
<Fragment Id="Unused"><Property Id="UNLINKED">no</Property></Fragment>
</Wix>`;

Deno.test("a v2 product builds, with no warnings about its spellings", async () => {
  const { database, diagnostics } = await bindFiles({
    "old.wxs": PRODUCT,
    "payload/Read me.txt": "text",
    "payload/other.bin": "bytes",
  });
  assertEquals(diagnostics, []);
  assertEquals(rows(database, "Directory").find(([id]) => id === "INSTALLDIR")?.[2], "OldApp|Old Application");
  assertEquals(rows(database, "File").map((row) => [row[2], row[3], row[6]]).sort(), [
    ["README.TXT|Read me.txt", "4", "0"],
    ["data.bin", "5", "512"],
  ]);
  assertEquals(rows(database, "Shortcut")[0].slice(2, 5), ["Old|Old Link", "Main", "All"]);
  assertEquals(rows(database, "Registry"), [["Path", "2", "Software\\Acme", "Path", "[INSTALLDIR]", "Main"]]);
  assertEquals(rows(database, "RemoveFile"), [["Folder", "Main", "", "INSTALLDIR", "2"]]);
  assertEquals(rows(database, "Feature").find(([id]) => id === "Part")?.[7], "2");
  assertEquals(rows(database, "Property").filter(([name]) => name.endsWith("LINKED")), [["LINKED", "yes"]]);
});

Deno.test("old searches, radio groups and upgrades are rewritten", () => {
  const { cells } = inFragment(
    "v2",
    `<Property Id="P"><RegistrySearch Id="S" Root="HKLM" Key="k" Type="registry" /></Property>
    <UI><RadioGroup Property="R"><RadioButton X="1" Y="1" Width="9" Height="9" Text="t">on</RadioButton></RadioGroup></UI>
    <Upgrade Id="${GUID}"><UpgradeVersion Minimum="1.0" OnlyDetect="yes" /></Upgrade>`,
  );
  assertEquals(cells("RegLocator", "Type"), ["2"]);
  assertEquals(cells("RadioButton", "Property Value"), ["R on"]);
  assertEquals(cells("Upgrade", "ActionProperty"), ["UC11111111222243338444555555555555"]);
});

Deno.test("an element that later moved to an extension names it", () => {
  const { diagnostics } = inComponent("v2", `<User Id="U" Name="u" />`);
  assertEquals(diagnostics.map(({ code }) => code), [200]);
  assertStringIncludes(diagnostics[0].text, "UtilExtension");
});

Deno.test("v3 takes neither FragmentRef nor a Name beside a LongName", () => {
  assertEquals(inFragment("v3", `<FragmentRef Id="A" />`).errors, [5]);
  assertEquals(inComponent("v3", `<File Id="F" Name="a.txt" LongName="A long name.txt" />`).errors, [35]);
});
