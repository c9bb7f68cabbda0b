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
import { namespaces, useUtilAction } from "./subject.ts";
import { CLOSE_APPLICATIONS } from "./tables.ts";

/** In seconds. The table holds milliseconds, in four bytes. */
const LONGEST_TIMEOUT = 2_147_483;

const BITS = {
  CloseMessage: 1,
  RebootPrompt: 2,
  ElevatedCloseMessage: 4,
  EndSessionMessage: 8,
  ElevatedEndSessionMessage: 16,
  terminates: 32,
  PromptToContinue: 64,
};

export const closeApplication: ElementDeclaration = element({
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
