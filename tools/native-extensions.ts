// The extensions whose work the custom-action DLL does.

import { NATIVE as dependency } from "../lib/extensions/dependency/mod.ts";
import { NATIVE as directX } from "../lib/extensions/directx/mod.ts";
import { NATIVE as firewall } from "../lib/extensions/firewall/mod.ts";
import { entryPointsOf } from "../lib/extensions/native/entry-points.ts";
import type { NativeExtension } from "../lib/extensions/native/parts.ts";
import { EXTENSION_RULES } from "../lib/extensions/native/rules.ts";
import { NATIVE as netfx } from "../lib/extensions/netfx/mod.ts";
import { NATIVE as util } from "../lib/extensions/util/mod.ts";
import { NATIVE as visualStudio } from "../lib/extensions/visual-studio/mod.ts";

export const NATIVE_EXTENSIONS: readonly NativeExtension[] = [util, firewall, netfx, dependency, visualStudio, directX];

/** Everything that the DLL must export. */
export const ENTRY_POINTS: readonly string[] = [
  ...entryPointsOf(NATIVE_EXTENSIONS.flatMap(({ actions }) => Object.values(EXTENSION_RULES).map(actions))),
];
