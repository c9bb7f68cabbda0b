import { Failure } from "../diagnostics/message.ts";
import { type Command, UsageFailure } from "../flags/command.ts";
import { illegalFlagValue, unexpectedArgument } from "../flags/messages.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { DELIMITER } from "../system/std-path.ts";
import { mendOutput, Transaction } from "../system/transaction.ts";
import { nameOf, nativePath, pathUnder } from "../system/windows-path.ts";
import { runCommand } from "../terminal/run-command.ts";
import { print, safeText } from "../terminal/terminal.ts";
import { escapeAttribute, escapeDollars } from "../xml/write.ts";
import { wouldOverwrite } from "./messages.ts";
import { selfCommand, shellWord } from "./self.ts";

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
    <MajorUpgrade DowngradeErrorMessage="A newer version of [ProductName] is already installed." />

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
  const tasks = {
    build: `${wick} build product.wxs -arch x64 -o ${shellWord(output)}`,
    simulate: `${wick} simulate product.wxs -arch x64`,
  };
  return {
    "product.wxs": productSource(name, manufacturer),
    "deno.json": `${JSON.stringify({ tasks }, null, 2)}\n`,
    "files/readme.txt": "Put what is to be installed in this folder.\r\n",
  };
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
    print(safeText(`  ${folder === "" ? "" : `cd ${shellWord(folder)} && `}deno task build`));
    return 0;
  });
}
