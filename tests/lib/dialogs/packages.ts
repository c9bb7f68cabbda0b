import { bindUi, quietly } from "../extensions/ui/packages.ts";

const FONT = `<TextStyle Id="Plain" FaceName="Tahoma" Size="8" /><Property Id="DefaultUIFont" Value="Plain" />`;

/** A control. Each event is `Event Argument` or `Event Argument if CONDITION`. */
export function control(id, type, attributes = "", ...events) {
  const published = events.map((line, index) => {
    const [, event, value, condition = "1"] = line.match(/^(\S+) (\S+)(?: if (.*))?$/);
    const action = event[0] === "[" ? `Property="${event.slice(1, -1)}"` : `Event="${event}"`;
    return `<Publish ${action} Value="${value}" Order="${index + 1}" Condition='${condition}' />`;
  });
  const size = attributes.includes("Width=") ? "" : `Width="60" Height="17"`;
  return `<Control Id="${id}" Type="${type}" X="10" Y="10" ${size} ${attributes}>${published.join("")}</Control>`;
}

export function button(id, ...events) {
  return control(id, "PushButton", `Text="${id}"`, ...events);
}

export function dialog(id, ...controls) {
  return `<Dialog Id="${id}" Width="370" Height="270" Title="${id}">${controls.join("")}</Dialog>`;
}

/** The source of these dialogs, of which the one named First is shown. */
export function wizard(...dialogs) {
  const shown = `<InstallUISequence><Show Dialog="First" Before="ExecuteAction" /></InstallUISequence>`;
  return `<UI>${FONT}${dialogs.join("")}${shown}</UI>`;
}

export function bindWizard(dialogs, more = "", files = {}) {
  return quietly(bindUi("v4", wizard(...dialogs) + more, files, { warnings: { suppress: "all" } }));
}
