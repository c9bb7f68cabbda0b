import { required, requiredIn } from "../framework/attribute.ts";
import { enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { illegalWithAttribute } from "../framework/messages.ts";
import { COMPONENT } from "../framework/scope.ts";
import { oneOf, symbolId, text, yesNo } from "../framework/types.ts";
import { generatedSymbol } from "../helpers/ids.ts";

// A generated Id hashes the position of the action and of the part in these lists.
const ACTIONS = ["set", "create", "remove"] as const;
const PARTS = ["all", "first", "last"] as const;
const ACTION_SIGNS = { set: "=", create: "+", remove: "!" } as const;

/**
 * Sets, extends or removes an environment variable.
 * @example <Environment Name="PATH" Value="[INSTALLFOLDER]" Part="last" Action="set" System="yes" />
 */
export const environment: ElementDeclaration = element({
  name: "Environment",
  summary: "Sets, extends or removes an environment variable.",
  parents: ["Component"],
  attributes: {
    Id: requiredIn("v3", symbolId),
    Action: oneOf(...ACTIONS),
    Name: required(text),
    Part: oneOf(...PARTS),
    Permanent: yesNo,
    Separator: text,
    System: yesNo,
    Value: text,
  },
  compile({ Id, Action, Name, Part, Permanent, Separator = ";", System, Value = "" }, context): void {
    if (Part !== undefined && Action === "create") {
      context.report(illegalWithAttribute("Environment", "Part", "Action", "create"));
    }
    const { id, access } = Id ?? generatedSymbol(
      context,
      "env",
      Action && String(ACTIONS.indexOf(Action)),
      Name,
      Part && String(PARTS.indexOf(Part)),
      System ? "True" : "False",
    );
    // [~] stands for the variable's present value.
    const values = { all: Value, first: `${Value}${Separator}[~]`, last: `[~]${Separator}${Value}` };
    context.addRow("Environment", {
      Environment: id,
      Name: `${Action ? ACTION_SIGNS[Action] : ""}${Permanent ? "" : "-"}${System ? "*" : ""}${Name}`,
      Value: values[Part ?? "all"],
      Component_: enclosing(context, COMPONENT).id,
    }, access);
  },
});
