// What `wix format` and `wix convert` share: their flags, settings files and exit status.

import { Failure } from "../diagnostics/message.ts";
import { WIX_GENERAL_FLAGS } from "../flags/build.ts";
import { type Command, type Flags, type Parsed, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument, unsupported } from "../flags/messages.ts";
import { expectOperands } from "../flags/operands.ts";
import { filesFrom } from "../flags/values.ts";
import { type Host, infoAt } from "../system/host.ts";
import { folderOf, nameOf, nativePath } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { parseDocument } from "../xml/parse.ts";
import { attributeValue, childElements, type XmlElement } from "../xml/tree.ts";

export const FIXUP_FLAGS = {
  dryRun: { names: ["--dry-run", "-n"], help: "Only report; change no file" },
  recurse: { names: ["--recurse", "-r", "-s", "--recursive"], help: "Look for the names in subfolders too" },
  settings: { names: ["-set1"], value: "FILE", joined: /./, help: "A settings file" },
  moreSettings: { names: ["-set2"], value: "FILE", joined: /./, help: "A second settings file" },
  indent: { names: ["-indent"], value: "N", help: "Indent by N spaces; 4 by default" },
  ...WIX_GENERAL_FLAGS,
} as const satisfies Flags;

type FixupLine = Parsed<typeof FIXUP_FLAGS>;

function settingsFiles(host: Host, { name }: Command, { settings, moreSettings }: FixupLine["flags"]): string[] {
  if (settings !== undefined) return filesFrom(host, [settings, ...moreSettings ? [moreSettings] : []]);
  if (moreSettings !== undefined) throw new UsageFailure(unexpectedArgument("-set2", "Give -set1 first."));
  return [`${name.replace(" ", ".")}.settings.xml`].filter((path) => infoAt(host, path)?.isFile);
}

function entriesOf(host: Host, paths: readonly string[]): (list: string) => XmlElement[] {
  const roots = paths.flatMap((path) => parseDocument(readTextFile(host, path), path).nodes)
    .filter((node) => node.kind === "element");
  return (list) => roots.flatMap(childElements).filter(({ name }) => name === list).flatMap(childElements);
}

/** The files to work on. `canIgnore` says which of WiX's tests the settings may turn off or down. */
export function fixupFiles(
  host: Host,
  command: Command,
  line: FixupLine,
  canIgnore: (test: string) => boolean,
): string[] {
  const { flags, operands } = line;
  expectOperands(command, operands, ["The source file"], "more");
  const entries = entriesOf(host, settingsFiles(host, command, flags));
  for (const test of [...entries("IgnoreErrors"), ...entries("ErrorsAsWarnings")]) {
    const id = attributeValue(test, "Id") ?? "";
    if (canIgnore(id)) continue;
    const cure = "Remove it from the settings, or list the files to leave alone under ExemptFiles.";
    throw new Failure(unsupported(`turning off or down the test '${id}'`, cure), test.place);
  }
  const exempt = new Set(entries("ExemptFiles").map((file) => attributeValue(file, "Name")?.toUpperCase()));
  const patterns = operands.map(nativePath).map((path) => flags.recurse ? `${folderOf(path)}**/${nameOf(path)}` : path);
  return filesFrom(host, patterns).filter((path) => !exempt.has(nameOf(path).toUpperCase()));
}

/** WiX exits with the number of things that it found, mended or not. Beyond 255 that could be read as 0. */
export function fixupStatus(found: number): number {
  return Math.min(found, 255);
}
