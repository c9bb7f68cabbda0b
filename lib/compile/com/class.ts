import { about } from "../../diagnostics/message.ts";
import { NULL_GUID } from "../../object/section.ts";
import { CLASS_BITS } from "../../schema/attributes.ts";
import { type AttributeValues, required, steering } from "../framework/attribute.ts";
import { guid } from "../framework/code-types.ts";
import { type ElementContext, enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { COMPONENT, FILE } from "../framework/scope.ts";
import { byDialect, identifier, integer, MAX_SHORT, oneOf, text, yesNo } from "../framework/types.ts";
import { capitalized } from "../helpers/attribute-types.ts";
import { bySchema } from "../helpers/checks.ts";
import { maskLengthMismatch, relativePathUnadvertised, repeatedContext } from "./messages.ts";
import {
  ADVERTISED,
  advertisedState,
  APP_ID,
  CLASS,
  type ClassScope,
  register,
  registerGiven,
  registerIcon,
  TYPE_LIB,
} from "./scope.ts";

const THREADING_MODELS = ["apartment", "free", "both", "neutral", "single", "rental"];
const CONTEXTS = ["InprocServer", "InprocServer32", "LocalServer", "LocalServer32"];

/** The subkeys whose presence says something of a class. */
const MARKER_KEYS = {
  Control: "Control",
  Programmable: "Programmable",
  SafeForInitializing: "Implemented Categories\\{7DD95802-9882-11CF-9FA9-00AA006C42C4}",
  SafeForScripting: "Implemented Categories\\{7DD95801-9882-11CF-9FA9-00AA006C42C4}",
} as const;

const CLASS_ATTRIBUTES = {
  Id: required(guid),
  Advertise: steering(yesNo),
  Context: { ...text, description: `one or more of ${CONTEXTS.join(", ")}` },
  Description: text,
  AppId: guid,
  Server: identifier,
  ForeignServer: text,
  ShortPath: yesNo,
  RelativePath: yesNo,
  Argument: text,
  Handler: text,
  Icon: identifier,
  IconIndex: integer(-MAX_SHORT, MAX_SHORT),
  ThreadingModel: byDialect(bySchema(oneOf(...THREADING_MODELS)), { ...text, values: THREADING_MODELS }),
  Version: text,
  Insertable: yesNo,
  Control: yesNo,
  Programmable: yesNo,
  SafeForInitializing: yesNo,
  SafeForScripting: yesNo,
};
type ClassAttributes = AttributeValues<typeof CLASS_ATTRIBUTES>;

function advertiseClass(attributes: ClassAttributes, scope: ClassScope, context: ElementContext): void {
  const { Id, Server, ForeignServer, Icon } = attributes;
  if (scope.contexts.length === 0) context.report(say.expectedAttribute("Class", "Context", "Advertise", "yes"));
  if ((Server ?? context.inherited(FILE)) !== undefined) {
    context.report(say.illegalWithAttribute("Class", "Server", "Advertise", "yes"));
  }
  if (ForeignServer !== undefined) {
    context.report(say.illegalWithAttribute("Class", "ForeignServer", "Advertise", "yes"));
  }
  const AppId_ = attributes.AppId ?? context.inherited(APP_ID);
  if (AppId_ !== undefined) context.reference("AppId", AppId_);
  if (Icon !== undefined) context.reference("Icon", Icon);
  for (const Context of scope.contexts) {
    context.addRow("Class", {
      CLSID: Id,
      Context,
      Component_: enclosing(context, COMPONENT).id,
      ProgId_Default: scope.defaultProgId,
      Description: attributes.Description,
      AppId_,
      FileTypeMask: scope.masks.join(";") || undefined,
      Icon_: Icon,
      IconIndex: attributes.IconIndex,
      DefInprocHandler: attributes.Handler,
      Argument: attributes.Argument,
      Feature_: NULL_GUID,
      Attributes: attributes.RelativePath ? CLASS_BITS.relativePath : undefined,
    });
  }
}

/** The path or command line that starts the server. */
function serverCommand(attributes: ClassAttributes, serverKind: string, context: ElementContext): string {
  const { Server, ForeignServer = "", ShortPath, Argument } = attributes;
  const file = context.inherited(FILE)?.id ?? Server;
  const path = file === undefined ? ForeignServer : `[${ShortPath ? "!" : "#"}${file}]`;
  if (serverKind.startsWith("LocalServer")) {
    const program = file === undefined || ShortPath ? path : `"${path}"`;
    return Argument === undefined ? program : `${program} ${Argument}`;
  }
  if (!serverKind.startsWith("InprocServer")) {
    context.report(say.illegalValue("Class", "Context", serverKind, CONTEXTS));
  } else if (Argument !== undefined) {
    context.report(say.illegalWithAttribute("Class", "Argument", "Context", serverKind));
  }
  return path;
}

function registerClass(attributes: ClassAttributes, scope: ClassScope, context: ElementContext): void {
  const { Server, ForeignServer, Icon, IconIndex, Handler } = attributes;
  const inFile = context.inherited(FILE) !== undefined;
  if (ForeignServer === undefined) {
    if (!inFile && Server === undefined) context.report(say.expectedAttributes("Class", ["ForeignServer", "Server"]));
  } else if (inFile) context.report(say.illegalWhenNested("Class", "ForeignServer", "File"));
  else if (Server !== undefined) context.report(say.illegalWithAttribute("Class", "ForeignServer", "Server"));
  if (attributes.AppId !== undefined) context.report(say.illegalWithAttribute("Class", "AppId", "Advertise", "no"));
  if (attributes.RelativePath !== undefined) context.report(relativePathUnadvertised());

  const key = `CLSID\\${scope.id}`;
  const v3 = context.dialect === "v3";
  for (const serverKind of scope.contexts) {
    register(context, `${key}\\${serverKind}`, serverCommand(attributes, serverKind, context));
    if (Icon !== undefined && v3) registerIcon(context, `${key}\\${serverKind}`, Icon, IconIndex);
  }
  if (Icon !== undefined && !v3 && scope.contexts.length > 0) registerIcon(context, key, Icon, IconIndex);
  registerGiven(context, key, context.inherited(APP_ID), "AppID");
  registerGiven(context, key, attributes.Description);
  if (Handler === "1" || Handler === "3") register(context, `${key}\\InprocHandler`, v3 ? "ole.dll" : "ole2.dll");
  if (Handler !== "1") registerGiven(context, `${key}\\InprocHandler32`, Handler?.replace(/^[23]$/, "ole32.dll"));
}

/** What the Class table has no column for goes to the registry even when advertised. */
function registerTraits(attributes: ClassAttributes, scope: ClassScope, context: ElementContext): void {
  const { ThreadingModel, Insertable } = attributes;
  const key = `CLSID\\${scope.id}`;
  for (const serverKind of scope.contexts) {
    registerGiven(context, `${key}\\${serverKind}`, ThreadingModel && capitalized(ThreadingModel), "ThreadingModel");
  }
  registerGiven(context, `${key}\\TypeLib`, context.inherited(TYPE_LIB)?.id);
  registerGiven(context, `${key}\\Version`, attributes.Version);
  if (Insertable !== undefined) register(context, `${key}\\${Insertable ? "" : "Not"}Insertable`, undefined, "*");
  for (const [name, subkey] of Object.entries(MARKER_KEYS)) {
    if (attributes[name as keyof typeof MARKER_KEYS]) register(context, `${key}\\${subkey}`, undefined, "*");
  }
}

/**
 * @example
 * <File Source="app.dll">
 *   <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="InprocServer32"
 *     ThreadingModel="apartment" Description="Acme Viewer">
 *     <ProgId Id="Acme.Viewer" />
 *   </Class>
 * </File>
 */
const comClass = element({
  name: "Class",
  summary: "Registers a COM class.",
  parents: ["AppId", "Component", "File", "TypeLib"],
  attributes: CLASS_ATTRIBUTES,
  compile(attributes, context): void {
    const contexts = attributes.Context?.match(/[^ \t\r\n]+/g) ?? [];
    const repeated = contexts.find((name, index, all) => all.indexOf(name) < index);
    if (repeated !== undefined) context.report(repeatedContext(repeated));
    if (attributes.AppId !== undefined && context.parentName === "AppId") {
      context.report(say.illegalWhenNested("Class", "AppId", "AppId"));
    }
    if (attributes.Server !== undefined) context.reference("File", attributes.Server);

    const advertised = advertisedState(context, attributes.Advertise, context.dialect === "v3");
    const scope: ClassScope = { id: attributes.Id, description: attributes.Description, contexts, masks: [] };
    context.provide(CLASS, scope);
    context.compileChildren();
    if (advertised === true) advertiseClass(attributes, scope, context);
    if (advertised === false) registerClass(attributes, scope, context);
    registerTraits(attributes, scope, context);
  },
});

const NOT_HEXADECIMAL = /[^0-9a-f]/i;

/**
 * @example in File
 * <Class Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Context="LocalServer32">
 *   <FileTypeMask Offset="0" Mask="FFFFFFFF" Value="41434D45" />
 * </Class>
 */
const fileTypeMask = element({
  name: "FileTypeMask",
  summary: "Bytes by which COM recognizes the files of a class.",
  parents: ["Class"],
  attributes: { Offset: required(integer()), Mask: required(text), Value: required(text) },
  compile({ Offset, Mask, Value }, context): void {
    if (Mask !== "" && Value !== "" && Mask.length !== Value.length) context.report(maskLengthMismatch());
    if (context.dialect === "v3" && NOT_HEXADECIMAL.test(Mask + Value)) {
      const [attribute, value] = NOT_HEXADECIMAL.test(Mask) ? ["Mask", Mask] : ["Value", Value];
      const message = say.schemaViolation("The Mask and Value of a FileTypeMask take only hexadecimal digits.");
      context.report(about(say.firstMatch(attribute, value, NOT_HEXADECIMAL), message));
    }
    const { id, masks } = enclosing(context, CLASS);
    const pattern = [Offset, Mask.length >> 1, Mask, Value].join(",");
    if (!context.inherited(ADVERTISED)) register(context, `FileType\\${id}\\${masks.length}`, pattern);
    masks.push(pattern);
  },
});

export const CLASS_ELEMENTS: readonly ElementDeclaration[] = [comClass, fileTypeMask];
