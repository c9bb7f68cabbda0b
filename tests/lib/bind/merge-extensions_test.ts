// Modules that bring WiX's action DLL, and actions that the package has too.

import { assertEquals } from "@std/assert";
import { readAll } from "../../../lib/formats/byte-source.ts";
import { databaseBytes } from "../../../lib/formats/msi/write.ts";
import { buildFiles, rows, tempFolder } from "../../support/build.ts";
import { openDatabase } from "../../support/database.ts";
import { withRows } from "../../support/merge.ts";
import { bindWithExtensions, EXTENSIONS, extensionSource } from "../extensions/native/sources.ts";

const EDIT = '<util:XmlFile Id="Edit" File="a" ElementPath="/a" Value="1" />';
const TOUCH = '<util:TouchFile Id="Touch" Path="a" />';
const OPTIONS = { extensions: EXTENSIONS, arch: "x64" } as const;

/** A module with the rows that WiX gives these elements. Unless it is to be wick's, it has another DLL and wording. */
async function moduleWith(resources: string, number: number, isWicks = false) {
  using folder = tempFolder();
  const guid = `11111111-2222-3333-4444-55555555555${number}`;
  const source =
    `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util">
    <Module Id="M${number}" Language="1033" Version="1.0" Guid="${guid}"><Directory Id="Here">
    <Component Id="Part" Guid="${guid}">${resources}</Component></Directory></Module></Wix>`;
  const built = openDatabase((await buildFiles(folder, { "m.wxs": source }, { ...OPTIONS, output: "m.msm" })).output);
  const Binary = rows(built, "Binary").map(([id]) => `${id}|WiX's DLL`);
  const Error = rows(built, "Error").map(([id]) => `${id}|As WiX says it`);
  return databaseBytes(
    isWicks ? built : withRows(built, { Binary, ...Error.length && { Error } }),
  );
}

async function merged(resources: string, modules: Uint8Array[]) {
  using folder = tempFolder();
  const body = modules.map((_, index) =>
    `<DirectoryRef Id="INSTALLFOLDER"><Merge Id="M${index}" SourceFile="m${index}.msm" Language="1033" /></DirectoryRef>
    <Feature Id="M${index}"><MergeRef Id="M${index}" /></Feature>`
  ).join("");
  const files = Object.fromEntries(modules.map((bytes, index) => [`m${index}.msm`, bytes]));
  const source = extensionSource("v4", resources, body);
  const { output, diagnostics } = await buildFiles(folder, { "a.wxs": source, "a.txt": "a", ...files }, OPTIONS);
  const database = openDatabase(output);
  const makers = new Map(
    database.tables.get("Binary").rows.map(([id, dll]) => [id, readAll(dll).length > 100 ? "wick" : "WiX"]),
  );
  const runIn = (
    name: string,
  ) => [
    ...new Set(rows(database, "CustomAction").filter(([id]) => id.includes(name)).map(([, , id]) => makers.get(id))),
  ];
  return {
    warnings: diagnostics.map(({ code, text }) => `${code} ${text}`).filter((text) => !/^1055 /.test(text)),
    edits: rows(database, "Wix4XmlFile").length,
    editsRunIn: runIn("XmlFile"),
    touchesRunIn: runIn("TouchFile"),
  };
}

Deno.test("an action of both sides runs in wick's DLL for the rows of both", async () => {
  assertEquals(await merged(EDIT, [await moduleWith(EDIT, 1)]), {
    warnings: [],
    edits: 2,
    editsRunIn: ["wick"],
    touchesRunIn: [],
  });
});

Deno.test("actions that only a module has stay with its DLL", async () => {
  assertEquals(await merged(EDIT, [await moduleWith(EDIT + TOUCH, 1)]), {
    warnings: [],
    edits: 2,
    editsRunIn: ["wick"],
    touchesRunIn: ["WiX"],
  });
});

Deno.test("a module by wick keeps its DLL after one by WiX", async () => {
  const { editsRunIn, touchesRunIn } = await merged("", [await moduleWith(TOUCH, 1), await moduleWith(EDIT, 2, true)]);
  assertEquals([editsRunIn, touchesRunIn], [["wick"], ["WiX"]]);
});

Deno.test("EnsureTable gives an extension's table its columns, as packages do for the modules that they merge", async () => {
  const cases = [
    ["v3", "WixCloseApplication", "WixCloseApplication", 7],
    ["v4", "Wix4CloseApplication", "CloseApplication", 7],
    ["v4", "Wix4FirewallException", "Wix4FirewallException", 4],
  ] as const;
  for (const [dialect, table, key, wix] of cases) {
    const { database, errors } = await bindWithExtensions(dialect, "", `<EnsureTable Id="${table}" />`, { wix });
    assertEquals(errors, []);
    assertEquals([database.tables.get(table).columns[0].name, rows(database, table)], [key, []]);
  }
});
