import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { buildWineLauncher, LAUNCHER_PATH } from "../../tools/build-wine-launcher.ts";
import { rows, runWick, tempFolder, writeFiles } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { assertStrict, runTool, toolOutput } from "./support/tools.ts";
import { existsInWine, hostPath, install, uninstall, wine, winePath } from "./support/wine.ts";

/** Loaded before electron-builder, so that a download or a check for updates ends it and reaches nobody. */
const NO_NETWORK = `require("net").Socket.prototype.connect = () => {
  console.error("electron-builder tried to use the network");
  process.exit(99);
};`;

/** The header of an icon of 256 by 256 pixels, which is all that electron-builder reads. */
const ICON = Uint8Array.fromHex("000001000100" + "00000000010020000400000016000000" + "00000000");

const APP = {
  "Wick Pups.exe": "the program",
  "resources/app.asar": "the app",
  "resources/deep down/one/index.js": "one",
  "resources/deep down/two/index.js": "two",
  "locales/größe.pak": "ä",
};

const manifest = (version, msi) =>
  JSON.stringify({
    name: "pups",
    productName: "Wick Pups",
    version,
    description: "A test",
    author: "Example",
    build: {
      appId: "org.example.pups",
      electronVersion: "30.0.0",
      win: { icon: "app.ico" },
      fileAssociations: [{ ext: "pup", description: "A pup" }],
      msi: { perMachine: true, runAfterFinish: false, ...msi },
    },
  });

Deno.test("the real electron-builder", async (test) => {
  using folder = tempFolder();
  const cwd = `${folder}/my app`;
  writeFiles(cwd, { "package.json": "{}", "app.ico": ICON, "offline.cjs": NO_NETWORK });
  writeFiles(`${cwd}/unpacked`, APP);
  const npmFlags = ["--ignore-scripts", "--no-audit", "--no-fund", "--no-save", "--no-update-notifier"];
  await toolOutput("npm", ["install", ...npmFlags, "electron-builder@26.18.1"], { cwd });

  // Nothing but Node is on this PATH, so there is no Wine.
  Deno.mkdirSync(`${folder}/bin`);
  Deno.symlinkSync((await toolOutput("node", ["-p", "process.execPath"])).trim(), `${folder}/bin/node`);
  const cache = `${folder}/cache`;
  const env = {
    ELECTRON_BUILDER_CACHE: cache,
    NO_UPDATE_NOTIFIER: "1",
    PATH: `${cwd}/node_modules/.bin:${folder}/bin`,
  };
  const setUp = await runWick(["setup", "electron-builder"], { cwd, env: { ELECTRON_BUILDER_CACHE: cache } });
  assertEquals(setUp.code, 0, setUp.stderr);
  const build = (version, msi) => {
    writeFiles(cwd, { "package.json": manifest(version, msi) });
    const words = "--require ./offline.cjs node_modules/.bin/electron-builder --win msi --x64 --publish never";
    return runTool(`${folder}/bin/node`, [...words.split(" "), "--prepackaged", "unpacked"], { cwd, env });
  };
  const built = async (version, msi) => {
    const { code, stdout, stderr } = await build(version, msi);
    assertEquals(code, 0, stdout + stderr);
    await assertStrict(`${cwd}/dist/Wick Pups ${version}.msi`);
    return `${cwd}/dist/Wick Pups ${version}.msi`;
  };

  await test.step("makes packages with no Wine, which install, upgrade and uninstall", async () => {
    const first = await built("1.0.0", {});
    Deno.removeSync(`${cwd}/unpacked/resources/deep down/two`, { recursive: true });
    const second = await built("1.1.0", { oneClick: false, runAfterFinish: true });
    assert(rows(openDatabase(second), "Dialog").some(([name]) => name === "InstallScopeDlg"));
    const home = "C:\\Program Files\\Wick Pups";
    await install(first);
    for (const [name, text] of Object.entries(APP)) {
      assertEquals(Deno.readTextFileSync(hostPath(`${home}\\${name}`)), text);
    }
    await install(second);
    assertEquals(["one", "two"].map((name) => existsInWine(`${home}\\resources\\deep down\\${name}\\index.js`)), [
      true,
      false,
    ]);
    await uninstall(second);
    assert(!existsInWine(`${home}\\Wick Pups.exe`));
  });

  await test.step("fails when the build fails", async () => {
    const { code, stdout, stderr } = await build("2.0.0", { additionalLightArgs: ["missing.wixobj"] });
    assertEquals(code, 1);
    assertMatch(stdout + stderr, /error LGHT0103: .*missing\.wixobj/);
    assert(![...Deno.readDirSync(`${cwd}/dist`)].some(({ name }) => name.includes("2.0.0")));
  });

  await test.step("gets wick's messages and exit status through the real Wine too", async () => {
    const candle = winePath(`${cache}/wix/wix-4.0.0.5512.2/candle.exe`);
    writeFiles(cwd, { "ä b.wxs": '<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Fragment /></Wix>' });
    assertEquals((await wine([candle, winePath(`${cwd}/ä b.wxs`)], { cwd })).code, 0);
    assert(Deno.statSync(`${cwd}/ä b.wixobj`).isFile);
    const { code, output } = await wine([candle, "missing.wxs"], { cwd });
    assertEquals(code, 1);
    assertStringIncludes(output, "CNDL0103");
  });

  await test.step("leaves other programs to the real Wine, or says that there is none", async () => {
    const standIn = `${cwd}/node_modules/.bin/wine`;
    const PATH = `${cwd}/node_modules/.bin:${Deno.env.get("PATH")}`;
    assertMatch(await toolOutput(standIn, ["--version"], { env: { PATH } }), /^wine-\d(?!.*wick)/);
    const { code, stderr } = await runTool(standIn, ["other.exe"], { env });
    assertEquals(code, 127);
    assertMatch(stderr, /^Wine is not installed.*other\.exe/);
  });
});

Deno.test("under Wine, a launcher from shims --wine ends as wick does", async () => {
  using folder = tempFolder();
  assertEquals((await runWick(["shims", "--wine", `${folder}/s`])).code, 0);
  const codeOf = async (word) => (await wine(["s/candle.exe", word], { cwd: folder.path })).code;
  assertEquals([await codeOf("-?"), await codeOf("missing.wxs"), await codeOf("-bogus")], [0, 1, 2]);
});

Deno.test("the launcher for Wine that is checked in is what its source builds", async () => {
  assertEquals(await buildWineLauncher(), Deno.readFileSync(LAUNCHER_PATH));
});
