import { attribute, type Extension } from "../../mod.ts";
import { librarySource } from "../native/library.ts";
import { registrySearch, secureProperty } from "../searches.ts";
import { versionTooNew } from "./messages.ts";
import { namespaces, plainVersion, SNAP_IN_ELEMENTS } from "./snap-in.ts";

const requiredVersion = attribute({
  name: "RequiredVersion",
  namespaces,
  summary: "The oldest version of the extension that can build this source.",
  elements: ["v3:Wix"],
  type: plainVersion,
  compile(wanted, context): void {
    const [major, minor] = wanted.split(".").map(Number);
    if (major > 3 || (major === 3 && minor > 14)) context.report(versionTooNew(wanted));
  },
});

/** The key is that of PowerShell 1 and 2. */
const VERSION_PROPERTY = secureProperty(
  "POWERSHELLVERSION",
  registrySearch(
    "PowerShellVersionSearch",
    "SOFTWARE\\Microsoft\\PowerShell\\1\\PowerShellEngine",
    "PowerShellVersion",
  ),
);

/** WiX's PowerShell extension. */
const powerShell: Extension = {
  name: "PowerShell",
  elements: SNAP_IN_ELEMENTS,
  attributes: [requiredVersion],
  library: () => [librarySource("PowerShell/properties.wxs", [VERSION_PROPERTY])],
};

export default powerShell;
