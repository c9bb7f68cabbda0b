// WiX 3.14's own action DLLs, to run beside wick's.

import { tempFolder } from "../../../support/build.ts";
import { toolOutput } from "../../support/tools.ts";
import { wix314Path } from "../../support/wix314.ts";

const I386 = "PE\0\0\x4C\x01";
const latin1 = new TextDecoder("latin1");

/** The x86 DLL that exports `entry`, from the cabinet inside one of WiX's extensions. */
export async function wixDll(extension: string, entry: string) {
  using folder = tempFolder();
  await toolOutput("cabextract", ["-q", "-d", folder.path, wix314Path(`${extension}.dll`)]);
  for (const { name } of Deno.readDirSync(folder.path)) {
    const bytes = Deno.readFileSync(`${folder.path}/${name}`);
    const text = latin1.decode(bytes);
    if (text.includes(I386) && text.includes(`\0${entry}\0`)) return bytes;
  }
  throw new Error(`${extension} has no x86 DLL with ${entry}.`);
}
