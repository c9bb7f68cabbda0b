import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { wixlHeat } from "../../../lib/wixl/heat.ts";
import { loadSections, oneProduct } from "../../../lib/wixl/load.ts";
import { wixlAsV3 } from "../../../lib/wixl/rewrite.ts";
import { decodeText } from "../../../lib/xml/decode.ts";
import { parseDocument } from "../../../lib/xml/parse.ts";

const SOURCE = `<Wix><?define A = "a"?><?undef B?><?ifndef env.NONE?><?warning $(sys.BUILDARCH) $$?><?endif?>
<Product Id="*" Name="$(var.A)" Version="1.0"><Package Id="*"/><MajorUpgrade AllowSameVersionUpgrades="yes"/>
<?if not ($(var.A) > 0x1 or "a\\"b" ~= 'c') and 1 != 2?><Property Id="MsiHiddenProperties" Value="A;B"/><?else?><?endif?>
<Directory Id="TARGETDIR"><Directory Id="D" Name="a/b|c"><Component Id="c" Guid="*" Win64="Y"><File Id="f" Name="f">
<Shortcut Target="t" Directory="DesktopFolder"/></File><RegistryKey Root="hklm" Key="k"><RegistryValue Type="binary"/>
</RegistryKey><ProgId Id="p"><Extension Id="e"><Verb Id="open" TargetFile="f"/><MIME ContentType="a/b"/></Extension>
</ProgId></Component></Directory></Directory><DirectoryRef Id="D"/></Product><Fragment><UI><Publish Order="2"/>
<InstallUISequence><Show Dialog="D" After="A" Before="B" Condition="c"/></InstallUISequence></UI></Fragment></Wix>`;
const LIST = "dist/a\ndist/b/c$d\ndist/b/e/f&g\n";

export default {
  name: "wixl",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([SOURCE, LIST].map((text) => new TextEncoder().encode(text))),
  run(bytes: Uint8Array): void {
    const diagnostics = new Diagnostics();
    const text = decodeText(bytes, "a.wxs");
    if (!text.startsWith("<")) {
      const flags = { prefix: "dist/", exclude: [], require: [], win64: false, include: false };
      parseDocument(wixlHeat(DISK, text, flags, diagnostics), "files.wxs");
      return;
    }
    const host = { ...DISK, readFile: (): Uint8Array => bytes };
    const options = { defines: new Map(), arch: "x64", includeFolders: [] };
    const sections = loadSections(host, ["a.wxs"], undefined, options, diagnostics);
    if (diagnostics.failed) return;
    wixlAsV3(oneProduct(sections), { platform: "x64", version: "0.106", isVersionNamed: false }, diagnostics);
  },
};
