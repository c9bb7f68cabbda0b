import { isShortName } from "../../object/names.ts";
import { childElements } from "../../xml/tree.ts";
import { orEmpty, required, v3 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import { expectedAttribute, notSupported } from "../framework/messages.ts";
import { isLongName } from "../framework/name-types.ts";
import { MEDIA_DISK } from "../framework/scope.ts";
import { deprecated, integer, isVariable, oneOf, text, yesNo } from "../framework/types.ts";
import { diskId, noting } from "../helpers/attribute-types.ts";
import { refuseBoth } from "../helpers/checks.ts";
import * as say from "./messages.ts";

const PARENTS = ["Product", "v4:Package", "Fragment"];
const compressionLevel = oneOf("mszip", "none", "low", "medium", "high");
const reserved = noting(text, "reserved", (site) => say.reservedAttribute(site.element, site.attribute));

function checkExternalName(context: ElementContext, attribute: string, cabinet: string): void {
  const isLegal = context.dialect === "v3" ? isShortName : isLongName;
  if (!isLegal(cabinet) && !/[!$]\(/.test(cabinet)) context.report(say.externalCabinetName(attribute, cabinet));
}

/** @example <Media Id="1" Cabinet="data.cab" EmbedCab="yes" /> */
const media = element({
  name: "Media",
  summary: "A disk, with the cabinet that holds its files.",
  parents: [...PARENTS, "Patch"],
  attributes: {
    Id: required(diskId),
    Cabinet: text,
    CompressionLevel: compressionLevel,
    DiskPrompt: text,
    EmbedCab: yesNo,
    Layout: text,
    Source: text,
    src: v3(deprecated(text, "Layout")),
    VolumeLabel: text,
  },
  compile(attributes, context): void {
    const inPatch = context.parentName === "Patch";
    const { Id, Cabinet, CompressionLevel, DiskPrompt, EmbedCab = inPatch, Source, VolumeLabel } = attributes;
    if (inPatch && !EmbedCab) context.report(notSupported('EmbedCab="no" in a Patch', "A patch carries its cabinets."));
    refuseBoth(context, attributes, "src", "Layout");
    if (Cabinet === undefined) {
      if (EmbedCab) context.report(expectedAttribute("Media", "Cabinet", "EmbedCab", "yes"));
      if (CompressionLevel !== undefined) context.report(expectedAttribute("Media", "Cabinet", "CompressionLevel"));
    } else if (!EmbedCab) checkExternalName(context, "Cabinet", Cabinet);
    else if (Cabinet.length > 62) context.report(say.cabinetNameTooLong(Cabinet));
    if (DiskPrompt !== undefined) context.reference("Property", "DiskPrompt");
    context.addRow("Media", {
      DiskId: Id,
      LastSequence: 0,
      DiskPrompt,
      Cabinet: EmbedCab ? `#${Cabinet}` : Cabinet,
      VolumeLabel,
      Source,
      CompressionLevel,
      Layout: attributes.Layout ?? attributes.src,
    });
    for (const { name, place } of childElements(context.node)) {
      if (name !== "DigitalSignature" || (Cabinet !== undefined && !EmbedCab)) continue;
      context.report(EmbedCab ? say.signedEmbeddedCabinet() : say.signatureWithoutCabinet(), place);
    }
    context.provide(MEDIA_DISK, Id);
  },
});

/** @example <MediaTemplate EmbedCab="yes" CompressionLevel="high" /> */
const mediaTemplate = element({
  name: "MediaTemplate",
  summary: "Spreads the files over as many cabinets as they need.",
  overlooksContentFrom: 4,
  parents: PARENTS,
  attributes: {
    CabinetTemplate: orEmpty(text),
    CompressionLevel: compressionLevel,
    DiskPrompt: reserved,
    EmbedCab: yesNo,
    MaximumCabinetSizeForLargeFileSplitting: integer(20, 2048),
    MaximumUncompressedMediaSize: integer(1),
    VolumeLabel: reserved,
  },
  compile({ DiskPrompt, VolumeLabel: _reserved, ...attributes }, context): void {
    const template = attributes.CabinetTemplate || "cab{0}.cab";
    const widest = template.replace(/\{0(:[^}]*)?\}/g, "999");
    if (!isVariable(template)) {
      if (widest === template || !isLongName(widest)) context.report(say.illegalCabinetTemplate(template));
      else checkExternalName(context, "CabinetTemplate", widest);
    }
    if (DiskPrompt !== undefined) context.reference("Property", "DiskPrompt");
    // Files reference disk 1 wherever the binder then puts them.
    context.addRow("Media", { DiskId: 1, LastSequence: 0 });
    context.addRow("WixMediaTemplate", { ...attributes, CabinetTemplate: template });
  },
});

/** Disks and cabinets. */
export const MEDIA_ELEMENTS: readonly ElementDeclaration[] = [media, mediaTemplate];
