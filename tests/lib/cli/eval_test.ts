import { assertEquals, assertStringIncludes } from "@std/assert";
import { run } from "../../../lib/commands/eval.ts";
import { captured } from "../../repl/drive.ts";
import { DISK } from "../../../lib/system/disk.ts";

const wickEval = (...args) => captured(() => run(DISK, args));

Deno.test("eval prints true, false or none, and exits with 0", async () => {
  const cases = [
    [["-p", "A=12", "A >< 4"], "true"],
    [["-p", "A=0 ", "A = 0"], "false"],
    [["--", "-1"], "true"],
    [[" "], "none"],
    [["-s", "&Server=local", "-s", "$Core=-1", "&Server = 3 AND $Core = -1"], "true"],
    [["-e", "Cores=8", "%CORES > 4"], "true"],
    [["--text", "-p", "A=x=y", "[A][~]"], "x=y\0"],
  ];
  for (const [args, answer] of cases) assertEquals(await wickEval(...args), { result: 0, output: `${answer}\n` });
});

Deno.test("--explain shows each part under the answer", async () => {
  const { output } = await wickEval("--explain", "-p", "A=1", "A OR B");
  assertEquals(output, 'true\nA OR B  true\n├─ A    true   A is "1"\n└─ B    false  B is not set\n');
});

Deno.test("bad syntax is a numbered error with a caret", async () => {
  const { result, output } = await wickEval("A AND\nB != 1");
  assertEquals(result, 1);
  assertStringIncludes(
    output,
    "error WIX9700: '!=' is not an operator in a condition.\n    2 | B != 1\n      |   ^~\n",
  );
});

Deno.test("a command line that makes no sense is refused", async () => {
  for (
    const args of [[], ["A", "=", "1"], ["-s", "Server=3", "1"], ["-s", "&Server=7", "1"], ["--text", "--explain", "x"]]
  ) {
    assertEquals((await wickEval(...args)).result, 2, args.join(" "));
  }
});
