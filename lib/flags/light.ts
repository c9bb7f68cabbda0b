import type { BuildOptions } from "../driver/options.ts";
import type { Host } from "../system/host.ts";
import { BUILD_FLAGS, buildOptionsFrom, ICE_FLAGS, WIX3_FLAGS } from "./build.ts";
import type { Flags, Parsed } from "./command.ts";

const { bindPath, bindVariable, loc, culture, compression, cabinetCache, threads, compatibleGuids, pedantic } =
  BUILD_FLAGS;

/** The flags of WiX 3's linker. A .wixproj for WiX 3 can hold them too. */
export const LIGHT_FLAGS = {
  out: { names: ["-o", "-out"], value: "FILE", help: "The output; by default named after the one input" },
  bindPath,
  bindVariable: { ...bindVariable, names: ["-d"], joined: /./ },
  loc,
  culture: { ...culture, names: ["-cultures"], value: "A;B" },
  compression,
  cabinetCache,
  threads,
  compatibleGuids,
  pedantic,
  skipValidation: { names: ["-sval"], help: "Do not validate" },
  ...ICE_FLAGS,
  fileVersion: { names: ["-fv"], help: "Add fileVersion to each assembly's name" },
  exactVersions: { names: ["-eav"], help: "With -fv, do not pad an assembly's version with zeros" },
  noHashes: { names: ["-sh"], help: "Write no file hashes" },
  noLayout: { names: ["-sl"], help: "Leave out uncompressed files and external cabinets" },
  admin: { names: ["-sadmin"], help: "Add no default actions to the admin sequences" },
  advertise: { names: ["-sadv"], help: "Add no default actions to the advertise sequence" },
  ui: { names: ["-sui"], help: "Add no default actions to the UI sequences" },
  ...WIX3_FLAGS,
  pdb: { names: ["-pdbout"], value: "FILE", help: "Where the .wixpdb goes, which only names the package for torch" },
  noPdb: { names: ["-spdb"], help: "Write no .wixpdb" },
  unused: {
    names: ["-sacl", "-ss", "-sv", "-sts", "-dut", "-notidy", "-reusecab", "-spsd", "-fips", "-O1", "-O2"],
    help: "",
    inert: true,
  },
  lenient: { names: ["-ai", "-au"], refused: true, help: "Remove the flag, and fix the duplicates or references." },
  wixout: {
    names: ["-xo", "-bf"],
    refused: true,
    help: "wick writes no .wixout. 'wick repl' shows the linked tables.",
  },
  cub: { names: ["-cub"], refused: true, help: "A .cub file's rules need Windows. Run them there, on the package." },
  unreferenced: { names: ["-usf"], refused: true, help: "In 'wick repl', :why tells why a symbol was left out." },
  other: { names: ["-binder", "-sa", "-sf", "-sma", "-sloc"], refused: true, help: "Remove the flag." },
} as const satisfies Flags;

/** The options that light's flags set, but for the output and validation. */
export function linkerOptionsFrom(host: Host, { flags, operands }: Parsed<typeof LIGHT_FLAGS>): BuildOptions {
  return {
    ...buildOptionsFrom(
      host,
      { ...flags, define: [], include: [], src: [], languages: [], arch: undefined, wix: undefined },
      operands,
    ),
    assemblyFileVersion: flags.fileVersion,
    exactAssemblyVersions: flags.exactVersions,
    suppressFileHashes: flags.noHashes,
    suppressLayout: flags.noLayout,
    suppressSequences: (["admin", "advertise", "ui"] as const).filter((sequence) => flags[sequence]),
  };
}
