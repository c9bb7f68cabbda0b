import { Failure } from "../../diagnostics/message.ts";
import { records } from "../../schema/records.ts";
import type { Assignments } from "../../simulate/simulation.ts";
import type { Edition } from "../languages.ts";
import { noDialogs, previewTooLarge } from "../messages.ts";
import { arrowhead } from "./draw-routes.ts";
import { EditionSection, type Finding } from "./edition.ts";
import { Gallery } from "./gallery.ts";
import { tag } from "./markup.ts";
import { STYLE } from "./style.ts";

/** A page that needs no other file, and what is wrong with the dialogs in it. */
export interface Preview {
  readonly html: string;
  /** How many there are in the first language. */
  readonly dialogs: number;
  readonly findings: readonly Finding[];
}

const MAX_PAGE_SIZE = 128 << 20;
const LEGEND = "Dialogs are drawn as a first install opens them, at 96 dpi. Text is measured in Tahoma, and a red " +
  "frame marks what will not fit. A button leads to its page. In the map, an arrow is a NewDialog event, and a box " +
  "with a thick edge opens without a button.";

/** Allows the one style sheet and pictures that are in the page, and nothing else. */
async function securityPolicy(): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(STYLE))).toBase64();
  return `default-src 'none'; style-src 'sha256-${hash}'; img-src data:; base-uri 'none'; form-action 'none'`;
}

/** Draws every dialog of each edition, with `properties` set as on a command line. */
export async function previewPage(editions: readonly Edition[], properties: Assignments): Promise<Preview> {
  let size = 0;
  const gallery = new Gallery((bytes) => {
    size += bytes;
    if (size > MAX_PAGE_SIZE) throw new Failure(previewTooLarge(MAX_PAGE_SIZE));
  });
  const sections = editions.map((each, index) => new EditionSection(each, `language${index}`, properties, gallery));
  if (sections.every(({ set }) => set.dialogs.size === 0)) throw new Failure(noDialogs());
  const hasSeveral = sections.length > 1;
  const drawn = sections.map((section) => section.draw(hasSeveral ? section.edition.language : ""));
  const product = records(editions[0].database, "Property").find((row) => row.Property === "ProductName")?.Value;
  const title = `Dialogs of ${product ?? "the package"}`;
  const head = tag(
    "head",
    {},
    tag("meta", { charset: "utf-8" }),
    tag("meta", { "http-equiv": "Content-Security-Policy", content: await securityPolicy() }),
    tag("title", {}, title),
    tag("style", {}, STYLE),
  );
  const links = sections.map(({ anchor, edition }) => [" ", tag("a", { href: `#${anchor}` }, edition.language)]);
  const body = tag(
    "body",
    {},
    tag("h1", {}, title),
    tag("p", { class: "note" }, LEGEND),
    hasSeveral && tag("nav", {}, "Languages:", links),
    drawn,
    tag("svg", { width: 0, height: 0 }, arrowhead(), gallery.symbols()),
  );
  // The routes are mostly the same in every language.
  const findings = new Map(sections.flatMap(({ findings }) => findings).map((each) => [each.message.text, each]));
  return {
    html: `<!doctype html>\n${tag("html", { lang: "en" }, head, body).source}\n`,
    dialogs: sections[0].set.dialogs.size,
    findings: [...findings.values()],
  };
}
