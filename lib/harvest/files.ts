import { subdirectoryId } from "../compile/folders/ids.ts";
import { isLongName } from "../compile/framework/name-types.ts";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Message } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";
import type { BindPath } from "../object/bind-path.ts";
import { generateIdentifier } from "../object/names.ts";
import type { RowFields } from "../object/row-fields.ts";
import { is64Bit, type Membership, type Row, type RowOf, type Section } from "../object/section.ts";
import { DEFAULT_WIX_VERSION, type WixVersion } from "../object/wix-version.ts";
import { COMPONENT_BITS, FILE_BITS, REGISTRY_ROOTS, REMOVAL_TIMES } from "../schema/attributes.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { folderOf } from "../system/windows-path.ts";
import { Exclusions } from "./files-exclusions.ts";
import { alreadyHarvested, illegalHarvestedName, nothingHarvested, variableInHarvestedName } from "./files-messages.ts";
import { NameIndex } from "./files-name-index.ts";
import { namePatternsIn, type Origin, searchesFor } from "./files-patterns.ts";
import { directoriesOf, foldersUpFrom, innerDirectories } from "./files-per-user.ts";
import { harvestRules } from "./files-rules.ts";
import { FileFinder, type Match } from "./files-search.ts";

/** What the binder would replace in a path. */
const VARIABLE = /!\((?:loc|wix|bind)\.[A-Za-z_][^()=\s]*(?:=[^)]*)?\)/;

type Request = RowOf<"WixHarvestFiles">;

/** What harvesting needs to know of the build. */
export interface HarvestOptions {
  readonly host: Host;
  readonly bindPaths?: readonly BindPath[];
  readonly wix?: WixVersion;
  /** Called with each folder that is listed, with a last separator. */
  readonly onFolder?: (path: string) => void;
}

function requestsOf({ rows }: Section): Request[] {
  return rows.filter(({ table }) => table === "WixHarvestFiles") as unknown as Request[];
}

/** Why a file that was found cannot be installed under its own name. */
function faultOf({ path, name, levels }: Match): Message | undefined {
  const names = [...levels, name];
  const variable = names.map((each) => VARIABLE.exec(each)?.[0]).find((found) => found !== undefined);
  if (variable !== undefined) return variableInHarvestedName(path, variable);
  return names.every((each) => isLongName(each)) ? undefined : illegalHarvestedName(path);
}

/** What one `Files` element matches, each file once. */
function matchesOf({ Include, Exclude = "" }: Request["fields"], origin: Origin, files: FileFinder): Match[] {
  const searches = searchesFor(Include, Exclude, origin);
  if (searches === undefined) return [];
  const { inclusions, exclusions } = searches;
  const excluded = new Exclusions(exclusions, harvestRules(origin.wix));
  const matches = new Map<string, Match>();
  for (const match of inclusions.flatMap((search) => files.find(search, excluded, origin.report))) {
    if (!matches.has(match.absolute)) matches.set(match.absolute, match);
  }
  if (matches.size === 0) origin.report(nothingHarvested(Include));
  return [...matches.values()];
}

/** The rows and memberships that harvesting adds to one section. */
class Harvest {
  readonly rows: Row[] = [];
  readonly memberships: Membership[] = [];
  readonly #directories = new Set<string>();

  constructor(readonly section: Section, readonly wix: WixVersion, readonly foldersUpFrom: (id: string) => string[]) {}

  addFiles({ fields: request, place }: Request, matches: readonly Match[]): void {
    const directories = new Map<readonly string[], string>();
    const removed = new Set<string>();
    for (const match of matches) {
      let directory = directories.get(match.levels);
      const isNew = directory === undefined;
      directory ??= this.#directoryFor(request.Directory_, match.levels, place);
      const id = this.#addFile(request, match, directory, place);
      if (!isNew) continue;
      directories.set(match.levels, directory);
      if (request.UserKey === undefined) continue;
      const above = removed.size === 0 ? this.foldersUpFrom(request.Directory_) : [];
      const own = match.levels.length === 0 ? [] : [directory];
      for (
        const folder of [...above, ...innerDirectories(this.wix, request.Directory_, match.levels.join("\\")), ...own]
      ) {
        if (removed.has(folder)) continue;
        removed.add(folder);
        const FileKey = generateIdentifier("v4", "rmf", [id, folder]);
        this.#add(
          "RemoveFile",
          { FileKey, Component_: id, DirProperty: folder, InstallMode: REMOVAL_TIMES.uninstall },
          place,
        );
      }
    }
  }

  #add<Table extends keyof RowFields>(table: Table, fields: RowFields[Table], place: Place): void {
    this.rows.push({ table, fields, place, access: "section" });
  }

  #directoryFor(parent: string, levels: readonly string[], place: Place): string {
    if (levels.length === 0) return parent;
    const path = levels.join("\\");
    const id = subdirectoryId(parent, path);
    if (!this.#directories.has(id)) {
      this.#directories.add(id);
      this.#add("Directory", { Directory: id, Directory_Parent: parent, DefaultDir: path }, place);
    }
    return id;
  }

  #addFile(request: Request["fields"], { name, path }: Match, directory: string, place: Place): string {
    const { UserKey, ParentKind, ParentId = "" } = request;
    const id = generateIdentifier("v4", "fls", [directory, name]);
    const keyPath = UserKey === undefined ? id : `reg${id.slice(3)}`;
    this.#add("Component", {
      Component: id,
      ComponentId: "*",
      Directory_: directory,
      Attributes: (is64Bit(this.section.platform) ? COMPONENT_BITS.is64Bit : 0) |
        (UserKey ? COMPONENT_BITS.registryKeyPath : 0),
      KeyPath: keyPath,
    }, place);
    this.#add("File", {
      File: id,
      Component_: id,
      FileName: name,
      FileSize: 0,
      Attributes: FILE_BITS.vital,
      Sequence: 0,
      Source: path,
      DiskId: 1,
      Harvested: true,
    }, place);
    if (UserKey !== undefined) {
      this.#add(
        "Registry",
        { Registry: keyPath, Root: REGISTRY_ROOTS.HKCU, Key: UserKey, Name: id, Value: "#1", Component_: id },
        place,
      );
    }
    if (ParentKind !== undefined) {
      const parentKind = ParentKind as Membership["parentKind"];
      const primary = parentKind === "Feature";
      this.memberships.push({ parentKind, parentId: ParentId, childKind: "Component", childId: id, primary, place });
    }
    return id;
  }
}

/** Replaces each `Files` request by a component for every file that it matches. */
export function harvestFiles(
  sections: readonly Section[],
  { host, bindPaths = [], wix, onFolder }: HarvestOptions,
  diagnostics: Diagnostics,
): Section[] {
  const finder = new PathFinder(host);
  const patterns = sections.flatMap(requestsOf)
    .flatMap(({ fields: { Include, Exclude = "" } }) => namePatternsIn(`${Include};${Exclude}`));
  const files = new FileFinder(host, new NameIndex(patterns), onFolder);
  const harvested = new Map<string, Place>();
  const version = wix ?? DEFAULT_WIX_VERSION;
  let directories: ReturnType<typeof directoriesOf> | undefined;

  function foldersAbove(id: string): string[] {
    directories ??= directoriesOf(sections);
    return foldersUpFrom(version, id, directories);
  }

  function isNewAndLegal(match: Match, { fields, place }: Request): boolean {
    // WiX skips a path that it has met, as text. Under another spelling, a file may go to a second folder.
    const keys = [match.spelled, [match.absolute, fields.Directory_, ...match.levels].join("|")];
    const first = harvested.get(keys[0]) ?? harvested.get(keys[1]);
    const fault = faultOf(match);
    if (first !== undefined) diagnostics.report(alreadyHarvested(match.path, first), place);
    else if (fault !== undefined) diagnostics.report(fault, place);
    else for (const key of keys) harvested.set(key, place);
    return first === undefined && fault === undefined;
  }

  return sections.map((section) => {
    const requests = requestsOf(section);
    if (requests.length === 0) return section;
    const harvest = new Harvest(section, version, foldersAbove);
    for (const request of requests) {
      const { fields, place } = request;
      const origin: Origin = {
        sourceFolder: fields.SourceFolder,
        ownFolder: folderOf(place.file),
        bindPaths,
        wix,
        finder,
        report: (message) => diagnostics.report(message, place),
      };
      const matches = diagnostics.attempt(() => matchesOf(fields, origin, files), place) ?? [];
      harvest.addFiles(request, matches.filter((match) => isNewAndLegal(match, request)));
    }
    return {
      ...section,
      rows: section.rows.filter(({ table }) => table !== "WixHarvestFiles").concat(harvest.rows),
      memberships: section.memberships.concat(harvest.memberships),
    };
  });
}
