import { Failure } from "../../diagnostics/message.ts";
import type { ByteSource } from "../../formats/byte-source.ts";
import { readCabinet, type Sink } from "../../formats/cab/read.ts";
import { FILE_BITS } from "../../schema/attributes.ts";
import type { Payloads } from "../payloads.ts";
import { cannotOpenModule } from "./messages.ts";
import type { Module } from "./open-module.ts";

const CABINET = "MergeModule.CABinet";

function storageBit(compressed: boolean | undefined): number {
  if (compressed === undefined) return 0;
  return compressed ? FILE_BITS.compressed : FILE_BITS.uncompressed;
}

/** The path of each member of a module's cabinet, once it is unpacked. */
function unpack(cabinet: ByteSource, module: string, payloads: Payloads): Map<string, string> {
  const paths = new Map<string, string>();
  readCabinet(cabinet, module).extract(({ name, modified }): Sink => {
    const file = payloads.begin(modified);
    return { write: file.write, close: () => void paths.set(name, file.finish().path) };
  });
  return paths;
}

/** Unpacks a module's files, and makes its File rows ready for the package's own media. */
export function unpackFiles({ merge, database, tables }: Module, payloads: Payloads): void {
  const { SourceFile, DiskId, FileCompression } = merge.fields;
  const cabinet = database.streams.get(CABINET);
  const paths = cabinet !== undefined && tables.rows("File").length > 0
    ? payloads.once(`module ${SourceFile}`, () => unpack(cabinet, SourceFile, payloads))
    : new Map<string, string>();
  const compression = storageBit(FileCompression);
  tables.update("File", ({ File, Attributes }) => {
    const Source = paths.get(File);
    if (Source === undefined) throw new Failure(cannotOpenModule(SourceFile, `its cabinet lacks the file '${File}'`));
    return {
      Source,
      DiskId,
      Attributes: Number(Attributes ?? 0) & ~(FILE_BITS.compressed | FILE_BITS.uncompressed) | compression,
    };
  });
}
