// Builds or runs an example among the files that docs/explain.md promises.
import { bindSources } from "../../../lib/driver/build.ts";
import { runBuild } from "../../../lib/driver/result.ts";
import { Driver } from "../../../lib/driver/driver.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { validate } from "../../../lib/validate/validate.ts";
import { codeName } from "../../../lib/diagnostics/render.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { withTexts } from "../../../lib/system/overlay.ts";
import { drive } from "../../repl/drive.ts";
import { buildFiles, tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { samplePe, versionResource } from "../formats/pe/sample.ts";
import { extensionsUsed, framed } from "./frame.ts";

const PROGRAM = samplePe({ 16: versionResource([1, 0, 0, 0], [1033]) });
const PAYLOADS = { "app.exe": PROGRAM, "app.dll": PROGRAM, "app.ico": "icon", "readme.txt": "Read me." };

/** A folder with the payloads and a built app.msi. */
export async function stockedFolder() {
  const folder = tempFolder();
  const source = framed("app.wxs", '<Component><File Id="App" Source="app.exe" /></Component>', {});
  await buildFiles(folder, { ...PAYLOADS, "app.wxs": source }, { output: "app.msi" });
  return folder;
}

function filesOf(example) {
  const files = { ...example.source && { "example.wxs": example.source }, ...example.files };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, framed(name, text, example)]));
}

function inMemory(stock, example) {
  const files = filesOf(example);
  const options = {
    sources: Object.keys(files).filter((name) => /\.(wxs|wxl)$/.test(name)),
    extensions: extensionsUsed(example.source, example.v3 ? "v3" : "v4").map(({ extension }) => extension),
  };
  return { host: withTexts(inFolder(DISK, stock.path), files), options };
}

function printed({ diagnostics }) {
  return diagnostics.map(({ level, code, text }) => `${level} ${codeName(code)}: ${text}`).join("\n");
}

/** What compiling an example's source reports. */
export async function compileExample(stock, example) {
  const { host, options } = inMemory(stock, example);
  return printed(
    await runBuild(host, options, async (context) => {
      await new Driver(context).runThrough("compile");
      return {};
    }),
  );
}

async function runCommands(stock, example) {
  using folder = tempFolder();
  writeFiles(folder, { ...PAYLOADS, "app.msi": Deno.readFileSync(`${stock}/app.msi`), ...filesOf(example) });
  if (example.commands[0].startsWith(":")) {
    return (await drive(example.commands, { host: inFolder(DISK, folder.path) })).output;
  }
  let output = "";
  for (const line of example.commands) {
    const [, ...args] = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, "$1"));
    output += (await runIn(folder, args)).output;
  }
  return output;
}

/** What an example's commands print, or else what building its source in memory and checking `rule` reports. */
export async function runExample(stock, example, rule?: string) {
  if (example.commands) return await runCommands(stock, example);
  const { host, options } = inMemory(stock, example);
  const { database, diagnostics } = await bindSources(host, options);
  const findings = new Diagnostics();
  if (database && rule) validate(database, { include: [rule] }, findings);
  return printed({ diagnostics: [...diagnostics, ...findings.all] });
}
