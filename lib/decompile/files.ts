import { FILE_FLAGS } from "../compile/files/file.ts";
import { cultureKey } from "../object/culture-order.ts";
import { ASSEMBLY_KINDS, FILE_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Decompilation } from "./context.ts";
import type { KeyPaths } from "./layout.ts";
import { flags, type SourceAttributes, unless } from "./source-tree.ts";

type File = RecordOf<"File">;

/** With more runs than this, the order is another tool's and not one of patches. */
const MAX_PATCH_GROUPS = 8;

/** Writes the disks. */
export function describeMedia(context: Decompilation): void {
  for (const row of context.take("Media").toSorted((a, b) => a.DiskId - b.DiskId)) {
    const { DiskId: Id, Cabinet, DiskPrompt, VolumeLabel, Source } = row;
    const cabinet = { Cabinet: Cabinet?.replace(/^#/, ""), EmbedCab: Cabinet?.startsWith("#") };
    context.define("Media", String(Id), context.root.add("Media", { Id, ...cabinet, DiskPrompt, VolumeLabel, Source }));
  }
}

/** Each file's disk and, where v3 would otherwise number it differently, its PatchGroup. */
function placements(context: Decompilation): Map<File, SourceAttributes> {
  const disks = context.rows("Media").toSorted((a, b) => a.DiskId - b.DiskId);
  const files = context.rows("File").toSorted((a, b) => a.Sequence - b.Sequence);
  let [disk, group] = [0, 0];
  const placed = files.map((file, index) => {
    const before = disk;
    while (disk < disks.length - 1 && disks[disk].LastSequence < file.Sequence) disk++;
    if (context.isV3 && index > 0 && disk === before && cultureKey(file.File) < cultureKey(files[index - 1].File)) {
      group++;
    }
    return { file, DiskId: unless(disks[disk]?.DiskId, 1), group };
  });
  return new Map(
    placed.map((
      each,
    ) => [each.file, { DiskId: each.DiskId, PatchGroup: group <= MAX_PATCH_GROUPS && unless(each.group, 0) }]),
  );
}

/** The version and language that the build will not read from the file itself. */
function versionAttributes(context: Decompilation, row: File, ids: ReadonlySet<string>): SourceAttributes {
  const { paths } = context.subject;
  const facts = paths.facts.get(paths.ofFile(row.File));
  const DefaultLanguage = unless(row.Language, facts?.language);
  if (ids.has(row.Version ?? "")) return { CompanionFile: row.Version, DefaultLanguage };
  return { DefaultVersion: unless(row.Version, facts?.version), DefaultLanguage };
}

function describeAssemblies(context: Decompilation): void {
  const keyFiles = new Map(context.rows("Component").map((row) => [row.Component, row.KeyPath]));
  for (const [id, keyPath] of keyFiles) {
    const file = context.elements("File").get(keyPath ?? "");
    if (file !== undefined) context.define("key file", id, file);
  }
  for (const [{ attributes }, row] of context.within("key file", "MsiAssembly", "Component_")) {
    attributes.Assembly = row.Attributes === ASSEMBLY_KINDS.win32 ? "win32" : ".net";
    attributes.AssemblyManifest = row.File_Manifest;
    attributes.AssemblyApplication = row.File_Application;
  }
  for (const [file, { Name, Value }] of context.within("key file", "MsiAssemblyName", "Component_")) {
    file.add("AssemblyName", { Id: Name, Value });
  }
}

/** Writes the files, with what other tables say of them. */
export function describeFiles(context: Decompilation, keyPaths: KeyPaths): void {
  const { paths } = context.subject;
  const ids = new Set(context.take("File").map((row) => row.File));
  for (const [row, placement] of placements(context)) {
    const { File: Id, Component_ } = row;
    const component = context.elements("Component").get(Component_);
    if (component === undefined) continue;
    const bits = row.Attributes ?? 0;
    const hashed = context.isV3 ? Component_ : keyPaths.directoryOf(Component_);
    const [Name, ShortName] = context.names(row.FileName, "file", "File", hashed);
    const file = component.add("File", {
      Id,
      Name,
      ShortName,
      Source: paths.inSource(paths.ofFile(Id)),
      KeyPath: keyPaths.of(Component_, "File", Id),
      Vital: !(bits & FILE_BITS.vital) && "no",
      ...flags(bits, FILE_FLAGS),
      Compressed: bits & FILE_BITS.uncompressed ? "no" : (bits & FILE_BITS.compressed) !== 0,
      ...versionAttributes(context, row, ids),
      ...placement,
    });
    context.define("File", Id, file);
  }
  context.take("MsiFileHash");
  for (const [{ attributes }, { FontTitle }] of context.within("File", "Font", "File_")) {
    Object.assign(attributes, { FontTitle, TrueType: FontTitle === null });
  }
  for (const [file, { Cost }] of context.within("File", "SelfReg", "File_")) file.attributes.SelfRegCost = Cost ?? 0;
  for (const [file, { Path }] of context.within("File", "BindImage", "File_")) file.attributes.BindPath = Path ?? "";
  describeAssemblies(context);
}
