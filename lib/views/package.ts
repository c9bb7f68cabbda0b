import type { Table } from "../formats/msi/database.ts";
import type { Amount, Overview } from "../inspect/overview.ts";
import { type PlainCell, plainCell } from "../inspect/plain.ts";
import { print } from "../terminal/terminal.ts";
import { type Cell, counted, heading, nest, oneLine, printLine, printRows, treeRows } from "./layout.ts";
import { signerLine } from "./signature.ts";

/** What fits on one screen, for each of the three lists. */
const MOST_LINES = 8;
const MOST_TARGET = 48;

const SCOPES = {
  perMachine: "per machine",
  perUser: "per user",
  perUserOrMachine: "per user by default, or per machine",
  perMachineOrUser: "per machine by default, or per user",
};

/** `980 B`, `1.5 MB` */
export function sizeText(bytes: number): string {
  const unit = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return unit === 0 ? `${bytes} B` : `${(bytes / 1024 ** unit).toFixed(1)} ${" KMG"[unit]}B`;
}

/** A cell in a line of text. */
export function cellText(cell: PlainCell): string {
  return typeof cell === "object" ? cell === null ? "" : `<${sizeText(cell.bytes)}>` : String(cell);
}

function amount({ files, size }: Amount): Cell[] {
  return [counted(files, "file"), sizeText(size)];
}

/** Prints a titled list, cut short unless `all`. */
export function printSection(
  title: string,
  rows: readonly (readonly Cell[])[],
  all: boolean,
  total: number = rows.length,
): void {
  if (total === 0) return;
  print();
  printLine(["bold", title]);
  const shown = all ? rows : rows.slice(0, MOST_LINES);
  printRows(shown, "  ");
  if (shown.length < total) printLine(["dim", `  and ${total - shown.length} more; --all lists them`]);
}

/** The folders that say most: the top ones, then the largest below them. */
function chiefFolders(folders: Overview["folders"]): Overview["folders"] {
  const chief = new Set(folders.toSorted((a, b) => a.depth - b.depth || b.size - a.size).slice(0, MOST_LINES));
  return folders.filter((folder) => chief.has(folder));
}

/** Prints a package's overview, on one screen unless `all`. */
export function printOverview(overview: Overview, all: boolean): void {
  const { name, version, manufacturer, scope, cabinets, folders } = overview;
  printLine(
    ["bold", [name ?? "(no name)", version].filter(Boolean).join(" ")],
    manufacturer ? ` by ${manufacturer}` : "",
    overview.kind === "module" ? " (merge module)" : "",
  );
  const media = cabinets.map((cabinet) => cabinet.startsWith("#") ? `${cabinet.slice(1)} (embedded)` : cabinet);
  const facts = [
    ["Product code", overview.productCode],
    ["Upgrade code", overview.upgradeCode],
    ["Package code", overview.packageCode],
    ["Platform", `${overview.platform}, Windows Installer ${overview.installerVersion / 100} or later`],
    ["Scope", scope && `${SCOPES[scope]}, ${overview.elevates ? "asks for" : "without"} elevation`],
    ["Language", `${overview.language ?? "none"}, code page ${overview.codepage}`],
    [
      "Files",
      `${amount(overview).join(", ")}${
        media.length === 0
          ? ""
          : ` in ${media.length > 3 && !all ? counted(media.length, "cabinet") : media.join(", ")}`
      }`,
    ],
    ["Transforms", overview.transforms.join(", ")],
    ["Signature", overview.signed ? signerLine(overview.signer) : "none"],
  ];
  printRows(facts.flatMap(([label = "", value]) => value ? [[["dim", label], value] as const] : []), "  ");

  const features = overview.features.map((each) => ({
    ...each,
    cells: [each.id, each.title ?? "", `level ${each.level}`, ...amount(each)],
  }));
  printSection("Features", treeRows(nest(features)), all);
  printSection(
    "Folders",
    (all ? folders : chiefFolders(folders)).map((folder) => [folder.path, ...amount(folder)]),
    all,
    folders.length,
  );
  const actions = overview.customActions.map(({ id, kind, execution, elevated, source, target }): Cell[] => {
    const what = oneLine(`${source ?? ""} ${target ?? ""}`);
    return [
      id,
      kind,
      elevated ? ["yellow", `${execution}, elevated`] : execution,
      all || what.length <= MOST_TARGET ? what : `${what.slice(0, MOST_TARGET)}...`,
    ];
  });
  printSection("Custom actions", actions, all);
}

/** Prints a table in aligned columns. */
export function printTable({ columns, rows }: Table): void {
  printRows([
    heading(...columns.map(({ name }) => name)),
    ...rows.map((row) => row.map((cell) => cellText(plainCell(cell)))),
  ]);
}

/** Prints bytes as hexadecimal and ASCII, sixteen to a line. */
export function printHex(bytes: Uint8Array): void {
  const lines = Array.from({ length: Math.ceil(bytes.length / 16) }, (_, line) => {
    const row = Array.from(bytes.subarray(line * 16, line * 16 + 16));
    const text = row.map((byte) => byte >= 32 && byte < 127 ? String.fromCharCode(byte) : ".").join("");
    return [
      (line * 16).toString(16).padStart(8, "0"),
      row.map((byte) => byte.toString(16).padStart(2, "0")).join(" "),
      text,
    ];
  });
  printRows(lines);
}
