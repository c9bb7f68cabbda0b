import { assert, assertEquals } from "@std/assert";
import { VERSION } from "../lib/version.ts";

const ROOT = new URL("../", import.meta.url);

/** A folder may import from earlier layers only. */
const LAYERS = [
  ["diagnostics", "version.ts"],
  ["system"],
  ["xml", "formats"],
  ["schema"],
  ["object", "condition", "machine"],
  ["preprocess", "pack", "inspect", "simulate"],
  ["sign"],
  ["compile", "validate", "compare", "log", "dialogs"],
  ["harvest", "localize"],
  ["link", "extensibility"],
  ["advice", "explain"],
  ["bind"],
  ["patch"],
  ["driver"],
  ["flags", "decompile"],
  ["project", "wixl"],
  ["rewrite"],
  ["api"],
  ["mod.ts"],
  ["extensions"],
  ["terminal"],
  ["views"],
  ["editor"],
  ["lsp"],
  ["commands"],
  ["wix-tools", "repl"],
  ["cli"],
];
/** The exceptions: on demand, the loader takes in the built-in extensions, and the library that it hands to a user's. */
const LOADED_FROM_BELOW: Record<string, string> = {
  "lib/extensibility/load.ts": "extensions",
  "lib/extensibility/user-module.ts": "mod.ts",
};
const ANY_IMPORT = /(?:from |import\()"(\.[^"]+)"/g;
const FIRST_THAT_PRINTS = LAYERS.findIndex(([name]) => name === "terminal");

function sourcesIn(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) =>
    isDirectory ? sourcesIn(`${folder}${name}/`) : name.endsWith(".ts") ? [folder + name] : []
  );
}

const code = new Map(
  [...sourcesIn("lib/"), ...sourcesIn("repl/")]
    .map((path) => [path, Deno.readTextFileSync(new URL(path, ROOT)).replace(/^\s*\/\*\*.*?\*\//gms, "")]),
);
const partOf = (path: string) => path.replace(/^lib\//, "").split("/")[0];
const layerOf = (path: string) => LAYERS.findIndex((layer) => layer.includes(partOf(path)));

function importsOf(path: string, pattern: RegExp): string[] {
  return [...code.get(path)!.matchAll(pattern)].map(([, to]) => new URL(to, `file:///${path}`).pathname.slice(1))
    .filter((to) => code.has(to));
}

Deno.test("imports point one way", () => {
  const wrong = [...code.keys()].flatMap((from) => {
    assert(layerOf(from) >= 0, `${from} is in no layer`);
    const loadsLate = (to: string) =>
      LOADED_FROM_BELOW[from] === partOf(to) && !importsOf(from, /from "(\.[^"]+)"/g).includes(to);
    const allowed = (to: string) => partOf(to) === partOf(from) || layerOf(to) < layerOf(from) || loadsLate(to);
    return importsOf(from, ANY_IMPORT).filter((to) => !allowed(to)).map((to) => `${from} -> ${to}`);
  });
  assertEquals(wrong, []);
});

Deno.test("no module loads itself through others", () => {
  const cycles: string[] = [];
  const done = new Set<string>();
  function visit(path: string, chain: string[]) {
    if (chain.includes(path)) cycles.push([...chain.slice(chain.indexOf(path)), path].join(" -> "));
    if (chain.includes(path) || done.has(path)) return;
    for (const to of importsOf(path, /^(?:import|export) (?!type )[^;]*? from "(\.[^"]+)"/gm)) {
      visit(to, [...chain, path]);
    }
    done.add(path);
  }
  for (const path of code.keys()) visit(path, []);
  assertEquals(cycles, []);
});

Deno.test("only the command line and the REPL print or exit", () => {
  const noisy = [...code].filter(([path, text]) =>
    layerOf(path) < FIRST_THAT_PRINTS && /console\.|Deno\.(exit|stdout|stderr)/.test(text)
  );
  assertEquals(noisy.map(([path]) => path), []);
});

Deno.test("the outside is reached through a host", () => {
  const pathsWith = (pattern: RegExp) =>
    [...code].filter(([, text]) => pattern.test(text)).map(([path]) => path).sort();
  const touchesMachine =
    /Deno\.(\w+Sync|env|cwd|chdir|read\w+|write\w+|open|stat|make\w+)\b|"node:fs|Deno\.Command|\bfetch\(/;
  // libxslt.ts keeps its library from reading files, and the history is no part of any build.
  assertEquals(pathsWith(touchesMachine), ["lib/harvest/libxslt.ts", "lib/system/disk.ts", "repl/history.ts"]);
  const entryPoints = /^lib\/(api\/|cli\/|system\/disk|terminal\/terminal)/;
  assertEquals(pathsWith(/\bDISK\b/).filter((path) => !entryPoints.test(path)), []);
});

Deno.test("only the driver runs one stage after another", () => {
  const callers = (stage: string) =>
    [...code.keys()].filter((from) =>
      partOf(from) !== partOf(stage) && importsOf(from, /^import (?!type )[^;]*? from "(\.[^"]+)"/gm).includes(stage)
    );
  for (const stage of ["lib/compile/compile.ts", "lib/link/link.ts", "lib/bind/bind.ts"]) {
    assertEquals([...new Set(callers(stage).map(partOf))], ["driver"]);
  }
});

Deno.test("each of wick's own message numbers is declared once", () => {
  const numbers = [...code.values()].flatMap((text) =>
    [...text.matchAll(/\b(?:error|warning|advice)\(\s*(9\d{3}),/g)].map(([, n]) => n)
  );
  assert(numbers.length > 100);
  assertEquals(numbers.filter((number, index) => numbers.indexOf(number) !== index), []);
});

Deno.test("the built-in extensions import only what a third party can", () => {
  const builtIns = [...code.keys()].filter((path) => partOf(path) === "extensions");
  const imported = builtIns.flatMap((from) => importsOf(from, ANY_IMPORT));
  assertEquals([...new Set(imported.filter((to) => partOf(to) !== "extensions"))], ["lib/mod.ts"]);
  const usersOfBuiltIns = [...code.keys()].filter((from) =>
    !builtIns.includes(from) && importsOf(from, ANY_IMPORT).some((to) => builtIns.includes(to))
  );
  assertEquals(usersOfBuiltIns, ["lib/extensibility/load.ts"]);
});

Deno.test("the npm package has wick's version", () => {
  assertEquals(JSON.parse(Deno.readTextFileSync(new URL("package.json", ROOT))).version, VERSION);
});
