import { advice, error, warning } from "../diagnostics/message.ts";

const MAJOR_UPGRADE = "or ship a major upgrade in place of the patch.";

export const noChanges = error(227, (before: string, after: string) => ({
  text: `'${before}' and '${after}' install the same, so there is nothing to patch.`,
  cure: "Name the build that is installed first, and then the later one.",
}));
export const notADifference = error(239, (path: string, why: string) => ({
  text: `'${path}' is no .wixmst that wick can use: ${why}.`,
  cure: "Make it again with wick's torch: torch -p -xi OLD NEW -out FILE.wixmst.",
}));
export const tableNotForPatches = error(241, (table: string) => ({
  text: `A patch cannot have ${table} rows of its own.`,
  cure: "Make the change in the new package. Keep patch families in fragments of their own.",
}));
export const keyPathChanged = error(243, (component: string, baseline: string, how: string) => ({
  text: `Since '${baseline}', ${how} of component '${component}' has changed, which a patch cannot do.`,
  cure: `Restore it and put the new key path in a new component, ${MAJOR_UPGRADE}`,
}));
export const noBaselines = error(246, () => ({
  text: "The patch has no packages to compare.",
  cure: "Give a PatchBaseline its packages: with BaselineFile and UpdateFile, --baseline and --update, or pyro's -t.",
}));
export const noFittingBaselines = error(252, (ids: readonly string[]) => ({
  text: "The given packages belong to no PatchBaseline of the patch.",
  cure: ids.length === 0 ? "Put a PatchBaseline in its Media." : `Name one of its baselines: ${ids.join(", ")}.`,
}));
export const noPatchMedia = error(257, () => ({
  text: "The patch has no Media element.",
  cure: 'Add <Media Id="5000" Cabinet="patch.cab"> with a PatchBaseline inside.',
}));
export const rowNotRemovable = error(260, (table: string, key: string, baseline: string) => ({
  text: `The ${table} row '${key}' is new since '${baseline}', and removing the patch would not undo what it does.`,
}));
export const patchNotRemovable = error(261, () => ({
  text: "The patch is marked as removable, and it is not.",
  cure: "Leave out AllowRemoval (or --removable), or take those rows out of the new package.",
}));
export const componentRemoved = error(305, (component: string, feature: string, baseline: string, how: string) => ({
  text: `Component '${component}' of '${baseline}' ${how} while its feature '${feature}' stays. ` +
    "Windows would then update nothing in that feature.",
  cure: `Keep the component with its GUID, name and folder, ${MAJOR_UPGRADE} ` +
    'To take its files away, give it Transitive="yes" and a condition that is false.',
}));
export const sameBaselineId = error(316, (id: string) => ({
  text: `Two PatchBaseline elements have the Id '${id}'.`,
  cure: "Give each an Id of its own.",
}));
export const sameFileIdTwice = error(317, (file: string, first: string, second: string) => ({
  text: `The file '${file}' differs between '${first}' and '${second}', and one cabinet can hold only one of them.`,
  cure: "Put the two baselines in different Media elements.",
}));

export const fileLeftBehind = warning(1095, (file: string, component: string) => ({
  text: `The file '${file}' has left component '${component}', so it stays on the disk for good.`,
  cure: 'Give that component a RemoveFile element for it, with On="install".',
}));
export const keyFileUnchanged = warning(1097, (file: string, component: string, keyFile: string) => ({
  text: `The file '${file}' has changed and '${keyFile}', the key file of its component '${component}', has not. ` +
    "Windows may leave the old file in place.",
  cure: "Change the key file too, raising its version if it has one.",
}));
export const productCodeChanged = warning(1099, (before: string, after: string) => ({
  text: `The ProductCode went from ${before} to ${after}. A patched product keeps the old one, ` +
    "so it is another product than a fresh install of the new package.",
  cure: `Build the new package with the old code: ProductCode="${before}" on Package, or in v3 Id on Product.`,
}));
export const componentJoinsFeature = warning(1110, (component: string, feature: string) => ({
  text: `Component '${component}' joins the existing feature '${feature}'. ` +
    "Where that feature is not installed, Windows may ask for the original package.",
  cure: "If users can leave the feature out, put the component in a new top-level feature.",
}));
export const baselineIdCut = warning(7100, (id: string, cut: string) => ({
  text: `The PatchBaseline Id '${id}' is too long for a storage's name, which gets '${cut}'.`,
  cure: "Shorten the Id.",
}));

export const filteringUnsupported = error(9450, (baseline: string, changes: string) => ({
  text: `Filtering by patch family is not supported, and no reference in a PatchFamily names these changes ` +
    `since '${baseline}': ${changes}.`,
  cure:
    "To ship them, remove the references or add ones that name them. To hold them back, undo them in the new package.",
}));
export const notAProduct = error(9451, (path: string, what: string) => ({
  text: `'${path}' is ${what}, and a patch is made from two builds of a product.`,
  cure: "Name .msi files.",
}));
export const differentProducts = error(9452, (before: string, after: string, how: string) => ({
  text: `'${after}' is no later build of the product in '${before}': ${how}.`,
  cure: `Name the build that is installed first and then a later one of the same kind, ${MAJOR_UPGRADE}`,
}));
export const packageNotFound = error(9453, (path: string, why: string) => ({
  text: `'${path}' only stands for a package, and ${why}.`,
  cure: "Keep each released .msi beside its .wixpdb, or name the .msi itself.",
}));
export const unknownBaseline = advice(9454, (id: string, path: string) => ({
  text: `The patch has no PatchBaseline '${id}', so it leaves out '${path}'.`,
  cure: "Correct the name, or add such a baseline.",
}));
export const madePermanent = advice(9455, (table: string, key: string) => ({
  text: `The patch cannot be removed by itself, because removing it would not undo the new ${table} row '${key}'.`,
  cure: "Add --permanent to accept that.",
}));
export const fileNotReplaced = advice(9456, (path: string, before: string, after: string) => ({
  text: `${path} has changed and its version ` +
    `${before === after ? `is still ${after}` : `went from ${before} to ${after}`}, so Windows keeps the old file.`,
  cure: "Give the file a higher version.",
}));
export const unfitForPatch = advice(9457, (what: string) => ({
  text: `${what}, which Windows does not expect of a patch.`,
  cure: `Undo that in the new package, ${MAJOR_UPGRADE}`,
}));
export const diskInUse = advice(9458, (id: number, baseline: string) => ({
  text: `'${baseline}' has a disk ${id} too, so Windows has to renumber the patch's.`,
  cure: "Give the patch's Media an Id above those of the product, such as 5000.",
}));
export const oldFilesMissing = advice(9459, (baseline: string, count: number) => ({
  text: `${count} of the files of '${baseline}' are not at hand to compare, so the patch carries their new copies.`,
  cure: "Put its cabinets or uncompressed files beside it, for a smaller patch.",
}));
export const codepageChanged = error(9460, (before: number, after: number) => ({
  text:
    `The code page went from ${before} to ${after} and the patch has text beyond ASCII, so Windows would refuse it.`,
  cure: `Build the new package with Codepage="${before}", or add <Validate IgnoreChangingCodePage="yes" />.`,
}));
export const sequenceUnchanged = advice(9461, (sequence: string) => ({
  text: `The product's version stays ${sequence}, and that is also the patch's place in its family.`,
  cure: "Give each such patch a higher --sequence than the one before, so that Windows can order them.",
}));
export const unusableSequence = error(9462, (family: string, sequence: string) => ({
  text: `Windows cannot order the family '${family}' by '${sequence}'.`,
  cure: "Use one to four numbers of up to 65535, with dots between them.",
}));
export const payloadsFromPackages = advice(9463, () => ({
  text: "-bt and -bu have no effect, because wick takes a patch's files from the two packages.",
  cure: "Build the new package from the files that the patch is to carry.",
}));
export const notALinkedPatch = error(9464, (path: string) => ({
  text: `'${path}' is no patch that wick's light has linked.`,
  cure: "Link the patch again: light patch.wixobj -out patch.wixmsp.",
}));
export const storagesLeftOut = advice(9468, (names: readonly string[]) => ({
  text: `The embedded transforms ${names.join(", ")} have changed, and a patch cannot replace those.`,
  cure: "Installed products keep the old languages and instances. To change them, ship a major upgrade.",
}));
export const payloadsNotSigned = advice(9469, () => ({
  text: "No payload is signed here, because a patch carries the files of the new package as they are.",
  cure: "Sign them in the build of that package.",
}));
