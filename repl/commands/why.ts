import { printLine } from "../../lib/views/layout.ts";
import type { ReplCommand } from "../command.ts";
import { requireGraph } from "../require.ts";
import { LoadedSources } from "../subject.ts";
import { isStock } from "../symbol-names.ts";
import { ANSWERS } from "../why/answers.ts";
import { explainSymbol, explainUndefined } from "../why/link.ts";
import { inquiryOf, noSuchTopic, topicsOf, topicText } from "../why/topics.ts";

export const WHY_COMMAND: ReplCommand = {
  name: "why",
  usage: "NAME...",
  summary: "Explain a symbol, property, action, feature, file or key",
  details:
    "It tells how the thing came into the package or why it did not, what sets and reads it, and what the last\n" +
    ":simulate did with it. As in :why Component:Common, :why PORT, :why app.exe or :why HKLM\\Software\\Acme.",
  completes: "topic",
  async run(call) {
    const { workspace } = call;
    const [subject, graph, text] = [workspace.loaded(), await requireGraph(workspace), topicText(call)];
    const build = subject instanceof LoadedSources ? await subject.through("link") : undefined;
    const inquiry = await inquiryOf(workspace);
    const topics = topicsOf(inquiry, graph, text);
    const isDefined = topics.some(({ symbols }) => symbols.length > 0);
    const isMissed = !isDefined && build !== undefined && explainUndefined(graph, text, build);
    if (topics.length === 0 && !isMissed) throw noSuchTopic(inquiry, graph, text);
    for (const [index, { title, name, role, symbols }] of topics.entries()) {
      if (index > 0) printLine();
      // A standard directory that nothing uses is still a property, and the fragment that offers it is beside the point.
      const told = symbols.filter(({ section }) =>
        role === undefined || graph.linked.has(section) || !isStock(section)
      );
      for (const symbol of told) explainSymbol(graph, symbol, build);
      const lacksHeading = role === "feature" || role === "component" || role === "file";
      if (symbols.length === 0 && lacksHeading && !isMissed) {
        printLine(["bold", title], ["yellow", " is not in the package."]);
      }
      if (role !== undefined) await ANSWERS[role].why(inquiry, name);
    }
  },
};
