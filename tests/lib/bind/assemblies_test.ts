import { assertEquals } from "@std/assert";
import { bindRules } from "../../../lib/bind/rules.ts";
import { nameAssemblies } from "../../../lib/bind/assemblies.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { TableSet } from "../../../lib/object/table-set.ts";
import { sampleAssembly } from "../../../tools/fuzz/sample-assembly.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { DISK } from "../../../lib/system/disk.ts";

const MINOR_RUNTIME_VERSION = 0x206;
const framework1 = sampleAssembly(1).with(MINOR_RUNTIME_VERSION, 0);

/** The full name of an assembly whose file version is longer than its own, 1.2.3.4. */
function fullName(bytes, generation) {
  using folder = tempFolder();
  writeFiles(folder, { "a.dll": bytes });
  const tables = new TableSet();
  const place = { file: "p.wxs", line: 1 };
  tables.add("File", { File: "A", Component_: "C", Source: `${folder.path}/a.dll`, AssemblyType: ".net" }, place);
  tables.add("MsiAssembly", { Component_: "C" }, place);
  const payloads = { host: DISK, isMissing: () => false, factsOf: () => ({ version: "1.2.300.4" }) };
  return nameAssemblies(tables, bindRules(generation), payloads, { assemblyFileVersion: true }, new Diagnostics()).get(
    "assemblyFullName.A",
  )
    .replace(", Culture=de, PublicKeyToken=B77A5C561934E089", "");
}

Deno.test("v4+ pads an assembly's version only for .NET 1.x, and names no processor for that", () => {
  assertEquals(fullName(sampleAssembly(1), 3), "Demo, Version=1.2.3.004, ProcessorArchitecture=MSIL");
  assertEquals(fullName(sampleAssembly(1), 4), "Demo, Version=1.2.3.4, ProcessorArchitecture=MSIL");
  assertEquals(fullName(framework1, 4), "Demo, Version=1.2.3.004");
});

Deno.test("to v4+, an assembly that prefers 32 bits is x86", () => {
  assertEquals(fullName(sampleAssembly(0x20003), 7), "Demo, Version=1.2.3.4, ProcessorArchitecture=x86");
});
