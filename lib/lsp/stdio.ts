import process from "node:process";
import { createConnection } from "vscode-languageserver/node";
import type { Host } from "../system/host.ts";
import { serve } from "./server.ts";

/** Serves on standard input and output. It never returns: the library ends the process when the editor says so or goes. */
export function serveOnStdio(host: Host, trusted: readonly string[]): Promise<never> {
  // What a trusted extension prints must not get between the messages.
  for (const method of ["log", "info", "debug"] as const) console[method] = console.error;
  serve(host, createConnection(process.stdin, process.stdout), trusted);
  return new Promise(() => {});
}
