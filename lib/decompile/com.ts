import { CLASS_BITS } from "../schema/attributes.ts";
import type { RecordOf } from "../schema/records.ts";
import type { Decompilation } from "./context.ts";
import { bare, type SourceElement } from "./source-tree.ts";

// Only advertised registration has tables of its own. The rest is in the Registry table, and stays registry values.

type ProgId = RecordOf<"ProgId">;

function describeClasses(context: Decompilation): void {
  const rows = [...context.within("Component", "Class", "Component_")];
  const alike = Map.groupBy(rows, ([, row]) => JSON.stringify({ ...row, Context: "", place: undefined }));
  for (const group of alike.values()) {
    const [[component, row]] = group;
    const element = component.add("Class", {
      Id: bare(row.CLSID),
      Context: group.map(([, { Context }]) => Context).join(" "),
      Advertise: true,
      Description: row.Description,
      AppId: bare(row.AppId_),
      Icon: row.Icon_,
      IconIndex: row.IconIndex,
      Handler: row.DefInprocHandler,
      Argument: row.Argument,
      RelativePath: row.Attributes === CLASS_BITS.relativePath,
    });
    for (const pattern of row.FileTypeMask?.split(";") ?? []) {
      const [Offset, , Mask, Value] = pattern.split(",");
      element.add("FileTypeMask", { Offset, Mask, Value });
    }
    if (!context.elements("Class").has(row.CLSID)) context.define("Class", row.CLSID, element);
    context.define("owner", `Class ${row.CLSID}`, context.elements("owner").get(`Class ${row.CLSID}`) ?? component);
  }
}

function describeProgIds(context: Decompilation): void {
  const defaults = new Set(context.rows("Class").map((row) => row.ProgId_Default));
  const rows = context.take("ProgId");
  const parents = new Map(rows.map((row) => [row.ProgId, row.ProgId_Parent]));
  const components = context.elements("Component");
  const owners = context.elements("owner");
  const users = new Map(
    context.rows("Extension").map(({ ProgId_, Component_ }) => [parents.get(ProgId_ ?? "") ?? ProgId_, Component_]),
  );
  // A class's first ProgId is its default, and a version-independent one stands in its parent.
  const rank = (row: ProgId): number => {
    if (row.ProgId_Parent !== null) return 2;
    return defaults.has(row.ProgId) ? 0 : 1;
  };
  for (const row of rows.toSorted((a, b) => rank(a) - rank(b))) {
    const { ProgId: Id, ProgId_Parent, Class_ } = row;
    const [kind, outer] = ProgId_Parent !== null ? ["ProgId", ProgId_Parent] : ["Class", Class_];
    const loose = outer === null ? components.get(users.get(Id) ?? "") ?? components.values().next().value : undefined;
    const parent = loose ?? context.elements(kind).get(outer ?? "");
    if (parent === undefined || parents.get(ProgId_Parent ?? "")) {
      context.leave("ProgId", row);
      continue;
    }
    const inherited = loose === undefined && parent.attributes.Description;
    const element = parent.add("ProgId", {
      Id,
      Advertise: loose !== undefined,
      Description: row.Description ?? (inherited ? "" : undefined),
      Icon: row.Icon_,
      IconIndex: row.IconIndex,
    });
    context.define("ProgId", Id, element);
    context.define("owner", `ProgId ${Id}`, loose ?? owners.get(`${kind} ${outer}`)!);
  }
}

function describeExtensions(context: Decompilation): void {
  const types = new Map(context.rows("MIME").map((row) => [row.ContentType, row.Extension_]));
  const defaults = new Map<SourceElement, string | null>();
  for (const [component, row] of context.within("Component", "Extension", "Component_")) {
    const { Extension: Id, ProgId_, MIME_ } = row;
    const progId = context.elements("ProgId").get(ProgId_ ?? "");
    if (ProgId_ !== null && context.elements("owner").get(`ProgId ${ProgId_}`) !== component) {
      context.leave("Extension", row);
      continue;
    }
    const first = !context.elements("Extension").has(Id);
    const nested = first && types.get(MIME_ ?? "") === Id;
    const element = (progId ?? component).add("Extension", { Id, Advertise: !progId, ContentType: !nested && MIME_ });
    if (first) defaults.set(context.define("Extension", Id, element), MIME_);
  }
  for (const [extension, { ContentType, CLSID }] of context.within("Extension", "MIME", "Extension_")) {
    extension.add("MIME", { ContentType, Class: bare(CLSID), Default: defaults.get(extension) === ContentType });
  }
  for (const [extension, { Verb, Sequence, Command, Argument }] of context.within("Extension", "Verb", "Extension_")) {
    extension.add("Verb", { Id: Verb, Command, Argument, Sequence });
  }
}

/** Writes advertised COM registration and published components. */
export function describeCom(context: Decompilation): void {
  const truth = (value: number | null): boolean | "no" => value === 0 ? "no" : value !== null;
  for (const { place: _, AppId, ActivateAtStorage, RunAsInteractiveUser, ...texts } of context.take("AppId")) {
    const choices = { ActivateAtStorage: truth(ActivateAtStorage), RunAsInteractiveUser: truth(RunAsInteractiveUser) };
    context.root.add("AppId", { Id: bare(AppId), Advertise: true, ...texts, ...choices });
  }
  describeClasses(context);
  describeProgIds(context);
  describeExtensions(context);
  for (const [component, row] of context.within("Component", "TypeLib", "Component_")) {
    const { Language, Version, Description, Cost } = row;
    const version = Version === null ? {} : { MajorVersion: Version >> 8, MinorVersion: Version & 0xff };
    const details = { Description, HelpDirectory: row.Directory_, Cost };
    component.add("TypeLib", { Id: bare(row.LibID), Advertise: true, Language, ...version, ...details });
  }
  for (const [component, row] of context.within("Component", "PublishComponent", "Component_")) {
    const Feature = !context.subject.isModule && row.Feature_;
    component.add("Category", { Id: bare(row.ComponentId), Qualifier: row.Qualifier, AppData: row.AppData, Feature });
  }
}
