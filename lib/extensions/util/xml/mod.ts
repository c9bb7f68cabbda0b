import type { ActionGroup } from "../../native/actions.ts";
import { SINCE_WINDOWS_2000 } from "../../native/rules.ts";
import type { Subject } from "../subject.ts";
import { XML_CONFIGS, XML_FILES } from "./tables.ts";
import { xmlConfig } from "./xml-config.ts";
import { xmlFile } from "./xml-file.ts";

/** Each element with the number of its first error. */
const FIRST_ERRORS = { XmlFile: 25530, XmlConfig: 25540 };

/** In the order of their numbers. */
const FAILURES = Object.entries({
  Read: "Setup cannot read its list of changes to XML files.",
  Open: "Setup cannot read the XML file [3] (error [2]).",
  Select: "The XML file [4] has nothing at [3] (error [2]).",
  Save: "Setup cannot write the XML file [3] (error [2]).",
});

const stringId = (name: string, failure: string): string => `msierr${name}Failed${failure}`;

const GROUPS = Object.entries(FIRST_ERRORS).map(([name, first]): ActionGroup => ({
  actions: [
    { id: `Sched${name}`, after: "DuplicateFiles", condition: SINCE_WINDOWS_2000 },
    { id: `Exec${name}`, execute: "deferred", hidesData: true },
    { id: `Exec${name}Rollback`, execute: "rollback", hidesData: true },
  ],
  errors: {
    ui: `${name}ErrorsText`,
    strings: Object.fromEntries(FAILURES.map(([failure], index) => [first + index, stringId(name, failure)])),
  },
}));

export const XML_EDITS: Subject = {
  elements: [xmlConfig, xmlFile],
  tables: [XML_FILES, XML_CONFIGS],
  groups: () => GROUPS,
  strings: Object.fromEntries(
    Object.keys(FIRST_ERRORS).flatMap((name) => FAILURES.map(([failure, text]) => [stringId(name, failure), text])),
  ),
};
