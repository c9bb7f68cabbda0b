import {
  addRegistryRow,
  COMPONENT,
  element,
  type ElementDeclaration,
  enclosing,
  flagBits,
  integer,
  required,
  standardErrors,
  text,
  yesNo,
} from "../../mod.ts";
import { namespaces, type Subject } from "./subject.ts";

const HKLM = 2;

const EVENT_TYPES = {
  SupportsErrors: 1,
  SupportsWarnings: 2,
  SupportsInformationals: 4,
  SupportsSuccessAudits: 8,
  SupportsFailureAudits: 16,
};

/** @example <util:EventSource Name="Acme" Log="Application" EventMessageFile="[INSTALLFOLDER]app.dll" /> */
const eventSource: ElementDeclaration = element({
  name: "EventSource",
  namespaces,
  summary: "A source of the event log, as registry values.",
  parents: ["Component"],
  attributes: {
    Name: required(text),
    Log: required(text),
    EventMessageFile: required(text),
    CategoryMessageFile: text,
    CategoryCount: integer(),
    ParameterMessageFile: text,
    KeyPath: yesNo,
    SupportsErrors: yesNo,
    SupportsWarnings: yesNo,
    SupportsInformationals: yesNo,
    SupportsSuccessAudits: yesNo,
    SupportsFailureAudits: yesNo,
  },
  compile(attributes, context): void {
    const { Name, Log, CategoryMessageFile, CategoryCount, ParameterMessageFile } = attributes;
    if (Log === "Security") {
      context.report(
        standardErrors.illegalValue("EventSource", "Log", Log, "Use Application, System or a log of your own."),
      );
    }
    if (CategoryCount && CategoryMessageFile === undefined) {
      context.report(standardErrors.needs("EventSource", "CategoryCount", "CategoryMessageFile"));
    } else if (CategoryCount === undefined && CategoryMessageFile !== undefined) {
      context.report(standardErrors.needs("EventSource", "CategoryMessageFile", "CategoryCount"));
    }
    const component = enclosing(context, COMPONENT);
    const key = `SYSTEM\\CurrentControlSet\\Services\\EventLog\\${Log}\\${Name}`;
    const write = (name: string, value: string): string =>
      addRegistryRow(context, { root: HKLM, key, name, value, component: component.id });

    const id = write("EventMessageFile", `#%${attributes.EventMessageFile}`);
    if (CategoryMessageFile !== undefined) write("CategoryMessageFile", `#%${CategoryMessageFile}`);
    if (CategoryCount !== undefined) write("CategoryCount", `#${CategoryCount}`);
    if (ParameterMessageFile !== undefined) write("ParameterMessageFile", `#%${ParameterMessageFile}`);
    const types = flagBits(attributes, EVENT_TYPES);
    if (types !== 0) write("TypesSupported", `#${types}`);
    // WiX makes the offer even for KeyPath="no", and a generated component GUID depends on it.
    component.offerKeyPath({ kind: "registry", id, explicit: attributes.KeyPath === true });
  },
});

export const EVENTS: Subject = { elements: [eventSource] };
