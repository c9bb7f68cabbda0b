import { COMMANDS, TOOLS } from "../../../lib/cli/commands.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { captured } from "../../repl/drive.ts";
import { tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { keyFiles } from "../../support/signing.ts";
import { samplePe, versionResource } from "../formats/pe/sample.ts";

export const KEY = "--cert chain.pem --key key.pem";
export const PROGRAM = samplePe({ 0: versionResource([1, 2, 3, 4]) });

/** A source whose cabinet is external. */
export function source(body = "") {
  return v4Package(`<File Id="App" Source="bin/app.exe" /><File Id="Notes" Source="notes.txt" />${body}`)
    .replace('EmbedCab="yes"', "").replace("<Wix ", '<Wix xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util" ');
}

/** A folder with keys and a source, in which commands run on a host that tests may change. It reaches no server. */
export function workbench(files = {}) {
  const folder = tempFolder();
  writeFiles(folder, { ...keyFiles(), "p.wxs": source(), "bin/app.exe": PROGRAM, "notes.txt": "notes", ...files });
  const variables = {};
  const host = {
    ...inFolder(DISK, folder.path),
    variable: (name) => variables[name],
    variables: () => variables,
    post: () => Promise.reject(new Error("Connection refused")),
    wait: () => Promise.resolve(),
  };
  /** `line` is split at spaces, and `more` is not. */
  async function wick(line, ...more) {
    const [name, ...args] = [...line.split(" "), ...more];
    const command = await { ...COMMANDS, ...TOOLS }[name].load();
    const { result, output } = await captured(() => command.run(host, args, COMMANDS));
    const codes = (level) =>
      Array.from(output.matchAll(new RegExp(`${level} [A-Z]+(\\d+)`, "g")), ([, n]) => Number(n));
    return { status: result, output, errors: codes("error"), warnings: codes("warning") };
  }
  return {
    ...folder,
    host,
    variables,
    wick,
    read: (name) => Deno.readFileSync(`${folder}/${name}`),
    write: (more) => writeFiles(folder, more),
  };
}
