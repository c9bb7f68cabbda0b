import { assertEquals, assertStringIncludes } from "@std/assert";
import { BATCH_LAUNCHER, exeLauncher, MARK } from "../../../lib/commands/launchers.ts";
import { runWick, tempFolder, writeFiles } from "../../support/build.ts";
import { WINDOWS_ONLY } from "../../support/system.ts";

async function run(program, args, options = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, ...options }).output();
  return { code, output: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

Deno.test("shims replace their own launchers, however large, and nobody else's", async () => {
  using folder = tempFolder();
  const shims = () => runWick(["shims", folder.path]);
  writeFiles(folder, { "candle.exe": `MZ${"\0".repeat(1e6)}${MARK}` });
  assertEquals([(await shims()).code, (await shims()).code], [0, 0]);
  writeFiles(folder, { "candle.exe": `MZ${"\0".repeat(1e6)}` });
  assertStringIncludes((await shims()).stderr, "WIX9204");
});

Deno.test("the .exe and .cmd launchers pass on arguments and the exit status", WINDOWS_ONLY, async () => {
  using folder = tempFolder();
  const script = `${folder}/é 日本 %OS%/echo.js`;
  const fixed = ['a "b" \\"', "c:\\d\\"];
  writeFiles(folder, {
    "é 日本 %OS%/echo.js": "console.log(JSON.stringify(Deno.args)); Deno.exit(1603);",
    "é (1)!/tool.exe": await exeLauncher([Deno.execPath(), "run", "--no-config", script, ...fixed]),
    "é (1)!/tool.cmd": BATCH_LAUNCHER,
  });
  const echoed = (args) => ({ code: 1603, output: `${JSON.stringify([...fixed, ...args])}\n` });
  const args = ["", "* x", 'say "é"', "%OS% & ^", "end\\"];
  assertEquals(await run(`${folder}/é (1)!/tool.exe`, args), echoed(args));
  const batch = await run("cmd.exe", ["/c", ".\\tool.cmd", "-dA=1", "b c"], { cwd: `${folder}/é (1)!` });
  assertEquals(batch, echoed(["-dA=1", "b c"]));
});

Deno.test("an .exe launcher says why it cannot start wick", WINDOWS_ONLY, async () => {
  using folder = tempFolder();
  const moved = await exeLauncher([`${folder}/gone.exe`]);
  writeFiles(folder, { "moved.exe": moved, "cut.exe": moved.subarray(0, -4) });
  for (const [name, why] of [["moved.exe", "may have moved"], ["cut.exe", "is damaged"]]) {
    const { code, output } = await run(`${folder}/${name}`, []);
    assertEquals([code, output.includes(why)], [1, true], output);
  }
});

Deno.test("init names its folder as cmd.exe and PowerShell take it", WINDOWS_ONLY, async () => {
  using folder = tempFolder();
  const { stdout } = await runWick(["init", "my\\new app"], { cwd: folder.path });
  assertStringIncludes(stdout, '  pushd "my\\new app"\n  deno task build\n');
});
