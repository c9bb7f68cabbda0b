import { element, type ElementDeclaration, SECTION_PARENTS } from "../../mod.ts";
import { namespaces, useUtilAction } from "./subject.ts";

/** WiX v4's way to link an action. WiX v3 uses `CustomActionRef` or `PropertyRef`. */
export function actionElement(name: string, action: string, summary: string): ElementDeclaration {
  return element({
    name,
    namespaces,
    summary,
    only: "v4",
    parents: [...SECTION_PARENTS, "UI"],
    attributes: {},
    overlooksAttributes: true,
    compile: (_, context) => useUtilAction(context, action),
  });
}
