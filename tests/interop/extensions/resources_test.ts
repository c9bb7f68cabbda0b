import { assertEquals, assertStringIncludes } from "@std/assert";
import { install, uninstall, wine } from "../support/wine.ts";
import { actionMocks, mockFiles } from "./action-mocks.ts";
import { testEach, testPackage, V3_X86, V4_KINDS } from "./packages.ts";

testEach(
  [V3_X86, V4_KINDS[1]],
  "RestartResource joins the installer's session, for components that change",
  async (kind) => {
    using state = await mockFiles();
    const { body, files } = await actionMocks(kind, "MockRestartManager");
    const resources = `<util:RestartResource Path="[#Text]" /><util:RestartResource ProcessName="SERVICES.EXE" />
    <util:RestartResource ProcessName="absent.exe" /><util:RestartResource Id="Refused" ServiceName="refused" />`;
    const more = `<util:RestartResource ServiceName="[ProductName]" />
    <Feature Id="Off" Level="2"><Component Id="Off" Directory="INSTALLFOLDER"><File Source="a.txt" Name="off.txt" />
      <util:RestartResource ServiceName="Off" /></Component></Feature>
    <SetProperty Id="MsiRestartManagerSessionKey" Value="[KEY]" After="CostFinalize" Sequence="execute" />`;
    await using product = await testPackage(kind, resources, body + more, files);
    const registered = () => {
      const lines = state.read("restart").trim().split("\n");
      state.write({ restart: "" });
      return [lines[0], ...lines.slice(1, -1).sort(), lines.at(-1)];
    };

    assertStringIncludes((await install(product.msi, { KEY: "K" })).log, "Cannot register Refused");
    assertEquals(registered(), ["join K", `file ${kind.folder}\\a.txt`, "process", "service Extension Test", "end"]);
    assertStringIncludes((await uninstall(product.msi)).log, "There is no Restart Manager session");
    assertEquals(state.read("restart"), "");
  },
);

testEach(V4_KINDS, "RemoveRegistryKey removes a tree when its condition holds, and never its parent", async (kind) => {
  const top = "HKCU\\Software\\WickKeys";
  const names = ["Old", "Data", "Kept"];
  for (const name of names) await wine(["reg", "add", `${top}\\${name}\\Inner`, "/v", "V", "/d", "1", "/f"]);
  const resources = [
    ["Old", 'On="install"'],
    ["[NAME]", 'Condition="TIDY"'],
    ["Kept", 'Condition="NOT TIDY"'],
    ["[UNSET]", 'Id="Hollow" On="install"'],
  ].map(([name, rest]) => `<util:RemoveRegistryKey Root="HKCU" Key="Software\\WickKeys\\${name}" ${rest} />`);
  await using product = await testPackage(kind, resources.join(""));
  const left = async () => (await wine(["reg", "query", top])).output.match(/Old|Data|Kept/g);
  try {
    assertStringIncludes(
      (await install(product.msi, { NAME: "Data", TIDY: "1" })).log,
      "Nothing is removed for Hollow",
    );
    assertEquals(await left(), ["Data", "Kept"]);
    await uninstall(product.msi, { NAME: "Data", TIDY: "1" });
    assertEquals(await left(), ["Kept"]);
  } finally {
    await wine(["reg", "delete", top, "/f"]);
  }
});
