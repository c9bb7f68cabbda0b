// Wine exits with 0 even where it has ignored a patch, so these tests look at the files and the registry.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { buildProducts, patchSource, PRODUCT_CODE } from "../../support/patches.ts";
import { toolOutput } from "../support/tools.ts";
import { existsInWine, hostPath, install, msiexec, readRegistry, uninstall, winePath } from "../support/wine.ts";

const FOLDER = "C:\\Program Files (x86)\\Patched";
const SOFTWARE = "HKLM\\Software\\Wow6432Node";

async function installed() {
  const names = [...Deno.readDirSync(hostPath(FOLDER))].map(({ name }) => name).sort();
  const listing = await readRegistry(`${SOFTWARE}\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\${PRODUCT_CODE}`);
  return {
    files: names.map((name) => `${name}: ${Deno.readTextFileSync(hostPath(`${FOLDER}\\${name}`))}`),
    level: (await readRegistry(`${SOFTWARE}\\Patched`))?.Level,
    version: listing?.DisplayVersion,
  };
}

const stateOf = (build: number) => ({
  files: [
    "added.txt: added",
    `main.txt: main${"!".repeat(build)}`,
    `samesize.txt: size ${build}`,
    "steady.txt: steady",
  ],
  level: `build ${build}`,
  version: `1.0.${build}`,
});

async function applyPatch(path: string) {
  const { code, log } = await msiexec(["/p", winePath(path), "/qn"]);
  assertEquals(code, 0, log.slice(-2000));
}

async function run(folder, line: string) {
  const { code, output } = await runIn(folder, line);
  assertEquals(code, 0, output);
  return output;
}

Deno.test("Wine applies two patches in turn, one of them signed by osslsigncode, and then removes it all", async () => {
  using folder = tempFolder();
  const inFolder = { cwd: folder.path };
  await buildProducts(folder, 3);
  await run(folder, "patch 0/product.msi 1/product.msi -o unsigned.msp");
  await run(folder, "patch 1/product.msi 2/product.msi -o second.msp");
  const certificate = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem " +
    "-subj /CN=Example -addext extendedKeyUsage=codeSigning";
  await toolOutput("openssl", certificate.split(" "), inFolder);
  await toolOutput(
    "osslsigncode",
    "sign -certs cert.pem -key key.pem -in unsigned.msp -out first.msp".split(" "),
    inFolder,
  );
  const verdict = await toolOutput("osslsigncode", "verify -CAfile cert.pem -in first.msp".split(" "), inFolder);
  assertStringIncludes(verdict, "Signature verification: ok");
  assertMatch(await run(folder, "inspect first.msp"), /Signature +.*Example/);
  assertStringIncludes(
    await toolOutput("msiinfo", ["export", "first.msp", "MsiPatchSequence"], inFolder),
    "Updates\t\t1.0.1\t0",
  );

  await install(`${folder}/0/product.msi`);
  try {
    await applyPatch(`${folder}/first.msp`);
    assertEquals(await installed(), stateOf(1));
    await applyPatch(`${folder}/second.msp`);
    assertEquals(await installed(), stateOf(2));
  } finally {
    await uninstall(`${folder}/0/product.msi`);
  }
  assertEquals([existsInWine(FOLDER), await readRegistry(`${SOFTWARE}\\Patched`)], [false, undefined]);
});

Deno.test("Wine installs a package together with a v4 Patch that has two baselines", async () => {
  using folder = tempFolder();
  await buildProducts(folder, 3);
  const baselines = [0, 1].map((build) =>
    `<PatchBaseline Id="B${build}" BaselineFile="${build}/product.msi" UpdateFile="2/product.msi" />`
  );
  const body = `<Media Id="100" Cabinet="both.cab">${baselines.join("")}</Media><PatchFamily Id="F" Version="1.0.2" />`;
  writeFiles(folder, { "patch.wxs": patchSource("v4", body) });
  await run(folder, "wix build patch.wxs -o both.msp");
  for (const build of [0, 1]) {
    await install(`${folder}/${build}/product.msi`, { PATCH: winePath(`${folder}/both.msp`) });
    try {
      assertEquals(await installed(), stateOf(2));
    } finally {
      await uninstall(`${folder}/${build}/product.msi`);
    }
  }
});
