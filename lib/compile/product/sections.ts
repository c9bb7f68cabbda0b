import { standardTable } from "../../schema/standard-tables.ts";
import { childElements } from "../../xml/tree.ts";
import { FEATURE_ORDER } from "../components/scope.ts";
import { orEmpty, required } from "../framework/attribute.ts";
import { version } from "../framework/code-types.ts";
import { element, type ElementDeclaration, refusedElement } from "../framework/element.ts";
import { schemaViolation } from "../framework/messages.ts";
import { SECTION_PARENTS } from "../framework/scope.ts";
import { identifier, text, yesNo } from "../framework/types.ts";
import { DOCUMENT } from "../framework/walk.ts";
import { looseSymbolId } from "../helpers/ids.ts";
import { patchOnly } from "../helpers/messages.ts";
import { tableNameTooLong, versionTooNew } from "./messages.ts";

/** The last WiX of each dialect whose language wick speaks. */
const SPOKEN = { v3: [3, 14], v4: [7, 0] } as const;

/**
 * @example
 * <Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
 *   <Fragment />
 * </Wix>
 */
const wix = element({
  name: "Wix",
  summary: "The root of a source file. Its namespace picks the dialect.",
  parents: [DOCUMENT],
  attributes: { RequiredVersion: version },
  compile({ RequiredVersion }, context): void {
    const [, second] = childElements(context.node).filter(({ name }) => name === "Product" || name === "Module");
    if (second !== undefined && context.dialect === "v3") {
      const problem = "A source file can hold only one Product or Module.";
      context.report(schemaViolation(problem, "Build each from a file of its own."), second.place);
    }
    if (RequiredVersion === undefined) return;
    const [major, minor] = SPOKEN[context.dialect];
    const [wantedMajor, wantedMinor = 0] = RequiredVersion.match(/\d+/g)?.map(Number) ?? [0];
    if (wantedMajor > major || (wantedMajor === major && wantedMinor > minor)) {
      context.report(versionTooNew(RequiredVersion, `${major}.${minor}`));
    }
  },
});

/**
 * @example
 * <Fragment>
 *   <ComponentGroup Id="Programs" Directory="INSTALLFOLDER">
 *     <File Source="app.exe" />
 *   </ComponentGroup>
 * </Fragment>
 */
const fragment = element({
  name: "Fragment",
  summary: "A part that is linked, whole, when anything in it is referenced.",
  parents: ["Wix"],
  attributes: { Id: looseSymbolId },
  compile({ Id }, context): void {
    context.openSection("fragment", Id?.id);
    context.provide(FEATURE_ORDER, { lastDisplay: 0 });
    if (Id !== undefined) context.addRow("WixFragment", { WixFragment: Id.id }, Id.access);
  },
});

/**
 * @example
 * <WixVariable Id="Edition" Value="Home" Overridable="yes" />
 * <Property Id="EDITION" Value="!(wix.Edition)" />
 */
const wixVariable = element({
  name: "WixVariable",
  summary: "Defines a `!(wix.Name)` variable for the binder.",
  parents: SECTION_PARENTS,
  attributes: { Id: required(looseSymbolId), Value: required(orEmpty(text)), Overridable: yesNo },
  compile({ Id, Value, Overridable }, context): void {
    context.addRow("WixVariable", { WixVariable: Id.id, Value, Overridable }, Id.access);
  },
});

/** @example <EnsureTable Id="Registry" /> */
const ensureTable = element({
  name: "EnsureTable",
  summary: "Puts a table in the package even if it has no rows.",
  parents: SECTION_PARENTS,
  attributes: { Id: required(identifier) },
  compile({ Id }, context): void {
    if (Id.length > 31) context.report(tableNameTooLong(Id));
    if (standardTable(Id) === undefined && context.dialect === "v3") context.reference("WixCustomTable", Id);
    context.addRow("WixEnsureTable", { Table: Id });
  },
});

/**
 * @example
 * <File Source="app.exe">
 *   <SymbolPath Path="symbols" />
 * </File>
 */
const symbolPath = element({
  name: "SymbolPath",
  summary: "Where patch tools find debug symbols. It has no effect on the package.",
  parents: ["Product", "v4:Package", "Directory", "Component", "File", "Media"],
  attributes: { Path: required(text) },
  compile: (_attributes, context) => context.report(patchOnly("SymbolPath")),
});

/**
 * @element IgnoreRange ProtectRange
 * @example
 * <File Source="app.exe">
 *   <IgnoreRange Offset="1024" Length="16" />
 *   <ProtectRange Offset="2048" Length="16" />
 * </File>
 */
function patchRange(name: string, summary: string): ElementDeclaration {
  return element({
    name,
    summary: `${summary} It has no effect on the package.`,
    parents: ["File"],
    attributes: { Offset: required(text), Length: required(text) },
    compile: (_attributes, context) => context.report(patchOnly(name)),
  });
}

const NO_BUNDLES = "wick builds packages, merge modules and patches. Build bundles with WiX itself.";

const BUNDLE_PARTS = `ApprovedExeForElevation BootstrapperApplication BootstrapperApplicationRef BootstrapperExtension
  BootstrapperExtensionRef BundleCustomData BundleCustomDataRef BundleExtension BundleExtensionRef Container ContainerRef
  PackageGroup PayloadGroup RelatedBundle SetVariable SetVariableRef Variable`.split(/\s+/);

/** Projects share source files between a package and its bundle, and WiX builds the package from them. */
function skippedPart(name: string): ElementDeclaration {
  const reason = "Only bundles use it, which wick does not build. The package is built without it.";
  return { ...refusedElement(name, ["Fragment"], reason), skipped: true };
}

/** The root, fragments, the settings of the build, and what wick refuses. */
export const SECTION_ELEMENTS: readonly ElementDeclaration[] = [
  wix,
  fragment,
  wixVariable,
  ensureTable,
  symbolPath,
  refusedElement("Bundle", ["Wix"], NO_BUNDLES),
  ...BUNDLE_PARTS.map(skippedPart),
  patchRange("IgnoreRange", "Bytes of the file that patch tools do not compare."),
  patchRange("ProtectRange", "Bytes of the file that a patch must not overwrite."),
  {
    ...refusedElement("_locDefinition", ["v4:Package", "v4:Fragment"], "Only translation tools read it."),
    skipped: true,
  },
];
