// Of the targets that precede the compiler, wick carries out what decides the package and needs no other program.

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { assemblyIdentity } from "../formats/assembly/identity.ts";
import { fileSource } from "../formats/byte-source.ts";
import { PathFinder } from "../system/path-finder.ts";
import { attributeValue, childElements, innerText, type XmlElement } from "../xml/tree.ts";
import { batchesOf, withItemLists } from "./batches.ts";
import { fullPath } from "./functions.ts";
import { type Harvest, harvestOfTask } from "./harvests.ts";
import { Item } from "./items.ts";
import { missingFile, notRun } from "./messages.ts";
import type { ProjectFile } from "./project-file.ts";
import { escaped, known, splitList, unknown, unknownPart } from "./properties.ts";
import { earlyTargets } from "./target-order.ts";

/** Visual Studio's templates carry targets that only check that WiX and the packages are installed. */
const INSTALLATION_CHECK = /^Ensure(WixToolsetInstalled|NuGetPackageBuildImports)$/;

class TargetRunner {
  readonly harvests: Harvest[] = [];
  /** The children of targets that have been carried out, or whose condition is false. */
  readonly settled: Set<XmlElement> = new Set();

  constructor(readonly project: ProjectFile) {}

  run(target: XmlElement): void {
    const verdict = this.project.holds(target);
    for (const step of childElements(target)) {
      const doubt = typeof verdict === "string" ? verdict : undefined;
      if (verdict === false || this.#each(step, doubt, (each, inner) => this.#step(each, inner))) {
        this.settled.add(step);
      }
    }
  }

  /** Calls `work` for each batch of an element that may apply, and says whether all calls succeeded. */
  #each(element: XmlElement, doubt: string | undefined, work: (each: XmlElement, doubt?: string) => boolean): boolean {
    // The children of a group are batched one by one, as each may use what the one before has made.
    const batches = element.name.endsWith("Group")
      ? [{
        ...element,
        attributes: element.attributes.map((each) => ({ ...each, value: withItemLists(each.value, this.project) })),
      }]
      : batchesOf(element, this.project);
    return batches.map((each) => {
      const verdict = this.project.holds(each);
      return verdict === false || work(each, typeof verdict === "string" ? verdict : doubt);
    }).every(Boolean);
  }

  #step(step: XmlElement, doubt?: string): boolean {
    const { project } = this;
    if (step.name === "PropertyGroup" || step.name === "ItemGroup") {
      for (const child of childElements(step)) {
        this.#each(child, doubt, (each, inner) => {
          if (step.name === "ItemGroup") this.#addItems(each, inner);
          else this.#set(each.name, inner ?? project.expand(innerText(each), each), each);
          return true;
        });
      }
      return true;
    }
    const task = new Item(step.name, step.place).read(step, project);
    if (step.name === "HeatDirectory" || step.name === "HeatFile") {
      known(doubt ?? "", `The task ${step.name}`, step.place);
      this.harvests.push(harvestOfTask(project, step.name === "HeatFile" ? "file" : "dir", task));
      return true;
    }
    const results = doubt === undefined ? this.#resultsOf(task) : undefined;
    const missing = unknown(`the task ${step.name}`);
    for (const output of childElements(step).filter((child) => project.holds(child) !== false)) {
      const [property, type] = ["PropertyName", "ItemName"].map((name) => attributeValue(output, name));
      if (property) this.#set(property, results?.map(({ Include }) => Include).join(";") ?? missing, output);
      if (!type) continue;
      for (const metadata of results ?? [{ Include: missing }]) {
        const attributes = Object.entries(metadata).map(([name, value]) => ({ name, namespace: "", value }));
        this.#addItems({ ...output, name: type, attributes, children: [] });
      }
    }
    return results !== undefined;
  }

  /** The items that a task gives, or undefined if wick cannot run it. */
  #resultsOf(task: Item): Record<string, string>[] | undefined {
    if (task.include === "CreateProperty") return [{ Include: task.raw("Value") }];
    if (task.include !== "GetAssemblyIdentity" || unknownPart(task.raw("AssemblyFiles"))) return undefined;
    const results = [];
    for (const file of splitList(task.raw("AssemblyFiles"))) {
      const found = new PathFinder(this.project.host).find(fullPath(this.project.properties.folder, file));
      if (!found?.info.isFile) throw new Failure(missingFile("assembly", file), task.place);
      const identity = assemblyIdentity(fileSource(this.project.host, found.path));
      if (identity === undefined) return undefined;
      const { name, version, culture, publicKeyToken = "null" } = identity;
      const Include = `${name}, Version=${version}, Culture=${culture}, PublicKeyToken=${publicKeyToken.toLowerCase()}`;
      results.push({ Include: escaped(Include), Name: escaped(name), Version: version });
    }
    return results;
  }

  #addItems(element: XmlElement, doubt?: string): void {
    this.project.itemElements.push({ element, group: element, doubt });
  }

  #set(name: string, value: string, { place }: XmlElement): void {
    const { itemElements, properties } = this.project;
    const before = itemElements.at(-1)?.properties ?? properties.snapshot();
    for (const item of itemElements) item.properties ??= before;
    properties.override(name, value, place);
  }
}

/** Carries out the early targets, warns of all that is not run, and returns the harvests that tasks ask for. */
export function runTargets(project: ProjectFile, diagnostics: Diagnostics): Harvest[] {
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
