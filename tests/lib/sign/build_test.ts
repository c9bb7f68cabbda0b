import { assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { readAll } from "../../../lib/formats/byte-source.ts";
import { readPackage, rowsOf, sign, VERSION } from "../../../lib/mod.ts";
import { versionFacts } from "../../../lib/pack/file-facts.ts";
import { v3Product } from "../../support/build.ts";
import { snapshot } from "../../support/output.ts";
import { buildProducts, patchSource } from "../../support/patches.ts";
import { identity, stampReply } from "../../support/signing.ts";
import { samplePe } from "../formats/pe/sample.ts";
import { KEY, PROGRAM, source, workbench } from "./workbench.ts";

const BUILD = "build p.wxs -ext WixToolset.Util.wixext -o out/p.msi";
const ACTION = "<util:BroadcastEnvironmentChange />";
const DLL = "Wix4UtilCA_X86";

async function binaryOf(bench, id, file = "out/p.msi") {
  return rowsOf(await readPackage(`${bench}/${file}`), "Binary").find(({ Name }) => Name === id).Data;
}

async function signerOf(bench, bytes) {
  bench.write({ probe: bytes });
  const [{ ok, signature }] = JSON.parse((await bench.wick("verify probe --json")).output);
  return ok ? signature.subject : "none";
}

function countingStamps(bench) {
  const tally = { count: 0, most: Infinity };
  bench.host.post = (_url, _type, query) =>
    Promise.resolve({ status: ++tally.count > tally.most ? 400 : 200, body: stampReply(query) });
  return tally;
}
const STAMP = "--timestamp http://127.0.0.1:9";

Deno.test("a build signs the DLL, copies of the named payloads, the cabinets and the package", async () => {
  const plugin = samplePe({}, true);
  const more = `${ACTION}<File Id="Plugin" Source="bin/x/plugin.dll" /><File Id="Other" Source="other.dll" />
    <Component><File Id="Loose" Source="bin/app.exe" Name="loose.exe" Compressed="no" /></Component>`;
  using bench = workbench({ "p.wxs": source(more), "bin/x/plugin.dll": plugin, "other.dll": plugin });
  const stamps = countingStamps(bench);
  const line = `${BUILD} ${KEY} ${STAMP} --validate --sign-payloads *.EXE --sign-payloads bin/**/*.dll`;
  assertEquals((await bench.wick(line)).errors, []);
  // The program is signed once for both of its rows.
  assertEquals([stamps.count, bench.read("bin/app.exe"), bench.read("bin/x/plugin.dll")], [5, PROGRAM, plugin]);
  const verified = await bench.wick("verify out/p.msi out/loose.exe --ca root.pem");
  assertMatch(verified.output, /cab1.cab verifies[^]*lie uncompressed/);
  assertEquals([verified.status, verified.warnings], [0, []]);

  assertEquals((await bench.wick("extract out/p.msi -o x")).status, 0);
  const extracted = Object.entries(snapshot(`${bench}/x`));
  const database = await readPackage(`${bench}/out/p.msi`);
  const signers = {};
  for (const { File, FileName, FileSize } of rowsOf(database, "File")) {
    const bytes = Uint8Array.fromBase64(extracted.find(([path]) => path.endsWith(FileName))[1]);
    assertEquals(FileSize, bytes.length);
    signers[File] = await signerOf(bench, bytes);
  }
  assertEquals(signers, { App: "CN=Signer", Loose: "CN=Signer", Plugin: "CN=Signer", Other: "none", Notes: "none" });
  const dll = await binaryOf(bench, DLL);
  assertEquals([await signerOf(bench, readAll(dll)), versionFacts(dll).version], ["CN=Signer", `${VERSION}.0`]);

  const before = snapshot(`${bench}/out`);
  bench.write({ "notes.txt": "new" });
  for (let most = 0; most < 5; most++) {
    Object.assign(stamps, { count: 0, most });
    assertEquals((await bench.wick(line)).errors, [9540]);
    assertEquals(snapshot(`${bench}/out`), before);
  }
});

Deno.test("a build says what it cannot sign, or leaves as it is", async () => {
  const own = '<Binary Id="Mine" SourceFile="ca.dll" /><CustomAction Id="Go" BinaryRef="Mine" DllEntry="Go" />';
  const vendor = identity("Vendor");
  using bench = workbench({ "p.wxs": source(own), "ca.dll": PROGRAM, "v.pem": vendor.cert + vendor.keyText });
  assertEquals((await bench.wick(`${BUILD} ${KEY} --sign-payloads *.sys`)).errors, [9541]);
  assertMatch(
    (await bench.wick(`${BUILD} ${KEY} --sign-payloads *`)).output,
    /p.wxs\(5\) : error WIX9531: 'notes.txt'/,
  );
  assertEquals((await bench.wick(`${BUILD} --sign-payloads *.exe`)).errors, [9532]);
  assertEquals((await bench.wick(`build p.wxs -o p.wixlib ${KEY}`)).errors, [9551]);
  assertEquals((await bench.wick(`build p.wxs -o key.pem ${KEY}`)).errors, [9002]);
  assertEquals((await bench.wick(`${BUILD} ${KEY} -wx`)).warnings, [9543]);
  for (const pattern of ["Mine", "ca.*"]) {
    assertEquals((await bench.wick(`${BUILD} ${KEY} --sign-payloads ${pattern}`)).output, "");
    assertEquals(await signerOf(bench, readAll(await binaryOf(bench, "Mine"))), "CN=Signer");
  }

  await bench.wick("sign ca.dll --cert v.pem --key v.pem");
  assertEquals((await bench.wick(`${BUILD} ${KEY} --sign-payloads Mine`)).warnings, [9542]);
  assertEquals(readAll(await binaryOf(bench, "Mine")), bench.read("ca.dll"));
  bench.write({ "ca.dll": bench.read("ca.dll").with(700, 1) });
  assertEquals((await bench.wick(`${BUILD} ${KEY} --sign-payloads Mine`)).warnings, []);
  assertEquals(await signerOf(bench, readAll(await binaryOf(bench, "Mine"))), "CN=Signer");
});

Deno.test("a source may supply a signed copy of the DLL, and nothing else in its place", async () => {
  const v3 = (body) => v3Product(`<Feature Id="F" /><CustomActionRef Id="WixBroadcastEnvironmentChange" />${body}`);
  const v4 = (body) => source(ACTION + body);
  for (const [sourceWith, id, written] of [[v4, DLL, DLL], [v4, DLL, `override ${DLL}`], [v3, "WixCA", "WixCA"]]) {
    using bench = workbench({ "p.wxs": sourceWith("") });
    await bench.wick(BUILD);
    const dll = readAll(await binaryOf(bench, id));
    bench.write({ "ca.dll": dll, "p.wxs": sourceWith(`<Binary Id="${written}" SourceFile="ca.dll" />`) });
    await bench.wick(`sign ca.dll ${KEY}`);
    assertEquals((await bench.wick(BUILD)).errors, []);
    assertEquals(readAll(await binaryOf(bench, id)), bench.read("ca.dll"));
    for (const other of [dll.with(2000, dll[2000] ^ 1), "text"]) {
      bench.write({ "ca.dll": other });
      assertMatch((await bench.wick(BUILD)).output, /p.wxs\(5\) : error WIX0091: .*not a signed copy/);
    }
  }
});

Deno.test("a package in several languages is signed last, and its payloads once", async () => {
  const strings = (culture, language) =>
    `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="${culture}" Language="${language}">
      <String Id="L" Value="${language}" /></WixLocalization>`;
  using bench = workbench({
    "p.wxs": source(ACTION).replace('"1033"', '"!(loc.L)"'),
    "en.wxl": strings("en-US", 1033),
    "de.wxl": strings("de-DE", 1031),
  });
  const stamps = countingStamps(bench);
  const built = await bench.wick(
    `${BUILD} en.wxl de.wxl --languages en-US,de-DE ${KEY} ${STAMP} --sign-payloads *.exe`,
  );
  assertEquals([built.errors, stamps.count], [[], 4]);
  assertEquals((await bench.wick("verify out/p.msi --ca root.pem")).status, 0);
  assertMatch((await bench.wick("inspect out/p.msi --transform :1031 MsiDigitalSignature")).output, /Media +1 +cer/);
});

Deno.test("a reproducible build gives other codes when it signs payloads", async () => {
  using bench = workbench();
  bench.variables.SOURCE_DATE_EPOCH = "1700000000";
  const codeOf = async (flags) => {
    await bench.wick(BUILD + flags);
    return (await readPackage(`${bench}/out/p.msi`)).summary.get(9);
  };
  assertNotEquals(await codeOf(` ${KEY} --sign-payloads *.exe`), await codeOf(""));
});

Deno.test("a project can say how to sign, and the command line can give the key", async () => {
  const project = (properties) =>
    `<Project Sdk="WixToolset.Sdk/6.0.2"><PropertyGroup><WickSignPayloads>*.exe</WickSignPayloads>
    <WickSignDescription>Mine</WickSignDescription><OutputPath>../out</OutputPath>${properties}</PropertyGroup></Project>`;
  const files = { "s/p.wxs": source().replace("bin/app.exe", "../bin/app.exe"), "s/notes.txt": "notes" };
  using bench = workbench(files);
  async function outcome(properties, flags = "") {
    bench.write({ "s/p.wixproj": project(properties) });
    const { errors, warnings } = await bench.wick(`build s/p.wixproj -sval${flags}`);
    if (errors.length > 0) return errors;
    const { signer } = JSON.parse((await bench.wick("inspect out/p.msi --json")).output);
    const [{ FileSize }] = rowsOf(await readPackage(`${bench}/out/p.msi`), "File").filter(({ File }) => File === "App");
    return [...warnings, signer?.description, FileSize > PROGRAM.length];
  }
  const key = "<WickSignCert>..\\chain.pem</WickSignCert><WickSignKey>..\\key.pem</WickSignKey>";
  const command = "<WickSignFileCommand>./tool</WickSignFileCommand>";
  const folders = new Set();
  assertEquals(await outcome(""), [undefined, false]);
  assertEquals(await outcome(key), ["Mine", true]);
  assertEquals(await outcome("", ` ${KEY}`), ["Mine", true]);
  assertEquals(await outcome(command, ` ${KEY} --description Theirs --no-project-code`), ["Theirs", true]);
  assertEquals(await outcome("<WickSignCert>..\\chain.pem</WickSignCert>"), [9532]);
  assertEquals(await outcome(command, " --no-project-code"), [9553]);
  bench.host.run = async ({ args, folder }) => {
    folders.add(folder.replace(/\/\.?$/, ""));
    await sign(args, { cert: `${bench}/chain.pem`, key: `${bench}/key.pem` });
    return { status: 0 };
  };
  assertEquals(await outcome(key, " --file-command ./tool"), ["Test", true]);
  assertEquals([...folders], [bench.path]);
});

Deno.test("a patch is signed under its own name, in a build or afterwards", async () => {
  const baseline = '<PatchBaseline Id="RTM" BaselineFile="0/product.msi" UpdateFile="1/product.msi" />';
  using bench = workbench({ "patch.wxs": patchSource("v4", `<Media Id="5000" Cabinet="p.cab">${baseline}</Media>`) });
  await buildProducts(bench, 2);
  await bench.wick(`build patch.wxs -o built.msp ${KEY}`);
  await bench.wick("build patch.wxs -o later.msp");
  await bench.wick(`sign later.msp ${KEY}`);
  for (const file of ["built.msp", "later.msp"]) {
    assertMatch((await bench.wick(`verify ${file} --ca root.pem`)).output, /: verified[^]*Description +The mend/);
    assertMatch((await bench.wick(`verify ${file}`)).output, /: intact, but no root/);
  }
});
