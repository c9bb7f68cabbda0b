import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { writeFiles } from "../../support/build.ts";
import { existsInWine, hostPath, install, uninstall } from "../support/wine.ts";
import { actionMocks, mockFiles } from "./action-mocks.ts";
import { KINDS, testEach, testPackage, V3_X64, V4_KINDS, wineFolder } from "./packages.ts";

const DATA = "C:\\wick-data";

testEach(KINDS, "RemoveFolderEx removes a tree at uninstall, and follows no link", async (kind) => {
  using data = await wineFolder(DATA);
  writeFiles(data.host, {
    "tree/a.txt": "",
    "tree/b/c [1].txt": "",
    "tree/b/d/é": "",
    "other/keep.txt": "",
    "linked/e": "",
  });
  Deno.symlinkSync(`${data.host}/other`, `${data.host}/linked/link`);
  const resources = '<util:RemoveFolderEx Property="TREE" /><util:RemoveFolderEx Property="LINKED" On="uninstall" />';
  await using product = await testPackage(kind, resources);
  const properties = { TREE: "%SystemDrive%\\wick-data\\tree", LINKED: `${DATA}\\linked\\` };

  await install(product.msi, properties);
  assert(existsInWine(`${DATA}\\tree\\a.txt`));
  await uninstall(product.msi, properties);
  assertFalse(existsInWine(`${DATA}\\tree`));
  assertFalse(existsInWine(`${DATA}\\linked\\e`));
  assert(existsInWine(`${DATA}\\other\\keep.txt`));
});

testEach(V4_KINDS, "RemoveFolderEx refuses paths that cannot be the product's own", async (kind) => {
  using data = await wineFolder(DATA);
  writeFiles(data.host, { "other/inner/keep.txt": "", "skipped/keep.txt": "", "cleared/a.txt": "" });
  Deno.symlinkSync(`${data.host}/other`, `${data.host}/link`);
  // Every one of these rows is for uninstall, so a guard that failed would show in the log and remove nothing.
  const refused = {
    EMPTY: ["", "it is empty"],
    ROOT: ["C:\\", "it is the root of a drive or share"],
    DRIVE: ["C:", "it is not a full path"],
    DOTS: [`${DATA}\\..`, "it is the root of a drive or share"],
    RELATIVE: ["wick-data", "it is not a full path"],
    ROOTED: ["\\wick-data", "it is not a full path"],
    DEVICE: [`\\\\?\\${DATA}`, "it is not a full path"],
    PATTERN: [`${DATA}\\*`, "it has wildcards"],
    ABSENT: [`${DATA}\\absent`, "there is no such folder"],
    LINK: [`${DATA}\\link`, "it lies behind a link"],
    BEHIND: [`${DATA}\\link\\inner`, "it lies behind a link"],
    PROGRAMS: ["C:\\Program Files\\\\", "it holds ProgramFiles"],
    USERS: ["C:\\users", "it holds "],
  };
  const resources = Object.keys(refused).map((name) => `<util:RemoveFolderEx Property="${name}" />`).join("") +
    `<util:RemoveFolderEx Property="SKIPPED" On="both" Condition="NOT Installed AND 0" />
     <util:RemoveFolderEx Property="CLEARED" On="install" Condition="1" />`;
  await using product = await testPackage(kind, resources);
  const paths = Object.fromEntries(
    Object.entries(refused).filter(([, [path]]) => path).map(([name, [path]]) => [name, path]),
  );
  const { log } = await install(product.msi, { ...paths, SKIPPED: `${DATA}\\skipped`, CLEARED: `${DATA}\\cleared` });
  for (const [name, [, reason]] of Object.entries(refused)) {
    assertStringIncludes(log, `Nothing is removed for ${name}: ${reason}`);
  }
  assert(existsInWine(`${DATA}\\skipped\\keep.txt`));
  assertFalse(existsInWine(`${DATA}\\cleared`));
});

testEach(KINDS, "InternetShortcut makes .url and .lnk files, and rollback and uninstall remove them", async (kind) => {
  const resources = `<util:InternetShortcut Id="Site" Directory="Links" Name="[ProductName] site" Type="url"
        Target="https://example.com/?v=[ProductVersion]" IconFile="[#Text]" IconIndex="2" />
      <util:InternetShortcut Id="Wide" Directory="Links" Name="Wide" Type="url" Target="https://example.com/[WORD]" />
      <util:InternetShortcut Id="Link" Name="Help" Target="https://example.com/help" />`;
  const body = '<DirectoryRef Id="INSTALLFOLDER"><Directory Id="Links" Name="Links" /></DirectoryRef>';
  await using product = await testPackage(kind, resources, body);
  const [site, wide, link] = ["Links\\Extension Test site.url", "Links\\Wide.url", "Help.lnk"].map((name) =>
    `${kind.folder}\\${name}`
  );

  // Wine's rollback also follows RemoveFile rows, so the earlier file has a name that none of them spells.
  writeFiles(hostPath(kind.folder), { "Links/Extension Test site.url": "an earlier é" });
  await product.failInstall();
  assertEquals([existsInWine(link), Deno.readTextFileSync(hostPath(site))], [false, "an earlier é"]);
  await install(product.msi, { WORD: "日本" });
  assertEquals(
    Deno.readTextFileSync(hostPath(site)),
    `[InternetShortcut]\r\nURL=https://example.com/?v=1.0.0\r\nIconFile=${kind.folder}\\a.txt\r\nIconIndex=2\r\n`,
  );
  const asWide = (path: string) => new TextDecoder("utf-16le").decode(Deno.readFileSync(hostPath(path)));
  assertStringIncludes(asWide(wide), "URL=https://example.com/日本\r\n");
  assertStringIncludes(Deno.readTextFileSync(hostPath(link)).replaceAll("\0", ""), "example.com");
  // Wine tidies up folders in RemoveFiles, while the shortcut with a property in its name is still there.
  await uninstall(product.msi);
  assertEquals([site, wide, link].filter(existsInWine), []);

  await install(product.msi);
  await product.failUninstall();
  assertStringIncludes(Deno.readTextFileSync(hostPath(site)), "URL=https://example.com/?v=1.0.0");
});

testEach([V3_X64], "RemoveFolderEx works below a folder that the user may not list", async (kind) => {
  using data = await wineFolder(DATA);
  writeFiles(data.host, { "closed/own/a.txt": "" });
  const { body, files } = await actionMocks(kind, "MockClosedFolder");
  await using product = await testPackage(kind, '<util:RemoveFolderEx Property="OWN" On="install" />', body, files);
  await install(product.msi, { OWN: `${DATA}\\closed\\own` });
  assertFalse(existsInWine(`${DATA}\\closed\\own\\a.txt`));
});

testEach(
  V4_KINDS,
  "InternetShortcut goes to its directory's target path, and through no planted link",
  async (kind) => {
    using data = await wineFolder(DATA);
    writeFiles(data.host, { "other/Extension Test.url": "not ours", "wrong/a.txt": "" });
    Deno.symlinkSync(`${data.host}/other`, `${data.host}/link`);
    const resources =
      `<util:InternetShortcut Directory="INSTALLFOLDER" Name="Site" Type="url" Target="https://example.com/" />
    <util:InternetShortcut Directory="LINKED" Name="[ProductName]" Type="url" Target="https://example.com/" />`;
    const body = `<DirectoryRef Id="INSTALLFOLDER"><Directory Id="LINKED" Name="Linked" /></DirectoryRef>
    <SetProperty Id="INSTALLFOLDER" Value="${DATA}\\wrong\\" After="InstallInitialize" Sequence="execute" />`;
    await using product = await testPackage(kind, resources, body);
    const properties = { LINKED: `${DATA}\\link\\` };
    const assertUntouched = () =>
      assertEquals(Deno.readTextFileSync(`${data.host}/other/Extension Test.url`), "not ours");

    await product.failInstall(properties);
    assertUntouched();
    assertStringIncludes((await install(product.msi, properties)).log, "A shortcut is left out");
    assertEquals([kind.folder, `${DATA}\\wrong`].map((folder) => existsInWine(`${folder}\\Site.url`)), [true, false]);
    assertUntouched();
    await uninstall(product.msi, properties);
    assertUntouched();
  },
);

testEach([V3_X64], "InternetShortcut follows a link that only administrators can change", async (kind) => {
  using data = await wineFolder(DATA);
  using state = await mockFiles();
  writeFiles(data.host, { "other/a.txt": "" });
  Deno.symlinkSync(`${data.host}/other`, `${data.host}/link`);
  const { body, files } = await actionMocks(kind, "MockLinkOwner");
  const shortcut =
    '<util:InternetShortcut Id="Site" Directory="LINKED" Name="Site" Type="url" Target="https://example.com/" />';
  const folder = '<DirectoryRef Id="INSTALLFOLDER"><Directory Id="LINKED" Name="Linked" /></DirectoryRef>';
  await using product = await testPackage(kind, shortcut, body + folder, files);
  Deno.symlinkSync(`${data.host}/other`, `${data.host}/planted`);
  const safe = "O:BAD:(D;;FA;;;BG)(A;;FA;;;SY)(A;;FR;;;BU)(A;CIIO;FA;;;CO)";
  const cases = [
    ["O:BUD:(A;;FA;;;BA)", "other", false],
    ["O:BAD:(A;;FA;;;BA)(A;;0x100;;;BU)", "other", false],
    [safe, "planted", false],
    [safe, "other", true],
  ] as const;
  for (const [index, [link, target, isFollowed]] of cases.entries()) {
    state.write({ link, target: `\\??\\${DATA}\\${target}` });
    await install(product.msi, { LINKED: `${DATA}\\link\\`, ...index > 0 && { REINSTALL: "ALL" } });
    assertEquals(existsInWine(`${DATA}\\other\\Site.url`), isFollowed, `${link} to ${target}`);
  }
});
