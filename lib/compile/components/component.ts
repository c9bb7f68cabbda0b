import type { Place } from "../../diagnostics/place.ts";
import type { ReferenceKind } from "../../object/reference-kind.ts";
import { type Access, is64Bit } from "../../object/section.ts";
import { COMPONENT_BITS } from "../../schema/attributes.ts";
import { DIRECTORY_PARENTS } from "../folders/directory.ts";
import { asFolder, FOLDER, type Folder, NO_FOLDER } from "../folders/scope.ts";
import { subdirectory, useDirectory } from "../folders/subdirectory.ts";
import { type AttributeValues, orEmpty, required, v3, v4 } from "../framework/attribute.ts";
import type { ElementContext } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as generic from "../framework/messages.ts";
import { ownId } from "../framework/own-id.ts";
import { COMPONENT, type KeyPathOffer, SECTION_PARENTS } from "../framework/scope.ts";
import * as type from "../framework/types.ts";
import { diskId } from "../helpers/attribute-types.ts";
import { looseSymbolId } from "../helpers/ids.ts";
import { COMPILER_RULES } from "../rules.ts";
import * as say from "./messages.ts";
import { componentOwner, joinOwner, type OpenComponent, OWNER } from "./scope.ts";

/** The elements that own the components inside them. */
export const FEATURE_PARENTS: readonly string[] = ["Feature", "FeatureRef", "FeatureGroup"];

/** The elements that a v4+ component, or a file that makes its own, may stand in. */
export const V4_COMPONENT_PARENTS: readonly string[] = [
  "Package",
  "Module",
  "Fragment",
  ...DIRECTORY_PARENTS,
  ...FEATURE_PARENTS,
  "ComponentGroup",
];

/** The bits that have a yes-or-no attribute of their own. */
export const COMPONENT_FLAGS = {
  SharedDllRefCount: COMPONENT_BITS.sharedDllRefCount,
  Permanent: COMPONENT_BITS.permanent,
  Transitive: COMPONENT_BITS.transitive,
  NeverOverwrite: COMPONENT_BITS.neverOverwrite,
  DisableRegistryReflection: COMPONENT_BITS.disableRegistryReflection,
  UninstallWhenSuperseded: COMPONENT_BITS.uninstallOnSupersedence,
  Shared: COMPONENT_BITS.shared,
} as const;

/** The words of `Location`, besides `local`. */
export const LOCATIONS = { source: COMPONENT_BITS.sourceOnly, either: COMPONENT_BITS.optional } as const;

const KEY_PATH_BITS = { file: 0, registry: COMPONENT_BITS.registryKeyPath, odbc: COMPONENT_BITS.odbcKeyPath } as const;

/** A component while its children are compiled. */
export class ComponentUnderWay implements OpenComponent {
  fileCount = 0;
  condition: string | undefined;
  keyPath: KeyPathOffer | undefined;
  hasDataSource = false;
  /** How many key paths were asked for with `KeyPath="yes"`. */
  explicitKeyPaths = 0;

  constructor(
    readonly place: Place,
    readonly id: string,
    readonly directory: string,
    readonly is64Bit: boolean,
    readonly folder: Folder,
    readonly hasId: boolean,
    readonly generatesGuid: boolean,
  ) {}

  offerKeyPath(offer: KeyPathOffer): void {
    this.hasDataSource ||= offer.kind === "odbc";
    if (offer.explicit || (this.keyPath === undefined && this.explicitKeyPaths === 0)) this.keyPath = offer;
    if (offer.explicit) this.explicitKeyPaths++;
  }

  /** Why nothing stable identifies the component, if that is so. */
  get obstacle(): string | undefined {
    if (this.hasDataSource) return "it has an ODBC data source";
    if (this.keyPath === undefined) return "its key path is a directory";
    return this.keyPath.kind === "registry" && this.fileCount > 0 ? "it has files and a registry key path" : undefined;
  }
}

/** The directory of a component: its own, the one around it, or in v4+ INSTALLFOLDER; then the subdirectory. */
export function componentDirectory(context: ElementContext, own?: string, path?: string): string {
  let directory = useDirectory(context, own) ?? context.inherited(FOLDER)?.directory;
  if (directory === undefined && context.dialect === "v3") {
    context.report(generic.expectedAttribute(context.node.name, "Directory"));
  }
  directory ??= useDirectory(context, "INSTALLFOLDER");
  return subdirectory(context, directory, path);
}

/** Puts a component that is defined here in the feature, group or module around it. */
export function joinComponentOwner(context: ElementContext, id: string): void {
  const owner = componentOwner(context);
  if (owner !== undefined) joinOwner(context, "Component", id, owner.kind === "Feature");
}

const ATTRIBUTES = {
  Id: type.symbolId,
  Bitness: v4(type.bitness),
  ComPlusFlags: type.integer(0, type.MAX_SHORT),
  Condition: v4(type.text),
  Directory: type.identifier,
  DisableRegistryReflection: type.yesNo,
  DiskId: diskId,
  Feature: type.identifier,
  Guid: orEmpty(type.autoGuid),
  KeyPath: type.yesNo,
  Location: type.mapped({ local: 0, ...LOCATIONS }),
  MultiInstance: type.yesNo,
  NeverOverwrite: type.yesNo,
  Permanent: type.yesNo,
  Shared: type.yesNo,
  SharedDllRefCount: type.yesNo,
  Subdirectory: v4(type.relativePath),
  Transitive: type.yesNo,
  UninstallWhenSuperseded: type.yesNo,
  Win64: v3(type.yesNo),
};

function checkAttributes(context: ElementContext, attributes: AttributeValues<typeof ATTRIBUTES>): void {
  const { parentName } = context;
  if (attributes.Guid === "") {
    for (const flag of ["Shared", "Permanent"] as const) {
      if (attributes[flag]) context.report(generic.illegalValueWithAttribute("Component", flag, "yes", "Guid", ""));
    }
  }
  if (attributes.Directory !== undefined && context.dialect === "v3" && context.inherited(FOLDER)?.directory) {
    context.report(generic.illegalWhenNested("Component", "Directory", parentName));
  }
  if (attributes.Feature === undefined) return;
  if (context.inModule) context.report(generic.illegalInModule("Component", "Feature"));
  else if (FEATURE_PARENTS.includes(parentName)) {
    context.report(generic.illegalWhenNested("Component", "Feature", parentName));
  }
}

/** Checks the key path that the children left, and gives the component's Id. */
function settleId(context: ElementContext, component: ComponentUnderWay): string {
  const { keyPath, explicitKeyPaths, obstacle, generatesGuid } = component;
  const isV3 = context.dialect === "v3";
  if (explicitKeyPaths > 1) context.report(say.severalKeyPaths());
  // v3 leaves a missing key path to the binder, so it is no error in a fragment that is not linked.
  if (obstacle !== undefined && generatesGuid && !(isV3 && keyPath === undefined)) {
    context.report(say.cannotGenerateGuid(obstacle));
  }
  const trustsDefault = obstacle === undefined && (generatesGuid || !isV3);
  if (context.pedantic && !trustsDefault && explicitKeyPaths === 0) context.report(say.implicitKeyPath(component.id));
  if (component.hasId) return component.id;
  if (keyPath === undefined || !(trustsDefault || keyPath.explicit)) {
    const hasNoKey = isV3 && generatesGuid && keyPath === undefined;
    context.report(hasNoKey ? generic.expectedAttribute("Component", "Id") : say.cannotDefaultComponentId());
    return component.id;
  }
  context.replacePlaceholder(component.id, keyPath.id);
  return ownId(context, keyPath.id);
}

/** Who may reference a component that takes its Id from its key path. */
function borrowedAccess(context: ElementContext, keyPath: KeyPathOffer | undefined): Access | undefined {
  if (context.dialect === "v3") return undefined;
  return COMPILER_RULES[context.wix].componentsShareKeyPathAccess ? keyPath?.access ?? "section" : "section";
}

/**
 * @example
 * <Component Id="App" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" />
 * </Component>
 */
const component = element({
  name: "Component",
  summary: "Files and settings that are installed and removed together.",
  parents: [...SECTION_PARENTS, ...DIRECTORY_PARENTS, ...FEATURE_PARENTS, "ComponentGroup"],
  attributes: ATTRIBUTES,
  compile(attributes, context): void {
    const { Id, Guid = "*", DiskId, Feature, ComPlusFlags } = attributes;

    checkAttributes(context, attributes);
    const outer = context.inherited(FOLDER) ?? NO_FOLDER;
    const open = new ComponentUnderWay(
      context.place,
      Id?.id ?? context.componentPlaceholder(),
      componentDirectory(context, attributes.Directory, attributes.Subdirectory),
      attributes.Win64 ?? attributes.Bitness ?? is64Bit(context.platform),
      DiskId === undefined ? outer : { ...outer, diskId: DiskId },
      Id !== undefined,
      Guid === "*",
    );
    open.condition = attributes.Condition;
    if (attributes.KeyPath) open.explicitKeyPaths++;
    context.provide(COMPONENT, open);
    context.compileChildren();

    const id = settleId(context, open);
    const { keyPath, directory } = open;
    context.addRow("Component", {
      Component: id,
      ComponentId: Guid || undefined,
      Directory_: directory,
      Attributes: type.flagBits(attributes, COMPONENT_FLAGS) | (attributes.Location ?? 0) |
        (open.is64Bit ? COMPONENT_BITS.is64Bit : 0) | KEY_PATH_BITS[keyPath?.kind ?? "file"],
      Condition: open.condition,
      KeyPath: keyPath?.id,
      MultiInstance: attributes.MultiInstance,
      BorrowedId: Id === undefined && context.dialect === "v4" ? true : undefined,
    }, Id === undefined ? borrowedAccess(context, keyPath) : Id.access);
    if (
      attributes.KeyPath && context.dialect === "v3" && context.firstInSection(`CreateFolder ${directory}/${open.id}`)
    ) {
      context.addRow("CreateFolder", { Directory_: directory, Component_: id });
    }
    if (ComPlusFlags !== undefined) context.addRow("Complus", { Component_: id, ExpType: ComPlusFlags });
    if (Feature !== undefined) {
      context.addMembership({
        parentKind: "Feature",
        parentId: Feature,
        childKind: "Component",
        childId: id,
        primary: true,
      });
    }
    joinComponentOwner(context, id);
  },
});

/**
 * @example
 * <ComponentGroup Id="Programs" Directory="INSTALLFOLDER">
 *   <Component>
 *     <File Source="app.exe" />
 *   </Component>
 * </ComponentGroup>
 */
const componentGroup = element({
  name: "ComponentGroup",
  summary: "Components that are put in features together.",
  parents: ["Product", "v4:Package", "Fragment"],
  attributes: {
    Id: required(looseSymbolId),
    Directory: type.identifier,
    Source: type.text,
    Subdirectory: v4(type.relativePath),
  },
  compile({ Id, Directory, Source, Subdirectory }, context): void {
    context.addRow("WixComponentGroup", { WixComponentGroup: Id.id }, Id.access);
    context.provide(OWNER, { kind: "ComponentGroup", id: Id.id });
    context.provide(FOLDER, {
      directory: subdirectory(context, useDirectory(context, Directory), Subdirectory),
      source: Source ? asFolder(Source) : "",
    });
  },
});

function memberReference(kind: "Component" | "ComponentGroup", table: ReferenceKind): ElementDeclaration {
  return element({
    name: `${kind}Ref`,
    summary: `Puts a ${kind} in a feature, group or module.`,
    parents: [...FEATURE_PARENTS, "ComponentGroup", "Module", "v4:Package"],
    attributes: {
      Id: required(kind === "Component" ? type.identifier : type.byDialect(type.text, type.identifier)),
      Primary: type.yesNo,
    },
    compile({ Id, Primary }, context): void {
      context.reference(table, Id);
      joinOwner(context, kind, Id, Primary);
    },
  });
}

/**
 * Components and their groups.
 * @element ComponentRef ComponentGroupRef
 * @example
 * <Feature Id="Main">
 *   <ComponentRef Id="App" />
 *   <ComponentGroupRef Id="Libraries" />
 * </Feature>
 */
export const COMPONENT_ELEMENTS: readonly ElementDeclaration[] = [
  component,
  componentGroup,
  memberReference("Component", "Component"),
  memberReference("ComponentGroup", "WixComponentGroup"),
];
