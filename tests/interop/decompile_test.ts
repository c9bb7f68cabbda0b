import { assert, assertEquals } from "@std/assert";
import { build } from "../../lib/api/build.ts";
import { decompile } from "../../lib/decompile/decompile.ts";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { readAll } from "../../lib/formats/byte-source.ts";
import type { Database } from "../../lib/formats/msi/database.ts";
import { records } from "../../lib/schema/records.ts";
import { DISK } from "../../lib/system/disk.ts";
import { bindDatabase, tempFolder } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { committed } from "../support/output.ts";
import { buildingCases, inCase } from "./support/cases.ts";
import { checkoutPath, sharedPath } from "./support/tools.ts";

const NO_PAYLOAD = { tables: ["MsiFileHash"], reason: "its files are not there, so the test makes up their bytes" };

/** The tables that do not come back the same. */
const EXCEPTIONS: Record<string, { tables: string[]; reason: string }> = {
  "hebrew.msi": NO_PAYLOAD,
  "instance-transforms.msi": NO_PAYLOAD,
  "nested-search.msi": NO_PAYLOAD,
  "sequence-tables.msi": NO_PAYLOAD,
  "shortcut-property.msi": NO_PAYLOAD,
  "wix3/own-media-several-disks": { ...NO_PAYLOAD, reason: "Media/@Layout put a cabinet where no table points" },
  "wix3/own-package-summary": {
    ...NO_PAYLOAD,
    reason: "it claims to be an administrative image, and has no loose files",
  },
};

/** Every row as text, streams by their bytes. _Validation describes the builder's schema, not the product. */
function contents({ tables, codepage, storages }: Database) {
  const text = (cell: unknown) => typeof cell === "object" && cell !== null ? readAll(cell as never).toHex() : cell;
  const lines = new Map([["_ForceCodepage", `${codepage}`], ["_Storages", [...storages.keys()].sort().join()]]);
  for (const { name, rows } of tables.values()) {
    if (name !== "_Validation") lines.set(name, rows.map((row) => JSON.stringify(row.map(text))).sort().join("\n"));
  }
  return lines;
}

/** Decompiles, builds the source with the extracted files, and names the tables that differ. */
async function roundTrip(path: string) {
  using folder = tempFolder();
  const original = openDatabase(path);
  const files = `${folder}/files`;
  const diagnostics = new Diagnostics();
  const { source, platform, dialect } = await committed((transaction) =>
    decompile(DISK, original, { path, extractTo: { transaction, folder: files } }, diagnostics)
  );
  if (diagnostics.all.some(({ code }) => code === 1002)) {
    Deno.mkdirSync(`${files}/File`, { recursive: true });
    for (const file of records(original, "File")) {
      Deno.writeTextFileSync(`${files}/File/${file.File}`, "x".repeat(file.FileSize));
    }
  }
  Deno.writeTextFileSync(`${folder}/back.wxs`, source);
  const arch = dialect === "v4" ? platform : undefined;
  const rebuilt = await bindDatabase(
    { sources: [`${folder}/back.wxs`], bindPaths: [{ path: files }], arch },
    diagnostics,
  );
  if (rebuilt === undefined) return diagnostics.all.filter(({ level }) => level === "error").map(({ text }) => text);
  const [before, after] = [contents(original), contents(rebuilt)];
  return [...new Set([...before.keys(), ...after.keys()])].filter((name) => before.get(name) !== after.get(name))
    .sort();
}

function expectOnlyExceptions(found: Map<string, string[]>) {
  const expected = [...found.keys()].filter((name) => name in EXCEPTIONS).map((
    name,
  ) => [name, EXCEPTIONS[name].tables]);
  assertEquals([...found].filter(([, tables]) => tables.length > 0), expected);
}

Deno.test("packages that WiX built on Windows come back with the same rows", async () => {
  const folder = sharedPath("conformance/packages");
  const found = new Map<string, string[]>();
  for (
    const name of [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => /\.ms[im]$/.test(name)).sort()
  ) {
    found.set(name, await roundTrip(`${folder}/${name}`));
  }
  assertEquals(found.size, 20);
  expectOnlyExceptions(found);
});

Deno.test("the packages of the conformance suites come back with the same rows", async () => {
  const found = new Map<string, string[]>();
  for (const each of buildingCases()) {
    using folder = tempFolder();
    const output = `${folder}/${each.output ?? "out.msi"}`;
    const { ok } = await inCase(each, (options) => build({ ...options, output, compression: "none" }));
    found.set(each.name, ok ? await roundTrip(output) : ["(the case does not build)"]);
  }
  assert(found.size > 400);
  expectOnlyExceptions(found);
});

Deno.test("sources that use every attribute come back with the same rows", async () => {
  const found = new Map<string, string[]>();
  for (const name of ["com", "searches", "system", "ui"]) {
    using folder = tempFolder();
    const output = `${folder}/out.msi`;
    assert((await build({ sources: [checkoutPath(`testdata/compare/${name}.wxs`)], output })).ok, name);
    found.set(name, await roundTrip(output));
  }
  expectOnlyExceptions(found);
});
