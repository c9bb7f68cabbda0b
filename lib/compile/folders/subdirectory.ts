import type { ElementContext } from "../framework/context.ts";
import { illegalWithoutAttributes } from "../framework/messages.ts";

/**
 * The Id of the directory at `path` under `parent`, which it defines; `parent` itself without a path.
 * `attributes` names the two for the error that a path without a parent is.
 */
export function subdirectory<Parent extends string | undefined>(
  context: ElementContext,
  parent: Parent,
  path: string | undefined,
  attributes: readonly [parent: string, path: string] = ["Directory", "Subdirectory"],
): Parent | string {
  if (!path) return parent;
  if (parent === undefined) {
    context.report(illegalWithoutAttributes(context.node.name, attributes[1], [attributes[0]]));
    return parent;
  }

  const id = context.generateId("d", parent, path, undefined, undefined, undefined);
  if (context.firstInSection(id)) {
    context.addRow("Directory", { Directory: id, Directory_Parent: parent, DefaultDir: path }, "section");
  }
  return id;
}

/** References a directory, if one is named, and gives it back. */
export function useDirectory<Id extends string | undefined>(context: ElementContext, id: Id): Id {
  if (id !== undefined) context.reference("Directory", id);
  return id;
}
