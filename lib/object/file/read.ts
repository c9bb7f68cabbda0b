import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { Failure } from "../../diagnostics/message.ts";
import { wholeFile } from "../../diagnostics/place.ts";
import { type ByteSource, fileSource, viewOf } from "../../formats/byte-source.ts";
import { causeOf, isSystemError } from "../../system/errors.ts";
import type { Host } from "../../system/host.ts";
import type { Scratch } from "../../system/scratch.ts";
import { decodeText } from "../../xml/decode.ts";
import { cannotRead } from "../../xml/messages.ts";
import { parseXml } from "../../xml/parse.ts";
import { attributeValue, type XmlElement } from "../../xml/tree.ts";
import { escapeAttribute } from "../../xml/write.ts";
import type { Localization } from "../localization.ts";
import type { WixVersion } from "../wix-version.ts";
import { type BoundFiles, childrenNamed, FORMAT_VERSION, type ObjectContents } from "./format.ts";
import { damagedObjectFile, newerFormat, notAnObjectFile } from "./messages.ts";
import { readOwnFormat } from "./read-own.ts";
import { readWix3Sections } from "./read-wix3.ts";
import { BLANK } from "./wix3-rows.ts";

const CABINET_SIZE_OFFSET = 8;
const MAX_XML_BYTES = 500 * 1024 * 1024;

/** What reading needs from its caller. */
export interface ObjectSurroundings {
  /** Where bound files are unpacked. */
  readonly scratch: Scratch;
  readonly diagnostics: Diagnostics;
  /** Whose numbers a library of WiX 4 or later is read with, where they differ. */
  readonly wix?: WixVersion;
  /** WiX 3 keeps .wxl files in a library as they are. */
  readonly parseLocalization: (root: XmlElement) => Localization | undefined;
}

async function unpack(cabinet: ByteSource, name: string, scratch: Scratch): Promise<BoundFiles> {
  const { readCabinet } = await import("../../formats/cab/read.ts");
  const paths = new Map<string, string>();
  readCabinet(cabinet, name).extract((member) => {
    const { path, write, finish } = scratch.begin();
    paths.set(member.name, path);
    const close = (): void => {
      finish();
      scratch.host.setModified(path, member.modified);
    };
    return { write, close };
  });
  return paths;
}

/** WiX 3 writes a field's line ends and blanks as they are, and reads them back without XML's tidying. */
function keepWhiteSpace(text: string): string {
  return text.replace(
    /<field>([^<]*)<\/field>/g,
    (_, value: string) =>
      /^[ \t\r\n]+$/.test(value)
        ? `<field ${BLANK}="${escapeAttribute(value)}"/>`
        : `<field>${value.replaceAll("\r", "&#xD;").replaceAll("\x85", "&#x85;")}</field>`,
  );
}

/** Reads a .wixobj or .wixlib of wick's or of any WiX's. A library may start with a cabinet of its bound files. */
export async function readObject(
  source: ByteSource,
  name: string,
  around: ObjectSurroundings,
): Promise<ObjectContents | undefined> {
  const place = wholeFile(name);
  const head = source.read(0, CABINET_SIZE_OFFSET + 4);
  const magic = String.fromCharCode(...head.subarray(0, 4));
  if (magic.startsWith("PK")) {
    return (await import("./wix4/read.ts")).readWix4Library(source, name, around.scratch, around.wix);
  }
  const start = magic === "MSCF" && head.length > CABINET_SIZE_OFFSET + 3
    ? viewOf(head).getUint32(CABINET_SIZE_OFFSET, true)
    : 0;
  if (start >= source.size) throw new Failure(damagedObjectFile("it is cut short"), place);
  if (source.size - start > MAX_XML_BYTES) throw new Failure(notAnObjectFile("its XML is over 500 MB"), place);
  const text = decodeText(source.read(start, source.size - start), name);
  const isOwn = /<wix(Object|Library)\s[^>]*wickFormat=/.test(text.slice(0, 500));
  const root = parseXml(isOwn ? text : keepWhiteSpace(text), name, around.diagnostics);
  if (root === undefined) return undefined;
  if (root.name !== "wixObject" && root.name !== "wixLibrary") {
    throw new Failure(notAnObjectFile(`its root is ${root.name}`), place);
  }
  const version = attributeValue(root, "wickFormat");
  if (version !== undefined && !(Number(version) <= FORMAT_VERSION)) {
    throw new Failure(newerFormat(version, FORMAT_VERSION), place);
  }
  const files = start === 0 ? new Map() : await unpack({ size: start, read: source.read }, name, around.scratch);
  const library = root.name === "wixLibrary" ? name : undefined;
  if (version !== undefined) return readOwnFormat(root, files, library);
  const localizations = childrenNamed(root, "WixLocalization").flatMap((node) => around.parseLocalization(node) ?? []);
  return { sections: readWix3Sections(root, files, library), localizations };
}

/** {@linkcode readObject} for a file, reporting what is wrong with it. */
export async function readObjectFile(
  host: Host,
  path: string,
  around: ObjectSurroundings,
): Promise<ObjectContents | undefined> {
  try {
    return await readObject(fileSource(host, path), path, around);
  } catch (thrown) {
    around.diagnostics.reportFailure(
      isSystemError(thrown) ? new Failure(cannotRead(path, causeOf(thrown))) : thrown,
      wholeFile(path),
    );
    return undefined;
  }
}
