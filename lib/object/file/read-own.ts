import { SECTION_TYPES } from "../entry-kinds.ts";
import { Failure } from "../../diagnostics/message.ts";
import type { Place } from "../../diagnostics/place.ts";
import type { ColumnDefinition } from "../../schema/definition.ts";
import { attributeValue, type XmlElement } from "../../xml/tree.ts";
import { misshapenField, type Shapes } from "../field-shapes.ts";
import type { Localization, LocalizedControl, LocalizedString } from "../localization.ts";
import { customKind } from "../reference-kind.ts";
import type { Fields, Row, Section, Value } from "../section.ts";
import { checkRow } from "./check-rows.ts";
import { boundFile, type BoundFiles, childrenNamed, needed, neededWord, type ObjectContents } from "./format.ts";
import { damagedObjectFile } from "./messages.ts";
import { COLUMN, CONTROL, LOCALIZATION, STRING } from "./record-shapes.ts";

const ACCESS = ["global", "library", "file", "section", "virtual", "override"] as const;
const GROUPS = ["Feature", "FeatureGroup", "ComponentGroup"] as const;

class ObjectReader {
  readonly #origins: Pick<Place, "file" | "via">[] = [];

  constructor(root: XmlElement, readonly files: BoundFiles, readonly library: string | undefined) {
    for (const node of childrenNamed(root, "origin")) {
      const via = attributeValue(node, "via") === undefined ? undefined : {
        kind: neededWord(node, "via", ["include", "foreach"]),
        place: this.place(node),
        detail: attributeValue(node, "detail"),
      };
      this.#origins.push({ file: needed(node, "file"), ...via && { via } });
    }
  }

  place(node: XmlElement): Place {
    const [origin, line, column] = needed(node, "at").split(":").map(Number);
    const known = this.#origins[origin];
    if (known === undefined || !(line >= 0 && column >= 0)) {
      throw new Failure(damagedObjectFile("a place is wrong"), node.place);
    }
    return { ...known, line, column };
  }

  value(field: XmlElement): Value {
    const { name, value } = field.attributes.find((attribute) => attribute.name !== "name") ?? {};
    if (name === "text") return value;
    if (name === "flag") return value === "yes";
    if (name === "number" && Number.isInteger(Number(value))) return Number(value);
    if (name === "bound") return boundFile(this.files, value!, field);
    if (name === "json" && /^"([^"\\\p{Cc}]|[\x7f-\x9f]|\\["\\/bfnrt]|\\u[\da-f]{4})*"$/iu.test(value!)) {
      return JSON.parse(value!);
    }
    throw new Failure(damagedObjectFile("a field has no usable value"), field.place);
  }

  fields(node: XmlElement): Fields {
    return Object.fromEntries(childrenNamed(node, "field").map((field) => [needed(field, "name"), this.value(field)]));
  }

  /** What a row has besides its fields if a variable chose one of its bound files. */
  unbound(node: XmlElement): Pick<Row, "unbound"> {
    const paths = childrenNamed(node, "field").flatMap((field) => {
      const path = attributeValue(field, "unbound");
      return path === undefined ? [] : [[needed(field, "name"), path]];
    });
    return paths.length === 0 ? {} : { unbound: Object.fromEntries(paths) };
  }

  /** The fields of a record, which must have these shapes. */
  record<Result>(node: XmlElement, shapes: Shapes<Fields>, more: object = {}): Result {
    const fields = this.fields(node);
    const wrong = misshapenField(fields, shapes);
    if (wrong !== undefined) throw new Failure(damagedObjectFile(`a ${node.name} has no usable ${wrong}`), node.place);
    return { ...fields, ...more } as Result;
  }

  row(table: string, node: XmlElement): Row {
    const access = attributeValue(node, "access") === undefined ? undefined : neededWord(node, "access", ACCESS);
    const row = {
      table,
      fields: this.fields(node),
      ...this.unbound(node),
      place: this.place(node),
      ...access && { access },
    };
    checkRow(row, node.place);
    return row;
  }

  // The `symbol` elements are for other readers: the linker takes symbols from the rows.
  section(node: XmlElement): Section {
    return {
      type: neededWord(node, "type", SECTION_TYPES),
      id: attributeValue(node, "id"),
      dialect: neededWord(node, "dialect", ["v3", "v4"]),
      platform: neededWord(node, "platform", ["x86", "x64", "arm64", "ia64", "arm"]),
      codepage: attributeValue(node, "codepage"),
      source: needed(node, "source"),
      library: this.library,
      place: this.place(node),
      references: childrenNamed(node, "reference")
        .map((each) => ({ kind: customKind(needed(each, "kind")), id: needed(each, "id"), place: this.place(each) })),
      memberships: childrenNamed(node, "membership").map((each) => ({
        parentKind: neededWord(each, "parentKind", ["Product", "Module", ...GROUPS]),
        parentId: needed(each, "parentId"),
        childKind: neededWord(each, "childKind", ["Component", "Merge", ...GROUPS]),
        childId: needed(each, "childId"),
        primary: needed(each, "primary") === "yes",
        place: this.place(each),
      })),
      tables: childrenNamed(node, "tableDefinition").map((each) => ({
        name: needed(each, "name"),
        unreal: attributeValue(each, "unreal") === "yes" || undefined,
        columns: childrenNamed(each, "column")
          .map((column) => this.record<ColumnDefinition>(column, COLUMN)),
      })),
      rows: childrenNamed(node, "table")
        .flatMap((table) => childrenNamed(table, "row").map((row) => this.row(needed(table, "name"), row))),
    };
  }

  localization(node: XmlElement): Localization {
    const records = <Result>(name: string, shapes: Shapes<Fields>): Result[] =>
      childrenNamed(node, name).map((each) => this.record<Result>(each, shapes, { place: this.place(each) }));
    return this.record<Localization>(node, LOCALIZATION, {
      strings: records<LocalizedString>("string", STRING),
      controls: records<LocalizedControl>("control", CONTROL),
    });
  }
}

/** Reads an object or library that wick wrote. */
export function readOwnFormat(root: XmlElement, files: BoundFiles, library: string | undefined): ObjectContents {
  const reader = new ObjectReader(root, files, library);
  return {
    sections: childrenNamed(root, "section").map((node) => reader.section(node)),
    localizations: childrenNamed(root, "localization").map((node) => reader.localization(node)),
  };
}
