import { assert, assertEquals, assertLess, assertRejects, assertStringIncludes, assertThrows, fail } from "@std/assert";
import { Failure } from "../../../lib/diagnostics/message.ts";
import { concatenate } from "../../../lib/formats/byte-source.ts";
import { readCabinet } from "../../../lib/formats/cab/read.ts";
import { readFileFacts } from "../../../lib/pack/file-facts.ts";
import { layOut } from "../../../lib/pack/layout.ts";
import { packCabinets } from "../../../lib/pack/pack.ts";
import { Spool } from "../../../lib/pack/spool.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { tempFolder } from "../../support/build.ts";
import { content, same } from "../formats/cab/content.ts";
import { sampleFont } from "../formats/font/sample.ts";
import { samplePe, versionResource } from "../formats/pe/sample.ts";
import { hashOf, MB, membersOf, MODIFIED, pack, unpack, workersStarted } from "./support.ts";

async function refused(members, level, code, ...words) {
  const { reason } = await assertRejects(() => pack(members, level, { threads: 2 }), Failure);
  assertEquals(reason.code, code);
  for (const word of words) assertStringIncludes(reason.text, word);
}

for (const level of ["none", "mszip", "low", "medium", "high"]) {
  Deno.test(`${level}: files come back whole, and the cabinet is the same on any number of threads`, async () => {
    using folder = tempFolder();
    const pieceSize = layOut({ name: "", level, members: [] }, "utc").level.pieceSize;
    const large = new Uint8Array(Math.max(3 * pieceSize, 9 * MB) + 77);
    for (const edge of [pieceSize, 2 * pieceSize - 30_000]) large.set(content("calls", 50_000), edge - 25_000);
    const files = { first: new Uint8Array(), text: content("words", 1001), large, noise: content("noise", 40_001) };
    const members = membersOf(folder, { ...files, last: new Uint8Array() });
    const progress = [];
    const { cabinet, bytes, facts } = await pack(members, level);
    let threaded;
    const workers = await workersStarted(async () => {
      threaded = await pack(members, level, { threads: 3, onProgress: (...sizes) => progress.push(sizes) });
    });
    assertEquals(workers > 0, level !== "none");

    assert(same(bytes, threaded.bytes));
    const listed = readCabinet(cabinet, "a.cab").members;
    assertEquals(listed.map(({ name }) => name), ["first", "text", "large", "noise", "last"]);
    const unpacked = unpack(cabinet);
    for (const [name, bytes] of Object.entries(files)) {
      assert(same(unpacked[name], bytes), name);
      assertEquals(facts.get(`${folder}/${name}`), { hash: bytes.length > 0 ? hashOf(bytes) : [0, 0, 0, 0] });
    }
    const total = large.length + 41_002;
    assertEquals(progress.at(-1), [total, total]);
  });
}

Deno.test("a versioned file has no hash, wherever its version lies, packed or not", async () => {
  using folder = tempFolder();
  const resource = versionResource([1, 2, 3, 4], [1033, 0]);
  const data = content("noise", MB - 10);
  const members = membersOf(folder, {
    data,
    straddling: samplePe({ 0: resource }),
    small: samplePe({ 0: versionResource([5, 0, 0, 0]) }),
    large: samplePe({ 0: resource }, true, 2 * MB),
    font: sampleFont([3, 5, "Version 2.37"]),
    empty: new Uint8Array(),
  });
  const versioned = { version: "1.2.3.4", language: "1033,0" };
  const expected = [{ hash: hashOf(data) }, versioned, { version: "5.0.0.0" }, versioned, { version: "2.37.0.0" }, {
    hash: [0, 0, 0, 0],
  }];
  const { cabinet, facts } = await pack(members, "none");
  assertEquals(members.map(({ path }) => facts.get(path)), expected);
  assertEquals(members.map(({ path, size }) => readFileFacts(DISK, path, size)), expected);
  assert(same(unpack(cabinet).large, Deno.readFileSync(`${folder}/large`)));
});

Deno.test("a source used twice is stored once, near the start of a folder", async () => {
  using folder = tempFolder();
  const twice = content("noise", 100_000);
  const [before, original, between, after] = membersOf(folder, {
    before: new Uint8Array(300_000),
    original: twice,
    between: new Uint8Array(300_000),
    after: content("words", 10),
  });
  const members = [before, original, between, { ...original, name: "again" }, after];
  const { cabinet } = await pack(members, "mszip");
  assertLess(cabinet.size, 110_000);
  assert(same(unpack(cabinet).again, twice));
  assertEquals(
    readCabinet(cabinet, "a.cab").members.map(({ name, folder, offset }) => [name, folder, offset]),
    [["before", 0, 0], ["original", 1, 0], ["between", 1, 100_000], ["again", 1, 0], ["after", 2, 0]],
  );
});

Deno.test("cabinets come in the order of their plans, and may be empty", async () => {
  using folder = tempFolder();
  const [text, empty] = membersOf(folder, { "tëxt": content("words", 9), empty: new Uint8Array() });
  const plans = [[text], [], [empty], [empty, text]].map((members) => ({ name: "a.cab", level: "medium", members }));
  const { cabinets } = await packCabinets(plans, { host: DISK, scratchFolder: () => folder.path });
  assertEquals(cabinets.map((cabinet) => Object.keys(unpack(cabinet))), [["tëxt"], [], ["empty"], ["empty", "tëxt"]]);
});

Deno.test("a payload that is missing, unreadable, longer or shorter stops the build by name", async () => {
  using folder = tempFolder();
  const [large, small] = membersOf(folder, { large: new Uint8Array(9 * MB), small: new Uint8Array(10) });
  await refused([large, { ...small, path: `${folder}/gone` }], "mszip", 9650, `${folder}/gone`);
  await refused([{ ...small, path: folder.path }], "mszip", 9650, folder.path);
  for (const member of [large, small]) {
    for (const size of [0, member.size - 1, member.size + 1]) {
      await refused([{ ...member, size }], "none", 9651, member.path);
      assertThrows(() => readFileFacts(DISK, member.path, size), Failure, member.path);
    }
  }
});

Deno.test("a large payload that is rewritten while it is read stops the build", async () => {
  using folder = tempFolder();
  const [member] = membersOf(folder, { large: new Uint8Array(9 * MB) });
  Deno.utimeSync(member.path, MODIFIED, MODIFIED);
  const onProgress = () => Deno.writeFileSync(member.path, new Uint8Array(9 * MB).fill(1));
  await assertRejects(() => pack([member], "none", { onProgress }), Failure, "changed while");
});

Deno.test("the format's limits are errors before anything is read", async () => {
  const member = (name, size) => ({ name, path: `absent/${name}`, size, modified: MODIFIED });
  await refused(Array.from({ length: 65_536 }, (_, index) => member(`f${index}`, 1)), "mszip", 9652, "65536", "a.cab");
  await refused([member("a", 2 ** 30), member("b", 2 ** 30)], "none", 9653, "2147483648", "a.cab");
  await refused([member("huge", 0x7fff8001)], "mszip", 9654, "absent/huge");
  await refused([member("é".repeat(128), 1)], "mszip", 9655);
  const { folders } = layOut({ name: "", level: "high", members: [member("a", 1), member("b", 0x7fff8000)] }, "utc");
  assertEquals(folders.map(({ size }) => size), [1, 0x7fff8000]);
});

Deno.test("what does not fit in memory goes to a scratch file, and reads back at any offset", () => {
  using folder = tempFolder();
  const data = content("noise", 100);
  using spool = new Spool(DISK, () => folder.path, 30);
  const cuts = [0, 10, 10, 25, 60, 61, 100], front = Uint8Array.of(1, 2, 3);
  cuts.slice(1).forEach((end, index) => spool.add(data.subarray(cuts[index], end)));
  assertEquals([...Deno.readDirSync(folder.path)].map(({ name }) => Deno.statSync(`${folder}/${name}`).size), [70]);
  for (const [start, end] of [[0, 100], [0, 0], [5, 30], [10, 60], [30, 31], [61, 100], [61, 61]]) {
    const source = spool.source(front, start, end), expected = concatenate([front, data.subarray(start, end)]);
    assertEquals(concatenate(Array.from(source.lend(), (piece) => piece.slice())), expected);
    for (let offset = 0; offset <= source.size + 1; offset++) {
      for (const length of [0, 1, 36, 200]) {
        assertEquals(source.read(offset, length), expected.slice(offset, offset + length));
      }
    }
  }
  using nowhere = new Spool(DISK, () => `${folder}/absent`, 0);
  assertThrows(() => nowhere.add(data), Failure, "Cannot write compressed data");
});

Deno.test("a small build asks for no scratch folder and starts no worker", async () => {
  using folder = tempFolder();
  const members = membersOf(folder, { text: content("words", 500_000) });
  const plans = ["mszip", "high"].map((level) => ({ name: "a.cab", level, members }));
  assertEquals(
    await workersStarted(() => packCabinets(plans, { host: DISK, scratchFolder: () => fail("scratch"), threads: 8 })),
    0,
  );
});
