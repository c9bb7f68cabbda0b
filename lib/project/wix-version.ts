import { parse as untypedParse } from "@std/jsonc";
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type Place, wholeFile } from "../diagnostics/place.ts";
import { DEFAULT_WIX_VERSION, WIX_VERSIONS, type WixVersion } from "../object/wix-version.ts";
import { readTextFile } from "../xml/decode.ts";
import { badGlobalJson, unknownSdkVersion } from "./messages.ts";
import { fileAbove } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";

export const WIX_SDK = "wixtoolset.sdk";
const MOST_JSON_CHARACTERS = 1_000_000;

/** The republished standard library has no types. */
const parseJsonc: (text: string) => unknown = untypedParse;

interface StatedVersion {
  readonly text: string;
  readonly place: Place;
}

function member(value: unknown, lowerCaseName: string): unknown {
  if (typeof value !== "object" || value === null) return undefined;
  return Object.entries(value).find(([name]) => name.toLowerCase() === lowerCaseName)?.[1];
}

/** The version that the text of a global.json gives WiX's SDK. */
export function sdkVersionIn(json: string, path: string): string | undefined {
  let root: unknown;
  try {
    if (json.length > MOST_JSON_CHARACTERS) throw new RangeError("It is over a million characters long");
    root = json.trim() === "" ? undefined : parseJsonc(json);
  } catch (thrown) {
    throw new Failure(badGlobalJson(thrown instanceof Error ? thrown.message : String(thrown)), wholeFile(path));
  }
  const version = member(member(root, "msbuild-sdks"), WIX_SDK);
  return typeof version === "string" ? version : undefined;
}

function statedByGlobalJson(project: ProjectFile): StatedVersion | undefined {
  const path = fileAbove(project.host, "global.json", project.properties.folder);
  if (path === undefined) return undefined;
  project.filesRead.add(path);
  const text = sdkVersionIn(readTextFile(project.host, path), path);
  return text === undefined ? undefined : { text, place: wholeFile(path) };
}

/** The version of WiX's SDK that a project names. As in MSBuild, the project's own word wins over global.json. */
export function statedVersion(project: ProjectFile): StatedVersion | undefined {
  const sdk = project.toolset.sdks.find(({ name, version }) => name.toLowerCase() === WIX_SDK && version);
  return sdk?.version ? { text: sdk.version, place: sdk.place } : statedByGlobalJson(project);
}

/** The WiX that MSBuild would build a project with. */
export function wixVersionOf(project: ProjectFile, diagnostics: Diagnostics): WixVersion | undefined {
  const stated = project.sdk ? statedVersion(project) : undefined;
  if (stated === undefined) return undefined;
  const major = Number(/^\D*(\d+)/.exec(stated.text)?.[1]);
  const version = WIX_VERSIONS.find((each) => each === major);
  if (version === undefined) diagnostics.report(unknownSdkVersion(stated.text, DEFAULT_WIX_VERSION), stated.place);
  return version;
}
