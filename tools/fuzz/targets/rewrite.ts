import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { convertFiles } from "../../../lib/rewrite/convert.ts";
import { formatFiles } from "../../../lib/rewrite/format.ts";
import { DISK } from "../../../lib/system/disk.ts";
import type { Host } from "../../../lib/system/host.ts";
import { withTexts } from "../../../lib/system/overlay.ts";
import { reformat } from "../../../lib/xml/format.ts";
import { parseDocument } from "../../../lib/xml/parse.ts";

const SOURCE = `<?xml version="1.0" encoding="windows-1252"?>\r
<!DOCTYPE Wix [ <!-- ]> --> ]>
<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi" xmlns:d="http://schemas.microsoft.com/wix/DependencyExtension">
<?define W = yes?><?include a.wxs?><Product Id="*" UpgradeCode="1">
  <?if $(var.W)?><Package Platform="x64"/><?else?><Package InstallScope='perUser'/><?endif?>
  <Property Id="ALLUSERS">2</Property><PropertyRef Id="WIX_DIR_HISTORY"/><UI><DialogRef Id="BrowseDlg"/></UI>
  <Directory Id="TARGETDIR" DiskId="2"><Merge/><Directory Id="ProgramFilesFolder" Name="P"><Directory Id="FontsFolder"/>
    <?foreach L in a;b-c?><Component Win64="$(var.W)"><?ifdef X?><Condition><![CDATA[a<"b"]]><!-- c --></Condition><?endif?>
      <File Name="$(var.L)"/><Registry Root="HKCU" Key="K"><Registry Name="&#65;" KeyPath="yes"/></Registry><d:Provides/>
    </Component><?endforeach?></Directory></Directory>
  <SetDirectory Id="D">a</SetDirectory><CustomAction Id="S" Script="jscript">b</CustomAction>
  <InstallExecuteSequence><Custom Action="S" After="A"/><Custom Action="A" After="A">c</Custom></InstallExecuteSequence>
</Product></Wix>`;

const PROJECT = `<Project InitialTargets="A"><PropertyGroup><WixToolPath>a</WixToolPath></PropertyGroup>
  <ItemGroup><WixExtension Include="WixUIExtension"/><HarvestDirectory Include="d"/></ItemGroup>
  <Import Project="wix.targets"/><Target Name="AfterBuild"/><PropertyGroup/></Project>`;

export default {
  name: "rewrite",
  samples: (): Promise<Uint8Array[]> =>
    Promise.resolve([SOURCE, PROJECT].map((text) => new TextEncoder().encode(text))),
  async run(bytes: Uint8Array): Promise<void> {
    const path = new TextDecoder().decode(bytes).startsWith("<Project") ? "a.wixproj" : "a.wxs";
    const host: Host = { ...withTexts(DISK, { [path]: "" }), readFile: () => bytes };
    for (const { text } of formatFiles(host, [path], {}, new Diagnostics())) {
      if (reformat(text, path).text !== text) throw new Error("Formatting changes its own result.");
    }
    const { files } = await convertFiles(host, { sources: [path] }, "never");
    for (const { text } of files.filter(({ file }) => file.path === path)) {
      try {
        parseDocument(text, path);
      } catch (cause) {
        throw new Error("The converted text is not well-formed.", { cause });
      }
    }
  },
};
