import type { Command, Flag } from "./command.ts";

const WIDEST_TERM = 30;

/** Terms and their meanings, in two columns. */
export function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length).filter((length) => length <= WIDEST_TERM));
  return rows.map(([term, meaning]) =>
    `  ${term.length > width ? `${term}\n${" ".repeat(width + 2)}` : term.padEnd(width)}  ${meaning}`
  ).join("\n");
}

function describe({ names, value, optional, choices, help }: Flag): [string, string] {
  const term = names.join(", ") + (value === undefined ? "" : optional ? `[${value}]` : ` ${value}`);
  return [term, choices === undefined ? help : `${help}: ${choices.join(", ")}`];
}

/** A command's `--help`. */
export function renderHelp({ name, usage, summary, flags, examples = [], banner }: Command): string {
  const listed = Object.values(flags).filter((flag) => !flag.inert && !flag.refused).map(describe);
  const inert = Object.values(flags).filter((flag) => flag.inert).flatMap((flag) => flag.names).join(" ");
  return [
    banner,
    `Usage: ${name} ${usage}`,
    summary,
    `Flags:\n${columns([...listed, ["-h, --help", "Show this help"]])}`,
    inert && `Accepted, with no effect:\n${inert.replace(/(.{1,96})(?: |$)/g, "  $1\n").trimEnd()}`,
    examples.length > 0 && `Examples:\n${examples.map((example) => `  ${example}`).join("\n")}`,
  ].filter(Boolean).join("\n\n");
}
