import { advice, error, warning } from "../diagnostics/message.ts";

const MAJOR_UPGRADE = "or ship a major upgrade in place of the patch.";

/**
 * A patch is the difference between two builds, and these have the same tables and files.
 * @example wick patch app.msi app.msi
 */
export const noChanges = error(227, (before: string, after: string) => ({
  text: `'${before}' and '${after}' install the same, so there is nothing to patch.`,
  cure: "Name the build that is installed first, and then the later one.",
}));
/**
 * wick's .wixmst only names two packages. This file is something else, such as one that WiX's own torch wrote.
 * @example v3
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" />
 *   </Media>
 * </Patch>
 * @run
 * wick candle example.wxs
 * wick light example.wixobj -out fix.wixmsp
 * wick pyro fix.wixmsp -t RTM readme.txt -out fix.msp
 */
export const notADifference = error(239, (path: string, why: string) => ({
  text: `'${path}' is no .wixmst that wick can use: ${why}.`,
  cure: "Make it again with wick's torch: torch -p -xi OLD NEW -out FILE.wixmst.",
}));
/**
 * A patch takes its changes from the new package. Here it links a fragment with rows of the product.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" BaselineFile="old.msi" UpdateFile="new.msi" />
 *   </Media>
 *   <PatchFamilyRef Id="Fixes" />
 * </Patch>
 * <Fragment>
 *   <PatchFamily Id="Fixes" Version="1.0.1" />
 *   <Property Id="MODE" Value="full" />
 * </Fragment>
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Property Id="MODE" Value="full" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick build example.wxs
 */
export const tableNotForPatches = error(241, (table: string) => ({
  text: `A patch cannot have ${table} rows of its own.`,
  cure: "Make the change in the new package. Keep patch families in fragments of their own.",
}));
/**
 * Windows tracks an installed component by its key path, which must stay the same in a patch.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Component Id="App" Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Id="App" Source="app.exe" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Component Id="App" Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Id="App" Source="app.exe" Name="acme.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const keyPathChanged = error(243, (component: string, baseline: string, how: string) => ({
  text: `Since '${baseline}', ${how} of component '${component}' has changed, which a patch cannot do.`,
  cure: `Restore it and put the new key path in a new component, ${MAJOR_UPGRADE}`,
}));
/**
 * A patch is made from an old and a new package, and the build was given neither.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab" />
 * </Patch>
 * @run wick build example.wxs
 */
export const noBaselines = error(246, () => ({
  text: "The patch has no packages to compare.",
  cure: "Give a PatchBaseline its packages: with BaselineFile and UpdateFile, --baseline and --update, or pyro's -t.",
}));
/**
 * The packages on the command line are matched to baselines by name, and no name fits.
 * @cure Give each package the Id of a `PatchBaseline`, as in `--baseline RTM=old.msi`.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab" />
 * </Patch>
 * @run wick build example.wxs --baseline RTM=app.msi --update app.msi
 */
export const noFittingBaselines = error(252, (ids: readonly string[]) => ({
  text: "The given packages belong to no PatchBaseline of the patch.",
  cure: ids.length === 0 ? "Put a PatchBaseline in its Media." : `Name one of its baselines: ${ids.join(", ")}.`,
}));
/**
 * A patch keeps its files in a cabinet of its own, and its baselines stand in the `Media` for that.
 * @example <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme" />
 * @run wick build example.wxs
 */
export const noPatchMedia = error(257, () => ({
  text: "The patch has no Media element.",
  cure: 'Add <Media Id="5000" Cabinet="patch.cab"> with a PatchBaseline inside.',
}));
/**
 * Windows cannot uninstall a patch that adds rows to certain tables, such as Environment or ServiceInstall. Error 261
 * follows.
 * @cure Make the patch permanent, or take the row out of the new package.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Component>
 *     <File Source="app.exe" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Component>
 *     <File Source="app.exe" />
 *     <Environment Name="MODE" Value="full" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi --removable
 */
export const rowNotRemovable = error(260, (table: string, key: string, baseline: string) => ({
  text: `The ${table} row '${key}' is new since '${baseline}', and removing the patch would not undo what it does.`,
}));
/**
 * This follows error 260, which lists the rows that keep Windows from uninstalling the patch.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Component>
 *     <File Source="app.exe" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Component>
 *     <File Source="app.exe" />
 *     <Environment Name="MODE" Value="full" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi --removable
 */
export const patchNotRemovable = error(261, () => ({
  text: "The patch is marked as removable, and it is not.",
  cure: "Leave out AllowRemoval (or --removable), or take those rows out of the new package.",
}));
/**
 * A patch may not take a component out of a feature. A generated GUID that changes has the same effect.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <File Source="app.exe" />
 *   <File Source="readme.txt" />
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <File Source="app.exe" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const componentRemoved = error(305, (component: string, feature: string, baseline: string, how: string) => ({
  text: `Component '${component}' of '${baseline}' ${how} while its feature '${feature}' stays. ` +
    "Windows would then update nothing in that feature.",
  cure: `Keep the component with its GUID, name and folder, ${MAJOR_UPGRADE} ` +
    'To take its files away, give it Transitive="yes" and a condition that is false.',
}));
/**
 * A baseline's Id names its transforms in the patch, so it must be unique.
 * @example v3
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" />
 *   </Media>
 *   <Media Id="5001" Cabinet="more.cab">
 *     <PatchBaseline Id="RTM" />
 *   </Media>
 * </Patch>
 * @run wick build example.wxs --baseline RTM=app.msi --update app.msi
 */
export const sameBaselineId = error(316, (id: string) => ({
  text: `Two PatchBaseline elements have the Id '${id}'.`,
  cure: "Give each an Id of its own.",
}));
/**
 * Two baselines of one disk lead to different new packages, which have different files under one Id.
 * @example One `Media` patches both the 32-bit and the 64-bit product, and each has its own `app.exe` with the Id
 * `App`.
 */
export const sameFileIdTwice = error(317, (file: string, first: string, second: string) => ({
  text: `The file '${file}' differs between '${first}' and '${second}', and one cabinet can hold only one of them.`,
  cure: "Put the two baselines in different Media elements.",
}));

/**
 * The patched product no longer knows the file, so neither the patch nor an uninstall removes it.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Component Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Source="app.exe" />
 *     <File Source="readme.txt" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Component Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Source="app.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const fileLeftBehind = warning(1095, (file: string, component: string) => ({
  text: `The file '${file}' has left component '${component}', so it stays on the disk for good.`,
  cure: 'Give that component a RemoveFile element for it, with On="install".',
}));
/**
 * Windows decides by a component's key file whether to install its other files.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Component Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Source="app.exe" />
 *     <File Id="Notes" Name="notes.txt" Source="readme.txt" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Component Guid="D4E70B19-62A8-4F3C-9E57-1C8B3A0D6F42">
 *     <File Source="app.exe" />
 *     <File Id="Notes" Name="notes.txt" Source="app.ico" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const keyFileUnchanged = warning(1097, (file: string, component: string, keyFile: string) => ({
  text: `The file '${file}' has changed and '${keyFile}', the key file of its component '${component}', has not. ` +
    "Windows may leave the old file in place.",
  cure: "Change the key file too, raising its version if it has one.",
}));
/**
 * Each build generates a new product code by default, and a patch is for two builds of one product.
 * @cure Build the new package with the old code: `ProductCode` on `Package`, or in v3 `Id` on `Product`.
 * @example
 * <Package Version="1.0.1">
 *   <Component>
 *     <File Id="App" Source="app.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build example.wxs
 * wick patch app.msi example.msi
 */
export const productCodeChanged = warning(1099, (before: string, after: string) => ({
  text: `The ProductCode went from ${before} to ${after}. A patched product keeps the old one, ` +
    "so it is another product than a fresh install of the new package.",
  cure: `Build the new package with the old code: ProductCode="${before}" on Package, or in v3 Id on Product.`,
}));
/**
 * The patch adds a component to a feature that some users may have left out.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <File Source="app.exe" />
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <File Source="app.exe" />
 *   <File Source="readme.txt" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const componentJoinsFeature = warning(1110, (component: string, feature: string) => ({
  text: `Component '${component}' joins the existing feature '${feature}'. ` +
    "Where that feature is not installed, Windows may ask for the original package.",
  cure: "If users can leave the feature out, put the component in a new top-level feature.",
}));
/**
 * A patch stores each baseline's transforms under its Id, and WiX 4 and later shorten one that does not fit.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="FirstPublicReleaseOfVersionOneOfTheServer" BaselineFile="old.msi"
 *       UpdateFile="new.msi" />
 *   </Media>
 * </Patch>
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Property Id="MODE" Value="full" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick build example.wxs
 */
export const baselineIdCut = warning(7100, (id: string, cut: string) => ({
  text: `The PatchBaseline Id '${id}' is too long for a storage's name, which gets '${cut}'.`,
  cure: "Shorten the Id.",
}));

/**
 * WiX ships only the changes that a family's references reach. wick ships all changes, so it stops where that would
 * differ.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" BaselineFile="old.msi" UpdateFile="new.msi" />
 *   </Media>
 *   <PatchFamily Id="Fixes" Version="1.0.1">
 *     <PropertyRef Id="ProductVersion" />
 *   </PatchFamily>
 * </Patch>
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Property Id="MODE" Value="full" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick build example.wxs
 */
export const filteringUnsupported = error(9450, (baseline: string, changes: string) => ({
  text: `Filtering by patch family is not supported, and no reference in a PatchFamily names these changes ` +
    `since '${baseline}': ${changes}.`,
  cure:
    "To ship them, remove the references or add ones that name them. To hold them back, undo them in the new package.",
}));
/**
 * A patch changes an installed product, and this file is not the package of one.
 * @example <Module />
 * @run
 * wick build example.wxs
 * wick patch example.msm example.msm
 */
export const notAProduct = error(9451, (path: string, what: string) => ({
  text: `'${path}' is ${what}, and a patch is made from two builds of a product.`,
  cure: "Name .msi files.",
}));
/**
 * The two packages differ in something that no patch can change, or are named in the wrong order.
 * @example <Package Version="1.0.1" />
 * @run
 * wick build example.wxs -arch x64
 * wick patch app.msi example.msi
 */
export const differentProducts = error(9452, (before: string, after: string, how: string) => ({
  text: `'${after}' is no later build of the product in '${before}': ${how}.`,
  cure: `Name the build that is installed first and then a later one of the same kind, ${MAJOR_UPGRADE}`,
}));
/**
 * wick's .wixpdb and .wixmst files only name packages, and that package is gone or has been built again.
 * @example <Package />
 * @run
 * wick build example.wxs -pdbtype full
 * wick build example.wxs
 * wick patch app.msi example.wixpdb
 */
export const packageNotFound = error(9453, (path: string, why: string) => ({
  text: `'${path}' only stands for a package, and ${why}.`,
  cure: "Keep each released .msi beside its .wixpdb, or name the .msi itself.",
}));
/**
 * One of the packages on the command line is given for a baseline that the patch does not have.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" BaselineFile="old.msi" UpdateFile="new.msi" />
 *   </Media>
 * </Patch>
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Property Id="MODE" Value="full" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick build example.wxs --baseline RTM=old.msi --baseline SP1=app.msi --update new.msi
 */
export const unknownBaseline = advice(9454, (id: string, path: string) => ({
  text: `The patch has no PatchBaseline '${id}', so it leaves out '${path}'.`,
  cure: "Correct the name, or add such a baseline.",
}));
/**
 * `wick patch` makes a removable patch where it can. This one adds a row that Windows cannot take back.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Component>
 *     <File Source="app.exe" />
 *   </Component>
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Component>
 *     <File Source="app.exe" />
 *     <Environment Name="MODE" Value="full" />
 *   </Component>
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const madePermanent = advice(9455, (table: string, key: string) => ({
  text: `The patch cannot be removed by itself, because removing it would not undo the new ${table} row '${key}'.`,
  cure: "Add --permanent to accept that.",
}));
/**
 * Windows Installer replaces a versioned file only with a higher version, in a patch too.
 * @example A library is rebuilt with a fix, and keeps its file version.
 */
export const fileNotReplaced = advice(9456, (path: string, before: string, after: string) => ({
  text: `${path} has changed and its version ` +
    `${before === after ? `is still ${after}` : `went from ${before} to ${after}`}, so Windows keeps the old file.`,
  cure: "Give the file a higher version.",
}));
/**
 * The new package has a change that belongs in a major upgrade, such as a feature that is gone.
 * @example
 * @file old.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0">
 *   <Feature Id="Main" />
 *   <Feature Id="Docs" />
 * </Package>
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Feature Id="Main" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const unfitForPatch = advice(9457, (what: string) => ({
  text: `${what}, which Windows does not expect of a patch.`,
  cure: `Undo that in the new package, ${MAJOR_UPGRADE}`,
}));
/**
 * A patch adds its own disk to the product's Media table, and the product has one with that Id.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="1" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" BaselineFile="app.msi" UpdateFile="new.msi" />
 *   </Media>
 * </Patch>
 * @file new.wxs
 * <Package Version="1.0.1">
 *   <Component>
 *     <File Id="App" Source="app.exe" />
 *   </Component>
 * </Package>
 * @run
 * wick build new.wxs
 * wick build example.wxs
 */
export const diskInUse = advice(9458, (id: number, baseline: string) => ({
  text: `'${baseline}' has a disk ${id} too, so Windows has to renumber the patch's.`,
  cure: "Give the patch's Media an Id above those of the product, such as 5000.",
}));
/**
 * The tables cannot tell whether some files have changed, and the old package's copies of them are not there.
 * @example The old .msi was archived without its external cabinet.
 */
export const oldFilesMissing = advice(9459, (baseline: string, count: number) => ({
  text: `${count} of the files of '${baseline}' are not at hand to compare, so the patch carries their new copies.`,
  cure: "Put its cabinets or uncompressed files beside it, for a smaller patch.",
}));
/**
 * The patch's text would be in another code page than the installed product's.
 * @cure Build the new package with the old `Codepage`, or add `<Validate IgnoreChangingCodePage="yes" />`.
 * @example
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" Codepage="1252" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1" Codepage="65001">
 *   <Property Id="CITY" Value="Zürich" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const codepageChanged = error(9460, (before: number, after: number) => ({
  text:
    `The code page went from ${before} to ${after} and the patch has text beyond ASCII, so Windows would refuse it.`,
  cure: `Build the new package with Codepage="${before}", or add <Validate IgnoreChangingCodePage="yes" />.`,
}));
/**
 * `wick patch` orders a patch by the new version, so two patches that keep the version would tie.
 * @example
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218">
 *   <Property Id="MODE" Value="full" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi
 */
export const sequenceUnchanged = advice(9461, (sequence: string) => ({
  text: `The product's version stays ${sequence}, and that is also the patch's place in its family.`,
  cure: "Give each such patch a higher --sequence than the one before, so that Windows can order them.",
}));
/**
 * Windows orders the patches of a family by a version of plain numbers.
 * @example
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1" />
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick patch old.msi new.msi --sequence 1.0.70000
 */
export const unusableSequence = error(9462, (family: string, sequence: string) => ({
  text: `Windows cannot order the family '${family}' by '${sequence}'.`,
  cure: "Use one to four numbers of up to 65535, with dots between them.",
}));
/**
 * These flags tell WiX where to find the payloads of the two builds again. wick reads them from the packages.
 * @example
 * <Patch Classification="Update" DisplayName="Fix" Description="Fix" Manufacturer="Acme">
 *   <Media Id="5000" Cabinet="fix.cab">
 *     <PatchBaseline Id="RTM" BaselineFile="old.msi" UpdateFile="new.msi" />
 *   </Media>
 * </Patch>
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs
 * <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1">
 *   <Property Id="MODE" Value="full" />
 * </Package>
 * @run
 * wick build old.wxs
 * wick build new.wxs
 * wick build example.wxs -bt old -bu new -o fix.msp
 */
export const payloadsFromPackages = advice(9463, () => ({
  text: "-bt and -bu have no effect, because wick takes a patch's files from the two packages.",
  cure: "Build the new package from the files that the patch is to carry.",
}));
/**
 * `pyro` takes the .wixmsp that wick's own `light` writes, and cannot read WiX's.
 * @example <Package />
 * @run
 * wick candle example.wxs
 * wick pyro example.wixobj -out fix.msp
 */
export const notALinkedPatch = error(9464, (path: string) => ({
  text: `'${path}' is no patch that wick's light has linked.`,
  cure: "Link the patch again: light patch.wixobj -out patch.wixmsp.",
}));
/**
 * The languages or instances that the package embeds differ between the two builds.
 * @example
 * @file old.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.0" />
 * @file new.wxs <Package ProductCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" Version="1.0.1" />
 * @run
 * wick build old.wxs
 * wick build new.wxs --languages en-US,de-DE
 * wick patch old.msi new.msi
 */
export const storagesLeftOut = advice(9468, (names: readonly string[]) => ({
  text: `The embedded transforms ${names.join(", ")} have changed, and a patch cannot replace those.`,
  cure: "Installed products keep the old languages and instances. To change them, ship a major upgrade.",
}));
/**
 * `--sign-payloads` was given to the build of a patch, whose files must equal those of the new package.
 * @example One set of signing flags is passed to the builds of both the package and the patch.
 */
export const payloadsNotSigned = advice(9469, () => ({
  text: "No payload is signed here, because a patch carries the files of the new package as they are.",
  cure: "Sign them in the build of that package.",
}));
