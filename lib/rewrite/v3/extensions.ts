// The elements of WiX's extensions, and references to their libraries.

import { childTags, type Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { behaviourChanges } from "../messages.ts";
import { branchesBeyond } from "./branches.ts";
import type { Conversion } from "./conversion.ts";
import { declarationFor, extensionPrefix, kindOf } from "./namespaces.ts";

const { get, set, take } = edit;

/** The elements that have replaced a reference to a property or an action. */
const REFERENCE_SUCCESSORS: readonly (readonly [kind: string, ids: RegExp, successor: string])[] = [
  ["PropertyRef", /^WIX_SUITE_\w+$/, "util:QueryWindowsSuiteInfo"],
  ["PropertyRef", /^WIX_DIR_\w+$/, "util:QueryWindowsDirectories"],
  ["PropertyRef", /^WIX_(DWM_COMPOSITION_ENABLED|WDDM_DRIVER_PRESENT)$/, "util:QueryWindowsDriverInfo"],
  ["PropertyRef", /^WIX_ACCOUNT_\w+$/, "util:QueryWindowsWellKnownSIDs"],
  ["PropertyRef", /^WIX_NATIVE_MACHINE$/, "util:QueryNativeMachine"],
  ["PropertyRef", /^WIX_DIRECTX_\w+$/, "directx:GetCapabilities"],
  ["PropertyRef", /^VS20(17|19|22)_(ROOT_FOLDER|\w+_INSTALLED)$/, "vs:FindVisualStudio"],
  ["CustomActionRef", /^Wix(Broadcast(Setting|Environment)Change|CheckRebootRequired)$/, "util:$1"],
  ["CustomActionRef", /^Wix(ExitEarlyWithSuccess|FailWhenDeferred|WaitForEvent(Deferred)?)$/, "util:$1"],
];
/** These are still searched for, under the folder that the action finds. */
const VISUAL_STUDIO_SEARCHES = /^VS20(17|19|22)\w+(?<!_ROOT_FOLDER|_INSTALLED)$/;

function extensionName(conversion: Conversion, beside: Tag, kind: string): string {
  const [extension, name] = kind.split(":");
  return extensionPrefix(conversion.sources.sourceOf(beside).root, extension) + name;
}

function addOnce(conversion: Conversion, reference: Tag, kind: string): void {
  const beside = kindOf(reference.parent!) === "UI" ? reference.parent! : reference;
  const isThere = childTags(beside.parent!).some((each) =>
    kindOf(each) === kind && branchesBeyond(each, beside).length === 0
  );
  if (!isThere) edit.insertBefore(beside, [edit.newTag(extensionName(conversion, beside, kind))]);
}

function convertReferences(conversion: Conversion): void {
  const own = conversion.idsOf("Property", "CustomAction");
  for (const tag of conversion.all("PropertyRef", "CustomActionRef")) {
    const id = get(tag, "Id") ?? "";
    if (own.has(id)) continue;
    if (VISUAL_STUDIO_SEARCHES.test(id)) addOnce(conversion, tag, "vs:FindVisualStudio");
    const found = REFERENCE_SUCCESSORS.find(([kind, ids]) => kind === kindOf(tag) && ids.test(id));
    if (found === undefined) continue;
    addOnce(conversion, tag, id.replace(found[1], found[2]));
    edit.removeKeepingComments(tag);
  }
}

/** Moves an extension's element into the language itself. */
function adopt(conversion: Conversion, tag: Tag, name: string): void {
  const { root } = conversion.sources.sourceOf(tag);
  take(tag, declarationFor(tag));
  tag.name = edit.prefixOf(root) + name;
}

/** In v3 a Provides is its component's key path wherever it stands. Now it is only if it comes first. */
function keepAsKeyPath(tag: Tag): void {
  const [first] = childTags(tag.parent!);
  if (first === tag || branchesBeyond(tag, first).length + branchesBeyond(first, tag).length > 0) return;
  edit.remove(tag);
  edit.insertBefore(first, [tag]);
}

/** The checks that v3 always made must now be asked for. */
function convertDependencies(conversion: Conversion): void {
  for (const tag of conversion.all("dependency:Provides", "dependency:Requires", "dependency:RequiresRef")) {
    const name = edit.localNameOf(tag);
    adopt(conversion, tag, name);
    if (name === "Provides" && kindOf(tag.parent!) === "Component") keepAsKeyPath(tag);
    if (name !== "Provides" && !conversion.sources.isIn(tag, "Provides")) continue;
    set(tag, extensionName(conversion, tag, name === "Provides" ? "dependency:Check" : "dependency:Enforce"), "yes");
  }
}

function convertTags(conversion: Conversion): void {
  for (const tag of conversion.all("tag:Tag", "tag:TagRef")) {
    adopt(conversion, tag, `Software${edit.localNameOf(tag)}`);
    for (const ignored of ["Licensed", "Type"]) take(tag, ignored);
  }
  for (const { root } of conversion.sources.files) {
    const gone = root.attributes.filter(({ name, raw }) =>
      raw.endsWith("/v4/wxs/tag") || name.endsWith(":RequiredVersion")
    );
    for (const { name } of gone) take(root, name);
  }
}

function convertDialogSets(conversion: Conversion): void {
  const own = conversion.idsOf("UI");
  for (const tag of conversion.all("UIRef")) {
    const ids = conversion.sources.variables.valuesOf(get(tag, "Id") ?? "");
    const isStock = (id: string): boolean =>
      /^WixUI_(Advanced|FeatureTree|InstallDir|Minimal|Mondo)$/.test(id) && !own.has(id);
    if (ids.length > 0 && ids.every(isStock)) tag.name = extensionName(conversion, tag, "ui:WixUI");
  }
}

/** From WiX 6 on, the set that uses BrowseDlg says what its OK button does. */
function completeBrowseDialog(conversion: Conversion): void {
  if (conversion.guidance.wix < 6 || conversion.idsOf("Dialog").has("BrowseDlg")) return;
  const isBrowsingSet = (tag: Tag): boolean => get(tag, "Id") !== "WixUI_Minimal";
  if (conversion.all("ui:WixUI").some(isBrowsingSet)) return;
  const references = conversion.all("DialogRef").filter((tag) => get(tag, "Id") === "BrowseDlg");
  const opening = conversion.all("Publish").filter((tag) => get(tag, "Value") === "BrowseDlg").slice(0, 1);
  for (const use of references.length > 0 ? references : opening) {
    let beside = use;
    while (/^(Control|Dialog)$/.test(kindOf(beside.parent!))) beside = beside.parent!;
    const publish = ([Event, Value]: readonly string[], at: number): Tag =>
      edit.newTag(`${edit.prefixOf(use)}Publish`, {
        Dialog: "BrowseDlg",
        Control: "OK",
        Event,
        Value,
        Order: `${at + 1}`,
      });
    edit.insertAfter(beside, [["SetTargetPath", "[_BrowseProperty]"], ["EndDialog", "Return"]].map(publish));
  }
}

function convertPrinting(conversion: Conversion): void {
  if (conversion.guidance.wix < 6 || conversion.idsOf("CustomAction").has("WixUIPrintEula")) return;
  for (const tag of conversion.all("Publish").filter((each) => get(each, "Value") === "WixUIPrintEula")) {
    set(tag, "Event", "MsiPrint");
    set(tag, "Value", "1");
    conversion.report(
      tag,
      behaviourChanges("Windows Installer now prints the licence itself, which it can from version 5.0 on."),
    );
  }
}

export function convertExtensions(conversion: Conversion): void {
  convertReferences(conversion);
  convertDependencies(conversion);
  convertTags(conversion);
  convertDialogSets(conversion);
  completeBrowseDialog(conversion);
  convertPrinting(conversion);
  // The binder now reads the name from the assembly.
  for (const tag of conversion.all("powershell:SnapIn")) take(tag, "AssemblyName");
  for (const tag of conversion.all("util:PermissionEx")) {
    const isInherited = conversion.sources.isIn(tag, "CreateFolder");
    if (!isInherited && get(tag, "Inheritable") === undefined) set(tag, "Inheritable", "no");
  }
}
