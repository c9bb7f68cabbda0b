import { assertEquals } from "@std/assert";
import { bindSources } from "../../../lib/driver/build.ts";
import { rowsOf } from "../../../lib/schema/records.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";

export const V3 = 'xmlns="http://schemas.microsoft.com/wix/2006/wi"';
export const UTIL = 'xmlns:util="http://schemas.microsoft.com/wix/UtilExtension"';
const PACKAGE = '<Package InstallerVersion="200" Compressed="yes" InstallScope="perMachine" />';
const FOLDERS = `<Directory Id="TARGETDIR" Name="SourceDir">
      <Directory Id="ProgramFilesFolder">
        <Directory Id="APP" Name="App" />
      </Directory>
    </Directory>`;

/** A v3 product. `components` are in its one feature, and `rest` follows that. */
export function product(
  { components = "", rest = "", summary = PACKAGE, folders = FOLDERS, top = "", namespaces = "" },
) {
  return `<Wix ${V3} ${namespaces}>${top}
  <Product Id="*" Name="N" Language="1033" Version="1.0.0" Manufacturer="M" UpgradeCode="6F330B47-2577-43AD-9095-1861BA25889B">
    ${summary}
    <Media Id="1" Cabinet="a.cab" EmbedCab="yes" />
    ${folders}
    <Feature Id="F">
      ${components || '<Component Id="C" Directory="APP"><File Source="a.txt" /></Component>'}
    </Feature>
    ${rest}
  </Product>
</Wix>
`;
}

/** A folder with p.wxs and a payload, to convert and to build in. */
export function workshop(files) {
  const folder = tempFolder();
  writeFiles(folder.path, { "a.txt": "a", ...typeof files === "string" ? { "p.wxs": files } : files });
  return {
    folder,
    run: (line) => runIn(folder, line),
    read: (name = "p.wxs") => Deno.readTextFileSync(`${folder}/${name}`),
    async tables(names, options = {}) {
      const { database, diagnostics } = await bindSources(inFolder(DISK, folder.path), {
        sources: ["p.wxs"],
        ...options,
      });
      assertEquals(diagnostics.filter(({ level, code }) => level === "error" || code === 1118), []);
      const plain = (cell) => typeof cell === "string" ? cell.replace(/^[^|]{8,12}\|/, "") : cell;
      return names.flatMap((name) => rowsOf(database, name).map((row) => Object.values(row).map(plain).join(" ")))
        .filter((row) => !row.startsWith("ProductCode")).sort();
    },
    [Symbol.dispose]: () => folder[Symbol.dispose](),
  };
}

/** Converts once, and checks that each of the builds has the rows that it had. Gives the output and the new source. */
export async function assertKeeps(files, tables, builds = [{}], flags = "") {
  using at = workshop(files);
  const before = [];
  for (const options of builds) before.push(await at.tables(tables, options));
  const { code, output } = await at.run(`convert p.wxs ${flags}`.trim());
  assertEquals(code, 0, output);
  for (const [index, options] of builds.entries()) {
    assertEquals(await at.tables(tables, options), before[index], at.read());
  }
  return { output, text: at.read() };
}
