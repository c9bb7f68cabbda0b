import { ABSENT } from "../../condition/facts.ts";
import { formatText } from "../../condition/formatted.ts";
import type { ByteSource } from "../../formats/byte-source.ts";
import { ICON_SIZES } from "../../schema/control-types.ts";
import type { Session } from "../../simulate/session.ts";
import { boundProperty } from "../control-state.ts";
import { captionOf, type Label, labelOf } from "../label.ts";
import { type Control, type Dialog, type DialogSet, hasCommonBit, hasOwnBit } from "../model.ts";
import { MAX_PICTURE_BYTES } from "../pictures.ts";
import { rtfText } from "../rtf-text.ts";
import { fit, lineHeight, widthOf } from "../text-fit.ts";
import { type Box, boxOf, drawText, frame, pixels, type TextBox, within } from "./canvas.ts";
import type { Gallery } from "./gallery.ts";
import { type Content, tag } from "./markup.ts";

/** What a package is drawn from. */
export interface Scene {
  readonly set: DialogSet;
  readonly session: Session;
  readonly binaries: ReadonlyMap<string, ByteSource | null>;
  readonly gallery: Gallery;
}

/** Text that will not fit, or a control that cannot be drawn. */
export interface Flaw {
  readonly kind: "clipped" | "undrawn";
  readonly control: Control;
  readonly why: string;
}

/** Pixels of a control's width that its text cannot use. */
const MARGINS = { button: 4, shield: 18, tick: 18, group: 8, field: 3, arrow: 17 };
const VOLUME_COLUMNS = ["Volume", "Size", "Available", "Required", "Difference"];
/** More of a licence than its control can show before it is scrolled. */
const FIRST_SCREEN = 8000;

/** Draws one control with its corner at the origin, and notes its flaws. */
export class ControlPainter {
  readonly flaws: Flaw[] = [];
  readonly box: Box;
  readonly #property: string;
  readonly #value: string;

  constructor(readonly scene: Scene, readonly dialog: Dialog, readonly control: Control) {
    this.box = { ...boxOf(control), x: 0, y: 0 };
    this.#property = boundProperty(control, scene.session);
    this.#value = scene.session.property(this.#property);
  }

  draw(): Content {
    const { control, box } = this;
    const edge = hasCommonBit(control, "Sunken") && frame(box, "edge");
    switch (control.Type) {
      case "Text":
      case "Hyperlink":
        return [this.#text(), edge];
      case "PushButton":
        return this.#button();
      case "CheckBox":
        return hasOwnBit(control, "PushLike") ? this.#button() : this.#choice(box, control.Text, this.#value !== "");
      case "RadioButtonGroup":
        return [hasOwnBit(control, "HasBorder") && this.#group(), this.#radioButtons()];
      case "GroupBox":
        return this.#group();
      case "Bitmap":
      case "Icon":
        return [this.#picture(control.Text, box), edge];
      case "Line":
        return tag("path", { d: `M0 .5h${box.width}`, class: "edge" });
      case "Edit":
      case "PathEdit":
      case "MaskedEdit":
        return this.#field([hasOwnBit(control, "Password") ? "•".repeat(this.#value.length) : this.#value]);
      case "ComboBox":
      case "DirectoryCombo":
      case "VolumeSelectCombo":
        return this.#combo();
      case "ListBox":
      case "ListView":
        return this.#field(this.#items().map(({ text }) => text));
      case "ScrollableText":
        return this.#field([rtfText(control.Text ?? "").slice(0, FIRST_SCREEN)], true);
      case "SelectionTree":
        return this.#field(this.#features());
      case "VolumeCostList":
        return this.#field([VOLUME_COLUMNS.map((key) => this.scene.set.uiTexts.get(`VolumeCost${key}`)).join("     ")]);
      case "DirectoryList":
        return frame(box, "field");
      case "ProgressBar":
        return [frame(box, "button"), frame({ ...box, width: Math.round(box.width / 3) }, "progress")];
      case "Billboard":
        return frame(box, "edge");
      default:
        return this.#undrawn(box, `Windows Installer has no control of the type '${control.Type}'`);
    }
  }

  #undrawn(box: Box, why: string): Content {
    this.flaws.push({ kind: "undrawn", control: this.control, why });
    return frame(box, "edge");
  }

  #caption(text: string | null = this.control.Text): Label {
    return captionOf(this.scene.set, this.control, this.scene.session, text);
  }

  /** Draws a label, and marks `marked` if it does not fit. */
  #fitted(label: Label, box: TextBox, marked: Box = this.box): Content {
    // The dialog's edge cuts text off too.
    const width = Math.min(box.width, pixels(this.dialog.Width - this.control.X) - box.x);
    const height = Math.min(box.height, pixels(this.dialog.Height - this.control.Y) - box.y);
    const { lines, why } = fit(label, box, { ...box, width, height });
    if (why !== undefined) this.flaws.push({ kind: "clipped", control: this.control, why });
    const mark = why !== undefined &&
      tag("g", {}, tag("title", {}, `${label.text}\nIt ${why}.`), frame(marked, "clipped"));
    return [drawText(label, box, lines), mark];
  }

  #text(): Content {
    const { control, box } = this;
    const align = hasCommonBit(control, "RightAligned") ? "end" : undefined;
    const isOpaque = !hasOwnBit(control, "Transparent");
    const text = this.#fitted(this.#caption(), { ...box, align, wraps: !hasOwnBit(control, "NoWrap") });
    return [isOpaque && tag("rect", { ...box, class: "face" }), text];
  }

  get #showsPicture(): boolean {
    return hasOwnBit(this.control, "Bitmap") || hasOwnBit(this.control, "Icon");
  }

  #button(): Content {
    const { control, box } = this;
    const face = frame(box, this.dialog.Control_Default === control.Control ? "default" : "button");
    if (this.#showsPicture) return [face, this.#picture(control.Text, box)];
    const hasShield = hasOwnBit(control, "ElevationShield");
    const x = MARGINS.button + (hasShield ? MARGINS.shield : 0);
    const room = { ...box, x, width: box.width - x - MARGINS.button };
    return [
      face,
      hasShield && tag("path", { d: `M7 ${(box.height >> 1) - 5}l5 -2l5 2q0 9 -5 12q-5 -3 -5 -12`, class: "title" }),
      this.#fitted(this.#caption(), { ...room, wraps: false, align: "middle", isCentredDown: true }),
    ];
  }

  #choice(box: Box, text: string | null, isChosen: boolean): Content {
    const [x, y] = [box.x, box.y + (box.height >> 1)];
    const sign = this.control.Type === "CheckBox"
      ? [
        frame({ x, y: y - 6, width: 13, height: 13 }, "field"),
        isChosen && tag("path", { d: `M${x + 3} ${y}l3 3l4 -6`, class: "sign" }),
      ]
      : [
        tag("circle", { cx: x + 6.5, cy: y, r: 6, class: "field" }),
        isChosen && tag("circle", { cx: x + 6.5, cy: y, r: 3 }),
      ];
    const room = { ...box, x: x + MARGINS.tick, width: Math.max(0, box.width - MARGINS.tick) };
    const shown = this.#showsPicture
      ? this.#picture(text, room)
      : this.#fitted(this.#caption(text), { ...room, wraps: true, isCentredDown: true }, box);
    return [tag("rect", { ...box, class: "face" }), sign, shown];
  }

  #radioButtons(): Content {
    const { set, session } = this.scene;
    return (set.radioButtons.get(this.#property) ?? [])
      .map((button) => this.#choice(boxOf(button), button.Text, formatText(button.Value, session) === this.#value));
  }

  #group(): Content {
    const { box } = this;
    const label = this.#caption();
    const height = lineHeight(label.font);
    const room = { x: MARGINS.group, y: 0, width: Math.max(0, box.width - 2 * MARGINS.group), height };
    return [
      frame({ ...box, y: height >> 1, height: box.height - (height >> 1) }, "edge"),
      tag("rect", { ...room, width: Math.min(room.width, widthOf(label.text, label.font)), class: "face" }),
      this.#fitted(label, { ...room, wraps: false }, room),
    ];
  }

  #picture(text: string | null, box: Box): Content {
    const { binaries, gallery, session } = this.scene;
    const name = formatText(text ?? "", session);
    // The installer supplies a picture that is not named, or that follows an event.
    if (name === "" || this.control.subscriptions.length > 0 && !binaries.has(name)) return frame(box, "edge");
    const source = binaries.get(name);
    if (!source) return this.#undrawn(box, `the Binary table has no '${name}'`);
    const id = gallery.idOf(source);
    if (id === undefined) {
      return this.#undrawn(box, `'${name}' is no BMP, PNG, JPEG, GIF or icon of up to ${MAX_PICTURE_BYTES >> 20} MB`);
    }
    const sizeBits = (this.control.Attributes ?? 0) & ICON_SIZES[48];
    const side = Number(Object.entries(ICON_SIZES).find(([, bits]) => bits === sizeBits)?.[0]);
    if (!side || !hasOwnBit(this.control, "FixedSize")) return tag("use", { href: `#${id}`, ...box });
    const corner = { x: box.x + (box.width - side >> 1), y: box.y + (box.height - side >> 1) };
    return tag("use", { href: `#${id}`, ...corner, width: side, height: side });
  }

  /** A white box with lines of text. The user can scroll it, so nothing is marked. */
  #field(lines: readonly string[], wraps = hasOwnBit(this.control, "Multiline"), box: Box = this.box): Content {
    const { set, session } = this.scene;
    const { font } = labelOf(set, this.control.Type === "ScrollableText" ? "" : this.control.Text, session);
    const { field: margin } = MARGINS;
    const room = { x: margin, y: margin, width: box.width - 2 * margin, height: box.height - margin - 1, wraps };
    return [frame(box, "field"), drawText({ text: lines.join("\n").slice(0, FIRST_SCREEN), font }, room)];
  }

  #items(): { text: string; isChosen: boolean }[] {
    const { set, session } = this.scene;
    return (set.itemsOf(this.control.Type, this.#property) ?? []).map(({ Text, Value }) => ({
      text: labelOf(set, Text ?? Value, session).text,
      isChosen: formatText(Value, session) === this.#value,
    }));
  }

  /** The authored height includes the list that drops down. */
  #combo(): Content {
    const box = { ...this.box, height: Math.min(this.box.height, 21) };
    const text = this.#items().find(({ isChosen }) => isChosen)?.text ?? this.#value;
    const arrow = { ...box, x: box.width - MARGINS.arrow, width: MARGINS.arrow };
    const sign = within(arrow, tag("path", { d: "M4 8l4 4l4 -4", class: "sign" }));
    return [this.#field([text], false, box), frame(arrow, "button"), sign];
  }

  #features(): string[] {
    const { session } = this.scene;
    const depths = new Map<string | null, number>();
    const installLevel = parseInt(session.property("INSTALLLEVEL")) || 1;
    return [...session.product.features.values()].flatMap(({ Feature, Feature_Parent, Display, Level, Title }) => {
      const depth = Feature_Parent === null ? 0 : (depths.get(Feature_Parent) ?? NaN) + 1;
      if (!Display || Level === 0 || Number.isNaN(depth)) return [];
      // An even number starts a feature collapsed.
      if (Display % 2 === 1) depths.set(Feature, depth);
      const isChosen = Level <= installLevel || session.featureBefore(Feature) !== ABSENT;
      return [`${"     ".repeat(Math.min(depth, 16))}${isChosen ? "■" : "×"}  ${Title ?? ""}`];
    });
  }
}
