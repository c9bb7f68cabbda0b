import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { drain, preprocessSteps } from "../../../lib/preprocess/preprocess.ts";
import { evaluateExpression, expandText, findSkipped, snippetSteps } from "../../../lib/preprocess/snippets.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { run, v4 } from "./support.ts";

Deno.test("steps tell what each instruction changed, and pass over skipped ones", () => {
  const text = v4("<?define A=1?><?if $(A)=2?><?undef A?><?else?><?foreach I in x?><?endforeach?><?endif?>");
  assertEquals(
    Array.from(
      preprocessSteps({ file: "a.wxs", text }, { host: DISK }, new Diagnostics()),
      (step) => [step.target, step.change],
    ),
    [
      ["define", { kind: "define", name: "A", value: "1", previous: undefined }],
      ["if", { kind: "branch", taken: false }],
      ["else", { kind: "branch", taken: true }],
      ["foreach", { kind: "iteration", name: "I", value: "x", index: 0, count: 1 }],
      ["endif", { kind: "none" }],
    ],
  );
});

Deno.test("snippets share the variables that the caller keeps", () => {
  const [options, diagnostics] = [{ host: DISK, variables: new Map() }, new Diagnostics()];
  const nodes = drain(snippetSteps('\n<?define Sku = "Ent"?><util:User Id="$(Sku)"/>', options, diagnostics));
  assertEquals([nodes[0].attributes[0].value, options.variables.get("Sku").place.line], ["Ent", 2]);
  assertEquals(expandText("$(var.Sku)erprise", options, diagnostics), "Enterprise");
  assertEquals(evaluateExpression("$(Sku) ~= ENT and 2 < 10", options, diagnostics), true);
});

Deno.test("a skipped element is found with its branch, and the branch that won", () => {
  const skipped = [];
  run(v4('<?if 1 = 1?><?else?><a><b Id="file X"/></a><?endif?>'), { onSkip: (each) => skipped.push(each) });
  const [{ element, branch }] = findSkipped(skipped, "X");
  assertEquals([element.name, branch.text, branch.taken.text], ["b", "<?else?>", "<?if 1 = 1?>"]);
});
