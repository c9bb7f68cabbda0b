import { build } from "../pipeline/build.ts";
import type { BuildOptions } from "../pipeline/options.ts";
import { BUILD_FLAGS, buildOptionsFrom, ICE_FLAGS, validationFrom } from "./build-flags.ts";
import { type Command, type Parsed, UsageFailure } from "./flags.ts";
import { noDebugDatabase, outputNeeded } from "./messages.ts";
import { showBuild } from "./run-build.ts";
import { runWix3Tool, WIX3_FLAGS, wix3Tool } from "./wix3-tool.ts";

const { bindPath, bindVariable, loc, culture, compression, cabinetCache, threads, compatibleGuids, pedantic } =
  BUILD_FLAGS;

export const COMMAND = {
  ...wix3Tool("light", "Linker", "LGHT"),
  usage: "[flags] OBJECT... [@RESPONSE-FILE]",
  summary: "Links .wixobj and .wixlib files into an .msi or .msm, and validates it.",
  flags: {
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
    noHashes: { names: ["-sh"], help: "Write no file hashes" },
    noLayout: { names: ["-sl"], help: "Leave out uncompressed files and external cabinets" },
    admin: { names: ["-sadmin"], help: "Add no default actions to the admin sequences" },
    advertise: { names: ["-sadv"], help: "Add no default actions to the advertise sequence" },
    ui: { names: ["-sui"], help: "Add no default actions to the UI sequences" },
    ...WIX3_FLAGS,
    pdb: { names: ["-pdbout"], value: "FILE", help: "", inert: true },
    unused: {
      names: ["-spdb", "-sacl", "-ss", "-sv", "-sts", "-dut", "-notidy", "-reusecab", "-spsd", "-fips", "-O1", "-O2"],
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
    other: { names: ["-binder", "-eav", "-sa", "-sf", "-sma", "-sloc"], refused: true, help: "Remove the flag." },
  },
  examples: ["light -ext WixUIExtension -cultures:en-us -b dist -out app.msi obj/*.wixobj"],
} as const satisfies Command;

/** The options that light's flags set, but for the output and validation. */
export function linkerOptionsFrom({ flags, operands }: Parsed<typeof COMMAND.flags>): BuildOptions {
  return {
    ...buildOptionsFrom({ ...flags, define: [], include: [], src: [], arch: undefined, wix: undefined }, operands),
    assemblyFileVersion: flags.fileVersion,
    suppressFileHashes: flags.noHashes,
    suppressLayout: flags.noLayout,
    suppressSequences: (["admin", "advertise", "ui"] as const).filter((sequence) => flags[sequence]),
  };
}

export function run(args: string[]): Promise<number> {
  return runWix3Tool(COMMAND, args, async ({ flags, operands }) => {
    const common = linkerOptionsFrom({ flags, operands });
    if (flags.out === undefined && common.sources.length > 1) throw new UsageFailure(outputNeeded("Add -out FILE."));
    const options = { ...common, output: flags.out, validate: !flags.skipValidation && validationFrom(flags) };
    const notices = flags.pdb === undefined ? [] : [noDebugDatabase("-pdbout")];
    return (await showBuild(build, options, { voice: COMMAND.voice, notices })).ok ? 0 : 1;
  });
}
