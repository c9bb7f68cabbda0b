import { DISK } from "../../lib/system/disk.ts";
import { LineQueue } from "../../repl/lines.ts";
import { runRepl } from "../../repl/repl.ts";
import { Workspace } from "../../repl/workspace.ts";
import { checkoutPath } from "../support/system.ts";

/** Runs `work`, and returns what it wrote to both streams, in order and without colour. */
export async function captured(work) {
  let output = "";
  const streams = [Deno.stdout, Deno.stderr];
  const say = (text) => output += text;
  const writeSync = (bytes) => {
    say(new TextDecoder().decode(bytes));
    return bytes.length;
  };
  for (const stream of streams) Object.assign(stream, { writeSync, isTerminal: () => false });
  try {
    const result = await work(say);
    return { result, output };
  } finally {
    for (const stream of streams) {
      delete stream.writeSync;
      delete stream.isTerminal;
    }
  }
}

/**
 * Gives lines to a REPL in this process. Piped, they are all there at once. At a `terminal`, each is typed when the
 * prompt appears, and both show in the output. A function among typed lines is called in its turn.
 */
export async function drive(typed, { terminal = false, host = DISK, ...options } = {}) {
  const lines = new LineQueue();
  const pending = [...typed];
  const { result, output } = await captured(async (say) => {
    using workspace = new Workspace(host, { sources: [], ...options }, terminal);
    if (!terminal) pending.splice(0).forEach((line) => lines.add(line));
    const prompt = (text) => {
      while (typeof pending[0] === "function") pending.shift()();
      const line = pending.shift();
      if (line === undefined) return lines.end();
      say(`${(text + String(line)).trimEnd()}\n`);
      lines.add(line);
    };
    return await runRepl(workspace, { lines, interactive: terminal, prompt, accept() {}, close() {} });
  });
  return { code: result, output };
}

const SHOP = checkoutPath("testdata/shop/");

/** {@linkcode drive} with the example project loaded. Its folder is left out of the output. */
export async function driveShop(typed, options = {}) {
  const sources = [`${SHOP}product.wxs`, `${SHOP}parts.wxs`];
  const { code, output } = await drive(typed, { sources, bindPaths: [{ path: SHOP }], ...options });
  return { code, output: output.replaceAll(SHOP, "") };
}
