import { foldDirectories, pathBelow, systemFolderOf } from "../../inspect/directories.ts";
import { isCompressed } from "../../inspect/payload.ts";
import { actionType, COMPONENT_BITS } from "../../schema/attributes.ts";
import { longName, shortName, splitDefaultDir } from "../../schema/names.ts";
import type { RecordOf } from "../../schema/records.ts";
import { isLongPattern } from "../categories.ts";
import { alsoAt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

const MAX_MEDIA = 80;

/** Each directory's path in upper case. One that an action moves starts a path of its own. */
function comparablePaths(subject: Subject, pick: (names: string) => string): Map<string, string> {
  const moved = new Set(
    subject.rows("CustomAction").filter((row) => [35, 51].includes(actionType(row))).map((row) => row.Source),
  );
  return foldDirectories<string>(subject.database, ({ Directory: id, DefaultDir }, parent) => {
    if (parent === undefined || systemFolderOf(id) || moved.has(id)) return `[${id}]`;
    return pathBelow(parent, pick(splitDefaultDir(DefaultDir).target).toUpperCase(), "\\");
  });
}

function collision(subject: Subject, first: RecordOf<"File">, file: RecordOf<"File">, short: boolean): Fault {
  const conditional = [first, file].every((row) => subject.row("Component", row.Component_)?.Condition);
  const what = short
    ? `${subject.filePath(first)} and ${subject.filePath(file)} have the same short name ${shortName(file.FileName)}`
    : `${subject.filePath(file)} is installed twice`;
  const cure = short ? "Give one another ShortName." : "Install it once, or rename one.";
  const fault = (conditional && first.Component_ !== file.Component_ ? warning : error)(
    file,
    `${what}, by the components '${first.Component_}' and '${file.Component_}': one overwrites the other, and removing either deletes it.`,
    conditional ? "Make sure that their conditions are never both true." : cure,
  );
  return alsoAt(fault, first, "The other file is here.");
}

function* collisions(subject: Subject): Generator<Fault> {
  const reported = new Set<RecordOf<"File">>();
  for (const pick of [longName, shortName]) {
    const paths = comparablePaths(subject, pick);
    const folders = new Map<string, Map<string, RecordOf<"File">>>();
    for (const file of subject.rows("File")) {
      const path = paths.get(subject.row("Component", file.Component_)?.Directory_ ?? "");
      if (path === undefined) continue;
      const names = folders.get(path) ?? new Map<string, RecordOf<"File">>();
      folders.set(path, names);
      const name = pick(file.FileName).toUpperCase();
      const first = names.get(name);
      if (first === undefined) names.set(name, file);
      else if (reported.size < reported.add(file).size) yield collision(subject, first, file, pick === shortName);
    }
  }
}

/** The disk that holds a sequence number, among disks that ascend by their last one. */
function diskOf(disks: readonly RecordOf<"Media">[], sequence: number): RecordOf<"Media"> | undefined {
  let low = 0;
  for (let high = disks.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (disks[middle].LastSequence < sequence) low = middle + 1;
    else high = middle;
  }
  return disks[low];
}

export const FILE_RULES: Rules = {
  /**
   * A file's sequence number says which disk holds it, and this one is past the end of the last disk.
   * @cure Raise the last disk's `LastSequence`.
   * @example A row was added to the File table with an editor, and the Media table was left as it was.
   */
  ICE04: {
    requires: "Each file is on one of the media",
    *check(subject) {
      const last = subject.rows("Media").reduce((last, row) => Math.max(last, row.LastSequence), 0);
      for (const file of subject.rows("File").filter((row) => row.Sequence > last)) {
        yield error(
          file,
          `${
            subject.filePath(file)
          } has the sequence number ${file.Sequence} and the media end at ${last}, so it cannot be found.`,
          "Raise the last disk's LastSequence.",
        );
      }
    },
  },
  /**
   * A font is registered by its file name, and Windows looks for that in the fonts folder.
   * @cure Install the font in `FontsFolder`.
   * @example <File Source="readme.txt" Name="acme.ttf" TrueType="yes" />
   */
  ICE07: {
    requires: "Registered fonts go to FontsFolder",
    *check(subject) {
      for (const font of subject.rows("Font")) {
        const file = subject.row("File", font.File_);
        const folder = subject.row("Component", file?.Component_ ?? null)?.Directory_;
        if (file === undefined || folder === undefined || systemFolderOf(folder) === "FontsFolder") continue;
        yield warning(
          font,
          `The font ${
            subject.filePath(file)
          } is registered from outside the fonts folder, so programs may not find it.`,
          "Install it in FontsFolder.",
        );
      }
    },
  },
  /**
   * Two components install a file to one path, so one overwrites the other, and removing either deletes it.
   * @cure Install the file once or rename one, or give the components conditions that are never both true.
   * @example
   * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
   *   <File Id="Home" Source="app.exe" />
   * </Component>
   * <Component Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
   *   <File Id="Pro" Source="app.dll" Name="app.exe" />
   * </Component>
   */
  ICE30: {
    requires: "No two files have the same long or short path",
    attribute: "Name",
    on: "both",
    check: collisions,
  },
  /**
   * A compressed file has to be unpacked from a cabinet, so it needs one, and cannot be run where it lies.
   * @cure Give the `Media` a cabinet and set `Location="local"`, or leave the file uncompressed.
   * @example
   * <Component Location="source">
   *   <File Source="app.exe" />
   * </Component>
   */
  ICE35: {
    requires: "A compressed file has a cabinet and does not run from source",
    attribute: "Compressed",
    *check(subject) {
      const disks = subject.rows("Media").toSorted((a, b) => a.LastSequence - b.LastSequence || a.DiskId - b.DiskId);
      const old = subject.identity.installerVersion < 200;
      for (const file of subject.rows("File").filter((row) => isCompressed(row, subject.database))) {
        const attributes = subject.row("Component", file.Component_)?.Attributes ?? 0;
        if (diskOf(disks, file.Sequence)?.Cabinet === null) {
          yield error(
            file,
            `${subject.filePath(file)} is compressed and its disk has no cabinet, so it cannot be found.`,
            "Give the Media a Cabinet.",
          );
        } else if (attributes & COMPONENT_BITS.sourceOnly || (old && attributes & COMPONENT_BITS.optional)) {
          yield (old && attributes & COMPONENT_BITS.sourceOnly ? error : warning)(
            file,
            `${subject.filePath(file)} is in a cabinet, so its component cannot run from source.`,
            'Set Location="local" on the component, or leave the file uncompressed.',
          );
        }
      }
    },
  },
  /**
   * Windows Installer reads the title of a TrueType or OpenType font from the file. Other fonts need one in the
   * package.
   * @cure Use `TrueType="yes"` for .ttf, .ttc and .otf files, and `FontTitle` for others.
   * @example
   * <Component Directory="FontsFolder">
   *   <File Source="readme.txt" Name="acme.ttf" FontTitle="Acme" />
   * </Component>
   */
  ICE51: {
    requires: "Only fonts without a name of their own have a title",
    on: "both",
    *check(subject) {
      for (const font of subject.rows("Font")) {
        const name = longName(subject.row("File", font.File_)?.FileName ?? "");
        const named = /\.(ttf|ttc|otf)$/i.test(name);
        if (named && font.FontTitle !== null) {
          yield warning(
            font,
            `The font ${name} has a title besides its own, and may be registered twice.`,
            'Use TrueType="yes" in place of FontTitle.',
          );
        } else if (!named && name !== "" && font.FontTitle === null) {
          yield error(
            font,
            `The font ${name} has no title, and the installer can read one only from .ttf, .ttc and .otf files.`,
            "Give it a FontTitle.",
          );
        }
      }
    },
  },
  /**
   * A companion file is versioned by another file, and so cannot decide whether its own component is installed.
   * @cure Make another file the key path.
   * @example A package that another tool wrote has a key file whose version is the key of another file. From source,
   * error 35 comes first.
   */
  ICE54: {
    requires: "A key file is not a companion file",
    attribute: "CompanionFile",
    on: "both",
    *check(subject) {
      for (const file of subject.rows("File")) {
        if (file.Version === null || !subject.row("File", file.Version) || subject.keyFile(file.Component_) !== file) {
          continue;
        }
        yield warning(
          file,
          `${
            subject.filePath(file)
          } is a key path and takes its version from another file, so upgrades may skip its component.`,
          "Choose another key path.",
        );
      }
    },
  },
  /**
   * An administrative installation copies the tree below `TARGETDIR`, and these files are under another root.
   * @cure Put every directory under `TARGETDIR`, whose name is `SourceDir`.
   * @example A package that another tool wrote has a second directory without a parent, with files in it.
   */
  ICE56: {
    requires: "Files are under the one root TARGETDIR, whose source is SourceDir",
    *check(subject) {
      const roots = foldDirectories<string>(subject.database, (row, parent) => parent ?? row.Directory);
      const used = new Set(
        subject.rows("File").map((file) => roots.get(subject.row("Component", file.Component_)?.Directory_ ?? "")),
      );
      for (const row of subject.rows("Directory")) {
        if (!used.has(row.Directory) || (row.Directory_Parent ?? row.Directory) !== row.Directory) continue;
        if (row.Directory === "TARGETDIR" && ["SourceDir", "SOURCEDIR"].includes(row.DefaultDir)) continue;
        yield error(
          row,
          `The root directory '${row.Directory}' has the source '${row.DefaultDir}', so administrative installations will be laid out wrongly.`,
          'Put every directory under <Directory Id="TARGETDIR" Name="SourceDir">.',
        );
      }
    },
  },
  /**
   * Windows Installer 1.x handles no more than 80 disks, and the package allows that version.
   * @cure Raise `InstallerVersion` to 200.
   * @example A package with `InstallerVersion="100"` has 90 `Media` elements.
   */
  ICE58: {
    requires: "A package for installers before 2.0 has at most 80 disks",
    *check(subject) {
      const disks = subject.rows("Media");
      if (disks.length <= MAX_MEDIA || subject.identity.installerVersion >= 150) return;
      yield warning(
        disks[MAX_MEDIA],
        `The package has ${disks.length} disks, and installers before 2.0 stop at ${MAX_MEDIA}.`,
        "Raise InstallerVersion to 200.",
      );
    },
  },
  /**
   * Windows Installer compares a versioned file by version and language, and an unversioned one by its hash.
   * @cure Set `DefaultLanguage="0"` on a versioned file that has no language, and give no `DefaultVersion` to an
   * unversioned one.
   * @example <File Source="readme.txt" DefaultVersion="1.0.0" />
   */
  ICE60: {
    requires: "A versioned file has a language and no hash",
    attribute: "DefaultLanguage",
    on: "both",
    *check(subject) {
      for (const file of subject.rows("File")) {
        if (file.Version === null || subject.row("File", file.Version)) continue;
        if (subject.row("MsiFileHash", file.File)) {
          yield error(
            file,
            `${subject.filePath(file)} has both a version and a hash, and the installer compares only one.`,
            "Remove its MsiFileHash row or its DefaultVersion.",
          );
        }
        if (file.Language === null && !subject.row("Font", file.File)) {
          yield warning(
            file,
            `${subject.filePath(file)} has a version and no language, so repairs may copy it again needlessly.`,
            'Set DefaultLanguage="0".',
          );
        }
      }
    },
  },
  /**
   * Windows Installer takes the package itself to be on disk 1.
   * @cure Give the first `Media` the Id 1.
   * @example
   * <Media Id="2" Cabinet="data.cab" EmbedCab="yes" />
   * <File Source="app.exe" DiskId="2" />
   */
  ICE71: {
    requires: "The first disk has the Id 1",
    attribute: "Id",
    *check(subject) {
      const [first] = subject.rows("Media").toSorted((a, b) => a.DiskId - b.DiskId);
      if (first === undefined || first.DiskId === 1) return;
      yield error(
        first,
        `The first disk has the Id ${first.DiskId}, and the installer looks for the package on disk 1.`,
        'Start with <Media Id="1">.',
      );
    },
  },
  /**
   * A file in a catalog of system file protection must stay exactly as it was signed, and stay in place.
   * @cure Remove its `BindPath`, and make its component permanent and local.
   * @example
   * <Component>
   *   <File Id="Driver" Source="app.dll" />
   * </Component>
   * <SFPCatalog Name="acme.cat" SourceFile="readme.txt" Dependency="base.cat">
   *   <SFPFile Id="Driver" />
   * </SFPCatalog>
   */
  ICE76: {
    requires: "Files under system file protection are unbound, permanent and local",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("FileSFPCatalog")) {
        const attributes = subject.row("Component", subject.row("File", row.File_)?.Component_ ?? null)?.Attributes ??
          COMPONENT_BITS.permanent;
        if (subject.row("BindImage", row.File_)) {
          yield error(
            row,
            `The protected file '${row.File_}' is bound, which breaks its signature.`,
            "Remove its BindPath.",
          );
        }
        if (
          (attributes & (COMPONENT_BITS.permanent | COMPONENT_BITS.sourceOnly | COMPONENT_BITS.optional)) !==
            COMPONENT_BITS.permanent
        ) {
          yield error(
            row,
            `The protected file '${row.File_}' could be removed or run from source, which Windows prevents.`,
            "Make its component permanent and local.",
          );
        }
      }
    },
  },
  /**
   * A certificate that nothing refers to protects nothing, and only a cabinet outside the package has a signature to
   * check.
   * @cure Remove the unused certificate or signature, or set `EmbedCab="no"`.
   * @example A signed external cabinet was later embedded with an editor, and its row in MsiDigitalSignature stayed.
   */
  ICE81: {
    requires: "Certificates are used, and signatures belong to external cabinets",
    *check(subject) {
      for (const row of subject.rows("MsiDigitalCertificate")) {
        const users = ["MsiDigitalSignature", "MsiPatchCertificate", "MsiPackageCertificate"] as const;
        if (users.some((table) => subject.where(table, "DigitalCertificate_", row.DigitalCertificate).length > 0)) {
          continue;
        }
        yield warning(
          row,
          `Nothing uses the certificate '${row.DigitalCertificate}', so it protects nothing.`,
          "Refer to it or remove it.",
        );
      }
      for (const row of subject.where("MsiDigitalSignature", "Table", "Media")) {
        const [disk] = subject.where("Media", "DiskId", Number(row.SignObject));
        if (disk?.Cabinet?.startsWith("#") === false) continue;
        yield error(
          row,
          `Disk ${row.SignObject} has a signature and no external cabinet, so nothing is verified.`,
          'Set EmbedCab="no", or remove the signature.',
        );
      }
    },
  },
  /**
   * The name of a file to move or copy is one long name, with wildcards if need be.
   * @cure Give only the long name, without a folder or a short name.
   * @example
   * <CopyFile Id="Backup" SourceDirectory="INSTALLFOLDER" SourceName="logs\*.txt"
   *   DestinationDirectory="INSTALLFOLDER" />
   */
  ICE85: {
    requires: "The source of a moved or copied file is a long name or pattern",
    attribute: "SourceName",
    on: "both",
    *check(subject) {
      for (
        const row of subject.rows("MoveFile").filter((row) => row.SourceName !== null && !isLongPattern(row.SourceName))
      ) {
        yield error(
          row,
          `'${row.SourceName}' in '${row.FileKey}' is not a file name or pattern, so nothing will be moved or copied.`,
          "Give only the long name, without a folder.",
        );
      }
    },
  },
};
