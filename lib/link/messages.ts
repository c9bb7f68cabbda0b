import { advice, error, warning, type Wording } from "../diagnostics/message.ts";
import type { Place } from "../diagnostics/place.ts";

/**
 * Groups or features refer to one another so that one ends up inside itself.
 * @example
 * <Feature Id="Main">
 *   <ComponentGroupRef Id="Client" />
 * </Feature>
 * <ComponentGroup Id="Client">
 *   <ComponentGroupRef Id="Shared" />
 * </ComponentGroup>
 * <ComponentGroup Id="Shared">
 *   <ComponentGroupRef Id="Client" />
 * </ComponentGroup>
 */
export const referenceLoop = error(86, (loop: string) => ({
  text: `These contain one another in a circle: ${loop}.`,
  cure: "Remove one of the references.",
  about: { attribute: "Id" },
}));
/**
 * One build makes one output, and the sources describe several. Often a wildcard picks up a file too many.
 * @example <Package />
 * @file other.wxs <Package Name="Other" />
 */
export const multipleEntrySections = error(89, () => ({
  text: "The sources hold more than one product, package or module. This is the first.",
  cure: "Build each on its own, and put what they share in a Fragment.",
}));
/**
 * This follows error 89, and shows each further product, package or module.
 * @cure Leave its file out of this build.
 * @example <Package />
 * @file other.wxs <Package Name="Other" />
 */
export const secondEntrySection = error(90, () => "This is another product, package or module.");
/**
 * Two elements of one kind have the same Id. A `File` without an Id may get the same one as another.
 * @example
 * <Property Id="MODE" Value="full" />
 * <Property Id="MODE" Value="small" />
 */
export const duplicateSymbol = error(91, (symbol: string) => ({
  text: `'${symbol}' is defined more than once.`,
  cure: "Give each its own Id, or define it once and use a Ref element elsewhere.",
}));
/**
 * This follows an error about a symbol that is defined twice, and shows the other definition.
 * @cure Remove or rename one of the two.
 * @example
 * <Property Id="MODE" Value="full" />
 * <Property Id="MODE" Value="small" />
 */
export const otherDefinition = error(92, (symbol: string) => `'${symbol}' is also defined here.`);
/**
 * Linking starts at a product, package, module or patch, and takes in the fragments that it refers to. There is none.
 * @example
 * <Wix>
 *   <Fragment>
 *     <Property Id="MODE" Value="full" />
 *   </Fragment>
 * </Wix>
 */
export const missingEntrySection = error(93, () => ({
  text: "The sources hold only fragments, so there is nothing to build.",
  cure: "Add the source that has the Product, Package or Module element, or build a .wixlib.",
}));
/**
 * An element refers to an Id that no source, library or extension of the build defines. Letter case counts.
 * @cure Correct the Id, or add what defines it: a source file, a library, or an extension with `-ext`.
 * @example
 * <Feature Id="Main">
 *   <ComponentGroupRef Id="ProductFiles" />
 * </Feature>
 */
export const unresolvedReference = error(94, (symbol: string, cure: string) => ({
  text: `Nothing defines '${symbol}'.`,
  cure,
}));
/**
 * The symbol exists, but an access modifier keeps it to its own section, file or library.
 * @example
 * <Package>
 *   <PropertyRef Id="MODE" />
 * </Package>
 * <Fragment>
 *   <Property Id="section MODE" Value="full" />
 * </Fragment>
 */
export const inaccessibleSymbol = error(94, (symbol: string, access: string, place: Place) => ({
  text: `'${symbol}' cannot be used here: its access is '${access}'.`,
  cure: "Widen or remove the access modifier in front of its Id.",
  related: [{ text: "It is defined here.", place }],
}));
/**
 * Something has two parents that both claim to be its primary one.
 * @example
 * <Component Id="App">
 *   <File Source="app.exe" />
 * </Component>
 * <Feature Id="Client">
 *   <ComponentRef Id="App" Primary="yes" />
 * </Feature>
 * <Feature Id="Server">
 *   <ComponentRef Id="App" Primary="yes" />
 * </Feature>
 */
export const twoPrimaryParents = error(95, (child: string, first: string, second: string, place: Place) => ({
  text: `'${child}' has two primary parents: ${first} and ${second}.`,
  cure: "A feature has one parent. A component or module may be in several features, but primary in only one.",
  related: [{ text: `${first} claims it here.`, place }],
  about: { attribute: "Primary", otherwise: { attribute: "Id" } },
}));
/**
 * A component inside a `Module` belongs to it already, and a reference adds it again.
 * @example in Module
 * <Component Id="App" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" />
 * </Component>
 * <ComponentRef Id="App" />
 */
export const componentTwiceInModule = error(96, (id: string) => ({
  text: `The component '${id}' is put in the module twice.`,
  cure: "Remove this reference.",
  about: { attribute: "Id" },
}));
/**
 * A `Data` element names a column that its table does not declare.
 * @example
 * <CustomTable Id="Settings">
 *   <Column Id="Name" Type="string" Width="72" PrimaryKey="yes" />
 *   <Row>
 *     <Data Column="Name" Value="Port" />
 *     <Data Column="Value" Value="80" />
 *   </Row>
 * </CustomTable>
 */
export const unexpectedColumn = error(165, (table: string, column: string, suggestion?: string) => ({
  text: `The table '${table}' has no column '${column}'.`,
  cure: suggestion ?? "Add a Column element for it, or remove the Data element.",
  about: { value: column },
}));
/**
 * The table is neither one of Windows Installer's, nor an extension's, nor a linked `CustomTable`.
 * @example <EnsureTable Id="Registy" />
 */
export const missingTableDefinition = error(182, (table: string, suggestion?: string) => ({
  text: `There is no table '${table}'.`,
  cure: suggestion ?? "Define it with a CustomTable element.",
  about: { attribute: "Id", value: table },
}));
/**
 * Features, disks, launch conditions and upgrades belong to a whole product, and a module links a fragment that has
 * one.
 * @example
 * <Module>
 *   <PropertyRef Id="MODE" />
 * </Module>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <Launch Condition="Privileged" Message="Run this as an administrator." />
 * </Fragment>
 */
export const tableNotForModules = error(184, (table: string) => ({
  text: `A merge module cannot hold ${table} rows.`,
  cure: "Move this element to the package that merges the module.",
}));
/**
 * The feature is to take the state of its parent, and is at the top of the tree.
 * @example <Feature Id="Main" InstallDefault="followParent" />
 */
export const rootFollowsParent = error(209, (id: string) => ({
  text: `The feature '${id}' has no parent to follow.`,
  cure: 'Remove InstallDefault="followParent", or nest it in another feature.',
  about: { attribute: "InstallDefault" },
}));
/**
 * `Merge` says where a module's files go. Only a feature makes Windows Installer install them.
 * @cure Add a `MergeRef` for it to a feature.
 * @example
 * <Feature Id="Main" />
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 */
export const mergeWithoutFeature = error(215, (id: string) => ({
  text: `The merge module '${id}' is in no feature, so it would never be installed.`,
  cure: `Add <MergeRef Id="${id}" /> to a Feature.`,
  about: { attribute: "Id" },
}));
const featurelessComponent = (id: string): Wording => ({
  text: `The component '${id}' is in no feature, so it would never be installed.`,
  cure: `Add <ComponentRef Id="${id}" /> to a Feature, or reference a group that holds it.`,
  about: { attribute: "Id" },
});
/**
 * Windows Installer installs features, and this component is linked into the package without being in one.
 * @cure Add a `ComponentRef` for it to a feature, or refer to a group that holds it.
 * @example
 * <Feature Id="Main" />
 * <Component Id="App" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" />
 * </Component>
 */
export const orphanedComponent = error(267, featurelessComponent);
/**
 * The component is in the package and in no feature. WiX 3 lets that pass here, but nothing installs it.
 * @cure Add a `ComponentRef` for it to a feature, or refer to a group that holds it.
 * @example v3
 * <Feature Id="Main" />
 * <Component Id="App" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" />
 * </Component>
 */
export const componentNeverInstalled = advice(9500, featurelessComponent);
/**
 * `override` replaces a symbol that is declared `virtual`, and there is none with this Id.
 * @example <Property Id="override MODE" Value="full" />
 */
export const overrideOfNothing = error(7008, (symbol: string) => ({
  text: `'${symbol}' is marked override, but no virtual symbol has that Id.`,
  cure: "Remove 'override', or add the source or extension that defines it.",
}));
/**
 * A source or an extension gives a default for this symbol, and replacing it must be asked for.
 * @example
 * <Property Id="virtual MODE" Value="full" />
 * <Property Id="MODE" Value="small" />
 */
export const virtualNotOverridden = error(7009, (symbol: string) => ({
  text: `'${symbol}' is already defined as virtual.`,
  cure: "Put 'override ' in front of the Id to replace it.",
}));
/**
 * Windows Installer fails with its error 2701 on a feature tree of more than 16 levels.
 * @example A generated source has a feature for each folder, and the folders go 17 deep.
 */
export const featuresTooDeep = error(7503, (id: string) => ({
  text: `The feature '${id}' is nested deeper than the 16 levels that Windows Installer allows.`,
  cure: "Flatten the feature tree.",
  about: { attribute: "Id" },
}));
/**
 * An advertised shortcut, class or extension installs a feature when it is used, and its component is in none.
 * @example v3
 * <Feature Id="Main" />
 * <Component Id="App" Directory="INSTALLFOLDER">
 *   <File Source="app.exe" />
 *   <Shortcut Id="Start" Name="Acme" Advertise="yes" />
 * </Component>
 */
export const advertisedWithoutFeature = error(139, (component: string, table: string) => ({
  text: `The component '${component}' is in no feature, and its ${table} row must name one.`,
  cure: "Reference the component, or its group, from a Feature.",
  about: { attribute: "Advertise" },
}));
/**
 * A table of Windows Installer has at most 32 columns.
 * @example A `CustomTable` with rows has 33 `Column` elements.
 */
export const tooManyColumns = error(386, (table: string, count: number, most: number) => ({
  text: `The table '${table}' has ${count} columns, and Windows Installer allows ${most}.`,
  cure: "Split it into two tables with the same key.",
  about: { attribute: "Id" },
}));
// WiX gives this and 1084 only with -pedantic.
/**
 * An advertised entry installs one feature when it is used, and the source does not say which.
 * @example
 * <Component Id="App">
 *   <File Source="app.exe" />
 *   <Shortcut Name="Acme" Advertise="yes" />
 * </Component>
 * <Feature Id="Client">
 *   <ComponentRef Id="App" />
 * </Feature>
 * <Feature Id="Server">
 *   <ComponentRef Id="App" />
 * </Feature>
 */
export const guessedPrimaryFeature = advice(1049, (component: string, feature: string) => ({
  text: `The component '${component}' is advertised and in several features; '${feature}' is taken as its primary one.`,
  cure: 'Choose one with Primary="yes" on its ComponentRef.',
  about: { attribute: "Advertise" },
}));
/**
 * A package links rows of a table that only merging reads.
 * @example A library that another tool wrote has a fragment with a ModuleSignature row, and a package refers to that
 * fragment.
 */
export const moduleTableInProduct = warning(1053, (table: string) => ({
  text: `${table} rows have no effect in a package.`,
  cure: "Move this element to a merge module.",
}));
/**
 * Error messages are keyed by number, and a module's numbers share one table with the package's.
 * @example in Module
 * <UI>
 *   <Error Id="25000" Message="The server does not answer." />
 * </UI>
 */
export const errorTableInModule = warning(1072, () => ({
  text: "An Error row in a merge module can clash with the package's own, since its number is not modularized.",
  cure: "Move the Error element to the package.",
  about: { attribute: "Id" },
}));
/**
 * The advertised entries of a module install one feature, and the source does not say which.
 * @example
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Merge Id="Part" Language="1033" SourceFile="part.msm" />
 * </DirectoryRef>
 * <Feature Id="Client">
 *   <MergeRef Id="Part" />
 * </Feature>
 * <Feature Id="Server">
 *   <MergeRef Id="Part" />
 * </Feature>
 * @file part.wxs <Module />
 * @run
 * wick build part.wxs
 * wick build example.wxs
 */
export const guessedModuleFeature = advice(1084, (id: string, feature: string) => ({
  text: `The merge module '${id}' is in several features; '${feature}' is taken as its primary one.`,
  cure: 'Choose one with Primary="yes" on its MergeRef.',
  about: { attribute: "Id" },
}));
/**
 * Merging takes any directory whose Id starts with that of a Windows folder for the folder itself.
 * @example in Module
 * <DirectoryRef Id="INSTALLFOLDER">
 *   <Directory Id="SystemFolderBackup" Name="backup" />
 * </DirectoryRef>
 */
export const directoryLooksStandard = warning(1124, (id: string, standard: string) => ({
  text: `The directory '${id}' starts with '${standard}', so merging will point it at that folder.`,
  cure: "Give it another Id.",
  about: { attribute: "Id" },
}));
/**
 * From WiX 5 on a package gets a major upgrade by default. An Upgrade row in the sources can turn that off, even one
 * that removes nothing.
 * @example
 * <Upgrade Id="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <UpgradeVersion Minimum="1.0.0" OnlyDetect="yes" Property="RIVAL" />
 * </Upgrade>
 * @run wick build example.wxs --wix 5
 */
export const defaultUpgradeOff = advice(9407, (detectsOnly: boolean) => ({
  text: `This Upgrade row ${detectsOnly ? "only detects" : "is not linked"}, yet as in WiX it turns the default ` +
    "major upgrade off, so the package removes no older version.",
  cure: 'Add a MajorUpgrade element to the Package, or say UpgradeStrategy="none".',
  about: { attribute: "OnlyDetect" },
}));
/**
 * With `--wix 5`, the default `INSTALLFOLDER` ignores the package's scope, and an ordinary user cannot write there.
 * @example
 * <Wix>
 *   <Package Name="Acme" Version="1.0.0" Manufacturer="Acme"
 *     UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Scope="perUser">
 *     <File Source="app.exe" />
 *   </Package>
 * </Wix>
 * @run wick build example.wxs --wix 5
 */
export const perUserInProgramFiles = advice(9408, () => ({
  text: "As in WiX 5, the default INSTALLFOLDER of this per-user package is under Program Files.",
  cure: "Define INSTALLFOLDER under LocalAppDataFolder. That changes the generated component GUIDs.",
  about: { attribute: "Scope" },
}));
/**
 * With `--wix 5`, the default feature lists every component of the sources, even one whose fragment is not linked.
 * @example
 * <Package>
 *   <File Source="app.exe" />
 * </Package>
 * <Fragment>
 *   <Component Id="Spare" Directory="INSTALLFOLDER">
 *     <File Source="app.dll" />
 *   </Component>
 * </Fragment>
 * @run wick build example.wxs --wix 5
 */
export const unlinkedComponentListed = advice(9409, (id: string) => ({
  text:
    `Nothing links the component '${id}', so the package lacks it. As in WiX 5, the default feature still lists it.`,
  cure: "Reference its fragment, or leave it out of the build.",
  about: { attribute: "Id" },
}));
/**
 * A library or object that WiX built holds rows of an extension, and the build has no extension that knows them.
 * @example A .wixlib from WiX 5 uses `util:User`, and the build that links it has no `-ext WixToolset.Util.wixext`.
 */
export const foreignRows = error(182, (kind: string) => ({
  text: `WiX compiled this into a row of '${kind}', and no extension of this build takes such a row.`,
  cure:
    "Name its extension with -ext. If wick lacks that extension, or the row is for a bundle, leave the element out.",
}));
/**
 * A `PatchFamily` filters the changes of a patch, and this one came into a package with its fragment.
 * @example
 * <Package>
 *   <PropertyRef Id="MODE" />
 * </Package>
 * <Fragment>
 *   <Property Id="MODE" Value="full" />
 *   <PatchFamily Id="Fixes" Version="1.0.1" />
 * </Fragment>
 */
export const familyOutsidePatch = advice(9466, () => ({
  text: "This PatchFamily is linked into a package, where it has no effect.",
  cure: "Put it in a fragment of its own, or in the Patch element.",
}));
