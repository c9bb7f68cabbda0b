import type { KnownNames } from "../condition/known-names.ts";
import type { Span } from "../condition/syntax.ts";
import type { Message } from "../diagnostics/message.ts";
import type { Database } from "../formats/msi/database.ts";

/** What the build knows besides its tables. */
export interface Circumstances {
  /** Unset if an error has left something unknown, so that nothing follows from what the tables lack. */
  readonly isWhole: boolean;
  /** Whether an error may be why the package has no such feature, component or property. */
  readonly mayLack: (kind: "Feature" | "Component" | "Property", id: string) => boolean;
  /** The files that extensions' libraries were compiled from. */
  readonly extensionSources?: ReadonlySet<string>;
}

/** The package or module that advice is about. */
export interface Subject extends Circumstances {
  readonly database: Database;
  readonly names: KnownNames;
}

/** A message that lacks only the name of its condition, so that equal conditions are checked once. */
export interface Finding {
  /** The tokens at fault. */
  readonly at: Span;
  readonly message: (conditionName: string) => Message;
}
