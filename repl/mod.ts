import type { Host } from "../lib/system/host.ts";
import { complete } from "./complete.ts";
import { pipedSource } from "./piped.ts";
import { runRepl } from "./repl.ts";
import { type LoadOptions, Workspace } from "./workspace.ts";

/** Runs the REPL on standard input, and returns the exit status. */
export async function startRepl(host: Host, options: LoadOptions): Promise<number> {
  using workspace = new Workspace(host, options, Deno.stdin.isTerminal());
  const source = workspace.interactive
    ? (await import("./terminal.ts")).terminalSource((line) => complete(workspace, line))
    : pipedSource(Deno.stdin.readable);
  try {
    return await runRepl(workspace, source);
  } finally {
    source.close();
  }
}
