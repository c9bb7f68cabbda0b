import { assertEquals, assertStringIncludes } from "@std/assert";
import { run } from "../../../lib/commands/schema.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { captured } from "../../repl/drive.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";

Deno.test("a user's extension gets a schema of its own, in which its texts stay text", async () => {
  using folder = tempFolder();
  const module = `export default { name: "mine", elements: [
    { name: "Thing", namespaces: ["urn:acme:mine"], summary: "A <b> & c", parents: ["Fragment"], attributes: {}, compile() {} },
  ] };`;
  writeFiles(folder, { "mine.ts": module });
  assertEquals((await runIn(folder, "schema -o xsd -ext mine.ts")).code, 0);
  assertStringIncludes(
    Deno.readTextFileSync(`${folder}/xsd/v4/wix.xsd`),
    'namespace="urn:acme:mine" schemaLocation="mine.xsd"',
  );
  assertStringIncludes(Deno.readTextFileSync(`${folder}/xsd/v3/mine.xsd`), "A &#60;b&#62; &#38; c");
  const { code, output } = await runIn(folder, "schema -ext WixUtlExtension");
  assertEquals([code, /Did you mean 'WixUtilExtension'/.test(output)], [1, true]);
});

// Failing each operation in turn, as faults_test.ts does, would take minutes for this many files.
Deno.test("when a schema cannot be written, the earlier ones stay", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "schemas/v3/wix.xsd": "old" });
  const host = inFolder(DISK, folder.path);
  const create: typeof host.create = (path, how) => {
    if (/v4[\\/]/.test(path)) throw Object.assign(new Deno.errors.PermissionDenied("denied"), { code: "EACCES" });
    return host.create(path, how);
  };
  assertEquals((await captured(() => run({ ...host, create }, []))).result, 1);
  assertEquals([...Deno.readDirSync(`${folder}/schemas/v3`)].map(({ name }) => name), ["wix.xsd"]);
  assertEquals(Deno.readTextFileSync(`${folder}/schemas/v3/wix.xsd`), "old");
});
