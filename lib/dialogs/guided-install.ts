import type { Database } from "../formats/msi/database.ts";
import { records } from "../schema/records.ts";
import { selectFeatures } from "../simulate/features.ts";
import type { Session } from "../simulate/session.ts";
import { simulate } from "../simulate/simulate.ts";
import type { Assignments, Assumption, Simulation, SimulationOptions } from "../simulate/simulation.ts";
import { featureLists } from "./feature-choice.ts";
import { DialogSet, isModal } from "./model.ts";
import { DialogWalk } from "./walk.ts";

const SEQUENCE = "InstallUISequence";

/** The package with only those actions of its dialogs' sequence that come before `end`. */
function cutAt(database: Database, end: number): Database {
  const table = database.tables.get(SEQUENCE);
  if (table === undefined) return database;
  const kept = records(database, SEQUENCE).map(({ Sequence }) => Sequence !== null && Sequence > 0 && Sequence < end);
  const [rows, places] = [table.rows.filter((_, at) => kept[at]), table.places?.filter((_, at) => kept[at])];
  return { ...database, tables: new Map(database.tables).set(SEQUENCE, { ...table, rows, places }) };
}

/**
 * A simulation that waits at each modal dialog of its sequence. What the user does there becomes that dialog's effect,
 * with which the simulation is run again.
 */
export class GuidedInstall {
  /** The dialogs that wait for the user. Without any, `simulation` is the finished one. */
  walk?: DialogWalk;
  simulation!: Simulation;
  readonly set: DialogSet;
  readonly #answers = new Map<string, Assignments>();
  /** What was assumed of the actions that buttons ran. */
  readonly #assumed: Assumption[] = [];
  /** The dialog that the sequence waits at, and what would be handed on without it. */
  #waiting?: { readonly dialog: string; readonly properties: Assignments; readonly features: string };

  constructor(readonly database: Database, readonly options: SimulationOptions) {
    this.set = new DialogSet(database);
    this.#runOn();
  }

  /** Goes on with the sequence, once the walk has ended with Return. */
  resume(): void {
    if (this.walk === undefined || this.#waiting === undefined) return;
    const { session } = this.walk;
    const { dialog, properties, features } = this.#waiting;
    const names = new Set([...properties.keys(), ...session.properties.keys()]);
    const changed = [...names].filter((name) => properties.get(name) !== session.properties.get(name))
      .map((name): [string, string] => [name, session.properties.get(name) ?? ""]);
    const lists = featureLists(session);
    const chosen = lists.join() === features ? [] : lists.filter(([name, list]) => list || properties.has(name));
    this.#answers.set(dialog, new Map([...this.options.effects?.get(dialog) ?? [], ...changed, ...chosen]));
    this.#assumed.push(...session.start.assumptions.values().filter(({ kind }) => kind === "action"));
    this.#runOn();
  }

  #runOn(): void {
    const options = { ...this.options, ui: true, effects: new Map([...this.options.effects ?? [], ...this.#answers]) };
    this.simulation = simulate(this.database, options);
    this.walk = undefined;
    const next = this.simulation.uiActions.find(({ name, kind, runs, sequence }) => {
      const dialog = this.set.dialogs.get(name);
      return kind === "dialog" && runs && sequence > 0 && dialog && isModal(dialog) && !this.#answers.has(name);
    });
    if (next === undefined) {
      const all = new Map([...this.simulation.assumptions, ...this.#assumed].map((each) => [each.text, each]));
      this.simulation = { ...this.simulation, assumptions: [...all.values()] };
      return;
    }
    const paused = simulate(cutAt(this.database, next.sequence), options);
    const session = paused.facts as Session;
    // An earlier dialog's choice of features has come back as properties.
    const choseFeatures = this.#answers.values().some((answer) =>
      featureLists(session).some(([name]) => answer.has(name))
    );
    if (choseFeatures) selectFeatures(session);
    this.#waiting = {
      dialog: next.name,
      properties: new Map(session.properties),
      features: featureLists(session).join(),
    };
    this.walk = new DialogWalk(this.set, session, next.name);
    this.simulation = {
      ...paused,
      get properties(): Simulation["properties"] {
        return Object.fromEntries(session.properties);
      },
    };
  }
}
