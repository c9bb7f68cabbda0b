import { isProjectFile } from "../driver/is-project-file.ts";
import { loadActionEffects } from "../extensibility/action-effects.ts";
import { ALTERATION_FLAGS, alterationsFrom, transformList } from "../flags/alterations.ts";
import { BUILD_FLAGS, buildOptionsFrom, PROJECT_FLAGS, projectOptionsFrom } from "../flags/build.ts";
import { type Command, type FlagValues, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand, packageAmong } from "../flags/operands.ts";
import { assignmentMap, isAssignment, SIMULATION_FLAGS, simulationOptionsFrom } from "../flags/simulation.ts";
import type { Database } from "../formats/msi/database.ts";
import { loadDatabase } from "../formats/msi/read.ts";
import { alterationFiles, altered } from "../inspect/open.ts";
import { loadMachine, saveMachine } from "../machine/files.ts";
import type { ActionEffects } from "../simulate/action-effect.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { Scratch } from "../system/scratch.ts";
import { runCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { showSimulation } from "../views/show-simulation.ts";

export const COMMAND = {
  name: "wick simulate",
  usage: "[flags] FILE... [NAME=VALUE]...",
  summary:
    "Shows what Windows Installer would do with a package, or with what sources would build. Nothing is installed.\n" +
    "For a .wixproj, the projects that it refers to are built, and the extension modules that it names are run.",
  examples: [
    "wick simulate app.msi INSTALLLEVEL=3",
    "wick simulate product.wxs --scenario modify REMOVE=Server",
    "wick simulate app.msi --from last-release.msi",
    "wick simulate app.msi --machine customer.reg --fail StartServices",
    "wick simulate app.msi --transform site.mst",
    "wick simulate app.msi --matrix",
  ],
  flags: { ...SIMULATION_FLAGS, ...ALTERATION_FLAGS, ...BUILD_FLAGS, ...PROJECT_FLAGS },
} as const satisfies Command;

/** The package to simulate, and the files that it came from. */
export interface Subject {
  readonly database: Database;
  readonly inputs: readonly string[];
  readonly actionEffects?: ActionEffects;
}

/** The package among some files, or what the sources among them would build. */
export async function subjectFor(
  host: Host,
  flags: FlagValues<typeof BUILD_FLAGS & typeof PROJECT_FLAGS>,
  files: readonly string[],
): Promise<Subject | undefined> {
  const named = buildOptionsFrom(host, flags, files);
  const forProject = projectOptionsFrom(flags, named.sources, host);
  const path = packageAmong(named.sources);
  if (path !== undefined) {
    const given = (Object.keys(BUILD_FLAGS) as (keyof typeof BUILD_FLAGS)[])
      .find((key) => Array.isArray(flags[key]) ? flags[key].length > 0 : flags[key]);
    if (given === undefined) return { database: await loadDatabase(host, path), inputs: [path] };
    throw new UsageFailure(
      unexpectedArgument(BUILD_FLAGS[given].names[0], `It is for sources, and ${path} is already built.`),
    );
  }
  using scratch = new Scratch(host);
  const opened = named.sources.some((path) => isProjectFile(host, path))
    ? await (await import("../terminal/show-project.ts")).showProjectOpening(host, { ...named, ...forProject }, scratch)
    : { host, options: named };
  if (opened === undefined) return undefined;
  const { bindSources } = await import("../driver/build.ts");
  const { database, diagnostics, inputs } = await bindSources(opened.host, opened.options);
  printDiagnostics(diagnostics);
  const actionEffects = database && await loadActionEffects(opened.host, database, opened.options.extensions);
  return database &&
    { database, actionEffects, inputs: [...named.sources, ...inputs.map((each) => absolutePath(opened.host, each))] };
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    const files = operands.filter((word) => !isAssignment(word));
    if (files.length === 0) throw missingOperand(COMMAND, "The package or source");
    const properties = assignmentMap("A property", operands.filter(isAssignment));
    const options = await simulationOptionsFrom(host, flags, properties);
    const transform = [...transformList(properties.get("TRANSFORMS") ?? ""), ...flags.transform];
    const patch = [...properties.get("PATCH")?.split(";").filter(Boolean) ?? [], ...flags.patch];
    const alterations = alterationsFrom({ transform, patch });
    const machine = loadMachine(host, flags.machine);
    const subject = await subjectFor(host, flags, files);
    if (subject === undefined) return 1;
    const database = await altered(host, subject.database, alterations, subject.inputs[0]);
    const { inputs, actionEffects = await loadActionEffects(host, database) } = subject;
    const simulation = showSimulation(database, { ...options, machine, actionEffects }, flags);
    if (simulation !== undefined && flags.saveMachine !== undefined) {
      const exports = flags.machine.filter((path) => /\.reg$/i.test(path));
      saveMachine(host, simulation.machine, flags.saveMachine, [
        ...inputs,
        ...alterationFiles(host, alterations, inputs[0]),
        ...exports,
        ...flags.from ? [flags.from] : [],
      ]);
    }
    return 0;
  });
}
