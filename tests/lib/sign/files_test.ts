import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { isUnchanged, openSignable, signatureOf } from "../../../lib/formats/authenticode/open.ts";
import { concatenate, memorySource, readAll, viewOf } from "../../../lib/formats/byte-source.ts";
import { readCompoundFile } from "../../../lib/formats/cfb/read.ts";
import { compoundFileBytes } from "../../../lib/formats/cfb/write.ts";
import { readPackage, rowsOf, sign, verify } from "../../../lib/mod.ts";
import { snapshot } from "../../support/output.ts";
import { identity, keyFiles, MIDDLE, SIGNER } from "../../support/signing.ts";
import { samplePe } from "../formats/pe/sample.ts";
import { KEY, PROGRAM, workbench } from "./workbench.ts";

async function built(files = {}) {
  const bench = workbench({ "odd.dll": concatenate([samplePe({}, true), Uint8Array.of(1, 2, 3)]), ...files });
  await bench.wick("build p.wxs");
  await bench.wick("transform p.msi A=1 -o p.mst");
  return bench;
}
const FILES = ["p.msi", "p.mst", "cab1.cab", "bin/app.exe", "odd.dll"];

function withoutSignature(bytes) {
  const parts = [];
  openSignable(memorySource(bytes), "file").withSignature(undefined)((piece) => parts.push(piece.slice()));
  return concatenate(parts);
}

Deno.test("each kind of file is signed, and a second signature replaces the first", async () => {
  using bench = await built(keyFiles(identity("RSA", { issuer: MIDDLE, rsa: true })));
  const cabinet = bench.read("cab1.cab");
  assertEquals((await bench.wick("verify", ...FILES)).errors, FILES.map(() => 9545));
  assertEquals((await bench.wick(`sign ${KEY}`, ...FILES)).output, "");
  const once = snapshot(bench.path);
  const verified = await bench.wick("verify --ca root.pem", ...FILES);
  assertEquals([verified.status, verified.warnings], [0, FILES.map(() => 9549)]);
  await bench.wick(`sign ${KEY} --digest sha512 --description`, "A longer signature", ...FILES);
  assertMatch((await bench.wick("verify odd.dll")).output, /A longer signature[^]*sha512/);
  await bench.wick(`sign ${KEY}`, ...FILES);
  assertEquals(snapshot(bench.path), once);
  assertEquals(withoutSignature(bench.read("cab1.cab")), cabinet);
});

Deno.test("no byte of a program or cabinet changes unnoticed, but those that the format leaves out", async () => {
  using bench = await built();
  await bench.wick(`sign ${KEY} bin/app.exe cab1.cab`);
  // A program's checksum, and a cabinet's first reserved word.
  for (const [file, free] of [["bin/app.exe", 152], ["cab1.cab", 4]]) {
    const bytes = bench.read(file);
    const signable = openSignable(memorySource(bytes), file);
    const signature = signatureOf(signable, file);
    const passes = (changed) =>
      new Diagnostics().attempt(() => isUnchanged(openSignable(memorySource(changed), file), signature));
    const unnoticed = [...bytes.subarray(0, -signable.signature.size).keys()].filter((at) =>
      passes(bytes.with(at, bytes[at] ^ 0x10))
    );
    assertEquals(unnoticed, [free, free + 1, free + 2, free + 3]);
    bench.write({ longer: concatenate([bytes, new Uint8Array(8)]), shorter: bytes.subarray(0, -8) });
    assertEquals((await bench.wick("verify longer shorter")).errors, [9530, 9530]);
  }
});

Deno.test("a package that has changed, and a damaged or forged signature, are told apart", async () => {
  using bench = await built();
  await bench.wick(`sign ${KEY} p.msi`);
  const root = readCompoundFile(memorySource(bench.read("p.msi")), "p.msi");
  const signature = readAll(root.streams.get("\x05DigitalSignature"));
  async function faultsWith(name, bytes) {
    const streams = new Map([...root.streams, [name, memorySource(bytes)]]);
    bench.write({ "q.msi": compoundFileBytes({ ...root, streams }) });
    return (await bench.wick("verify q.msi")).errors;
  }
  assertEquals(await faultsWith("More", Uint8Array.of(1)), [9546]);
  assertEquals(await faultsWith("\x05MsiDigitalSignatureEx", new Uint8Array(32)), [9546]);
  assertEquals(await faultsWith("\x05DigitalSignature", signature.with(-1, signature.at(-1) ^ 1)), [9547]);
  assertEquals(await faultsWith("\x05DigitalSignature", concatenate([signature, Uint8Array.of(1)])), [9530]);
  assertEquals(await faultsWith("\x05DigitalSignature", signature.subarray(0, 300)), [9530]);
  assertMatch((await bench.wick("inspect q.msi")).output, /Signature +damaged/);
  assertEquals((await bench.wick(`sign ${KEY} q.msi`)).status, 0);
  assertEquals(bench.read("q.msi"), bench.read("p.msi"));
});

Deno.test("one file that cannot be signed leaves all as they were", async () => {
  using bench = await built({ empty: "", "dos.exe": PROGRAM.subarray(0, 70) });
  const before = snapshot(bench.path);
  for (
    const [file, code] of [["notes.txt", 9531], ["empty", 9531], ["dos.exe", 9531], ["absent", 9609], ["bin", 9609]]
  ) {
    assertEquals((await bench.wick(`sign ${KEY} bin/app.exe p.msi ${file}`)).errors, [code], file);
  }
  assertEquals(snapshot(bench.path), before);
});

Deno.test("a later cabinet of a set is refused, since its digest is disputed", async () => {
  using bench = await built();
  const cabinet = bench.read("cab1.cab");
  viewOf(cabinet).setUint16(34, 1, true);
  bench.write({ "later.cab": cabinet });
  assertMatch((await bench.wick(`sign ${KEY} later.cab`)).output, /9531.*later cabinet of a set/);
});

Deno.test("cabinets that are named with their package are recorded in it, and verified with it", async () => {
  using bench = await built({ "other.pem": identity("Other").cert, "other.key": identity("Other").keyText });
  assertEquals((await bench.wick(`sign ${KEY} p.msi`)).warnings, [9544]);
  assertMatch((await bench.wick("verify p.msi")).output, /Not checked[^]*cab1.cab, which no signature covers/);
  assertEquals((await bench.wick(`sign ${KEY} p.msi cab1.cab`)).output, "");
  assertMatch((await bench.wick("verify p.msi")).output, /cab1.cab verifies/);
  assertEquals((await bench.wick("validate p.msi")).errors, []);
  await bench.wick("sign --cert other.pem --key other.key cab1.cab");
  assertEquals((await bench.wick("verify p.msi")).errors, [9550]);
  Deno.removeSync(`${bench}/cab1.cab`);
  assertEquals((await bench.wick("verify p.msi")).errors, [258]);
});

Deno.test("inscribing records signed cabinets under WiX's Ids, and drops a signature aloud", async () => {
  using bench = await built();
  const plain = bench.read("p.msi");
  const nothing = await bench.wick("insignia -nologo -im p.msi");
  assertEquals([nothing.status, nothing.warnings, bench.read("p.msi")], [-1, [1122], plain]);
  assertEquals((await bench.wick("wix msi inscribe p.msi -wx")).errors, [1122]);
  await bench.wick(`sign ${KEY} cab1.cab`);
  await bench.wick(`sign ${KEY} p.msi`);
  const v3 = await bench.wick("insignia -im p.msi -o three/");
  const v4 = await bench.wick("wix msi inscribe p.msi -intermediateFolder obj");
  assertEquals([v3.status, v4.status, v4.warnings.length], [0, 0, 1]);
  assertMatch(v4.output, /was signed/);
  for (const [file, id] of [["three/p.msi", /^cer[0-9A-F]{32}$/], ["p.msi", /^cer[\w.]{27}$/]]) {
    const database = await readPackage(`${bench}/${file}`);
    const [{ DigitalCertificate, CertData }] = rowsOf(database, "MsiDigitalCertificate");
    assertMatch(DigitalCertificate, id);
    assertEquals([readAll(CertData), [...database.streams.keys()]], [SIGNER.bytes, []]);
    assertEquals(database.tables.get("MsiDigitalSignature").rows, [["Media", "1", DigitalCertificate, null]]);
  }
  await bench.wick(`sign ${KEY} p.msi`);
  const signed = bench.read("p.msi");
  assertEquals([(await bench.wick("wix msi inscribe p.msi")).output, bench.read("p.msi")], ["", signed]);
  assertEquals((await bench.wick("wix msi inscribe three/p.msi")).errors, [258]);
  assertEquals((await bench.wick("insignia -ib setup.exe")).errors, [9202]);
});

Deno.test("the library signs and verifies, and inspect names the signer", async () => {
  using bench = await built();
  const file = `${bench}/p.msi`;
  const options = { cert: `${bench}/chain.pem`, key: `${bench}/key.pem`, descriptionUrl: "https://example.com/é" };
  assertNotEquals((await sign([file], { ...options, pfx: "too" })).diagnostics, []);
  assert((await sign([file], options)).ok);
  const { ok, signature } = await verify(file, { ca: [`${bench}/root.pem`] });
  assertEquals(
    [ok, signature.subject, signature.issuer, signature.description, signature.descriptionUrl],
    [true, "CN=Signer", "CN=Middle", "Test", "https://example.com/%C3%A9"],
  );
  assertEquals(JSON.parse((await bench.wick("inspect p.msi --json")).output).signer, signature);
  assertEquals(JSON.parse((await bench.wick("verify p.msi --json")).output)[0].signature, signature);
  assertMatch((await bench.wick("inspect p.msi")).output, /Signature +CN=Signer; no time stamp \(not verified\)/);
});
