import type { Message } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import { records } from "../../schema/records.ts";
import { openedSession } from "../../simulate/opened.ts";
import type { Assignments } from "../../simulate/simulation.ts";
import { isTrue } from "../control-state.ts";
import type { Edition } from "../languages.ts";
import { controlNotDrawn, inescapableDialog, textDoesNotFit, unreachableDialog } from "../messages.ts";
import { changesDialog, type Control, type Dialog, DialogSet } from "../model.ts";
import { routeProblems } from "../route-problems.ts";
import { mapRoutes, type Route, type RouteMap } from "../routes.ts";
import { rtfText } from "../rtf-text.ts";
import { arrange, type Cell } from "./arrange.ts";
import type { Flaw, Scene } from "./draw-control.ts";
import { type DialogDrawing, drawDialog } from "./draw-dialog.ts";
import { drawRoutes } from "./draw-routes.ts";
import type { Gallery } from "./gallery.ts";
import { type Content, type Markup, tag } from "./markup.ts";

/** Something wrong with a dialog. */
export interface Finding {
  readonly dialog: string;
  readonly message: Message;
  readonly place?: Place;
}

function hiddenControls({ hidden }: DialogDrawing): Content {
  const figures = hidden.map(({ control, picture }) => {
    const conditions = control.conditions.filter(({ Action }) => Action === "Show" || Action === "Hide")
      .map(({ Action, Condition }) => [`; ${Action.toLowerCase()} if `, tag("code", {}, Condition)]);
    return tag("figure", {}, tag("figcaption", {}, control.Control, conditions), picture);
  });
  const open = hidden.some(({ isFlawed }) => isFlawed) ? "" : undefined;
  return hidden.length > 0 &&
    tag("details", { open }, tag("summary", {}, `Hidden controls: ${hidden.length}`), figures);
}

function wholeTexts({ controls }: Dialog): Content {
  return controls.filter(({ Type }) => Type === "ScrollableText").map(({ Control, Text }) =>
    tag("details", {}, tag("summary", {}, `All of ${Control}`), tag("pre", {}, rtfText(Text ?? "")))
  );
}

/** The part of the page for one language. */
export class EditionSection {
  readonly findings: Finding[];
  readonly set: DialogSet;
  readonly #scene: Scene;
  readonly #map: RouteMap;
  readonly #cells: ReadonlyMap<string, Cell>;
  /** Dialogs in the order of the page. Their numbers make the anchors, so no name of the package's is in a URL. */
  readonly #numbers: ReadonlyMap<string, number>;

  constructor(readonly edition: Edition, readonly anchor: string, properties: Assignments, gallery: Gallery) {
    const { database } = edition;
    this.set = new DialogSet(database);
    const session = openedSession(database, new Map([["UILevel", "5"], ...properties]));
    const binaries = new Map(records(database, "Binary").map((row) => [row.Name, row.Data]));
    this.#scene = { set: this.set, session, binaries, gallery };
    this.#map = mapRoutes(this.set);
    this.#cells = arrange(this.set, this.#map, session);
    this.#numbers = new Map(Array.from(this.#cells.keys(), (name, index) => [name, index]));
    this.findings = routeProblems(this.set, this.#map).map(({ dialog, kind, text, place }) => ({
      dialog,
      message: (kind === "unreachable" ? unreachableDialog : inescapableDialog)(text),
      place,
    }));
  }

  /** `language` is what messages call this edition: nothing, if it is the only one. */
  draw(language: string): Markup {
    const routeFindings = Map.groupBy(this.findings, ({ dialog }) => dialog);
    const articles = Array.from(this.#numbers.keys(), (name) => {
      const dialog = this.set.dialogs.get(name) as Dialog;
      const drawing = drawDialog(this.#scene, dialog, (control) => this.#clickTarget(control));
      const flaws = drawing.flaws.map((flaw) => findingOf(flaw, language));
      for (const flaw of flaws) this.findings.push(flaw);
      return this.#article(dialog, drawing, [...routeFindings.get(name) ?? [], ...flaws]);
    });
    const listed = this.findings.map(({ dialog, message }) =>
      tag("li", {}, tag("a", { href: this.#linkTo(dialog), class: "problem" }, message.text))
    );
    return tag(
      "section",
      { id: this.anchor },
      tag("h2", {}, `Language ${this.edition.language}`),
      listed.length > 0 ? tag("ul", {}, listed) : tag("p", {}, "No text is cut off, and no route is broken."),
      drawRoutes(this.#map, this.#cells, new Set(routeFindings.keys()), (name) => this.#linkTo(name)),
      articles,
    );
  }

  #idOf(dialog: string): string {
    return `${this.anchor}-${this.#numbers.get(dialog)}`;
  }

  #linkTo(dialog: string): string {
    return `#${this.#idOf(dialog)}`;
  }

  /** The dialog that the control opens as the properties stand, or else the first that it can open. */
  #clickTarget(control: Control): string | undefined {
    if (!control.events.some(changesDialog)) return undefined;
    const routes = (this.#map.routes.get(control.Dialog_) ?? []).filter(({ event, targets, blocked }) =>
      event.Control_ === control.Control && changesDialog(event) && targets.length > 0 && !blocked
    );
    const route = routes.findLast(({ event }) => isTrue(event.Condition, this.#scene.session)) ??
      routes.find(({ event }) => event.Event === "NewDialog");
    return route && this.#linkTo(route.targets[0]);
  }

  #routeRow({ event, targets, blocked }: Route): Markup {
    const { Control_, Event, Argument, Condition } = event;
    const links = targets.map((name) => [" ", tag("a", { href: this.#linkTo(name) }, name)]);
    const condition = Condition !== "1" && tag("code", {}, Condition ?? "");
    return tag(
      "tr",
      { class: blocked && "blocked" },
      tag("td", {}, Control_),
      tag("td", {}, Event, !targets.includes(Argument) && ` ${Argument}`, links),
      tag("td", {}, condition, blocked && ` Never taken: ${blocked}.`),
    );
  }

  #article(dialog: Dialog, drawing: DialogDrawing, findings: readonly Finding[]): Markup {
    const name = dialog.Dialog;
    const routes = this.#map.routes.get(name) ?? [];
    const entries = this.#map.entries.filter((entry) => entry.dialog === name);
    const titles = tag("tr", {}, ["Control", "Event", "Condition"].map((title) => tag("th", {}, title)));
    const facts = tag(
      "div",
      { class: "facts" },
      tag("h3", {}, name),
      findings.map(({ message }) => tag("p", { class: "problem" }, message.text)),
      entries.map(({ how }) => tag("div", { class: "note" }, `Opened by ${how}`)),
      !this.#map.reached.has(name) && tag("div", { class: "note" }, "Nothing opens it."),
      routes.length > 0 && tag("table", {}, titles, routes.map((route) => this.#routeRow(route))),
      hiddenControls(drawing),
      wholeTexts(dialog),
    );
    this.#scene.gallery.spend(facts.source.length);
    return tag("article", { id: this.#idOf(name) }, tag("div", { class: "picture" }, drawing.picture), facts);
  }
}

function findingOf({ kind, control, why }: Flaw, language: string): Finding {
  const name = `${control.Dialog_}.${control.Control}`;
  const message = kind === "clipped" ? textDoesNotFit(name, language, why) : controlNotDrawn(name, why);
  return { dialog: control.Dialog_, message, place: control.place };
}
