import { assert, assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { custom } from "../../lib/extensions/native/sources.ts";
import { existsInWine, hostPath, install, tryInstall, uninstall } from "../support/wine.ts";
import {
  awaitText,
  INSTALL_FAILURE,
  type Kind,
  KINDS,
  loggedProperty,
  probeProgram,
  removeInWine,
  testEach,
  testPackage,
  V3_KINDS,
  V3_X64,
  V4_KINDS,
  wineFolder,
} from "./packages.ts";

const OUT = "C:\\wick-commands";

function escape(command: string) {
  return command.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll(">", "&gt;");
}

/** An action that runs in the script, after the files are installed. */
function scripted(
  kind: Kind,
  id: string,
  entry: string,
  command: string,
  when = "NOT Installed",
  execute = "deferred",
) {
  return `<CustomAction Id="Set${id}" Property="${id}" Value="${escape(command)}" HideTarget="yes" />
    <CustomAction Id="${id}" ${kind.utilBinary} DllEntry="${entry}" Execute="${execute}" Impersonate="no" HideTarget="yes" />
    <InstallExecuteSequence>
      <Custom Action="Set${id}" Before="${id}" />${custom(kind.dialect, id, 'After="InstallFiles"', when)}
    </InstallExecuteSequence>`;
}

function immediate(kind: Kind, entry: string, property: string, value: string) {
  return `<Property Id="${property}" Value="${escape(value)}" />
    <CustomAction Id="Now${entry}" ${kind.utilBinary} DllEntry="${entry}" />
    <InstallExecuteSequence>${
    custom(kind.dialect, `Now${entry}`, 'After="InstallFinalize"', "NOT Installed")
  }</InstallExecuteSequence>`;
}

const INPUTS = {
  CAQuietExec: "QtExecCmdLine",
  CAQuietExec64: "QtExec64CmdLine",
  WixQuietExec: "WixQuietExecCmdLine",
  WixQuietExec64: "WixQuietExec64CmdLine",
  WixSilentExec: "WixSilentExecCmdLine",
  WixSilentExec64: "WixSilentExec64CmdLine",
};

testEach(KINDS, "each exec entry point runs its command, at once and in the script", async (kind) => {
  using out = await wineFolder(OUT);
  const command = (name: string) => `"cmd.exe" /c echo said-${name} [ProductVersion]& echo x>${OUT}\\${name}`;
  const actions = Object.entries(INPUTS).map(([entry, property]) =>
    immediate(kind, entry, property, command(`Now${entry}`)) +
    scripted(kind, `Later${entry}`, entry, command(`Later${entry}`))
  );
  const tidy = scripted(kind, "Tidy", "WixQuietExec", `"[System64Folder]cmd" /c del /q ${OUT}\\*`, "REMOVE");
  await using product = await testPackage(kind, "", actions.join("") + tidy);

  const { log } = await install(product.msi);
  for (const entry of Object.keys(INPUTS)) {
    for (const name of [`Now${entry}`, `Later${entry}`]) {
      assert(existsInWine(`${OUT}\\${name}`), name);
      assertEquals(log.includes(`${entry}: said-${name} 1.0.0`), !entry.includes("Silent"), name);
    }
  }
  await uninstall(product.msi);
  assertEquals([...Deno.readDirSync(out.host)], []);
});

testEach(
  V4_KINDS,
  "a command that fails, is missing or lacks quotes fails the install, and rollback commands run",
  async (kind) => {
    using _ = await wineFolder(OUT);
    const body = scripted(kind, "Run", "WixQuietExec", "[Q][PROGRAM][Q] /c exit 7").replace(
      'After="InstallFiles"',
      'After="Undo"',
    ) +
      scripted(kind, "Undo", "WixQuietExec", `"cmd.exe" /c echo x>${OUT}\\undone`, "NOT Installed", "rollback") +
      `<SetProperty Id="Q" Value="&quot;" After="CostFinalize" Condition="NOT BARE" />`;
    await using product = await testPackage(kind, "", body);
    const cases = [
      [{ PROGRAM: "cmd.exe" }, "The program failed (error 7)"],
      [{ PROGRAM: "absent.exe" }, "Cannot start the program (error 2)"],
      [{ PROGRAM: "cmd.exe", BARE: "1" }, "must start with a program in quotes"],
    ] as const;
    for (const [properties, reason] of cases) {
      removeInWine(`${OUT}\\undone`);
      const { code, log } = await tryInstall(product.msi, properties);
      assertEquals(code, INSTALL_FAILURE);
      assertStringIncludes(log, reason);
      assert(existsInWine(`${OUT}\\undone`));
    }
  },
);

testEach(
  V4_KINDS,
  "hidden properties reach the program and stay out of the log lines, which keep their brackets",
  async (kind) => {
    using out = await wineFolder(OUT);
    const body = `<Property Id="SECRET" Hidden="yes" />` +
      scripted(kind, "Keep", "WixQuietExec", `"cmd.exe" /c echo [SECRET]>${OUT}\\kept`) +
      immediate(
        kind,
        "WixQuietExec",
        "WixQuietExecCmdLine",
        '"cmd.exe" /c echo it is [SECRET]. [\\[]SECRET[\\]] [\\[]1[\\]] [\\{]a[\\}] [\\[]',
      );
    await using product = await testPackage(kind, "", body);
    const { log } = await install(product.msi, { SECRET: "hunter2" });
    assertEquals(Deno.readTextFileSync(`${out.host}/kept`).trim(), "hunter2");
    assertStringIncludes(log, "WixQuietExec: it is *******. [SECRET] [1] {a} [");
    // Wine lists every property at the end, hidden or not.
    assertEquals(log.split("\n").filter((line) => line.includes("hunter2") && !line.startsWith("Property(")), []);
  },
);

testEach(V3_KINDS, "WixCA starts the system program that a 32-bit process would get", async (kind) => {
  const [wide, narrow] = ["system32", "syswow64"].map((folder) => `C:\\windows\\${folder}\\wick-probe.exe`);
  const commands = {
    Bare: ["WixQuietExec", "wick-probe", narrow],
    Full: ["WixQuietExec", "[System64Folder]wick-probe.exe", narrow],
    Alias: ["WixQuietExec", "[WindowsFolder]Sysnative\\wick-probe.exe", wide],
    Wide: ["WixQuietExec64", "wick-probe.exe", wide],
  };
  const actions = Object.entries(commands).map(([id, [entry, program]]) =>
    scripted(kind, id, entry, `"${program}"`, `WHICH="${id}"`)
  );
  await using product = await testPackage(kind, "", actions.join(""));
  const clear = (suffix: string) => [wide, narrow].forEach((path) => removeInWine(path + suffix));
  try {
    for (const path of [wide, narrow]) Deno.writeFileSync(hostPath(path), await probeProgram("x64"));
    for (const [WHICH, [, , expected]] of Object.entries(commands)) {
      clear(".txt");
      await install(product.msi, { WHICH });
      assertEquals([wide, narrow].filter((path) => existsInWine(`${path}.txt`)), [expected], WHICH);
    }
  } finally {
    ["", ".txt"].forEach(clear);
  }
});

testEach([V3_X64], "WixCA starts the 32-bit interpreter for a batch file, and for a name along PATH", async (kind) => {
  using out = await wineFolder(OUT);
  Deno.writeTextFileSync(`${out.host}/a script.cmd`, "@echo %1 runs as %PROCESSOR_ARCHITECTURE%\r\n");
  // Like PowerShell's, this folder is below System32 and on PATH.
  const [wide, narrow] = ["system32", "syswow64"].map((folder) => `C:\\windows\\${folder}\\wbem\\wick-probe.exe`);
  const body = scripted(kind, "Narrow", "WixQuietExec", `"${OUT}\\a script.cmd" "the narrow one"`) +
    scripted(kind, "Found", "WixQuietExec", '"wick-probe"');
  await using product = await testPackage(kind, "", body);
  try {
    for (const path of [wide, narrow]) Deno.writeFileSync(hostPath(path), await probeProgram("x64"));
    assertStringIncludes((await install(product.msi)).log, '"the narrow one" runs as x86');
    assertEquals([wide, narrow].filter((path) => existsInWine(`${path}.txt`)), [narrow]);
  } finally {
    [wide, narrow].flatMap((path) => [path, `${path}.txt`]).forEach(removeInWine);
  }
});

testEach(
  V4_KINDS,
  "WixShellExec starts its target in the target's folder, and WixShellExecBinary a Binary",
  async (kind) => {
    const body = `<Binary Id="viewer.exe" SourceFile="probe.exe" />
    <Component Id="Probe" Directory="INSTALLFOLDER" Feature="All"><File Id="Probe" Source="probe.exe" /></Component>
    <Property Id="WixShellExecTarget" Value="[#Probe]" />
    <InstallExecuteSequence>${
      custom("v4", `Wix4ShellExec${kind.suffix}`, 'After="InstallFinalize"', "NOT Installed")
    }</InstallExecuteSequence>` +
      immediate(kind, "WixShellExecBinary", "WixShellExecBinaryId", "viewer.exe");
    await using product = await testPackage(kind, "", body, { "probe.exe": await probeProgram(kind.arch) });
    const temporary = loggedProperty((await install(product.msi)).log, "TempFolder")!;
    assertEquals(await awaitText(`${kind.folder}\\probe.exe.txt`, /\n/), `ran in ${kind.folder}\n`);
    const folders = [...Deno.readDirSync(hostPath(temporary))].map(({ name }) => temporary + name)
      .filter((path) => path.includes("wick-") && existsInWine(`${path}\\viewer.exe`));
    try {
      assertEquals(folders.length, 1);
      assertEquals(await awaitText(`${folders[0]}\\viewer.exe.txt`, /\n/), `ran in ${folders[0]}\n`);
    } finally {
      folders.forEach(removeInWine);
    }
  },
);

testEach(V3_KINDS, "ValidatePath accepts a folder on a hard drive and no other", async (kind) => {
  const body = `<Property Id="WIXUI_INSTALLDIR" Value="PLACE" />` + immediate(kind, "ValidatePath", "Unused", "1");
  await using product = await testPackage(kind, "", body.replace("NOT Installed", "1"));
  for (
    const [PLACE, valid] of [["C:\\new\\folder", "1"], ["Q:\\folder", "0"], ["\\\\server\\share", "0"], ["folder", "0"]]
  ) {
    assertEquals(loggedProperty((await install(product.msi, { PLACE })).log, "WIXUI_INSTALLDIR_VALID"), valid, PLACE);
  }
  assertFalse(existsInWine("C:\\new"));
});
