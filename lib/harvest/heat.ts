import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { mendOutput, replaceFile } from "../system/transaction.ts";
import { folderOf, nameOf, pathUnder } from "../system/windows-path.ts";
import * as messages from "./heat-messages.ts";
import { nameTree } from "./heat-names.ts";
import type { HeatOptions } from "./heat-options.ts";
import { checkName, type Folder, scanFolder } from "./heat-scan.ts";
import { heatSource, leavesComponentsOut } from "./heat-source.ts";

const MAY_REGISTER = /\.(dll|ocx|ax|tlb|olb)$/i;

function read(host: Host, { type, path, keepEmpty }: HeatOptions, onRead?: (path: string) => void): Folder {
  const found = new PathFinder(host).find(path);
  if (found === undefined) throw new Failure(messages.nothingToHarvest(path, "it does not exist"));
  // Identifiers hash the name as it was typed, whatever its case on disk.
  const full = absolutePath(host, path);
  checkName(nameOf(full), path);
  if (type === "file") {
    if (found.info.isDirectory) throw new Failure(messages.expectedFile(path));
    const parent = absolutePath(host, folderOf(full));
    return { name: nameOf(parent), path: parent, files: [nameOf(full)], folders: [], hasFiles: true };
  }
  if (!found.info.isDirectory) throw new Failure(messages.expectedFolder(path));
  const folder = scanFolder(host, found.path, nameOf(full), onRead);
  if (!folder.hasFiles && !keepEmpty) throw new Failure(messages.emptyFolder(path));
  return folder;
}

function fileNames({ files, folders }: Folder): string[] {
  return [...files, ...folders.flatMap(fileNames)];
}

function filePaths({ path, files, folders }: Folder): string[] {
  return [...files.map((name) => pathUnder(path, name)), ...folders.flatMap(filePaths)];
}

async function sourceFor(
  host: Host,
  folder: Folder,
  options: HeatOptions,
  diagnostics: Diagnostics,
  onRead?: (path: string) => void,
): Promise<string> {
  const servers = options.withoutRegistry ? [] : fileNames(folder).filter((name) => MAY_REGISTER.test(name));
  if (servers.length > 0) diagnostics.report(messages.registrationNotHarvested(servers));
  const tree = nameTree(folder, options);
  if (leavesComponentsOut(tree, options)) diagnostics.report(messages.templateLeavesFilesOut(options.template!));
  let source = heatSource(tree, options);
  for (const stylesheet of options.transforms ?? []) {
    source = await (await import("./heat-transform.ts")).transform(host, source, stylesheet, diagnostics, onRead);
  }
  return source;
}

/** The source that heat writes for a folder or a file. Throws a Failure if there can be none. */
export async function heat(host: Host, options: HeatOptions, diagnostics: Diagnostics): Promise<string> {
  return await sourceFor(host, read(host, options), options, diagnostics);
}

/** Writes that source, unless there is an error. Returns the folders that were listed and the stylesheets. */
export async function heatToFile(
  host: Host,
  options: HeatOptions,
  output: string,
  diagnostics: Diagnostics,
): Promise<string[]> {
  mendOutput(host, output);
  const looked: string[] = [];
  const onRead = (path: string): void => void looked.push(path);
  const folder = read(host, options, onRead);
  const source = await sourceFor(host, folder, options, diagnostics, onRead);
  // Scripts do write a folder's harvest into that folder, where the next run meets it.
  const replacesHarvest = options.type === "dir" && /\.wx[si]$/i.test(output);
  if (!diagnostics.failed) replaceFile(host, output, source, [...looked, ...replacesHarvest ? [] : filePaths(folder)]);
  return looked;
}
