import { assertEquals } from "@std/assert";
import { Properties, unescaped, unknownPart } from "../../../lib/project/properties.ts";
import { DISK } from "../../../lib/system/disk.ts";

const REGEX = "[System.Text.RegularExpressions.Regex]";

function evaluated(expression: string) {
  const properties = new Properties(DISK, "/none/a.wixproj", { Full: "6.1.20-beta+7", Plain: "6.01.20" });
  const value = properties.expand(`$(${expression})`, properties.path);
  return unknownPart(value) === undefined ? unescaped(value) : undefined;
}

Deno.test("a version is cut by patterns, parts and positions", () => {
  const cases = [
    [REGEX + "::Replace($(Full), `[-+].*`, ``)", "6.1.20"],
    [REGEX + "::Replace($(Full), '^(\\d+)\\.(?<minor>\\d+).*\\-.*', '${minor}_${1}0_$1')", "1_60_6"],
    [REGEX + "::Replace($(Plain), '\\.', '<$0>')", "6<.>01<.>20"],
    [REGEX + "::Match($(Full), `\\d+\\.\\d+`)", "6.1"],
    [REGEX + "::Match($(Full), 'rc')", ""],
    [REGEX + "::IsMatch($(Full), 'beta')", "True"],
    ["[System.Version]::Parse('$(Plain)').ToString(2)", "6.1"],
    ["[System.Version]::Parse($(Plain)).Build", "20"],
    ["[System.Version]::Parse($(Plain)).Revision", "-1"],
    ["Full.Substring(0, $(Full.IndexOf('-')))", "6.1.20"],
    ["Full.Substring($(Full.LastIndexOf('+')))", "+7"],
  ];
  assertEquals(cases.map(([expression]) => [expression, evaluated(expression)]), cases);
});

Deno.test("what .NET would refuse, or JavaScript would read otherwise, stays unknown", () => {
  const expressions = [
    REGEX + "::Match($(Full), '\\A\\d')",
    REGEX + "::Match($(Full), 'BETA', RegexOptions.IgnoreCase)",
    "[System.Version]::Parse($(Full)).Major",
    "[System.Version]::Parse($(Plain)).ToString(4)",
    "Plain.Substring(0, $(Plain.IndexOf('-')))",
    "Plain.Substring(8)",
  ];
  assertEquals(expressions.filter((expression) => evaluated(expression) !== undefined), []);
});
