import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { COMMAND as BUILD } from "../../../lib/commands/build.ts";
import { buildOptionsFrom } from "../../../lib/flags/build.ts";
import { parseFlags } from "../../../lib/flags/parse.ts";
import { splitResponseFile } from "../../../lib/flags/response-file.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { COMMAND as CANDLE } from "../../../lib/wix-tools/candle.ts";
import { COMMAND as LIGHT } from "../../../lib/wix-tools/light.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { nativeSlashes } from "../../support/system.ts";

function options(...args) {
  const { flags, operands } = parseFlags(DISK, BUILD, args);
  return buildOptionsFrom(DISK, flags, operands);
}

const codeOf = (...args) => assertThrows(() => options(...args)).reason.code;

Deno.test("WiX's spellings, long forms and wixl's all set the same options", () => {
  const expected = options("-d", "A=1=2", "-arch", "x64", "-I", "inc/x", "-dcl", "high", "a.wxs");
  assertEquals([expected.defines, expected.arch, expected.includePaths, expected.compression], [{ A: "1=2" }, "x64", [
    "inc/x",
  ], "high"]);
  for (
    const line of [
      "-dA=1=2 -platform X64 -Iinc/x -dcl:High -src a.wxs",
      "--define=A=1=2 --arch=x64 --includepath inc/x --defaultcompressionlevel high a.wxs",
      "-D A=1=2 -a x64 --includedir inc/x /dcl high -- a.wxs",
    ]
  ) assertEquals(options(...line.split(" ")), expected, line);
});

Deno.test("-src keeps its place among the sources, and a rooted path is no flag", () => {
  assertEquals(options("a.wxs", "-src", "1", "/dist/c.wxs", "/d.wxs").sources, ["a.wxs", "1", "/dist/c.wxs", "/d.wxs"]);
});

Deno.test("values may be empty, hold line ends or look like numbers", () => {
  assertEquals(options("-d", "A", "-d", "B=", "-d", "C=x\ny", "-d", "007").defines, {
    A: "",
    B: "",
    C: "x\ny",
    "007": "",
  });
});

Deno.test("-sw and -wx take a number, joined or not, or mean all", () => {
  assertEquals(options("-sw1076", "-sw", "1077", "-wx", "a.wxs").warnings, { suppress: [1076, 1077], asErrors: "all" });
  assertEquals(options("-swall", "-wx1096").warnings, { suppress: "all", asErrors: [1096] });
  assertEquals(options("-sw1", "-sw", "-wx").warnings, { suppress: "all", asErrors: "all" });
});

Deno.test("a slip is a numbered error, never a define or a file", () => {
  assertStringIncludes(assertThrows(() => options("-dlc", "high")).reason.cure, "'-dcl'");
  assertEquals(
    [
      ["-o"],
      ["-o", "-arch", "x64"],
      ["-arch", "amd"],
      ["-dcl", "best"],
      ["-d", "A=1", "-d", "A=2"],
      ["-d", "=1"],
      ["-sw0"],
      ["-ct", "0"],
      ["–arch", "x64"],
    ]
      .map((args) => codeOf(...args)),
    [251, 251, 264, 268, 288, 268, 79, 268, 118],
  );
});

Deno.test("candle and light join values to their flags", () => {
  const candle =
    parseFlags(DISK, CANDLE, ["-dVersion", "-dSourceDir=C:\\a b", "/dX=/y", "-IC:\\inc", "-pout.xml", "-pedantic"])
      .flags;
  assertEquals([candle.define, candle.include, candle.preprocess], [["Version", "SourceDir=C:\\a b", "X=/y"], [
    "C:\\inc",
  ], "out.xml"]);
  const light =
    parseFlags(DISK, LIGHT, ["-cultures:de-de;en-US", "-sice:ICE61", "-dcl:none", "-dLicense=a.rtf", "-dut"]).flags;
  assertEquals([light.culture, light.sice, light.compression, light.bindVariable], [
    ["de-de;en-US"],
    ["ICE61"],
    "none",
    ["License=a.rtf"],
  ]);
  assertThrows(() => parseFlags(DISK, LIGHT, ["-xo"]), Error, "-xo");
});

Deno.test("response files split as WiX splits them", () => {
  assertEquals(splitResponseFile(DISK, '# note\r\n-d "A=b c" -dB="x\\"y"\tdir\\a.wxs "" 100%', "r"), [
    "-d",
    "A=b c",
    '-dB=x"y',
    "dir\\a.wxs",
    "",
    "100%",
  ]);
  assertEquals(splitResponseFile(DISK, "%path%", "r"), [Deno.env.get("PATH")]);
  assertEquals(assertThrows(() => splitResponseFile(DISK, 'a\n-b "dir\\"', "r")).place.line, 2);
  assertThrows(() => splitResponseFile(DISK, "-d A=“b c”", "r"), Error, "typographic");
});

Deno.test("response files nest, may be UTF-16, and cannot loop", () => {
  using folder = tempFolder();
  writeFiles(folder, {
    a: `-d A=1 "@${folder}/b" z.wxs`,
    b: Buffer.from("\ufeff-d B=é y.wxs", "utf16le"),
    loop: `"@${folder}/loop"`,
  });
  const { defines, sources } = options(`@${folder}/a`);
  assertEquals([defines, sources], [{ A: "1", B: "é" }, ["y.wxs", "z.wxs"]]);
  assertEquals([codeOf(`@${folder}/loop`), codeOf(`@${folder}/none`)], [9201, 103]);
});

Deno.test("wildcards are expanded in name order and in any case", () => {
  using folder = tempFolder();
  writeFiles(folder, { "obj/b.wixobj": "", "obj/A.WIXOBJ": "", "obj/c.txt": "" });
  const { sources } = options(`${folder}\\OBJ\\*.wixobj`);
  assertEquals(sources.map((path) => Deno.realPathSync(path)), [
    nativeSlashes(`${folder}/obj/A.WIXOBJ`),
    nativeSlashes(`${folder}/obj/b.wixobj`),
  ]);
  assertEquals(codeOf(`${folder}/*.wxs`), 103);
});
