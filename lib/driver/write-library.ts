import { pathPart } from "../bind/locate-files.ts";
import { fileNotFound } from "../bind/messages.ts";
import { Payloads } from "../bind/payloads.ts";
import { fillVariables } from "../bind/variable-text.ts";
import { pieces } from "../formats/byte-source.ts";
import { type BoundNames, objectText } from "../object/file/write.ts";
import { pathFields } from "../object/path-fields.ts";
import type { Row, Section } from "../object/section.ts";
import { packCabinets } from "../pack/pack.ts";
import type { CabinetMember } from "../pack/plan.ts";
import { Transaction } from "../system/transaction.ts";
import { folderOf } from "../system/windows-path.ts";
import type { BuildContext } from "./context.ts";
import type { BuildOptions } from "./options.ts";
import type { Made } from "./stages.ts";

const utf8 = new TextEncoder();

/** A path with each `!(wix.)` filled in that has a value on the command line, or a default. */
function withKnownValues(path: string, { bindVariables = {} }: BuildOptions): string {
  return fillVariables(
    path,
    ["wix"],
    ({ name, fallback }) => Object.hasOwn(bindVariables, name) ? bindVariables[name] : fallback,
  );
}

/**
 * Finds the files that a library carries: with `-bf` all that it names, and always those that came bound in
 * another library. A path with a variable that has no value yet stays for the final link to resolve.
 */
function filesToBind(
  context: BuildContext,
  sections: readonly Section[],
): { members: CabinetMember[]; names: BoundNames } {
  const { host, options, scratch, diagnostics } = context;
  const payloads = new Payloads(host, options.bindPaths ?? [], scratch);
  const definitions = new Map(sections.flatMap(({ tables }) => tables).map((table) => [table.name, table]));
  const members = new Map<string, CabinetMember>();
  const names = new Map<Row, Map<string, string>>();
  for (const row of sections.flatMap(({ rows }) => rows)) {
    for (const { name: field } of pathFields(row.table, definitions)) {
      const written = String(row.fields[field] ?? "");
      const path = options.bindFiles
        ? diagnostics.attempt(() => withKnownValues(written, options), row.place) ?? ""
        : written;
      const wanted = scratch.holds(path) || (options.bindFiles && !/^$|^ext:|!\((?!bindpath\.)/.test(path));
      // Where a default names no file, the final link may still give the variable a value that does.
      const reporter = path === written ? diagnostics : diagnostics.unless(({ code }) => code === fileNotFound.code);
      const found = wanted
        ? reporter.attempt(
          () => payloads.locate(path, [folderOf(row.place.file)]),
          row.place,
          pathPart(row.table, path),
        )
        : undefined;
      if (found === undefined) continue;
      const member = members.get(found.path) ?? { ...found, name: String(members.size) };
      members.set(found.path, member);
      names.set(row, (names.get(row) ?? new Map()).set(field, member.name));
      if (!scratch.holds(found.path)) context.filesRead.add(found.path);
    }
  }
  return { members: [...members.values()], names: (row, field) => names.get(row)?.get(field) };
}

/** Puts all inputs in one .wixlib: a cabinet of its bound files, if it has any, and then its XML. */
export async function writeLibrary(
  context: BuildContext,
  { sections, localizations }: Made,
  output: string,
): Promise<void> {
  const { host, options, scratch, diagnostics } = context;
  const { members, names } = filesToBind(context, sections);
  if (diagnostics.failed) return;
  const plans = members.length === 0 ? [] : [{ name: output, level: "mszip" as const, members }];
  const { cabinets } = await packCabinets(plans, {
    host,
    scratchFolder: () => scratch.folder(),
    threads: options.threads,
  });
  using transaction = new Transaction(host, context.filesRead);
  transaction.add(output, (write) => {
    for (const cabinet of cabinets) for (const piece of pieces(cabinet)) write(piece);
    write(utf8.encode(objectText("library", { sections, localizations }, names)));
  });
  transaction.commit();
}
