// Two versions of one product, which differ in every way that a transform can express.

const CODE = "{7A1C5E90-3B2D-4F68-9A47-C1D2E3F40516}";
const component = (n: number, body: string) =>
  `<Component Id="C${n}" Guid="7A1C5E90-3B2D-4F68-9A47-C1D2E3F4052${n}" Directory="INSTALLFOLDER">${body}</Component>`;
const value = (name: string, text: string, more = "") =>
  `<RegistryValue Id="${name}" Root="HKLM" Key="Software\\WickTransform" Name="${name}" Value="${text}" Type="string" ${more}/>`;

function product(version: string, body: string, components: string) {
  return `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">
<Product Id="${CODE}" Name="Transformed" Language="1033" Version="${version}" Manufacturer="Example" Codepage="1252"
  UpgradeCode="7A1C5E90-3B2D-4F68-9A47-C1D2E3F40517">
<Package InstallerVersion="500" Compressed="yes" InstallScope="perMachine" />
<Media Id="1" Cabinet="one.cab" EmbedCab="yes" />
<Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder">
  <Directory Id="INSTALLFOLDER" Name="WickTransform" /></Directory></Directory>
<Property Id="SERVER" Value="localhost" />
<Binary Id="Script" SourceFile="script.vbs" /><CustomAction Id="Ask" BinaryKey="Script" VBScriptCall="" />
<InstallExecuteSequence><Custom Action="Ask" After="CostFinalize" /></InstallExecuteSequence>
${body}
<Feature Id="All">${
    component(
      1,
      `<File Id="A" Source="a.txt" KeyPath="yes" />${value("Server", "[SERVER]")}${value("Script", "[SAID]")}`,
    )
  }
${components}</Feature></Product></Wix>`;
}

export const OLD = {
  "p.wxs": product(
    "1.0.0",
    `<Property Id="GONE" Value="1" /><Binary Id="Dropped" SourceFile="a.txt" />
    <Condition Message="Never">1</Condition>`,
    component(2, value("Kept", "before", 'KeyPath="yes"') + value("Deleted", "x")),
  ),
  "a.txt": "first",
  "script.vbs": 'Session.Property("SAID") = "old"',
};

export const NEW = {
  "p.wxs": product(
    "1.1.0",
    `<Property Id="ADDED" Value="Größe" /><Binary Id="Added" SourceFile="b.txt" />
    <Media Id="2" Cabinet="two.cab" EmbedCab="yes" />`,
    component(2, value("Kept", "after", 'KeyPath="yes"') + value("Inserted", "[ADDED]")) +
      component(
        3,
        `<File Id="B" Source="b.txt" KeyPath="yes" DiskId="2" /><IniFile Id="I" Action="addLine" Directory="INSTALLFOLDER"
        Name="t.ini" Section="S" Key="K" Value="V" />`,
      ),
  ),
  "a.txt": "first",
  "b.txt": "second",
  "script.vbs": 'Session.Property("SAID") = "new"',
};
