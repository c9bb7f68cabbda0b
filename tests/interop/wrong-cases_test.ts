import { assertEquals, assertStringIncludes } from "@std/assert";
import { COMPONENT_NAMESPACE } from "../../lib/bind/component-guids.ts";
import { Diagnostics } from "../../lib/diagnostics/diagnostics.ts";
import { nameBasedGuid } from "../../lib/object/names.ts";
import { bindDatabase, MAIN, rows, tempFolder, writeFiles } from "../support/build.ts";
import { inCase } from "./support/cases.ts";
import { sharedPath, toolOutput } from "./support/tools.ts";

Deno.test("the conformance case that lacks a payload passes once it has one", async () => {
  using folder = tempFolder();
  const name = "custom-table--populates-custom-table-with-file-path";
  await toolOutput("cp", ["-R", "--no-preserve=mode", sharedPath(`conformance/wix4/${name}`), folder.path]);
  writeFiles(folder, { [`${name}/data/file2.txt`]: "second" });
  const command = [sharedPath("conformance/run"), "--dir", folder.path, "--", Deno.execPath(), "run", "-A", MAIN];
  assertStringIncludes(await toolOutput("python3", command), "1 passed, 0 failed");
});

Deno.test("the conformance case with a bind variable in its path expects mono's separator, and wick uses Windows'", async () => {
  const folder = sharedPath("conformance/wix3/wixproj-sign-msi-project");
  const spec = JSON.parse(Deno.readTextFileSync(`${folder}/case.json`));
  const [expected] = spec.expect.tables.Component;
  const guid = (separator: string) =>
    nameBasedGuid(
      COMPONENT_NAMESPACE,
      ["ProgramFilesFolder", "!(bind.property.productname)", "product.wxs"].join(separator),
    );
  assertEquals(expected[1], guid("/"));
  const database = await inCase({ ...spec, folder }, (options) => bindDatabase(options, new Diagnostics()));
  assertEquals(rows(database!, "Component"), [expected.with(1, guid("\\"))]);
});
