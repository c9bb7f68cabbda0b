import { assertEquals } from "@std/assert";
import { compile, type CompileOptions } from "../../../lib/compile/compile.ts";
import { NAMESPACES } from "../../../lib/compile/framework/vocabulary.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { parseXml } from "../../../lib/xml/parse.ts";

export type Version = keyof typeof NAMESPACES;

export const GUID = "{11111111-2222-4333-8444-555555555555}";

/** Compiles the children of a Wix element, without linking. */
export function compileSource(version: Version, body: string, options: CompileOptions = {}) {
  const diagnostics = new Diagnostics();
  const root = parseXml(`<Wix xmlns="${NAMESPACES[version]}">${body}</Wix>`, "test.wxs", diagnostics)!;
  const sections = compile(root, options, diagnostics);
  const codes = (level: string) => diagnostics.all.filter((each) => each.level === level).map(({ code }) => code);
  return {
    sections,
    diagnostics: diagnostics.all,
    errors: codes("error"),
    warnings: codes("warning"),
    references: sections.flatMap(({ references }) => references.map(({ kind, id }) => `${kind}:${id}`)),
    memberships: sections.flatMap(({ memberships }) =>
      memberships.map((each) => `${each.parentKind}:${each.parentId}>${each.childId}${each.primary ? "!" : ""}`)
    ),
    /** The named columns of each row of a table, joined by spaces; `-` stands for no value. */
    cells(table: string, columns: string): string[] {
      assertEquals(diagnostics.all.filter(({ level }) => level === "error"), []);
      return sections.flatMap(({ rows }) => rows).filter((row) => row.table === table)
        .map(({ fields }) => columns.split(" ").map((column) => fields[column] ?? "-").join(" "));
    },
  };
}

export function inFragment(version: Version, body: string, options?: CompileOptions) {
  return compileSource(version, `<Fragment>${body}</Fragment>`, options);
}

/** In the directory D. */
export function inDirectory(version: Version, body: string, options?: CompileOptions) {
  return inFragment(version, `<DirectoryRef Id="D">${body}</DirectoryRef>`, options);
}

/** In the component C of the directory D. */
export function inComponent(version: Version, body: string) {
  return inDirectory(version, `<Component Id="C" Guid="${GUID}">${body}</Component>`);
}
