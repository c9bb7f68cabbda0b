import {
  conditionOf,
  element,
  type ElementDeclaration,
  flagBits,
  generatedSymbol,
  identifier,
  integer,
  onlyIn,
  required,
  SECTION_PARENTS,
  standardErrors,
  symbolId,
  text,
  yesNo,
} from "../../mod.ts";
import type { ActionGroup } from "../native/actions.ts";
import { SINCE_WINDOWS_2000 } from "../native/rules.ts";
import { extensionTable, type FilledTable, FORMATTED, ID_COLUMN, without } from "../native/tables.ts";
import { namespaces, type Subject, useUtilAction } from "./subject.ts";

const CLOSE_APPLICATION = {
  CloseApplication: ID_COLUMN,
  Target: ["l0", FORMATTED],
  Description: ["L0", FORMATTED],
  Condition: ["L0", { category: "Condition", modularize: "condition" }],
  Attributes: ["i4"],
  Sequence: ["I4"],
  Property: ["S72", { category: "Identifier", modularize: "property", modularizeV4: "column" }],
  TerminateExitCode: ["I4"],
  Timeout: ["I4"],
} as const;

export const CLOSE_APPLICATIONS: FilledTable<typeof CLOSE_APPLICATION> = extensionTable(
  { v3: "WixCloseApplication", v4: "Wix4CloseApplication" },
  CLOSE_APPLICATION,
  (rules) => ({
    columns: {
      [`${rules.keyColumnPrefix}CloseApplication`]: ID_COLUMN,
      ...without(CLOSE_APPLICATION, "CloseApplication"),
      Description: ["S0", FORMATTED],
      Condition: ["S0", CLOSE_APPLICATION.Condition[1]],
      Property: ["S72", { category: "Identifier", modularize: "property" }],
    },
  }),
);

/** In seconds. The table holds milliseconds, in four bytes. */
const LONGEST_TIMEOUT = 2_147_483;

export const BITS = {
  CloseMessage: 1,
  RebootPrompt: 2,
  ElevatedCloseMessage: 4,
  EndSessionMessage: 8,
  ElevatedEndSessionMessage: 16,
  terminates: 32,
  PromptToContinue: 64,
};

/** @example <util:CloseApplication Target="app.exe" CloseMessage="yes" RebootPrompt="no" /> */
const closeApplication: ElementDeclaration = element({
  name: "CloseApplication",
  namespaces,
  summary: "Closes a running program, or asks for a restart if it stays.",
  parents: SECTION_PARENTS,
  text: "v3",
  attributes: {
    Id: symbolId,
    Target: required(text),
    Condition: onlyIn("v4", text),
    Description: text,
    Property: identifier,
    Sequence: integer(),
    Timeout: integer(0, LONGEST_TIMEOUT),
    TerminateProcess: integer(),
    CloseMessage: yesNo,
    ElevatedCloseMessage: yesNo,
    EndSessionMessage: yesNo,
    ElevatedEndSessionMessage: yesNo,
    PromptToContinue: yesNo,
    RebootPrompt: yesNo,
  },
  compile(attributes, context): void {
    const { Target, Description, Property, Sequence, Timeout, TerminateProcess } = attributes;
    const terminates = TerminateProcess !== undefined;
    if (terminates && attributes.RebootPrompt) {
      context.report(standardErrors.conflicts("CloseApplication", "TerminateProcess", "RebootPrompt", "yes"));
    }
    if (attributes.PromptToContinue && Description === undefined) {
      context.report(standardErrors.valueNeeds("CloseApplication", "PromptToContinue", "yes", "Description"));
    }
    const { id, access } = attributes.Id ?? generatedSymbol(context, "ca", Target);
    CLOSE_APPLICATIONS.add(context, {
      CloseApplication: id,
      Target,
      Description,
      Condition: conditionOf(context, attributes.Condition),
      Attributes: flagBits({ ...attributes, terminates, RebootPrompt: attributes.RebootPrompt ?? !terminates }, BITS),
      Sequence,
      Property,
      TerminateExitCode: TerminateProcess,
      Timeout: Timeout === undefined ? undefined : Timeout * 1000,
    }, access);
    useUtilAction(context, "WixCloseApplications");
  },
});

const GROUPS: readonly ActionGroup[] = [
  {
    actions: [
      { id: "WixCloseApplications", before: "InstallFiles", condition: SINCE_WINDOWS_2000 },
      { id: "WixCloseApplicationsDeferred", execute: "deferred" },
    ],
    needs: "WixCheckRebootRequired",
  },
];

export const CLOSING: Subject = { elements: [closeApplication], tables: [CLOSE_APPLICATIONS], groups: () => GROUPS };
