import { assert, assertEquals } from "@std/assert";
import { buildFiles, tempFolder } from "../support/build.ts";
import { assertStrict } from "./support/tools.ts";
import { existsInWine, hostPath, install, readRegistry, uninstall } from "./support/wine.ts";

Deno.test("files harvested with PerUser install into the profile and leave nothing", async () => {
  using folder = tempFolder();
  const key = "Software\\WickPerUser\\Files";
  const { output, diagnostics } = await buildFiles(folder, {
    "p.wxs": `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs" xmlns:wick="urn:wick">
      <Package Id="Example.PerUser" Name="PerUser" Manufacturer="Example" Version="1.0" Scope="perUser">
        <MediaTemplate EmbedCab="yes" />
        <StandardDirectory Id="LocalAppDataFolder"><Directory Id="INSTALLFOLDER" Name="WickPerUser" /></StandardDirectory>
        <Files Include="app\\**"><wick:PerUser Key="${key}" /></Files>
      </Package></Wix>`,
    "app/a.txt": "first",
    "app/deep/er/Long name.txt": "second",
  });
  assertEquals(diagnostics, []);
  await assertStrict(output);
  const { log } = await install(output);
  const root = /INSTALLFOLDER = (C:.*)\\\r?$/m.exec(log)![1];
  try {
    assertEquals(Deno.readTextFileSync(hostPath(`${root}\\deep\\er\\Long name.txt`)), "second");
    assertEquals(Object.keys(await readRegistry(`HKCU\\${key}`) ?? {}).length, 2);
  } finally {
    await uninstall(output);
  }
  assert(!existsInWine(root));
  assertEquals(await readRegistry(`HKCU\\${key}`), undefined);
});
