// Shortcuts, COM classes, file types and the rest of what can be advertised.

import { COMPONENT_BITS, keyPathTable } from "../../schema/attributes.ts";
import { longName } from "../../schema/names.ts";
import type { RecordOf } from "../../schema/records.ts";
import { doubt, error, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

const WIN32_ASSEMBLY = 1;

function advertisedShortcuts(subject: Subject): RecordOf<"Shortcut">[] {
  return subject.rows("Shortcut").filter((row) => subject.row("Feature", row.Target));
}

/** The file that a plain shortcut names as `[#File]`. */
function targetFile(subject: Subject, shortcut: RecordOf<"Shortcut">): RecordOf<"File"> | undefined {
  return subject.row("File", /^\[[#!]([\w.]+)\]$/.exec(shortcut.Target)?.[1] ?? null);
}

function classesAndExtensions(subject: Subject): (readonly [RecordOf<"Class" | "Extension">, string])[] {
  return [
    ...subject.rows("Class").map((row) => [row, `Class ${row.CLSID}`] as const),
    ...subject.rows("Extension").map((row) => [row, `The extension .${row.Extension}`] as const),
  ];
}

function endingOf(name: string): string {
  return /\.([^.]*)$/.exec(name)?.[1].toLowerCase() ?? "";
}

export const ADVERTISING_RULES: Rules = {
  /**
   * A MIME type names one extension, and that extension must name one of its types as the default.
   * @cure Set `Default="yes"` on one `MIME` element of the extension.
   * @example
   * <File Source="app.exe" />
   * <Extension Id="acme" Advertise="yes">
   *   <MIME ContentType="application/x-acme" />
   * </Extension>
   */
  ICE15: {
    requires: "MIME types and extensions refer back to each other",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("MIME")) {
        const extensions = subject.where("Extension", "Extension", row.Extension_);
        if (
          extensions.length === 0 ||
          extensions.some(({ MIME_ }) => subject.row("MIME", MIME_)?.Extension_ === row.Extension_)
        ) continue;
        yield error(
          row,
          `The MIME type ${row.ContentType} names .${row.Extension_}, which names none of its types, so neither is registered fully.`,
          'Set Default="yes" on one MIME element of the extension.',
        );
      }
      for (const row of subject.rows("Extension")) {
        const named = subject.row("MIME", row.MIME_)?.Extension_;
        if (named === undefined) continue;
        // Where the extension that the type names has no type at all, the loop above has said so.
        const types = subject.where("Extension", "Extension", named).flatMap(({ MIME_ }) => MIME_ ?? []);
        if (types.length === 0 || types.includes(row.MIME_ ?? "")) continue;
        yield error(
          row,
          `The extension .${row.Extension} has the MIME type ${row.MIME_}, whose own extension .${named} has another type.`,
          "Have the type name an extension that has it as its default.",
        );
      }
    },
  },
  /**
   * Windows starts an advertised shortcut, class or file type through the key file of its component.
   * @cure Make the program the component's key path and give the component a GUID, or set `Advertise="no"`.
   * @example
   * <RegistryValue Root="HKLM" Key="Software\Acme" Name="Installed" Value="1" KeyPath="yes" />
   * <Shortcut Name="Acme" Advertise="yes" />
   */
  ICE19: {
    requires: "What is advertised belongs to a component with a GUID and a key file",
    *check(subject) {
      const any = ["File", "Directory", "Registry", "ODBCDataSource"];
      const items = [
        ...classesAndExtensions(subject).map(([row, what]) => [row, what, ["File"]] as const),
        ...advertisedShortcuts(subject).map((row) =>
          [row, `The shortcut '${longName(row.Name)}'`, ["File", "Directory"]] as const
        ),
        ...subject.rows("TypeLib").map((row) => [row, `The type library ${row.LibID}`, ["File"]] as const),
        ...subject.rows("PublishComponent").map((row) => [row, `The category ${row.ComponentId}`, any] as const),
      ];
      for (const [row, what, keyPaths] of items) {
        const component = subject.row("Component", row.Component_);
        if (component === undefined) continue;
        const hasKeyFile = keyPaths.some((table) => table === keyPathTable(component));
        if (component.ComponentId === null || !hasKeyFile) {
          const lack = component.ComponentId === null ? "GUID" : "key file";
          yield error(
            row,
            `${what} is advertised and its component '${row.Component_}' has no ${lack}, so nothing can be started through it.`,
            `Give the component a ${lack}, or set Advertise="no".`,
          );
        }
      }
    },
  },
  /**
   * A `Category` installs its feature on demand, and that feature does not hold the category's component.
   * @cure Put the component in that feature, or name one that holds it.
   * @example
   * <Feature Id="Main">
   *   <Component>
   *     <File Source="app.dll" />
   *     <Category Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Qualifier="pdf" Feature="Plugins" />
   *   </Component>
   * </Feature>
   * <Feature Id="Plugins" />
   */
  ICE22: {
    requires: "A published component is in the feature named with it",
    check: (subject) =>
      subject.rows("PublishComponent").filter((row) => !subject.featuresOf(row.Component_).has(row.Feature_)).map((
        row,
      ) =>
        error(
          row,
          `Category ${row.ComponentId} installs feature '${row.Feature_}' on demand, which does not bring component '${row.Component_}'.`,
          "Put the component in that feature.",
        )
      ),
  },
  /**
   * No shortcut, class or ProgId names this icon, and neither does `ARPPRODUCTICON`.
   * @cure Remove the icon, or use it.
   * @example <Icon Id="app.ico" SourceFile="app.ico" />
   */
  ICE36: {
    requires: "Every icon is used",
    attribute: "Id",
    on: "both",
    *check(subject) {
      for (const icon of subject.rows("Icon")) {
        const used = (["Class", "ProgId", "Shortcut"] as const).some((table) =>
          subject.where(table, "Icon_", icon.Name).length > 0
        );
        if (used || subject.property("ARPPRODUCTICON") === icon.Name) continue;
        yield warning(
          icon,
          `Nothing uses the icon '${icon.Name}', which only makes the package larger.`,
          "Remove it, or name it in ARPPRODUCTICON or a shortcut.",
        );
      }
    },
  },
  /**
   * An advertised class or extension installs a feature on demand, and that feature does not hold its component.
   * @cure Put the component in that feature.
   * @example A package was edited so that a class names the feature `Docs`, while its component is only in `Main`.
   */
  ICE41: {
    requires: "The feature of a class or extension holds its component",
    check: (subject) =>
      classesAndExtensions(subject).filter(([row]) => !subject.featuresOf(row.Component_).has(row.Feature_)).map((
        [row, what],
      ) =>
        error(
          row,
          `${what} installs feature '${row.Feature_}' on demand, which does not bring component '${row.Component_}'.`,
          "Put the component in that feature.",
        )
      ),
  },
  /**
   * An in-process server is a DLL that is loaded into its client, so it is no program and has no command line.
   * @cure Use `Context="LocalServer32"` for a program, and remove `Argument` and `Handler` from a DLL's class.
   * @example
   * <File Source="app.exe" />
   * <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="InprocServer32" Advertise="yes" />
   */
  ICE42: {
    requires: "In-process servers are not programs, and have no arguments or default handler",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("Class").filter((row) => /^inproc/i.test(row.Context))) {
        const name = longName(subject.keyFile(row.Component_)?.FileName ?? "");
        if (endingOf(name) === "exe") {
          // Microsoft's rule knows the context only in this spelling, which WiX does not write.
          yield (row.Context.startsWith("InProc") ? error : doubt)(
            row,
            `Class ${row.CLSID} is an in-process server in ${name}, and a program cannot be loaded as one.`,
            'Use Context="LocalServer32".',
          );
        }
        if (row.Argument !== null || row.DefInprocHandler !== null) {
          yield error(
            row,
            `Class ${row.CLSID} is an in-process server with an Argument or Handler, which spoils its registration.`,
            "Remove them: only local servers have them.",
          );
        }
      }
    },
  },
  /**
   * Windows saves an advertised shortcut's icon as a file named by its Id, and goes by that name's ending.
   * @cure End the icon's Id in .ico or .exe.
   * @example in File
   * <Shortcut Name="Acme" Directory="INSTALLFOLDER" Advertise="yes">
   *   <Icon Id="AppIcon" SourceFile="app.ico" />
   * </Shortcut>
   */
  ICE50: {
    requires: "An advertised shortcut's icon is named .exe or .ico, or like its target",
    attribute: "Icon",
    *check(subject) {
      for (const row of advertisedShortcuts(subject)) {
        const target = longName(subject.keyFile(row.Component_)?.FileName ?? "");
        const ending = endingOf(row.Icon_ ?? "");
        if (row.Icon_ === null || target === "" || ending === "exe" || ending === "ico") continue;
        const icon = `The icon '${row.Icon_}' of shortcut '${longName(row.Name)}'`;
        yield ending === endingOf(target)
          ? warning(row, `${icon} does not end in .exe or .ico, so it may not be shown.`, "End the icon's Id in .ico.")
          : error(
            row,
            `${icon} ends neither like ${target} nor in .exe or .ico, so it will not be shown and the menu will be wrong.`,
            "End the icon's Id in .ico or .exe.",
          );
      }
    },
  },
  /**
   * An advertised shortcut installs a feature when it is opened, and that feature does not hold the program.
   * @cure Put the component in that feature.
   * @example A package was edited so that a shortcut's target is the feature `Docs`, while its component is only in
   * `Main`.
   */
  ICE59: {
    requires: "An advertised shortcut's feature installs its component",
    check: (subject) =>
      advertisedShortcuts(subject).filter((row) => !subject.featuresOf(row.Component_).has(row.Target)).map((
        row,
      ) =>
        (subject.installsWith(row.Target, row.Component_) ? doubt : error)(
          row,
          `The shortcut '${
            longName(row.Name)
          }' installs feature '${row.Target}' on demand, which does not hold component '${row.Component_}', so it may start nothing.`,
          "Put the component in that feature.",
        )
      ),
  },
  /**
   * The shortcut points to a file of another component, which may move between the disk and the source without it.
   * @cure Put the shortcut in the file's component, or set `Location="local"` on that.
   * @example
   * <Component Location="either">
   *   <File Id="App" Source="app.exe" />
   * </Component>
   * <Component>
   *   <File Source="readme.txt" />
   *   <Shortcut Name="Acme" Target="[#App]" />
   * </Component>
   */
  ICE67: {
    requires: "A plain shortcut's target is in its own component or cannot move",
    attribute: "Target",
    *check(subject) {
      for (const row of subject.rows("Shortcut")) {
        const file = targetFile(subject, row);
        if (!file || file.Component_ === row.Component_) continue;
        if (!((subject.row("Component", file.Component_)?.Attributes ?? 0) & COMPONENT_BITS.optional)) continue;
        yield warning(
          row,
          `The shortcut '${longName(row.Name)}' breaks when ${
            subject.filePath(file)
          }, of another component, moves to or from the source.`,
          'Set Location="local" on the file\'s component.',
        );
      }
    },
  },
  /**
   * Assemblies are installed by two actions of their own, and a shared Win32 assembly cannot be found by its manifest.
   * @cure Make another file the key path, and do not suppress `MsiPublishAssemblies` or `MsiUnpublishAssemblies`.
   * @example
   * <File Id="Manifest" Source="app.manifest" Assembly="win32" AssemblyManifest="Manifest"
   *   KeyPath="yes" />
   * @file app.manifest
   * <assembly xmlns="urn:schemas-microsoft-com:asm.v1" manifestVersion="1.0">
   *   <assemblyIdentity name="Acme.Library" version="1.0.0.0" type="win32" />
   * </assembly>
   */
  ICE83: {
    requires: "Assemblies are published, and a Win32 one is not keyed on its manifest",
    *check(subject) {
      const assemblies = subject.rows("MsiAssembly");
      for (
        const row of assemblies.filter((row) => row.Attributes === WIN32_ASSEMBLY && row.File_Application === null)
      ) {
        const policy = subject.where("MsiAssemblyName", "Component_", row.Component_).some(({ Value }) =>
          Value === "win32-policy"
        );
        if (policy || subject.keyFile(row.Component_)?.File !== row.File_Manifest) continue;
        yield error(
          row,
          `The key path of the Win32 assembly '${row.Component_}' is its manifest, so the installer cannot find it once installed.`,
          "Make another of its files the key path.",
        );
      }
      for (const name of assemblies.length > 0 ? ["MsiPublishAssemblies", "MsiUnpublishAssemblies"] : []) {
        if (subject.row("InstallExecuteSequence", name)) continue;
        yield error(
          assemblies[0],
          `The package has assemblies and no ${name}, so they are not installed or removed properly.`,
          `Schedule ${name}.`,
        );
      }
    },
  },
  /**
   * A version-independent ProgId names the versioned one that it stands for, and that row is missing.
   * @cure Nest the `ProgId` in the versioned one.
   * @example A transform deletes the row of `Acme.Document.2` and keeps that of `Acme.Document`.
   */
  ICE89: {
    requires: "A ProgId's parent exists",
    on: "both",
    check: (subject) =>
      subject.rows("ProgId").filter((row) => row.ProgId_Parent !== null && !subject.row("ProgId", row.ProgId_Parent))
        .map((row) =>
          error(
            row,
            `The ProgId ${row.ProgId} stands for ${row.ProgId_Parent}, which is not there, so it is never registered.`,
            "Nest it in the versioned ProgId.",
          )
        ),
  },
  /**
   * Shortcuts are made before an assembly has its place in the global assembly cache.
   * @cure Advertise the shortcut.
   * @example A `File` with `Assembly=".net"` and no `AssemblyApplication` holds a `Shortcut` that is not advertised.
   */
  ICE94: {
    requires: "A plain shortcut does not point into the global assembly cache",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("Shortcut")) {
        const isGlobal = (component?: string): boolean =>
          subject.row("MsiAssembly", component ?? null)?.File_Application === null;
        // Microsoft's rule goes by the shortcut's own component, whatever the target.
        const own = isGlobal(row.Component_) && !subject.row("Feature", row.Target);
        if (!own && !isGlobal(targetFile(subject, row)?.Component_)) continue;
        yield (own ? warning : doubt)(
          row,
          `The shortcut '${
            longName(row.Name)
          }' points into the global assembly cache, where the path is not known in time.`,
          "Advertise the shortcut.",
        );
      }
    },
  },
};
