import { assert, assertEquals, assertMatch } from "@std/assert";
import { fuzzTarget } from "../../../tools/fuzz/session.ts";

/** A target that does `misdeed` once its sample's first byte has been changed. */
function target(misdeed: string) {
  const code =
    `export default { samples: async () => [Uint8Array.of(1, 2, 3)], run(bytes) { if (bytes[0] > 1) { ${misdeed} } } }`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}

Deno.test("a crash is reported with its input, and the same seed finds it again", async () => {
  const run = () => fuzzTarget(target('throw new TypeError("boom")'), 7, 60, 60);
  const first = await run();
  assertMatch(first.found!.what, /TypeError: boom/);
  assert(first.found!.input[0] > 1);
  assertEquals(await run(), first);
});

Deno.test("a hang is stopped and reported", async () => {
  const { found } = await fuzzTarget(target("for (;;);"), 7, 60, 1);
  assertMatch(found!.what, /No answer/);
  assert(found!.input[0] > 1);
});

Deno.test("a sound target ends with nothing found", async () => {
  assertEquals((await fuzzTarget(target(""), 7, 0.05, 60)).found, undefined);
});
