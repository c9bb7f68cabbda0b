import { element, type Extension, SECTION_PARENTS } from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { librarySource } from "../native/library.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import { unsupportedElements, unsupportedSymbols } from "../unsupported.ts";
import { earlyFragments } from "./early-extras.ts";
import { checkInstancesSought, instanceActions, instanceFragments, simulateInstances } from "./instances.ts";
import { registeredFragments } from "./registered.ts";
import { installerFragment, namespaces, vsixPackage } from "./vsix.ts";

/** @example <vs:FindVisualStudio /> */
const findVisualStudio = element({
  name: "FindVisualStudio",
  namespaces,
  summary: "Links the action that sets the properties of Visual Studio 2017 and later.",
  only: "v4",
  parents: SECTION_PARENTS,
  attributes: {},
  overlooksAttributes: true,
  compile: (_, context) => useAction(context, instanceActions, "VSFindInstances"),
});

const HELP_ELEMENTS =
  "HelpCollection HelpCollectionRef HelpFile HelpFileRef HelpFilter HelpFilterRef PlugCollectionInto";
/** Most actions of Microsoft's help system end in its module's GUID. */
const HELP_SYMBOLS =
  /\.3643236F_FC70_11D3_A536_0090278A1BB8$|^CA_(HxMerge|\w*ExtHelpPlugin)|^(EXTERNALPLUGINLIST|DirectoryTable_x86|HHFilterTable)$/;

export const NATIVE: NativeExtension = { name: "VisualStudio", actions: instanceActions, tables: [] };

const parts = nativeParts(NATIVE);

/** WiX's Visual Studio extension, without its registration of help. */
const visualStudio: Extension = {
  ...parts,
  elements: [findVisualStudio, vsixPackage, ...unsupportedElements("Visual Studio", namespaces, HELP_ELEMENTS)],
  library: async (target) => [
    ...await parts.library!(target),
    librarySource("VisualStudio/properties.wxs", [
      ...earlyFragments(),
      ...registeredFragments(),
      ...instanceFragments(target.dialect),
      installerFragment(),
    ]),
  ],
  check(database, reporter): void {
    parts.check!(database, reporter);
    checkInstancesSought(database, reporter);
  },
  simulate: { FindInstances: simulateInstances },
  explainMissing: unsupportedSymbols("Visual Studio", HELP_SYMBOLS),
};

export default visualStudio;
