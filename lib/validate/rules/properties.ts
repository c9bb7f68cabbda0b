// Properties, and the references to things inside conditions and formatted text.

import { installerProperties } from "../../condition/installer-properties.ts";
import { KnownNames } from "../../condition/known-names.ts";
import { parseCondition } from "../../condition/parse.ts";
import { type ConditionSite, conditionSites } from "../../condition/sites.ts";
import { type Operand, operandsOf, readsFeature } from "../../condition/syntax.ts";
import { rowKey } from "../../formats/msi/stream-name.ts";
import { SYSTEM_DIRECTORIES } from "../../schema/directories.ts";
import { FORMATTED_CATEGORIES } from "../categories.ts";
import { type CheckedColumn, checkedColumns } from "../column-rules.ts";
import { RESERVED_PROPERTIES } from "../facts/reserved-properties.ts";
import { doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import { referencesIn, type Subject } from "../subject.ts";

const DELETE_TAG = 4;
export const FEATURE_REQUESTS =
  ("ADDLOCAL ADDSOURCE ADDDEFAULT ADVERTISE REMOVE REINSTALL COMPADDLOCAL COMPADDSOURCE " +
    "FILEADDLOCAL FILEADDSOURCE FILEADDDEFAULT").split(" ");
const COMPONENT_TABLES =
  "Class Environment IniFile Registry RemoveIniFile RemoveRegistry ServiceControl ServiceInstall Shortcut"
    .split(" ");

function knownNames(subject: Subject): KnownNames {
  return subject.once("names", () => new KnownNames(subject.database));
}

function conditionOperands(subject: Subject): readonly (readonly [ConditionSite, Operand])[] {
  return subject.once("operands", () =>
    conditionSites(subject.database).flatMap((site) => {
      const { tree } = parseCondition(site.text);
      return tree ? operandsOf(tree).map((operand) => [site, operand] as const) : [];
    }));
}

/** Every bracketed reference in the formatted columns, with its column and row number. */
function formattedOperands(subject: Subject): readonly (readonly [CheckedColumn, number, string])[] {
  return subject.once(
    "references",
    () =>
      checkedColumns(subject).filter(({ category }) => FORMATTED_CATEGORIES.has(category)).flatMap((checked) =>
        checked.table.rows.flatMap((row, index) => {
          const cell = row[checked.position];
          return typeof cell === "string" ? referencesIn(cell).map((name) => [checked, index, name] as const) : [];
        })
      ),
  );
}

function cellName({ table, column }: CheckedColumn, index: number): string {
  return `${table.name}.${column.name} in the row '${rowKey(table, table.rows[index])}'`;
}

/** The components that bring a row with them. */
function ownersOf(subject: Subject, { table }: CheckedColumn, index: number): string[] {
  const row = table.rows[index];
  if (table.name === "Verb") return subject.where("Extension", "Extension", row[0]).map((owner) => owner.Component_);
  if (table.name === "AppId") return subject.where("Class", "AppId_", row[0]).map((owner) => owner.Component_);
  if (!COMPONENT_TABLES.includes(table.name)) return [];
  return [String(row[table.columns.findIndex(({ name }) => name === "Component_")])];
}

/** The component that `#file` or `$component` belongs to. */
function componentBehind(subject: Subject, name: string): string | undefined {
  if (name.startsWith("#")) return subject.row("File", name.slice(1))?.Component_;
  return name.startsWith("$") ? subject.row("Component", name.slice(1))?.Component : undefined;
}

function* crossReferences(subject: Subject): Generator<Fault> {
  for (const [checked, index, name] of formattedOperands(subject)) {
    const target = componentBehind(subject, name);
    if (target === undefined) continue;
    const owners = ownersOf(subject, checked, index);
    if (owners.length === 0 || owners.includes(target)) continue;
    const together = owners.some((owner) => !subject.featuresOf(owner).isDisjointFrom(subject.featuresOf(target)));
    yield (together || !COMPONENT_TABLES.includes(checked.table.name) ? warning : error)(
      { place: checked.table.places?.[index] },
      `${cellName(checked, index)} belongs to component '${owners[0]}' and uses [${name}] of ${
        subject.componentName(target)
      }` +
        `${
          together ? "" : ", in another feature"
        }; that is empty whenever only the first is being installed or repaired.`,
      "Write the path as [DIRECTORY]name, or put both in one component.",
    );
  }
}

export const PROPERTY_RULES: Rules = {
  /**
   * `REINSTALLMODE` in the package changes how every install and repair replaces files. The rule also finds two smaller
   * slips.
   * @cure Remove the property, or set it from an action with a condition. Give an .ini tag to remove a `Value`.
   * @example <Property Id="REINSTALLMODE" Value="amus" />
   */
  ICE40: {
    requires: "REINSTALLMODE is left to the user, and ini tags to remove are named",
    *check(subject) {
      const mode = subject.row("Property", "REINSTALLMODE");
      if (mode) {
        yield warning(
          mode,
          "REINSTALLMODE is set in the package, which changes how every installation and repair replaces files.",
          "Remove it, or set it from an action with a condition.",
        );
      }
      for (
        const row of subject.rows("RemoveIniFile").filter((row) => row.Action === DELETE_TAG && row.Value === null)
      ) {
        yield warning(
          row,
          `'${row.RemoveIniFile}' removes a tag from an ini file without naming one, so it does nothing.`,
          "Give it a Value.",
        );
      }
      if (subject.identity.installerVersion <= 100 && !subject.database.tables.has("Error")) {
        yield warning(
          undefined,
          "The package accepts installer 1.0 and has no Error table, so that would show only numbers.",
          "Set InstallerVersion to 200 or more.",
        );
      }
    },
  },
  /**
   * The names of properties are case-sensitive, so this spelling reads another property, which is probably empty.
   * @cure Spell the name as the known property is spelt.
   * @example <Environment Name="ACME_HOME" Value="[InstallFolder]" />
   */
  ICE46: {
    requires: "No property differs from a known one only by case",
    on: "both",
    *check(subject) {
      const uses = [
        ...conditionOperands(subject).flatMap(([site, operand]) =>
          operand.kind === "property" ? [[site, site.subject, operand.name] as const] : []
        ),
        ...formattedOperands(subject).filter(([, , name]) =>
          /^\w/.test(name) && knownNames(subject).otherSpelling(name)
        )
          .map(([checked, index, name]) =>
            [{ place: checked.table.places?.[index] }, cellName(checked, index), name] as const
          ),
      ];
      for (const [row, where, name] of uses) {
        const known = knownNames(subject).otherSpelling(name);
        if (known) {
          yield doubt(
            row,
            `${where} reads the property ${name}, which is not ${known} and may be empty.`,
            `Write ${known}: case matters.`,
          );
        }
      }
    },
  },
  /**
   * A directory's property has a fixed path, on a drive that some machines lack.
   * @cure Put the directory under a standard folder.
   * @example <Property Id="INSTALLFOLDER" Value="D:\Acme" />
   */
  ICE48: {
    requires: "No directory is fixed to a drive",
    attribute: "Name",
    on: "both",
    *check(subject) {
      for (
        const row of subject.rows("Property").filter((row) =>
          /^[A-Za-z]:\\/.test(row.Value) && subject.row("Directory", row.Property)
        )
      ) {
        yield warning(
          row,
          `The directory ${row.Property} is fixed to ${row.Value}, a drive that a user's machine may not have.`,
          "Put it under a standard folder.",
        );
      }
    },
  },
  /**
   * A private property does not pass from the dialogs to the installation, so the result of the search is lost.
   * @cure Write the property's name in upper case.
   * @example A package that another tool wrote searches into the property `OldFolder`. From source, error 12 comes
   * first.
   */
  ICE52: {
    requires: "Searches store into public properties",
    attribute: "Id",
    on: "both",
    check: (subject) =>
      subject.rows("AppSearch").filter((row) => /[a-z]/.test(row.Property)).map((row) =>
        warning(
          row,
          `A search stores into the private property ${row.Property}, which is lost before files are installed.`,
          "Write it in upper case.",
        )
      ),
  },
  /**
   * `[#file]` and `[$component]` are empty unless that component is being installed in the same run.
   * @cure Write the path as `[DIRECTORY]name`, or put both in one component.
   * @example
   * <Component>
   *   <File Id="App" Source="app.exe" />
   * </Component>
   * <Component>
   *   <RegistryValue Root="HKLM" Key="Software\Acme" Name="Path" Value="[#App]" />
   * </Component>
   */
  ICE69: { requires: "`[#file]` and `[$component]` refer to the row's own component", check: crossReferences },
  /**
   * A condition reads the state of a feature or a component by an Id that the package lacks.
   * @cure Correct the Id.
   * @example <SetProperty Id="WANTSDOCS" Value="1" After="CostFinalize" Condition="&amp;Docs = 3" />
   */
  ICE79: {
    requires: "Conditions test only features and components that exist",
    attribute: "Condition",
    *check(subject) {
      for (const [site, operand] of conditionOperands(subject)) {
        if (operand.kind !== "state") continue;
        const table = readsFeature(operand.sign) ? "Feature" : "Component";
        if (subject.row(table, operand.name)) continue;
        yield error(
          site,
          `${site.subject} tests ${operand.sign}${operand.name}, which is no ${table} and so never has a state.`,
          "Correct the Id.",
        );
      }
    },
  },
  /**
   * `AdminUser` is false for a user whom policy allows to install with elevated rights.
   * @cure Test `Privileged`.
   * @example <Launch Condition="AdminUser" Message="Run this as an administrator." />
   */
  ICE86: {
    requires: "Conditions test Privileged, not AdminUser",
    attribute: "Condition",
    on: "both",
    check: (subject) =>
      conditionOperands(subject).filter(([, operand]) => operand.kind === "property" && operand.name === "AdminUser")
        .map(([site]) =>
          warning(
            site,
            `${site.subject} tests AdminUser, which is false for a user whom policy lets install.`,
            "Test Privileged instead.",
          )
        ),
  },
  /**
   * These properties ask for features in one run. Set in the package, they apply to every run, even an uninstall.
   * @cure Use feature levels, or pass the property on the command line.
   * @example <Property Id="ADDLOCAL" Value="ALL" />
   */
  ICE87: {
    requires: "ADDLOCAL, REMOVE, REINSTALL and their kin are not set in the package",
    attribute: "Id",
    on: "both",
    check: (subject) =>
      subject.rows("Property").filter((row) => FEATURE_REQUESTS.includes(row.Property)).map((row) =>
        warning(
          row,
          `${row.Property} is set in the package, so it also overrules the user when modifying or uninstalling.`,
          "Use feature levels, or pass it on the command line.",
        )
      ),
  },
  /**
   * The folder of an .ini file is given by a property, and nothing in the package sets that one.
   * @cure Name a directory, or a property that is set.
   * @example
   * <IniFile Action="addLine" Directory="CONFIGFOLDER" Name="acme.ini" Section="Main" Key="Mode"
   *   Value="full" />
   */
  ICE88: {
    requires: "An ini file's folder property is defined",
    *check(subject) {
      for (const row of subject.rows("IniFile")) {
        if (
          row.DirProperty === null ||
          subject.once("defined", () => new Set(knownNames(subject).properties())).has(row.DirProperty)
        ) continue;
        yield warning(
          row,
          `Nothing defines ${row.DirProperty}, the folder of the ini entry '${row.IniFile}', so it goes to the wrong place.`,
          "Name a directory or a property that is set.",
        );
      }
    },
  },
  /**
   * A directory's Id is also a property, and Windows Installer uses this name for something else.
   * @cure Give the directory another Id, and set its path with `SetDirectory`.
   * @example
   * <StandardDirectory Id="TARGETDIR">
   *   <Directory Id="WindowsVolume" />
   * </StandardDirectory>
   */
  ICE99: {
    requires: "No directory has the name of one of the installer's own properties",
    attribute: "Id",
    *check(subject) {
      const reserved = new Set([...installerProperties(), ...RESERVED_PROPERTIES]);
      for (const row of subject.rows("Directory")) {
        const id = row.Directory;
        if (!reserved.has(id) || id === "TARGETDIR" || SYSTEM_DIRECTORIES.has(id)) continue;
        yield (RESERVED_PROPERTIES.has(id) ? error : doubt)(
          row,
          `The directory ${id} has the name of an installer property, and each may overwrite the other.`,
          `Give it another Id, and set it to [${id}] with SetDirectory.`,
        );
      }
    },
  },
};
