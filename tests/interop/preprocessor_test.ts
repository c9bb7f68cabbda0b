import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { preprocess } from "../../lib/preprocess/preprocess.ts";
import { DISK } from "../../lib/system/disk.ts";
import { tempFolder, writeFiles } from "../support/build.ts";
import { runTool, sharedPath } from "./support/tools.ts";

const EXPRESSIONS = String
  .raw`1 = 2 and not 1 = 1 or 1 = 1 | 1 = 1 or not 1 = 1 and 1 = 2 | not not 1 = 1 | not not 1 = 2 or 1 = 1
not not not 1 = 1 and 1 = 2 | not(1=1)or(1=1) | ((1=1)and(2=2)) | $(var.A)=1 | $(var.A) = " 1 " | $(var.S) = two words
$(var.S) = "two words" | "$(var.A)x" = 1x | $(var.A)x = 1x | x$(var.A) = x1 | $(var.E) | $(var.E) = | $(var.E) = "" | a ~= A | a = A
a != A | a <> b | 1 == 1 | +1 < 2 | 1.5 < 2 | 2147483648 > 1 | 01 = 1 | 01 >= 1 | "" < 1 | a | "a" | not | 1 = 1 and | and 1 = 1 | ()
(1 = 1 | 1 = 1) | "a = a | a" = a | ")" = ")" | (")" = ")") | 'a' = a | 1 = 1 xor 1 = 1 | 1 = 1 or $(var.None) | $(var.A | = = =
1 = 1 = 1 | $(A) = 1 | $(var.A) $(var.A) | a!b = a!b | 1 = 1 AND NOT 1 = 2 | (not 1 = 1) or 1 = 1 | $$ = "$$$$" | not ()`;

const value = (text) => `<?warning [${text}]?>`;
const BODIES = [
  ...EXPRESSIONS.split(/ \| |\n/).map((test) => `<?if ${test} ?>${value("yes")}<?else?>${value("no")}<?endif?>`),
  ...["X", "X = ", "X=", "X = 'a'", `X = "a'`, 'X = "', "X = = b", "var.X = 1", 'X = "$$(a)"', "X Y = 1", "", "=1"]
    .map((define) => `<?define ${define}?>${value("$(var.X)")}`),
  ...[
    "$(var.)",
    "$(var.a)",
    "$(loc.X)",
    "$(loc.X",
    "$(loc.X$$)$$",
    "$(loc.X$(var.Undefined))",
    "$(x.y)",
    "$(var.$(var.A))",
    "$(fun.None(1))",
    "$(f(1))",
    "$(var.A(",
    "$ (a)",
    "$(sys.buildarch)",
  ]
    .map(value),
  ...["I in a; b ;", "I in", "I in ", 'I in "a;b"', "I of a", "var.I in a", "I in $(var.E)"]
    .map((loop) => `<?foreach ${loop}?>${value("$(var.I)")}<?endforeach?>`),
  ...["A", "var.A", "$(var.A)", "a", "sys.BUILDARCH", "env.NONE", "A B"].map((name) =>
    `<?ifdef ${name}?>${value("yes")}<?endif?>`
  ),
  "<?undef None?>",
  `<?undef var.A?>${value("$(var.A)")}`,
  "<?endforeach?>",
  "<?foreach I in a?>",
  "<?endif?>",
  "<?elseif 1 = 1?>",
  "<?if 1 = 1?><?else?><?else?><?endif?>",
  "<?if 1 = 1?><?else?><?elseif 1 = 1?><?endif?>",
  "<?if 1 = 2?><?if 1 = 2?><?elseif $(var.None)?><?endif?><?endif?>",
  "<?if 1 = 1?><?elseif $(var.None)?><?endif?>",
  "<?if 1 = 2?><?foreach?><?endif?>",
  "<?foreach I in a?><?if 1 = 1?><?endforeach?><?endif?>",
  "<?include none.wxi?>",
  "<?error $(var.None)?>",
  "<?IF 1 = 2?>",
];

Deno.test("values and first errors are those of the real candle", async () => {
  using folder = tempFolder();
  const sources = BODIES.map((body) =>
    '<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi"><?define A = 1?><?define S = two words?><?define E?>' +
    // candle drops the node that follows <?endforeach?>, which is nearly always white space.
    `${body} </Wix>`
  );
  writeFiles(folder, Object.fromEntries(sources.map((text, index) => [`${index}.wxs`, text])));
  const ours = sources.map((text) => {
    const diagnostics = new Diagnostics();
    preprocess({ file: `${folder}/a.wxs`, text }, { host: DISK }, diagnostics);
    const error = diagnostics.all.find(({ level }) => level === "error");
    return error
      ? [`error ${error.code}`]
      : diagnostics.all.filter(({ code }) => code === 1096).map(({ text }) => text);
  });
  // candle stops at the first file with an error, so those where one is expected go alone.
  const names = (failing) =>
    ours.flatMap(([first = ""], index) => first.startsWith("error") === failing ? `${index}.wxs` : []);
  let output = "";
  for (const files of [names(false), ...names(true).map((name) => [name])]) {
    output +=
      (await runTool(sharedPath("reference/wix3"), ["candle", "-nologo", "-pout.xml", ...files], { cwd: folder.path }))
        .stdout;
  }
  const theirs = BODIES.map(() => []);
  for (const [, index, level, code, text] of output.matchAll(/(\d+)\.wxs(?:\(\d+\))? : (\w+) CNDL0*(\d+) : (.*)/g)) {
    if (level === "error") theirs[index] = [`error ${code}`];
    else if (code === "1096") theirs[index].push(text.trim());
  }
  const lines = (answers) => answers.map((answer, index) => `${BODIES[index]} gives ${answer}`);
  assertEquals(lines(ours), lines(theirs));
});
