import { assert, assertEquals } from "@std/assert";
import { build } from "../../lib/api/build.ts";
import { workload } from "../../tools/bench/workloads.ts";
import { tempFolder } from "../support/build.ts";
import { assertStrict, runTool, toolOutput } from "./support/tools.ts";

for (const name of ["small", "app", "many", "many10"]) {
  Deno.test(`strict.py, cabextract and msiextract accept the package of the ${name} workload`, async () => {
    using folder = tempFolder();
    const root = await workload(folder.path, name), output = `${folder}/out.msi`;
    const { ok, diagnostics } = await build({ sources: [`${root}/product.wxs`], bindPaths: [{ path: root }], output });
    assert(ok, JSON.stringify(diagnostics.slice(0, 3)));

    await assertStrict(output);
    Deno.writeFileSync(`${folder}/a.cab`, (await runTool("msiinfo", ["extract", output, "payload.cab"])).bytes);
    await toolOutput("cabextract", ["-q", "-t", `${folder}/a.cab`]);
    await toolOutput("msiextract", ["-C", `${folder}/files`, output]);
    assertEquals(await toolOutput("diff", ["-rq", `${root}/payload`, `${folder}/files/Program Files/Bench`]), "");
  });
}
