// Brings the machine to where a scenario starts, and says what that took.

import { Failure } from "../diagnostics/message.ts";
import type { InstalledProduct } from "../machine/items.ts";
import { copyOf, type Machine } from "../machine/machine.ts";
import { installedFrom, relabelled } from "./installed.ts";
import { earlierInstallFails } from "./messages.ts";
import { type Product, readProduct } from "./product.ts";
import { OLDER_PRODUCT_CODE, otherVersions, versionJustBelow } from "./related.ts";
import { machineFacts, runInstaller } from "./run.ts";
import type { Start } from "./session.ts";
import type { Assumption, Scenario, SimulationOptions } from "./simulation.ts";
import { finish } from "./steps.ts";

/** What msiexec's `/f` and `/x` add to the command line. */
const SCENARIO_PROPERTIES: Partial<Record<Scenario, readonly [string, string][]>> = {
  repair: [["REINSTALL", "ALL"], ["REINSTALLMODE", "omus"]],
  uninstall: [["REMOVE", "ALL"]],
};

const codeOf = ({ properties }: Product): string => properties.get("ProductCode") ?? "";
const versionOf = ({ properties }: Product): string => properties.get("ProductVersion") ?? "";

/** This product on a machine. Each build of a source may have a new product code, so the same version counts too. */
export function sameRelease(machine: Machine, product: Product): InstalledProduct | undefined {
  return machine.products.get(codeOf(product)) ??
    otherVersions(machine, product).find(({ version }) => version === versionOf(product));
}

/** The earlier install is taken to have met its launch conditions: they may ask for what is no longer there. */
function installEarlier(machine: Machine, product: Product, what: string, options: SimulationOptions): string {
  const { properties = new Map(), before = new Map(), effects, actionEffects } = options;
  const commandLine = new Map([...machineFacts(properties), ...before]);
  const record = machine.products.get(codeOf(product));
  const installed = record && installedFrom(record);
  const start = { product, commandLine, machine, installed, effects, actionEffects, assumptions: new Map() };
  const stop = finish(runInstaller({ ...start, meetsRequirements: true })).execute?.stop;
  if (stop) throw new Failure(earlierInstallFails(stop.action, stop.reason), stop.place);
  const how = Array.from(before, ([name, value]) => `${name}=${value}`).join(" ");
  return `${what} was installed with ${how || "its defaults"}`;
}

/** Gives an upgrade something to replace, unless the machine has that already. Says what it did. */
function provideOlder(machine: Machine, product: Product, options: SimulationOptions): string | undefined {
  const { from, before } = options;
  const version = typeof from === "string" ? from : versionJustBelow(versionOf(product));
  if (from === undefined && !before?.size) {
    const same = machine.products.get(codeOf(product));
    if (same !== undefined) {
      machine.products.delete(same.code);
      machine.products.put({ ...same, code: OLDER_PRODUCT_CODE, version });
      return `the installed copy of this package is version ${version}, with another product code`;
    }
    if (otherVersions(machine, product).length > 0) return undefined;
  }
  const older = typeof from === "object" ? readProduct(from) : relabelled(product, OLDER_PRODUCT_CODE, version);
  if (machine.products.get(codeOf(older)) && !before?.size) return undefined;
  return installEarlier(machine, older, `version ${versionOf(older)}`, options);
}

/** How the run starts, and what it turns out to be: an install over another version is an upgrade. */
export function setTheScene(given: Product, options: SimulationOptions): { start: Start; scenario: Scenario } {
  const { scenario = "install", properties = [], effects, actionEffects, fail } = options;
  const machine = copyOf(options.machine);
  const same = scenario === "install" || scenario === "upgrade" ? undefined : sameRelease(machine, given);
  const product = same === undefined ? given : relabelled(given, same.code, versionOf(given));
  const assumptions = new Map<string, Assumption>();
  const assume = (text: string | undefined): void => {
    if (text !== undefined) assumptions.set("earlier", { kind: "earlier", name: "earlier", text });
  };
  if (scenario === "upgrade") assume(provideOlder(machine, product, options));
  else if (scenario !== "install" && (same === undefined || options.before?.size)) {
    assume(installEarlier(machine, product, "this package", options));
  } else if (codeOf(product) !== codeOf(given)) {
    assume(`the installed version ${versionOf(given)} is this package, though its product code differs`);
  }
  const record = machine.products.get(codeOf(product));
  const commandLine = new Map([...SCENARIO_PROPERTIES[scenario] ?? [], ...properties]);
  const installed = record && installedFrom(record);
  const start = { product, commandLine, machine, installed, effects, actionEffects, fail, assumptions };
  if (scenario !== "install") return { start, scenario };
  return { start, scenario: record ? "modify" : otherVersions(machine, product).length > 0 ? "upgrade" : "install" };
}
