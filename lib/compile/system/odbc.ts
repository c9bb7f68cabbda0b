import { ODBC_REGISTRATIONS } from "../../schema/system-attributes.ts";
import { required, steering, unsetIfIllegal } from "../framework/attribute.ts";
import { enclosing, type ScopeKey, scopeKey } from "../framework/context.ts";
import { element, type ElementDeclaration } from "../framework/element.ts";
import * as say from "../framework/messages.ts";
import { COMPONENT, FILE } from "../framework/scope.ts";
import { identifier, mapped, symbolId, text, yesNo } from "../framework/types.ts";
import { idOrGenerated } from "../helpers/ids.ts";
import { withoutEffect } from "../helpers/messages.ts";

/** The enclosing driver or data source. */
const OWNER: ScopeKey<{ readonly id: string; readonly name: string }> = scopeKey("ODBC driver or data source");

/**
 * @element ODBCDriver ODBCTranslator
 * @example in File
 * <ODBCDriver Name="Acme Driver">
 *   <Property Id="APILevel" Value="1" />
 * </ODBCDriver>
 * @example in File <ODBCTranslator Name="Acme Translator" />
 */
function library(name: "ODBCDriver" | "ODBCTranslator", summary: string): ElementDeclaration {
  return element({
    name,
    summary,
    parents: ["Component", "File"],
    attributes: { Id: symbolId, Name: required(text), File: identifier, SetupFile: identifier },
    compile({ Id, Name, File, SetupFile }, context): void {
      const parentFile = context.inherited(FILE)?.id;
      for (const file of [File, SetupFile]) if (file !== undefined) context.reference("File", file);
      if ((File ?? parentFile) === undefined) context.report(say.expectedOutside(name, "File", "a File"));
      const File_Setup = SetupFile ?? parentFile;
      const { id, access } = idOrGenerated(context, Id, "odb", Name, parentFile, File_Setup);
      const Component_ = enclosing(context, COMPONENT).id;
      const fields = { Component_, Description: Name, File_: File ?? parentFile ?? "", File_Setup };
      context.provide(OWNER, { id, name: Name });
      if (name === "ODBCDriver") context.addRow(name, { Driver: id, ...fields }, access);
      else context.addRow(name, { Translator: id, ...fields }, access);
    },
  });
}

/**
 * @example
 * <ODBCDataSource Name="Orders" DriverName="SQL Server" Registration="machine">
 *   <Property Id="Server" Value="[SERVER]" />
 * </ODBCDataSource>
 */
const dataSource = element({
  name: "ODBCDataSource",
  summary: "An ODBC data source.",
  parents: ["Component", "ODBCDriver"],
  attributes: {
    Id: symbolId,
    Name: required(text),
    DriverName: text,
    Registration: required(unsetIfIllegal(mapped(ODBC_REGISTRATIONS))),
    KeyPath: steering(yesNo),
  },
  compile({ Id, Name, DriverName, Registration, KeyPath }, context): void {
    const component = enclosing(context, COMPONENT);
    const driver = DriverName ?? context.inherited(OWNER)?.name;
    if (driver === undefined) context.report(say.expectedOutside("ODBCDataSource", "DriverName", "an ODBCDriver"));
    const { id, access } = idOrGenerated(context, Id, "odc", Name, driver, Registration);
    if (context.parentName !== "Component") {
      if (KeyPath) context.report(withoutEffect("ODBCDataSource", "KeyPath", "inside an ODBCDriver"));
    } else if (KeyPath !== false) {
      component.offerKeyPath({ kind: "odbc", id, explicit: KeyPath === true, access: access ?? "global" });
    }
    context.provide(OWNER, { id, name: Name });
    context.addRow("ODBCDataSource", {
      DataSource: id,
      Component_: component.id,
      Description: Name,
      DriverDescription: driver ?? "",
      Registration,
    }, access);
  },
});

const property = element({
  name: "Property",
  summary: "A setting of an ODBC driver or data source.",
  parents: ["ODBCDriver", "ODBCDataSource"],
  attributes: { Id: required(text), Value: text },
  compile({ Id: Attribute, Value }, context): void {
    const { id } = enclosing(context, OWNER);
    if (context.parentName === "ODBCDriver") context.addRow("ODBCAttribute", { Driver_: id, Attribute, Value });
    else context.addRow("ODBCSourceAttribute", { DataSource_: id, Attribute, Value });
  },
});

export const ODBC_ELEMENTS: readonly ElementDeclaration[] = [
  library("ODBCDriver", "Registers a file as an ODBC driver."),
  library("ODBCTranslator", "Registers a file as an ODBC translator."),
  dataSource,
  property,
];
