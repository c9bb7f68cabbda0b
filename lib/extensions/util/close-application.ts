import { required, v4 } from "../../compile/framework/attribute.ts";
import { element, type ElementDeclaration } from "../../compile/framework/element.ts";
import * as say from "../../compile/framework/messages.ts";
import { SECTION_PARENTS } from "../../compile/framework/scope.ts";
import { flagBits, identifier, integer, MAX_INT, symbolId, text, yesNo } from "../../compile/framework/types.ts";
import { generatedSymbol } from "../../compile/helpers/ids.ts";
import { conditionOf } from "../../compile/helpers/inner-text.ts";
import { useAction } from "../native/actions.ts";
import { namespaces, utilActions } from "./actions.ts";
import { CLOSE_APPLICATIONS } from "./tables.ts";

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
    Condition: v4(text),
    Description: text,
    Property: identifier,
    Sequence: integer(),
    Timeout: integer(0, Math.floor(MAX_INT / 1000)),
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
      context.report(say.illegalWithAttribute("CloseApplication", "TerminateProcess", "RebootPrompt", "yes"));
    }
    if (attributes.PromptToContinue && Description === undefined) {
      context.report(say.illegalValueWithoutAttribute("CloseApplication", "PromptToContinue", "yes", "Description"));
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
    useAction(context, utilActions, "WixCloseApplications");
  },
});
