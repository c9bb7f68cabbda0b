// What a run leaves that its author is unlikely to have meant.

import { LOCAL } from "../condition/facts.ts";
import type { Machine } from "../machine/machine.ts";
import { lineage } from "../machine/registry-keys.ts";
import { isApplied } from "./describe.ts";
import { titleOf } from "./installed.ts";
import { servicesPresent } from "./resources/services.ts";
import type { Run } from "./run.ts";
import { joinedChanges } from "./script.ts";
import type { Finding } from "./simulation.ts";
import { isSystemFolder } from "./windows.ts";

/** Files that the product is to have, and that were there until this run removed them. */
function lostFiles(run: Run, before: Machine): Finding[] {
  const { session, session: { product, machine } } = run;
  if (!isApplied(run)) return [];
  return [...product.files.values()].flatMap((file): Finding[] => {
    const path = session.pathOf(file);
    if (session.componentAfter(file.Component_) !== LOCAL || machine.files.get(path) || !before.files.get(path)) {
      return [];
    }
    const plan = session.componentPlans.get(file.Component_);
    const why = plan?.adopted
      ? `${file.Component_} is not installed since ${plan.why}, and the file is removed after that`
      : run.removals.length > 0
      ? `the older version's removal takes it, since it has it in a component with another GUID than ${file.Component_}'s`
      : "another component has the same file, and its removal takes it";
    return [{ kind: "lost", name: path, why }];
  });
}

function lostChanges({ session, removals }: Run, before: Machine, lost: readonly Finding[]): Finding[] {
  if (session.removesProduct) return [];
  const named = new Set(lost.map(({ name }) => name.toLowerCase()));
  const removed = new Set(
    joinedChanges(removals.flatMap((each) => each.session.script.changes)).files
      .filter(({ change }) => change === "remove").map(({ path }) => path.toLowerCase()),
  );
  return [...before.files].flatMap(({ path, modified }): Finding[] => {
    const now = session.machine.files.get(path);
    if (!modified || now?.modified || named.has(path.toLowerCase())) return [];
    const why = removed.has(path.toLowerCase())
      ? `the older version's removal takes the user's file${now ? ", and a fresh one is installed" : ""}`
      : `the user's file is ${now ? "replaced" : "removed"}`;
    return [{ kind: "changesLost", name: path, why }];
  });
}

/** Files that are not the package's keep its own folders from going. */
function strayFiles({ session }: Run, known: ReadonlySet<string>): Finding[] {
  const folders = session.product.components.keys().map((name) => lineage(session.folderOf(name))[0]);
  const own = new Set(folders.filter((folder) => !isSystemFolder(folder)));
  return [...session.machine.files]
    .filter(({ path }) => !known.has(path.toLowerCase()) && lineage(path).some((folder) => own.has(folder)))
    .map(({ path }) => ({ kind: "leftBehind", name: path, why: "no row of the package removes it" }));
}

function leftBehind(run: Run): Finding[] {
  const { session, session: { machine } } = run;
  if (!session.removesProduct || !isApplied(run)) return [];
  const { files, registry, environment, shortcuts } = joinedChanges(session.script.changes);
  const kept = [
    ...files.filter(({ path }) => machine.files.get(path)).map((each) => ({ ...each, name: each.path })),
    ...shortcuts.filter(({ path }) => machine.shortcuts.get(path)).map((each) => ({ ...each, name: each.path })),
    ...registry.filter(({ key, name }) => machine.registry.get(key, name))
      .map((each) => ({ ...each, name: `${each.key}\\${each.name}` })),
    ...environment.map((each) => ({ ...each, name: `%${each.name}` })),
    ...servicesPresent(session).map((name) => ({
      name: `the service ${name}`,
      change: "keep",
      why: "no ServiceControl row removes it",
    })),
  ].filter(({ change }) => change === "keep");
  const known = new Set(kept.map(({ name }) => name.toLowerCase()));
  return [...kept.map(({ name, why = "" }): Finding => ({ kind: "leftBehind", name, why })), ...strayFiles(run, known)];
}

function notUndone(run: Run, before: Machine): Finding[] {
  const { session: { script, machine, product, done }, execute } = run;
  if (execute?.stop === undefined) return [];
  const finding = (name: string, why: string): Finding => ({ kind: "notUndone", name, why });
  const gone = [...before.products].filter(({ code }) => !machine.products.get(code))
    .filter(({ code }) => code !== product.properties.get("ProductCode"))
    .map((record) => finding(titleOf(record), "it is gone, since its removal was over before this script began"));
  if (!script.isUndone) {
    const why = done.has("InstallFinalize") ? "the failure comes after InstallFinalize" : "rollback is disabled";
    return script.passed.length > 0 ? [finding("all that the script did", why)] : gone;
  }
  // Windows cannot undo code. A rollback action is taken to answer the deferred action that follows it.
  const custom = script.passed.filter(({ kind, execution }) => kind === "custom" && execution !== "commit");
  const unanswered = custom.filter(({ execution }, at) =>
    execution === "deferred" && custom[at - 1]?.execution !== "rollback"
  );
  return [...gone, ...unanswered.map(({ name }) => finding(name, "it has run, and no rollback action precedes it"))];
}

function neverFailing(run: Run): Finding[] {
  const ran = (each: Run): string[] => [
    ...[...each.ui?.actions ?? [], ...each.execute?.actions ?? []]
      .filter(({ runs, execution }) => runs && execution !== "rollback").map(({ name }) => name),
    ...each.removals.flatMap(ran),
  ];
  const names = new Set(ran(run));
  return (run.session.start.fail ?? []).filter((name) => !names.has(name))
    .map((name) => ({ kind: "neverFails", name, why: "it is not carried out in this run" }));
}

/** `before` is the machine that the run started on. */
export function findingsOf(run: Run, before: Machine): Finding[] {
  const lost = lostFiles(run, before);
  return [
    ...lost,
    ...lostChanges(run, before, lost),
    ...leftBehind(run),
    ...notUndone(run, before),
    ...neverFailing(run),
  ];
}
