// A library of WiX 4 or later is a zip: one JSON file of sections, and the files that were bound into it.

import { Failure } from "../../../diagnostics/message.ts";
import { type Place, wholeFile } from "../../../diagnostics/place.ts";
import { type ByteSource, concatenate } from "../../../formats/byte-source.ts";
import { readZip, type ZipMember } from "../../../formats/zip/read.ts";
import type { Scratch } from "../../../system/scratch.ts";
import type { Access, Section, Value } from "../../section.ts";
import type { WixVersion } from "../../wix-version.ts";
import type { ObjectContents } from "../format.ts";
import { notAnObjectFile } from "../messages.ts";
import { damaged, JsonObject } from "./json.ts";
import { localizationOf } from "./localization.ts";
import { sectionOf } from "./section.ts";
import type { WixSymbol } from "./symbol.ts";

const SECTIONS_FILE = "wix-ir.json";
const FORMAT = "4.0.0.0";
const MAX_JSON_BYTES = 256 * 1024 * 1024;

const SECTION_TYPES: ReadonlyMap<string, Section["type"]> = new Map([
  ["fragment", "fragment"],
  ["module", "module"],
  ["package", "product"],
  ["product", "product"],
]);

/** Under their names of today, and those of WiX 4's previews. Global is the default. */
const ACCESS: ReadonlyMap<string, Access | undefined> = new Map(Object.entries({
  global: undefined,
  public: undefined,
  library: "library",
  internal: "library",
  file: "file",
  protected: "file",
  section: "section",
  private: "section",
  virtual: "virtual",
  override: "override",
}) as [string, Access | undefined][]);

/** The path to which a bound file is unpacked, by its name in the zip. */
type BoundFile = (name: string) => string;

async function readJson(member: ZipMember | undefined): Promise<JsonObject> {
  if (member === undefined) throw new Failure(notAnObjectFile(`it is a zip file without ${SECTIONS_FILE}`));
  if (member.size > MAX_JSON_BYTES) throw new Failure(notAnObjectFile("its JSON is over 256 MB"));
  const parts: Uint8Array[] = [];
  await member.extract((bytes) => parts.push(bytes));
  try {
    return new JsonObject(JSON.parse(new TextDecoder().decode(concatenate(parts))), "library");
  } catch (thrown) {
    if (thrown instanceof SyntaxError) damaged(`its ${SECTIONS_FILE} is not JSON`);
    throw thrown;
  }
}

function embeddedName(field: JsonObject): string | undefined {
  if (typeof field.member("data") !== "object") return undefined;
  const path = field.object("data");
  return path.member("embed") === undefined ? undefined : path.neededText("path");
}

function valueOf(field: JsonObject, boundFile: BoundFile): Value {
  const data = field.member("data");
  if (typeof data !== "object") return typeof data === "number" ? field.number("data") : data as Value;
  const embedded = embeddedName(field);
  return embedded === undefined ? field.object("data").text("path") : boundFile(embedded);
}

function symbolOf(symbol: JsonObject, boundFile: BoundFile, library: Place): WixSymbol {
  const identifier = symbol.object("id");
  const access = identifier.text("access") ?? "global";
  if (!ACCESS.has(access)) damaged(`'${access}' is no access of a symbol`);
  return {
    type: symbol.neededText("type"),
    id: identifier.text("id"),
    access: ACCESS.get(access),
    values: symbol.list("fields", "field").map((field) => valueOf(field, boundFile)),
    place: symbol.place() ?? library,
  };
}

async function unpack(
  sections: readonly JsonObject[],
  members: ReadonlyMap<string, ZipMember>,
  scratch: Scratch,
): Promise<BoundFile> {
  const paths = new Map<string, string>();
  const fields = sections.values().flatMap((section) => section.list("symbols", "symbol"))
    .flatMap((symbol) => symbol.list("fields", "field"));
  for (const field of fields) {
    const name = embeddedName(field);
    if (name === undefined || paths.has(name)) continue;
    const member = members.get(name) ?? damaged(`it lacks the file '${name}'`);
    const { path, write, finish } = scratch.begin();
    await member.extract(write);
    finish();
    scratch.host.setModified(path, member.modified);
    paths.set(name, path);
  }
  return (name) => paths.get(name)!;
}

/** WiX gives each property that a Package's attributes set a fragment of its own, named after both. */
function isPackageProperty(id: string | undefined, symbols: readonly WixSymbol[], packageId: unknown): boolean {
  return symbols.length === 1 && symbols[0].type === "Property" && id === `${packageId}.${symbols[0].id}`;
}

/** Reads a .wixlib that WiX 4 or later wrote. */
export async function readWix4Library(
  source: ByteSource,
  name: string,
  scratch: Scratch,
  wix?: WixVersion,
): Promise<ObjectContents> {
  const place = wholeFile(name);
  const members = readZip(source, damaged);
  const library = await readJson(members.get(SECTIONS_FILE));
  const version = library.neededText("version");
  if (version !== FORMAT) throw new Failure(notAnObjectFile(`its format is ${version}, and not ${FORMAT}`));
  if (/link|resolve|bound/i.test(library.text("level") ?? "")) {
    throw new Failure(notAnObjectFile("it is linked already"));
  }
  const written = library.list("sections", "section");
  const boundFile = await unpack(written, members, scratch);
  const sections: { type: Section["type"]; id?: string; symbols: WixSymbol[] }[] = [];
  let product: typeof sections[number] | undefined;
  for (const section of written) {
    const [word, id] = [section.neededText("type"), section.text("id")];
    const type = SECTION_TYPES.get(word);
    if (type === undefined) throw new Failure(notAnObjectFile(`it holds a ${word}, which is not supported`));
    const symbols = section.list("symbols", "symbol").map((symbol) => symbolOf(symbol, boundFile, place));
    if (product !== undefined && isPackageProperty(id, symbols, product.id)) product.symbols.push(...symbols);
    else sections.push({ type, id, symbols });
    if (type === "product") product = sections.at(-1);
  }
  return {
    sections: sections.map(({ type, id, symbols }) => sectionOf({ type, id, place }, symbols, wix)),
    localizations: library.list("localizations", "localization").map((file) => localizationOf(file, place)),
  };
}
