import { type Cell, type Database, type Reporter, rowsOf } from "../../../mod.ts";
import { nestingWithoutComponent, passwordNotHidden } from "./messages.ts";
import { GROUPS, NESTED_GROUPS, USERS } from "./tables.ts";

const PROPERTY_IN_TEXT = /\[([A-Za-z_][\w.]*)\]/g;

function checkPasswords(database: Database, table: string, reporter: Reporter): void {
  if (!database.tables.has(table)) return;
  const listed = rowsOf(database, "Property").find(({ Property }) => Property === "MsiHiddenProperties")?.Value;
  const hidden = String(listed ?? "").split(";");
  for (const [index, { Password }] of rowsOf(database, table).entries()) {
    for (const [, name] of String(Password ?? "").matchAll(PROPERTY_IN_TEXT)) {
      if (!hidden.includes(name)) reporter.report(passwordNotHidden(name), database.tables.get(table)?.places?.[index]);
    }
  }
}

function checkNesting(database: Database, reporter: Reporter): void {
  const table = NESTED_GROUPS.inObjects.v4.name;
  const isInstalled = (id: Cell): boolean =>
    rowsOf(database, GROUPS.inObjects.v4.name).some(({ Group, Component_ }) => Group === id && Component_);
  for (const [index, { Parent_, Child_ }] of rowsOf(database, table).entries()) {
    if (isInstalled(Parent_) || isInstalled(Child_)) continue;
    const place = database.tables.get(table)?.places?.[index];
    reporter.report(nestingWithoutComponent(String(Child_), String(Parent_)), place);
  }
}

/** Warns of a password that would be logged, and of a membership that nothing would make. */
export function adviseOnAccounts(database: Database, reporter: Reporter): void {
  for (const { name } of Object.values(USERS.inObjects)) checkPasswords(database, name, reporter);
  checkNesting(database, reporter);
}
