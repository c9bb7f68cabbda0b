// The registry, the environment, permissions, services and data sources.

import { REGISTRY_ROOTS, rootName } from "../../schema/attributes.ts";
import type { RecordOf } from "../../schema/records.ts";
import { alsoAt, doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

const CLASSES_KEY = /^Software\\Classes\\/i;
const POLICY_KEY = /^Software\\Policies\\Microsoft\\Windows\\Installer(\\|$)/i;
/** The values that an advertising table can write, as `key|name` below the classes' root. */
const ADVERTISABLE_VALUES = [
  /^[^\\]+(\\(CLSID|CurVer|DefaultIcon|shell(\\[^\\]+(\\command)?)?))?\|$/i,
  /^CLSID\\\{[^\\]+\}(\\(DefaultIcon|ProgID|(InprocHandler|InprocServer|LocalServer)(32)?|RemoteServer32))?\|$/i,
  /^AppID\\\{[^\\]+\}\|(ActivateAtStorage|DllSurrogate|LocalService|RemoteServerName|ServiceParameters|)$/i,
  /^FileType\\\{[^\\]+\}\\\d+\|$/i,
  /^MIME\\Database\\Content Type\\[^\\]+\|(CLSID|Extension)$/i,
];
const INSTALLER_KEY =
  /^Software\\(Classes|Microsoft|(Policies\\Microsoft\\Windows|Microsoft\\Windows\\CurrentVersion))\\Installer(\\(?!Dependencies)|$)/i;
const SECURABLE = ["File", "Registry", "CreateFolder", "ServiceInstall"] as const;
const MAX_DATA_SOURCE_NAME = 32;
const PRESHUTDOWN = 7;

/** What each MsiServiceConfig.ConfigType takes. */
const SERVICE_ARGUMENTS: ReadonlyMap<number, RegExp> = new Map([
  [3, /^#?[01]$/],
  [4, /^#?[01]$/],
  [5, /^#?[013]$/],
  [6, /^(Se\w+|\[~\])*$/],
  [PRESHUTDOWN, /^#?\d*$/],
]);

function valueName(row: RecordOf<"Registry">): string {
  return `${rootName(row.Root)}\\${row.Key}\\${row.Name ?? "(default)"}`;
}

function isAdvertisable({ Root, Key, Name, Value }: RecordOf<"Registry">): boolean {
  if (Value === null || (Root !== REGISTRY_ROOTS.HKCR && !CLASSES_KEY.test(Key))) return false;
  const value = `${Root === REGISTRY_ROOTS.HKCR ? Key : Key.replace(CLASSES_KEY, "")}|${Name ?? ""}`;
  return ADVERTISABLE_VALUES.some((pattern) => pattern.test(value));
}

function* checkSddl(row: RecordOf<"MsiLockPermissionsEx">): Generator<Fault> {
  const text = row.SDDLText;
  const subject = `The security descriptor '${text}' of '${row.LockObject}'`;
  const unclosed = /<[^>]*$/.exec(text)?.[0];
  if (unclosed !== undefined) {
    // A property's value may close it.
    yield (/\[[^%]/.test(unclosed) ? doubt : error)(
      row,
      `${subject} has a < that is never closed, so the installation will fail.`,
      "Write an account as <domain\\user>.",
    );
  } else if (!/^\s*([OGDS]:|\[)/i.test(text)) {
    yield doubt(row, `${subject} is not SDDL, so the installation will fail.`, "Start it with O:, G:, D: or S:.");
  }
}

/** Whether a value that starts with `#` is a number, or might be once its properties are resolved. */
function isTypedValue(value: string): boolean {
  return /^#([#%]|[+-]?\d*\[[^#!$][^\]]*\]|x[0-9a-f]*\[[^#!$][^\]]*\]|[+-]?\d+$|x[0-9a-f]*$|\{)/i.test(value);
}

function* missingObjects(
  subject: Subject,
  rows: readonly RecordOf<"LockPermissions" | "MsiLockPermissionsEx">[],
): Generator<Fault> {
  for (const row of rows) {
    const table = SECURABLE.find((name) => name === row.Table);
    if (table !== undefined && subject.row(table, row.LockObject)) continue;
    yield error(
      row,
      `Permissions are set on '${row.LockObject}', which is not in the ${row.Table} table, so they are never applied.`,
      "Put the permission inside the element that it secures.",
    );
  }
}

export const SYSTEM_RULES: Rules = {
  /**
   * Registration that is written as plain values works, but cannot be advertised or installed on demand.
   * @cure Use `Class`, `ProgId`, `Extension` or `AppId` with `Advertise="yes"`, if you need that.
   * @example <RegistryValue Root="HKCR" Key=".acme" Value="Acme.Document" />
   */
  ICE33: {
    requires: "COM and file type keys are written through their own tables",
    attribute: "Key",
    on: "both",
    optional: true,
    check: (subject) =>
      subject.rows("Registry").filter(isAdvertisable).map((row) =>
        warning(
          row,
          `${valueName(row)} is written as a plain value, so it cannot be advertised.`,
          'Use Class, ProgId, Extension or AppId with Advertise="yes" if you need that.',
        )
      ),
  },
  /**
   * Old versions of Windows, and many programs, take the default value of a key to be a string.
   * @cure Give the value a `Name`, or make it a string.
   * @example <RegistryValue Root="HKLM" Key="Software\Acme" Type="integer" Value="1" />
   */
  ICE49: {
    requires: "A key's default value is a plain string",
    attribute: "Type",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("Registry")) {
        if (
          row.Name !== null || !/^#[^#]|\[~\]/.test(row.Value ?? "") ||
          subject.row("Component", row.Component_)?.Condition
        ) continue;
        yield warning(
          row,
          `${valueName(row)} is not a plain string, which old versions of Windows and many programs expect.`,
          "Give the value a Name, or make it a string.",
        );
      }
    },
  },
  /**
   * The value changes the policy or the records of Windows Installer, which all products share.
   * @cure Remove the value.
   * @example
   * <RegistryValue Root="HKLM" Key="Software\Policies\Microsoft\Windows\Installer" Name="Logging"
   *   Value="voicewarmup" />
   */
  ICE53: {
    requires: "Nothing writes the installer's own keys",
    attribute: "Key",
    on: "both",
    check: (subject) =>
      subject.rows("Registry").filter((row) => INSTALLER_KEY.test(row.Key)).map((row) =>
        (POLICY_KEY.test(row.Key) ? error : doubt)(
          row,
          `${valueName(row)} belongs to Windows Installer, and changing it affects other products.`,
          "Remove the value.",
        )
      ),
  },
  /**
   * A permission replaces all the rights on its object, so one that grants nothing locks everyone out.
   * @cure Name at least one right, and put the `Permission` inside the element that it secures.
   * @example A package that another tool wrote has a LockPermissions row whose `Permission` is empty.
   */
  ICE55: {
    requires: "Each LockPermissions row has an object and a permission",
    on: "both",
    *check(subject) {
      yield* missingObjects(subject, subject.rows("LockPermissions"));
      for (const row of subject.where("LockPermissions", "Permission", null)) {
        yield error(
          row,
          `The permission of ${row.User} on '${row.LockObject}' grants nothing, which locks everyone out.`,
          "Name at least one right.",
        );
      }
    },
  },
  /**
   * An uninstall cuts the added part out of the variable by its separator, and this one is doubled or is a letter.
   * @cure Write the value without a separator at its end, and let `Part` add it.
   * @example <Environment Name="PATH" Value="[INSTALLFOLDER];" Part="last" />
   */
  ICE65: {
    requires: "An added part of an environment variable has one sensible separator",
    attribute: "Separator",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("Environment")) {
        const value = row.Value ?? "";
        const appends = value.startsWith("[~]");
        if (appends === value.endsWith("[~]") || value.length < 4) continue;
        const [separator, far] = appends
          ? [value[3], value.slice(4).at(-1)]
          : [value[value.length - 4], value.slice(0, -4)[0]];
        if (/[a-z0-9]/i.test(separator)) {
          yield warning(
            row,
            `The variable ${row.Name} is split at '${separator}', so uninstalling may cut other values apart.`,
            "Put ; next to [~].",
          );
        } else if (far === separator) {
          yield error(
            row,
            `The value for ${row.Name} has its separator '${separator}' at both ends, so uninstalling will not remove it.`,
            "Remove the outer one.",
          );
        }
      }
    },
  },
  /**
   * The value is marked as a number or as binary data, and its text is not that.
   * @cure Correct the number, or use `Type="string"`.
   * @example <RegistryValue Root="HKLM" Key="Software\Acme" Name="Flags" Type="binary" Value="XYZ" />
   */
  ICE70: {
    requires: "Numeric and binary registry values are well formed",
    attribute: "Value",
    on: "both",
    check: (subject) =>
      subject.rows("Registry").filter(({ Value }) =>
        Value?.startsWith("#") && !Value.includes("[~]") && !isTypedValue(Value)
      ).map((row) =>
        (row.Value === "#" ? doubt : error)(
          row,
          `${valueName(row)} is '${row.Value}', which is not the number it claims to be, so it cannot be written.`,
          'Correct the number, or use Type="string".',
        )
      ),
  },
  /**
   * ODBC takes names of up to 32 characters, without brackets and some other signs.
   * @cure Rename the data source.
   * @example <ODBCDataSource Name="Orders (test)" DriverName="SQL Server" Registration="machine" />
   */
  ICE98: {
    requires: "ODBC data sources have valid names",
    attribute: "Name",
    on: "both",
    check: (subject) =>
      subject.rows("ODBCDataSource").filter(({ Description }) =>
        /[[\]{}(),;?*=!@\\]/.test(Description) || Description.length > MAX_DATA_SOURCE_NAME
      ).map((row) =>
        error(
          row,
          `ODBC will refuse the data source name '${row.Description}', which has ${row.Description.length} characters.`,
          `Use at most ${MAX_DATA_SOURCE_NAME} characters and none of [ ] { } ( ) , ; ? * = ! @ \\.`,
        )
      ),
  },
  /**
   * A row of the service configuration tables has a value that Windows Installer cannot apply, or lacks one that it
   * should have.
   * @cure Correct the value that the finding names, and give failure actions a `ResetPeriod`.
   * @example
   * <ServiceConfigFailureActions ServiceName="Agent" OnInstall="yes">
   *   <Failure Action="restartService" Delay="1000" />
   * </ServiceConfigFailureActions>
   */
  ICE102: {
    requires: "Service settings have valid types, arguments and lists",
    *check(subject) {
      for (const row of subject.rows("MsiServiceConfig")) {
        const accepted = SERVICE_ARGUMENTS.get(row.ConfigType);
        const argument = row.Argument ?? "";
        const setting = `The setting '${row.MsiServiceConfig}' of service ${row.Name}`;
        if (accepted === undefined) {
          yield error(
            row,
            `${setting} has the unknown type ${row.ConfigType}, so the installation will fail.`,
            "Use a type from 3 to 7.",
          );
        } else if (row.ConfigType === PRESHUTDOWN && argument === "") {
          yield warning(
            row,
            `${setting} gives no delay, so shutting down may wait three minutes.`,
            "Give a delay in milliseconds.",
          );
        } else if (!/\[\w/.test(argument) && !accepted.test(argument)) {
          yield error(
            row,
            `${setting} cannot take '${argument}', so the installation will fail.`,
            "Correct the value.",
          );
        }
      }
      for (const row of subject.rows("MsiServiceConfigFailureActions")) {
        const [actions, delays] = [row.Actions, row.DelayActions].map((list) =>
          list?.split("[~]").filter((item) => item !== "") ?? []
        );
        if (actions.length !== delays.length || ![...actions, ...delays].every((item) => /^\d+$|\[/.test(item))) {
          yield error(
            row,
            `The failure actions of service ${row.Name} and their delays are not two equally long lists of numbers, so the installation will fail.`,
            "Give each action one delay.",
          );
        }
        if (row.ResetPeriod === null) {
          yield warning(row, `The count of failures of service ${row.Name} is never reset.`, "Give a ResetPeriod.");
        }
      }
    },
  },
  /**
   * Windows Installer refuses a package that has both kinds of permission, and fails on a descriptor that is not SDDL.
   * @cure Use either `Permission` or `PermissionEx` throughout, and write each descriptor in SDDL.
   * @example in File <PermissionEx Sddl="Everyone" />
   */
  ICE104: {
    requires: "Only one of the two permission tables is used, its objects exist, and its SDDL is well formed",
    *check(subject) {
      const rows = subject.rows("MsiLockPermissionsEx");
      const { tables } = subject.database;
      if (tables.has("MsiLockPermissionsEx") && tables.has("LockPermissions")) {
        const [other] = subject.rows("LockPermissions");
        const fault = (rows.length > 0 && other ? error : doubt)(
          rows[0],
          "The package has both LockPermissions and MsiLockPermissionsEx, so it will stop with error 1941.",
          "Use Permission or PermissionEx, not both.",
        );
        yield alsoAt(fault, other, "The other kind of permission is here.");
      }
      yield* missingObjects(subject, rows);
      for (const row of rows) yield* checkSddl(row);
    },
  },
};
