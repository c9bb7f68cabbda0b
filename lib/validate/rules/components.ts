import { COMPONENT_BITS, FEATURE_BITS, keyPathTable } from "../../schema/attributes.ts";
import type { RecordOf } from "../../schema/records.ts";
import { alsoAt, doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

type Isolation = RecordOf<"IsolatedComponent">;

const MAX_COMPONENTS = 1600;
const MAX_FEATURE_ID = 38;
const SYSTEM_FOLDERS = ["SystemFolder", "System16Folder", "System64Folder"];

function hasItsFolder(subject: Subject, component: string, folder: string): boolean {
  // The root is a drive, which is always there.
  return folder === "TARGETDIR" ||
    subject.where("CreateFolder", "Component_", component).some((row) => row.Directory_ === folder) ||
    subject.where("File", "Component_", component).length > 0 ||
    subject.where("RemoveFile", "Component_", component).some((row) => row.DirProperty === folder) ||
    subject.where("DuplicateFile", "Component_", component).some((row) => (row.DestFolder ?? folder) === folder) ||
    subject.where("MoveFile", "Component_", component).some((row) => row.DestFolder === folder);
}

/** Each isolation of a shared component into a folder that an earlier row isolates it into, with that row. */
function* repeatedIsolations(subject: Subject): Generator<{ row: Isolation; first: Isolation; folder: string }> {
  const firsts = new Map<string, Isolation>();
  for (const row of subject.rows("IsolatedComponent")) {
    const directory = subject.row("Component", row.Component_Application)?.Directory_;
    if (directory === undefined) continue;
    const key = `${row.Component_Shared} ${directory}`;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, row);
    else yield { row, first, folder: subject.folderPath(directory) };
  }
}

function* checkIsolations(subject: Subject, report: typeof error): Generator<Fault> {
  for (const { row, first, folder } of repeatedIsolations(subject)) {
    const fault = report(
      row,
      `'${row.Component_Shared}' is isolated into ${folder} for two programs, and removing one takes it from the other.`,
      "Install the programs in different folders.",
    );
    yield alsoAt(fault, first, "It is also isolated here.");
  }
}

export const COMPONENT_RULES: Rules = {
  /**
   * The component's key path is a row that belongs to another component, or does not exist.
   * @cure Choose a file or registry value of the component itself.
   * @example A package was edited so that a file moved to another component, and the first still names it as its key
   * path.
   */
  ICE02: {
    requires: "A component's key path belongs to that component",
    attribute: "KeyPath",
    on: "both",
    *check(subject) {
      for (const component of subject.rows("Component")) {
        const table = keyPathTable(component);
        if (table === "Directory" || subject.row(table, component.KeyPath)?.Component_ === component.Component) {
          continue;
        }
        yield error(
          component,
          `The key path '${component.KeyPath}' of component '${component.Component}' is not one of its ${table} rows, so the installer cannot tell whether it is installed.`,
          "Choose a file or registry value of the component itself.",
        );
      }
    },
  },
  /**
   * Windows Installer counts the users of a component by its GUID, and takes these two for one.
   * @cure Give each component its own GUID, or conditions that are never both true.
   * @example
   * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Condition="VersionNT64">
   *   <File Source="app.exe" />
   * </Component>
   * <Component Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Condition="Privileged">
   *   <File Source="app.dll" />
   * </Component>
   */
  ICE08: {
    requires: "No two components share a GUID",
    attribute: "Guid",
    on: "both",
    optional: true,
    *check(subject) {
      const first = new Map<string, string>();
      for (const component of subject.rows("Component")) {
        const guid = component.ComponentId?.toUpperCase();
        if (guid === undefined) continue;
        const other = first.get(guid);
        if (other === undefined) first.set(guid, component.Component);
        else {
          const fault = (component.Condition && subject.row("Component", other)?.Condition ? doubt : error)(
            component,
            `The components ${subject.componentName(other)} and ${
              subject.componentName(component.Component)
            } share the GUID ${guid}, so uninstalling leaves one of them behind.`,
            "Give each its own GUID, or conditions that are never both true.",
          );
          yield alsoAt(fault, subject.row("Component", other), "The other component is here.");
        }
      }
    },
  },
  /**
   * Other programs may come to depend on a file in the system folder, so it should outlive the product.
   * @cure Set `Permanent="yes"`, or install the file in the product's own folder.
   * @example
   * <Component Directory="SystemFolder">
   *   <File Source="app.dll" />
   * </Component>
   */
  ICE09: {
    requires: "A component in a system folder is permanent",
    attribute: "Permanent",
    *check(subject) {
      for (const component of subject.rows("Component")) {
        if (!SYSTEM_FOLDERS.includes(component.Directory_) || component.Attributes & COMPONENT_BITS.permanent) continue;
        yield warning(
          component,
          `Component ${
            subject.componentName(component.Component)
          } is in the system folder and not permanent, so uninstalling may break other programs.`,
          'Set Permanent="yes", or install it in the product\'s own folder.',
        );
      }
    },
  },
  /**
   * The parent feature is advertised by default and its child may not be, so the installer turns the parent off.
   * @cure Allow advertising in the child, or install the parent by default.
   * @example
   * <Feature Id="Main" TypicalDefault="advertise">
   *   <Feature Id="Tools" AllowAdvertise="no" />
   * </Feature>
   */
  ICE10: {
    requires: "A feature does not forbid advertising that its parent favours",
    attribute: "AllowAdvertise",
    *check(subject) {
      for (const feature of subject.rows("Feature")) {
        const parent = subject.row("Feature", feature.Feature_Parent);
        if (
          !(feature.Attributes & FEATURE_BITS.disallowAdvertise && parent &&
            parent.Attributes & FEATURE_BITS.favorAdvertise)
        ) {
          continue;
        }
        yield error(
          feature,
          `Feature '${feature.Feature}' forbids advertising and its parent '${parent.Feature}' is advertised by default, which turns the parent off.`,
          "Allow advertising in the child, or install the parent by default.",
        );
      }
    },
  },
  /**
   * The feature takes its state from a parent that it does not have, or is its own parent.
   * @cure Remove `InstallDefault="followParent"`, or give the feature a proper parent.
   * @example A transform takes away the parent of a feature that follows its parent.
   */
  ICE14: {
    requires: "A root feature does not follow a parent, and no feature is its own parent",
    *check(subject) {
      for (const feature of subject.rows("Feature")) {
        if (feature.Feature_Parent === feature.Feature) {
          yield error(
            feature,
            `Feature '${feature.Feature}' is its own parent, which stops the installation.`,
            "Give it another parent or none.",
          );
        } else if (feature.Feature_Parent === null && feature.Attributes & FEATURE_BITS.followParent) {
          yield error(
            feature,
            `Feature '${feature.Feature}' follows its parent and has none, so the installer cannot choose its state.`,
            'Remove InstallDefault="followParent".',
          );
        }
      }
    },
  },
  /**
   * A component without a key file or value has its folder as key path, and Windows Installer does not keep empty
   * folders.
   * @cure Add `<CreateFolder />` to the component, or give it a file or registry value as key path.
   * @example v3 <Environment Id="Mode" Name="MODE" Value="full" />
   */
  ICE18: {
    requires: "A component that has only its folder as key path creates that folder",
    attribute: "KeyPath",
    on: "both",
    *check(subject) {
      for (const component of subject.rows("Component")) {
        if (component.KeyPath !== null || hasItsFolder(subject, component.Component, component.Directory_)) continue;
        yield error(
          component,
          `The key path of component '${component.Component}' is the folder ${
            subject.folderPath(component.Directory_)
          }, which nothing in it creates, so the installer will keep repairing it.`,
          "Add <CreateFolder /> to the component, or give it a file or registry value as key path.",
        );
      }
    },
  },
  /**
   * Windows Installer installs features, and no feature holds this component.
   * @cure Refer to the component from a `Feature`.
   * @example v3
   * <Feature Id="Main" />
   * <Component Id="App" Directory="INSTALLFOLDER">
   *   <File Source="app.exe" />
   * </Component>
   */
  ICE21: {
    requires: "Each component is in a feature",
    attribute: "Id",
    *check(subject) {
      const held = new Set(subject.rows("FeatureComponents").map((row) => row.Component_));
      for (const component of subject.rows("Component")) {
        if (held.has(component.Component)) continue;
        yield error(
          component,
          `Component ${subject.componentName(component.Component)} is in no feature, so it is never installed.`,
          "Refer to it from a Feature.",
        );
      }
    },
  },
  /**
   * Old versions of Windows cannot register a feature with very many components.
   * @cure Split the feature, if the package must install on those.
   * @example A `Files` element harvests 2,000 files into one feature.
   */
  ICE47: {
    requires: "A feature has fewer than 1600 components",
    attribute: "Id",
    optional: true,
    *check(subject) {
      for (const feature of subject.rows("Feature")) {
        const count = subject.where("FeatureComponents", "Feature_", feature.Feature).length;
        if (count < MAX_COMPONENTS) continue;
        yield warning(
          feature,
          `Feature '${feature.Feature}' has ${count} components, more than old versions of Windows can register.`,
          "Split the feature.",
        );
      }
    },
  },
  /**
   * An isolated component is copied beside a program, and that works only if both are installed and counted together.
   * @cure Set `SharedDllRefCount="yes"` on the shared component, give it no condition, and put it in the program's
   * feature.
   * @example
   * <Component Id="Library">
   *   <File Source="app.dll" />
   * </Component>
   * <Component>
   *   <File Source="app.exe" />
   *   <IsolateComponent Shared="Library" />
   * </Component>
   */
  ICE62: {
    requires: "Isolated components are reference counted, unconditional and installed with their application",
    *check(subject) {
      for (const row of subject.rows("IsolatedComponent")) {
        const { Component_Shared: id, Component_Application: application } = row;
        const shared = subject.row("Component", id);
        if (!subject.keyFile(application)) {
          yield error(
            row,
            `Component '${application}' has no key file, so there is no program to isolate '${id}' for.`,
            "Make the program its key path.",
          );
        }
        if (shared && !(shared.Attributes & COMPONENT_BITS.sharedDllRefCount)) {
          yield error(
            row,
            `The isolated component '${id}' is not reference counted, so another product's removal may unregister it.`,
            'Set SharedDllRefCount="yes".',
          );
        }
        if (shared?.Condition) {
          yield warning(
            row,
            `The isolated component '${id}' has a condition; if that turns false its copies are orphaned.`,
            "Remove the condition.",
          );
        }
        const feature = subject.featuresOf(application).values().find((each) => !subject.installsWith(each, id));
        if (feature !== undefined) {
          yield error(
            row,
            `Feature '${feature}' can install '${application}' without its isolated component '${id}'.`,
            "Put that component in the same feature or a parent.",
          );
        }
      }
      yield* checkIsolations(subject, warning);
    },
  },
  /**
   * A permanent component is never removed, so it cannot also go when a patch is superseded. Without a GUID it is not
   * tracked at all.
   * @cure Give the component a GUID, and keep only one of `Permanent` and `UninstallWhenSuperseded`.
   * @example
   * <Component Permanent="yes" UninstallWhenSuperseded="yes">
   *   <File Source="app.exe" />
   * </Component>
   */
  ICE92: {
    requires: "A permanent component has a GUID and is not removed on supersedence",
    attribute: "Guid",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("Component").filter((row) => row.Attributes & COMPONENT_BITS.permanent)) {
        if (row.ComponentId === null) {
          yield error(
            row,
            `Component '${row.Component}' is permanent and has no GUID, so the installer cannot register it as such.`,
            "Give it a GUID, or remove Permanent.",
          );
        } else if (row.Attributes & COMPONENT_BITS.uninstallOnSupersedence) {
          yield warning(
            row,
            `Component '${row.Component}' is permanent, so it stays although it asks to go when superseded.`,
            "Remove Permanent or UninstallWhenSuperseded.",
          );
        }
      }
    },
  },
  /**
   * Two programs in one folder each get a private copy of the same component, and those copies are one file.
   * @cure Install the programs in different folders.
   * @example
   * <Component Id="Library" SharedDllRefCount="yes">
   *   <File Source="app.dll" />
   * </Component>
   * <Component>
   *   <File Source="app.exe" />
   *   <IsolateComponent Shared="Library" />
   * </Component>
   * <Component>
   *   <File Id="Tool" Source="app.exe" Name="tool.exe" />
   *   <IsolateComponent Shared="Library" />
   * </Component>
   */
  ICE97: {
    requires: "A shared component is isolated into a folder only once",
    check: (subject) => checkIsolations(subject, error),
  },
  /**
   * Windows Installer cannot register a feature with a longer Id.
   * @cure Shorten the Id.
   * @example A package that another tool wrote has a feature Id of 45 characters. From source, error 210 comes first.
   */
  ICE101: {
    requires: "A feature's Id has at most 38 characters",
    *check(subject) {
      for (const row of subject.rows("Feature").filter((row) => row.Feature.length > MAX_FEATURE_ID)) {
        yield error(
          row,
          `The Id of feature '${row.Feature}' has ${row.Feature.length} characters, so it cannot be registered.`,
          `Shorten it to ${MAX_FEATURE_ID}.`,
        );
      }
    },
  },
};
