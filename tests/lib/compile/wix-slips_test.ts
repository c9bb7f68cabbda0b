import { assertEquals } from "@std/assert";
import { v4Id } from "./bound.ts";
import { inComponent, inDirectory, inFragment } from "./compiled.ts";

// Sources that WiX 4 to 7 build although they look wrong. wick gives the same rows, and says so.

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

Deno.test("a folder's Id is made from its normalized name", () => {
  const result = inDirectory("v4", '<Directory Name="Acme Inc." /><Directory Name="bin/" />');
  assertEquals(result.cells("Directory", "Directory DefaultDir"), [
    `${v4Id("d", "D|Acme Inc|||")} Acme Inc`,
    `${v4Id("d", "D|bin\\|||")} bin`,
  ]);
  assertEquals(codes(result), [1152, 1152]);
  assertEquals(inDirectory("v3", '<Directory Id="A" Name="Acme." />').cells("Directory", "DefaultDir"), ["Acme."]);
});

Deno.test("a Subdirectory that leads nowhere is the directory itself", () => {
  assertEquals(inDirectory("v4", '<File Source="a" Subdirectory="x\\.." />').cells("Component", "Directory_"), ["D"]);
});

Deno.test("Files takes a Subdirectory only with a directory", () => {
  const files = '<Files Include="*" Subdirectory="docs"><Exclude /></Files>';
  const [loose, placed] = [inFragment("v4", files), inDirectory("v4", files)];
  assertEquals([loose.cells("WixHarvestFiles", "Directory_"), codes(loose)], [["INSTALLFOLDER"], [9252, 9251]]);
  assertEquals([placed.cells("WixHarvestFiles", "Directory_"), codes(placed)], [[v4Id("d", "D|docs|||")], [9252]]);
});

Deno.test("an Id with a space counts as none where one is generated, and is an error where one is needed", () => {
  const result = inComponent("v4", '<File Id="my file" Source="a.txt" />');
  assertEquals([result.cells("File", "File"), codes(result)], [[v4Id("fil", "D|a.txt")], [9250]]);
  assertEquals(inFragment("v4", '<Feature Id="my feature" />').errors, [14, 10]);
  assertEquals(inComponent("v3", '<File Id="my file" Source="a.txt" />').errors, [14]);
});

Deno.test("OnExit wins over Before and After", () => {
  const body = '<InstallUISequence><Custom Action="A" OnExit="error" After="B" /></InstallUISequence>';
  const result = inFragment("v4", body);
  assertEquals([result.cells("WixAction", "Sequence After"), codes(result)], [["-3 -"], [9253]]);
  assertEquals(result.references, ["CustomAction:A", "WixAction:InstallUISequence/B"]);
  assertEquals(inFragment("v3", body).errors, [35]);
});

Deno.test("any element in a sequence numbers or suppresses the action of its name", () => {
  const sequence = (version, body) => inFragment(version, `<InstallExecuteSequence>${body}</InstallExecuteSequence>`);
  const result = sequence("v4", '<Mine Sequence="7" /><Theirs Suppress="yes" />');
  assertEquals(result.cells("WixAction", "Action Sequence"), ["Mine 7"]);
  assertEquals([result.cells("WixSuppressAction", "Action"), codes(result)], [["Theirs"], [9256]]);
  assertEquals([sequence("v4", "<InstalFiles />").errors, sequence("v3", '<Mine Sequence="7" />').errors], [[5], [5]]);
});

Deno.test("of Error and another source, the later decides a custom action's type", () => {
  const action = (attributes) => {
    const result = inFragment("v4", `<CustomAction Id="A" ${attributes} />`);
    return [...result.cells("CustomAction", "Type"), ...codes(result)];
  };
  assertEquals(action('Error="x" Directory="D"'), ["35", 9254]);
  assertEquals(action('Error="x" Property="P"'), ["51", 9254]);
  assertEquals(action('Directory="D" Error="x"'), ["19"]);
});

Deno.test("nested registry keys are joined as file paths", () => {
  const key = (outer, inner) => {
    const nested = `<RegistryKey Key="${inner}"><RegistryValue Value="1" /></RegistryKey>`;
    const result = inComponent("v4", `<RegistryKey Root="HKLM" Key="${outer}">${nested}</RegistryKey>`);
    return [...result.cells("Registry", "Key"), ...codes(result)];
  };
  assertEquals([key("A", "B"), key("A/", "B"), key("A", "\\B")], [["A\\B"], ["A/B", 9255], ["\\B", 9255]]);
});

Deno.test("markup for patch and translation tools, and overlooked text, leave the package as it is", () => {
  const ranges = '<IgnoreRange Offset="1" Length="1" /><ProtectRange Offset="1" Length="1" />';
  for (const version of ["v3", "v4"]) {
    assertEquals(codes(inComponent(version, `<File Source="a">${ranges}</File>`)), [9302, 9302]);
  }
  assertEquals(codes(inFragment("v4", '<_locDefinition a="b"><c /></_locDefinition>')), [9304]);
  const value = inComponent("v4", '<RegistryValue Root="HKLM" Key="K" Value="1">2</RegistryValue>');
  assertEquals([value.cells("Registry", "Value"), codes(value)], [["1"], [9301]]);
});

Deno.test("of TrueType and FontTitle, the later counts", () => {
  const title = (attributes) => inComponent("v4", `<File Source="a" ${attributes} />`).cells("Font", "FontTitle");
  assertEquals([title('TrueType="yes" FontTitle="T"'), title('FontTitle="T" TrueType="yes"')], [["T"], ["-"]]);
});

Deno.test("a naked file is its component's key path, so its advertised shortcut is clear", () => {
  const shortcut = '<Shortcut Name="S" Directory="E" Advertise="yes" />';
  assertEquals(codes(inDirectory("v4", `<File Source="a">${shortcut}</File>`)), []);
});

Deno.test("Icon16 and Icon32 set the bits of IconSize", () => {
  const bits = (more) =>
    inFragment(
      "v4",
      `<UI><Dialog Id="D"><Control Type="PushButton" X="1" Y="1" Width="1" Height="1" ${more} /></Dialog></UI>`,
    )
      .cells("Control", "Attributes");
  assertEquals([bits('Icon16="yes"'), bits('Icon32="yes"')], [[`${0x200003}`], [`${0x400003}`]]);
});

Deno.test("an Extension without an Id registers a lone dot, unless it is advertised", () => {
  const result = inComponent("v4", "<Extension />");
  assertEquals([result.cells("Registry", "Key"), codes(result)], [["."], [9261]]);
  assertEquals(inComponent("v4", '<Extension Advertise="yes" />').errors, [10]);
});

Deno.test("an illegal OnExit word counts as none", () => {
  const scheduled = (version, place) =>
    inFragment(version, `<InstallUISequence><Custom Action="A" OnExit="fail" ${place} /></InstallUISequence>`);
  const result = scheduled("v4", 'After="B"');
  assertEquals([result.cells("WixAction", "Sequence After"), codes(result)], [["- B"], [9260]]);
  assertEquals([scheduled("v4", "").errors, scheduled("v3", 'After="B"').errors], [[72], [21]]);
});

Deno.test("the attributes of a sequence are overlooked", () => {
  const body = '<InstallUISequence Condition="1" xmlns:q="urn:q" q:More="2" />';
  assertEquals(codes(inFragment("v4", body)), [9258, 9258]);
  assertEquals(inFragment("v3", body).errors, [4, 202]);
});

Deno.test("what stands in a MediaTemplate is overlooked, and from WiX 7 on what stands in an Exclude", () => {
  const child = '<Property Id="P" Value="1" />';
  const template = inFragment("v4", `<MediaTemplate>${child}</MediaTemplate>`, { wix: 4 });
  assertEquals([template.cells("Property", "Property"), codes(template)], [[], [9259]]);
  assertEquals(inFragment("v3", `<MediaTemplate>${child}</MediaTemplate>`).errors, [5]);
  const files = `<Files Include="*"><Exclude Files="a">${child}</Exclude></Files>`;
  assertEquals([6, 7].map((wix) => codes(inFragment("v4", files, { wix }))), [[5], [9259]]);
});

Deno.test("v4+ takes a GUID that is written as a C structure", () => {
  const structure = "{0x11111111, 0X2222,0x4333,{0x84,0x44,0x55,0x55,0x55,0x55,0x0,0x5}}";
  const component = (version, guid) => inDirectory(version, `<Component Id="C" Guid="${guid}" />`);
  assertEquals(component("v4", structure).cells("Component", "ComponentId"), [
    "{11111111-2222-4333-8444-555555550005}",
  ]);
  assertEquals(component("v3", structure).errors, [9]);
  assertEquals(component("v4", structure.replace("0x84", "0x184")).errors, [9]);
});
