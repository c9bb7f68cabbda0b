import { assertEquals } from "@std/assert";
import { codeName } from "../../../lib/diagnostics/render.ts";
import { TEXTS } from "../../../lib/explain/texts.ts";
import { compileExample, runExample, stockedFolder } from "./run-example.ts";

const runnable = (examples) => examples.filter(({ situation }) => situation === undefined);

/** Where messages share a number, their words tell them apart. */
function raises(output, { code, wordings }) {
  const lines = output.split("\n").filter((line) => new RegExp(`[A-Z]${codeName(code, "")}\\b`).test(line));
  if (TEXTS.messages.filter((each) => each.code === code).length === 1) return lines.length > 0;
  const phrases = wordings.map((wording) =>
    wording.replace(/^[\w ]+: (?=‹)/, "").split(/‹[^›]*›/).toSorted((a, b) => b.length - a.length)[0]
  );
  return lines.some((line) => phrases.some((phrase) => line.includes(phrase)));
}

Deno.test("each message's example raises it", async () => {
  using stock = await stockedFolder();
  const wrong = [];
  for (const message of TEXTS.messages) {
    for (const example of runnable(message.examples)) {
      const output = await runExample(stock, example);
      const failsNeedlessly = message.level !== "error" && /\berror [A-Z]+\d{4}/.test(output);
      if (!raises(output, message) || failsNeedlessly) wrong.push(`${codeName(message.code)} gave: ${output}`);
    }
  }
  assertEquals(wrong, []);
});

Deno.test("each rule's example breaks it", async () => {
  using stock = await stockedFolder();
  const wrong = [];
  for (const [name, { examples }] of Object.entries(TEXTS.rules)) {
    for (const example of runnable(examples)) {
      const output = await runExample(stock, example, name);
      if (!output.includes(`: ${name}: `)) wrong.push(`${name} gave: ${output}`);
    }
  }
  assertEquals(wrong, []);
});

Deno.test("each element's example compiles", async () => {
  using stock = await stockedFolder();
  const wrong = [];
  for (const [name, examples] of Object.entries(TEXTS.elements)) {
    for (const example of examples) {
      const output = await compileExample(stock, example);
      if (/^error /m.test(output)) wrong.push(`${name} gave: ${output}`);
    }
  }
  assertEquals(wrong, []);
});
