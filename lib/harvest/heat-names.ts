import { identifierFromName } from "../compile/framework/types.ts";
import { generateIdentifier } from "../object/names.ts";
import { escapeDollars } from "../xml/write.ts";
import type { HeatOptions } from "./heat-options.ts";
import type { Folder } from "./heat-scan.ts";

/** A component for one file, or without a file one that keeps an empty folder. */
export interface HeatComponent {
  readonly id: string;
  readonly directory: string;
  readonly file?: { readonly id: string; readonly source: string };
}

/** A harvested directory. The outermost one stands for the `-dr` reference. */
export interface HeatDirectory {
  readonly id: string;
  readonly name: string;
  readonly components: readonly HeatComponent[];
  readonly directories: readonly HeatDirectory[];
}

/** heat's `-suid` identifiers: the name, and `_1`, `_2`, ... where an earlier one has it in any case. */
function readableIds(longest: number): (name: string) => string {
  const taken = new Set<string>();
  const nextNumber = new Map<string, number>();
  return (name) => {
    const base = identifierFromName(name);
    const stem = base.slice(0, longest - 3);
    let number = nextNumber.get(stem.toUpperCase()) ?? 1;
    let id = base.slice(0, longest);
    while (taken.has(id.toUpperCase())) {
      id = `${stem}_${number}`;
      number++;
    }
    nextNumber.set(stem.toUpperCase(), number);
    taken.add(id.toUpperCase());
    return id;
  };
}

/** heat doubles every dollar of a source, and transforms may match on that. */
function inSource(name: string): string {
  return name.split("$").join("$$");
}

function sourceRoot(variable: string | undefined): string {
  if (variable === undefined) return "SourceDir";
  return `${variable.startsWith("wix.") ? "!" : "$"}(${variable})`;
}

/** Gives a scanned tree the identifiers and source paths that heat gives it. Upgrades and patches depend on them. */
export function nameTree(root: Folder, options: HeatOptions): HeatDirectory {
  const { hashing, directoryRef = "TARGETDIR", withoutRoot, keepEmpty, type } = options;
  const namer = (prefix: string): (name: string, inputs: string[]) => string =>
    options.readableIds
      ? readableIds(options.template === "module" ? 35 : 72)
      : (_, inputs) => generateIdentifier(hashing, prefix, inputs);
  const [directoryId, fileId, componentId] = [namer("dir"), namer("fil"), namer("cmp")];
  // `hashed` differs from `id` only for a folder that -srd leaves out: its children still hash an Id of its own.
  const name = (folder: Folder, id: string, hashed: string, source: string): HeatDirectory => {
    const components = folder.files.map((fileName): HeatComponent => {
      const file = { id: fileId(fileName, [hashed, fileName]), source: `${source}\\${inSource(fileName)}` };
      return { id: componentId(file.id, [hashed, file.id]), directory: id, file };
    });
    if (!folder.hasFiles) components.push({ id: componentId("PUT-GUID-HERE", [hashed]), directory: id });
    const directories = folder.folders.filter((child) => keepEmpty || child.hasFiles).map((child) => {
      const childId = directoryId(child.name, [hashed, child.name]);
      return name(child, childId, childId, `${source}\\${inSource(child.name)}`);
    });
    return { id, name: escapeDollars(folder.name), components, directories };
  };
  const source = sourceRoot(options.variable);
  if (withoutRoot) {
    const hashed = type === "dir" ? generateIdentifier(hashing, "dir", [directoryRef]) : directoryRef;
    return name(root, directoryRef, hashed, source);
  }
  const id = directoryId(root.name, [directoryRef, root.name]);
  const directory = name(root, id, id, type === "dir" ? source : `${source}\\${inSource(root.name)}`);
  return { id: directoryRef, name: "", components: [], directories: [directory] };
}
