import { COMPONENT, element, type Extension, FILE, required, text } from "wick";

const appPath = element({
  name: "AppPath",
  namespaces: ["urn:example:app-paths"],
  summary: "Lets the Run dialog start its file by a name.",
  parents: ["File"],
  attributes: { Name: required(text) },
  compile({ Name }, context): void {
    context.addRow("Registry", {
      Registry: context.generateId("app", Name),
      Root: 2,
      Key: `Software\\Microsoft\\Windows\\CurrentVersion\\App Paths\\${Name}`,
      Value: `[#${context.inherited(FILE)!.id}]`,
      Component_: context.inherited(COMPONENT)!.id,
    });
  },
});

export default { name: "AppPaths", elements: [appPath] } satisfies Extension;
