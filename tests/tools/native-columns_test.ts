import { assert, assertEquals } from "@std/assert";
import { columnsHeader } from "../../tools/native-columns.ts";

const FOLDER = new URL("../../native/", import.meta.url);
const sources = [...Deno.readDirSync(FOLDER)].filter(({ name }) => name.endsWith(".c"))
  .map(({ name }) => ({ name, text: Deno.readTextFileSync(new URL(name, FOLDER)) }));

Deno.test("every table and column that the C names is declared", () => {
  const declared = new Set(columnsHeader().match(/(?<=^#define )\w+/gm));
  const stems = new Set([...declared].map((macro) => macro.split("_")[0]));
  const used = sources.flatMap(({ text }) => text.match(/\b[A-Z][A-Za-z]+_\w+/g) ?? [])
    .filter((macro) => stems.has(macro.split("_")[0]));
  assert(used.length > 50);
  assertEquals(used.filter((macro) => !declared.has(macro)), []);
});

Deno.test("the C spells out no name of an extension's table or column", () => {
  const spelt = sources.flatMap(({ name, text }) =>
    (text.match(/(?:cell\([^,()]+, |extension_rows\(|PROPERTY\()L"\w+"/g) ?? []).map((call) => `${name}: ${call}`)
  );
  // These belong to Windows Installer's own tables.
  assertEquals(spelt.toSorted(), [
    'backups.c: cell(&rows, L"Source"',
    'backups.c: cell(&rows, L"Target"',
    'dialogs.c: cell(&rows, L"Dialog_"',
    'native-images.c: cell(&each, L"File_Application"',
    'native-images.c: cell(&parts, L"Name"',
    'native-images.c: cell(&parts, L"Value"',
    'native-images.c: extension_rows(L"MsiAssembly"',
  ]);
});
