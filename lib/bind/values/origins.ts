import { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { formatPlace, type Place } from "../../diagnostics/place.ts";
import { fillVariables, type VariableUse } from "../variable-text.ts";

/** A variable's value, and what gave it. */
export interface Origin {
  readonly spelling: string;
  readonly value: string;
  /** Such as `a String` or `the command line`. */
  readonly giver: string;
  readonly place?: Place;
  /** The giver's own text, if variables were filled into it before it was used. */
  readonly written?: string;
}

/** A text with its variables filled in. */
export interface Traced {
  readonly value: string;
  /** Outer variables before those in their values. */
  readonly origins: readonly Origin[];
}

/** Remembers each variable that got a value, so that a message can say where a text came from. */
export class Origins {
  readonly #bySpelling = new Map<string, Origin>();

  /** Its giver is kept with its place, as in `a String at de.wxl(3)`. */
  add(origin: Origin): void {
    const { spelling, giver, place } = origin;
    if (this.#bySpelling.has(spelling)) return;
    this.#bySpelling.set(
      spelling,
      place === undefined ? origin : { ...origin, giver: `${giver} at ${formatPlace(place)}` },
    );
  }

  /** Fills in a text as the binder has done so far, and reports nothing. */
  trace(text: string): Traced {
    const origins = new Set<Origin>();
    const lookUp = ({ spelling }: VariableUse): string | undefined => {
      const origin = this.#bySpelling.get(spelling);
      if (origin === undefined || origins.has(origin)) return origin?.value;
      origins.add(origin);
      if (origin.written !== undefined) fillVariables(origin.written, ["loc", "wix"], lookUp);
      return origin.value;
    };
    const fill = (): string => fillVariables(fillVariables(text, ["loc", "wix"], lookUp), ["bind"], lookUp);
    // Variables that run in a circle have been reported.
    const value = new Diagnostics().attempt(fill) ?? text;
    return { value, origins: [...origins] };
  }
}
