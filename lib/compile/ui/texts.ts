import { STYLE_BITS } from "../../schema/ui-attributes.ts";
import { orEmpty, required, v4 } from "../framework/attribute.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { flagBits, integer, localizableInteger, MAX_SHORT, symbolId, text } from "../framework/types.ts";
import { yesNoFlags } from "../helpers/attribute-types.ts";
import { requireInV3 } from "../helpers/checks.ts";
import { hashedTruth, idOrGenerated } from "../helpers/ids.ts";
import { textOr } from "../helpers/inner-text.ts";

/** @example <TextStyle Id="Heading" FaceName="Tahoma" Size="12" Bold="yes" /> */
const textStyle = element({
  name: "TextStyle",
  summary: "A font that a text selects by starting with {\\Id}.",
  parents: ["UI"],
  attributes: {
    Id: symbolId,
    FaceName: required(text),
    Size: localizableInteger(-MAX_SHORT, MAX_SHORT),
    Red: integer(0, 255),
    Green: integer(0, 255),
    Blue: integer(0, 255),
    ...yesNoFlags(STYLE_BITS),
  },
  compile(attributes, context): void {
    const { FaceName, Size = 0, Red = 0, Green = 0, Blue = 0, Bold, Italic, Strike, Underline } = attributes;
    requireInV3(context, { Size: attributes.Size });
    const styles = [Bold, Italic, Strike, Underline].map(hashedTruth);
    const { id, access } = idOrGenerated(context, attributes.Id, "txs", FaceName, Size, Red, Green, Blue, ...styles);
    const coloured = (attributes.Red ?? attributes.Green ?? attributes.Blue) !== undefined;
    context.addRow("TextStyle", {
      TextStyle: id,
      FaceName,
      Size,
      Color: coloured ? Red | Green << 8 | Blue << 16 : undefined,
      StyleBits: flagBits(attributes, STYLE_BITS) || undefined,
    }, access);
  },
});

/** @example <UIText Id="MB" Value="MB" /> */
const uiText = element({
  name: "UIText",
  summary: "A word or phrase that Windows Installer's own controls show.",
  parents: ["UI"],
  text: "v3",
  attributes: { Id: symbolId, Value: v4(text) },
  compile({ Id, Value }, context): void {
    const { id, access } = idOrGenerated(context, Id, "txt", Value);
    context.addRow("UIText", { Key: id, Text: textOr(context, Value) }, access);
  },
});

/** @example <ProgressText Action="Configure" Message="Configuring the server" Template="Site: [1]" /> */
const progressText = element({
  name: "ProgressText",
  summary: "What the progress dialog says during an action.",
  parents: ["UI"],
  text: "v3",
  attributes: { Action: required(text), Template: text, Message: v4(text) },
  compile({ Action, Template, Message }, context): void {
    context.addRow("ActionText", { Action, Description: textOr(context, Message), Template });
  },
});

/** @example <Error Id="25000" Message="The server [2] does not answer." /> */
const errorText = element({
  name: "Error",
  summary: "The text of an error number.",
  parents: ["UI"],
  text: "v3",
  attributes: { Id: required(integer(0, MAX_SHORT)), Message: v4(orEmpty(text)) },
  compile: ({ Id, Message }, context) => context.addRow("Error", { Error: Id, Message: textOr(context, Message) }),
});

export const TEXT_ELEMENTS: readonly ElementDeclaration[] = [textStyle, uiText, progressText, errorText];
