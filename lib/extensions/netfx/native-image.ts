import {
  type AttributeType,
  element,
  type ElementDeclaration,
  enclosing,
  FILE,
  flagBits,
  generatedSymbol,
  integer,
  mapped,
  requiredIn,
  standardErrors,
  symbolId,
  text,
  yesNo,
} from "../../mod.ts";
import { useAction } from "../native/actions.ts";
import { extensionTable, type FilledTable, ID_COLUMN } from "../native/tables.ts";
import { namespaces, netfxActions } from "./actions.ts";
import { unknownImagePlatform } from "./messages.ts";

/** The bits of the `Attributes` column. native/native-images.c agrees with them. */
export const IMAGE_BITS = { Debug: 1, NoDependencies: 2, Profile: 4 } as const;
export const IMAGE_PLATFORMS = { "32bit": 8, "64bit": 16, all: 24 } as const;
/** The last place in ngen's queue. */
export const DEFAULT_PRIORITY = 3;

/** An Id, or formatted text that gives a path. */
const ID_OR_PATH = { category: "Formatted", modularize: "column" } as const;

const COLUMNS = {
  NetFxNativeImage: ID_COLUMN,
  File_: ["s72", { category: "Identifier", keyTable: "File", keyColumn: 1, modularize: "column" }],
  Priority: ["i2", { min: 0, max: 3 }],
  Attributes: ["i4", { min: 0, max: 2147483647 }],
  File_Application: ["S0", ID_OR_PATH],
  Directory_ApplicationBase: ["S0", ID_OR_PATH],
} as const;

export const NATIVE_IMAGES: FilledTable<typeof COLUMNS> = extensionTable(
  { v3: "NetFxNativeImage", v4: "Wix4NetFxNativeImage" },
  COLUMNS,
  () => ({
    columns: { ...COLUMNS, File_Application: ["S72", ID_OR_PATH], Directory_ApplicationBase: ["S72", ID_OR_PATH] },
  }),
);

const knownPlatform = mapped<number>(IMAGE_PLATFORMS);
const platform: AttributeType<number> = {
  ...knownPlatform,
  parse(value, site): number {
    if (Object.hasOwn(IMAGE_PLATFORMS, value)) return knownPlatform.parse(value, site);
    site.report(
      site.dialect === "v4"
        ? unknownImagePlatform(value)
        : standardErrors.againstSchema(`NativeImage/@Platform cannot be '${value}'.`, "Write 32bit, 64bit or all."),
    );
    return knownPlatform.fallback;
  },
};

/**
 * @example
 * <File Source="app.exe">
 *   <netfx:NativeImage Platform="all" Priority="1" />
 * </File>
 */
export const nativeImage: ElementDeclaration = element({
  name: "NativeImage",
  namespaces,
  summary: "Has the .NET Framework's ngen compile an assembly to native code.",
  parents: ["File"],
  attributes: {
    Id: requiredIn("v3", symbolId),
    AppBaseDirectory: text,
    AssemblyApplication: text,
    Debug: yesNo,
    Dependencies: yesNo,
    Platform: platform,
    Priority: integer(0, 3),
    Profile: yesNo,
  },
  compile(
    { Id, AppBaseDirectory, AssemblyApplication, Debug, Dependencies, Platform, Priority, Profile },
    context,
  ): void {
    const file = enclosing(context, FILE).id;
    const { id, access } = Id ?? generatedSymbol(context, "nni", file);
    if (AppBaseDirectory?.includes("[") === false) context.reference("Directory", AppBaseDirectory);
    if (AssemblyApplication?.includes("[") === false) context.reference("File", AssemblyApplication);
    const options = flagBits({ Debug, Profile, NoDependencies: Dependencies === false }, IMAGE_BITS);
    NATIVE_IMAGES.add(context, {
      NetFxNativeImage: id,
      File_: file,
      Priority: Priority ?? DEFAULT_PRIORITY,
      Attributes: options | (Platform ?? IMAGE_PLATFORMS["32bit"]),
      File_Application: AssemblyApplication,
      Directory_ApplicationBase: AppBaseDirectory,
    }, access);
    // WiX v3 has actions for Arm64 too, and never picks them.
    useAction(context, netfxActions, "NetFxScheduleNativeImage", context.dialect === "v3" ? "x86" : undefined);
  },
});
