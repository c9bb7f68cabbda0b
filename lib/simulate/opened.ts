import type { Database } from "../formats/msi/database.ts";
import { Machine } from "../machine/machine.ts";
import { resolveFolders } from "./folders.ts";
import { readProduct } from "./product.ts";
import { Halt, Session } from "./session.ts";
import type { Assignments } from "./simulation.ts";

/** A package's properties and directories with no action run, so every state is still unknown. */
export function openedSession(database: Database, commandLine: Assignments): Session {
  const session = new Session({
    product: readProduct(database),
    commandLine,
    machine: new Machine(),
    assumptions: new Map(),
  }, "silent");
  try {
    resolveFolders(session);
  } catch (thrown) {
    // A simulation reports this. Here the directories that did resolve are still of use.
    if (!(thrown instanceof Halt)) throw thrown;
  }
  return session;
}
