import { assert, assertEquals } from "@std/assert";
import { rows, runWick, tempFolder, writeFiles } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { assertStrict, toolOutput } from "./support/tools.ts";
import { existsInWine, hostPath, install, startWine, uninstall, WINE_ENV } from "./support/wine.ts";

const BUILD = `
const { MSICreator } = require("electron-wix-msi");
const creator = new MSICreator({
  appDirectory: process.cwd() + "/app", outputDirectory: process.cwd() + "/out", icon: process.cwd() + "/app.ico",
  exe: "kittens", name: "Wick Kittens", description: "A test", manufacturer: "Example", version: "1.2.3", arch: "x64",
  ui: { chooseDirectory: true },
});
creator.create().then(() => creator.compile()).catch((error) => { console.error(error); process.exit(1); });
`;

/** An icon of one red pixel. */
const ICON = Uint8Array.fromHex(
  "00000100010001010000010020003000000016000000" + "28000000010000000200000001002000" + "00".repeat(24) +
    "0000ffff00000000",
);

Deno.test("the real electron-wix-msi builds, through the shims, a package that installs and uninstalls", async () => {
  using folder = tempFolder();
  const cwd = folder.path;
  writeFiles(folder, { "package.json": "{}", "build.js": BUILD, "app.ico": ICON, "app/resources/app.asar": "the app" });
  await toolOutput("npm", ["install", "--ignore-scripts", "--omit=optional", "--no-audit", "electron-wix-msi@5.1.3"], {
    cwd,
  });
  // Any Windows program will do as the app.
  Deno.copyFileSync(`${cwd}/node_modules/rcedit/bin/rcedit-x64.exe`, `${cwd}/app/kittens.exe`);
  assertEquals((await runWick(["shims", `${cwd}/bin`])).code, 0);
  Deno.symlinkSync((await toolOutput("sh", ["-c", "command -v wine"])).trim(), `${cwd}/bin/wine64`);
  await startWine();
  await toolOutput("node", ["build.js"], { cwd, env: { ...WINE_ENV, PATH: `${cwd}/bin:${Deno.env.get("PATH")}` } });

  const msi = `${cwd}/out/kittens.msi`;
  await assertStrict(msi);
  assert(rows(openDatabase(msi), "Dialog").some(([name]) => name === "CustomizeDlg"));
  const home = "C:\\Program Files\\Wick Kittens";
  await install(msi);
  try {
    assertEquals(Deno.readTextFileSync(hostPath(`${home}\\app-1.2.3\\resources\\app.asar`)), "the app");
    assertEquals(
      Deno.readFileSync(hostPath(`${home}\\app-1.2.3\\kittens.exe`)),
      Deno.readFileSync(`${cwd}/app/kittens.exe`),
    );
    // Only util:RemoveFolderEx can remove a file that the package did not install.
    Deno.writeTextFileSync(hostPath(`${home}\\app-1.2.3\\later.txt`), "");
  } finally {
    await uninstall(msi);
  }
  assert(!existsInWine(`${home}\\app-1.2.3`));
});
