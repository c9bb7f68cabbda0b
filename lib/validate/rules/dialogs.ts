import type { RecordOf } from "../../schema/records.ts";
import { alsoAt, doubt, error, type Fault, type Rules, warning } from "../rule.ts";
import type { Subject } from "../subject.ts";

type Control = RecordOf<"Control">;

const VISIBLE = 0x1;
const ENABLED = 0x2;
const INDIRECT = 0x8;
const BITMAP = 0x40000;
const ICON = 0x80000;
const HANDLES_UI = 0x1;
/** The installer fills this list itself. */
export const FILES_IN_USE_LIST = "FileInUseProcess";
const LISTS = {
  RadioButtonGroup: "RadioButton",
  ListBox: "ListBox",
  ComboBox: "ComboBox",
  ListView: "ListView",
} as const;

function nameOf(control: Control): string {
  return `${control.Dialog_}/${control.Control}`;
}

/** A control's events or conditions. */
export function attached<Table extends "ControlEvent" | "ControlCondition">(
  subject: Subject,
  table: Table,
  control: Control,
): RecordOf<Table>[] {
  const groups = subject.once(`${table} by control`, () =>
    Map.groupBy(subject.rows(table), (row) => {
      const { Dialog_, Control_ } = row as RecordOf<"ControlCondition">;
      return `${Dialog_}/${Control_}`;
    }));
  return groups.get(nameOf(control)) ?? [];
}

function* checkControl(subject: Subject, control: Control): Generator<Fault> {
  const { Type: type, Property: property } = control;
  const attributes = control.Attributes ?? 0;
  if (type === "PushButton" && attached(subject, "ControlEvent", control).length === 0) {
    const becomes = (action: string): boolean =>
      attached(subject, "ControlCondition", control).some((row) => row.Action === action);
    if ((attributes & VISIBLE || becomes("Show")) && (attributes & ENABLED || becomes("Enable"))) {
      const report = attributes & VISIBLE && attributes & ENABLED ? error : doubt;
      yield report(
        control,
        `The button ${nameOf(control)} has no event, so clicking it does nothing.`,
        "Give it a Publish element, or disable it.",
      );
    }
  }
  const picture = ["PushButton", "CheckBox", "RadioButtonGroup"].includes(type) ? attributes & (BITMAP | ICON) : 0;
  if (picture === (BITMAP | ICON)) {
    yield error(
      control,
      `${nameOf(control)} is to show both a bitmap and an icon, so its dialog cannot be created.`,
      "Choose one.",
    );
  } else if (picture !== 0 || type === "Bitmap" || type === "Icon") {
    const owners = type === "RadioButtonGroup" ? subject.where("RadioButton", "Property", property) : [control];
    for (const { Text: name } of owners) {
      if (name === null || name.includes("[") || subject.row("Binary", name)) continue;
      yield error(
        control,
        `The picture '${name}' of ${nameOf(control)} is not in the Binary table, so it cannot be shown.`,
        `Add <Binary Id="${name}" ... />.`,
      );
    }
  }
  if (!Object.hasOwn(LISTS, type) || attributes & INDIRECT || property === null || property === FILES_IN_USE_LIST) {
    return;
  }
  if (subject.row(LISTS[type as keyof typeof LISTS], property)) return;
  yield warning(
    control,
    `${nameOf(control)} has no items for the property ${property}, so it is empty unless an action fills it.`,
    "Add its items.",
  );
}

/** What keeps a dialog's tab order from being one ring. */
function tabOrderProblem(subject: Subject, dialog: RecordOf<"Dialog">): string | undefined {
  const next = new Map(
    subject.where("Control", "Dialog_", dialog.Dialog).map((row) => [row.Control, row.Control_Next]),
  );
  const ring = new Set<string>();
  for (let id = dialog.Control_First; !ring.has(id);) {
    const following = next.get(id);
    if (following === undefined) return `leads to '${id}', which is not there`;
    if (following === null && ring.size > 0) return `ends at '${id}'`;
    ring.add(id);
    if (following !== null && following !== dialog.Control_First && ring.has(following)) return `turns back at '${id}'`;
    id = following ?? id;
  }
  const outside = [...next].find(([id, following]) => following !== null && !ring.has(id));
  return outside && `never reaches '${outside[0]}'`;
}

export const DIALOG_RULES: Rules = {
  /**
   * A control lacks what makes it useful: a button has no event, a picture has no `Binary`, or a list has no items.
   * @cure Add the `Publish`, `Binary` or `ListItem` elements, or disable the control.
   * @example
   * <Dialog Id="Welcome" Width="370" Height="270">
   *   <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
   * </Dialog>
   */
  ICE17: {
    requires: "Buttons have events, pictures exist, and lists have items",
    on: "both",
    check: (subject) => subject.rows("Control").flatMap((control) => [...checkControl(subject, control)]),
  },
  /**
   * Each control names the next one for the Tab key, and that chain must come back to the first.
   * @cure Link the controls into one ring. A build from source does that itself.
   * @example A transform deletes a button, and the control before it still names it as the next.
   */
  ICE23: {
    requires: "A dialog's tab order is one ring",
    on: "both",
    *check(subject) {
      for (const dialog of subject.rows("Dialog")) {
        const problem = tabOrderProblem(subject, dialog);
        if (problem) {
          yield error(
            dialog,
            `The tab order of dialog '${dialog.Dialog}' ${problem}, so the dialog cannot be created.`,
            "Link its controls into one ring.",
          );
        }
      }
    },
  },
  /**
   * Text starts with `{\Style}` to choose its font, and the tag is malformed, misplaced, or names no `TextStyle`.
   * @cure Define the `TextStyle`, and put one closed tag at the start of the text.
   * @example
   * <Dialog Id="Welcome" Width="370" Height="270">
   *   <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
   *   <Control Id="Title" Type="Text" X="10" Y="10" Width="56" Height="17" Text="{\Heading}Welcome" />
   * </Dialog>
   */
  ICE31: {
    requires: "Text styles are defined, and their tags are closed and come first",
    attribute: "Text",
    *check(subject) {
      const font = subject.row("Property", "DefaultUIFont");
      if (font && subject.rows("Dialog").length > 0 && !subject.row("TextStyle", font.Value)) {
        yield error(
          font,
          `DefaultUIFont names the style '${font.Value}', which is not defined, so dialogs use the system font.`,
          "Add that TextStyle.",
        );
      }
      for (const control of subject.rows("Control").filter((row) => row.Type !== "ScrollableText")) {
        const [, style, closed, rest] = /^(?:\{[\\&]([^}]*)(\})?)?(.*)$/s.exec(
          control.Text ?? "",
        ) as (string | undefined)[];
        if (style !== undefined && !(closed && (style.includes("[") || subject.row("TextStyle", style)))) {
          yield error(
            control,
            `The style tag of ${nameOf(control)} ${
              closed ? `names '${style}', which is not defined` : "is not closed"
            }, so the text is shown wrongly.`,
            "Write {\\Style} with the Id of a TextStyle.",
          );
        } else if (/\{[\\&]/.test(rest ?? "")) {
          yield warning(
            control,
            `${nameOf(control)} has a style tag after the start of its text, where it is shown as text.`,
            "Keep one tag, at the start.",
          );
        }
      }
    },
  },
  /**
   * A radio group with no button chosen cannot be reached with the keyboard.
   * @cure Give the group's property the value of one of its buttons.
   * @example
   * <Property Id="MODE" Value="none" />
   * <UI>
   *   <Dialog Id="Choice" Width="370" Height="270">
   *     <Control Id="Mode" Type="RadioButtonGroup" X="10" Y="10" Width="56" Height="17" Property="MODE">
   *       <RadioButtonGroup Property="MODE">
   *         <RadioButton Value="full" X="10" Y="10" Width="56" Height="17" Text="Full" />
   *       </RadioButtonGroup>
   *     </Control>
   *   </Dialog>
   * </UI>
   */
  ICE34: {
    requires: "A radio group's property starts as one of its buttons",
    on: "both",
    *check(subject) {
      for (const control of subject.where("Control", "Type", "RadioButtonGroup")) {
        const property = (control.Attributes ?? 0) & INDIRECT
          ? subject.property(control.Property ?? "")
          : control.Property;
        const value = subject.property(property ?? "");
        const buttons = subject.where("RadioButton", "Property", property);
        if (
          value !== undefined &&
          (buttons.length === 0 || buttons.some((row) => row.Value === value || row.Value.includes("[")))
        ) continue;
        yield error(
          control,
          `The radio group ${nameOf(control)} starts with no button chosen, so the keyboard cannot reach it.`,
          `Give ${property ?? "it a property, and that"} the value of one of its buttons.`,
        );
      }
    },
  },
  /**
   * A `NewDialog` or `SpawnDialog` event names a dialog that the package lacks.
   * @cure Correct the name, or add a `DialogRef`.
   * @example A transform deletes the licence page, and the Next button before it still opens that page.
   */
  ICE44: {
    requires: "Events open only dialogs that exist",
    attribute: "Value",
    on: "both",
    check: (subject) =>
      subject.rows("ControlEvent")
        .filter((row) =>
          /^(New|Spawn|SpawnWait)Dialog$/.test(row.Event) && !row.Argument.includes("[") &&
          !subject.row("Dialog", row.Argument)
        )
        .map((row) =>
          error(
            row,
            `${row.Dialog_}/${row.Control_} opens the dialog '${row.Argument}', which is not there, so the installation stops with error 2803.`,
            "Correct the name, or add a DialogRef.",
          )
        ),
  },
  /**
   * A billboard's controls are drawn inside a Billboard control, and one reaches past its edge.
   * @cure Make the control smaller or move it, or enlarge the Billboard control.
   * @example
   * <Feature Id="Main" />
   * <UI>
   *   <Dialog Id="Progress" Width="370" Height="270">
   *     <Control Id="OK" Type="PushButton" X="10" Y="240" Width="56" Height="17" Text="OK" />
   *     <Control Id="Board" Type="Billboard" X="10" Y="10" Width="100" Height="50" />
   *   </Dialog>
   *   <BillboardAction Id="InstallFiles">
   *     <Billboard Id="Tour" Feature="Main">
   *       <Control Id="Slogan" Type="Text" X="0" Y="0" Width="300" Height="20" Text="Welcome" />
   *     </Billboard>
   *   </BillboardAction>
   * </UI>
   */
  ICE95: {
    requires: "A billboard's controls fit in the billboard",
    on: "both",
    *check(subject) {
      const frames = subject.where("Control", "Type", "Billboard");
      for (const row of subject.rows("BBControl")) {
        const frame = frames.find(({ Width, Height }) => row.X + row.Width > Width || row.Y + row.Height > Height);
        if (frame === undefined) continue;
        yield warning(
          row,
          `${row.Billboard_}/${row.BBControl} reaches past the billboard ${nameOf(frame)}, so it is cut off.`,
          "Make it smaller, or move it.",
        );
      }
    },
  },
  /**
   * An embedded user interface is one DLL, whose resources are unpacked into the same folder.
   * @cure Have exactly one `EmbeddedUI`, let it take some messages, and give each of its files a name of its own.
   * @example
   * <EmbeddedUI Id="Wizard" Name="wizard.dll" SourceFile="app.dll">
   *   <EmbeddedUIResource Id="Texts" Name="WIZARD.DLL" SourceFile="readme.txt" />
   * </EmbeddedUI>
   */
  ICE100: {
    requires: "One DLL, with a message filter, handles the embedded user interface, and its files have distinct names",
    *check(subject) {
      const rows = subject.rows("MsiEmbeddedUI");
      const handlers = rows.filter((row) => row.Attributes & HANDLES_UI);
      if (rows.length > 0 && handlers.length !== 1) {
        yield (handlers.length > 1 ? error : doubt)(
          rows[0],
          `${handlers.length} files are marked as the embedded user interface, so the installer cannot tell which to load.`,
          "Have exactly one EmbeddedUI element.",
        );
      }
      const names = Map.groupBy(rows, (row) => row.FileName.toUpperCase());
      for (const row of rows) {
        const [first] = names.get(row.FileName.toUpperCase()) ?? [];
        if (first !== row) {
          const text =
            `Two files of the embedded user interface are named ${row.FileName}, so one overwrites the other.`;
          const report = first.FileName === row.FileName ? error : doubt;
          yield alsoAt(report(row, text, "Rename one."), first, "The other file is here.");
        }
        if (row.Attributes & HANDLES_UI && !row.MessageFilter) {
          yield error(
            row,
            `The user interface ${row.FileName} has no message filter, so it gets no messages.`,
            "Do not ignore every kind of message.",
          );
        }
        if (!(row.Attributes & HANDLES_UI) && row.MessageFilter) {
          yield error(
            row,
            `The resource ${row.FileName} has a message filter, which only the DLL can use.`,
            "Remove the filter.",
          );
        }
      }
      const [, second] = subject.rows("MsiEmbeddedChainer");
      if (second) {
        yield warning(
          second,
          "There are several embedded chainers, and if two conditions hold either may run.",
          "Make their conditions exclude each other.",
        );
      }
    },
  },
  /**
   * `MsiPrint` prints the scrollable text of its dialog. It and `MsiLaunchApp` work only from a push button.
   * @cure Add a `ScrollableText` control to the dialog, or move the event to a button.
   * @example in Control <Publish Event="MsiPrint" Value="1" />
   */
  ICE103: {
    requires: "MsiPrint is on a dialog with a scrollable text, and MsiLaunchApp on a button",
    *check(subject) {
      for (const control of subject.rows("Control")) {
        for (const row of attached(subject, "ControlEvent", control)) {
          const printable = (): boolean =>
            subject.where("Control", "Type", "ScrollableText").some(({ Dialog_ }) => Dialog_ === control.Dialog_);
          if (row.Event === "MsiPrint" && !printable()) {
            yield error(
              row,
              `${nameOf(control)} prints, and its dialog has no text to print.`,
              "Add a ScrollableText control.",
            );
          } else if (["MsiPrint", "MsiLaunchApp"].includes(row.Event) && control.Type !== "PushButton") {
            yield doubt(
              row,
              `${nameOf(control)} publishes ${row.Event}, which only a push button can.`,
              "Move the event to a button.",
            );
          }
        }
      }
    },
  },
};
