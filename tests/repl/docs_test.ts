// After a change to what the REPL prints: deno test -A --no-check tests/repl/docs_test.ts -- --update

import { assert, assertEquals } from "@std/assert";
import { checkoutPath } from "../support/system.ts";

const pathOf = (relative) => checkoutPath(`tests/repl/${relative}`);

const TRANSCRIPT = /(?<=^```console\n)wick> [^]*?(?=^```)/gm;
const typedIn = (text) => Array.from(text.matchAll(/^wick>(?: (.*))?$/gm), ([, line = ""]) => line);

/** A page's `console` blocks that show the prompt are one sitting at the REPL, in the example project's folder. */
async function assertReplays(page) {
  const text = Deno.readTextFileSync(pathOf(page));
  const typed = typedIn(text.match(TRANSCRIPT).join(""));
  const { stdout, success } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", pathOf("replay.ts"), ...typed],
    cwd: pathOf("../../testdata/shop"),
    stderr: "inherit",
  }).output();
  assert(success);
  const [_greeting, ...exchanges] = `${new TextDecoder().decode(stdout).trimEnd()}\n`.split(/^(?=wick>)/m);
  const replayed = text.replace(TRANSCRIPT, (block) => exchanges.splice(0, typedIn(block).length).join(""));
  if (Deno.args.includes("--update")) Deno.writeTextFileSync(pathOf(page), replayed);
  else assertEquals(replayed, text);
}

Deno.test("the REPL's manual shows what the REPL prints", () => assertReplays("../../docs/repl.md"));

Deno.test("the README's transcript is what the REPL prints", () => assertReplays("../../README.md"));
