import type { RecordOf } from "../../schema/records.ts";
import { error, type Fault, type Rules } from "../rule.ts";
import type { Subject } from "../subject.ts";
import { attached, FILES_IN_USE_LIST } from "./dialogs.ts";

const ERROR_DIALOG = 0x10000;
const ERROR_BUTTONS = { A: "Abort", C: "Cancel", I: "Ignore", N: "No", O: "Ok", R: "Retry", Y: "Yes" };
const ENDINGS = ["success", "cancellation", "failure"];

function* checkStandardDialogs(subject: Subject): Generator<Fault> {
  if (subject.rows("Dialog").length === 0 || subject.property("LIMITUI") !== undefined) return;
  const cure = "Use a stock dialog set, or define it as that does.";
  const ends = (control: RecordOf<"Control">, argument: string): boolean =>
    control.Type === "PushButton" &&
    attached(subject, "ControlEvent", control).some((row) => row.Event === "EndDialog" && row.Argument === argument);

  const inUse = subject.where("Control", "Dialog_", "FilesInUse");
  const lacking = [
    ...inUse.some((row) => row.Type === "ListBox" && row.Property === FILES_IN_USE_LIST)
      ? []
      : [`a list for ${FILES_IN_USE_LIST}`],
    ...subject.database.tables.has("ListBox") ? [] : ["the ListBox table"],
    ...["Ignore", "Exit", "Retry"].filter((argument) => !inUse.some((row) => ends(row, argument))).map((name) =>
      `a button for ${name}`
    ),
  ];
  if (lacking.length > 0) {
    yield error(
      subject.row("Dialog", "FilesInUse"),
      `The FilesInUse dialog lacks ${lacking.join(", ")}, so users cannot be asked to close programs.`,
      cure,
    );
  }

  const dialog = subject.row("Dialog", subject.property("ErrorDialog") ?? null) ??
    subject.rows("Dialog").find((row) => (row.Attributes ?? 0) & ERROR_DIALOG);
  const controls = new Map(subject.where("Control", "Dialog_", dialog?.Dialog).map((row) => [row.Control, row]));
  const faults = [
    ...(dialog?.Attributes ?? 0) & ERROR_DIALOG ? [] : ['ErrorDialog="yes"'],
    ...controls.get("ErrorText")?.Type === "Text" && dialog?.Control_First === "ErrorText"
      ? []
      : ["the text ErrorText as its first control"],
    ...(controls.get("ErrorIcon")?.Type ?? "Icon") === "Icon" ? [] : ["the type Icon for ErrorIcon"],
    ...Object.entries(ERROR_BUTTONS).flatMap(([id, result]) => {
      const button = controls.get(id);
      return button && ends(button, `Error${result}`) ? [] : [`the button ${id} for Error${result}`];
    }),
  ];
  if (faults.length > 0) {
    yield error(
      dialog,
      `${
        dialog ? `The error dialog lacks ${faults.join(", ")}` : "There is no error dialog"
      }, so users see only numbers when something fails.`,
      cure,
    );
  }

  for (const table of ["InstallUISequence", "AdminUISequence"] as const) {
    for (const [index, ending] of subject.rows(table).length > 0 ? ENDINGS.entries() : []) {
      if (subject.where(table, "Sequence", -1 - index).length > 0) continue;
      yield error(
        undefined,
        `${table} shows nothing on ${ending} (number ${-1 - index}), so the installer just vanishes.`,
        "Show a dialog there with OnExit.",
      );
    }
  }
}

export const REQUIRED_DIALOG_RULES: Rules = {
  /**
   * Windows Installer itself opens a dialog for files in use, one for errors, and one each for success, cancellation
   * and failure.
   * @cure Use a stock dialog set, or define those five as it does.
   * @example
   * <Dialog Id="Welcome" Width="370" Height="270">
   *   <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
   * </Dialog>
   */
  ICE20: { requires: "A package with dialogs has the five that the installer needs", check: checkStandardDialogs },
};
