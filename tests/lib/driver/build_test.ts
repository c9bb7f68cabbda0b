import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { build } from "../../../lib/api/build.ts";
import { buildFiles, runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";
import { forwardSlashes } from "../../support/system.ts";

const EXTERNAL = v4Package(`<File Source="a.txt" />`).replace(' EmbedCab="yes"', "");
const snapshot = (folder: string) =>
  Object.fromEntries(
    [...Deno.readDirSync(folder)].map(({ name, isFile }) => [name, isFile && Deno.readFileSync(`${folder}/${name}`)]),
  );

Deno.test("a build that fails at any stage leaves the earlier package and cabinet, and nothing else", async () => {
  using folder = tempFolder();
  const attempt = (source: string) =>
    buildFiles(folder, { "p.wxs": source, "a.txt": String(Math.random()) }, { output: "out/p.msi" });
  assert((await attempt(EXTERNAL)).ok);
  const before = snapshot(`${folder}/out`);
  assertEquals(Object.keys(before).sort(), ["cab1.cab", "p.msi"]);
  const twice = `<Component Id="C" Guid=""><CreateFolder /><CreateFolder /></Component><File `;
  for (const [from, to, code] of [["<File", "<Fille", 5], ["a.txt", "b.txt", 103], ["<File ", twice, 130]] as const) {
    assertEquals((await attempt(EXTERNAL.replace(from, to))).errors[0], code);
    assertEquals(snapshot(`${folder}/out`), before);
  }
});

Deno.test("when a cabinet cannot be written, the package is not replaced", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "out/p.msi": "earlier", "out/cab1.cab/in-the-way": "" });
  const before = snapshot(`${folder}/out`);
  assertEquals((await buildFiles(folder, { "p.wxs": EXTERNAL, "a.txt": "a" }, { output: "out/p.msi" })).errors, [283]);
  assertEquals(snapshot(`${folder}/out`), before);
});

Deno.test("an input is never overwritten", async () => {
  using folder = tempFolder();
  const { errors } = await buildFiles(folder, { "p.wxs": EXTERNAL, "a.txt": "a" }, { output: "a.txt" });
  assertEquals([errors, Deno.readTextFileSync(`${folder}/a.txt`)], [[9002], "a"]);
});

Deno.test("the default name is the source's, and the inputs are listed", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "my.app.wxs": EXTERNAL, "a.txt": "a" });
  const { output, inputs } = await build({ sources: [`${folder}/my.app.wxs`], output: `${folder}/out/` });
  assertEquals([output, inputs], [`${folder}/out/my.app.msi`, [`${folder}/my.app.wxs`, `${folder}/a.txt`]]);
});

Deno.test("an extension is found under any of WiX's names, and an unknown one is an error", async () => {
  using folder = tempFolder();
  const errors = async (...extensions: string[]) =>
    (await buildFiles(folder, { "p.wxs": v4Package("") }, { extensions })).errors;
  assertEquals(
    await errors("WixUtilExtension", "WixToolset.Util.wixext/5.0.2", "C:\\wix\\WixUIExtension.dll", "WixSqlExtension"),
    [],
  );
  assertEquals(await errors("Acme.dll", `${folder}/missing.ts`), [144, 144]);
});

Deno.test("with SOURCE_DATE_EPOCH, equal inputs give equal bytes and others give other codes", async () => {
  const noise = (seed: number) => Uint8Array.from({ length: 3_000_000 }, (_, n) => Math.imul(n >> 4, seed) >>> 27);
  const source = v4Package(
    `<Feature Id="F"><File Source="a.bin" /><File Source="b.bin" /></Feature><Binary Id="B" SourceFile="c.txt" />
    <Property Id="AT" Value="$(fun.AutoVersion(1.0))" /><SoftwareTag Regid="example.org" InstallDirectory="INSTALLFOLDER" />`,
  );
  const files = { "p.wxs": source, "a.bin": noise(0x9e3779b1), "b.bin": noise(0x85ebca6b), "c.txt": "c" };
  async function bytes(changes: object, zone: string, ...flagSets: string[][]) {
    using folder = tempFolder();
    writeFiles(folder, { ...files, ...changes });
    Deno.utimeSync(`${folder}/a.bin`, zone.length * 1e7, zone.length * 1e7);
    for (const flags of flagSets) {
      const env = { SOURCE_DATE_EPOCH: "1700000000", TZ: zone };
      const { code, stderr } = await runWick(["build", `${folder}/p.wxs`, "-o", "p.msi", ...flags], {
        cwd: folder.path,
        env,
      });
      assertEquals(code, 0, stderr);
    }
    return Deno.readFileSync(`${folder}/p.msi`);
  }
  const guids = (all: Uint8Array) => [...new Set(new TextDecoder("latin1").decode(all).match(/\{[0-9A-F-]{36}\}/g))];
  const first = await bytes({}, "UTC", ["-ct", "1"]);
  assertEquals(
    (await bytes({}, "Asia/Tokyo", ["-ct", "3", "-cc", "cache"], ["-cc", "cache"])).toBase64(),
    first.toBase64(),
  );
  const other = await bytes({ "c.txt": "d" }, "UTC", []);
  assertNotEquals(other, first);
  // The product code and the package code.
  assertEquals(guids(other).filter((guid) => !guids(first).includes(guid)).length, 2);
});

Deno.test("a harvested folder is an input even while it is empty", async () => {
  using folder = tempFolder();
  Deno.mkdirSync(`${folder}/empty`);
  const { inputs } = await buildFiles(folder, { "p.wxs": v4Package(`<Files Include="empty/**" />`) });
  assertEquals(inputs, [`${folder}/p.wxs`, forwardSlashes(`${folder}/empty/`)]);
});
