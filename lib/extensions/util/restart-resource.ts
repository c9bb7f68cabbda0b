import {
  COMPONENT,
  element,
  type ElementDeclaration,
  generatedSymbol,
  SECTION_PARENTS,
  standardErrors,
  symbolId,
  text,
} from "../../mod.ts";
import { COMPONENT_COLUMN, extensionTable, type FilledTable, FORMATTED, ID_COLUMN, without } from "../native/tables.ts";
import { resourceIgnored } from "./messages.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

const RESTART_RESOURCE = {
  RestartResource: ID_COLUMN,
  Component_: ["S72", COMPONENT_COLUMN[1]],
  Resource: ["s0", FORMATTED],
  Attributes: ["i4", { min: 0, max: 0x7FFFFFFF }],
} as const;

export const RESTART_RESOURCES: FilledTable<typeof RESTART_RESOURCE> = extensionTable(
  { v3: "WixRestartResource", v4: "Wix4RestartResource" },
  RESTART_RESOURCE,
  (rules) => ({
    columns: {
      [`${rules.keyColumnPrefix}RestartResource`]: ID_COLUMN,
      ...without(RESTART_RESOURCE, "RestartResource"),
    },
  }),
);

/** The value of `Attributes` for each attribute that can name the resource. */
export const RESOURCE_KINDS = { Path: 1, ProcessName: 2, ServiceName: 3 } as const;
type KindName = keyof typeof RESOURCE_KINDS;

/** @example <util:RestartResource ProcessName="app.exe" /> */
const restartResource: ElementDeclaration = element({
  name: "RestartResource",
  namespaces,
  summary: "Has the Restart Manager close and start again a program, a service, or whatever uses a file.",
  parents: ["Component", ...SECTION_PARENTS],
  attributes: { Id: symbolId, Path: text, ProcessName: text, ServiceName: text },
  compile(attributes, context): void {
    const given = context.node.attributes.map(({ name }) => name)
      .filter((name): name is KindName => Object.hasOwn(RESOURCE_KINDS, name));
    const kind = given.pop();
    if (kind === undefined) {
      return context.report(standardErrors.missingOneOf("RestartResource", Object.keys(RESOURCE_KINDS)));
    }
    for (const ignored of given) context.report(resourceIgnored(ignored, kind));
    const Component_ = context.inherited(COMPONENT)?.id;
    const [Resource, Attributes] = [attributes[kind] ?? "", RESOURCE_KINDS[kind]];
    const hashedKind = context.dialect === "v3" ? String(Attributes) : kind.replace("Path", "Filename");
    const { id, access } = attributes.Id ?? generatedSymbol(context, "wrr", Component_, Resource, hashedKind);
    RESTART_RESOURCES.add(context, { RestartResource: id, Component_, Resource, Attributes }, access);
    useUtilAction(context, "WixRegisterRestartResources");
  },
});

export const RESTARTS: Subject = {
  elements: [restartResource],
  tables: [RESTART_RESOURCES],
  groups: () => [{ actions: [{ id: "WixRegisterRestartResources", before: "InstallValidate" }] }],
};
