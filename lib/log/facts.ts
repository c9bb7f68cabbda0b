import { type Facts, factsFrom, UNKNOWN } from "../condition/facts.ts";
import type { Engine } from "./engines.ts";

/**
 * What a condition would see at the end of an engine's run. A log that lists all properties settles which are unset,
 * and one that is cut off leaves the rest to `beneath`.
 */
export function finalFacts({ properties, states, dumped }: Engine, beneath: Facts = factsFrom([])): Facts {
  return {
    property: (name) => properties.get(name) ?? (dumped ? "" : beneath.property(name)),
    environment: () => "",
    state: (sign, name) => states.get(sign + name) ?? (beneath.state(sign, name) === undefined ? undefined : UNKNOWN),
    filePath: (file) => beneath.filePath(file),
    componentFolder: (component) => beneath.componentFolder(component),
  };
}

/** Gives what a condition saw at a line of the log. Lines must be asked for in rising order. */
export function replay(engine: Engine, beneath: Facts): (line: number) => Facts {
  const last = finalFacts(engine, beneath);
  const values = new Map(engine.changes.toReversed().map(({ name, from }) => [name, from]));
  const costed = engine.actions.get("CostFinalize")?.line ?? 0;
  let applied = 0;
  return (line) => {
    for (; applied < engine.changes.length && engine.changes[applied].line < line; applied++) {
      values.set(engine.changes[applied].name, engine.changes[applied].to);
    }
    return {
      ...last,
      property: (name) => values.get(name) ?? last.property(name),
      state: (sign, name) => line < costed ? UNKNOWN : last.state(sign, name),
    };
  };
}
