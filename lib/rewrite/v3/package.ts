// Product and its Package become Package and its SummaryInformation, with v3's defaults written out.

import { childTags, isBlank, type Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { behaviourChanges, platformMoved } from "../messages.ts";
import { branchesBeyond, conditionalAround, underBranches } from "./branches.ts";
import { type Conversion, definition } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import { Scopes } from "./scope.ts";
import { hasVariable } from "./variables.ts";

const { get, take } = edit;

type Settings = Readonly<Record<string, string | undefined>>;

const DEFAULTS_IN_V4: Settings = { Compressed: "yes", InstallerVersion: "500", Scope: "perMachine", ShortNames: "no" };

/** The `-arch` for a platform as v3 or a summary spells it. */
export function archOf(platform: string): string {
  return platform.toLowerCase().replace(/^intel$/, "x86").replace(/^intel64$/, "ia64").replace("amd64", "x64");
}

/** Only `-arch` says the platform now. The source warns of a build that leaves it out. */
function movePlatform(conversion: Conversion, summary: Tag, platform: string | undefined): void {
  if (platform === undefined || platform.includes("$(sys.") || conversion.guidance.namesPlatform) return;
  const arch = hasVariable(platform) ? platform : archOf(platform);
  if (arch === "x86") return;
  const isOther = hasVariable(arch) ? ` and Not ("${arch}" ~= "x86" or "${arch}" ~= "intel")` : "";
  const warning = [`if $(sys.BUILDARCH) = "x86"${isOther}`, `warning Build this package with -arch ${arch}.`, "endif"];
  edit.insertBefore(summary, warning.map(edit.newInstruction));
  conversion.report(summary, platformMoved(arch));
}

function dropUnsayable(conversion: Conversion, summary: Tag, owner: Tag): void {
  const lost = (what: string, cure?: string): void => conversion.report(summary, behaviourChanges(what, cure));
  const [languages, readOnly] = [take(summary, "Languages"), take(summary, "ReadOnly")];
  if (languages !== undefined && languages !== get(owner, "Language")) {
    const cure = "For a package in several languages, build with --languages.";
    lost(`The summary now names the package's own language, and no longer '${languages}'.`, cure);
  }
  if (readOnly !== undefined && readOnly !== "default") lost("The package now only recommends being opened read-only.");
  if ((take(summary, "AdminImage") ?? "no") !== "no") {
    lost("The package is no longer marked as an administrative image.");
  }
  if ((take(summary, "Id") ?? "*") !== "*") lost("The package code is no longer fixed: each build has its own.");
}

/** Takes from a v3 Package what now belongs to the element around it. */
function takeSettings(conversion: Conversion, scopes: Scopes, summary: Tag, owner: Tag): Settings {
  const platform = take(summary, "Platform") ?? take(summary, "Platforms");
  movePlatform(conversion, summary, platform);
  const arch = archOf(platform ?? conversion.sources.options.arch ?? "x86");
  const InstallerVersion = take(summary, "InstallerVersion") ??
    (arch === "x86" ? "100" : arch === "arm64" ? "500" : "200");
  const [Compressed = "no", ShortNames = "no"] = [take(summary, "Compressed"), take(summary, "ShortNames")];
  const [scope, privileges] = [take(summary, "InstallScope"), take(summary, "InstallPrivileges")];
  const settings = kindOf(owner) === "Module"
    ? { Guid: get(owner, "Guid") ?? take(summary, "Id"), InstallerVersion }
    : { InstallerVersion, Compressed, ShortNames, Scope: scopes.of(owner, scope, privileges) };
  dropUnsayable(conversion, summary, owner);
  return settings;
}

/** The instructions ahead of the Package may define what its attributes use, so they move out with those. */
function moveDefinitionsOut(owner: Tag, first: Tag): void {
  const ahead = owner.children.slice(0, conditionalAround(first)?.[0] ?? edit.indexOf(first));
  const instructions = ahead.filter((node) => node.kind === "instruction");
  if (childTags({ ...owner, children: ahead }).length > 0 || instructions.length === 0) return;
  instructions.forEach(edit.remove);
  edit.insertBefore(owner, instructions);
}

/** Where conditionals choose among several Package elements, copies of them define what differs. */
function applySettings(conversion: Conversion, owner: Tag, summaries: readonly Tag[], all: readonly Settings[]): void {
  const variables = new Map<string, string>();
  for (const [name, value] of Object.entries(all[0])) {
    if (all.some((each) => each[name] !== value)) {
      variables.set(name, conversion.freshName(`Package${name}`));
      edit.set(owner, name, `$(var.${variables.get(name)})`);
    } else if (value !== DEFAULTS_IN_V4[name] || name === "Scope") edit.set(owner, name, value);
  }
  if (variables.size === 0) return;
  const groups = summaries.map((summary, at) => ({
    branches: branchesBeyond(summary, owner),
    nodes: [...variables].map(([name, variable]) => definition(variable, all[at][name] ?? "")),
  }));
  edit.insertBefore(owner, underBranches(groups));
}

function convertOwner(
  conversion: Conversion,
  scopes: Scopes,
  owner: Tag,
  summaries: readonly Tag[],
  originals: readonly Tag[],
): void {
  const usesVariables = originals.some(({ attributes }) =>
    attributes.some(({ name, raw }) => /^(Id|Install|Compressed|ShortNames)/.test(name) && hasVariable(raw))
  );
  if (summaries[0].parent === owner && (usesVariables || summaries.length > 1)) moveDefinitionsOut(owner, summaries[0]);
  const settings = summaries.map((summary, at) => {
    // A Package that two start tags share is read once for each.
    summary.attributes = originals[at].attributes.map((each) => ({ ...each }));
    return takeSettings(conversion, scopes, summary, owner);
  });
  applySettings(conversion, owner, summaries, settings);
}

/** In v3 a localization's code page wins over the package's, and without either the package is neutral, not UTF-8. */
function keepCodepage(conversion: Conversion, owner: Tag): void {
  const stated = conversion.all("wxl:WixLocalization").map((root) => get(root, "Codepage") !== undefined);
  if (stated.length > 0 && stated.every(Boolean)) take(owner, "Codepage");
  else if (!stated.includes(true) && get(owner, "Codepage") === undefined && conversion.guidance.wasNeutral) {
    edit.set(owner, "Codepage", "0");
  }
}

function convertProduct(conversion: Conversion, product: Tag): void {
  if (get(product, "Id") === "*") take(product, "Id");
  edit.renameAttribute(product, "Id", "ProductCode");
  const upgrades = childTags(product).some((child) =>
    kindOf(child) === "MajorUpgrade" && branchesBeyond(child, product).length === 0
  );
  if (!upgrades && get(product, "UpgradeCode") !== undefined && conversion.guidance.wix >= 5) {
    edit.set(product, "UpgradeStrategy", "none");
  }
  edit.rename(product, "Package");
}

export function convertPackages(conversion: Conversion): void {
  const { sources } = conversion;
  const scopes = new Scopes(conversion);
  const summaries = conversion.all("Package");
  const originals = new Map(summaries.map((summary) => [summary, edit.copyOf(summary)]));
  const ownersOf = new Map(summaries.map((summary) => [summary, sources.parentsOf(summary)]));
  for (const owner of conversion.all("Product", "Module")) {
    keepCodepage(conversion, owner);
    const own = summaries.filter((summary) => ownersOf.get(summary)!.includes(owner));
    if (own.length > 0) convertOwner(conversion, scopes, owner, own, own.map((summary) => originals.get(summary)!));
    else {conversion.mark(
        owner,
        "its Package element is not among the files",
        "Convert the file that has it together with this one.",
      );}
  }
  scopes.replaced.forEach(edit.removeKeepingComments);
  for (const summary of summaries) {
    edit.rename(summary, "SummaryInformation");
    edit.renameAttribute(summary, "SummaryCodepage", "Codepage");
    if (summary.attributes.length === 0 && summary.children.every(isBlank)) edit.remove(summary);
  }
  for (const product of conversion.all("Product")) convertProduct(conversion, product);
  // Later versions find only earlier packages of the same language.
  for (const upgrade of conversion.all("MajorUpgrade")) edit.set(upgrade, "IgnoreLanguage", "yes");
}
