// What commands need of the loaded project. Where its build fails too early, they print its errors and throw.

import { Failure } from "../lib/diagnostics/message.ts";
import type { Database } from "../lib/formats/msi/database.ts";
import { alterationFiles } from "../lib/inspect/open.ts";
import type { LinkGraph } from "../lib/link/linked.ts";
import { printDiagnostics } from "../lib/terminal/terminal.ts";
import { printLine } from "../lib/views/layout.ts";
import { type Build, type Stage, STAGES } from "./build.ts";
import { stageFailed } from "./messages.ts";
import { LoadedSources } from "./subject.ts";
import type { Workspace } from "./workspace.ts";

/** A build that has come through `stage` without an error. */
export async function requireStage(sources: LoadedSources, stage: Stage): Promise<Build> {
  const build = await sources.through(stage);
  if (build.failedAt === undefined || STAGES.indexOf(build.failedAt) > STAGES.indexOf(stage)) return build;
  printDiagnostics(build.diagnostics.all.filter(({ level }) => level === "error"), { host: build.context.host });
  throw new Failure(stageFailed(build.failedAt));
}

/** The symbols and references, even of a link that fails. */
export async function requireGraph(workspace: Workspace): Promise<LinkGraph> {
  const subject = workspace.loaded();
  if (subject instanceof LoadedSources) await requireStage(subject, "compile");
  return await subject.graph();
}

/** The tables. If they are only a draft, that is said first. */
export async function requireTables(workspace: Workspace): Promise<Database> {
  const subject = workspace.loaded();
  if (subject instanceof LoadedSources) {
    const { failedAt } = await subject.through("bind");
    await requireStage(subject, "compile");
    if (failedAt !== undefined) {
      printLine(["yellow", `:${failedAt} fails, so these are the rows as they were compiled.`]);
    }
  }
  return await subject.tables();
}

/** The finished tables. */
export async function requireDatabase(workspace: Workspace): Promise<Database> {
  const subject = workspace.loaded();
  if (subject instanceof LoadedSources) await requireStage(subject, "bind");
  return await subject.tables();
}

/** Every file that what is loaded comes from, and each export that the machine has taken in. */
export async function inputsOf({ subject, machine, host }: Workspace): Promise<string[]> {
  if (subject === undefined) return [...machine.exports];
  if (!(subject instanceof LoadedSources)) {
    return [...machine.exports, subject.path, ...alterationFiles(host, subject.alterations, subject.path)];
  }
  return [...machine.exports, ...(await subject.through("bind")).context.filesRead];
}
