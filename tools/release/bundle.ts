import config from "../../deno.json" with { type: "json" };
import { fail, ROOT, runDeno } from "./deno.ts";

/** The bundler would hoist these above everything, and loading them takes longer than a small build. */
const BUILT_INS = ["node:crypto", "node:fs", "node:process", "node:readline", "node:util", "node:zlib"];
const REQUIRE_IMPORT = 'import{createRequire as __deno_internal_createRequire} from "node:module";';
const LAZY_REQUIRE = "const __deno_internal_createRequire=()=>id=>process.getBuiltinModule(id);";

/** An import map that loads each built-in module with the first module that needs it. */
function lazyBuiltIns(folder: string): Record<string, string> {
  return Object.fromEntries(BUILT_INS.map((name, index) => {
    Deno.writeTextFileSync(`${folder}/${index}.cjs`, `module.exports = process.getBuiltinModule("${name}");`);
    return [name, `./${index}.cjs`];
  }));
}

/** One character beyond ASCII, which the bundler leaves in regular expressions, doubles the source in memory. */
function toAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Bundles one entry module, with all that it can load, into one file. */
export async function bundle(entry: string, output: string): Promise<void> {
  const folder = Deno.makeTempDirSync();
  try {
    // The project loads dynamic imports lazily, which would hide their npm packages from the bundler.
    const imports = { ...config.imports, ...lazyBuiltIns(folder) };
    const eager = { imports, unstable: ["raw-imports"], nodeModulesDir: "none", lock: { frozen: true } };
    Deno.copyFileSync(`${ROOT}deno.lock`, `${folder}/deno.lock`);
    Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify(eager));
    const problem = await runDeno(
      ["bundle", "--config", `${folder}/deno.json`, "--minify", "-o", output, ROOT + entry],
      folder,
    );
    if (problem !== undefined) fail(`Bundling ${entry} failed.\n${problem}`);
    const code = toAscii(Deno.readTextFileSync(output).replace(REQUIRE_IMPORT, LAZY_REQUIRE));
    const hoisted = /\bfrom ?"(node:[\w/]+)"/.exec(code)?.[1];
    if (hoisted !== undefined) fail(`${entry} would load ${hoisted} at every start: add it to BUILT_INS.`);
    Deno.writeTextFileSync(output, code);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
