import { Failure } from "../../../lib/diagnostics/message.ts";
import { complete } from "../../../lib/editor/complete.ts";
import { findingsOf } from "../../../lib/editor/findings.ts";
import { hover } from "../../../lib/editor/hover.ts";
import { mentionAt, mentionsIn } from "../../../lib/editor/mentions.ts";
import { definitionsAt } from "../../../lib/editor/navigate.ts";
import { outlineOf } from "../../../lib/editor/outline.ts";
import { rename } from "../../../lib/editor/rename.ts";
import { siteAt } from "../../../lib/editor/site.ts";
import { Workspace } from "../../../lib/editor/workspace.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { testdata, Workshop } from "../workshop.ts";

const CURSORS = 12;
const SAMPLE = `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi"><?define A = "1"?><!-- a -->
<Product Id="*" Name="$(var.A)" Language="1033" Version="1.0" Manufacturer="M"><Package /><MediaTemplate />
<Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder"><Component Id="C" Feature="F">
<File Id="f" Source="f.txt" /></Component></Directory></Directory><Feature Id='F' Title="[#f] &amp;" />
<?if $(var.A) = 2?><Property Id="P">1</Property><?else?><CustomAction Id="X" Property="P" Value="[$$C]" /><?endif?>
<InstallExecuteSequence><Custom Action="X" After="CostFinalize"><![CDATA[&F = 3 OR P]]></Custom></InstallExecuteSequence>
</Product></Wix>`;

/** Any text, as an editor's unsaved document, with every question asked at several offsets. */
export default {
  name: "editor",
  samples: (): Promise<Uint8Array[]> =>
    Promise.resolve([new TextEncoder().encode(SAMPLE), Deno.readFileSync(testdata("example/product.wxs"))]),
  async run(bytes: Uint8Array): Promise<void> {
    using workshop = new Workshop();
    const file = `${workshop.folder}/a.wxs`;
    const workspace = new Workspace(DISK);
    workspace.edit(file, new TextDecoder().decode(bytes));
    const markup = workspace.documents.markup(file)!;
    const [analysis] = await workspace.owners(file);
    await analysis.bind();
    const findings = findingsOf(workspace.documents, [analysis]).get(file) ?? [];
    for (const { start, end } of [...findings, ...outlineOf(markup)]) {
      if (!(start <= end && end <= markup.text.length)) {
        throw new Error(`The range ${start} to ${end} is not in the text.`);
      }
    }
    for (const { name, start, end } of mentionsIn(markup)) {
      if (markup.text.slice(start, end) !== name) throw new Error(`'${name}' is not where it is said to be.`);
    }
    for (let cursor = 0; cursor <= CURSORS; cursor++) {
      const offset = Math.floor(markup.text.length * cursor / CURSORS);
      const site = await siteAt(workspace, markup, offset, analysis);
      await Promise.all([complete(site), hover(site), definitionsAt(workspace, markup, offset)]);
      const mention = mentionAt(markup, offset);
      if (mention === undefined) continue;
      await rename(workspace, mention, "Other").catch((thrown) => {
        if (!(thrown instanceof Failure)) throw thrown;
      });
    }
  },
};
