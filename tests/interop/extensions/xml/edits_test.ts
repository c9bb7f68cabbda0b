import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { existsInWine, hostPath, install, tryInstall, uninstall } from "../../support/wine.ts";
import { INSTALL_FAILURE, testEach, testPackage, V3_X86, V4_KINDS, wineFolder } from "../packages.ts";
import { bytesAfter, CASES, editElements, FOLDER, OUTSIDE_FILES, SECRET_PROPERTY, type Step, WIDE } from "./cases.ts";

const LONG_AGO = new Date("2020-02-02T02:02:02Z");
const REPAIR = { REINSTALL: "ALL", REINSTALLMODE: "omus" };

const namesIn = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

testEach(
  [V3_X86, V4_KINDS[1]],
  "XML edits change only what they name, through all of a product's life",
  async (kind) => {
    using folder = await wineFolder(FOLDER);
    const path = (name: string) => `${folder.host}/${name}.xml`;
    for (const [name, text] of Object.entries(OUTSIDE_FILES)) Deno.writeTextFileSync(`${folder.host}/${name}`, text);
    for (const [name, each] of Object.entries(CASES)) {
      Deno.writeFileSync(path(name), bytesAfter("before", each), { mode: 0o600 });
      Deno.utimeSync(path(name), LONG_AGO, LONG_AGO);
    }
    const names = namesIn(folder.host);
    const assertFilesAre = (step: Step, { log } = { log: "" }) => {
      for (const [name, each] of Object.entries(CASES)) {
        const [actual, wanted] = [Buffer.from(Deno.readFileSync(path(name))), bytesAfter(step, each)];
        assert(
          actual.equals(wanted),
          `${name}.xml is not as ${step}:\n${actual.subarray(0, 900)}\n${wanted.subarray(0, 900)}`,
        );
        // Wine keeps Everyone's rights as the last mode bits, and a new file would have some.
        assertEquals(Deno.statSync(path(name)).mode! & 0o007, 0, name);
      }
      assertEquals(namesIn(folder.host), names);
      // At its end, Wine's log lists even the hidden properties.
      assertFalse(log.split("\nProperty(")[0].includes("hush"), log);
    };
    const undated = () => Object.keys(CASES).filter((name) => +Deno.statSync(path(name)).mtime! === +LONG_AGO);
    const own = `<File Id="Own" Source="own.xml" />
    <util:XmlFile Id="Own" File="[#Own]" Action="setValue" ElementPath="/r" Value="[ProductVersion]" />`;
    const body = `${SECRET_PROPERTY}<Component Id="Own" Directory="INSTALLFOLDER" Feature="All">${own}</Component>`;
    await using product = await testPackage(kind, editElements(CASES), body, { "own.xml": "<r/>" });

    await product.failInstall({ WIDE });
    assertFilesAre("before");
    assertEquals(undated(), Object.keys(CASES));
    assertFilesAre("installed", await install(product.msi, { WIDE }));
    assertEquals(undated(), ["dated"]);
    assertEquals(Deno.readTextFileSync(`${hostPath(kind.folder)}/own.xml`), "<r>1.0.0</r>");
    assertFilesAre("installed", await install(product.msi, { WIDE, ...REPAIR }));
    assertFilesAre("removed", await uninstall(product.msi));
    assertFalse(existsInWine(kind.folder));
  },
);

testEach([V4_KINDS[0]], "a failed uninstall puts XML edits back, and one without its files succeeds", async (kind) => {
  using folder = await wineFolder(FOLDER);
  const path = `${folder.host}/config.xml`;
  Deno.writeFileSync(path, bytesAfter("before", CASES.config));
  const edits = `${editElements({ config: { ...CASES.config, edits: CASES.config.edits.slice(0, -1) } })}
    <util:XmlFile File="${FOLDER}\\config.xml" ElementPath="/r" Name="both" Value="1" />`;
  await using product = await testPackage(kind, edits, SECRET_PROPERTY);
  await install(product.msi, { DISABLEROLLBACK: "1" });
  const installed = Deno.readTextFileSync(path);
  assertEquals(installed, CASES.config.installed.replace("<r>", '<r both="1">'));
  await product.failUninstall();
  assertEquals([Deno.readTextFileSync(path), namesIn(folder.host)], [installed, ["config.xml"]]);
  await install(product.msi);
  Deno.removeSync(path);
  await uninstall(product.msi);
  assertEquals(namesIn(folder.host), []);
});

testEach(
  [V4_KINDS[1]],
  "an XML edit that cannot be made fails the install, says why, and changes no file",
  async (kind) => {
    using folder = await wineFolder(FOLDER);
    using elsewhere = await wineFolder(`${FOLDER}-elsewhere`);
    const files = {
      [`${folder.host}/first.xml`]: "<r/>",
      [`${folder.host}/good.xml`]: "<r/>",
      [`${folder.host}/locked.xml`]: "<r/>",
      [`${folder.host}/broken.xml`]: "<r>\n<hush></r>",
      [`${folder.host}/strange.xml`]: '<?xml version="1.0" encoding="x-none"?><r/>',
      [`${elsewhere.host}/good.xml`]: "<r/>",
    };
    for (const [path, text] of Object.entries(files)) Deno.writeTextFileSync(path, text);
    Deno.chmodSync(`${folder.host}/locked.xml`, 0o444);
    Deno.symlinkSync(elsewhere.host, `${folder.host}/link`);
    const names = namesIn(folder.host);
    const edits = ["first.xml", "[FILE]"].map((file, index) =>
      `<util:XmlFile Id="E${index}" File="${FOLDER}\\${file}" ElementPath="${index ? "[AT]" : "/r"}"
      Name="${index ? "[NAME]" : "a"}" Value="1" />`
    );
    await using product = await testPackage(kind, edits.join(""));
    for (
      const [properties, reason] of [
        [{ FILE: "link\\good.xml" }, "E1: its file lies behind a link"],
        [{ FILE: "locked.xml" }, "The file of E1 cannot be replaced"],
        [{ FILE: "absent.xml" }, "E1: its file is not there"],
        [{ FILE: "broken.xml" }, "E1: its file is not well-formed XML"],
        [{ FILE: "strange.xml" }, "E1: its file has an unknown encoding"],
        [{ AT: "/r/none" }, "E1: its path finds nothing"],
        [{ NAME: "a='1'b" }, "E1: its name or value does not suit"],
        [{ NAME: "1st" }, "The file of E1 would not be well-formed XML"],
      ] as const
    ) {
      const { code, log } = await tryInstall(product.msi, { FILE: "good.xml", AT: "/r", NAME: "a", ...properties });
      assertStringIncludes(log, reason);
      assertFalse(log.includes("hush"));
      assertEquals([code, namesIn(folder.host)], [INSTALL_FAILURE, names]);
      assertEquals(Object.keys(files).map((path) => Deno.readTextFileSync(path)), Object.values(files));
    }
  },
);

for (const Schedule of ["afterInstallValidate", "afterInstallExecute"]) {
  testEach([V4_KINDS[1]], `an upgrade ${Schedule} leaves one element, with the new value`, async (kind) => {
    using folder = await wineFolder(FOLDER);
    const path = `${folder.host}/a.xml`;
    Deno.writeTextFileSync(path, "<r></r>");
    const guid = crypto.randomUUID();
    const version = (value: string) =>
      testPackage(
        kind,
        "",
        `<MajorUpgrade AllowSameVersionUpgrades="yes" Schedule="${Schedule}" DowngradeErrorMessage="No" />
        <Component Id="Edits" Guid="${guid}" Directory="INSTALLFOLDER" Feature="All"><File Source="a.txt" Name="b.txt" />
          <util:XmlFile File="${FOLDER}\\a.xml" ElementPath="/r" Action="createElement" Name="a" Sequence="1" />
          <util:XmlFile File="${FOLDER}\\a.xml" ElementPath="/r/a" Name="v" Value="${value}" Sequence="2" /></Component>`,
      );
    await using old = await version("1");
    await using current = await version("2");
    await install(old.msi);
    assertStringIncludes((await install(current.msi)).log, "WIX_UPGRADE_DETECTED");
    assertEquals([Deno.readTextFileSync(path), namesIn(folder.host)], ['<r><a v="2"/></r>', ["a.xml"]]);
    await uninstall(current.msi);
    assertEquals(Deno.readTextFileSync(path), "<r></r>");
  });
}
