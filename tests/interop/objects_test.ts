import { assert, assertEquals } from "@std/assert";
import { build } from "../../lib/api/build.ts";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { isSourceFile } from "../../lib/driver/inputs.ts";
import type { BuildOptions } from "../../lib/driver/options.ts";
import { compileToObjects } from "../../lib/driver/write-objects.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { DISK } from "../../lib/system/disk.ts";
import { bindDatabase, rows, tempFolder, writeFiles } from "../support/build.ts";
import { buildingCases, inCase } from "./support/cases.ts";
import { sharedPath, toolOutput } from "./support/tools.ts";

/** Every table and the summary, with the codes that change from build to build masked. */
function contents(database: Database) {
  const codes = [database.summary.get(9), rows(database, "Property").find(([name]) => name === "ProductCode")?.[1]];
  const masked = (text: string) =>
    codes.reduce<string>((all, code) => all.replaceAll(String(code).slice(1, -1), "*"), text);
  const tables = [...database.tables.keys()].map((
    name,
  ) => [name, rows(database, name).map((row) => masked(row.join("|"))).sort()]);
  const summary = [...database.summary].filter(([id]) => id !== 12 && id !== 13).map((pair) => masked(pair.join("|")));
  const all = { ...Object.fromEntries(tables), summary, codepage: database.codepage };
  // A software tag's file holds the package code, so its hash changes with it.
  if (all.SoftwareIdentificationTag) delete all.MsiFileHash;
  return all;
}

async function bound(options: BuildOptions, name: string) {
  const diagnostics = new Diagnostics(options.warnings);
  const database = await bindDatabase(options, diagnostics);
  assert(database, `${name}: ${diagnostics.all.map(({ text }) => text).join("\n")}`);
  return contents(database);
}

Deno.test("every conformance source gives the same tables through objects and through a library", async () => {
  using folder = tempFolder();
  const cases = buildingCases();
  assert(cases.length > 400);
  for (const each of cases) {
    await inCase(each, async (options) => {
      const direct = await bound(options, each.name);
      const sources = options.sources.filter(isSourceFile);
      const others = options.sources.filter((path) => !isSourceFile(path));
      const objectOf = (source: string) => `${folder}/${sources.indexOf(source)}.wixobj`;
      assert((await compileToObjects(DISK, { ...options, sources }, objectOf)).ok, each.name);
      const objects = [...sources.map(objectOf), ...others];
      assertEquals(await bound({ ...options, sources: objects }, each.name), direct, each.name);

      const library = `${folder}/all.wixlib`;
      assert((await build({ ...options, sources: objects, output: library })).ok, each.name);
      assertEquals(await bound({ ...options, sources: [library], localizations: [] }, each.name), direct, each.name);
    });
  }
});

// One case for each table that needs converting; candle takes a second a source.
const WIX3_SAMPLES = new RegExp(
  Deno.env.get("WICK_WIX3_OBJECTS") ??
    "own-(assembly-win32|component-guid-seed|custom-table|feature-groups|instance-transforms|media-|module-configuration|" +
      "pp-text-and-cdata|properties|sequence-suppress|ui-progress|ui-text-and-buttons|wix-variable-override)",
);

Deno.test("objects from real WiX 3 link to the same tables as their sources", async () => {
  using folder = tempFolder();
  const cases = buildingCases().filter(({ name }) => WIX3_SAMPLES.test(name));
  assert(cases.length > 10);
  for (const each of cases) {
    await inCase(each, async (options) => {
      const sources = options.sources.filter(isSourceFile);
      const flags = [
        ...Object.entries(options.defines ?? {}).map(([name, value]) => `-d${name}=${value}`),
        ...(options.includePaths ?? []).map((path) => `-I${path}`),
        ...options.arch ? ["-arch", options.arch] : [],
      ];
      const objects = sources.map((_, index) => `${folder}/${index}.wixobj`);
      for (const [index, source] of sources.entries()) {
        await toolOutput("python3", [sharedPath("reference/wix3"), "candle", ...flags, "-out", objects[index], source]);
      }
      const linked = [...objects, ...options.sources.filter((path) => !isSourceFile(path))];
      assertEquals(await bound({ ...options, sources: linked }, each.name), await bound(options, each.name), each.name);
    });
  }
});

Deno.test("a library that WiX 3 built on Windows links", async () => {
  using folder = tempFolder();
  const text = Deno.readTextFileSync(sharedPath("conformance/packages/basic-product.wixlib"));
  // Its one payload is named by a full path on the machine that built it.
  const payload =
    /<field>([^<]*TextFile1\.txt)<\/field><field ?\/>/i.exec(text.slice(text.indexOf('name="WixFile"')))![1];
  writeFiles(folder, { "basic.wixlib": text.replace(payload, "payload.txt"), "payload.txt": "text" });
  const result = await build({
    sources: [`${folder}/basic.wixlib`],
    bindPaths: [{ path: folder.path }],
    output: `${folder}/out.msi`,
  });
  assertEquals(result.diagnostics.filter(({ level }) => level === "error"), []);
  assertEquals(rows(result.database!, "File").map((row) => row[2]), ["v6wrl67k.txt|TextFile1.txt"]);
});
