// Folders of an ordinary Windows that look like planted links, and are none.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { writeFiles } from "../../support/build.ts";
import { existsInWine, install } from "../support/wine.ts";
import { actionMocks } from "./action-mocks.ts";
import { testEach, testPackage, V3_X86, V4_KINDS, wineFolder } from "./packages.ts";

const namesIn = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

testEach([V4_KINDS[1]], "cloud drives, mounted volumes and shares are no planted links", async (kind) => {
  using odd = await wineFolder("C:\\wick-odd");
  const files = ["cloudy/old/a", "cloudier/a", "volume/old/a", "volume/in/a", "volume/in/b", "closed/a", "dfs/a"];
  writeFiles(odd.host, { ...Object.fromEntries(files.map((file) => [file, ""])), "cloudy/a.xml": "<r/>" });
  const links = { cloud: "cloudy", "cloudy/old/inner": "cloudier", mount: "volume", planted: "volume" };
  for (const [link, target] of Object.entries(links)) Deno.symlinkSync(`${odd.host}/${target}`, `${odd.host}/${link}`);
  const touched = { Mount: "mount\\in\\a", Planted: "planted\\in\\b", Closed: "closed\\a", Dfs: "dfs\\a" };
  const removed = { CLOUD: "cloud\\old", BELOW: "mount\\old", ROOT: "mount", PLANTED: "planted\\in" };
  const resources = [
    ...Object.entries(touched).map(([id, path]) =>
      `<util:TouchFile Id="${id}" Path="${odd.path}\\${path}" Nonvital="yes" />`
    ),
    ...Object.keys(removed).map((id) => `<util:RemoveFolderEx Property="${id}" On="install" />`),
    `<util:XmlFile File="${odd.path}\\cloud\\a.xml" ElementPath="/r" Name="a" Value="1" Permanent="yes" />`,
  ];
  const mocks = await actionMocks(kind, "MockOddFolders");
  await using product = await testPackage(kind, resources.join(""), mocks.body, mocks.files);
  const paths = Object.fromEntries(Object.entries(removed).map(([id, path]) => [id, `${odd.path}\\${path}`]));
  const { log } = await install(product.msi, paths);

  assertEquals([...new Set(log.match(/Cannot touch the file of \w+ \(error \d+\)/g))], [
    "Cannot touch the file of Planted (error 681)",
  ]);
  assertStringIncludes(log, "Nothing is removed for ROOT: it is the root of a mounted volume");
  assertStringIncludes(log, "Nothing is removed for PLANTED: it lies behind a link");
  const left = files.filter((file) => existsInWine(`${odd.path}\\${file.replaceAll("/", "\\")}`));
  assertEquals(left, ["volume/in/a", "volume/in/b", "closed/a", "dfs/a"]);
  // The file was busy at first, and its backup is gone.
  assertEquals(Deno.readTextFileSync(`${odd.host}/cloudy/a.xml`), '<r a="1"/>');
  assertEquals(namesIn(`${odd.host}/cloudy`).filter((name) => name.endsWith(".tmp")), []);
});

testEach(
  [V3_X86],
  "an action reaches what is not redirected in System32, and WiX's scripts are tidied",
  async (kind) => {
    using exempt = await wineFolder("C:\\windows\\system32\\drivers\\etc\\wick");
    // Windows has this folder, and Wine does not.
    using _ = await wineFolder("C:\\windows\\syswow64\\drivers");
    writeFiles(exempt.host, { "a.xml": "<r/>" });
    const [own, other] = [crypto.randomUUID(), crypto.randomUUID()].map((guid) => `{${guid.toUpperCase()}}`);
    const installer = `${exempt.host}/../../../../Installer`;
    writeFiles(installer, { [`wix${own}.Key.ism`]: "", [`wix${other}.Key.ism`]: "" });
    const body = `<Property Id="Tidy" Value="${own}" />
    <CustomAction Id="Tidy" ${kind.utilBinary} DllEntry="CommitCAScriptCleanup" Execute="commit" Impersonate="no" />
    <InstallExecuteSequence><Custom Action="Tidy" Before="InstallFinalize" /></InstallExecuteSequence>`;
    const edit =
      `<util:XmlFile Id="E" File="${exempt.path}\\a.xml" ElementPath="/r" Name="a" Value="1" Action="setValue" />`;
    await using product = await testPackage(kind, edit, body);
    await install(product.msi);
    assertEquals(Deno.readTextFileSync(`${exempt.host}/a.xml`), '<r a="1"/>');
    const scripts = namesIn(installer).filter((name) => name.includes(own) || name.includes(other));
    for (const name of scripts) Deno.removeSync(`${installer}/${name}`);
    assertEquals(scripts, [`wix${other}.Key.ism`]);
  },
);
