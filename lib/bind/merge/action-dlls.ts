// wick's extensions keep their DLL under the Binary Ids that WiX gives its own. An immediate action and the deferred
// ones that it schedules must run in the same DLL, since each DLL has its own form for the data between them.

import { type ByteSource, readAll, sameBytes } from "../../formats/byte-source.ts";
import { ACTION_BITS, actionType } from "../../schema/attributes.ts";
import type { Payloads } from "../payloads.ts";
import type { Module } from "./open-module.ts";
import type { RowIndex } from "./row-index.ts";

/** Every build of wick's DLL holds this text. */
const WICK_MARK = "wick-ca-mode:";
const MODULE_SUFFIX = /\.[0-9A-F]{8}(_[0-9A-F]{4}){3}_[0-9A-F]{12}$/i;

function isWickDll(dll: ByteSource): boolean {
  return new TextDecoder("latin1").decode(readAll(dll)).includes(WICK_MARK);
}

/**
 * Where the package and a module have different DLLs under one Id and either is wick's, keeps both. An action that the
 * package has already runs in the package's DLL, and works on the rows of both. The module's other actions stay with
 * the module's DLL, which takes a new Id.
 */
export function separateActionDlls(index: RowIndex, { tables }: Module, payloads: Payloads): void {
  const [binaries, actions] = [index.rowsBy("Binary", ["Name"]), index.rowsBy("CustomAction", ["Action"])];
  const dllOf = (name: string): ByteSource | undefined =>
    binaries.has(name) ? payloads.stream(String(binaries.get(name)!.fields.Data)) : undefined;
  for (const { fields: { Name, Data } } of tables.rows("Binary")) {
    const [own, brought] = [dllOf(Name), payloads.stream(Data)];
    if (!own || !brought || sameBytes(own, brought) || !(isWickDll(own) || isWickDll(brought))) continue;
    let number = 2;
    // Modules from one WiX share a copy.
    while (binaries.has(`${Name}.${number}`) && !sameBytes(dllOf(`${Name}.${number}`) ?? own, brought)) number++;
    const copy = `${Name}.${number}`;
    let isCalled = false;
    tables.update("CustomAction", ({ Action, Type, Source }) => {
      if (Source !== Name || actionType({ Type: Number(Type) }) !== ACTION_BITS.dll) return undefined;
      const twinSource = String(actions.get(Action.replace(MODULE_SUFFIX, ""))?.fields.Source);
      if (twinSource.replace(/\.\d+$/, "") === Name) return { Source: twinSource };
      isCalled = true;
      return { Source: copy };
    });
    if (isCalled) tables.update("Binary", (fields) => fields.Name === Name ? { Name: copy } : undefined);
    else tables.remove("Binary", (fields) => fields.Name === Name);
  }
}
