import { NAMESPACES } from "../compile/framework/vocabulary.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type Host, infoAt } from "../system/host.ts";
import { XmlWriter } from "../xml/write.ts";
import { listTooLarge, nothingListed, unlistableName } from "./messages.ts";
import { wixlId } from "./names.ts";

/** wixl-heat's flags. */
export interface WixlHeatOptions {
  readonly prefix: string;
  readonly directoryRef?: string;
  readonly componentGroup?: string;
  readonly variable?: string;
  readonly exclude: readonly string[];
  readonly require: readonly string[];
  readonly win64: boolean;
  readonly include: boolean;
}

const MOST_DEPTH = 200;

/** Text that wixl's preprocessor gives back unchanged. */
function withDollarsKept(name: string): string {
  if (name.includes("$(")) throw new Failure(unlistableName(name));
  return name.replace(/\$+/g, (run) => `${run}$`);
}

/** A file at the top is in a directory named `.`, which wixl's GUIDs depend on. */
function folderNames(path: string, isFolder: boolean): string[] {
  const folder = isFolder ? path : path.includes("/") ? path.replace(/\/+[^/]*$/, "") || "/" : ".";
  const names = folder === "" ? [] : folder.split("/");
  if (names.length > MOST_DEPTH) throw new Failure(listTooLarge(`a path of more than ${MOST_DEPTH} folders`));
  return names;
}

/** The source that wixl-heat writes for a list of paths, in the list's order. */
export function wixlHeat(host: Host, list: string, options: WixlHeatOptions, diagnostics: Diagnostics): string {
  const { prefix, directoryRef = "TARGETDIR", componentGroup, variable, exclude } = options;
  const sourceRoot = variable === undefined ? "SourceDir" : `$(${variable})`;
  const paths = list.split(/\r?\n/).filter((line) => line !== "" && line.startsWith(prefix))
    .map((line) => line.slice(prefix.length)).filter((path) => !exclude.some((start) => path.startsWith(start)));
  // wixl-heat names directories at random. These names are as sure to differ from another harvest's, and repeat.
  const harvest = wixlId("", directoryRef, componentGroup, sourceRoot, paths.join("|"));

  const xml = new XmlWriter();
  for (const name of options.require) xml.instruction("require", `${name}.wxi`);
  xml.open(options.include ? "Include" : "Wix", { xmlns: NAMESPACES.v3 });
  xml.open("Fragment").open("DirectoryRef", { Id: directoryRef });
  const open: string[] = [];
  const components: string[] = [];
  for (const [index, path] of paths.entries()) {
    const isFolder = infoAt(host, prefix + path)?.isDirectory ?? false;
    const names = folderNames(path, isFolder);
    while (open.some((name, depth) => name !== names[depth])) {
      open.pop();
      xml.close();
    }
    for (const name of names.slice(open.length)) {
      xml.open("Directory", { Id: wixlId("dir", harvest, `${index}`, `${open.length}`), Name: withDollarsKept(name) });
      open.push(name);
    }
    if (isFolder) continue;
    const Id = wixlId("cmp", path);
    components.push(Id);
    xml.open("Component", { Win64: options.win64 ? "$(var.Win64)" : undefined, Id, Guid: "*" }).element("File", {
      Id: wixlId("fil", `${sourceRoot}/${path.split("$").join("$$")}`),
      KeyPath: "yes",
      Source: `${sourceRoot}/${withDollarsKept(path)}`,
    }).close();
  }
  open.forEach(() => xml.close());
  xml.close().close();
  if (components.length === 0) diagnostics.report(nothingListed(prefix));
  if (componentGroup !== undefined) {
    xml.open("Fragment").open("ComponentGroup", { Id: componentGroup });
    for (const name of options.require) xml.element("ComponentGroupRef", { Id: `CG.${name}` });
    for (const Id of components) xml.element("ComponentRef", { Id });
  }
  return xml.toString();
}
