import { assertEquals } from "@std/assert";
import { createHash } from "node:crypto";
import { bindFiles, rows, v3Product, v4Package } from "../../support/build.ts";

const WRAPPERS = { v3: v3Product, v4: v4Package };

export const GUID = "{A0000000-0000-4000-8000-000000000001}";

/** A feature whose component `C` holds the file `F`, and `body` besides. */
export function inComponent(body: string, inFile = "") {
  return `<Feature Id="Main" Level="1"><Component Id="C" Directory="INSTALLFOLDER" Guid="${GUID}">
    <File Id="F" Source="a.txt" KeyPath="yes">${inFile}</File>${body}</Component></Feature>`;
}

export function bindBody(dialect: "v3" | "v4", body: string) {
  return bindFiles({ "p.wxs": WRAPPERS[dialect](body), "a.txt": "a" });
}

/** Binds a body that must have no errors, and gives a reader of its tables, a row a line. */
export async function tablesOf(dialect: "v3" | "v4", body: string) {
  const { database, diagnostics } = await bindBody(dialect, body);
  assertEquals(diagnostics.filter(({ level }) => level === "error"), []);
  return (table: string, from = 0) => rows(database, table).map((row) => row.slice(from).join("|")).sort();
}

/** Checks that each body gives exactly its error. */
export async function assertErrors(dialect: "v3" | "v4", cases: [code: number, body: string][]) {
  for (const [code, body] of cases) assertEquals([...new Set((await bindBody(dialect, body)).errors)], [code], body);
}

/** The Id that v4+ generates from inputs already joined. */
export function v4Id(prefix: string, inputs: string) {
  const digest = createHash("sha1").update(inputs).digest("base64");
  return prefix + digest.replace("=", "").replaceAll("+", ".").replaceAll("/", "_");
}
