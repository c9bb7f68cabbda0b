import { STATE_NAMES } from "../../lib/condition/facts.ts";
import { Failure } from "../../lib/diagnostics/message.ts";
import { didYouMean } from "../../lib/diagnostics/suggest.ts";
import type { Cell as StoredCell } from "../../lib/formats/msi/database.ts";
import { longName } from "../../lib/schema/names.ts";
import { targetName } from "../../lib/simulate/folders.ts";
import type { Session } from "../../lib/simulate/session.ts";
import { type Cell, counted, heading, nest, oneLine, printLine, treeRows } from "../../lib/views/layout.ts";
import type { ReplCommand } from "../command.ts";
import { printList } from "../listing.ts";
import { notFound } from "../messages.ts";
import { matcher } from "../pattern.ts";
import { requireTables } from "../require.ts";
import type { Workspace } from "../workspace.ts";

/** Components or files that are named beside a node of a tree. */
const MOST_NAMES = 6;

function cellText(cell: StoredCell): string {
  return cell === null ? "" : typeof cell === "object" ? `(${counted(cell.size, "byte")})` : oneLine(String(cell));
}

function someOf(names: readonly string[] = []): Cell {
  const more = names.length > MOST_NAMES ? ` and ${counted(names.length - MOST_NAMES, "more", "more")}` : "";
  return ["dim", names.slice(0, MOST_NAMES).join(", ") + more];
}

function featureRows({ simulation }: Workspace, { product }: Session): Cell[][] {
  const changes = new Map(simulation?.features.map((change) => [change.name, change]));
  const nodes = product.features.entries().map(([id, { Feature_Parent, Level }]) => {
    const { before, after } = changes.get(id) ?? {};
    const states = [...new Set([before, after])].map((state) => STATE_NAMES.get(state ?? NaN)).join(" → ");
    return {
      id,
      parent: Feature_Parent,
      cells: [id, String(Level), states, someOf(product.componentsOfFeature.get(id))],
    };
  });
  return [heading("Feature", "Level", simulation ? "State" : "", "Components"), ...treeRows(nest(nodes))];
}

function directoryRows({ simulation }: Workspace, { product, folders }: Session): Cell[][] {
  const files = Map.groupBy(product.files.values(), (file) => product.components.get(file.Component_)?.Directory_);
  const nodes = product.directories.entries().map(([id, { Directory_Parent, DefaultDir }]) => {
    const path = simulation?.folders[id] ?? folders.get(id) ?? targetName(DefaultDir);
    return {
      id,
      parent: Directory_Parent,
      cells: [id, path, someOf(files.get(id)?.map((file) => longName(file.FileName)))],
    };
  });
  return [heading("Directory", "Path", "Files"), ...treeRows(nest(nodes))];
}

export const TABLE_COMMANDS: readonly ReplCommand[] = [
  {
    name: "table",
    aliases: ["tables"],
    usage: "[NAME] [PATTERN]",
    summary: "Show a table's rows, or list the tables",
    completes: "table",
    async run({ workspace, words: [name, pattern] }) {
      const { tables } = await requireTables(workspace);
      if (name === undefined) {
        const rows = [...tables.keys()].sort().map((
          each,
        ): Cell[] => [each, ["dim", counted(tables.get(each)?.rows.length ?? 0, "row")]]);
        return printList(workspace, rows, "No tables.");
      }
      const table = tables.get(name) ?? tables.values().find((each) => each.name.toLowerCase() === name.toLowerCase());
      if (table === undefined) {
        throw new Failure(notFound("table", name, didYouMean(name, tables.keys()) ?? ":table lists them."));
      }
      const matches = matcher(pattern);
      const rows = table.rows.map((row) => row.map(cellText)).filter((row) => matches(...row));
      printList(
        workspace,
        rows.length > 0 ? [heading(...table.columns.map((column) => column.name)), ...rows] : [],
        "No rows.",
      );
    },
  },
  {
    name: "tree",
    usage: "[features|directories]",
    summary: "Show features and directories as trees",
    completes: ["features", "directories"],
    async run({ workspace, words: [which = ""], misuse }) {
      const wanted = (word: string): boolean => word.startsWith(which.toLowerCase().replace(/^dirs$/, "dir"));
      if (!wanted("features") && !wanted("directories")) throw misuse(`There is no tree of '${which}'.`);
      await requireTables(workspace);
      const session = await workspace.opened();
      if (session === undefined) return;
      if (wanted("features")) printList(workspace, featureRows(workspace, session), "");
      if (which === "") printLine();
      if (wanted("directories")) printList(workspace, directoryRows(workspace, session), "");
    },
  },
];
