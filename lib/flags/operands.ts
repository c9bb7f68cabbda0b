import { isProjectFile } from "../driver/is-project-file.ts";
import { isProject } from "../driver/options.ts";
import type { Host } from "../system/host.ts";
import { type Command, UsageFailure } from "./command.ts";
import { expectedArgument, unexpectedArgument } from "./messages.ts";

/** The flag of every command that reports on a package. */
export const JSON_FLAG = { json: { names: ["--json"], help: "Print JSON" } } as const;

/** The flag of the commands whose findings a code scanning service can take. */
export const SARIF_FLAG = {
  sarif: { names: ["--sarif"], value: "FILE", help: "Also write the errors and warnings as SARIF" },
} as const;

/** The failure for a command that lacks an operand: `throw missingOperand(COMMAND, "The package")`. */
export function missingOperand(command: Command, what: string): UsageFailure {
  return new UsageFailure(expectedArgument(what, `${command.name} ${command.usage}`));
}

/** Refuses a command line with too few operands, or with more unless `more` allows them. */
export function expectOperands(
  command: Command,
  operands: readonly string[],
  names: readonly string[],
  more?: "more",
): void {
  if (operands.length < names.length) throw missingOperand(command, names[operands.length]);
  if (operands.length === names.length || more) return;
  throw new UsageFailure(unexpectedArgument(operands[names.length], `Usage: ${command.name} ${command.usage}`));
}

/** The built package among some files. It must be the only one of them. */
export function packageAmong(files: readonly string[]): string | undefined {
  const path = files.find((file) => /\.ms[imp]$/i.test(file));
  const other = path && files.find((file) => file !== path);
  if (other) throw new UsageFailure(unexpectedArgument(other, "Give one package, or the sources of one."));
  return path;
}

/** The one project among some sources. Without a host, only names count. */
export function projectAmong(sources: readonly string[], host?: Host): string | undefined {
  const [path, another] = sources.filter((source) => host ? isProjectFile(host, source) : isProject(source));
  if (another !== undefined) throw new UsageFailure(unexpectedArgument(another, "Name one .wixproj at a time."));
  return path;
}
