import { Failure } from "../diagnostics/message.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { unknownTopic } from "../explain/messages.ts";
import { elementNames, formsNamed, knownExtensions, prefixedName } from "../explain/topics.ts";
import type { Command } from "../flags/command.ts";
import { expectOperands } from "../flags/operands.ts";
import type { Host } from "../system/host.ts";
import { runCommand } from "../terminal/run-command.ts";
import { explainElement, explainNumbered, numberedTopics } from "../views/explanation.ts";

export const COMMAND = {
  name: "wick explain",
  usage: "MESSAGE | RULE | ELEMENT",
  summary: "Gives the cause of a message or of a validation rule's finding, with an example and the cure.\n" +
    "For an element, it gives the meaning, the attributes and an example.",
  examples: ["wick explain WIX0094", "wick explain LGHT0094", "wick explain ICE38", "wick explain util:User"],
  flags: {},
} as const satisfies Command;

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ operands }) => {
    expectOperands(COMMAND, operands, ["What to explain"]);
    const [topic] = operands;
    if (explainNumbered(topic)) return 0;
    const extensions = await knownExtensions(host);
    if (explainElement(topic, extensions)) return 0;
    const [underOtherPrefix] = formsNamed(topic.replace(/^.*:/, ""), extensions);
    const hint = underOtherPrefix
      ? `Did you mean '${prefixedName(underOtherPrefix)}'?`
      : didYouMean(topic, [...elementNames(extensions), ...numberedTopics()]);
    const cure = hint ?? "Name a message such as WIX0094, a rule such as ICE38, or an element such as Component.";
    throw new Failure(unknownTopic("message, rule or element", topic, cure));
  });
}
