// Of the targets that precede the compiler, wick carries out what decides the package and needs no other program.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { assemblyIdentity } from "../formats/assembly/identity.ts";
import { fileSource } from "../formats/byte-source.ts";
import { PathFinder } from "../system/path-finder.ts";
import { attributeValue, childElements, innerText, type XmlElement } from "../xml/tree.ts";
import { type Batch, batchesOf } from "./batches.ts";
import type { Verdict } from "./condition.ts";
import { type Harvest, harvestOfTask } from "./harvests.ts";
import { Item } from "./item.ts";
import { missingFile, notRun } from "./messages.ts";
import { fullPath } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";
import { escaped, known, unknown, unknownPart } from "./syntax.ts";
import { earlyTargets } from "./target-order.ts";

/** Visual Studio's templates carry targets that only check that WiX and the packages are installed. */
const INSTALLATION_CHECK = /^Ensure(WixToolsetInstalled|NuGetPackageBuildImports)$/;

/** The parameter that each task works on, of those that only give values. */
const TASK_INPUTS = new Map([["CreateProperty", "Value"], ["GetAssemblyIdentity", "AssemblyFiles"]]);

function doubtIn(verdict: Verdict): string | undefined {
  return typeof verdict === "string" ? verdict : undefined;
}

class TargetRunner {
  readonly harvests: Harvest[] = [];
  /** The children of targets that have been carried out, or whose condition is false. */
  readonly settled: Set<XmlElement> = new Set();

  constructor(readonly project: ProjectFile) {}

  run(target: XmlElement): void {
    const verdict = this.project.items.holds(target);
    for (const step of childElements(target)) {
      if (verdict === false || this.#step(step, doubtIn(verdict))) this.settled.add(step);
    }
  }

  /** Calls `work` for each batch of an element that may apply. */
  #each(
    whole: XmlElement,
    doubt: string | undefined,
    isItem: boolean,
    work: (batch: Batch, doubt?: string) => void,
  ): void {
    const { items } = this.project;
    for (const { element, source } of batchesOf(whole, items, isItem)) {
      const verdict = items.holds(element, (text) => items.expand(text, element, source));
      if (verdict !== false) work({ element, source }, doubtIn(verdict) ?? doubt);
    }
  }

  /** Says whether the step could be carried out. */
  #step(step: XmlElement, doubt?: string): boolean {
    if (step.name === "PropertyGroup" || step.name === "ItemGroup") {
      const verdict = this.project.items.holds(step);
      for (const child of verdict === false ? [] : childElements(step)) {
        if (step.name === "ItemGroup") this.#item(child, doubtIn(verdict) ?? doubt);
        else this.#property(child, doubtIn(verdict) ?? doubt);
      }
      return true;
    }
    let isDone = true;
    this.#each(step, doubt, false, (batch, inner) => {
      if (!this.#task(batch, inner)) isDone = false;
    });
    return isDone;
  }

  #item(item: XmlElement, outerDoubt?: string): void {
    const { items } = this.project;
    items.change(item.name, () =>
      this.#each(item, outerDoubt, true, ({ element, source }, doubt = "") => {
        known(doubt, `This ${item.name} item`, item.place);
        items.apply(element, source);
      }));
  }

  /** Each batch sees the property as it was before the first, and the last one wins. */
  #property(property: XmlElement, outerDoubt?: string): void {
    const { items, properties } = this.project;
    let value: string | undefined;
    this.#each(property, outerDoubt, false, ({ element, source }, doubt) => {
      value = doubt ?? items.expand(innerText(element), element, source);
    });
    if (value !== undefined) properties.override(property.name, value, property.place);
  }

  #task({ element, source }: Batch, doubt?: string): boolean {
    const { project, project: { items, properties } } = this;
    const { name, place } = element;
    const task = new Item(name, properties.folder, place);
    for (const parameter of element.attributes) {
      task.set(parameter.name, items.expand(parameter.value, element, source));
    }
    if (name === "HeatDirectory" || name === "HeatFile") {
      known(doubt ?? "", `The task ${name}`, place);
      const harvest = harvestOfTask(project, name === "HeatFile" ? "file" : "dir", task);
      this.harvests.push(harvest);
      this.#output(element, name, [new Item(harvest.output, properties.folder)]);
      return true;
    }
    const results = doubt === undefined ? this.#resultsOf(task) : undefined;
    this.#output(element, name, results);
    return results !== undefined;
  }

  #output(task: XmlElement, name: string, results: readonly Item[] | undefined): void {
    const { items, properties } = this.project;
    const value = results?.map(({ include }) => escaped(include)).join(";") ?? unknown(`the task ${name}`);
    for (const output of childElements(task).filter((child) => items.holds(child) !== false)) {
      const [property, type] = ["PropertyName", "ItemName"].map((each) => attributeValue(output, each));
      if (property) properties.override(property, value, output.place);
      if (type) {
        items.change(
          type,
          () => items.add(type, value, "", output.place).forEach((item, at) => item.inherit(results?.[at])),
        );
      }
    }
  }

  /** The items that a task gives, or undefined if wick cannot run it. */
  #resultsOf(task: Item): Item[] | undefined {
    const { host, properties: { folder } } = this.project;
    const parameter = TASK_INPUTS.get(task.include);
    if (parameter === undefined || unknownPart(task.raw(parameter))) return undefined;
    const given = task.list(parameter);
    if (task.include === "CreateProperty") return given.map((each) => new Item(each, folder));
    const results = [];
    for (const file of given) {
      const found = new PathFinder(host).find(fullPath(folder, file));
      if (!found?.info.isFile) throw new Failure(missingFile("assembly", file), task.place);
      const identity = assemblyIdentity(fileSource(host, found.path));
      if (identity === undefined) return undefined;
      const { name, version, culture, publicKeyToken = "null" } = identity;
      const fullName =
        `${name}, Version=${version}, Culture=${culture}, PublicKeyToken=${publicKeyToken.toLowerCase()}`;
      results.push(new Item(fullName, folder).set("Name", escaped(name)).set("Version", version));
    }
    return results;
  }
}

/** Carries out the early targets, warns of all that is not run, and returns the harvests that tasks ask for. */
export function runTargets(project: ProjectFile, diagnostics: Diagnostics): Harvest[] {
  project.items.targetsRun = true;
  const runner = new TargetRunner(project);
  const nameOf = (element: XmlElement): string =>
    attributeValue(element, "Name") ?? attributeValue(element, "TaskName") ?? "";
  for (const target of earlyTargets(project)) if (!INSTALLATION_CHECK.test(nameOf(target))) runner.run(target);
  for (const element of project.targets.filter((each) => !INSTALLATION_CHECK.test(nameOf(each)))) {
    const steps = childElements(element);
    const left = steps.filter((step) => !runner.settled.has(step));
    const tasks = [...new Set(left.map(({ name }) => name))].join(", ");
    const name = nameOf(element);
    if (element.name !== "Target") diagnostics.report(notRun(`the task '${name}'`), element.place);
    else if (left.length > 0) {
      const what = left.length < steps.length ? `${tasks} in the target '${name}'` : `the target '${name}' (${tasks})`;
      diagnostics.report(notRun(what), element.place);
    }
  }
  return runner.harvests;
}
