import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import type { Database } from "../formats/msi/database.ts";
import type { Dialect } from "../object/section.ts";
import type { Host } from "../system/host.ts";
import type { Decompilation, Subject } from "./context.ts";
import { describe, sourceText } from "./describe.ts";
import { type Difference, differences } from "./differences.ts";
import { trialBuild } from "./trial-build.ts";

/** What every attempt on one package starts from. */
export interface Task {
  readonly host: Host;
  /** As it is to be built again. */
  readonly database: Database;
  readonly subject: Subject;
  /** What messages call the source. */
  readonly sourceName: string;
}

/** A source, and how its trial build went. */
export interface Attempt {
  readonly context: Decompilation;
  readonly source: string;
  /** What its build needs on the command line for its extensions. */
  readonly flags: readonly string[];
  readonly errors: readonly Diagnostic[];
  readonly differences: readonly Difference[];
}

/** The attempt with the fewest errors, and then the fewest differences. Of equals, the first. */
export function bestOf(attempts: readonly Attempt[]): Attempt {
  return attempts.toSorted((a, b) =>
    a.errors.length - b.errors.length || a.differences.length - b.differences.length
  )[0];
}

/** Says the package without any extension, in the best of these dialects. */
export async function plainAttempt(task: Task, dialects: readonly Dialect[]): Promise<Attempt> {
  const attempts: Attempt[] = [];
  for (const dialect of dialects) {
    const context = describe(task.subject, dialect);
    const source = sourceText(context);
    const { database: rebuilt, errors } = await trialBuild(task.host, source, task.sourceName, context);
    const found = rebuilt === undefined ? [] : differences(task.database, rebuilt);
    attempts.push({ context, source, flags: [], errors, differences: found });
    if (errors.length + found.length === 0) break;
  }
  return bestOf(attempts);
}
