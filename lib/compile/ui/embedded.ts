import { conditionOf, ignoreText } from "../core/attributes.ts";
import { referenceElement } from "../core/property.ts";
import { idOrGenerated, requireInV3, yesNoFlags } from "../family-support.ts";
import { type AttributeValues, required, unsetIfIllegal, v4 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import {
  flagBits,
  identifier,
  identifierFromName,
  isLongName,
  longFileName,
  symbolId,
  text,
  yesNo,
} from "../framework/types.ts";
import { embeddedNameWithoutExtension } from "./messages.ts";

/** The kinds of message that an embedded UI receives unless it ignores them. */
export const MESSAGE_BITS = {
  IgnoreFatalExit: 0x1,
  IgnoreError: 0x2,
  IgnoreWarning: 0x4,
  IgnoreUser: 0x8,
  IgnoreInfo: 0x10,
  IgnoreFilesInUse: 0x20,
  IgnoreResolveSource: 0x40,
  IgnoreOutOfDiskSpace: 0x80,
  IgnoreActionStart: 0x100,
  IgnoreActionData: 0x200,
  IgnoreProgress: 0x400,
  IgnoreCommonData: 0x800,
  IgnoreInitialize: 0x1000,
  IgnoreTerminate: 0x2000,
  IgnoreShowDialog: 0x4000,
  IgnoreRMFilesInUse: 0x2000000,
  IgnoreInstallStart: 0x4000000,
  IgnoreInstallEnd: 0x8000000,
} as const;
export const ALL_MESSAGES = 0xE007FFF;

/** MsiEmbeddedChainer's Type, by the attribute that names the program. */
export const CHAINER_TYPES = { BinarySource: 2, FileSource: 18, PropertySource: 50 } as const;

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
  if (Attributes !== 0 && !FileName.includes(".")) context.report(embeddedNameWithoutExtension(FileName));
  const MsiEmbeddedUI = Id?.id ?? identifierFromName(FileName, context.dialect);
  context.addRow("MsiEmbeddedUI", { MsiEmbeddedUI, FileName, Attributes, MessageFilter, Data: SourceFile }, Id?.access);
}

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
    addEmbeddedFile(attributes, attributes.SupportBasicUI ? 3 : 1, filter, context);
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

export const EMBEDDED_ELEMENTS: readonly ElementDeclaration[] = [
  embeddedUi,
  embeddedResource,
  embeddedChainer,
  referenceElement("EmbeddedChainerRef", "MsiEmbeddedChainer", SECTION_PARENTS),
];
