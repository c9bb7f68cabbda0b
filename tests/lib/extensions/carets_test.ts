import { assertEquals } from "@std/assert";
import { buildFiles, tempFolder } from "../../support/build.ts";
import { EXTENSIONS, extensionSource } from "./native/sources.ts";

const FAILURES = 'FirstFailureActionType="none" SecondFailureActionType="none" ThirdFailureActionType="none"';
const SOURCE = '<util:EventSource Name="N" EventMessageFile="e"';
const DIALOGS = '<WixUI xmlns="http://wixtoolset.org/schemas/v4/wxs/ui" Id="WixUI_InstallDir"';
const NO_LICENSE = '<WixVariable Id="WixUISkipLicense" Value="1" />';

const CASES = [
  { code: 21, marked: "Security", resources: `${SOURCE} Log="Security" />` },
  { code: 37, marked: "CategoryCount", resources: `${SOURCE} Log="System" CategoryCount="1" />` },
  { code: 27, marked: "a|b", resources: '<util:InternetShortcut Target="t" Name="a|b" />' },
  { code: 9853, marked: "DesktopFolder", resources: '<util:RemoveFolderEx Property="DesktopFolder" />' },
  {
    code: 67,
    marked: "GenericRead",
    resources: '<CreateFolder><util:PermissionEx User="A" GenericRead="yes" /></CreateFolder>',
  },
  {
    code: 62,
    marked: "ServiceName",
    resources: `<ServiceInstall Name="S" Type="ownProcess" Start="auto" ErrorControl="normal">
      <util:ServiceConfig ${FAILURES}
        ServiceName="T" /></ServiceInstall>`,
  },
  { code: 35, marked: "File", resources: '<fw:FirewallException Name="N" File="Text" Program="p" />' },
  {
    code: 6401,
    marked: "Scope",
    resources: '<fw:FirewallException Name="N" Scope="any"><fw:RemoteAddress Value="a" /></fw:FirewallException>',
  },
  { code: 38, marked: "yes", body: '<util:CloseApplication Target="a.exe" PromptToContinue="yes" />' },
  { code: 9850, marked: "WixNoSuch", body: '<CustomAction Id="A" BinaryRef="Wix4UtilCA_X64" DllEntry="WixNoSuch" />' },
  { code: 9830, marked: "Path", body: '<util:RestartResource Path="p" ServiceName="S" />' },
  {
    code: 9802,
    marked: "maybe",
    body: `${DIALOGS} InstallDirectory="INSTALLFOLDER" />${NO_LICENSE.replace("1", "maybe")}`,
  },
  { code: 9806, marked: "ELSEWHERE", body: `${DIALOGS} InstallDirectory="ELSEWHERE" />${NO_LICENSE}` },
];

Deno.test("a built-in extension's message marks the part that it is about", async () => {
  for (const { code, marked, resources = "", body = "" } of CASES) {
    using folder = tempFolder();
    const files = { "a.wxs": extensionSource("v4", resources, body), "a.txt": "a" };
    const { diagnostics } = await buildFiles(folder, files, {
      arch: "x64",
      extensions: [...EXTENSIONS, "WixUIExtension"],
    });
    const found = diagnostics.map(({ code, span }) => ({
      code,
      marked: span?.lineText.slice(span.column - 1, span.endColumn - 1),
    }));
    assertEquals(found, [{ code, marked }]);
  }
});
