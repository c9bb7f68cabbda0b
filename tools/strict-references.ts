// Nothing imports this. `deno task check` checks it together with `lib/`, which narrows `ReferenceKind` there.

import type { ReferenceKind } from "../lib/object/reference-kind.ts";

declare module "../lib/object/reference-kind.ts" {
  interface ReferenceChecking {
    readonly strict: true;
  }
}

// @ts-expect-error If a misspelt kind were accepted, this line would fail the check.
"Compnent" satisfies ReferenceKind;
