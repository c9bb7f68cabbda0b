import { assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { install, startWine, stopWine, tryInstall, wine } from "../support/wine.ts";
import {
  awaitText,
  KINDS,
  loggedProperty,
  mocksDll,
  mockState,
  probeProgram,
  testPackage,
  V4_KINDS,
  wineFolder,
  withMocks,
} from "./packages.ts";

const FOLDER = "C:\\wick-programs";
const DRIVERS = "HKCU\\Software\\Wine\\Drivers";

/** Lets programs have windows without a display, until the end of an `await using` block. */
async function windowsWithoutDisplay() {
  await wine(["reg", "add", DRIVERS, "/v", "Graphics", "/d", "x11,null", "/f"]);
  await stopWine();
  await startWine();
  return {
    async [Symbol.asyncDispose]() {
      await wine(["reg", "delete", DRIVERS, "/v", "Graphics", "/f"]);
      await stopWine();
    },
  };
}

async function startProbe(folder: { host: string }, name: string, manner: "window" | "stubborn" | "refusing") {
  Deno.writeFileSync(`${folder.host}/${name}`, await probeProgram("x64"));
  const ended = wine([`${FOLDER}\\${name}`, manner]).then(({ code }) => code);
  await awaitText(`${FOLDER}\\${name}.txt`, /ready/);
  return { ended, notes: () => Deno.readTextFileSync(`${folder.host}/${name}.txt`).split("\n").slice(1, -1) };
}

Deno.test("actions that need windows", async (test) => {
  await using _ = await windowsWithoutDisplay();

  for (const kind of KINDS) {
    await test.step(`${kind.name}: CloseApplication asks, ends and counts`, async () => {
      using folder = await wineFolder(FOLDER);
      const never = kind.dialect === "v3" ? ">0</util:CloseApplication>" : 'Condition="0" />';
      const body =
        `<util:CloseApplication Target="CLOSING.exe" CloseMessage="yes" RebootPrompt="no" Property="CLOSING" />
        <util:CloseApplication Target="session.exe" ElevatedEndSessionMessage="yes" RebootPrompt="no" />
        <util:CloseApplication Target="[NAME].exe" ElevatedCloseMessage="yes" Timeout="1" TerminateProcess="42"
          RebootPrompt="no" Property="STUBBORN" PromptToContinue="yes" Description="Close it." />
        <util:CloseApplication Id="Never" Target="closing.exe" Sequence="0" TerminateProcess="1" RebootPrompt="no" ${never}`;
      await using product = await testPackage(kind, "", body);
      const closing = await startProbe(folder, "closing.exe", "window");
      const session = await startProbe(folder, "session.exe", "window");
      const stubborn = await startProbe(folder, "stubborn.exe", "stubborn");

      const { log } = await install(product.msi, { NAME: "stubborn" });
      assertEquals(await Promise.all([closing.ended, session.ended, stubborn.ended]), [0, 0, 42]);
      assertEquals([closing.notes(), session.notes(), stubborn.notes()], [["close"], ["end session"], ["close"]]);
      assertEquals([loggedProperty(log, "CLOSING"), loggedProperty(log, "STUBBORN")], [undefined, "1"]);
      assertFalse(log.includes("A restart is needed"));
    });
  }

  for (const kind of V4_KINDS) {
    await test.step(`${kind.name}: UnelevatedShellExec has Explorer start its target`, async () => {
      using folder = await wineFolder(FOLDER);
      Deno.writeFileSync(`${folder.host}/started.exe`, await probeProgram("x64"));
      const body = `<Property Id="WixUnelevatedShellExecTarget" Value="[WindowsVolume]wick-programs\\started.exe" />
        <InstallExecuteSequence><Custom Action="Wix4UnelevatedShellExec${kind.suffix}" After="InstallFinalize"
          Condition="NOT Installed" /></InstallExecuteSequence>`;
      await using product = await testPackage(kind, "", body);
      assertFalse((await install(product.msi)).log.includes("There is no desktop"));
      assertEquals(await awaitText(`${FOLDER}\\started.exe.txt`, /\n/), `ran in ${FOLDER}\n`);
    });

    await test.step(`${kind.name}: PrintEula prints the licence page by page`, async () => {
      using printer = await mockState("printer");
      const body = `${withMocks(kind)}<UI><Dialog Id="Licence" Width="9" Height="9">
        <Control Id="LicenseText" Type="ScrollableText" X="0" Y="0" Width="9" Height="9" Text="{\\rtf1 You may {\\b use} this freely.}" />
      </Dialog></UI>
      <CustomAction Id="Print" ${kind.utilBinary} DllEntry="PrintEula" />
      <InstallExecuteSequence><Custom Action="Print" After="CostFinalize" /></InstallExecuteSequence>`;
      await using product = await testPackage(kind, "", body, { "mocks.dll": await mocksDll(kind.arch) });
      await install(product.msi);
      assertEquals(printer.read(), "Extension Test\nYou may us\n-\ne this fre\n-\nely.\n-\nend\n");
    });

    await test.step(`${kind.name}: a program that stays or refuses asks for a restart, and hears of changes`, async () => {
      using folder = await wineFolder(FOLDER);
      const body = '<util:CloseApplication Target="stays.exe" /><util:BroadcastEnvironmentChange />' +
        '<util:BroadcastSettingChange /><util:CloseApplication Target="refuses.exe" EndSessionMessage="yes" Timeout="1" />';
      await using product = await testPackage(kind, "", body);
      const stays = await startProbe(folder, "stays.exe", "window");
      const refuses = await startProbe(folder, "refuses.exe", "refusing");
      try {
        const { code, log } = await tryInstall(product.msi, { REBOOT: "ReallySuppress" });
        assertStringIncludes(log, "A restart is needed");
        assertEquals(code, 3010 & 0xFF);
        assertEquals(stays.notes().sort(), ["changed Environment", "changed something"]);
        assertStringIncludes(log, "A program has refused to end");
        assertFalse(refuses.notes().includes("end session"));
      } finally {
        await wine(["taskkill", "/f", "/im", "stays.exe", "/im", "refuses.exe"]);
        await Promise.all([stays.ended, refuses.ended]);
      }
    });
  }
});
