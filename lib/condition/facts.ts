import type { Host } from "../system/host.ts";
import type { StateSign } from "./syntax.ts";

/** What conditions and formatted text can ask about an installation. Unset things are the empty string. */
export interface Facts {
  property(name: string): string;
  /** The name ignores case. */
  environment(name: string): string;
  /** Undefined if there is no such feature or component. */
  state(sign: StateSign, name: string): number | undefined;
  /** `[#File]` */
  filePath(file: string): string;
  /** `[$Component]` */
  componentFolder(component: string): string;
}

/** No action is planned, or the state is not known. */
export const UNKNOWN = -1;
/** Features only: installed on first use. */
export const ADVERTISED = 1;
export const ABSENT = 2;
export const LOCAL = 3;
/** Run from the source media. */
export const SOURCE = 4;

/** The word for each state. */
export const STATE_NAMES: ReadonlyMap<number, string> = new Map([
  [UNKNOWN, "unknown"],
  [ADVERTISED, "advertised"],
  [ABSENT, "absent"],
  [LOCAL, "local"],
  [SOURCE, "source"],
]);

/** The state that a number or a word stands for. */
export function stateFrom(text: string): number | undefined {
  const word = text.toLowerCase();
  return [...STATE_NAMES].find(([state, name]) => word === name || word === String(state))?.[0];
}

const NO_FACTS: Facts = {
  property: () => "",
  environment: () => "",
  state: () => undefined,
  filePath: () => "",
  componentFolder: () => "",
};

/** Facts from values named as a condition names them (`A`, `%PATH`, `&Server`), laid over `beneath`. */
export function factsFrom(values: Iterable<readonly [string, string]>, beneath: Facts = NO_FACTS): Facts {
  const known = new Map(Array.from(values, ([name, value]) => [name[0] === "%" ? name.toUpperCase() : name, value]));
  return {
    property: (name) => known.get(name) ?? beneath.property(name),
    environment: (name) => known.get(`%${name.toUpperCase()}`) ?? beneath.environment(name),
    state: (sign, name) => stateFrom(known.get(sign + name) ?? "") ?? beneath.state(sign, name),
    filePath: (file) => beneath.filePath(file),
    componentFolder: (component) => beneath.componentFolder(component),
  };
}

/** A host's environment, as conditions name it. */
export function environmentValues(host: Host): [string, string][] {
  return Object.entries(host.variables()).map(([name, value]) => [`%${name}`, value]);
}
