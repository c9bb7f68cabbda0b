import { evaluate } from "../condition/evaluate.ts";
import { explain } from "../condition/explain.ts";
import { environmentValues, type Facts, factsFrom } from "../condition/facts.ts";
import { formatText } from "../condition/formatted.ts";
import { type Command, type FlagValues, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import { assignmentsFrom, checkState } from "../flags/values.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { isTerminal, print, safeText } from "../terminal/terminal.ts";
import { parseTyped, printExplanation, truth, TYPED } from "../views/condition.ts";
import { printLine } from "../views/layout.ts";

export const COMMAND = {
  name: "wick eval",
  usage: "[flags] [--] EXPRESSION",
  summary: "Evaluates a Windows Installer condition, and prints true, false, or none for a blank one.",
  examples: [
    `wick eval -p VersionNT=603 'VersionNT >= 601 AND NOT Installed'`,
    `wick eval --explain -s '&Server=local' -s '!Server=absent' '&Server = 3 AND NOT !Server = 3'`,
    `wick eval --text -p 'DIR=C:\\App\\' '[DIR]app.exe{ /port [PORT]}'`,
  ],
  flags: {
    property: { names: ["-p", "--property"], value: "NAME=VALUE", repeat: true, help: "Set a property" },
    state: {
      names: ["-s", "--state"],
      value: "&NAME=STATE",
      repeat: true,
      help: "Set &Feature, !Feature, $Component or ?Component to -1, 1, 2, 3, 4 or a word such as local",
    },
    env: { names: ["-e", "--env"], value: "NAME=VALUE", repeat: true, help: "Set %NAME, over wick's own environment" },
    explain: { names: ["--explain"], help: "Show the value of each part" },
    text: { names: ["--text"], help: "Format text such as [INSTALLDIR]app.exe instead" },
  },
} as const satisfies Command;

function factsOf(host: Host, flags: FlagValues<typeof COMMAND.flags>): Facts {
  const properties = Object.entries(assignmentsFrom("-p", flags.property));
  const states = Object.entries(assignmentsFrom("-s", flags.state));
  const environment = Object.entries(assignmentsFrom("-e", flags.env)).map(([name, value]) =>
    [`%${name}`, value] as const
  );
  for (const [name, value] of [...states, ...properties.filter(([name]) => /^[&!$?]/.test(name))]) {
    checkState(name, value);
  }
  return factsFrom([...environmentValues(host), ...environment, ...properties, ...states]);
}

export function run(host: Host, args: string[]): Promise<number> {
  const sources: Record<string, string> = {};
  return runCommand(host, { ...COMMAND, voice: { sources } }, args, ({ flags, operands: [text, extra] }) => {
    if (text === undefined) throw missingOperand(COMMAND, "The expression");
    if (extra !== undefined) throw new UsageFailure(unexpectedArgument(extra, "Put the whole expression in quotes."));
    if (flags.text && flags.explain) {
      throw new UsageFailure(unexpectedArgument("--explain", "It is for conditions, not for --text."));
    }
    sources[TYPED] = text;
    const facts = factsOf(host, flags);
    if (flags.text) {
      // A script needs the very characters, such as the NUL of `[~]`.
      const result = formatText(text, facts);
      print(isTerminal() ? safeText(result) : result);
      return 0;
    }
    const tree = parseTyped(text);
    printLine(tree === undefined ? "none" : truth(evaluate(tree, facts)));
    if (tree !== undefined && flags.explain) printExplanation(explain(tree, facts));
    return 0;
  });
}
