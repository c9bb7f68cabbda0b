import type { Place } from "../../../diagnostics/place.ts";
import type { Localization, LocalizedControl } from "../../localization.ts";
import type { JsonObject } from "./json.ts";
import { CONTROL_FLAGS } from "./kinds.ts";

const NOT_SET = -0x80000000;

function controlOf(control: JsonObject, place: Place): LocalizedControl {
  const measure = (name: string): number | undefined =>
    control.number(name) === NOT_SET ? undefined : control.number(name);
  const bit = (name: string, mask: number): number => control.member(name) === true ? mask : 0;
  return {
    dialog: control.text("dialog"),
    control: control.text("control"),
    // WiX leaves out a measure of zero, and writes a number of its own for one that is not given.
    ...Object.fromEntries(
      ["x", "y", "width", "height"].map((name) => [name, control.member(name) === undefined ? 0 : measure(name)]),
    ),
    attributes: bit("rightToLeft", CONTROL_FLAGS.RightToLeft) | bit("rightAligned", CONTROL_FLAGS.RightAligned) |
      bit("leftScroll", CONTROL_FLAGS.LeftScroll),
    text: control.text("text"),
    place,
  };
}

/** One .wxl file of the library at `place`. */
export function localizationOf(file: JsonObject, place: Place): Localization {
  const controls = file.object("controls");
  return {
    culture: file.text("culture")?.toLowerCase() ?? "",
    codepage: file.number("codepage"),
    summaryCodepage: file.number("summaryCodepage"),
    strings: file.list("variables", "string").map((string) => ({
      id: string.neededText("name"),
      value: string.text("value") ?? "",
      overridable: string.member("overridable") === true,
      place: string.place() ?? place,
    })),
    controls: controls.keys().map((key) => controlOf(controls.object(key), place)),
  };
}
