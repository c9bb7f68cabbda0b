import { attributeValue, type XmlElement } from "../xml/tree.ts";
import type { ProjectFile } from "./project-file.ts";
import { splitList } from "./syntax.ts";

/** The standard targets that end before the compiler starts, in order. */
const EARLY = [
  "BeforeBuild",
  "PrepareForBuild",
  "PreBuildEvent",
  "BeforeResolveReferences",
  "AssignProjectConfiguration",
  "ResolveProjectReferences",
  "AfterResolveReferences",
  "ResolveWixLibraryReferences",
  "ResolveWixExtensionReferences",
  "ResolveReferences",
  "AddCompilerDefineConstants",
  "PrepareResources",
  "BeforeCompileAndLink",
  "BeforeCompile",
  "HarvestDirectory",
  "HarvestFile",
  "Harvest",
  "GenerateCode",
];

/** The project's targets that MSBuild would run before compiling, in that order. */
export function earlyTargets(project: ProjectFile): XmlElement[] {
  const names = (target: XmlElement, attribute: string): string[] =>
    splitList(project.expand(attributeValue(target, attribute) ?? "", target).toLowerCase());
  const isReplaced = (target: XmlElement, index: number): boolean =>
    index < project.toolset.targetsBeforeWix && EARLY.some((name) => name.toLowerCase() === names(target, "Name")[0]);
  // The last target of a name replaces the others.
  const targets = new Map(
    project.targets.filter((target, index) => target.name === "Target" && !isReplaced(target, index)).map((
      target,
    ) => [names(target, "Name")[0] ?? "", target]),
  );
  const hooks = (attribute: string): (name: string) => string[] => {
    const pairs = [...targets].flatMap(([own, target]) => names(target, attribute).map((other) => [other, own]));
    const byOther = Map.groupBy(pairs, ([other]) => other);
    return (name) => byOther.get(name)?.map(([, own]) => own) ?? [];
  };
  const [before, after] = [hooks("BeforeTargets"), hooks("AfterTargets")];
  // `BeforeTargets="Build"` is not here: Build compiles in the targets that it depends on, which come first.
  const first = [
    ...project.initialTargets,
    ...project.defaultTargets.slice(0, Math.max(0, project.defaultTargets.findIndex((name) => /^build$/i.test(name)))),
    ...leadingDependencies(project),
    ...EARLY.flatMap((name) => [...dependencies(project, name), name]),
    ...dependencies(project, project.sdk ? "CoreCompile" : "Compile"),
    ...before(project.sdk ? "corecompile" : "compile"),
  ];
  const ordered: XmlElement[] = [];
  const seen = new Set<string>();
  // A stack, so that a long chain of targets cannot overflow the real one.
  const pending: (string | XmlElement)[] = first.map((name) => name.toLowerCase()).reverse();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next !== "string") ordered.push(next);
    else if (!seen.has(next)) {
      seen.add(next);
      const target = targets.get(next);
      const needed = target && project.items.holds(target) !== false ? names(target, "DependsOnTargets") : [];
      pending.push(...[...needed, ...before(next), ...target ? [target] : [], ...after(next)].reverse());
    }
  }
  return ordered;
}

/** The targets that a project makes a standard one wait for, as in `HarvestDependsOn`. */
function dependencies({ properties }: ProjectFile, target: string): string[] {
  return splitList(properties.get(`${target}DependsOn`));
}

/** The targets that a project puts ahead of the standard ones, as in `Mine;$(BuildDependsOn)`. */
function leadingDependencies({ properties }: ProjectFile): string[] {
  const [leading] = properties.get("BuildDependsOn").split(/;\s*(?:;|$|CoreBuild\b)/i);
  return splitList(/^\s*;/.test(leading) ? "" : leading);
}
