import { Failure } from "../diagnostics/message.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue, unexpectedArgument } from "../flags/messages.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { DELIMITER } from "../system/std-path.ts";
import { mendOutput, Transaction } from "../system/transaction.ts";
import { IS_WINDOWS, nameOf, nativePath, pathUnder } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, safeText } from "../terminal/terminal.ts";
import { escapeAttribute, escapeDollars } from "../xml/write.ts";
import { wouldOverwrite } from "./messages.ts";
import { selfCommand, selfLibrary, shellWord } from "./self.ts";

export const COMMAND = {
  name: "wick init",
  usage: "[flags] [DIR]",
  summary: "Writes a small commented project, in the current folder unless one is named. It replaces nothing.",
  flags: {
    product: { names: ["--name"], value: "NAME", help: "The product's name; the folder's by default" },
    manufacturer: { names: ["--manufacturer"], value: "NAME", help: "Who makes it" },
  },
  examples: ["wick init hello && cd hello && deno task build"],
} as const satisfies Command;

/** What a folder's name cannot hold, and what WiX would take for a variable. */
const NOT_IN_A_NAME = /[\\/?|><:*"\p{Cc}]|!\(|[. ]+$/gu;

function productSource(name: string, manufacturer: string): string {
  const value = (text: string): string => escapeAttribute(escapeDollars(text));
  return `<?xml version="1.0" encoding="utf-8"?>

<!-- A default. For a release: deno task build -d Version=1.1.0 -->
<?ifndef Version?>
  <?define Version = "1.0.0"?>
<?endif?>

<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
  <!-- UpgradeCode ties the versions of this product together. Never change it, and never copy it to another. -->
  <Package Name="${value(name)}" Manufacturer="${value(manufacturer)}" Version="$(var.Version)" Language="1033"
           UpgradeCode="${crypto.randomUUID().toUpperCase()}">

    <!-- A higher version replaces a lower one. Windows compares only the first three numbers. -->
    <!-- With this Schedule the old version goes last, so files that the user has changed stay. -->
    <MajorUpgrade Schedule="afterInstallExecute" DowngradeErrorMessage="A newer version of [ProductName] is already installed." />

    <!-- The files travel inside the .msi. -->
    <MediaTemplate EmbedCab="yes" />

    <!-- Program Files, in the 32-bit or the 64-bit form that -arch asks for. -->
    <StandardDirectory Id="ProgramFiles6432Folder">
      <Directory Id="INSTALLFOLDER" Name="${value(name)}" />
    </StandardDirectory>

    <Feature Id="Main">
      <!-- Everything under files/, subfolders too. -->
      <Files Directory="INSTALLFOLDER" Include="files\\**" />
    </Feature>
  </Package>
</Wix>
`;
}

function installerTest(libraryUrl: string): string {
  return `// Runs the package on a simulated machine: deno task test
// With wick's npm package in the project, import from "wick" instead.
import { build, formatDiagnostic, simulate } from ${JSON.stringify(libraryUrl)};

async function release(Version: string) {
  const output = \`out/test-\${Version}.msi\`;
  const { database, diagnostics } = await build({ sources: ["product.wxs"], arch: "x64", defines: { Version }, output });
  if (database === undefined) throw new Error(diagnostics.map(formatDiagnostic).join("\\n"));
  return database;
}

Deno.test("an upgrade keeps a file that the user has changed", async () => {
  const { machine, files: [{ path }] } = await simulate(await release("1.0.0"));
  machine.editFile(path);
  const upgrade = await simulate(await release("1.1.0"), { machine });
  if (upgrade.stop) throw new Error(upgrade.stop.reason);
  if (!upgrade.machine.files.get(path)?.modified) throw new Error(JSON.stringify(upgrade.findings));
});
`;
}

/** `wick` where the PATH has it, so that the project works on other machines too. */
function wickCommand(host: Host): string {
  const finder = new PathFinder(host);
  const onPath = (host.variable("PATH") ?? "").split(DELIMITER).some((folder) =>
    // npm puts a package's folder on the PATH only for the length of one command.
    folder !== "" && !folder.includes("_npx") &&
    ["wick", "wick.exe", "wick.cmd"].some((name) => finder.find(pathUnder(folder, name))?.info.isFile)
  );
  return onPath
    ? "wick"
    : selfCommand(host).map((word) => word === Deno.execPath() && !Deno.build.standalone ? "deno" : shellWord(word))
      .join(
        " ",
      );
}

function projectFiles(host: Host, name: string, manufacturer: string): Record<string, string> {
  const wick = wickCommand(host);
  const output = `out/${name.replace(/[^\p{L}\p{N}_.-]+/gu, "-")}.msi`;
  const library = selfLibrary(host);
  const tasks = {
    build: `${wick} build product.wxs -arch x64 -o ${shellWord(output)}`,
    simulate: `${wick} simulate product.wxs -arch x64`,
    test: library && ["deno", "test", "-A", ...library.flags, "installer_test.ts"].map(shellWord).join(" "),
  };
  return {
    "product.wxs": productSource(name, manufacturer),
    "deno.json": `${JSON.stringify({ tasks }, null, 2)}\n`,
    "files/readme.txt": "Put what is to be installed in this folder.\r\n",
    ...library && { "installer_test.ts": installerTest(library.url) },
  };
}

function linesToBuildIn(folder: string): string[] {
  const build = "deno task build";
  if (folder === "") return [build];
  // This suits both cmd.exe, whose `cd` stays on its drive, and PowerShell 5, which has no `&&`.
  return IS_WINDOWS ? [`pushd "${folder}"`, build] : [`cd ${shellWord(folder)} && ${build}`];
}

export function run(host: Host, args: string[]): Promise<number> {
  return runCommand(host, COMMAND, args, ({ flags, operands }) => {
    if (operands.length > 1) throw new UsageFailure(unexpectedArgument(operands[1], "Name one folder."));
    const folder = nativePath(operands[0] ?? "");
    const name = flags.product ?? (nameOf(absolutePath(host, folder)).replace(NOT_IN_A_NAME, "") || "Product");
    if (name === "" || name.search(NOT_IN_A_NAME) >= 0) {
      throw new UsageFailure(illegalFlagValue("--name", name, "a name that a Windows folder can have"));
    }
    const contents = Object.entries(projectFiles(host, name, flags.manufacturer || "Example"));
    mendOutput(host, pathUnder(folder, contents[0][0]));
    const finder = new PathFinder(host);
    const taken = contents.map(([file]) => pathUnder(folder, file)).find((path) => finder.find(path));
    if (taken !== undefined) throw new Failure(wouldOverwrite(taken, "Name a new folder: wick init DIR."));
    using transaction = new Transaction(host, []);
    for (const [file, text] of contents) {
      transaction.add(pathUnder(folder, file), (write) => write(new TextEncoder().encode(text)));
    }
    transaction.commit();
    print(`Wrote ${contents.map(([file]) => file).join(", ")}. To build:\n`);
    for (const line of linesToBuildIn(folder)) print(safeText(`  ${line}`));
    return 0;
  });
}
