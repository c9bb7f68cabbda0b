// Installs the command `wick` for this user, as a copy that does not need the checkout.
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { toolFlags } from "./flags.ts";
import { bundle } from "./release/bundle.ts";
import { fail, runDeno } from "./release/deno.ts";

const { root: named } = toolFlags("usage: deno task install [--root FOLDER]", { string: ["root"] });
const root = resolve(named ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno"));
const program = join(root, "lib", "wick.js");
await bundle("main.ts", program);
const flags = ["--global", "--force", "-A", "--quiet", "--no-config", "--no-lock", "--root", root, "--name", "wick"];
const problem = await runDeno(["install", ...flags, program], root);
if (problem !== undefined) fail(problem);
console.error(`Installed wick in ${join(root, "bin")}. That folder and deno must be on your PATH.`);
