import { SYSTEM_DIRECTORIES } from "../schema/directories.ts";
import { newElement, withAttributes } from "../xml/edit.ts";
import { childElements, type XmlElement } from "../xml/tree.ts";
import { attributeLeftOut, directoryAdded } from "./messages.ts";
import type { Rules, Site } from "./rule.ts";
import { descendants, hasOnly, valuesOf } from "./tree.ts";

/** The lists that WiX makes itself, and the attribute that puts a property in each. */
const PROPERTY_LISTS: ReadonlyMap<string | undefined, string> = new Map([
  ["MsiHiddenProperties", "Hidden"],
  ["SecureCustomProperties", "Secure"],
  ["AdminProperties", "Admin"],
]);
const LEAST_INSTALLER: Readonly<Record<string, string>> = { x86: "100", x64: "200", arm64: "500" };

function packageRule(node: XmlElement, site: Site): XmlElement {
  const { Id = "*", Compressed, InstallerVersion = LEAST_INSTALLER[site.platform] } = valuesOf(node);
  if (Id !== "*") site.warn(attributeLeftOut("Package", "Id", "each package gets a new code"));
  if (Compressed === "no") site.warn(attributeLeftOut("Package", "Compressed", "files always go in a cabinet"));
  return withAttributes(node, { Id: undefined, Compressed: "yes", InstallerVersion });
}

/** wixl's rows match every language, and need no message. With an attribute that wixl lacks, WiX's rules apply. */
function majorUpgrade(node: XmlElement, { outer: [product] }: Site): XmlElement | XmlElement[] {
  if (!hasOnly(node, "DowngradeErrorMessage", "AllowSameVersionUpgrades", "AllowDowngrades")) return node;
  const { DowngradeErrorMessage: Message, AllowSameVersionUpgrades, AllowDowngrades } = valuesOf(node);
  const { UpgradeCode, Version } = valuesOf(product);
  const removes = { MigrateFeatures: "yes" };
  const forNewer = AllowDowngrades === "yes" ? removes : { OnlyDetect: "yes" };
  const same = { Minimum: Version, Maximum: Version, IncludeMinimum: "yes", IncludeMaximum: "yes", ...removes };
  const versions = [
    { Property: "WIX_DOWNGRADE_DETECTED", Minimum: Version, ...forNewer },
    ...AllowSameVersionUpgrades === "yes" ? [{ Property: "WIX_SAME_VERSION_UPGRADE_DETECTED", ...same }] : [],
    { Property: "WIX_UPGRADE_DETECTED", Maximum: Version, ...removes },
  ].map((attributes) => newElement("UpgradeVersion", node, { IncludeMinimum: "no", ...attributes }));
  const made = [newElement("Upgrade", node, { Id: UpgradeCode }, versions)];
  if (Message !== undefined && AllowDowngrades !== "yes") {
    made.push(newElement("Condition", node, { Message }, "NOT WIX_DOWNGRADE_DETECTED"));
  }
  if (!descendants(product).some(({ name }) => name === "RemoveExistingProducts")) {
    const removal = newElement("RemoveExistingProducts", node, { After: "InstallValidate" });
    made.push(newElement("InstallExecuteSequence", node, {}, [removal]));
  }
  return made;
}

/** Unlike WiX, wixl runs an action in the script as the system unless it is told otherwise. */
function customAction(node: XmlElement): XmlElement {
  const { Execute, Impersonate, JScriptCall, Win64 } = valuesOf(node);
  const isInScript = /^(deferred|rollback|commit)$/.test(Execute ?? "");
  return withAttributes(node, {
    Execute: Execute === "clientRepeat" ? "secondSequence" : Execute,
    Impersonate: Impersonate ?? (isInScript ? "no" : undefined),
    // Its scripts run in the 32-bit host, whatever the package.
    Win64: Win64 ?? (JScriptCall === undefined ? undefined : "no"),
  });
}

/** Replaces each list that is written as a property by a mark on the properties in it. */
function withoutPropertyLists(product: XmlElement): XmlElement {
  const idOf = (node: XmlElement): string | undefined => node.name === "Property" ? valuesOf(node).Id : undefined;
  const children = product.children.filter((child) => child.kind !== "element" || !PROPERTY_LISTS.has(idOf(child)));
  for (const list of childElements(product)) {
    const mark = PROPERTY_LISTS.get(idOf(list));
    if (mark === undefined) continue;
    for (const Id of valuesOf(list).Value?.match(/[^;\s]+/g) ?? []) {
      const own = children.filter((child) => child.kind === "element").find((child) => idOf(child) === Id);
      const marked = withAttributes(own ?? newElement("Property", list, { Id }), { [mark]: "yes" });
      children[own === undefined ? children.length : children.indexOf(own)] = marked;
    }
  }
  return { ...product, children };
}

function missingSystemDirectories(product: XmlElement, site: Site): XmlElement[] {
  const all = descendants(product);
  const defined = new Set(all.filter(({ name }) => name === "Directory").map((node) => valuesOf(node).Id));
  return all.flatMap((node) => {
    const { Directory: Id = "" } = valuesOf(node);
    if (defined.has(Id) || !SYSTEM_DIRECTORIES.has(Id)) return [];
    defined.add(Id);
    site.warn(directoryAdded(Id));
    return newElement("DirectoryRef", node, { Id: "TARGETDIR" }, [newElement("Directory", node, { Id })]);
  });
}

function productRule(node: XmlElement, site: Site): XmlElement {
  const summary = childElements(node).find(({ name }) => name === "Package") ??
    packageRule(newElement("Package", node, {}), site);
  const others = node.children.filter((child) => child !== summary);
  const children = [summary, ...others, ...missingSystemDirectories(node, site)];
  return withoutPropertyLists({ ...node, children });
}

/** The product as a whole. */
export const PRODUCT_RULES: Rules = {
  Product: productRule,
  Package: packageRule,
  MajorUpgrade: majorUpgrade,
  CustomAction: customAction,
};
