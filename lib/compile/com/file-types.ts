import { NULL_GUID } from "../../object/section.ts";
import { orEmpty, required, steering, v3 } from "../framework/attribute.ts";
import { guid } from "../framework/code-types.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { COMPONENT } from "../framework/scope.ts";
import { deprecated, identifier, integer, MAX_SHORT, text, yesNo } from "../framework/types.ts";
import { requireInV3 } from "../helpers/checks.ts";
import {
  advertiseMismatch,
  iconOnInnerProgId,
  orphanedProgId,
  progIdTooDeep,
  unadvertisedDefaultMime,
  unnamedExtension,
} from "./messages.ts";
import { ADVERTISED, advertisedState, CLASS, register, registerGiven, registerIcon } from "./scope.ts";

interface ProgIdScope {
  readonly id: string;
  readonly description: string | undefined;
  readonly parent: ProgIdScope | undefined;
  hasInnerProgId: boolean;
  hasExtension: boolean;
}

const PROG_ID: ScopeKey<ProgIdScope> = scopeKey("ProgId");
const EXTENSION: ScopeKey<{ readonly id: string; contentType?: string }> = scopeKey("file extension");

/**
 * @element ProgId Extension Verb MIME
 * @example
 * <File Id="App" Source="app.exe" />
 * <ProgId Id="Acme.Document" Description="Acme document">
 *   <Extension Id="acme">
 *     <Verb Id="open" TargetFile="App" Argument='"%1"' />
 *     <MIME ContentType="application/x-acme" Default="yes" />
 *   </Extension>
 * </ProgId>
 */
const progId = element({
  name: "ProgId",
  summary: "A readable name for a class or a file type. One inside another is the version-independent name.",
  parents: ["Class", "Component", "ProgId"],
  attributes: {
    Id: required(text),
    Advertise: steering(yesNo),
    Description: orEmpty(text),
    Icon: identifier,
    IconIndex: integer(-MAX_SHORT, MAX_SHORT),
    NoOpen: orEmpty(text),
  },
  compile({ Id, Advertise, Icon, IconIndex, NoOpen, ...attributes }, context): void {
    const parent = context.inherited(PROG_ID);
    const owner = context.inherited(CLASS);
    if (parent?.parent !== undefined) return context.report(progIdTooDeep());
    if (parent !== undefined && (Icon ?? IconIndex) !== undefined) {
      context.report(iconOnInnerProgId(Icon === undefined ? "IconIndex" : "Icon"));
    }
    const advertised = advertisedState(context, Advertise);
    const Description = attributes.Description ?? (parent ?? owner)?.description;
    const first = parent === undefined ? owner?.defaultProgId === undefined : !parent.hasInnerProgId;
    if (parent !== undefined) parent.hasInnerProgId = true;
    else if (owner !== undefined) owner.defaultProgId ??= Id;
    const scope = { id: Id, description: Description, parent, hasInnerProgId: false, hasExtension: false };
    context.provide(PROG_ID, scope);
    context.compileChildren();

    if (advertised === "illegal") return;
    registerGiven(context, Id, NoOpen, "NoOpen");
    if (advertised) {
      if ((parent ?? owner) === undefined && !scope.hasExtension) context.report(orphanedProgId(Id));
      if (Icon !== undefined) context.reference("Icon", Icon);
      context.addRow("WixEnsureTable", { Table: "Class" });
      const Class_ = parent === undefined ? owner?.id : undefined;
      return context.addRow("ProgId", {
        ProgId: Id,
        ProgId_Parent: parent?.id,
        Class_,
        Description,
        Icon_: Icon,
        IconIndex,
      });
    }
    register(context, Id, Description);
    if (Icon !== undefined) registerIcon(context, Id, Icon, IconIndex);
    if (owner === undefined) return;
    register(context, `${Id}\\CLSID`, owner.id);
    if (first) register(context, `CLSID\\${owner.id}\\${parent === undefined ? "" : "VersionIndependent"}ProgID`, Id);
    registerGiven(context, `${Id}\\CurVer`, parent?.id);
  },
});

const extension = element({
  name: "Extension",
  summary: "Registers a file extension, written without its dot.",
  parents: ["Component", "ProgId"],
  attributes: { Id: text, Advertise: steering(yesNo), ContentType: text },
  compile(attributes, context): void {
    const { Id = "", Advertise, ContentType } = attributes;
    requireInV3(context, { Id: attributes.Id });
    const advertised = advertisedState(context, Advertise);
    if (attributes.Id === undefined && context.dialect === "v4") {
      // The Extension table has no place for one without a name.
      context.report(advertised ? say.expectedAttribute("Extension", "Id", "Advertise", "yes") : unnamedExtension());
    }
    const owner = context.inherited(PROG_ID);
    if (owner !== undefined) (owner.parent ?? owner).hasExtension = true;
    const scope = { id: Id, contentType: ContentType };
    context.provide(EXTENSION, scope);
    context.compileChildren();
    if (!advertised) {
      register(context, `.${Id}`, owner?.id);
      return registerGiven(context, `.${Id}`, scope.contentType, "Content Type");
    }
    context.addRow("WixEnsureTable", { Table: "Verb" });
    context.addRow("Extension", {
      Extension: Id,
      Component_: enclosing(context, COMPONENT).id,
      ProgId_: owner?.id,
      MIME_: scope.contentType,
      Feature_: NULL_GUID,
    });
  },
});

const mime = element({
  name: "MIME",
  summary: "Ties a content type to the extension.",
  parents: ["Extension"],
  attributes: { ContentType: required(text), Class: guid, Default: yesNo, Advertise: steering(yesNo) },
  compile({ ContentType, Class, Default, Advertise }, context): void {
    const owner = enclosing(context, EXTENSION);
    const ownerAdvertised = enclosing(context, ADVERTISED);
    if (context.isStandIn("Advertise") || (ownerAdvertised === "illegal" && !Advertise)) return;
    if (Default) owner.contentType ??= ContentType;
    if (Advertise ?? ownerAdvertised) {
      if (ownerAdvertised !== true) context.report(advertiseMismatch("MIME", "Extension"));
      return context.addRow("MIME", { ContentType, Extension_: owner.id, CLSID: Class });
    }
    if (Default && ownerAdvertised) context.report(unadvertisedDefaultMime());
    const key = `MIME\\Database\\Content Type\\${ContentType}`;
    register(context, key, `.${owner.id}`, "Extension");
    registerGiven(context, key, Class, "CLSID");
  },
});

const verb = element({
  name: "Verb",
  summary: "A command in the context menu of the extension's files.",
  parents: ["Extension"],
  attributes: {
    Id: required(text),
    Command: text,
    Argument: text,
    Sequence: integer(1, MAX_SHORT),
    TargetFile: text,
    TargetProperty: text,
    Target: v3(deprecated(text, "TargetFile")),
  },
  compile(attributes, context): void {
    const { Id, Command, Argument, Sequence, TargetFile, TargetProperty, Target } = attributes;
    const Extension_ = enclosing(context, EXTENSION).id;
    const targets = (["Target", "TargetFile", "TargetProperty"] as const).filter((name) => name in attributes);
    if (targets.length > 1) context.report(say.illegalWithAttribute("Verb", targets[0], targets[1]));
    if (TargetFile !== undefined) context.reference("File", TargetFile);
    const advertised = enclosing(context, ADVERTISED);
    if (advertised === "illegal") return;
    if (advertised) {
      for (const name of targets) context.report(say.illegalWhenAdvertised("Verb", name));
      return context.addRow("Verb", { Extension_, Verb: Id, Sequence, Command, Argument });
    }
    if (Sequence !== undefined) context.report(say.illegalWithAttribute("Verb", "Sequence", "Advertise", "no"));
    if (targets.length === 0) {
      context.report(say.expectedAttributesWith("Verb", ["TargetFile", "TargetProperty"], "Advertise", "no"));
    }
    const program = Target ?? `"[${TargetProperty ?? `#${TargetFile}`}]"`;
    const key = `${context.inherited(PROG_ID)?.id ?? `.${Extension_}`}\\shell\\${Id}`;
    registerGiven(context, key, Command);
    register(context, `${key}\\command`, Argument === undefined ? program : `${program} ${Argument}`);
  },
});

export const FILE_TYPE_ELEMENTS: readonly ElementDeclaration[] = [progId, extension, mime, verb];
