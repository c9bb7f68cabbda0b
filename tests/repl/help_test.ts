import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { drive } from "./drive.ts";

const help = async (topic) => (await drive([`:help ${topic}`])).output;

Deno.test(":help takes a message's number in any spelling", async () => {
  const text = await help("94");
  assertStringIncludes(text, "WIX0094 is an error:\n  Nothing defines '‹symbol›'.\n");
  assertEquals([await help("WIX0094"), await help("lght0094")], [text, text]);
  assertMatch(await help("1150"), /a warning, which -wx makes an error:\n.* apply ‹element› correctly[^]*-sw1150/);
  assertMatch(await help("9747"), /-wx leaves alone[^]*Set WICK_HISTORY/);
});

Deno.test(":help takes a validation rule", async () => {
  assertMatch(await help("ICE38"), /^ICE38 .* for packages.*\n.*HKCU key path\.\n[^]*-sice ICE38/);
  assertMatch(await help("ice3"), /^ICE03 /);
  assertMatch(await help("ICEM05"), /for merge modules/);
  assertMatch(await help("ICE01"), /checks nothing/);
});

Deno.test(":help takes an element of either dialect, or of an extension", async () => {
  const search = await help("RegistrySearch");
  assertMatch(search, /Inside ComplianceCheck, Property\.\n {2}May hold DirectorySearch,/);
  assertMatch(search, /Bitness .* v4\+\n[^]*Key +text +required\n[^]*Win64 +yes or no +v3\n/);
  assertMatch(await help("<Product>"), /Only in v3\./);
  assertMatch(await help("standarddirectory"), /Only in v4\+\./);
  assertMatch(await help("CloseApplication"), /^<util:CloseApplication>\n[^]*wxs\/util[^]*Target/);
  assertNotMatch(await help("util:RegistrySearch"), /^<RegistrySearch>/m);
  assertMatch(await help("Bundle"), /wick refuses it/);
});

Deno.test(":help still takes a command, and a capital asks for the element first", async () => {
  assertMatch(await help("unr"), /^:unresolved/);
  assertMatch(await help(":why"), /^:why/);
  assertMatch(await help("Why"), /^:why/);
  assertMatch(await help("property"), /^<Property>/);
});

Deno.test(":help fails on what it does not know", async () => {
  const cases = [
    ["Compnent", "Did you mean 'Component'?"],
    ["lnik", "Did you mean 'link'?"],
    ["8999", "There is no message 'WIX8999'."],
    ["ICE999", "There is no validation rule 'ICE999'."],
  ];
  for (const [topic, expected] of cases) {
    const { code, output } = await drive([`:help ${topic}`]);
    assertEquals(code, 1);
    assertStringIncludes(output, expected);
  }
});
