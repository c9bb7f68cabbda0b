import type { Decompilation } from "./context.ts";
import type { SourceElement } from "./source-tree.ts";

/** Writes certificates, cabinet signatures and file protection catalogs. */
export function describeSignatures(context: Decompilation): void {
  const { root } = context;
  // A certificate is defined where it is used, so it can be used once.
  const unused = new Map(context.take("MsiDigitalCertificate").map((row) => [row.DigitalCertificate, row]));
  const addCertificate = (parent: SourceElement, Id: string): void => {
    parent.add("DigitalCertificate", {
      Id,
      SourceFile: context.stream("MsiDigitalCertificate", Id, unused.get(Id)!.CertData),
    });
    unused.delete(Id);
  };
  for (const [media, row] of context.within("Media", "MsiDigitalSignature", "SignObject")) {
    if (!unused.has(row.DigitalCertificate_)) {
      context.leave("MsiDigitalSignature", row);
      continue;
    }
    const SourceFile = context.stream("MsiDigitalSignature", `${row.Table}.${row.SignObject}`, row.Hash);
    addCertificate(media.add("DigitalSignature", { SourceFile }), row.DigitalCertificate_);
  }
  for (const kind of ["Package", "Patch"] as const) {
    let list: SourceElement | undefined;
    for (const row of context.take(`Msi${kind}Certificate`)) {
      if (unused.has(row.DigitalCertificate_)) {
        list ??= root.add(`${kind}Certificates`);
        addCertificate(list, row.DigitalCertificate_);
      } else context.leave(`Msi${kind}Certificate`, row);
    }
  }
  for (const row of unused.values()) context.leave("MsiDigitalCertificate", row);

  for (const { SFPCatalog: Name, Catalog, Dependency } of context.take("SFPCatalog")) {
    const SourceFile = context.stream("SFPCatalog", Name, Catalog);
    context.define("SFPCatalog", Name, root.add("SFPCatalog", { Name, SourceFile, Dependency }));
  }
  for (const [catalog, { File_ }] of context.within("SFPCatalog", "FileSFPCatalog", "SFPCatalog_")) {
    catalog.add("SFPFile", { Id: File_ });
  }
}
