import { Failure } from "../../diagnostics/message.ts";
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

/** Unpacks a module's files, and makes its File rows ready for the package's own media. */
export function unpackFiles({ merge, database, tables }: Module, payloads: Payloads): void {
  const { SourceFile, DiskId, FileCompression } = merge.fields;
  const paths = new Map<string, string>();
  const cabinet = database.streams.get(CABINET);
  if (cabinet !== undefined && tables.rows("File").length > 0) {
    readCabinet(cabinet, SourceFile).extract(({ name, modified }): Sink => {
      const file = payloads.begin(modified);
      return { write: file.write, close: () => void paths.set(name, file.finish().path) };
    });
  }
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
