import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { VERSION } from "../../lib/version.ts";
import {
  buildScript,
  EXAMPLE_EXTENSIONS,
  EXAMPLE_KEY,
  EXAMPLE_WARNING,
  writeExamples,
} from "../lib/extensibility/manual.ts";
import { tempFolder } from "../support/build.ts";
import { assertStrict, checkoutPath, runTool, toolOutput } from "./support/tools.ts";

const ROOT = checkoutPath();
const task = (...args: string[]) => toolOutput(Deno.execPath(), ["task", ...args], { cwd: ROOT });

/** Runs a command that builds with the manual's extension and another, both of which import "wick". */
async function runsExtensions([program, ...args]: string[], cwd: string, env: Record<string, string> = {}) {
  writeExamples(cwd);
  const { code, stderr } = await runTool(program, args, { cwd, env });
  assertEquals(code, 0, stderr);
  assertStringIncludes(stderr, EXAMPLE_WARNING);
  assertStringIncludes(await toolOutput("msiinfo", ["export", `${cwd}/product.msi`, "Registry"]), EXAMPLE_KEY);
  Deno.removeSync(`${cwd}/product.msi`);
}

const BUILD_WITH_EXTENSIONS = ["build", "product.wxs", ...EXAMPLE_EXTENSIONS.flatMap((path) => ["-ext", path])];

/** Builds the examples with an installed wick, in a folder of its own. */
async function buildsExample(command: string[], env: Record<string, string> = {}) {
  using folder = tempFolder();
  await toolOutput("cp", ["-R", `${ROOT}testdata/example/.`, folder.path]);
  await toolOutput(command[0], [...command.slice(1), "build", "product.wxs"], { cwd: folder.path, env });
  await assertStrict(`${folder}/product.msi`);
  await runsExtensions([...command, ...BUILD_WITH_EXTENSIONS], folder.path, env);
}

Deno.test("the bundle runs from an empty folder, with no network and an empty cache", async () => {
  using folder = tempFolder();
  await task("bundle", `${folder}/dist`);
  Deno.mkdirSync(`${folder}/empty`);
  const command = [Deno.execPath(), "run", "-A", "--deny-net", "--cached-only", "--no-npm", `${folder}/dist/wick.js`];
  const options = { cwd: `${folder}/empty`, env: { DENO_DIR: `${folder}/cache` } };
  await toolOutput("bash", [`${ROOT}tools/smoke-test.sh`, ...command], options);
  await assertStrict(`${folder}/empty/example.msi`, `${folder}/empty/full.msi`);
  await buildsExample(command, options.env);
  Deno.writeTextFileSync(`${folder}/script.ts`, buildScript("./dist/mod.js"));
  await runsExtensions([...command.slice(0, -1), "script.ts"], folder.path, options.env);
});

Deno.test("deno compile accepts the module graph, and a failed download points to --offline", async () => {
  using folder = tempFolder();
  // With Deno itself standing in for the runtime the result does not run, but every module is resolved.
  const args = ["task", "compile", "--output", `${folder}/wick`];
  await toolOutput(Deno.execPath(), args, { cwd: ROOT, env: { DENORT_BIN: Deno.execPath() } });
  assert(Deno.statSync(`${folder}/wick`).size > Deno.statSync(Deno.execPath()).size + 1_000_000);

  const refusing = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(null, { status: 403 }),
  );
  try {
    const env = { HTTPS_PROXY: `http://127.0.0.1:${refusing.addr.port}`, NO_PROXY: "" };
    const { code, stderr } = await runTool(Deno.execPath(), [...args, "--target", "aarch64-apple-darwin"], {
      cwd: ROOT,
      env,
    });
    assertEquals(code, 1);
    assertStringIncludes(stderr, "deno task compile --offline");
  } finally {
    await refusing.shutdown();
  }
});

Deno.test("the self-extracting file needs no Deno or Node, and two can start together", async () => {
  using folder = tempFolder();
  const wick = `${folder}/with space/wick`;
  await task("compile", "--offline", "--output", wick);
  const bare = (...command: string[]) =>
    runTool("env", ["-i", "PATH=/nowhere", `HOME=${folder}`, ...command], { cwd: folder.path });
  const together = await Promise.all([bare(wick, "--version"), bare(wick, "eval", "-p", "A=x y", 'A = "x y"')]);
  assertEquals(together.map(({ code, stdout }) => [code, stdout]), [[0, `wick ${VERSION}\n`], [0, "true\n"]]);
  const unpacked = (await toolOutput("find", [`${folder}/.cache/wick`, "-type", "f", "-printf", "%f\n"])).trim().split(
    "\n",
  );
  assertEquals(unpacked.sort(), ["deno", "wick.js"]);
  assertEquals((await bare(wick, "no-such-command")).code, 2);

  Deno.linkSync(wick, `${folder}/candle.exe`);
  assertStringIncludes((await bare("./candle.exe", "-?")).stdout, "Compiler version 3.");
  await bare(wick, "shims", "shims");
  assertStringIncludes((await bare("shims/light", "-?")).stdout, "Linker version 3.");

  // Bare wick opens the REPL only if it has the terminal.
  const typed = `printf '1 < 2\\n:quit\\n' | script -qec '"${wick}"' /dev/null`;
  assertStringIncludes(
    await toolOutput("sh", ["-c", typed], { env: { HOME: folder.path, XDG_CACHE_HOME: "" } }),
    "wick>",
  );
  await buildsExample([wick], { HOME: folder.path, XDG_CACHE_HOME: "" });
});

Deno.test("deno task install gives a wick that builds the example", async () => {
  using folder = tempFolder();
  await task("install", "--root", folder.path);
  await buildsExample([`${folder}/bin/wick`]);
});

Deno.test("the npm package installs from a tarball and from git, as a command and a library", async () => {
  using folder = tempFolder();
  const copy = `${folder}/copy`;
  Deno.mkdirSync(copy);
  // A repository of the files as they are now, committed or not.
  await toolOutput("sh", [
    "-c",
    'git ls-files -coz --exclude-standard | tar -c --null -T - --ignore-failed-read | tar -x -C "$0"',
    copy,
  ], { cwd: ROOT });
  await toolOutput("sh", [
    "-c",
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm copy",
  ], { cwd: copy });
  await toolOutput("npm", ["pack", "--pack-destination", folder.path], { cwd: copy });

  for (const [name, source] of [["packed", `${folder}/wick-${VERSION}.tgz`], ["cloned", `git+file://${copy}`]]) {
    const project = `${folder}/${name}`;
    Deno.mkdirSync(project);
    Deno.writeTextFileSync(`${project}/package.json`, '{ "type": "module" }');
    await toolOutput("npm", ["install", source], { cwd: project });
    await buildsExample([`${project}/node_modules/.bin/wick`]);
    Deno.writeTextFileSync(
      `${project}/use.ts`,
      `import { evaluateCondition } from "wick"; console.log(String(evaluateCondition("1 < 2")));`,
    );
    assertEquals(
      await toolOutput(`${project}/node_modules/.bin/deno`, ["run", "-A", "use.ts"], { cwd: project }),
      "true\n",
    );
    // Here "wick" is also the name of the library's bundle, which is not the one that the command runs.
    await runsExtensions([`${project}/node_modules/.bin/wick`, ...BUILD_WITH_EXTENSIONS], project);
    Deno.writeTextFileSync(`${project}/script.ts`, buildScript("wick"));
    await runsExtensions([`${project}/node_modules/.bin/deno`, "run", "-A", "script.ts"], project);
  }
});

Deno.test("the script for several editions builds each for each processor", async () => {
  using folder = tempFolder();
  const outputs = (await task("skus", folder.path)).trim().split("\n");
  assertEquals(outputs.length, 6);
  await assertStrict(...outputs);
  assertStringIncludes(
    await toolOutput("msiinfo", ["suminfo", `${folder}/example-Enterprise-arm64.msi`]),
    "Arm64;1033",
  );
  assertStringIncludes(
    await toolOutput("msiinfo", ["export", `${folder}/example-Enterprise-x64.msi`, "Registry"]),
    "Managed",
  );
});
