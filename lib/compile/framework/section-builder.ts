import type { Place } from "../../diagnostics/place.ts";
import type { Membership, Reference, Row, Section, Value } from "../../object/section.ts";
import type { TableDefinition } from "../../schema/definition.ts";

/** A section while its elements are compiled. */
export interface OpenSection extends Section {
  readonly rows: Row[];
  readonly references: Reference[];
  readonly memberships: Membership[];
  readonly tables: TableDefinition[];
  lost?: Set<string> | "anything";
}

/** What every section of one source file shares. */
export type SectionOrigin = Pick<Section, "dialect" | "platform" | "source" | "library">;

/** A section with nothing in it yet. */
export function emptySection(
  origin: SectionOrigin,
  type: Section["type"],
  place: Place,
  id?: string,
  codepage?: string,
): OpenSection {
  const { dialect, platform, source, library } = origin;
  return {
    type,
    id,
    dialect,
    platform,
    codepage,
    source,
    library,
    place,
    rows: [],
    references: [],
    memberships: [],
    tables: [],
  };
}

/** Puts `id` for `placeholder` in the rows and references from the given positions on. */
export function replacePlaceholder(
  section: OpenSection,
  firstRow: number,
  firstReference: number,
  placeholder: string,
  id: string,
): void {
  const { rows, references } = section;
  for (let index = firstRow; index < rows.length; index++) {
    const fields = rows[index].fields as Record<string, Value>;
    for (const column in fields) {
      const value = fields[column];
      if (typeof value !== "string") continue;
      if (value === placeholder) fields[column] = id;
      else if (value.includes(placeholder)) fields[column] = value.replaceAll(placeholder, id);
    }
  }
  for (let index = firstReference; index < references.length; index++) {
    const reference = references[index];
    if (reference.id.includes(placeholder)) {
      references[index] = { ...reference, id: reference.id.replaceAll(placeholder, id) };
    }
  }
}
