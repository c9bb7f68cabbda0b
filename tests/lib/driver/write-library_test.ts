import { assertEquals } from "@std/assert";
import { buildFiles, rows, tempFolder, v4Package } from "../../support/build.ts";

/** The size of the file that a library names as `source`, in a package that is linked where only final.txt exists. */
async function linkedSize(source, libraryVariables = {}, bindVariables = {}) {
  using folder = tempFolder();
  const library = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Fragment>
    <Component Id="C" Directory="INSTALLFOLDER"><File Name="a.txt" Source="${source}" /></Component></Fragment></Wix>`;
  const files = { "lib.wxs": library, "default.txt": "1", "given.txt": "22", "final.txt": "333" };
  const options = { output: "a.wixlib", bindFiles: true, bindVariables: libraryVariables };
  assertEquals((await buildFiles(folder, files, options)).errors, []);
  for (const name of ["default.txt", "given.txt"]) Deno.removeSync(`${folder}/${name}`);
  const { database } = await buildFiles(folder, {
    "p.wxs": v4Package(`<Feature Id="F"><ComponentRef Id="C" /></Feature>`),
  }, {
    sources: [`${folder}/p.wxs`, `${folder}/a.wixlib`],
    bindVariables,
  });
  const [[_file, _component, _name, size]] = rows(database, "File");
  return Number(size);
}

Deno.test("-bf embeds the file that a variable's default or command-line value names", async () => {
  assertEquals(await linkedSize("!(wix.X=default.txt)"), 1);
  assertEquals(await linkedSize("!(wix.X=default.txt)", { X: "given.txt" }), 2);
});

Deno.test("a value at the final link beats the embedded file", async () => {
  assertEquals(await linkedSize("!(wix.X=default.txt)", {}, { X: "final.txt" }), 3);
  assertEquals(await linkedSize("!(wix.X=default.txt)", {}, { Y: "final.txt" }), 1);
});

Deno.test("-bf leaves a variable that names no file yet to the final link", async () => {
  assertEquals(await linkedSize("!(wix.X)", {}, { X: "final.txt" }), 3);
  assertEquals(await linkedSize("!(wix.X=gone.txt)", {}, { X: "final.txt" }), 3);
});
