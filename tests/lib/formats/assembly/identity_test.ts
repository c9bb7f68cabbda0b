import { assertEquals } from "@std/assert";
import { assemblyIdentity } from "../../../../lib/formats/assembly/identity.ts";
import { memorySource } from "../../../../lib/formats/byte-source.ts";
import { sampleAssembly } from "../../../../tools/fuzz/sample-assembly.ts";

const identityOf = (bytes: Uint8Array) => assemblyIdentity(memorySource(bytes));

Deno.test("an assembly's name comes from its metadata", () => {
  assertEquals(identityOf(sampleAssembly(1)), {
    name: "Demo",
    version: "1.2.3.4",
    culture: "de",
    publicKeyToken: "B77A5C561934E089",
    processorArchitecture: "MSIL",
  });
});

Deno.test("mixed code and code that requires 32 bits are x86; code that only prefers them is not", () => {
  assertEquals([0, 3, 0x20003].map((flags) => identityOf(sampleAssembly(flags))?.processorArchitecture), [
    "x86",
    "x86",
    "MSIL",
  ]);
});

Deno.test("a file that is no assembly, or is cut off in its metadata, has no identity", () => {
  assertEquals(identityOf(new TextEncoder().encode("plain text")), undefined);
  for (const length of [0x100, 0x210, 0x260, 0x2d0]) {
    assertEquals(identityOf(sampleAssembly(1).subarray(0, length)), undefined);
  }
});
