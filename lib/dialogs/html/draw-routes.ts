import type { RouteMap } from "../routes.ts";
import { type Cell, pageTurns } from "./arrange.ts";
import { type Markup, tag } from "./markup.ts";

const NODE = { width: 168, height: 26 };
const STEP = { x: 212, y: 40 };
const LONGEST_NAME = 26;
const MARGIN = 4;

interface Point {
  readonly x: number;
  readonly y: number;
}

function curve(from: Point, to: Point): string {
  if (from.x === to.x) {
    const [x, middle] = [from.x + NODE.width, NODE.height / 2];
    return `M${x} ${from.y + middle}C${x + 24} ${from.y + middle} ${x + 24} ${to.y + middle} ${x} ${to.y + middle}`;
  }
  // The way back runs below the way there.
  const [start, end, bend, down] = from.x < to.x
    ? [from.x + NODE.width, to.x, 30, 9]
    : [from.x, to.x + NODE.width, -30, 18];
  return `M${start} ${from.y + down}C${start + bend} ${from.y + down} ${end - bend} ${to.y + down} ${end} ${
    to.y + down
  }`;
}

/** The arrowhead that every map of a page uses. */
export function arrowhead(): Markup {
  const size = { markerWidth: 8, markerHeight: 8, refX: 8, refY: 4 };
  return tag("marker", { id: "arrow", ...size, orient: "auto" }, tag("path", { d: "M0 0L8 4L0 8z", fill: "#5b7bb0" }));
}

/** Dialogs as boxes, with an arrow for each NewDialog that can be taken. */
export function drawRoutes(
  map: RouteMap,
  cells: ReadonlyMap<string, Cell>,
  faulty: ReadonlySet<string>,
  linkTo: (dialog: string) => string,
): Markup {
  const points = new Map(
    Array.from(cells, ([name, { column, row }]) => [name, { x: MARGIN + column * STEP.x, y: MARGIN + row * STEP.y }]),
  );
  const entries = new Set(map.entries.map(({ dialog }) => dialog));
  const arrows = Array.from(points, ([name, from]) => {
    return Array.from(
      new Set(pageTurns(map, name).flatMap(({ targets }) => targets)),
      (target) => tag("path", { d: curve(from, points.get(target) ?? from), "marker-end": "url(#arrow)" }),
    );
  });
  const boxes = Array.from(points, ([name, { x, y }]) => {
    const look = faulty.has(name) ? "faulty" : entries.has(name) ? "entry" : undefined;
    const shown = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    const text = tag("text", { x: x + NODE.width / 2, y: y + 17 }, shown);
    return tag("a", { href: linkTo(name) }, tag("rect", { x, y, ...NODE, rx: 4, class: look }), text);
  });
  const extent = (axis: keyof Point): number =>
    points.values().reduce((most, point) => Math.max(most, point[axis]), 0) + STEP[axis];
  return tag("div", { class: "map" }, tag("svg", { width: extent("x"), height: extent("y") }, arrows, boxes));
}
