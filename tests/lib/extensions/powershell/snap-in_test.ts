import { assertEquals } from "@std/assert";
import { sampleAssembly } from "../../../../tools/fuzz/sample-assembly.ts";
import { bindFiles, rows } from "../../../support/build.ts";
import { ADD_INS, addInSource, bindAddIn, component } from "../add-in-sources.ts";
import type { Dialect } from "../native/sources.ts";

const KEY = /^SOFTWARE\\Microsoft\\PowerShell\\(\d)\\PowerShellSnapIns\\/;

function bindSnapIn(dialect: Dialect, inAssembly: string, inTypes = "") {
  const files = `<File Id="Assembly" Source="s.dll" KeyPath="yes" Assembly=".net" AssemblyApplication="Assembly">
    ${inAssembly}</File><File Id="Types" Source="a.txt" Name="t.ps1xml">${inTypes}</File>`;
  return bindAddIn(dialect, "", component("Commands", files), {}, { "s.dll": sampleAssembly(1) });
}

const FULL = `<ps:SnapIn Id="Full" CustomSnapInType="T" Description="#1" DescriptionIndirect="D,1" Vendor="V"
  VendorIndirect="V,1" RequiredPowerShellVersion="2.0.1" Version="1.2"><ps:FormatsFile FileId="Text" /></ps:SnapIn>`;

Deno.test("a snap-in has the registry rows that WiX 3.14's compiler gives it", async () => {
  const { database, errors } = await bindSnapIn("v3", FULL);
  assertEquals(errors, []);
  assertEquals(
    rows(database, "Registry").map(([id, , key, name, value]) => `${id} ${key.replace(KEY, "$1 ")} ${name}=${value}`)
      .sort(),
    [
      "reg1C1BD638EFF346FF69CF81FC87FB9C80 1 Full VendorIndirect=V,1",
      "reg200B02AF4053DE5DF5D04D52EEAFD552 1 Full Formats=[~][#Text]",
      "reg260F9ED2E5522ECBFBD7CA639E730539 1 Full Vendor=V",
      "reg3A3B167B056A3240D909440CE38B4503 1 Full ApplicationBase=[$Commands]",
      "reg55122A15A2198718213D5A9CD08B9299 1 Full DescriptionIndirect=D,1",
      "reg5E274BEF6DEB9F12D3905C1ED3006272 1 Full AssemblyName=Demo, Version=1.2.3.4, Culture=de, PublicKeyToken=B77A5C561934E089",
      "reg5FEF405C68913F679472CE90CC7DE355 1 Full Description=#1",
      "reg90C20D798C7A0BF84BAC3C10143B6C56 1 Full CustomPSSnapInType=T",
      "reg9A361A2185ED2362B778823D0E12EB53 1 Full Version=1.2",
      "regC8E42EE8A58E634EF946B7D8438647E5 1 Full PowerShellVersion=2.0",
      "regF9F319C306ECF8A542B120EA29E4FBA0 1 Full ModuleName=[#Assembly]",
    ],
  );
});

Deno.test("v4: a file joins a snap-in under that one's PowerShell, and text stays text", async () => {
  const snapIn = '<ps:SnapIn Id="Later" RequiredPowerShellVersion="3.0" Vendor="#1" />';
  const { database } = await bindSnapIn("v4", snapIn, '<ps:TypesFile SnapIn="Later" />');
  const found = rows(database, "Registry").filter(([, , , name]) => /^(Types|Vendor|Version)$/.test(name));
  assertEquals(found.map(([, , key, name, value]) => `${key.replace(KEY, "$1 ")} ${name}=${value}`).sort(), [
    "3 Later Types=[~][#Types]",
    "3 Later Vendor=##1",
    "3 Later Version=1.2.3.4",
  ]);
});

Deno.test("a snap-in's faults have WiX's numbers", async () => {
  const cases = [
    ["v3", '<ps:SnapIn Id="S" AssemblyName="A" />', [5350]],
    ["v4", '<ps:SnapIn Id="S" AssemblyName="A" />', [4]],
    ["v3", "<ps:FormatsFile />", [5301]],
    ["v4", '<ps:TypesFile SnapIn="None" />', [197]],
    ["v4", '<ps:SnapIn Id="S" RequiredPowerShellVersion="2.0-rc" />', [21]],
  ] as const;
  for (const [dialect, content, codes] of cases) {
    assertEquals((await bindSnapIn(dialect, content)).diagnostics.map(({ code }) => code), codes, content);
  }
  for (const [version, codes] of [["3.0.2509.0", []], ["3.15", [7]]]) {
    const source = addInSource("v3", "", "", { arch: "x86" }).replace("<Wix ", `<Wix ps:RequiredVersion="${version}" `);
    assertEquals((await bindFiles({ "a.wxs": source, "a.txt": "a" }, { extensions: ADD_INS })).errors, codes);
  }
});
