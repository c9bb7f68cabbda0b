import { assertEquals, assertMatch } from "@std/assert";
import { sampleAssembly } from "../../../../tools/fuzz/sample-assembly.ts";
import { component } from "../../../lib/extensions/add-in-sources.ts";
import { install, tryInstall, uninstall } from "../../support/wine.ts";
import { INSTALL_FAILURE, testEach, testPackage, V3_X64, V4_KINDS } from "../packages.ts";
import { frameworks, NGEN_32, NGEN_64 } from "./frameworks.ts";

const IMAGES = `<File Id="Bad" Source="a.txt" Name="bad.dll"><netfx:NativeImage Id="A" Platform="64bit" Priority="0"
    AppBaseDirectory="[INSTALLFOLDER]lib" AssemblyApplication="[PROGRAM]" /></File>
  <File Id="Library" Source="a.txt" Name="a.dll"><netfx:NativeImage Id="B" Platform="all" Priority="1" Debug="yes"
    Profile="yes" Dependencies="no" AppBaseDirectory="INSTALLFOLDER" AssemblyApplication="Text" /></File>`;

testEach(
  [V3_X64, V4_KINDS[0]],
  "ngen runs at commit, at repair and at removal, and not after a failure",
  async (kind) => {
    const body = component("Images", IMAGES) + '<Property Id="PROGRAM" Value="C:\\my tool.exe" />';
    await using product = await testPackage(kind, "", body);
    using ngen = await frameworks();
    const folder = `${kind.folder}\\`;
    const library =
      `install|${folder}a.dll|/queue:1|/Debug|/Profile|/NoDependencies|/ExeConfig:${folder}a.txt|/AppBase:${folder}`;
    const installing = [
      `${NGEN_32}|${library}`,
      `${NGEN_32}|update|/queue`,
      `${NGEN_64}|install|${folder}bad.dll|/ExeConfig:C:\\my tool.exe|/AppBase:${folder}lib\\`,
      `${NGEN_64}|${library}`,
      `${NGEN_64}|update|/queue`,
    ];

    await product.failInstall();
    assertEquals(ngen.calls(), []);
    assertMatch((await install(product.msi)).log, /after the failure of ngen for A/);
    assertEquals(ngen.calls(), installing);
    await install(product.msi, { REINSTALL: "ALL", DISABLEROLLBACK: "1" });
    assertEquals(ngen.calls(), installing);
    await uninstall(product.msi);
    assertEquals(ngen.calls(), [
      `${NGEN_32}|uninstall|${folder}a.dll`,
      `${NGEN_32}|update|/queue`,
      `${NGEN_64}|uninstall|${folder}bad.dll`,
      `${NGEN_64}|uninstall|${folder}a.dll`,
      `${NGEN_64}|update|/queue`,
    ]);
  },
);

testEach([V4_KINDS[1]], "ngen gets the name of a shared assembly, and no argument from a property", async (kind) => {
  const body = component(
    "Shared",
    `<File Id="Assembly" Source="s.dll" KeyPath="yes" Assembly=".net">
      <netfx:NativeImage AssemblyApplication="[PROGRAM]" /></File>`,
  ) +
    `<SetProperty Id="PROGRAM" Value='a" /Other "b' After="CostFinalize" Condition="QUOTE" />`;
  await using product = await testPackage(kind, "", body, { "s.dll": sampleAssembly(1) });
  using ngen = await frameworks();
  const { code, log } = await tryInstall(product.msi, { QUOTE: "1" });
  assertEquals([code, log.includes("holds a quote"), ngen.calls()], [INSTALL_FAILURE, true, []]);
  await install(product.msi);
  assertEquals(ngen.calls(), [
    `${NGEN_32}|install|Demo, Version=1.2.3.4, Culture=de, PublicKeyToken=B77A5C561934E089|/queue:3`,
    `${NGEN_32}|update|/queue`,
  ]);
});
