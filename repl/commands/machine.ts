import { Failure } from "../../lib/diagnostics/message.ts";
import { saveMachine } from "../../lib/machine/files.ts";
import type { Machine } from "../../lib/machine/machine.ts";
import { dataFromCell, describeData } from "../../lib/machine/registry-data.ts";
import { isRegistryKey, normalKey } from "../../lib/machine/registry-keys.ts";
import { printLine } from "../../lib/views/layout.ts";
import type { Call, ReplCommand } from "../command.ts";
import { printList } from "../listing.ts";
import { notFound } from "../messages.ts";
import { matcher } from "../pattern.ts";
import { inputsOf } from "../require.ts";

const FULL_PATH = /^([a-z]:|\\)\\/i;

function rowsOf({ products, files, folders, registry, environment, services, shortcuts }: Machine): string[][] {
  return [
    ...[...products].map(({ name = "", version, code }) => ["product", `${name} ${version}`, code]),
    ...[...folders].map(({ path }) => ["folder", path]),
    ...[...files].map((
      { path, version = "", modified },
    ) => ["file", path, modified ? `${version} changed by the user`.trim() : version]),
    ...[...registry].map((each) => ["registry", `${each.key}\\${each.name || "(default)"}`, describeData(each)]),
    ...[...environment].map(({ name, scope, value }) => ["environment", `${name} (${scope})`, value]),
    ...[...services].map(({ name, running }) => ["service", name, running ? "running" : "stopped"]),
    ...[...shortcuts].map(({ path, target }) => ["shortcut", path, target]),
  ];
}

/** The one file whose path ends so. A full path need not exist. */
function fileNamed(machine: Machine, typed: string): string {
  if (FULL_PATH.test(typed)) return typed;
  const paths = [...machine.files].map(({ path }) => path).filter((path) =>
    path.toLowerCase().endsWith(`\\${typed.toLowerCase()}`)
  );
  if (paths.length === 1) return paths[0];
  const cure = paths.length > 0 ? `Write one of ${paths.slice(0, 5).join(", ")}.` : "A full path makes a new one.";
  throw new Failure(notFound("single file on the machine named", typed, cure));
}

function changeFor({ workspace, words: [verb, target, ...rest], misuse }: Call): (machine: Machine) => void {
  const [isKey, isVariable] = [isRegistryKey(target), target.startsWith("%")];
  const key = normalKey(target);
  if (verb === "set" && isKey && rest.length === 2) {
    return ({ registry }) => registry.put({ key, name: rest[0], ...dataFromCell(rest[1].replaceAll("[~]", "\0")) });
  }
  if (verb === "set" && isVariable && rest.length === 1) {
    return ({ environment }) => environment.put({ scope: "system", name: target.slice(1), value: rest[0] });
  }
  if (verb === "delete" && isKey && rest.length <= 1) {
    return (machine) => void (rest.length === 0 ? machine.deleteKeys([key]) : machine.registry.delete(key, rest[0]));
  }
  const isVersion = verb === "set" && rest.length === 1 && /^\d+(\.\d+){0,3}$/.test(rest[0]);
  if (isKey || isVariable || !(isVersion || (verb !== "set" && rest.length === 0))) {
    throw misuse(`These words do not fit :machine ${verb}. ':help machine' shows its forms.`);
  }
  const path = fileNamed(workspace.machine.now, target);
  const existed = workspace.machine.now.files.get(path) !== undefined;
  return (machine) => {
    // A file that an install has brought is not on the machine from before that install.
    if (existed && !machine.files.get(path)) return;
    if (verb === "edit") machine.editFile(path);
    else if (verb === "delete") machine.files.delete(path);
    else machine.files.put({ ...machine.files.get(path), path, version: rest[0] });
  };
}

export const MACHINE_COMMAND: ReplCommand = {
  name: "machine",
  usage: "[PATTERN|edit|set|delete|load|save|reset] [WORD...]",
  summary: "List or change the machine that simulations run on",
  details: `:machine [PATTERN]             lists what it holds
:machine edit FILE             changes a file as its user would
:machine set FILE VERSION      gives a file a version
:machine set KEY NAME VALUE    sets a registry value, written as in the Registry table: #16 is a DWORD
:machine set %NAME VALUE       sets an environment variable
:machine delete FILE           removes a file; with KEY [NAME], a key or a value
:machine load FILE...          adds .reg exports or stored machines
:machine save FILE             stores it
:machine reset                 empties it`,
  completes: ["edit", "set", "delete", "load", "save", "reset"],
  async run(call) {
    const { workspace, workspace: { machine, install }, words, words: [verb, target], misuse } = call;
    const isChange = ["edit", "set", "delete", "load", "save"].includes(verb);
    if (isChange && target === undefined) throw misuse(`:machine ${verb} needs more words.`);
    if (words.length > (verb === "save" ? 2 : isChange ? Infinity : 1)) throw misuse(":machine has too many words.");
    const shown = install?.frame.session.machine ?? machine.now;
    if (verb === "save") return saveMachine(workspace.host, shown, target, await inputsOf(workspace));
    if (!isChange && verb !== "reset") {
      const fits = matcher(verb);
      return printList(
        workspace,
        rowsOf(shown).filter((row) => fits(...row)),
        "The machine holds nothing of that kind.",
      );
    }
    if (verb === "reset") machine.reset();
    else if (verb === "load") machine.load(workspace.host, words.slice(1));
    else machine.edit(changeFor(call));
    if (install !== undefined) printLine(["dim", "The paused install is dropped."]);
    workspace.install = undefined;
  },
};
