import { assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { Properties } from "../../../lib/project/properties.ts";
import { unescaped, unknownPart } from "../../../lib/project/syntax.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { IS_WINDOWS } from "../../../lib/system/windows-path.ts";
import JUDGED from "../../../testdata/msbuild/functions.json" with { type: "json" };

function evaluated(expression: string, host = DISK) {
  const value = new Properties(host, "/none/a.wixproj", JUDGED.properties).expand(expression);
  return unknownPart(value) === undefined ? unescaped(value) : undefined;
}

// The interop tests put the same expressions to MSBuild.
Deno.test("property functions give what MSBuild gives", () => {
  const cases = JUDGED.values.filter(([expression]) => !IS_WINDOWS || !/Registry|\/|System\.IO/.test(expression));
  assertEquals(cases.map(([expression]) => [expression, evaluated(expression)]), cases);
});

Deno.test("what .NET would refuse, and an overload that wick lacks, stays unknown", () => {
  const expressions = [
    "[System.Text.RegularExpressions.Regex]::Match($(V), '(?>a)')",
    "[System.Text.RegularExpressions.Regex]::Match($(V), 'a', RegexOptions.RightToLeft)",
    "[System.Version]::Parse($(V)).Major",
    "[System.Version]::Parse('1.2').ToString(4)",
    "[System.Math]::Round(2.5, 0, MidpointRounding.AwayFromZero)",
    "[System.Byte]::Parse(256)",
    "[System.DateTime]::Parse('2021-02-30')",
    "[MSBuild]::Divide(1, 0)",
    "[MSBuild]::Add(1)",
    "N.Substring(0, $(N.IndexOf('-')))",
    "N.Substring(8)",
    "N.Split('.')[1]",
    "N.PadLeft(2000000000)",
    "N.constructor",
  ];
  assertEquals(expressions.filter((expression) => evaluated(`$(${expression})`) !== undefined), []);
});

Deno.test("SOURCE_DATE_EPOCH fixes the clock, in UTC", () => {
  const host = { ...DISK, variable: (name) => name === "SOURCE_DATE_EPOCH" ? "1772600767" : undefined };
  const clocks = ["Now.ToString(yy.M.ddHHmmss)", "UtcNow.Hour", "Today.AddDays(1).ToString('s')"];
  assertEquals(
    clocks.map((rest) => evaluated(`$([System.DateTime]::${rest})`, host)),
    ["26.3.04050607", "5", "2026-03-05T00:00:00"],
  );
});

Deno.test("each new GUID differs, and the system is Windows", () => {
  const [first, second] = evaluated("$([System.Guid]::NewGuid()) $([System.Guid]::NewGuid())").split(" ");
  assertMatch(first, /^[\da-f-]{36}$/);
  assertNotEquals(first, second);
  assertEquals(evaluated("$([MSBuild]::IsOSPlatform('Windows')) $([MSBuild]::IsOSUnixLike())"), "True False");
});
