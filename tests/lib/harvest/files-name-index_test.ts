import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { NameIndex } from "../../../lib/harvest/files-name-index.ts";
import { win32Wildcard } from "../../../lib/harvest/files-wildcard.ts";

const textOf = (letters: string) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });

Deno.test("the index finds exactly the patterns that trying each would", () => {
  fc.assert(
    fc.property(fc.uniqueArray(textOf("AB.*?"), { minLength: 10, maxLength: 40 }), textOf("AB."), (patterns, name) => {
      const expected = patterns.filter((pattern) => win32Wildcard(pattern)(name));
      assertEquals(new NameIndex(patterns).patternsFor(name).sort(), expected.sort());
    }),
    { numRuns: 2000 },
  );
});
