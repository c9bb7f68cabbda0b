import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { preprocess } from "../../../lib/preprocess/preprocess.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { writeXml } from "../../../lib/xml/write.ts";

export const v3 = (body) => `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">${body}</Wix>`;
export const v4 = (body) => `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">${body}</Wix>`;

/** Preprocesses a text. `xml` is what stands inside the root, on one line. */
export function run(text, options = {}, file = "a.wxs") {
  const diagnostics = new Diagnostics();
  const root = preprocess({ file, text }, { host: DISK, ...options }, diagnostics);
  const xml = diagnostics.failed
    ? undefined
    : writeXml(root, { indent: 0, declaration: false }).replaceAll("\n", "").replace(/^<[^>]*>|<\/Wix>$/g, "");
  return { root, xml, codes: diagnostics.all.map(({ code }) => code), diagnostics: diagnostics.all };
}
