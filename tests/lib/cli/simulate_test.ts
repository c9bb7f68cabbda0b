import { assertEquals, assertMatch } from "@std/assert";
import { build } from "../../../lib/api/build.ts";
import { run } from "../../../lib/commands/simulate.ts";
import { captured } from "../../repl/drive.ts";
import { tempFolder } from "../../support/build.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { checkoutPath } from "../../support/system.ts";

const SUITE = checkoutPath("testdata/suite");
const simulateSuite = (...args) =>
  captured(() => run(DISK, [`${SUITE}/product.wxs`, "-b", SUITE, "-arch", "x64", ...args]));

Deno.test("--json lists the execute sequence in order, with what runs", async () => {
  const { result, output } = await simulateSuite("--json", "--scenario", "modify", "REMOVE=Server");
  const { actions } = JSON.parse(output);
  assertEquals([result, actions[0].name, actions.at(-1).name], [0, "FindRelatedProducts", "InstallFinalize"]);
  assertEquals(actions.filter(({ kind, runs }) => kind === "custom" && runs).map(({ name }) => name), ["StopServer"]);
});

Deno.test("--matrix tells the new package's part in an upgrade from the old one's", async () => {
  const { output } = await simulateSuite("--matrix");
  assertMatch(output, /StopServer \(deferred\) +- +- +- +old +runs /);
  assertMatch(output, /ForgetSettings +- +- +- +- +runs /);
});

Deno.test("--from takes the package that an upgrade replaces", async () => {
  using folder = tempFolder();
  const output = `${folder}/old.msi`;
  await build({
    sources: [`${SUITE}/product.wxs`],
    bindPaths: [{ path: SUITE }],
    arch: "x64",
    defines: { Version: "1.4.2" },
    output,
  });
  assertMatch((await simulateSuite("--from", output)).output, /RemoveExistingProducts uninstalls Suite 1\.4\.2/);
  assertMatch(
    (await captured(() => run(DISK, [output, "--from", "2.0"]))).output,
    /stops at LaunchConditions: A newer Suite is installed/,
  );
  assertMatch((await simulateSuite("--from", "2.0.0.1")).output, /side by side/);
});

Deno.test("a flag that the scenario would not read is refused", async () => {
  const lines = [
    ["--before", "A=1"],
    ["--scenario", "repair", "--from", "1.0"],
    ["--matrix", "--scenario", "repair"],
    [
      "--sets",
      "A=1",
    ],
    ["x.msi"],
    ["-p", "A=1"],
  ];
  for (const args of lines) assertEquals((await simulateSuite(...args)).result, 2, args.join(" "));
  assertMatch((await captured(() => run(DISK, ["x.msi", "-d", "A=1"]))).output, /'-d' is not expected/);
});
