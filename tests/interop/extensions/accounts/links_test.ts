// Rights go to what the source names, and not to where a property or a planted link leads.

import { assertEquals, assertMatch } from "@std/assert";
import { hostPath, install, tryInstall, wine } from "../../support/wine.ts";
import { INSTALL_FAILURE, testEach, testPackage, testProgram, V3_X86, V4_KINDS, wineFolder } from "../packages.ts";
import { mockedMachine, mockedPackage } from "./machine.ts";

const V4_X64 = V4_KINDS[1];
const EVERYONE = '<util:PermissionEx User="Everyone" GenericAll="yes" />';

/** Wine turns an access list into Unix mode bits. */
const isOpen = (path: string) => (Deno.statSync(path).mode! & 0o002) !== 0;

function assertStoppedOnLink({ code, log }: { code: number; log: string }) {
  assertEquals(code, INSTALL_FAILURE);
  assertMatch(log, /Cannot apply \S+ \(error 681\)/);
}

testEach([V3_X86], "PermissionEx takes a folder's target path, and not the property of its name", async (kind) => {
  using other = await wineFolder("C:\\wick-other");
  const body =
    `<SetProperty Id="INSTALLFOLDER" Value="${other.path}\\" Before="SchedSecureObjects" Sequence="execute" />`;
  await using product = await testPackage(kind, `<CreateFolder>${EVERYONE}</CreateFolder>`, body);
  await install(product.msi);
  assertEquals([isOpen(hostPath(kind.folder)), isOpen(other.host)], [true, false]);
});

testEach([V4_X64], "PermissionEx and FileShare stop at a link to another folder or file", async (kind) => {
  using machine = await mockedMachine([]);
  using root = await wineFolder("C:\\wick-links");
  Deno.mkdirSync(`${root.host}/secret/inner`, { recursive: true });
  Deno.writeTextFileSync(`${root.host}/secret/inner/file`, "");
  Deno.symlinkSync(`${root.host}/secret`, `${root.host}/link`);
  Deno.mkdirSync(`${root.host}/plain`);
  Deno.linkSync(`${root.host}/secret/inner/file`, `${root.host}/plain/b.txt`);
  const component = (condition: string, content: string) =>
    `<Component Guid="${crypto.randomUUID()}" Id="${condition}" Directory="DATA" Feature="All" Condition="${condition}">${content}</Component>`;
  const body = `<StandardDirectory Id="TARGETDIR"><Directory Id="DATA" Name="data" /></StandardDirectory>
    <util:User Id="All" Name="Everyone" />
    <InstallExecuteSequence><InstallFiles Condition="0" /><RemoveFolders Condition="0" /></InstallExecuteSequence>
    ${component("FOLDER", `<CreateFolder>${EVERYONE}</CreateFolder>`)}
    ${component("FILE", `<File Source="a.txt" Name="b.txt">${EVERYONE}</File>`)}
    ${
    component("SHARE", '<util:FileShare Name="S"><util:FileSharePermission User="All" Read="yes" /></util:FileShare>')
  }`;
  await using product = await mockedPackage(kind, "", body);
  for (const [what, folder] of [["FOLDER", "link"], ["FOLDER", "link\\inner"], ["FILE", "plain"], ["SHARE", "link"]]) {
    assertStoppedOnLink(await tryInstall(product.msi, { [what]: "1", DATA: `${root.path}\\${folder}` }));
  }
  assertEquals(["", "/inner", "/inner/file"].map((path) => isOpen(`${root.host}/secret${path}`)), [
    false,
    false,
    false,
  ]);
  await machine.assertBackAt();
});

testEach([V4_X64], "PermissionEx follows a registry link of the system's, and not a user's", async (kind) => {
  using folder = await wineFolder("C:\\wick-links");
  Deno.writeFileSync(`${folder.host}/link.exe`, await testProgram("accounts/key-link.c", "start")(kind.arch));
  const link = async (...owner: string[]) => assertEquals((await wine([`${folder.path}\\link.exe`, ...owner])).code, 0);
  await wine(["reg", "add", "HKLM\\Software\\Wick Target", "/f"]);
  const value = `<RegistryValue Root="HKLM" Key="Software\\Wick Link" Name="A" Value="1">${EVERYONE}</RegistryValue>`;
  try {
    await using product = await testPackage(kind, value);
    for (const more of [[], ["unreadable"]]) {
      await link("S-1-5-21-1-2-3-1001", ...more);
      assertStoppedOnLink(await tryInstall(product.msi));
      await wine(["reg", "add", "HKLM\\Software\\Wick Target", "/f"]);
    }
    await link("S-1-5-18");
    await install(product.msi);
  } finally {
    await link();
    await wine(["reg", "delete", "HKLM\\Software\\Wick Target", "/f"]);
  }
});
