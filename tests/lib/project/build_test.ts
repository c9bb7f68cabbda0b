import { assertEquals } from "@std/assert";
import { build, rowsOf } from "../../../lib/mod.ts";
import { tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { nativeSlashes } from "../../support/system.ts";

const strings = (culture) => `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="${culture}" />`;

function filesOf(name) {
  return {
    [`${name}/${name}.wixproj`]: `<Project Sdk="WixToolset.Sdk/6.0.2"><PropertyGroup>
      <DefineConstants>Word=$(Word)</DefineConstants><SuppressValidation>true</SuppressValidation></PropertyGroup></Project>`,
    [`${name}/product.wxs`]: v4Package(
      '<Property Id="SEEN" Value="$(Word) $(sys.CURRENTDIR)" /><Component><File Source="data\\a.txt" /></Component>',
    ),
    [`${name}/data/a.txt`]: name,
  };
}

Deno.test("the library builds projects side by side, each from its own folder", async () => {
  using folder = tempFolder();
  writeFiles(folder, { ...filesOf("one"), ...filesOf("three") });
  const home = Deno.cwd();
  const results = await Promise.all(
    ["one", "three"].map((name) =>
      build({ sources: [`${folder}/${name}/${name}.wixproj`], properties: { Word: name } })
    ),
  );
  assertEquals(
    results.map(({ output, database }) => ({
      output,
      seen: rowsOf(database, "Property").find((row) => row.Property === "SEEN").Value,
      size: rowsOf(database, "File")[0].FileSize,
    })),
    [
      { output: nativeSlashes(`${folder}/one/bin/Debug/one.msi`), seen: nativeSlashes(`one ${folder}/one/`), size: 3 },
      {
        output: nativeSlashes(`${folder}/three/bin/Debug/three.msi`),
        seen: nativeSlashes(`three ${folder}/three/`),
        size: 5,
      },
    ],
  );
  assertEquals(Deno.cwd(), home);
});

Deno.test("a project's result lists a package for each culture", async () => {
  using folder = tempFolder();
  writeFiles(folder, { ...filesOf("app"), "app/de.wxl": strings("de-DE"), "app/fr.wxl": strings("fr-FR") });
  const { ok, outputs } = await build({ sources: [`${folder}/app/app.wixproj`] });
  assertEquals([ok, outputs], [
    true,
    ["de-DE", "fr-FR"].map((culture) => nativeSlashes(`${folder}/app/bin/Debug/${culture}/app.msi`)),
  ]);
});

Deno.test("a project that cannot be built gives diagnostics, and throws nothing", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "bad.wixproj": "<Project>", ...filesOf("app") });
  const codesOf = async (...names) =>
    (await build({ sources: names.map((name) => `${folder}/${name}`) })).diagnostics.map(({ code }) => code);
  assertEquals(await codesOf("bad.wixproj"), [104]);
  assertEquals(await codesOf("absent.wixproj"), [103]);
  assertEquals(await codesOf("bad.wixproj", "app/app.wixproj"), [118]);
});
