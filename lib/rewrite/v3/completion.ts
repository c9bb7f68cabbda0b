// What the built package shows to be missing from the converted one is added at the end of its Package.

import { childTags, type Tag } from "../../xml/markup.ts";
import * as edit from "../edit.ts";
import { behaviourChanges } from "../messages.ts";
import { standingOf } from "./branches.ts";
import type { Conversion } from "./conversion.ts";
import { kindOf } from "./namespaces.ts";
import type { PinKind } from "./pins.ts";
import { hasVariable } from "./variables.ts";

function isPinned({ guidance, sources }: Conversion, kind: PinKind, tag: Tag): boolean {
  return guidance.pins.at(kind, sources.placeOf(tag)).length > 0;
}

function append(entry: Tag, name: string, Id: string | undefined): void {
  const last = childTags(entry).at(-1);
  const end = entry.children.findLastIndex((node) => node.kind !== "text") + 1;
  edit.splice(entry, end, 0, [
    edit.newText(last ? edit.breakBefore(last) : ""),
    edit.newTag(edit.prefixOf(entry) + name, { Id }),
  ]);
}

/** A reference to a standard folder used to link the fragment that defined it. Another reference now does. */
function keepFragmentsLinked(conversion: Conversion, entry: Tag): void {
  for (const fragment of conversion.all("Fragment")) {
    const anchor = edit.nodesIn(fragment).filter((node) => node.kind === "element").find((tag) =>
      /^(Directory|Property|CustomAction)$/.test(kindOf(tag)) && isPinned(conversion, "link", tag) &&
      standingOf(tag).branches.length === 0 && !hasVariable(edit.get(tag, "Id"))
    );
    if (anchor !== undefined) append(entry, `${kindOf(anchor)}Ref`, edit.get(anchor, "Id"));
  }
}

/** v3 takes any property for a shortcut's working folder, and v4 only a Directory. */
function defineWorkingFolders(conversion: Conversion, entry: Tag): void {
  const defined = conversion.idsOf("Directory");
  for (const tag of conversion.all("Shortcut").filter((each) => isPinned(conversion, "workingFolder", each))) {
    const id = edit.get(tag, "WorkingDirectory");
    if (defined.has(id)) continue;
    defined.add(id);
    append(entry, "Directory", id);
    const what = `A WorkingDirectory must now be a Directory, so '${id}' has become one.`;
    conversion.report(tag, behaviourChanges(what, "If that property is set, it must be a full path by CostFinalize."));
  }
}

export function completePackage(conversion: Conversion): void {
  for (const entry of conversion.all("Package", "Module").filter((tag) => isPinned(conversion, "entry", tag))) {
    keepFragmentsLinked(conversion, entry);
    defineWorkingFolders(conversion, entry);
  }
}
