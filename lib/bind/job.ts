import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Linked } from "../link/linked.ts";
import type { Section } from "../object/section.ts";
import { type Generation, generationOf } from "../object/wix-version.ts";
import type { Gaps } from "./gaps.ts";
import type { BindOptions } from "./options.ts";
import { type BindRules, bindRules } from "./rules.ts";
import { FilledValues } from "./values/filled.ts";

/** What a bind is given. No phase changes it: what a phase works on, it takes as an argument. */
export interface BindJob {
  readonly linked: Linked;
  readonly entry: Section;
  readonly generation: Generation;
  readonly rules: BindRules;
  readonly options: BindOptions;
  /** A record of what variables were filled into, which only messages draw on. */
  readonly filled: FilledValues;
  /** It drops a message about a value that holds an undefined variable, and names the origin of one that was filled. */
  readonly diagnostics: Diagnostics;
  /** For the messages about variables themselves, of which one value may deserve several. */
  readonly unfiltered: Diagnostics;
}

/** The job of binding these rows. */
export function bindJob(linked: Linked, options: BindOptions, gaps: Gaps, unfiltered: Diagnostics): BindJob {
  const { entry } = linked;
  const generation = generationOf(entry.dialect, options.wix);
  const filled = new FilledValues();
  const diagnostics = unfiltered.amending((message, place) => filled.explain(message, place)).unless((message) =>
    gaps.explains(message)
  );
  return { linked, entry, generation, rules: bindRules(generation), options, filled, diagnostics, unfiltered };
}
