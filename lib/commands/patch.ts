import { emptyCabinet } from "../bind/messages.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { buildSources } from "../driver/build.ts";
import type { BuildOptions } from "../driver/options.ts";
import { BUILD_FLAGS, WARNING_FLAGS } from "../flags/build.ts";
import { type Command, type FlagValues, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue, unexpectedArgument } from "../flags/messages.ts";
import { expectOperands } from "../flags/operands.ts";
import { SIGN_FLAGS, signOptionsFrom } from "../flags/sign.ts";
import { assignmentsFrom, countFrom, filesFrom, warningPolicyFrom } from "../flags/values.ts";
import { loadBuild } from "../patch/difference.ts";
import { type PatchChoices, SOURCELESS_BASELINE, sourcelessPatch } from "../patch/sourceless.ts";
import { findPackage } from "../patch/stand-ins.ts";
import type { Host } from "../system/host.ts";
import { askPassword } from "../terminal/password.ts";
import { runCommand } from "../terminal/run-command.ts";
import { showBuild } from "../terminal/show-build.ts";

// The patch's own name goes into its signature.
const { description: _, ...SIGNING } = SIGN_FLAGS;

export const COMMAND = {
  name: "wick patch",
  usage: "[flags] OLD... NEW",
  summary: "Writes the patch (.msp) that turns each installed OLD.msi into NEW.msi. It carries changed files whole.",
  flags: {
    out: { names: ["-o", "-out", "--output"], value: "FILE", help: "The patch; by default named after NEW" },
    name: { names: ["--name"], value: "TEXT", help: "What Windows lists it as; by default the product and version" },
    description: { names: ["--description"], value: "TEXT", help: "What it does" },
    classification: { names: ["--classification"], value: "TEXT", help: "Such as Hotfix; Update by default" },
    url: { names: ["--url"], value: "URL", help: "Where to read more" },
    metadata: {
      names: ["--metadata"],
      value: "[COMPANY:]NAME=VALUE",
      repeat: true,
      help: "Any other row of MsiPatchMetadata",
    },
    family: { names: ["--family"], value: "NAME", help: "The series of patches that it is in; Updates by default" },
    sequence: { names: ["--sequence"], value: "VERSION", help: "Its place in that series; by default NEW's version" },
    supersede: { names: ["--supersede"], help: "It replaces the earlier patches of the series" },
    removable: { names: ["--removable"], help: "Fail unless it can be removed by itself" },
    permanent: { names: ["--permanent"], help: "It can be removed only with the product" },
    code: { names: ["--code"], value: "GUID", help: "The patch code; a new one by default" },
    ...SIGNING,
    compression: BUILD_FLAGS.compression,
    threads: BUILD_FLAGS.threads,
    ...WARNING_FLAGS,
  },
  examples: [
    "wick patch 1.0.0.msi 1.0.1.msi -o 1.0.1.msp",
    "wick patch 1.0.0.msi 1.0.1.msi 1.0.2.msi --supersede -o 1.0.2.msp",
  ],
} as const satisfies Command;

function choicesFrom(flags: FlagValues<typeof COMMAND.flags>): PatchChoices {
  if (flags.removable && flags.permanent) {
    throw new UsageFailure(unexpectedArgument("--permanent", "Give either it or --removable."));
  }
  const code = flags.code && /^\{?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\}?$/i.exec(flags.code)?.[1];
  if (flags.code !== undefined && !code) throw new UsageFailure(illegalFlagValue("--code", flags.code, "a GUID"));
  if (flags.family !== undefined && !/^[A-Za-z_][\w.]{0,71}$/.test(flags.family)) {
    throw new UsageFailure(
      illegalFlagValue("--family", flags.family, "up to 72 letters, digits, dots and underscores"),
    );
  }
  const named = {
    DisplayName: flags.name,
    Description: flags.description,
    Classification: flags.classification,
    MoreInfoURL: flags.url,
    AllowRemoval: flags.removable ? "1" : flags.permanent ? "0" : undefined,
  };
  return {
    code: code && `{${code}}`,
    family: flags.family,
    sequence: flags.sequence,
    supersedes: flags.supersede,
    metadata: { ...named, ...assignmentsFrom("--metadata", flags.metadata) },
  };
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ flags, operands }) => {
    const choices = choicesFrom(flags);
    const paths = filesFrom(host, operands);
    expectOperands(COMMAND, paths, ["The old package", "The new package"], "more");
    if (flags.out !== undefined && !/\.msp$/i.test(flags.out)) {
      throw new UsageFailure(illegalFlagValue("-o", flags.out, "a name that ends in .msp"));
    }
    const olds = [];
    for (const path of new Set(paths.slice(0, -1))) olds.push(await loadBuild(host, await findPackage(host, path)));
    const next = await loadBuild(host, await findPackage(host, paths.at(-1)!));
    const { suppress, asErrors } = warningPolicyFrom(flags);
    const sign = signOptionsFrom({ ...flags, description: undefined });
    const options: BuildOptions = {
      sources: [],
      output: flags.out ?? next.path.replace(/(\.[^./\\]*)?$/, ".msp"),
      baselines: olds.map(({ path }) => ({ id: SOURCELESS_BASELINE, before: path, after: next.path })),
      compression: flags.compression,
      sign: sign && { ...sign, askPassword },
      threads: countFrom("-ct", flags.threads),
      // Nobody asked for a cabinet, so an empty one needs no remark.
      warnings: { suppress: suppress === "all" ? suppress : [...suppress ?? [], emptyCabinet.code], asErrors },
    };
    const notices = new Diagnostics();
    const given = [sourcelessPatch(olds, next, choices, notices)];
    return (await showBuild((all) => buildSources(host, all, { given }), options, { notices: notices.all })).ok ? 0 : 1;
  });
}
