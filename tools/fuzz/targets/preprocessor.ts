import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { renderDiagnostic } from "../../../lib/diagnostics/render.ts";
import { preprocess } from "../../../lib/preprocess/preprocess.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { decodeText } from "../../../lib/xml/decode.ts";
import { parseDocument } from "../../../lib/xml/parse.ts";
import { withSpans } from "../../../lib/xml/spans.ts";
import { writeXml } from "../../../lib/xml/write.ts";

const BODY =
  `<?define A = "1;2"?><?define B=$(var.A)$$?><?undef B?><?ifndef env.NONE?><?warning $(sys.BUILDARCH)?><?endif?>
<?foreach I in $(var.A)?><?if not ($(var.I) > 1 or "a b" ~= $(var.A)) and 1 != 2?><a b="$(var.I) &amp; &#65;"/>
<?elseif $(var.I)?><![CDATA[$(fun.AutoVersion(1.$(var.I)))]]><?else?><?endif?><?endforeach?><?pragma a.b c?><!-- x -->`;

const SAMPLES = ["http://schemas.microsoft.com/wix/2006/wi", "http://wixtoolset.org/schemas/v4/wxs"].map((namespace) =>
  `<?xml version="1.0" encoding="windows-1252"?>\r\n<Wix xmlns="${namespace}" xmlns:u="util"><u:b u:c='d'/>${BODY}</Wix>`
);

export default {
  name: "preprocessor",
  samples: (): Promise<Uint8Array[]> => Promise.resolve(SAMPLES.map((text) => new TextEncoder().encode(text))),
  run(bytes: Uint8Array): void {
    const diagnostics = new Diagnostics();
    const text = decodeText(bytes, "a.wxs");
    const root = preprocess({ file: "a.wxs", text }, { host: DISK }, diagnostics);
    for (const each of withSpans(DISK, diagnostics.all, { "a.wxs": text })) {
      renderDiagnostic(each, { quotesSource: true });
    }
    if (diagnostics.failed) return;
    if (root.broken) throw new Error("The tree is broken, and no error says why.");
    parseDocument(writeXml(root), "again.wxs");
  },
};
