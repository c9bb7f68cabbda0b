import { writeFiles } from "../../support/build.ts";

const ROOT = new URL("../../../", import.meta.url);
const read = (path: string) => Deno.readTextFileSync(new URL(path, ROOT));

/** The manual's TypeScript examples, each whole, by the name of its extension. */
export const MANUAL_EXAMPLES = Object.fromEntries(
  [...read("docs/writing-extensions.md").matchAll(/^```ts\n(.*?)^```/gms)]
    .map(([, code]) => [/export default \{\s*name: "(\w+)"/.exec(code)![1], code]),
);
export const MANUAL_EXTENSION = MANUAL_EXAMPLES.AppPaths;
export const MANUAL_SOURCE = read("testdata/element-extension/product.wxs");

/** Plain JavaScript in several files, one of which is imported late. It fails unless it has the running wick. */
const SPLIT_EXTENSION = {
  "split/main.js": `
    import { note } from "./parts/note.js";
    export default {
      name: "Split",
      async check(database, reporter) {
        const { raise } = await import("./parts/late.js");
        // reportFailure throws again whatever is not an instance of the running wick's Failure.
        reporter.attempt(() => raise(note(import.meta.url.split("/").at(-1))));
      },
    };`,
  "split/parts/note.js": `import { advice } from "wick";
    export const note = advice(20001, (file) => "Checked by " + file);`,
  "split/parts/late.js": `import { Failure } from "wick";
    export function raise(message) { throw new Failure(message); }`,
  "split/deno.json": '{ "imports": { "wick": "./elsewhere.ts" } }',
  "split/package.json": '{ "name": "unrelated", "type": "commonjs", "dependencies": { "left-out": "1.0.0" } }',
};

export const EXAMPLE_EXTENSIONS = ["tools/app-paths.ts", "split/main.js"];
export const EXAMPLE_WARNING = "20001: Checked by main.js";
export const EXAMPLE_KEY = "App Paths\\example-tool.exe";

/** Writes product.wxs and the {@linkcode EXAMPLE_EXTENSIONS}. */
export function writeExamples(folder: string) {
  writeFiles(folder, { "product.wxs": MANUAL_SOURCE, "tools/app-paths.ts": MANUAL_EXTENSION, ...SPLIT_EXTENSION });
}

/** A user's script that builds the examples with the library. */
export function buildScript(library: string) {
  return `import { build, formatDiagnostic } from ${JSON.stringify(library)};
    const result = await build({ sources: ["product.wxs"], extensions: ${JSON.stringify(EXAMPLE_EXTENSIONS)} });
    for (const diagnostic of result.diagnostics) console.error(formatDiagnostic(diagnostic));
    Deno.exit(result.ok ? 0 : 1);`;
}
