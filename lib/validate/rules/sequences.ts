import { SEQUENCE_TABLES, type SequenceTable } from "../../schema/actions.ts";
import { ACTION_BITS } from "../../schema/attributes.ts";
import {
  ACTION_LIMITS,
  isScriptAction,
  REGISTERING_ACTIONS,
  REQUIRED_ACTIONS,
  UNCONDITIONAL_ACTIONS,
} from "../facts/actions.ts";
import { alsoAt, doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Step, Subject } from "../subject.ts";
import { checkOrder } from "./action-order.ts";

const REGISTRATION = ["RegisterProduct", "RegisterUser", "PublishProduct", "PublishFeatures"];

function* checkMembers(subject: Subject, table: SequenceTable): Generator<Fault> {
  // A package may do without administration, advertising or a user interface.
  if (subject.rows(table).length === 0) return;
  for (const name of REQUIRED_ACTIONS[table].filter((name) => !subject.row(table, name))) {
    yield error(
      undefined,
      `${table} lacks ${name}, without which it does not work.`,
      `Schedule ${name}, or do not suppress it.`,
    );
  }
  for (const row of subject.rows(table)) {
    const allowed = ACTION_LIMITS.get(row.Action)?.tables;
    if (allowed === undefined || allowed.includes(table)) continue;
    yield error(
      row,
      `${row.Action} cannot run in ${table}, and will fail or have no effect.`,
      allowed.length > 0 ? `Schedule it only in ${allowed.join(" or ")}.` : "Remove it.",
    );
  }
}

function* checkReboot(subject: Subject, table: SequenceTable): Generator<Fault> {
  const steps = subject.steps(table);
  const reboot = steps.get("ForceReboot");
  const numbers = REGISTERING_ACTIONS.flatMap((name) => steps.get(name)?.Sequence ?? []);
  const [first, last] = [Math.min(...numbers), Math.max(...numbers)];
  if (!reboot || reboot.Sequence <= first || reboot.Sequence >= last) return;
  yield error(
    reboot,
    `In ${table}, ForceReboot comes between the actions that register the product, which is then half registered at the restart.`,
    `Schedule it before ${first} or after ${last}.`,
  );
}

/** The actions between the last start or flush of the script and RemoveExistingProducts. */
function stepsBeforeRemoval(steps: readonly Step[]): Step[] {
  const earlier = steps.slice(0, steps.findIndex((step) => step.Action === "RemoveExistingProducts"));
  const last = earlier.findLastIndex(({ Action }) =>
    /^Install(Initialize|Execute|ExecuteAgain|Finalize)$/.test(Action)
  );
  return last < 0 || earlier[last].Action === "InstallFinalize" ? [] : earlier.slice(last + 1);
}

export const SEQUENCE_RULES: Rules = {
  /**
   * The execute sequences run without a user interface.
   * @cure Move the `Show` to `InstallUISequence` or `AdminUISequence`.
   * @example
   * <UI>
   *   <Dialog Id="Welcome" Width="370" Height="270">
   *     <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
   *   </Dialog>
   * </UI>
   * <InstallExecuteSequence>
   *   <Show Dialog="Welcome" After="CostFinalize" />
   * </InstallExecuteSequence>
   */
  ICE13: {
    requires: "Dialogs are scheduled only in the user interface sequences",
    *check(subject) {
      for (const table of SEQUENCE_TABLES.filter((table) => !table.includes("UI"))) {
        for (const row of subject.rows(table).filter((row) => subject.row("Dialog", row.Action))) {
          yield error(
            row,
            `The dialog '${row.Action}' is in ${table}, where it cannot be shown.`,
            "Move it to the UI sequence.",
          );
        }
      }
    },
  },
  /**
   * A sequence lacks an action that it cannot work without, or has one that belongs in another.
   * @cure Do not suppress the action, or move it to a sequence that can run it.
   * @example
   * <InstallExecuteSequence>
   *   <FileCost Suppress="yes" />
   * </InstallExecuteSequence>
   */
  ICE26: {
    requires: "Each sequence has the actions it needs and none that it cannot run",
    check: (subject) => SEQUENCE_TABLES.flatMap((table) => [...checkMembers(subject, table)]),
  },
  /**
   * A sequence searches, then costs, then installs. An action stands in the wrong part, or before one that it depends
   * on.
   * @cure Schedule the action where the finding says, or leave it at its default place.
   * @example
   * <InstallExecuteSequence>
   *   <AppSearch After="InstallInitialize" />
   * </InstallExecuteSequence>
   */
  ICE27: {
    requires: "Scheduled actions exist and stand in the right phase and order",
    check: (subject) => SEQUENCE_TABLES.flatMap((table) => [...checkOrder(subject, table)]),
  },
  /**
   * A restart between those actions would leave the product half registered.
   * @cure Schedule `ForceReboot` before or after all of them.
   * @example
   * <InstallExecuteSequence>
   *   <ForceReboot After="RegisterProduct" />
   * </InstallExecuteSequence>
   */
  ICE28: {
    requires: "ForceReboot does not come between the actions that register the product",
    check: (subject) => SEQUENCE_TABLES.flatMap((table) => [...checkReboot(subject, table)]),
  },
  /**
   * The old version is removed by an installation of its own, which cannot start in the middle of this one's script.
   * @cure Schedule it straight after `InstallValidate`, `InstallInitialize`, `InstallExecute` or `InstallFinalize`.
   * @example v3
   * <InstallExecuteSequence>
   *   <RemoveExistingProducts After="ProcessComponents" />
   * </InstallExecuteSequence>
   */
  ICE63: {
    requires: "RemoveExistingProducts does not run while a script is pending",
    *check(subject) {
      const steps = subject.steps("InstallExecuteSequence");
      const removal = steps.get("RemoveExistingProducts");
      if (removal === undefined) return;
      const cure = "Schedule it straight after InstallValidate, InstallInitialize, InstallExecute or InstallFinalize.";
      const between = stepsBeforeRemoval([...steps.values()]).filter((step) => step.Sequence < removal.Sequence);
      const scripted = between.find(({ Action }) =>
        isScriptAction(Action) || (subject.row("CustomAction", Action)?.Type ?? 0) & ACTION_BITS.inScript
      );
      if (scripted) {
        yield warning(
          removal,
          `${scripted.Action} starts a script before RemoveExistingProducts, so upgrades will fail with error 2613.`,
          cure,
        );
      } else if (between.length > 0) {
        yield warning(
          removal,
          `${between[0].Action} runs just before RemoveExistingProducts; if it adds to the script, upgrades will fail.`,
          cure,
        );
      }
    },
  },
  /**
   * Windows Installer never runs this table.
   * @cure Remove its rows.
   * @example A package that another tool wrote has actions in AdvtUISequence.
   */
  ICE78: {
    requires: "AdvtUISequence is empty",
    check: (subject) =>
      subject.rows("AdvtUISequence").map((row) =>
        error(row, `'${row.Action}' is in AdvtUISequence, which never runs.`, "Remove the row.")
      ),
  },
  /**
   * A product is registered by four actions together. Apart from that, two actions with one number run in no fixed
   * order.
   * @cure Suppress none of the four, and schedule actions with `Before` or `After`.
   * @example
   * <InstallExecuteSequence>
   *   <RegisterUser Suppress="yes" />
   * </InstallExecuteSequence>
   */
  ICE82: {
    requires: "The four registering actions are all there, and no two actions share a number",
    *check(subject) {
      const missing = REGISTRATION.filter((name) => !subject.row("InstallExecuteSequence", name));
      if (missing.length > 0) {
        yield (missing.length < REGISTRATION.length ? error : warning)(
          undefined,
          `InstallExecuteSequence lacks ${
            missing.join(", ")
          }, so the product cannot be repaired or uninstalled as usual.`,
          `Schedule all of ${REGISTRATION.join(", ")}.`,
        );
      }
      for (const table of SEQUENCE_TABLES) {
        const steps = [...subject.steps(table).values()];
        for (const [index, step] of steps.entries()) {
          const other = steps[index - 1];
          if (other?.Sequence !== step.Sequence) continue;
          const fault = warning(
            step,
            `${other.Action} and ${step.Action} both have the number ${step.Sequence} in ${table}, so either may run first.`,
            "Schedule one with Before or After.",
          );
          yield alsoAt(fault, other, `${other.Action} is scheduled here.`);
        }
      }
    },
  },
  /**
   * The installation depends on this action, and a false condition would skip it.
   * @cure Remove the condition.
   * @example
   * <InstallExecuteSequence>
   *   <ProcessComponents Condition="NOT Installed" />
   * </InstallExecuteSequence>
   */
  ICE84: {
    requires: "Required standard actions have no condition",
    attribute: "Condition",
    *check(subject) {
      for (const table of SEQUENCE_TABLES.filter((table) => !table.includes("UI"))) {
        for (const row of subject.rows(table).filter((row) => row.Condition !== null)) {
          // Microsoft's list misspells PublishFeatures, and so lets it pass.
          const listed = UNCONDITIONAL_ACTIONS.includes(row.Action);
          if (!listed && row.Action !== "PublishFeatures") continue;
          yield (listed ? warning : doubt)(
            row,
            `${row.Action} has a condition in ${table}; when that is false the product is left half installed.`,
            "Remove the condition.",
          );
        }
      }
    },
  },
  /**
   * Without these two actions, the product cannot be advertised or assigned by Group Policy.
   * @cure Do not suppress `PublishFeatures` or `PublishProduct` in `AdvertiseExecuteSequence`.
   * @example
   * <AdvertiseExecuteSequence>
   *   <PublishProduct Suppress="yes" />
   * </AdvertiseExecuteSequence>
   */
  ICE96: {
    requires: "Advertising publishes the features and the product",
    *check(subject) {
      if (subject.rows("AdvtExecuteSequence").length === 0) return;
      for (
        const name of ["PublishFeatures", "PublishProduct"].filter((name) => !subject.row("AdvtExecuteSequence", name))
      ) {
        yield warning(
          undefined,
          `AdvtExecuteSequence lacks ${name}, so the product cannot be advertised or assigned by policy.`,
          `Schedule ${name} there.`,
        );
      }
    },
  },
};
