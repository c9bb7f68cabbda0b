// A .wixproj becomes a project of WiX's SDK that builds the same files.

import type { Diagnostics } from "../../diagnostics/diagnostics.ts";
import { WIX_RELEASES, type WixVersion } from "../../object/wix-version.ts";
import { folderOf, nameOf, nativePath, pathUnder } from "../../system/windows-path.ts";
import { childTags, isBlank, parseMarkup, type Tag, writeMarkup } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { behaviourChanges, cannotConvert } from "../messages.ts";
import type { Rewritten, TextFile } from "../text-file.ts";

const { get, set, take } = edit;

const SDK = "WixToolset.Sdk";
const OLD_TARGETS = /WixTargetsPath|(^|[\\/])wix\d*\.targets$/i;
const OLD_PROPS = /(^|[\\/])(wix|Microsoft\.Common)\.props$/i;
/** Properties that say where WiX 3 is, or that only its editor read. */
const OLD_PROPERTIES = /^(Wix(Targets|Tasks|Tool|Install|CATargets)Path|WixToolDir|WixExtDir|SchemaVersion)$/i;
/** The packages of WiX's extensions, by their v3 names in lower case. Tag has become a part of the language. */
const PACKAGES: Readonly<Record<string, string | null>> = {
  ...Object.fromEntries(
    "UI Util Netfx Firewall Dependency DirectX Iis Sql Http ComPlus Msmq".split(" ").map((
      name,
    ) => [name.toLowerCase(), name]),
  ),
  ps: "PowerShell",
  vs: "VisualStudio",
  tag: null,
};

function elementsIn(tag: Tag): Tag[] {
  return edit.nodesIn(tag).filter((node) => node.kind === "element");
}

function itemsIn(root: Tag): Tag[] {
  return elementsIn(root).filter(({ parent }) => parent!.name === "ItemGroup");
}

/** The sources, includes and localizations that a project names outright, in any configuration. */
export function filesNamedBy({ path, text }: TextFile): string[] {
  return itemsIn(parseMarkup(text, path)).flatMap((item) => get(item, "Include")?.split(";") ?? [])
    .filter((name) => /\.wx[sil]$/i.test(name) && !/[$@%]\(/.test(name))
    .map((name) => nativePath(pathUnder(folderOf(path), name.trim())));
}

class ProjectConversion {
  readonly #release: string;

  constructor(readonly path: string, readonly root: Tag, wix: WixVersion, readonly diagnostics: Diagnostics) {
    this.#release = WIX_RELEASES[wix];
  }

  run(): void {
    const { root } = this;
    for (const name of ["xmlns", "ToolsVersion"]) take(root, name);
    if (get(root, "DefaultTargets") === "Build") take(root, "DefaultTargets");
    const initial = take(root, "InitialTargets")?.split(";").filter((name) =>
      name.trim() !== "EnsureWixToolsetInstalled"
    );
    set(root, "InitialTargets", initial?.join(";") || undefined);
    for (const tag of elementsIn(root)) {
      if (tag.parent!.name === "PropertyGroup") this.#property(tag);
      else if (tag.parent!.name === "ItemGroup") this.#item(tag);
      else if (tag.name === "Target") this.#target(tag);
    }
    this.#addHarvester();
    this.#listOwnFiles();
    this.#useSdk();
    const groups = childTags(root).filter(({ name, children }) => name.endsWith("Group") && children.every(isBlank));
    groups.forEach(edit.remove);
  }

  #mark(tag: Tag, what: string, cure: string): void {
    this.diagnostics.report(cannotConvert(what, cure), { file: this.path, line: tag.line, column: tag.column });
    edit.insertBefore(tag, [edit.newComment(`TODO(convert): ${what}. ${cure}`)]);
  }

  #advise(tag: Tag, text: string, cure: string): void {
    this.diagnostics.report(behaviourChanges(text, cure), { file: this.path, line: tag.line, column: tag.column });
  }

  #property(tag: Tag): void {
    const value = tag.children.map(writeMarkup).join("").trim();
    if (OLD_PROPERTIES.test(tag.name)) edit.remove(tag);
    else if (tag.name === "OutputType" && /^bundle$/i.test(value)) {
      this.#mark(tag, "wick converts no bundles", "Use WiX's own converter for this project's sources.");
    } else if (/^(Compiler|Linker|Lib)AdditionalOptions$/.test(tag.name) && value !== "") {
      this.#advise(tag, `${tag.name} now goes to 'wix build', whose flags differ.`, "Check each flag in it.");
    }
  }

  #package(name: string, Condition?: string): Tag {
    return edit.newTag("PackageReference", { Include: `WixToolset.${name}`, Version: this.#release, Condition });
  }

  #item(tag: Tag): void {
    const include = get(tag, "Include") ?? "";
    if (tag.name === "PackageReference" && /^wix$/i.test(include)) edit.remove(tag);
    if (tag.name === "ProjectReference" && /\.wixproj$/i.test(include)) {
      this.#advise(tag, `WiX's SDK can only use ${nameOf(include)} once that is converted too.`, "Convert it next.");
    }
    if (tag.name !== "WixExtension") return;
    const name = /^Wix(\w+)Extension(\.dll)?$/i.exec(nameOf(include).replace(/^.*\)/, ""))?.[1].toLowerCase() ?? "";
    if (!Object.hasOwn(PACKAGES, name)) {
      return this.#mark(
        tag,
        `no package replaces the extension ${nameOf(include)}`,
        "Find one for this WiX, or do without.",
      );
    }
    if (PACKAGES[name] !== null) {
      edit.insertBefore(tag, [this.#package(`${PACKAGES[name]}.wixext`, get(tag, "Condition"))]);
    }
    edit.removeKeepingComments(tag);
  }

  /** The SDK's own targets come after the project's, and would replace those of the same name. */
  #target(tag: Tag): void {
    const name = get(tag, "Name") ?? "";
    const looksForWix = name === "EnsureNuGetPackageBuildImports" &&
      childTags(tag).every((child) => child.name !== "Error" || /wix\.props/i.test(get(child, "Condition") ?? ""));
    if (name === "EnsureWixToolsetInstalled" || looksForWix) return edit.remove(tag);
    const side = /^(Before|After)(Build|Clean|Rebuild|Compile|ResolveReferences)$/.exec(name)?.[1];
    if (side === undefined) return;
    set(tag, "Name", `Own${name}`);
    set(tag, `${side}Targets`, [name, get(tag, `${side}Targets`)].filter(Boolean).join(";"));
  }

  #addHarvester(): void {
    const harvest = elementsIn(this.root).find(({ name }) => /^(Harvest|Heat)(Directory|File|Project)$/.test(name));
    if (harvest === undefined) return;
    let beside = harvest;
    while (beside.parent !== this.root) beside = beside.parent!;
    edit.insertBefore(beside, [this.#group("ItemGroup", this.#package("Heat"), beside)]);
  }

  #group(name: string, child: Tag, beside: Tag): Tag {
    const gap = edit.breakBefore(beside);
    const group = { ...edit.newTag(name), tail: "" };
    edit.setChildren(group, [edit.newText(gap + gap.replace(/[\r\n]/g, "")), child, edit.newText(gap)]);
    return group;
  }

  /** The SDK would add every source in the folder to those that the project lists. */
  #listOwnFiles(): void {
    const property = { ...edit.newTag("EnableDefaultItems"), tail: "" };
    edit.setChildren(property, [edit.newText("false")]);
    const tags = childTags(this.root);
    const group = tags.find((tag) => tag.name === "PropertyGroup" && get(tag, "Condition") === undefined);
    const last = group && childTags(group).at(-1);
    if (last !== undefined) edit.insertAfter(last, [property]);
    else if (tags.length > 0) edit.insertBefore(tags[0], [this.#group("PropertyGroup", property, tags[0])]);
  }

  /** What follows the import of WiX's targets may use their properties, so then the import keeps its place. */
  #useSdk(): void {
    const { root } = this;
    const importsOf = (pattern: RegExp): Tag[] =>
      elementsIn(root).filter((tag) => tag.name === "Import" && pattern.test(get(tag, "Project") ?? ""));
    const targets = importsOf(OLD_TARGETS);
    const last = targets.at(-1);
    const following = last?.parent === root
      ? childTags({ ...root, children: root.children.slice(edit.indexOf(last) + 1) })
      : [];
    const sdkImport = (Project: string): Tag => edit.newTag("Import", { Project, Sdk: SDK, Version: this.#release });
    if (following.some(({ name }) => name === "PropertyGroup" || name === "Import")) {
      edit.insertBefore(childTags(root)[0], [sdkImport("Sdk.props")]);
      edit.insertAfter(last!, [sdkImport("Sdk.targets")]);
    } else set(root, "Sdk", `${SDK}/${this.#release}`);
    [...targets, ...importsOf(OLD_PROPS)].forEach(edit.remove);
  }
}

/** The project's new text; nothing for one that has an SDK already. */
export function convertProject(file: TextFile, wix: WixVersion, diagnostics: Diagnostics): Rewritten[] {
  const whole = parseMarkup(file.text, file.path);
  if (elementsIn(whole).some((tag) => tag.name === "Sdk" || get(tag, "Sdk") !== undefined)) return [];
  new ProjectConversion(file.path, childTags(whole)[0], wix, diagnostics).run();
  return [{ file, text: writeMarkup(whole) }];
}
