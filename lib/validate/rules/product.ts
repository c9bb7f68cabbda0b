// The product's identity: its codes, version, platform and summary information.

import { SUMMARY } from "../../formats/msi/summary.ts";
import { sourceFlags } from "../../inspect/payload.ts";
import { NULL_GUID } from "../../object/section.ts";
import {
  ACTION_BITS,
  actionCode,
  COMPONENT_BITS,
  FILE_BITS,
  LOCATOR_BITS,
  SOURCE_BITS,
} from "../../schema/attributes.ts";
import { fitsProductVersion, isGuid, isLanguageList } from "../categories.ts";
import { FIRST_INSTALLER_FOR, FIRST_INSTALLER_FOR_UNLISTED } from "../facts/installer-versions.ts";
import { isSampleCode } from "../facts/sample-codes.ts";
import { doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

export const PRODUCT_PROPERTIES = ["ProductCode", "ProductName", "ProductVersion", "ProductLanguage", "Manufacturer"];
const MAX_NAME_LENGTH = 259;
const MAX_NAME_LENGTH_BEFORE_300 = 63;
const FOLDERS_32 = ["ProgramFilesFolder", "CommonFilesFolder", "SystemFolder"];
const FOLDERS_64 = ["ProgramFiles64Folder", "CommonFiles64Folder", "System64Folder"];
const FIRST_INSTALLER: ReadonlyMap<string, number> = new Map([["ia64", 150], ["x64", 200], ["arm64", 500]]);

/** Whether a `Table` has rows, or a `Table.Column` values. */
function isInUse({ database }: Subject, name: string): boolean {
  const [tableName, column] = name.split(".");
  const table = database.tables.get(tableName);
  const position = column ? table?.columns.findIndex(({ name }) => name === column) : 0;
  return table?.rows.some((row) => (row[position ?? 0] ?? null) !== null) ?? false;
}

function* checkPlatform(subject: Subject): Generator<Fault> {
  const { platform, installerVersion, language, languages } = subject.identity;
  const needed = FIRST_INSTALLER.get(platform);
  if (needed === undefined) {
    const wide = [
      ...subject.rows("Component").filter((row) => row.Attributes & COMPONENT_BITS.is64Bit)
        .map((row) => [row, `Component ${subject.componentName(row.Component)}`] as const),
      ...subject.rows("CustomAction").filter((row) =>
        row.Type & ACTION_BITS.script64Bit &&
        [ACTION_BITS.jscript, ACTION_BITS.vbscript].some((code) => code === actionCode(row))
      )
        .map((row) => [row, `The script '${row.Action}'`] as const),
      ...subject.rows("Directory").filter((row) => FOLDERS_64.includes(row.Directory))
        .map((row) => [row, `The folder ${row.Directory}`] as const),
      ...subject.rows("RegLocator").filter((row) => (row.Type ?? 0) & LOCATOR_BITS.is64Bit)
        .map((row) => [row, `The registry search '${row.Signature_}'`] as const),
    ];
    for (const [row, what] of wide) {
      yield error(
        row,
        `${what} is 64-bit in a 32-bit package, so it is redirected or refused.`,
        "Build with -arch x64, or make it 32-bit.",
      );
    }
  } else if (installerVersion < needed) {
    yield error(
      undefined,
      `The package is for ${platform} and accepts installer ${installerVersion}, which cannot install it.`,
      `Set InstallerVersion to ${needed} or more.`,
    );
  }
  for (const row of subject.rows("Component")) {
    const is64Bit = (row.Attributes & COMPONENT_BITS.is64Bit) !== 0;
    if (!(is64Bit ? FOLDERS_32 : FOLDERS_64).includes(subject.anchorOf(row.Directory_))) continue;
    yield error(
      row,
      `The ${is64Bit ? 64 : 32}-bit component ${subject.componentName(row.Component)} installs to the ${
        is64Bit ? 32 : 64
      }-bit folder ${subject.folderPath(row.Directory_)}, so it may land in the other one.`,
      "Use the folder that matches the component, or change the component's bitness.",
    );
  }
  if (language === undefined || languages.some((listed) => Number(listed) === Number(language))) return;
  yield (languages.every((listed) => listed === "0") ? doubt : error)(
    subject.row("Property", "ProductLanguage"),
    `ProductLanguage ${language} is not among the summary's languages (${
      languages.join(", ")
    }), so upgrades and transforms may not match.`,
    "List it in the package's Languages.",
  );
}

function* checkSummary({ database, identity }: Subject): Generator<Fault> {
  const template = String(database.summary.get(SUMMARY.template) ?? "");
  const known = identity.platform.split(",").every((name) => /^(x86|intel|alpha|x64|ia64|arm|arm64)$/.test(name));
  if (!known || !identity.languages.every(isLanguageList) || template === "") {
    yield error(
      undefined,
      `The summary's template '${template}' is not platform;languages, so Windows refuses the package.`,
      "Write it as x64;1033.",
    );
  }
  if (!isGuid(identity.packageCode?.toUpperCase() ?? "")) {
    yield error(
      undefined,
      `The package code '${identity.packageCode ?? ""}' is not a GUID in braces, so Windows refuses the package.`,
      "Let the build generate it.",
    );
  }
  if (identity.installerVersion <= 0 || sourceFlags(database) & ~0xf) {
    yield error(
      undefined,
      "The summary's installer version or source flags are not valid, so Windows may refuse the package.",
      "Set summary property 14 to 200 or more, and 15 to at most 15.",
    );
  }
}

export const PRODUCT_RULES: Rules = {
  /**
   * A product needs `ProductCode`, `ProductName`, `ProductVersion`, `ProductLanguage` and `Manufacturer`.
   * @cure Set the missing one on `Package`, or in v3 on `Product`.
   * @example A transform deletes the `Manufacturer` property.
   */
  ICE05: {
    requires: "The five required properties are set",
    check: (subject) =>
      PRODUCT_PROPERTIES.filter((name) => !subject.property(name)).map((name) =>
        error(
          undefined,
          `The property ${name} is missing, and no product installs without it.`,
          "Set it on the Package or Product element.",
        )
      ),
  },
  /**
   * The list of installed programs may leave out a product with a longer name.
   * @cure Shorten the name. With `InstallerVersion` 300 or more, 259 characters fit.
   * @example
   * <Package InstallerVersion="200"
   *   Name="Acme Server with Management Console, Documentation and Language Packs" />
   */
  ICE16: {
    requires: "ProductName has at most 259 characters, or 63 for installers before 3.0",
    *check(subject) {
      const row = subject.row("Property", "ProductName");
      const most = subject.identity.installerVersion < 300 ? MAX_NAME_LENGTH_BEFORE_300 : MAX_NAME_LENGTH;
      if (row === undefined || row.Value.length <= most) return;
      yield error(
        row,
        `ProductName has ${row.Value.length} characters, and the list of installed programs may leave it out.`,
        `Shorten it to ${most}${row.Value.length > MAX_NAME_LENGTH ? "" : ", or set InstallerVersion to 300 or more"}.`,
      );
    },
  },
  /**
   * Windows Installer registers and compares products by these three, and cannot read this one.
   * @cure Give a GUID in upper case and braces, a version of numbers up to 255.255.65535, and a language number.
   * @example <Package Version="2026.3.1" />
   */
  ICE24: {
    requires: "ProductCode, ProductVersion and ProductLanguage are well formed",
    *check(subject) {
      const forms = [
        ["ProductCode", isGuid, "a GUID in upper case and braces"],
        ["ProductVersion", (text: string) => /^\d+(\.\d+){0,3}$/.test(text), "a version such as 1.2.3"],
        ["ProductLanguage", isLanguageList, "a language number such as 1033"],
      ] as const;
      for (const [name, accepts, expected] of forms) {
        const row = subject.row("Property", name);
        if (row && !accepts(row.Value)) {
          yield error(
            row,
            `${name} '${row.Value}' is malformed, so the product cannot be registered or upgraded.`,
            `Make it ${expected}.`,
          );
        } else if (row && name === "ProductVersion" && !fitsProductVersion(row.Value)) {
          yield doubt(
            row,
            `${name} ${row.Value} is past 255.255.65535, so upgrades may compare it wrongly.`,
            "Keep the first two fields below 256.",
          );
        }
      }
    },
  },
  /**
   * Windows reads the platform, languages, package code and compression from the summary information before any table.
   * @cure Correct the value that the finding names. In a compressed package, remove `Compressed` from single files.
   * @example <File Source="app.exe" Compressed="yes" />
   */
  ICE39: {
    requires: "The summary information is well formed and agrees with the tables",
    on: "both",
    *check(subject) {
      yield* checkSummary(subject);
      const compressed = sourceFlags(subject.database) & SOURCE_BITS.compressed;
      const marked = compressed
        ? subject.rows("File").find((row) => (row.Attributes ?? 0) & FILE_BITS.compressed)
        : undefined;
      if (marked) {
        yield warning(
          marked,
          `${
            subject.filePath(marked)
          } is marked as compressed in a compressed package, which misleads patches to an administrative image.`,
          "Remove Compressed from the files.",
        );
      }
      const [certificate] = subject.rows("MsiPackageCertificate");
      if (certificate && !subject.identity.elevates) {
        yield warning(
          certificate,
          "The package asks for no elevation, so its package certificates have no effect.",
          "Remove them, or let the package elevate.",
        );
      }
    },
  },
  /**
   * The package allows a Windows Installer that is too old for one of its tables, and would silently pass over it.
   * @cure Raise `InstallerVersion`.
   * @example
   * <Package InstallerVersion="200">
   *   <Component>
   *     <File Source="app.exe">
   *       <PermissionEx Sddl="D:(A;;FA;;;BA)" />
   *     </File>
   *   </Component>
   * </Package>
   */
  ICE66: {
    requires: "The installer version is high enough for the tables and columns in use",
    on: "both",
    optional: true,
    *check(subject) {
      const { installerVersion } = subject.identity;
      for (const [name, needed] of Object.entries({ ...FIRST_INSTALLER_FOR, ...FIRST_INSTALLER_FOR_UNLISTED })) {
        if (installerVersion >= needed || !isInUse(subject, name)) continue;
        yield (name in FIRST_INSTALLER_FOR ? warning : doubt)(
          undefined,
          `The package accepts installer ${installerVersion}, which ignores ${name}.`,
          `Set InstallerVersion to ${Math.max(needed, 200)}.`,
        );
      }
    },
  },
  /**
   * The product, upgrade or package code was copied from a sample, and other packages have it too.
   * @cure Generate a new GUID.
   * @example <Package UpgradeCode="8FC71000-88A0-4B41-82B8-8905D4AA904C" />
   */
  ICE73: {
    requires: "No code is taken from the Windows Installer SDK's samples",
    *check({ identity }) {
      for (const kind of ["productCode", "upgradeCode", "packageCode"] as const) {
        const code = identity[kind];
        if (code !== undefined && isSampleCode(kind, code)) {
          yield warning(
            undefined,
            `${code} belongs to an SDK sample, which this package would be mistaken for.`,
            "Generate a new GUID.",
          );
        }
      }
    },
  },
  /**
   * Without an upgrade code no later version can find this one. `FASTOEM` is for preparing a machine in a factory.
   * @cure Give the package an `UpgradeCode` and keep it. Pass `FASTOEM` only on the command line.
   * @example <Property Id="FASTOEM" Value="1" />
   */
  ICE74: {
    requires: "There is an UpgradeCode, and FASTOEM is not set",
    on: "both",
    *check(subject) {
      const fast = subject.row("Property", "FASTOEM");
      if (fast) {
        yield error(
          fast,
          "FASTOEM is set in the package, so ordinary installations will fail.",
          "Pass it on the command line instead.",
        );
      }
      const code = subject.row("Property", "UpgradeCode");
      if (code === undefined && subject.identity.kind === "package") {
        yield warning(
          undefined,
          "The package has no UpgradeCode, so no later version can replace it.",
          "Give it one and keep it in every release.",
        );
      } else if (code && (code.Value === NULL_GUID || !isGuid(code.Value.toUpperCase()))) {
        yield error(
          code,
          `UpgradeCode '${code.Value}' is not a usable GUID, so no later version can find this one.`,
          "Generate a new GUID.",
        );
      }
    },
  },
  /**
   * A 32-bit package cannot hold 64-bit parts, and a component's bitness must match its folder.
   * @cure Build with the matching `-arch`, and use the folder that fits the component, such as
   * `ProgramFiles6432Folder`.
   * @example
   * <Component Directory="ProgramFiles64Folder">
   *   <File Source="app.exe" />
   * </Component>
   */
  ICE80: { requires: "64-bit parts, folders and the language agree with the summary", check: checkPlatform },
};
