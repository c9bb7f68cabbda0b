import { NULL_GUID } from "../../object/section.ts";
import { childElements } from "../../xml/tree.ts";
import { subdirectory } from "../folders/subdirectory.ts";
import { orEmpty, refused, required, steering, v4 } from "../framework/attribute.ts";
import { guid } from "../framework/code-types.ts";
import { enclosing } from "../framework/context.ts";
import { element, type ElementDeclaration, refusedElement } from "../framework/element.ts";
import { relativePath } from "../framework/folder-path.ts";
import * as say from "../framework/messages.ts";
import { COMPONENT, FILE, SECTION_PARENTS } from "../framework/scope.ts";
import { flagBits, identifier, integer, longInteger, MAX_INT, MAX_SHORT, text, yesNo } from "../framework/types.ts";
import { yesNoFlags } from "../helpers/attribute-types.ts";
import { appIdAdvertiseMismatch, typeLibWithoutFile } from "./messages.ts";
import { ADVERTISED, APP_ID, CLASS, register, registerGiven, TYPE_LIB } from "./scope.ts";

/**
 * @example in File
 * <AppId Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" RunAsInteractiveUser="yes">
 *   <Class Id="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42" Context="LocalServer32" />
 * </AppId>
 */
const appId = element({
  name: "AppId",
  summary: "How DCOM starts and secures the classes inside it.",
  parents: [...SECTION_PARENTS, "Component", "File", "TypeLib"],
  attributes: {
    Id: required(guid),
    Advertise: steering(yesNo),
    Description: text,
    RemoteServerName: text,
    LocalService: text,
    ServiceParameters: text,
    DllSurrogate: orEmpty(text),
    ActivateAtStorage: yesNo,
    RunAsInteractiveUser: yesNo,
  },
  compile({ Id, Advertise, Description, ActivateAtStorage, RunAsInteractiveUser, ...settings }, context): void {
    const loose = context.inherited(COMPONENT) === undefined;
    const isIllegal = context.isStandIn("Advertise");
    if (loose && Advertise === false && !isIllegal) context.report(appIdAdvertiseMismatch(context.parentName));
    if (loose && childElements(context.node).some(({ name }) => name === "Class")) {
      context.report(say.unexpectedElement("AppId", "Class", "Move the AppId into the class's Component."));
      // The classes are still checked, as if they were in one.
      context.provide(COMPONENT, { id: "", directory: "", is64Bit: false, offerKeyPath: () => {} });
    }
    const advertised = loose || Advertise === true;
    context.provide(ADVERTISED, isIllegal ? "illegal" : advertised);
    context.provide(APP_ID, Id);
    if (isIllegal) return;
    if (advertised) {
      if (Description !== undefined) context.report(say.illegalWhenAdvertised("AppId", "Description"));
      const flag = (value: boolean | undefined): number | undefined =>
        value || (value === false && context.dialect === "v4") ? Number(value) : undefined;
      return context.addRow("AppId", {
        AppId: Id,
        ...settings,
        ActivateAtStorage: flag(ActivateAtStorage),
        RunAsInteractiveUser: flag(RunAsInteractiveUser),
      });
    }
    const key = `AppID\\${Id}`;
    register(context, key, Description, Description === undefined ? "+" : undefined);
    for (const [name, value] of Object.entries(settings)) register(context, key, value, name);
    if (ActivateAtStorage) register(context, key, "Y", "ActivateAtStorage");
    if (RunAsInteractiveUser) register(context, key, "Interactive User", "RunAs");
  },
});

const LIBRARY_FLAGS = { Restricted: 1, Control: 2, Hidden: 4, HasDiskImage: 8 } as const;

/**
 * @element TypeLib Interface
 * @example
 * <File Source="app.dll">
 *   <TypeLib Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Language="0" MajorVersion="1" MinorVersion="0">
 *     <Interface Id="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42" Name="IViewer"
 *       ProxyStubClassId32="27A5C9E0-F4B1-4D68-8A3E-B690D17C5E83" />
 *   </TypeLib>
 * </File>
 */
const typeLib = element({
  name: "TypeLib",
  summary: "Registers a type library.",
  parents: ["Component", "File"],
  attributes: {
    Id: required(guid),
    Advertise: steering(yesNo),
    Language: required(integer(0, MAX_SHORT)),
    MajorVersion: integer(0, 65535),
    MinorVersion: integer(0, 65535),
    Description: text,
    HelpDirectory: identifier,
    HelpSubdirectory: v4(relativePath),
    HelpSubirectory: v4(refused("That spelling is a slip in WiX's schema: write HelpSubdirectory.")),
    ResourceId: longInteger(-MAX_INT - 1, MAX_INT),
    Cost: integer(),
    ...yesNoFlags(LIBRARY_FLAGS),
  },
  compile(attributes, context): void {
    const { Id, Advertise, Language, MajorVersion = 0, MinorVersion = 0, Description, ResourceId, Cost } = attributes;
    const component = enclosing(context, COMPONENT);
    // The TypeLib table keeps the minor version in one byte.
    if (MinorVersion > 255 && (Advertise || context.dialect === "v3")) {
      context.report(say.outOfRange("TypeLib", "MinorVersion", MinorVersion, 0, 255));
    }
    const versioned = (attributes.MajorVersion ?? attributes.MinorVersion) !== undefined;
    const version = versioned ? `${MajorVersion.toString(16)}.${MinorVersion.toString(16)}` : undefined;
    context.provide(TYPE_LIB, { id: Id, version });
    if (attributes.HelpDirectory !== undefined) context.reference("Directory", attributes.HelpDirectory);
    const help = subdirectory(context, attributes.HelpDirectory, attributes.HelpSubdirectory, [
      "HelpDirectory",
      "HelpSubdirectory",
    ]);

    if (context.isStandIn("Advertise")) return;
    if (Advertise) {
      if (ResourceId !== undefined) context.report(say.illegalWhenAdvertised("TypeLib", "ResourceId"));
      for (const name of Object.keys(LIBRARY_FLAGS) as (keyof typeof LIBRARY_FLAGS)[]) {
        if (attributes[name]) context.report(say.illegalWithAttribute("TypeLib", name, "Advertise", "yes"));
      }
      return context.addRow("TypeLib", {
        LibID: Id,
        Language,
        Component_: component.id,
        Version: versioned ? MajorVersion * 256 + MinorVersion : undefined,
        Description,
        Directory_: help,
        Feature_: NULL_GUID,
        Cost,
      });
    }
    const file = context.inherited(FILE);
    if (Cost !== undefined) context.report(say.illegalWithAttribute("TypeLib", "Cost", "Advertise", "no"));
    if (file === undefined) context.report(typeLibWithoutFile());
    if (!versioned) {
      context.report(say.expectedAttributesWith("TypeLib", ["MajorVersion", "MinorVersion"], "Advertise", "no"));
    }
    const key = `TypeLib\\${Id}\\${version}`;
    const path = `[#${file?.id}]${ResourceId === undefined ? "" : `\\${ResourceId}`}`;
    register(context, key, Description);
    register(context, `${key}\\${Language}\\${component.is64Bit ? "win64" : "win32"}`, path);
    register(context, `${key}\\FLAGS`, String(flagBits(attributes, LIBRARY_FLAGS)));
    registerGiven(context, `${key}\\HELPDIR`, help && `[${help}]`);
  },
});

const comInterface = element({
  name: "Interface",
  summary: "Registers a COM interface. Inside a Class, that class is its proxy.",
  parents: ["Class", "Component", "TypeLib"],
  attributes: {
    Id: required(guid),
    Name: required(text),
    BaseInterface: guid,
    NumMethods: integer(),
    ProxyStubClassId: guid,
    ProxyStubClassId32: guid,
    Versioned: yesNo,
  },
  compile({ Id, Name, BaseInterface, NumMethods, ProxyStubClassId, ProxyStubClassId32, Versioned }, context): void {
    const key = `Interface\\${Id}`;
    const library = context.inherited(TYPE_LIB);
    const owner = context.inherited(CLASS);
    const proxy = (wide: boolean): string | undefined =>
      owner?.contexts.some((name) => name.endsWith("32") === wide) ? owner.id : undefined;
    register(context, key, Name);
    registerGiven(context, `${key}\\TypeLib`, library?.id);
    if (library !== undefined && Versioned !== false) register(context, `${key}\\TypeLib`, library.version, "Version");
    registerGiven(context, `${key}\\BaseInterface`, BaseInterface);
    registerGiven(context, `${key}\\NumMethods`, NumMethods?.toString());
    registerGiven(context, `${key}\\ProxyStubClsid`, ProxyStubClassId ?? proxy(false));
    registerGiven(context, `${key}\\ProxyStubClsid32`, ProxyStubClassId32 ?? proxy(true));
  },
});

/** @example <Category Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Qualifier="pdf" AppData="PDF export" /> */
const category = element({
  name: "Category",
  summary: "Publishes the component under a category and qualifier, for other programs to find.",
  parents: ["Component"],
  attributes: { Id: required(guid), Qualifier: required(text), AppData: text, Feature: identifier },
  compile({ Id, Qualifier, AppData, Feature }, context): void {
    if (Feature !== undefined) context.reference("Feature", Feature);
    const Component_ = enclosing(context, COMPONENT).id;
    context.addRow("PublishComponent", {
      ComponentId: Id,
      Qualifier,
      Component_,
      AppData,
      Feature_: Feature ?? NULL_GUID,
    });
  },
});

export const LIBRARY_ELEMENTS: readonly ElementDeclaration[] = [
  appId,
  typeLib,
  comInterface,
  category,
  refusedElement("AppData", ["Category"], "WiX does not read it either: write Category/@AppData."),
];
