import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { loadExtensions } from "../extensibility/load.ts";
import { WIX3_FLAGS } from "../flags/build.ts";
import { type Parsed, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue, unexpectedArgument } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { warningPolicyFrom } from "../flags/values.ts";
import { unknownHarvestType } from "../harvest/heat-messages.ts";
import type { HeatOptions } from "../harvest/heat-options.ts";
import { heatToFile } from "../harvest/heat.ts";
import type { Host } from "../system/host.ts";
import { nativePath } from "../system/windows-path.ts";
import type { VoicedCommand } from "../terminal/run-command.ts";
import { printDiagnostics } from "../terminal/terminal.ts";
import { runWix3Tool, wix3Tool } from "./wix3-tool.ts";

export const COMMAND = {
  ...wix3Tool("heat", "Toolset Harvester", "HEAT"),
  usage: "dir|file PATH [flags] -out FILE",
  summary: "Writes a .wxs file with a component for each file, under the identifiers that WiX's heat gives.",
  flags: {
    out: { names: ["-o", "-out"], value: "FILE", help: "The .wxs file to write" },
    directoryRef: { names: ["-dr"], value: "ID", help: "The directory to install under; TARGETDIR by default" },
    componentGroup: { names: ["-cg"], value: "ID", help: "Put the components in this group" },
    variable: { names: ["-var"], value: "NAME", help: "Start each Source with $(NAME), or for wix.X with !(wix.X)" },
    autoGuids: { names: ["-ag"], help: 'Write Guid="*"' },
    guidsNow: { names: ["-gg"], help: "Write new random GUIDs" },
    bareGuids: { names: ["-g1"], help: "Write them without braces" },
    keepEmpty: { names: ["-ke"], help: "Keep empty folders" },
    oneFragment: { names: ["-sfrag"], help: "Write one tree, not a fragment for each directory and component" },
    withoutRoot: { names: ["-srd"], help: "Leave out the folder itself, and install its contents under -dr" },
    withoutRegistry: { names: ["-sreg"], help: "No file registers itself, so do not warn that none is run" },
    readableIds: { names: ["-suid"], help: "Make identifiers from names" },
    transforms: { names: ["-t"], value: "FILE", repeat: true, help: "Pass the result through an XSLT 1.0 stylesheet" },
    template: {
      names: ["-template"],
      value: "KIND",
      choices: ["fragment", "module", "product"],
      help: "What to write",
    },
    indent: { names: ["-indent"], value: "N", help: "Spaces for each level; 4 by default" },
    fips: { names: ["-fips"], help: "Make identifiers with SHA-1" },
    ...WIX3_FLAGS,
    unused: { names: ["-scom", "-svb6"], help: "", inert: true },
    forProjects: {
      names: ["-pog", "-configuration", "-platform", "-projectname", "-directoryid", "-generate"],
      value: "VALUE",
      help: "",
      inert: true,
    },
    wixVariable: { names: ["-wixvar"], help: "", inert: true },
  },
  examples: ["heat dir dist -cg AppFiles -dr INSTALLFOLDER -srd -sreg -sfrag -ag -var var.Dist -out files.wxs"],
} as const satisfies VoicedCommand;

function optionsFrom({ flags, operands: [type, path, extra] }: Parsed<typeof COMMAND.flags>): HeatOptions {
  if (type !== "dir" && type !== "file") throw new UsageFailure(unknownHarvestType(type));
  if (path === undefined) throw missingOperand(COMMAND, "The path to harvest");
  if (extra !== undefined) {
    throw new UsageFailure(unexpectedArgument(extra, "heat harvests one path. Quote it if it has spaces."));
  }
  const { indent = "4" } = flags;
  if (!/^\d\d?$/.test(indent)) throw new UsageFailure(illegalFlagValue("-indent", indent, "a number below 100"));
  return { ...flags, type, path, indent: Number(indent), hashing: flags.fips ? "v3-fips" : "v3" };
}

export function run(host: Host, args: string[]): Promise<number> {
  return runWix3Tool(host, COMMAND, args, async (parsed) => {
    const options = optionsFrom(parsed);
    const { out, ext } = parsed.flags;
    if (out === undefined) throw missingOperand(COMMAND, "-out FILE");
    const diagnostics = new Diagnostics(warningPolicyFrom(parsed.flags));
    await loadExtensions(host, ext, diagnostics);
    try {
      await heatToFile(host, options, nativePath(out), diagnostics);
    } catch (thrown) {
      diagnostics.reportFailure(thrown);
    }
    printDiagnostics(diagnostics.all, COMMAND.voice);
    return diagnostics.failed ? 1 : 0;
  });
}
