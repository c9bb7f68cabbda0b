import { assertEquals } from "@std/assert";
import { sortAsDotNet } from "../../../lib/bind/dotnet-sort.ts";
import { buildFiles, rows, tempFolder, v4Package } from "../../support/build.ts";

Deno.test("in v4+ a module's files are ordered by name, whatever their folders", async () => {
  using folder = tempFolder();
  const inFolder = (name, file) =>
    `<Directory Id="${name}" Name="${name}"><Component Guid=""><File Source="a.txt" Name="${file}" /></Component></Directory>`;
  const module = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
    <Module Id="M" Language="0" Version="1.0" Guid="{6F1B3C52-7A0E-4D57-9C41-2B8E5D7F9A11}">
      ${inFolder("A", "z.txt")}${inFolder("B", "b.txt")}</Module></Wix>`;
  assertEquals((await buildFiles(folder, { "m.wxs": module, "a.txt": "a" }, { output: "m.msm" })).errors, []);
  const { database } = await buildFiles(folder, {
    "p.wxs": v4Package(`<File Source="a.txt" Name="m.txt" />
      <DirectoryRef Id="INSTALLFOLDER"><Merge Id="M" SourceFile="m.msm" Language="0" /></DirectoryRef>`),
  });
  const sequences = Object.fromEntries(rows(database, "File").map((row) => [row[2], row.at(-1)]));
  assertEquals(sequences, { "b.txt": "1", "m.txt": "2", "z.txt": "3" });
});

Deno.test("an order that runs in circles gives what .NET's List.Sort gives", () => {
  const items = Array.from({ length: 40 }, (_, index) => index * 17 % 40);
  // A multiple of 4 stands for a merged file, and the remainder by 3 for a folder.
  sortAsDotNet(items, (a, b) => (a % 4 && b % 4 ? a % 3 - b % 3 : 0) || a - b);
  assertEquals(items, [
    0,
    3,
    6,
    9,
    15,
    18,
    21,
    27,
    30,
    33,
    39,
    1,
    4,
    7,
    8,
    10,
    12,
    13,
    16,
    19,
    20,
    22,
    24,
    25,
    28,
    31,
    32,
    34,
    14,
    36,
    37,
    2,
    5,
    11,
    17,
    23,
    26,
    29,
    35,
    38,
  ]);
});
