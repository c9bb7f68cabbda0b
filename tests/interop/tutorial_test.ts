// Follows docs/tutorial.md in an empty folder, with a real shell and OpenSSL.

import { assert, assertEquals } from "@std/assert";
import { MAIN, tempFolder, writeFiles } from "../support/build.ts";
import { assertStrict, checkoutPath, runTool } from "./support/tools.ts";

/** Each fenced block, with the file that the page last told its reader to save or change. */
function* blocksOf(page: string) {
  let file;
  for (const [, prose, kind, text] of page.matchAll(/(.*?)^```(\w+)\n(.*?)^```$/gms)) {
    file = /(?:Save\sthis\sas|changes?\sin)\s`([^`]+)`:\s*$/.exec(prose)?.[1] ?? file;
    yield { kind, text, file };
  }
}

function changed(source: string, diff: string): string {
  const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) => diff.replace(other, "").replace(/^./gm, ""));
  assertEquals(source.split(before).length, 2, `The file must have this once:\n${before}`);
  return source.replace(before, () => after);
}

/** `…` stands for a part of a line or, by itself, for whole lines. */
function fits(printed: string, shown: string): boolean {
  const lines = shown.split("\n").slice(0, -1).map((line) =>
    line === "…" ? "(?:.*\n)+" : `${line.split("…").map(RegExp.escape).join(".+")}\n`
  );
  return new RegExp(`^${lines.join("")}$`).test(printed);
}

async function assertPrints(folder: string, exchange: string) {
  const [, command, shown] = /^\$ (.*)\n([^]*)/.exec(exchange)!;
  const typed = Array.from(shown.matchAll(/^wick> (.*)/gm), ([, line]) => line);
  // The REPL shows its prompts only on a terminal, so a program types the lines.
  const [program, line] = typed.length > 0 ? [checkoutPath("tests/repl/replay.ts"), 'wick "$@"'] : [MAIN, command];
  if (typed.length > 0) assertEquals(command, "wick repl");
  const script = `exec 2>&1; wick() { "$DENO" run -A "$PROGRAM" "$@"; }; ${line}`;
  const env = { DENO: Deno.execPath(), PROGRAM: program, NO_COLOR: "1", GITHUB_ACTIONS: "" };
  const { code, stdout } = await runTool("sh", ["-c", script, "sh", ...typed], { cwd: folder, env });
  const printed = stdout.replace(/\n+$/, "\n");
  if (!fits(printed, shown)) assertEquals(printed, shown, command);
  assertEquals(code, shown.includes(" : error ") ? 1 : 0, command);
}

Deno.test("the tutorial shows what its commands print", async () => {
  using folder = tempFolder();
  for (const { kind, text, file } of blocksOf(Deno.readTextFileSync(checkoutPath("docs/tutorial.md")))) {
    if (kind === "console") {
      for (const exchange of text.split(/^(?=\$ )/m)) await assertPrints(folder.path, exchange);
    } else {
      assert(file, `The page does not say where this goes:\n${text}`);
      const content = kind === "diff" ? changed(Deno.readTextFileSync(`${folder}/${file}`), text) : text;
      writeFiles(folder, { [file]: content });
    }
  }
  await assertStrict(`${folder}/notes-1.0.0.msi`, `${folder}/notes-1.0.1.msi`);
});
