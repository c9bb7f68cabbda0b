import { importMachine } from "../../../lib/machine/files.ts";
import { Machine } from "../../../lib/machine/machine.ts";
import { machineText } from "../../../lib/machine/stored.ts";
import { cachedProduct } from "../../../lib/simulate/installed.ts";

const EXPORT = String.raw`REGEDIT4

[HKEY_CURRENT_USER\Environment]
@="a \"b\" \\"
"N"=dword:00000010
"M"=hex(7):61,00,\
  62,00,00
"Q"=hex(b):01,00,00,00,00,00,00,00
"N"=-
[-HKEY_CURRENT_USER\Gone]
`;
const STORED = JSON.stringify({
  format: 1,
  files: [{ path: "C:\\a.txt", size: 1, hash: "00ff", modified: true }],
  registry: [{ key: "HKLM\\Software", name: "", type: "multiString", value: ["a"] }],
  products: [{
    code: "{A}",
    version: "1.0",
    features: { F: 3 },
    package: { summary: { 15: 2 }, tables: { Feature: { columns: { Feature: "string" }, rows: [["F"]] } } },
  }],
});

export default {
  name: "machine",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([EXPORT, STORED].map((text) => new TextEncoder().encode(text))),
  run(bytes: Uint8Array): void {
    const machine = new Machine();
    importMachine(machine, bytes, "machine");
    for (const product of machine.products) cachedProduct(product);
    machineText(machine);
  },
};
