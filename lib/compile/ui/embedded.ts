import { CHAINER_TYPES } from "../../schema/attributes.ts";
import { ALL_MESSAGES, EMBEDDED_UI_BITS, MESSAGE_BITS } from "../../schema/ui-attributes.ts";
import { type AttributeValues, required, unsetIfIllegal, v4 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { isLongName, longFileName } from "../framework/name-types.ts";
import { ownId } from "../framework/own-id.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { flagBits, identifier, identifierFromName, symbolId, text, yesNo } from "../framework/types.ts";
import { yesNoFlags } from "../helpers/attribute-types.ts";
import { requireInV3 } from "../helpers/checks.ts";
import { idOrGenerated } from "../helpers/ids.ts";
import { conditionOf, ignoreText } from "../helpers/inner-text.ts";
import { referenceElement } from "../helpers/reference-element.ts";
import { embeddedNameWithoutExtension } from "./messages.ts";

const EMBEDDED_FILE = { Id: symbolId, Name: longFileName, SourceFile: required(unsetIfIllegal(text)) };

function addEmbeddedFile(
  { Id, Name, SourceFile }: AttributeValues<typeof EMBEDDED_FILE>,
  Attributes: number,
  MessageFilter: number | undefined,
  context: ElementContext,
): void {
  const FileName = Name ?? SourceFile.replace(/^.*[\\/]/s, "");
  if (Name === undefined && SourceFile !== "" && !isLongName(FileName)) {
    context.report(say.illegalLongName(context.node.name, "SourceFile", FileName));
  }
  const isNamed = !context.isStandIn(Name === undefined ? "SourceFile" : "Name");
  if (Attributes !== 0 && isNamed && !FileName.includes(".")) context.report(embeddedNameWithoutExtension(FileName));
  const MsiEmbeddedUI = Id?.id ?? ownId(context, identifierFromName(FileName, context.dialect));
  context.addRow("MsiEmbeddedUI", { MsiEmbeddedUI, FileName, Attributes, MessageFilter, Data: SourceFile }, Id?.access);
}

/**
 * @element EmbeddedUI EmbeddedUIResource
 * @example
 * <EmbeddedUI Id="Wizard" SourceFile="wizard.dll">
 *   <EmbeddedUIResource Id="Logo" SourceFile="logo.png" />
 * </EmbeddedUI>
 */
const embeddedUi = element({
  name: "EmbeddedUI",
  summary: "A DLL that shows the user interface in place of the package's dialogs.",
  parents: ["UI"],
  text: "v3",
  overlooksText: true,
  attributes: { ...EMBEDDED_FILE, SupportBasicUI: yesNo, ...yesNoFlags(MESSAGE_BITS) },
  compile(attributes, context): void {
    ignoreText(context);
    const filter = ALL_MESSAGES ^ flagBits(attributes, MESSAGE_BITS);
    addEmbeddedFile(
      attributes,
      EMBEDDED_UI_BITS.isMain | (attributes.SupportBasicUI ? EMBEDDED_UI_BITS.supportsBasicUi : 0),
      filter,
      context,
    );
  },
});

const embeddedResource = element({
  name: "EmbeddedUIResource",
  summary: "A file that is unpacked beside the embedded UI.",
  parents: ["EmbeddedUI"],
  attributes: EMBEDDED_FILE,
  compile(attributes, context): void {
    requireInV3(context, { Id: attributes.Id, Name: attributes.Name });
    addEmbeddedFile(attributes, 0, context.dialect === "v3" ? 0 : undefined, context);
  },
});

/** @example <EmbeddedChainer Id="Chainer" BinarySource="ChainerProgram" Condition="NOT Installed" /> */
const embeddedChainer = element({
  name: "EmbeddedChainer",
  summary: "A program that installs further packages in this one's transaction.",
  parents: SECTION_PARENTS,
  text: "v3",
  attributes: {
    Id: symbolId,
    BinarySource: identifier,
    FileSource: identifier,
    PropertySource: identifier,
    CommandLine: text,
    Condition: v4(text),
  },
  compile(attributes, context): void {
    const kinds = ["BinarySource", "FileSource", "PropertySource"] as const;
    const [kind, ...others] = kinds.filter((name) => attributes[name] !== undefined);
    if (kind === undefined) return context.report(say.expectedAttributes("EmbeddedChainer", kinds));
    if (others.length > 0) context.report(say.illegalWithAttributes("EmbeddedChainer", kind, others));
    const [Source, Type] = [attributes[kind] ?? "", CHAINER_TYPES[kind]];
    // A property may come into being only at run time.
    if (kind !== "PropertySource") context.reference(kind === "FileSource" ? "File" : "Binary", Source);
    const { id, access } = idOrGenerated(context, attributes.Id, "mec", Source, Type);
    context.addRow("MsiEmbeddedChainer", {
      MsiEmbeddedChainer: id,
      Condition: conditionOf(context, attributes.Condition),
      CommandLine: attributes.CommandLine,
      Source,
      Type,
    }, access);
  },
});

/** @example <EmbeddedChainerRef Id="Chainer" /> */
export const EMBEDDED_ELEMENTS: readonly ElementDeclaration[] = [
  embeddedUi,
  embeddedResource,
  embeddedChainer,
  referenceElement("EmbeddedChainerRef", "MsiEmbeddedChainer", SECTION_PARENTS),
];
