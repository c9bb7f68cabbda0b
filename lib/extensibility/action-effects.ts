import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";
import { ACTION_BITS, actionCode } from "../schema/attributes.ts";
import { records } from "../schema/records.ts";
import type { ActionEffects } from "../simulate/action-effect.ts";
import type { Host } from "../system/host.ts";
import type { Extension } from "./extension.ts";
import { BUILT_IN_NAMES, loadExtensions } from "./load.ts";

/** What the built-in extensions, and those that are named, say of the DLL actions that a package may have. */
export async function loadActionEffects(
  host: Host,
  database: Database,
  named: readonly (string | Extension)[] = [],
): Promise<ActionEffects> {
  const diagnostics = new Diagnostics();
  const callsDll = records(database, "CustomAction").some((row) => actionCode(row) === ACTION_BITS.dll);
  const extensions = callsDll ? await loadExtensions(host, [...BUILT_IN_NAMES, ...named], diagnostics) : [];
  if (diagnostics.failed) throw new Failure(diagnostics.all[0]);
  return Object.fromEntries(extensions.flatMap(({ simulate }) => Object.entries(simulate ?? {})));
}
