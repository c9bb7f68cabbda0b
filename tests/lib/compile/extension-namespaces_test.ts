import { assertEquals, assertStrictEquals } from "@std/assert";
import { builtInExtensionOf } from "../../../lib/compile/framework/extension-namespaces.ts";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { BUILT_IN_NAMES, loadExtensions } from "../../../lib/extensibility/load.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { bindFiles, v4Package } from "../../support/build.ts";

const load = (...names) => loadExtensions(DISK, names, new Diagnostics());

Deno.test("each namespace of a built-in extension leads to a name that loads it", async () => {
  const unnamed = [];
  for (const extension of await load(...BUILT_IN_NAMES)) {
    for (const namespace of new Set(extension.elements.flatMap(({ namespaces }) => namespaces))) {
      const name = builtInExtensionOf(namespace);
      if (name === undefined) unnamed.push(namespace);
      else assertStrictEquals((await load(name))[0], extension, namespace);
    }
  }
  // WiX 4 has no such extension.
  assertEquals(unnamed, ["http://wixtoolset.org/schemas/v4/wxs/tag"]);
});

Deno.test("error 200 names the flag for a built-in extension, and guesses none for another namespace", async () => {
  const body = ["ui", "iu"].map((name) => `<WixUI xmlns="http://wixtoolset.org/schemas/v4/wxs/${name}" />`).join("");
  const { diagnostics } = await bindFiles({ "a.wxs": v4Package(body) });
  assertEquals(diagnostics.filter(({ code }) => code === 200).map(({ cure }) => cure), [
    "Pass -ext WixToolset.UI.wixext.",
    "Check the namespace, and load its extension with -ext.",
  ]);
});
