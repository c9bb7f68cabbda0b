import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS, TOOLS } from "../../../lib/cli/commands.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { captured, drive } from "../../repl/drive.ts";
import { tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";

const explain = (...words) => runIn({ path: Deno.cwd() }, ["explain", ...words]);

Deno.test("explain gives a message's wording, cause, example and cure", async () => {
  const { code, output } = await explain("WIX0094");
  assertEquals(code, 0);
  assertMatch(
    output,
    /^WIX0094 is an error:\n {2}Nothing defines[^]*\nCause:\n[^]*\nExample:\n {2}<Feature [^]*\nCure:\n[^]*is also an error/,
  );
  for (const spelling of ["94", "wix94", "LGHT0094", "cndl0094", "WIX0094:"]) {
    assertEquals((await explain(spelling)).output, output, spelling);
  }
  assertEquals((await drive([":help 94"])).output, output);
});

Deno.test("explain labels an example's dialect, files and commands", async () => {
  assertMatch((await explain("1085")).output, /\nExample, in v3, inside Module:\n {2}<Ignore[^]*-sw1085 silences/);
  assertMatch(
    (await explain("9911")).output,
    /\nExample, with old\.wxs:\n[^]*\nnew\.wxs:\n[^]*\nThen:\n {2}wick build/,
  );
  assertMatch((await explain("9740")).output, /\nExample, in the REPL:\n {2}:lnik\n/);
  assertMatch((await explain("9007")).output, /\nExample:\n {2}A network drive/);
});

Deno.test("explain takes a rule", async () => {
  assertMatch((await explain("ice38")).output, /^ICE38 [^]*\nCause:\n[^]*AppDataFolder[^]*\nCure:\n[^]*-sice ICE38/);
  assertMatch((await explain("ICE8")).output, /^ICE08 [^]*runs only with -ice ICE08/);
});

Deno.test("explain takes an element in any case, with or without its prefix", async () => {
  const { output } = await explain("util:User");
  assertMatch(output, /^<util:User>\n[^]*LogonAsService +yes or no[^]*\nExample:\n {2}<util:User /);
  for (const spelling of ["user", "UTIL:USER", "<util:User/>"]) assertEquals((await explain(spelling)).output, output);
  const both = (await explain("ServiceConfig")).output;
  assertMatch(both, /^<ServiceConfig>\n[^]*<ServiceConfig On[^]*\n<util:ServiceConfig>\n[^]*<util:ServiceConfig First/);
  assertMatch((await explain("costfinalize")).output, /^<CostFinalize>\n {2}Ends the costing\./);
});

Deno.test("explain refuses what it does not know, and says what may be meant", async () => {
  const cases = [
    ["Compnent", "Did you mean 'Component'?"],
    ["util:Usr", "Did you mean 'util:User'?"],
    ["wix:Component", "Did you mean 'Component'?"],
    ["WXI0094", "Did you mean 'WIX0094'?"],
    ["8999", "There is no message 'WIX8999'."],
    ["ICE999", "There is no validation rule 'ICE999'."],
    ["constructor", "Name a message such as WIX0094"],
    ["", "Name a message such as WIX0094"],
  ];
  for (const [topic, expected] of cases) {
    const { code, output } = await explain(topic);
    assertEquals(code, 1, topic);
    assertStringIncludes(output, expected);
  }
  assertEquals([(await explain()).code, (await explain("94", "91")).code], [2, 2]);
});

async function printed(body, line, { terminal }) {
  using folder = tempFolder();
  writeFiles(folder, { "a.wxs": v4Package(body), "a.txt": "a" });
  const [name, ...args] = line.split(" ");
  const command = await { ...COMMANDS, ...TOOLS }[name].load();
  const term = Deno.env.get("TERM");
  Deno.env.set("TERM", "xterm");
  try {
    return (await captured(() => {
      for (const stream of [Deno.stdout, Deno.stderr]) Object.assign(stream, { isTerminal: () => terminal });
      return command.run(inFolder(DISK, folder.path), args, COMMANDS);
    })).output;
  } finally {
    if (term === undefined) Deno.env.delete("TERM");
    else Deno.env.set("TERM", term);
  }
}

Deno.test("a build that fails at a terminal names the command once, for its first error", async () => {
  const unresolved = '<PropertyRef Id="A" /><PropertyRef Id="B" />';
  const offers = async (...args) => (await printed(...args)).match(/wick explain \w+/g);
  assertEquals(await offers(unresolved, "build a.wxs", { terminal: true }), ["wick explain WIX0094"]);
  assertEquals(await offers("<Nonsense />", "candle a.wxs", { terminal: true }), ["wick explain WIX0005"]);
  assertEquals(await offers(unresolved, "build a.wxs", { terminal: false }), null);
  const perUser = '<File Source="a.txt" Directory="AppDataFolder" />';
  assertEquals(await offers(perUser, "build a.wxs --validate", { terminal: true }), ["wick explain ICE38"]);
  const warned = await printed('<Property Id="A" />', "build a.wxs", { terminal: true });
  assertMatch(warned, /WIX1006/);
  assertNotMatch(warned, /wick explain/);
});
