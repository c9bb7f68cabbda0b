// Mutates our own samples against each parser in tools/fuzz/targets, looking for crashes and hangs.

import { type Command, UsageFailure } from "../lib/flags/command.ts";
import { illegalFlagValue } from "../lib/flags/messages.ts";
import { countFrom } from "../lib/flags/values.ts";
import { DISK } from "../lib/system/disk.ts";
import { runCommand } from "../lib/terminal/run-command.ts";
import { print } from "../lib/terminal/terminal.ts";
import { fuzzTarget, type Target } from "./fuzz/session.ts";

const COMMAND = {
  name: "deno task fuzz",
  usage: "[flags] [TARGET]...",
  summary: "Feeds mutated samples to the named parsers, or to all. A crash or a hang is saved under out/fuzz.",
  flags: {
    seconds: { names: ["--seconds"], value: "N", help: "How long for each target; 10 by default" },
    seed: { names: ["--seed"], value: "N", help: "Repeat the inputs of an earlier run" },
    patience: { names: ["--patience"], value: "N", help: "After how many seconds one input is a hang; 5 by default" },
    replay: { names: ["--replay"], value: "FILE", help: "Run the targets on one saved input" },
  },
  examples: [
    "deno task fuzz",
    "deno task fuzz package cabinet --seconds 120",
    "deno task fuzz idt --replay out/fuzz/idt-42.bin",
  ],
} as const satisfies Command;

const FOLDER = new URL("./fuzz/targets/", import.meta.url);
const TARGETS = Array.from(Deno.readDirSync(FOLDER), ({ name }) => name.replace(/\.ts$/, "")).sort();

Deno.exit(
  await runCommand(DISK, COMMAND, Deno.args, async ({ flags, operands }) => {
    const unknown = operands.find((name) => !TARGETS.includes(name));
    if (unknown !== undefined) throw new UsageFailure(illegalFlagValue("TARGET", unknown, TARGETS.join(", ")));
    const seed = countFrom("--seed", flags.seed) ?? 1 + Math.floor(Math.random() * 9999);
    let failed = false;
    for (const name of operands.length > 0 ? operands : TARGETS) {
      const url = new URL(`${name}.ts`, FOLDER).href;
      if (flags.replay !== undefined) {
        await ((await import(url)).default as Target).run(Deno.readFileSync(flags.replay));
        continue;
      }
      const { runs, found } = await fuzzTarget(
        url,
        seed,
        countFrom("--seconds", flags.seconds) ?? 10,
        countFrom("--patience", flags.patience) ?? 5,
      );
      print(`${name}: ${runs} inputs from seed ${seed}, ${found ? "FAILED" : "nothing found"}`);
      if (found === undefined) continue;
      const path = `out/fuzz/${name}-${seed}.bin`;
      Deno.mkdirSync("out/fuzz", { recursive: true });
      Deno.writeFileSync(path, found.input);
      print(`${found.what}\nThe input is in ${path}`);
      failed = true;
    }
    return failed ? 1 : 0;
  }),
);
