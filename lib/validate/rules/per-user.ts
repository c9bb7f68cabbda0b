// What goes wrong when one package serves several users of a machine.

import { ACTION_BITS, keyPathTable, REGISTRY_ROOTS, rootName } from "../../schema/attributes.ts";
import { longName, splitDefaultDir } from "../../schema/names.ts";
import type { RecordOf } from "../../schema/records.ts";
import { doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

function folders(names: string): ReadonlySet<string> {
  return new Set(names.split(" ").map((name) => `${name}Folder`));
}

const ALWAYS_PER_USER = folders("AppData Favorites LocalAppData MyPictures NetHood Personal PrintHood Recent SendTo");
/** These move to the all-users profile when the installation is for the machine. */
const PER_USER_BY_SCOPE = folders("AdminTools Desktop ProgramMenu StartMenu Startup Template");
const MACHINE_ONLY = new Set([
  ...folders("AdminTools CommonAppData Fonts System16 System64 System Temp Windows"),
  "WindowsVolume",
]);

const ADD_USER_KEY = 'Give it a <RegistryValue Root="HKCU" ... KeyPath="yes" />.';

const PER_USER_FILES =
  'Put <wick:PerUser Key="Software\\Maker\\Product" /> in its Files element, with xmlns:wick="urn:wick".';

/** Whether a component has the kind of Id that a Files element generates. */
function isHarvested(component: string): boolean {
  return /^fls[\w.]{27}$/.test(component);
}

function inProfile(subject: Subject, directory: string): boolean {
  const anchor = subject.anchorOf(directory);
  return ALWAYS_PER_USER.has(anchor) || PER_USER_BY_SCOPE.has(anchor);
}

function keyPathRoot(subject: Subject, component: RecordOf<"Component">): number | undefined {
  return keyPathTable(component) === "Registry" ? subject.row("Registry", component.KeyPath)?.Root : undefined;
}

function hasUserKeyPath(subject: Subject, component: RecordOf<"Component">): boolean {
  const root = keyPathRoot(subject, component);
  return root === REGISTRY_ROOTS.HKCU || root === REGISTRY_ROOTS.HKMU;
}

function plainShortcuts(subject: Subject, component: string): RecordOf<"Shortcut">[] {
  return subject.where("Shortcut", "Component_", component).filter((row) => !subject.row("Feature", row.Target));
}

function mixedData(subject: Subject, component: RecordOf<"Component">): Fault | undefined {
  const id = component.Component;
  const roots = subject.where("Registry", "Component_", id).map((row) => row.Root);
  const shortcuts = plainShortcuts(subject, id);
  if (roots.length === 0 && shortcuts.length === 0) return undefined;
  const keyRoot = keyPathRoot(subject, component);
  const hasFiles = keyRoot === undefined || subject.where("File", "Component_", id).length > 0;
  const profiles = [...shortcuts, ...hasFiles ? [component] : []].map((row) => inProfile(subject, row.Directory_));
  const forUser = roots.includes(REGISTRY_ROOTS.HKCU) || profiles.includes(true);
  const forMachine = roots.includes(REGISTRY_ROOTS.HKLM) || profiles.includes(false);
  const machineKey = keyRoot === REGISTRY_ROOTS.HKLM ||
    (keyRoot === undefined && !inProfile(subject, component.Directory_));

  const fault = (report: typeof error, mixture: string, outcome: string): Fault => {
    const cure = "Move the per-user part into a component of its own with an HKCU key path.";
    return report(component, `Component ${subject.componentName(id)} has ${mixture}, so ${outcome}.`, cure);
  };
  const firstOnly = "only the first user gets the per-user part";
  if (machineKey && forUser) return fault(error, "per-user data and a per-machine key path", firstOnly);
  if (keyRoot === REGISTRY_ROOTS.HKMU && forUser) return fault(error, "per-user data and an HKMU key path", firstOnly);
  if (keyRoot === REGISTRY_ROOTS.HKCU && forMachine) {
    return fault(warning, "per-machine data and an HKCU key path", "it is installed again for each user");
  }
  // HKMU is per-machine too in a package that says that it is.
  if (machineKey && roots.includes(REGISTRY_ROOTS.HKMU) && subject.identity.scope !== "perMachine") {
    return fault(doubt, "an HKMU value and a per-machine key path", firstOnly);
  }
  return undefined;
}

export const PER_USER_RULES: Rules = {
  /**
   * Windows tells by the key path whether each user has a component, and a file in one user's profile says nothing of
   * the others.
   * @cure Give the component a `RegistryValue` under `HKCU` with `KeyPath="yes"`. For harvested files, put
   * `wick:PerUser` in `Files`.
   * @example
   * <Component Directory="AppDataFolder">
   *   <File Source="readme.txt" />
   * </Component>
   */
  ICE38: {
    requires: "A component in the user's profile has an HKCU key path",
    *check(subject) {
      for (const row of subject.rows("Component")) {
        if (!inProfile(subject, row.Directory_) || hasUserKeyPath(subject, row)) continue;
        yield error(
          row,
          `Component ${subject.componentName(row.Component)} installs to ${
            subject.folderPath(row.Directory_)
          }, in the user's profile, without an HKCU key path, so other users of the machine will not get it.`,
          isHarvested(row.Component) ? PER_USER_FILES : ADD_USER_KEY,
        );
      }
    },
  },
  /**
   * The Start menu and the desktop may belong to one user, and a key file does not tell whether this user has the
   * shortcut.
   * @cure Advertise the shortcut, or move it to a component whose key path is a `RegistryValue` under `HKCU`.
   * @example
   * <File Source="app.exe">
   *   <Shortcut Name="Acme" Directory="ProgramMenuFolder" />
   * </File>
   */
  ICE43: {
    requires: "A component with a plain shortcut in the user's profile has an HKCU key path",
    *check(subject) {
      for (const id of new Set(subject.rows("Shortcut").map((row) => row.Component_))) {
        const component = subject.row("Component", id);
        const shortcut = plainShortcuts(subject, id).find((row) => inProfile(subject, row.Directory_));
        if (!component || !shortcut || hasUserKeyPath(subject, component)) continue;
        yield error(
          component,
          `Component ${subject.componentName(id)} has the shortcut '${
            longName(shortcut.Name)
          }' and no HKCU key path, so only the first user will see the shortcut.`,
          'Advertise the shortcut, or move it to a component with a <RegistryValue Root="HKCU" ... KeyPath="yes" />.',
        );
      }
    },
  },
  /**
   * A component has one key path, which cannot stand both for the machine and for each user.
   * @cure Move the per-user part into a component of its own, with a key path under `HKCU`.
   * @example
   * <File Source="app.exe" KeyPath="yes" />
   * <RegistryValue Root="HKCU" Key="Software\Acme" Name="Theme" Value="dark" />
   */
  ICE57: {
    requires: "A component does not mix per-user and per-machine data",
    check: (subject) => subject.rows("Component").flatMap((component) => mixedData(subject, component) ?? []),
  },
  /**
   * A roaming profile carries a folder to machines that did not create it, where an uninstall leaves it behind.
   * @cure Add a `RemoveFolder` with `On="uninstall"` for the folder to a component.
   * @example
   * <StandardDirectory Id="ProgramMenuFolder">
   *   <Directory Id="AcmeMenu" Name="Acme" />
   * </StandardDirectory>
   */
  ICE64: {
    requires: "Each folder made in the user's profile is removed again",
    attribute: "Id",
    *check(subject) {
      for (const row of subject.rows("Directory")) {
        const id = row.Directory;
        if (!inProfile(subject, id) || subject.anchorOf(id) === id || splitDefaultDir(row.DefaultDir).target === ".") {
          continue;
        }
        if (subject.where("RemoveFile", "DirProperty", id).some((removal) => removal.FileName === null)) continue;
        yield error(
          row,
          `Nothing removes ${subject.folderPath(id)}, so it stays in a roaming user's profile after uninstalling.`,
          `Add <RemoveFolder Id="Remove${id}" Directory="${id}" On="uninstall" /> to a component.`,
        );
      }
    },
  },
  /**
   * A public directory keeps the path that the dialogs gave it, even if the user then changes who the install is for.
   * @cure Put a lower-case letter in the directory's Id.
   * @example
   * <StandardDirectory Id="ProgramMenuFolder">
   *   <Directory Id="ACMEMENU" Name="Acme" />
   * </StandardDirectory>
   * <Component>
   *   <File Source="app.exe">
   *     <Shortcut Name="Acme" Directory="ACMEMENU" />
   *   </File>
   * </Component>
   */
  ICE90: {
    requires: "A shortcut's folder in the profile is not a public property",
    attribute: "Directory",
    *check(subject) {
      for (const row of subject.rows("Shortcut")) {
        if (/[a-z]/.test(row.Directory_) || !inProfile(subject, row.Directory_)) continue;
        yield warning(
          row,
          `The folder '${row.Directory_}' of shortcut '${
            longName(row.Name)
          }' is a public property, so it stays where it was if the user changes the scope.`,
          "Put a lower-case letter in the directory's Id.",
        );
      }
    },
  },
  /**
   * Folders such as `AppDataFolder` belong to the installing user, even in an install for the whole machine.
   * @cure Use `CommonAppDataFolder`, or make the package per-user.
   * @example
   * <Component Directory="LocalAppDataFolder">
   *   <File Source="readme.txt" />
   * </Component>
   */
  ICE91: {
    requires: "A package that can install for all users puts nothing in one user's folders",
    *check(subject) {
      if (subject.identity.scope === "perUser" && !subject.identity.elevates) return;
      const folderOf = (component: string): string | null => subject.row("Component", component)?.Directory_ ?? null;
      const items = [
        ...subject.rows("File").map((row) => [row, row.FileName, folderOf(row.Component_)] as const),
        ...subject.rows("IniFile").map((row) => [row, row.FileName, row.DirProperty] as const),
        ...subject.rows("Shortcut").map((row) => [row, row.Name, row.Directory_] as const),
      ];
      for (const [row, name, folder] of items) {
        if (!ALWAYS_PER_USER.has(subject.anchorOf(folder))) continue;
        yield warning(
          row,
          `${subject.folderPath(folder)}${
            longName(name)
          } reaches only the user who installs, even in an installation for all users.`,
          "Use CommonAppDataFolder, or make the package per-user.",
        );
      }
    },
  },
  /**
   * The package may be installed for one user without elevation, and has something that only an administrator can
   * install.
   * @cure Remove that part, or make the package per-machine.
   * @example
   * <Package Scope="perUserOrMachine">
   *   <Component>
   *     <RegistryValue Root="HKLM" Key="Software\Acme" Name="Mode" Value="full" />
   *   </Component>
   * </Package>
   */
  ICE105: {
    requires: "A package that can install without elevation needs none",
    *check(subject) {
      const { scope, elevates } = subject.identity;
      if (scope !== "perUserOrMachine" && (scope !== "perUser" || elevates)) return;
      const needs = [
        ...subject.rows("CustomAction").filter((row) =>
          row.Type & ACTION_BITS.inScript && row.Type & ACTION_BITS.noImpersonate
        )
          .map((row) => [row, `The elevated action '${row.Action}'`] as const),
        ...subject.rows("Directory").filter((row) => MACHINE_ONLY.has(row.Directory))
          .map((row) => [row, `The folder ${row.Directory}`] as const),
        ...[REGISTRY_ROOTS.HKLM, REGISTRY_ROOTS.HKU].flatMap((root) => subject.where("Registry", "Root", root))
          .map((row) => [row, `The key ${rootName(row.Root)}\\${row.Key}`] as const),
        ...subject.rows("SelfReg").map((row) => [row, `The self-registration of '${row.File_}'`] as const),
        ...subject.rows("TypeLib").map((row) => [row, `The type library ${row.LibID}`] as const),
        ...(["ServiceControl", "MsiServiceConfig", "MsiServiceConfigFailureActions"] as const)
          .flatMap((table) => subject.rows(table).map((row) => [row, `Changing the service '${row.Name}'`] as const)),
        ...subject.rows("ServiceInstall").map((row) => [row, `The service '${row.Name}'`] as const),
        ...subject.rows("ODBCDataSource").map((row) => [row, `The data source '${row.Description}'`] as const),
        ...subject.where("MsiAssembly", "File_Application", null)
          .map((row) => [row, `The global assembly '${row.Component_}'`] as const),
      ];
      for (const [row, what] of needs) {
        yield (scope === "perUser" ? doubt : warning)(
          row,
          `${what} needs administrator rights, which an installation for one user does not have.`,
          "Remove it, or make the package per-machine.",
        );
      }
    },
  },
};
