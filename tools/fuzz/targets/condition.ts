import { explain } from "../../../lib/condition/explain.ts";
import { factsFrom } from "../../../lib/condition/facts.ts";
import { parseCondition } from "../../../lib/condition/parse.ts";
import { printCondition } from "../../../lib/condition/print.ts";
import { canBeTrue } from "../../../lib/condition/satisfiable.ts";

const SAMPLES = [
  'NOT Installed AND (REMOVE ~= "all" OR &Server = 3) XOR %PATH >< "bin"',
  "($Core <> -1 EQV ?Core >= 3) IMP NOT (A << 2 AND !Server >> B)",
  'A > 5 AND A < 13 AND "1.10" <= B',
];

const facts = { ...factsFrom([["A", "12"], ["B", "text"]]), state: (): number => 3 };

export default {
  name: "condition",
  samples: (): Promise<Uint8Array[]> => Promise.resolve(SAMPLES.map((text) => new TextEncoder().encode(text))),
  run(bytes: Uint8Array): void {
    const { tree } = parseCondition(new TextDecoder().decode(bytes));
    if (tree === undefined) return;
    const printed = printCondition(tree);
    const again = parseCondition(printed).tree;
    if (again === undefined || printCondition(again) !== printed) {
      throw new Error(`${printed} does not parse to itself.`);
    }
    if (explain(tree, facts).result && !canBeTrue(tree)) {
      throw new Error(`${printed} is true, yet is called impossible.`);
    }
  },
};
