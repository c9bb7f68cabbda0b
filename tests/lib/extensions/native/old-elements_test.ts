// The extension elements of release f852a78 that the other stored objects lack.

import { assert, assertEquals } from "@std/assert";
import { bindFiles, rows, tempFolder, writeFiles } from "../../../support/build.ts";
import { type Dialect, EXTENSIONS, extensionSource } from "./sources.ts";
import { checkoutPath } from "../../../support/system.ts";

const STORED = checkoutPath("testdata/format-1-extensions");

async function tablesWith(part: string, dialect: Dialect, wix: 4 | 7) {
  using folder = tempFolder();
  const source = extensionSource(dialect, "", '<Feature Id="Rest"><ComponentGroupRef Id="Rest" /></Feature>');
  writeFiles(folder, { "a.wxs": source.replace(/ ComponentGuidGenerationSeed="[^"]*"/, "") });
  const sources = [`${folder}/a.wxs`, `${STORED}/${part}`];
  const extensions = [...EXTENSIONS, "WixUIExtension"];
  const { database, errors } = await bindFiles({ "a.txt": "a" }, { sources, wix, arch: "x64", extensions });
  assertEquals(errors, []);
  return Object.fromEntries([...database.tables].map(([name, { columns }]) => [
    name,
    { columns, rows: rows(database, name).filter(([id]) => id !== "ProductCode").map((row) => row.join(" | ")).sort() },
  ]));
}

for (const [dialect, part, wix] of [["v3", "wixobj", 7], ["v4", "wixlib", 7], ["v4", "wixlib", 4]] as const) {
  Deno.test(`rest-${dialect}.${part} of release f852a78 gives the tables of its source, with --wix ${wix}`, async () => {
    assertEquals(
      await tablesWith(`rest-${dialect}.${part}`, dialect, wix),
      await tablesWith(`rest-${dialect}.wxs`, dialect, wix),
    );
  });
}

Deno.test("each extension element of release f852a78 is in a stored source", () => {
  const sources = [...Deno.readDirSync(STORED)].filter(({ name }) => name.endsWith(".wxs"))
    .map(({ name }) => Deno.readTextFileSync(`${STORED}/${name}`)).join("");
  const elements = `WixUI BroadcastEnvironmentChange CheckRebootRequired QueryNativeMachine QueryWindowsWellKnownSIDs
    CloseApplication EventManifest EventSource InternetShortcut RemoveFolderEx ServiceConfig PermissionEx
    DotNetCompatibilityCheck DotNetCompatibilityCheckRef FirewallException RemoteAddress LocalAddress InterfaceType`;
  for (const name of elements.split(/\s+/)) assert(new RegExp(`<\\w+:${name}\\b`).test(sources), name);
});
