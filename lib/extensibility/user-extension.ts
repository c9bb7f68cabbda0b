// Takes in a user's own extension, from a module or as an object.

import { Failure } from "../diagnostics/message.ts";
import { causeOf } from "../system/errors.ts";
import type { Host } from "../system/host.ts";
import { nativePath } from "../system/windows-path.ts";
import { asFailure, clauseOf, thrownAt } from "./blame.ts";
import type { Extension } from "./extension.ts";
import { guard } from "./guard.ts";
import { invalidExtension } from "./messages.ts";
import { EXTENSION } from "./shapes.ts";
import { importUserModule } from "./user-module.ts";

const MANUAL = "docs/writing-extensions.md";

/** Checks the parts of an extension, and guards them. `path` names its module, if it has one. */
export function acceptExtension(given: unknown, path?: string): Extension {
  const name = (given as Partial<Extension> | undefined)?.name;
  if (typeof name !== "string" || typeof given !== "object") {
    const [reason, subject] = path ? ["it exports no extension", "Its default export"] : ["it has no name", "It"];
    throw new Failure(invalidExtension(path ?? "", reason, `${subject} must be an object with a name: see ${MANUAL}.`));
  }
  const problem = EXTENSION(given, name);
  if (problem !== undefined) throw new Failure(invalidExtension(path ?? name, problem, `See ${MANUAL}.`));
  return guard(given as Extension, path);
}

function locate(host: Host, path: string): string {
  try {
    return host.realPath(nativePath(path));
  } catch (thrown) {
    throw new Failure(invalidExtension(path, causeOf(thrown), "Check the path."));
  }
}

/** The default export of the module at `path`. */
export async function importExtension(host: Host, path: string): Promise<Extension> {
  const file = locate(host, path);
  try {
    return acceptExtension((await importUserModule(file)).default, path);
  } catch (thrown) {
    const message = invalidExtension(path, clauseOf(thrown), "Check the module with `deno check`.");
    throw asFailure(thrown) ?? new Failure(message, thrownAt(thrown));
  }
}
