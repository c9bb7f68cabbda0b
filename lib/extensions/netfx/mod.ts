import {
  customKind,
  element,
  type Extension,
  generatedSymbol,
  identifier,
  required,
  SECTION_PARENTS,
  symbolId,
  versionNumber,
} from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { anyCase } from "../native/attributes.ts";
import { reportBundleSearches, withWixSearches } from "../native/bundle-searches.ts";
import { librarySource } from "../native/library.ts";
import { type NativeExtension, nativeParts } from "../native/parts.ts";
import { namespaces, netfxActions } from "./actions.ts";
import { BUNDLE_SEARCHES } from "./bundle-searches.ts";
import { NETFX_EFFECTS } from "./effects.ts";
import { frameworkFragments } from "./framework-properties.ts";
import { NATIVE_IMAGES, nativeImage } from "./native-image.ts";
import { CHECKS } from "./table.ts";

/**
 * @example
 * <netfx:DotNetCompatibilityCheck Id="Desktop8" Property="DOTNETSTATUS" RuntimeType="desktop"
 *   Platform="x64" Version="8.0.0" />
 * <Launch Condition="Installed OR DOTNETSTATUS = 0" Message="This needs .NET 8." />
 */
const compatibilityCheck = element({
  name: "DotNetCompatibilityCheck",
  namespaces,
  summary: "Sets a property to 0 if the machine has a suitable .NET runtime.",
  parents: SECTION_PARENTS,
  attributes: {
    Id: symbolId,
    Property: required(identifier),
    RuntimeType: required(anyCase({
      aspnet: "Microsoft.AspNetCore.App",
      core: "Microsoft.NETCore.App",
      desktop: "Microsoft.WindowsDesktop.App",
    })),
    Platform: required(anyCase({ x86: "x86", x64: "x64", arm64: "arm64" })),
    Version: required(versionNumber),
    RollForward: anyCase({
      latestMajor: "LatestMajor",
      major: "Major",
      latestMinor: "LatestMinor",
      minor: "Minor",
      latestPatch: "LatestPatch",
      disable: "Disable",
    }),
  },
  compile({ Id, Property, RuntimeType, Platform, Version, RollForward = "Minor" }, context): void {
    const { id, access } = Id ?? generatedSymbol(context, "ndncc", Property, RuntimeType, Platform, Version);
    const fields = { NetFxDotNetCheck: id, RuntimeType, Platform, RollForward, Property };
    CHECKS.add(context, { ...fields, Version: Version.replace(/^v/i, "") }, access);
    useAction(context, netfxActions, "NetFxDotNetCompatibilityCheck");
  },
});

/** @example <netfx:DotNetCompatibilityCheckRef Id="Desktop8" /> */
const compatibilityCheckRef = element({
  name: "DotNetCompatibilityCheckRef",
  namespaces,
  summary: "Links a DotNetCompatibilityCheck from another fragment.",
  parents: SECTION_PARENTS,
  attributes: { Id: required(identifier) },
  compile: ({ Id }, context) => context.reference(customKind(CHECKS.inObjects[context.dialect].name), Id),
});

export const NATIVE: NativeExtension = {
  name: "NetFx",
  actions: netfxActions,
  tables: [CHECKS, NATIVE_IMAGES],
  library: (rules) => librarySource("NetFx/framework.wxs", frameworkFragments(rules)),
};

const parts = nativeParts(NATIVE);

/** WiX's NetFx extension. */
const netfx: Extension = {
  ...parts,
  prepare: (sections, target) => parts.prepare!(sections.map(withWixSearches), target),
  amend: reportBundleSearches,
  simulate: NETFX_EFFECTS,
  elements: [nativeImage, compatibilityCheck, compatibilityCheckRef, ...BUNDLE_SEARCHES],
};

export default netfx;
