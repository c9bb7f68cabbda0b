// wick reads none of the files of MSBuild, the compilers and WiX. Where a project imports one, this does what they
// would: it gives properties their defaults, and reads the user's files that they read.

import type { Place } from "../diagnostics/place.ts";
import { PathFinder } from "../system/path-finder.ts";
import { nameOf } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { attributeValue, type XmlElement } from "../xml/tree.ts";
import type { Items } from "./items.ts";
import { fileAbove, fullPath } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";
import { escaped } from "./syntax.ts";
import { fillOutputs } from "./target.ts";
import { statedVersion, WIX_SDK } from "./wix-version.ts";

/** Whose targets build a project. */
export type ProjectKind = "wix3" | "wixSdk" | "cpp" | "dotnet" | "dotnetSdk";

interface Sdk {
  readonly name: string;
  readonly version?: string;
  readonly place: Place;
}

const TOOL_PROPERTY = /\$\((MSBuild(Extensions|Tools|Bin|SDKs)Path\w*|Wix\w*TargetsPath|VC?S?T\w+Path|UserRootDir)\)/i;
const TOOL_FILE = /^(wix\w*|wix\.(native)?ca|WixToolset\.\w+|Sdk|Microsoft\.[\w.]+)\.(props|targets)$/i;
/** Tells a tool's own file, in a folder of packages, from a user's file of a like name. */
const TOOL_TEXT = /<Wix(Sdk)?(Props|Targets)Imported>/;
const WIX_SDK_TEXT = /\bWix(Sdk)?PropsImported\b/;
const ALWAYS_A_TOOL = /^(Microsoft\.(Common|CSharp|VisualBasic|FSharp|Cpp)\b|wix\.(native)?ca\.)/i;
const WIX3_TARGETS = /^(\$\(WixTargetsPath\)|wix(200x|2010)?\.targets)$/i;
const COMMON_PROPS = /^(Sdk|Microsoft\.(Common|Cpp\.Default))\.props$/i;
const COMMON_TARGETS = /^(Sdk|Microsoft\.(Common|CSharp|VisualBasic|FSharp|Cpp))\.targets$/i;

function sdksOf(element: XmlElement): Sdk[] {
  const list = attributeValue(element, element.name === "Sdk" ? "Name" : "Sdk") ?? "";
  return list.split(";").filter((each) => each.trim() !== "").map((each) => {
    const [name, version = attributeValue(element, "Version")] = each.split("/").map((part) => part.trim());
    return { name, version, place: element.place };
  });
}

/** The tools' part in the evaluation of one project. */
export class Toolset {
  /** The SDKs that the project and its imports name. */
  readonly sdks: Sdk[] = [];
  /** How many targets precede WiX's own, which replace those of the same name. */
  targetsBeforeWix = 0;
  /** Whether the project has an OutputPath for this configuration and platform. */
  hasOwnOutputPath = false;
  hasReadTargets = false;
  #importsWix3 = false;
  #hasReadProps = false;

  constructor(readonly project: ProjectFile) {}

  get kind(): ProjectKind {
    const { path, sdk } = this.project;
    if (this.sdks.some(({ name }) => name.toLowerCase() === WIX_SDK)) return "wixSdk";
    if (/\.wixproj$/i.test(path)) return sdk ? "wixSdk" : "wix3";
    return this.#importsWix3 ? "wix3" : /\.vcxproj$/i.test(path) ? "cpp" : sdk ? "dotnetSdk" : "dotnet";
  }

  get isWix(): boolean {
    return this.kind.startsWith("wix");
  }

  /** Sets what MSBuild itself defines. */
  begin(): void {
    const { host, properties } = this.project;
    properties.fill("OS", "Windows_NT");
    properties.set("MSBuildToolsVersion", "Current");
    properties.set("MSBuildStartupDirectory", escaped(host.workingFolder()));
  }

  /** A project that imports no targets is built as if it did so last. */
  end(): void {
    this.readTargets();
  }

  /** Notes the SDKs that the elements name, and says whether there are any. */
  use(elements: readonly XmlElement[]): boolean {
    const named = elements.flatMap(sdksOf);
    this.sdks.push(...named);
    return named.length > 0;
  }

  /** Takes the place of an import, if it is of a tool's file. `found` is where the import leads, if anywhere. */
  standsIn(written: string, found: string | undefined, place: Place): boolean {
    // A property before a file's name is its folder.
    const name = nameOf(found ?? written.trim()).replace(/^\$\(\w+\)(?=.)/, "");
    if (!TOOL_PROPERTY.test(written) && !TOOL_FILE.test(name)) return false;
    const text = found === undefined ? undefined : readTextFile(this.project.host, found);
    if (text !== undefined && !TOOL_TEXT.test(text) && !ALWAYS_A_TOOL.test(name)) return false;
    if (text !== undefined && WIX_SDK_TEXT.test(text) && !this.project.sdk) {
      this.sdks.push({ name: WIX_SDK, place });
      this.readProps();
    }
    this.import(name);
    return true;
  }

  /** Does what a tool's file of this name would. */
  import(name: string): void {
    if (WIX3_TARGETS.test(name)) this.#importsWix3 = true;
    if (COMMON_PROPS.test(name)) this.readProps();
    else if (COMMON_TARGETS.test(name) || WIX3_TARGETS.test(name)) this.readTargets();
  }

  readProps(): void {
    if (this.#hasReadProps) return;
    this.#hasReadProps = true;
    const { properties } = this.project;
    if (this.kind === "wixSdk") this.#beginWixSdk();
    this.#importDirectoryBuild("Props");
    properties.fill("BaseIntermediateOutputPath", "obj/");
    this.#importNamed("CustomBeforeMicrosoftCommonProps", "CustomAfterMicrosoftCommonProps");
    this.#importNearest("Directory.Packages.props", "DirectoryPackagesProps");
    // WiX's SDK, unlike .NET's, leaves Platform empty for the project to give it a default.
    if (this.project.sdk) properties.fill("Configuration", "Debug");
    if (this.kind === "dotnetSdk") properties.fill("Platform", "AnyCPU");
    if (this.kind === "wixSdk") properties.set("TargetFramework", "native");
  }

  /** WiX 3's targets are the only ones that do not build on MSBuild's common ones. */
  readTargets(): void {
    if (this.hasReadTargets) return;
    this.hasReadTargets = true;
    const { project, isWix } = this;
    const isCommon = this.kind !== "wix3";
    const importUserFile = (): void => this.#importFile(`${project.path}.user`);
    if (isCommon) this.readProps();
    else importUserFile();
    if (isWix) {
      project.properties.set("WixTargetsImported", "true");
      this.#importNamed("CustomBeforeWixTargets");
    }
    if (isCommon) {
      importUserFile();
      this.#importNamed("CustomBeforeMicrosoftCommonTargets");
    }
    this.targetsBeforeWix = project.targets.length;
    this.hasOwnOutputPath = project.properties.get("OutputPath") !== "";
    fillOutputs(project.properties, this.kind);
    if (isCommon) {
      this.#importNamed("CustomAfterMicrosoftCommonTargets");
      this.#importDirectoryBuild("Targets");
    }
    if (isWix) this.#importNamed("CustomAfterWixTargets");
  }

  /** Adds the sources and .wxl files that WiX's SDK finds by itself. */
  addDefaultItems(items: Items): void {
    for (const [type, ending] of [["Compile", "wxs"], ["EmbeddedResource", "wxl"]]) {
      items.change(type, () => this.takesByDefault(type) && items.add(type, `**/*.${ending}`, this.defaultExcludes()));
    }
  }

  takesByDefault(type: string): boolean {
    return this.kind === "wixSdk" &&
      ["EnableDefaultItems", `EnableDefault${type}Items`].every((name) => this.project.properties.flag(name) ?? true);
  }

  defaultExcludes(): string {
    return this.project.properties.expand(
      "$(DefaultItemExcludes);$(DefaultItemExcludesInProjectFolder);$(BaseOutputPath)**;" +
        "$(BaseIntermediateOutputPath)**;**/.*/**",
    );
  }

  /** Adds the items that WiX's targets make of properties with the same names. */
  addItemsOfProperties(items: Items): void {
    const { properties } = this.project;
    const types = ["BindInputPaths", "LinkerBindInputPaths", this.kind === "wix3" ? "WixExtension" : "BindPath"];
    for (const type of this.isWix ? types : []) {
      items.change(type, () => items.add(type, properties.get(type), "", properties.placeOf(type)));
    }
  }

  #beginWixSdk(): void {
    const { properties } = this.project;
    for (const type of ["", "Compile", "EmbeddedResource"]) properties.fill(`EnableDefault${type}Items`, "true");
    const [version, ...parts] = /^(\d+)\.(\d+)\.(\d+)/.exec(statedVersion(this.project)?.text ?? "") ?? [];
    if (version === undefined) return;
    const [Major, Minor, Patch] = parts;
    for (const [name, value] of Object.entries({ Major, Minor, Patch, MajorMinor: `${Major}.${Minor}`, "": version })) {
      properties.set(`WixToolset${name}Version`, value);
    }
  }

  #importFile(path: string): void {
    const found = new PathFinder(this.project.host).find(fullPath(this.project.properties.folder, path));
    if (found?.info.isFile) this.project.import(found.path);
  }

  #importNamed(...names: string[]): void {
    for (const name of names) for (const path of this.project.properties.list(name)) this.#importFile(path);
  }

  /** Reads the nearest file of a name, unless the properties `Import...` or `...Path` say otherwise. */
  #importNearest(name: string, subject: string): void {
    const { host, properties } = this.project;
    if (properties.flag(`Import${subject}`) === false) return;
    properties.fill(`${subject}Path`, escaped(fileAbove(host, name, properties.folder) ?? ""));
    this.#importNamed(`${subject}Path`);
  }

  #importDirectoryBuild(kind: "Props" | "Targets"): void {
    this.#importNamed(`CustomBeforeDirectoryBuild${kind}`);
    this.#importNearest(`Directory.Build.${kind.toLowerCase()}`, `DirectoryBuild${kind}`);
    this.#importNamed(`CustomAfterDirectoryBuild${kind}`);
  }
}
