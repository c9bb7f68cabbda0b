import { noDebugDatabase } from "../commands/messages.ts";
import { Failure } from "../diagnostics/message.ts";
import { buildSources } from "../driver/build.ts";
import type { BuildOptions } from "../driver/options.ts";
import { BUILD_FLAGS, WIX3_FLAGS } from "../flags/build.ts";
import { UsageFailure } from "../flags/command.ts";
import { expectedArgument } from "../flags/messages.ts";
import { expectOperands, missingOperand } from "../flags/operands.ts";
import { filesFrom, warningPolicyFrom } from "../flags/values.ts";
import { notALinkedPatch, payloadsFromPackages } from "../patch/messages.ts";
import { readWixmst } from "../patch/stand-ins.ts";
import type { Host } from "../system/host.ts";
import type { VoicedCommand } from "../terminal/run-command.ts";
import { showBuild } from "../terminal/show-build.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

export const COMMAND = {
  ...wix3Tool("pyro", "Patch Builder", "PYRO"),
  usage: "[flags] PATCH.wixmsp -t BASELINE DIFF.wixmst... -out FILE [@RESPONSE-FILE]",
  summary: "Writes an .msp from light's .wixmsp and torch's .wixmst files.",
  flags: {
    out: { names: ["-o", "-out"], value: "FILE", help: "The patch to write" },
    baseline: {
      names: ["-t"],
      value: "BASELINE",
      repeat: true,
      help: "The Id of a PatchBaseline; its .wixmst follows",
    },
    cabinetCache: BUILD_FLAGS.cabinetCache,
    ...WIX3_FLAGS,
    delta: { names: ["-delta"], refused: true, help: "Remove the flag: the patch then carries whole files." },
    rebind: { names: ["-bt", "-bu"], value: "DIR", repeat: true, help: "", inert: true },
    pdb: { names: ["-pdbout"], value: "FILE", help: "", inert: true },
    // The packages already have their files' facts, and a patch without files needs no leave.
    unused: { names: ["-aet", "-fv", "-notidy", "-reusecab", "-sa", "-sf", "-sh", "-spdb"], help: "", inert: true },
  },
  examples: ["pyro patch.wixmsp -t RTM diff.wixmst -out patch.msp"],
} as const satisfies VoicedCommand;

export function run(host: Host, args: string[]): Promise<number> {
  return runWix3Tool(host, COMMAND, args, async ({ flags, operands }) => {
    // The patch may stand before, between or after the words that belong to each -t.
    const files = filesFrom(host, operands);
    const patch = files.find((path) => /\.wixmsp$/i.test(path));
    if (patch === undefined) throw new Failure(notALinkedPatch(files[0]));
    const differences = files.filter((path) => path !== patch);
    if (differences.length < flags.baseline.length) {
      throw new UsageFailure(expectedArgument("A .wixmst after each -t", `${COMMAND.name} ${COMMAND.usage}`));
    }
    expectOperands(COMMAND, differences, flags.baseline);
    if (flags.out === undefined) throw missingOperand(COMMAND, "-out FILE");
    const baselines = [];
    for (const [index, id] of flags.baseline.entries()) {
      baselines.push({ id, ...await readWixmst(host, differences[index]) });
    }
    const options: BuildOptions = {
      sources: [patch],
      output: flags.out,
      outputType: "patch",
      baselines,
      cabinetCache: flags.cabinetCache,
      extensions: flags.ext,
      warnings: warningPolicyFrom(flags),
    };
    const notices = [
      ...flags.pdb === undefined ? [] : [noDebugDatabase("-pdbout")],
      ...flags.rebind.length === 0 ? [] : [payloadsFromPackages()],
    ];
    const build = (all: BuildOptions): ReturnType<typeof buildSources> =>
      buildSources(host, all, { alsoRead: differences });
    return (await showBuild(build, options, { voice: COMMAND.voice, notices })).ok ? 0 : 1;
  });
}
