// Which folders the patterns of a `Files` element start at.

import type { Message } from "../diagnostics/message.ts";
import { type BindPath, NAMED_BIND_PATH } from "../object/bind-path.ts";
import type { WixVersion } from "../object/wix-version.ts";
import { absolutePath } from "../system/absolute-path.ts";
import { foldName } from "../system/fold-name.ts";
import type { PathFinder } from "../system/path-finder.ts";
import { folderOf, nameOf, pathUnder } from "../system/windows-path.ts";
import * as say from "./files-messages.ts";
import { harvestRules } from "./files-rules.ts";

/** One pattern, with the existing folder that it starts at. */
export interface Search {
  readonly pattern: string;
  readonly folder: string;
  /** The same folder from its root, with a closing slash. */
  readonly absolute: string;
  /** The same folder as WiX spells it, with a closing slash. WiX compares paths as text. */
  readonly spelled: string;
  readonly recursive: boolean;
  /** The part after the folder, folded. */
  readonly namePattern: string;
}

/** Where the patterns of one `Files` element start. */
export interface Origin {
  /** The `Source` or `FileSource` that it inherits. */
  readonly sourceFolder?: string;
  /** The folder of the file that it is written in. */
  readonly ownFolder: string;
  readonly bindPaths: readonly BindPath[];
  /** Absent if the build names no version. */
  readonly wix?: WixVersion;
  readonly finder: PathFinder;
  report(message: Message): void;
}

/** Where one search may start: at the first of these places that exists. */
interface Start {
  readonly places: readonly string[];
  readonly spelled?: string;
}

/** A way to find the starts of a pattern's folder, which follows the bind path of that name, if any. */
type Reading = (bindName: string | undefined, folder: string, origin: Origin) => Start[];

function withClosingSlash(folder: string): string {
  return folder.replace(/(?<=.)[\\/]+|\\/g, "/").replace(/\/?$/, "/");
}

function named(bindPaths: readonly BindPath[], name: string | undefined): string[] {
  return bindPaths.filter((each) => each.name?.toLowerCase() === name?.toLowerCase()).map(({ path }) => path);
}

/** WiX starts every relative path at the source's folder, even that of a bind path. */
const asWix: Reading = (bindName, folder, { sourceFolder, ownFolder, bindPaths, wix, finder }) => {
  const starts = named(bindPaths, bindName);
  const unnamed = harvestRules(wix).startsAtUnnamedBindPath ? starts.at(0) : undefined;
  return (bindName === undefined ? [unnamed ?? ""] : starts).map((start) => {
    const path = pathUnder(start, folder);
    return {
      places: [pathUnder(sourceFolder ?? ownFolder, path)],
      spelled: withClosingSlash(pathUnder(sourceFolder ?? absolutePath(finder.host, ownFolder || "."), path)),
    };
  });
};

/** Every place where a `File` with that source would be looked for. */
const asFileSource: Reading = (bindName, folder, origin) => {
  const { sourceFolder, ownFolder, bindPaths, wix } = origin;
  if (bindName !== undefined) {
    return named(bindPaths, bindName).map((start) => pathUnder(start, folder))
      .map((path) => ({ places: [path, pathUnder(ownFolder, path)] }));
  }
  const inherited = pathUnder(sourceFolder ?? "", folder);
  const [variable, name] = NAMED_BIND_PATH.exec(inherited) ?? [];
  if (variable !== undefined) return asFileSource(name, inherited.slice(variable.length), origin);
  const unnamed = named(bindPaths, undefined);
  const starts = harvestRules(wix).startsAtUnnamedBindPath ? [...unnamed, ownFolder] : [ownFolder, ...unnamed];
  if (sourceFolder !== undefined) starts.unshift("");
  return [{ places: starts.map((start) => pathUnder(start, inherited)) }];
};

function existingFolder(places: readonly string[], { finder }: Origin): string | undefined {
  for (const place of places) {
    const found = finder.find(place || ".");
    if (found?.info.isDirectory) return found.path;
  }
  return undefined;
}

function namePatternOf(pattern: string): string {
  return foldName(nameOf(pattern.replace(NAMED_BIND_PATH, "")));
}

/** Every {@linkcode Search.namePattern} that a `;` list can come to. */
export function namePatternsIn(patterns: string): string[] {
  return patterns.split(";").flatMap((written) => [namePatternOf(written), namePatternOf(written.trim())]);
}

/** What a `;` list of patterns comes to. */
interface Patterns {
  readonly searches: Search[];
  /** A warning for each pattern that leads nowhere. */
  readonly missing: Message[];
  readonly firstMissingFolder?: string;
}

function read(patterns: string, reading: Reading, origin: Origin): Patterns {
  const searches: Search[] = [];
  const missing: Message[] = [];
  let firstMissingFolder: string | undefined;
  for (const written of patterns.split(";").filter((each) => each.trim() !== "")) {
    const pattern = reading === asWix ? written : written.trim();
    if (pattern !== pattern.trim()) missing.push(say.spacesInPattern(pattern));
    const [variable = "", bindName] = NAMED_BIND_PATH.exec(pattern) ?? [];
    const path = pattern.slice(variable.length);
    const starts = reading(bindName, folderOf(path).replace(/(^|[\\/])\*\*[\\/]+$/, "$1"), origin);
    if (starts.length === 0) missing.push(say.unknownBindPath(bindName ?? ""));
    for (const { places, spelled } of starts) {
      const folder = existingFolder(places, origin);
      if (folder === undefined) {
        missing.push(say.missingFolder(places[0]));
        firstMissingFolder ??= places[0];
        continue;
      }
      const absolute = withClosingSlash(absolutePath(origin.finder.host, folder));
      searches.push({
        pattern,
        folder,
        absolute,
        spelled: spelled ?? absolute,
        recursive: path.includes("**"),
        namePattern: namePatternOf(pattern),
      });
    }
  }
  return { searches, missing, firstMissingFolder };
}

/** A source does not say which WiX it is for, and 6 starts a relative pattern elsewhere than the others do. */
function warnIfWix6Differs(include: string, searches: readonly Search[], origin: Origin): void {
  if (origin.wix !== undefined || named(origin.bindPaths, undefined).length === 0) return;
  const byPattern = Map.groupBy(searches, ({ pattern }) => pattern);
  for (const other of read(include, asWix, { ...origin, wix: 6 }).searches) {
    const ours = byPattern.get(other.pattern) ?? [];
    if (ours.length > 0 && ours.every(({ absolute }) => absolute !== other.absolute)) {
      origin.report(say.ambiguousStart(other.pattern, ours[0].folder, other.folder));
    }
  }
}

/**
 * What a `Files` element searches; undefined if a missing folder stops it. Where WiX finds none of its folders, and so
 * harvests nothing, wick looks further.
 */
export function searchesFor(
  include: string,
  exclude: string,
  origin: Origin,
): { inclusions: Search[]; exclusions: Search[] } | undefined {
  const byWix = read(include, asWix, origin);
  const further = byWix.searches.length === 0 ? read(include, asFileSource, origin) : undefined;
  const looksFurther = further !== undefined && further.searches.length > 0;
  const included = looksFurther ? further : byWix;
  const excluded = read(exclude, looksFurther ? asFileSource : asWix, origin);
  if (looksFurther) origin.report(say.foundElsewhere(include, included.searches[0].folder));
  else warnIfWix6Differs(include, included.searches, origin);
  for (const message of [...included.missing, ...excluded.missing]) origin.report(message);
  const absent = included.firstMissingFolder ?? excluded.firstMissingFolder;
  if (absent !== undefined && !looksFurther && harvestRules(origin.wix).needsEveryFolder) {
    if (included.searches.length > 0) origin.report(say.stoppedByMissingFolder(include, absent));
    return undefined;
  }
  return { inclusions: included.searches, exclusions: excluded.searches };
}
