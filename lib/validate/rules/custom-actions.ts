import { isStandardAction } from "../../schema/actions.ts";
import { ACTION_BITS, ACTION_KIND, actionType } from "../../schema/attributes.ts";
import { isGuid } from "../categories.ts";
import { doubt, error, type Rules, warning } from "../rule.ts";

const VALID_TYPES = [1, 2, 5, 6, 7, 17, 18, 19, 21, 22, 23, 34, 35, 37, 38, 39, 50, 51, 53, 54];
const INSTALLED_FILE_TYPES = [17, 18, 21, 22];
const NESTED_PRODUCT = 39;

export const CUSTOM_ACTION_RULES: Rules = {
  /**
   * An action that installs or removes another product does not name one by its code, or names this product.
   * @cure Give the other product's code, in upper case and braces.
   * @example A package that another tool wrote has a custom action of type 39 whose source is its own product code.
   */
  ICE11: {
    requires: "A nested installation names another product's code",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("CustomAction").filter((row) => actionType(row) === NESTED_PRODUCT)) {
        if (isGuid(row.Source ?? "") && row.Source !== subject.identity.productCode) continue;
        yield doubt(
          row,
          `Action '${row.Action}' installs the product '${row.Source}', which is not another product's code, so it will fail.`,
          "Name the other product's code, in upper case and braces.",
        );
      }
    },
  },
  /**
   * `CostFinalize` turns properties into the paths of directories. Each way to set a folder works on one side of it
   * only.
   * @cure Set the property before `CostFinalize`, or use `SetDirectory`.
   * @example <SetProperty Id="INSTALLFOLDER" Value="D:\Acme" After="CostFinalize" />
   */
  ICE12: {
    requires: "Folders are set as properties before CostFinalize and as directories after it",
    *check(subject) {
      for (const { table, step, action } of subject.customSteps()) {
        const type = actionType(action);
        const isFolder = subject.row("Directory", action.Source) !== undefined;
        const costing = subject.steps(table).get("CostFinalize")?.Sequence;
        const sets = `Action '${action.Action}' sets the folder '${action.Source}'`;
        if (type !== ACTION_KIND.setDirectory && (type !== ACTION_KIND.setProperty || !isFolder)) continue;
        if (!isFolder) {
          yield error(
            action,
            `${sets}, which is not in the Directory table, so it will fail.`,
            "Correct the Directory.",
          );
        } else if (costing === undefined) {
          yield error(step, `${sets} in ${table}, which never resolves folders.`, "Schedule CostFinalize there.");
        } else if (type === ACTION_KIND.setDirectory && step.Sequence < costing) {
          yield error(
            step,
            `${sets} before CostFinalize in ${table}, so it will fail.`,
            "Schedule it after CostFinalize, or use SetDirectory.",
          );
        } else if (type === ACTION_KIND.setProperty && step.Sequence > costing) {
          yield error(
            step,
            `${sets} as a property after CostFinalize in ${table}, too late to move any file.`,
            "Schedule it before CostFinalize.",
          );
        }
      }
    },
  },
  /**
   * Only an action in the installation script can run as the system, so `Impersonate="no"` does nothing elsewhere.
   * @cure Set `Execute="deferred"`, or remove `Impersonate="no"`. Correct a type that is not valid.
   * @example v3 <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" Impersonate="no" />
   */
  ICE68: {
    requires: "Each custom action has a valid type, and only deferred ones ask for elevation",
    on: "both",
    *check(subject) {
      for (const row of subject.rows("CustomAction")) {
        if (!VALID_TYPES.includes(actionType(row))) {
          yield error(
            row,
            `Action '${row.Action}' has the type ${row.Type}, which the installer cannot run.`,
            "Correct the type.",
          );
        } else if (row.Type & ACTION_BITS.noImpersonate && !(row.Type & ACTION_BITS.inScript)) {
          yield warning(
            row,
            `Action '${row.Action}' asks for elevation and is not deferred, so it runs with the user's rights.`,
            'Set Execute="deferred", or remove Impersonate="no".',
          );
        }
      }
    },
  },
  /**
   * Advertising installs no files, and runs only actions that set a property or a directory or show an error.
   * @cure Take the action out of `AdvertiseExecuteSequence`.
   * @example
   * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
   * <AdvertiseExecuteSequence>
   *   <Custom Action="Run" After="InstallInitialize" />
   * </AdvertiseExecuteSequence>
   */
  ICE72: {
    requires: "Advertising runs no custom action that needs a file",
    *check(subject) {
      for (const { table, step, action } of subject.customSteps()) {
        if (
          table !== "AdvtExecuteSequence" ||
          Object.values<number>(ACTION_KIND).includes(actionType(action))
        ) {
          continue;
        }
        yield error(
          step,
          `Action '${action.Action}' is in ${table}, where only actions that set values or show errors can run.`,
          "Remove it from that sequence.",
        );
      }
    },
  },
  /**
   * The action runs one of the package's files, whose path is not known before `CostFinalize`.
   * @cure Schedule the action after `InstallFiles`, as a deferred one.
   * @example
   * <Component>
   *   <File Id="App" Source="app.exe" />
   * </Component>
   * <CustomAction Id="Run" FileRef="App" ExeCommand="/setup" />
   * <InstallExecuteSequence>
   *   <Custom Action="Run" Before="CostInitialize" />
   * </InstallExecuteSequence>
   */
  ICE75: {
    requires: "An action that runs an installed file comes after CostFinalize",
    *check(subject) {
      for (const { table, step, action } of subject.customSteps()) {
        if (!INSTALLED_FILE_TYPES.includes(actionType(action))) continue;
        if (step.Sequence >= (subject.steps(table).get("CostFinalize")?.Sequence ?? Infinity)) continue;
        yield error(
          step,
          `Action '${action.Action}' runs an installed file before CostFinalize in ${table}, when its path is not yet known.`,
          "Schedule it after InstallFiles.",
        );
      }
    },
  },
  /**
   * A deferred action is written into the installation script, which exists only between those two actions.
   * @cure Schedule the action after `InstallInitialize` and before `InstallFinalize`.
   * @example
   * <CustomAction Id="Run" Directory="INSTALLFOLDER" ExeCommand="app.exe" Execute="deferred" />
   * <InstallExecuteSequence>
   *   <Custom Action="Run" After="InstallFinalize" />
   * </InstallExecuteSequence>
   */
  ICE77: {
    requires: "Deferred, rollback and commit actions lie between InstallInitialize and InstallFinalize",
    attribute: "Execute",
    *check(subject) {
      for (const { table, step, action } of subject.customSteps()) {
        if (
          !(action.Type & ACTION_BITS.inScript) || !["InstallExecuteSequence", "AdminExecuteSequence"].includes(table)
        ) {
          continue;
        }
        const at = (name: string): number => subject.steps(table).get(name)?.Sequence ?? NaN;
        if (step.Sequence >= at("InstallInitialize") && step.Sequence <= at("InstallFinalize")) continue;
        yield error(
          step,
          `The deferred action '${action.Action}' is outside the script in ${table}, so the installation will stop with error 2762.`,
          "Schedule it after InstallInitialize and before InstallFinalize.",
        );
      }
    },
  },
  /**
   * Windows Installer looks for a standard action first, so a custom action of that name never runs.
   * @cure Rename the custom action.
   * @example <CustomAction Id="StartServices" Directory="INSTALLFOLDER" ExeCommand="app.exe" />
   */
  ICE93: {
    requires: "No custom action has a standard action's name",
    attribute: "Id",
    on: "both",
    check: (subject) =>
      subject.rows("CustomAction").filter((row) => isStandardAction(row.Action)).map((row) =>
        warning(
          row,
          `The custom action '${row.Action}' has a standard action's name, so it will never run.`,
          "Rename it.",
        )
      ),
  },
};
