import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { DIGESTS } from "../../../lib/formats/authenticode/algorithms.ts";
import { algorithm, integer, octets, sequence } from "../../../lib/formats/authenticode/der-write.ts";
import { identity, keyFiles, MIDDLE, ROOT, SIGNER, stampReply } from "../../support/signing.ts";
import { KEY, PROGRAM, workbench } from "./workbench.ts";

const STAMPED = `sign bin/app.exe ${KEY} --timestamp http://user:hunter2@127.0.0.1:9/stamp?key=hunter2`;
const VERIFY = "verify bin/app.exe --ca root.pem";

/** Gives each answer in turn, and the last from then on. */
function serving(bench, ...answers) {
  const tally = { count: 0 };
  bench.host.post = (_url, _type, query) => {
    const answer = answers[Math.min(tally.count++, answers.length - 1)];
    if (typeof answer === "number") return Promise.resolve({ status: answer, body: new Uint8Array() });
    return Promise.resolve({ status: 200, body: answer instanceof Uint8Array ? answer : stampReply(query, answer) });
  };
  return tally;
}

Deno.test("a chain must reach a trusted root through authorities that may issue it", async () => {
  const under = (issuer, ...chain) => keyFiles(identity("Leaf", { issuer }), [issuer, ...chain]);
  const cases = [
    [{}, /trusted 'CN=Root'/, 0],
    [{ "root.pem": MIDDLE.cert }, /trusted 'CN=Middle'/, 0],
    [keyFiles(SIGNER, []), /'CN=Middle', which is none of the trusted roots/, 1],
    [{ ...keyFiles(SIGNER, [MIDDLE, ROOT]), "root.pem": identity("Other").cert }, /none of the trusted roots/, 1],
    [{ "root.pem": identity("Root", { below: 1, seed: "false" }).cert }, /not signed by the key of 'CN=Root'/, 1],
    [under(SIGNER, MIDDLE), /'CN=Signer' is no authority/, 1],
    [under(identity("Deep", { issuer: MIDDLE, below: 0 }), MIDDLE), /'CN=Middle' allows no chain this long/, 1],
    [under(identity("Old", { issuer: ROOT, below: 0, years: [2001, 2002] })), /'CN=Old' expired/, 1],
    [under(identity("Clocks", { issuer: ROOT, below: 0, purpose: "time stamping" })), /not for code signing/, 1],
  ];
  for (const [files, said, status] of cases) {
    using bench = workbench(files);
    await bench.wick(`sign bin/app.exe ${KEY}`);
    const result = await bench.wick(VERIFY);
    assertMatch(result.output, said);
    assertEquals(result.status, status);
  }
});

Deno.test("a time stamp lets a signature outlive its certificate, if its server is trusted", async () => {
  const cases = [
    [undefined, /expired/, 1],
    [{}, /Time stamp +2021-01-01 00:00:00 UTC, by CN=Stamper/, 0],
    [{ year: 2023 }, /'CN=Brief' expired/, 1],
    [{ by: identity("Stranger", { purpose: "time stamping" }) }, /9548: The time stamp.*none of the trusted/, 1],
    [{ by: identity("Anyone", { issuer: ROOT }) }, /not for time stamping/, 1],
  ];
  for (const [answer, said, status] of cases) {
    using bench = workbench(keyFiles(identity("Brief", { issuer: MIDDLE, years: [2020, 2022] })));
    serving(bench, answer);
    bench.host.now = () => new Date("2021-01-01");
    assertEquals((await bench.wick(answer ? STAMPED : `sign bin/app.exe ${KEY}`)).output, "");
    bench.host.now = () => new Date("2030-01-01");
    const result = await bench.wick(VERIFY);
    assertMatch(result.output, said);
    assertEquals([result.status, result.warnings], [status, answer ? [] : [9549]]);
  }
});

Deno.test("a changed time stamp is a fault", async () => {
  using bench = workbench();
  serving(bench, {});
  await bench.wick(STAMPED);
  const bytes = bench.read("bin/app.exe");
  bench.write({ "bin/app.exe": bytes.with(new TextDecoder("latin1").decode(bytes).indexOf("20210101") + 3, 0x32) });
  assertMatch((await bench.wick(VERIFY)).output, /9547: The time stamp/);
});

Deno.test("a server that fails is tried four times, and then nothing is written", async () => {
  const cases = [
    [503, /in 4 tries: .*status 503/, 4],
    [404, /no time stamp: .*status 404/, 1],
    [302, /another address/, 1],
    [new TextEncoder().encode("<html>"), /reply is no time stamp/, 4],
    [sequence(sequence(integer(2))), /refused with the status 2/, 4],
    [{ nonce: integer(1) }, /another request/, 4],
    [{ imprint: sequence(algorithm(DIGESTS.sha256), octets(new Uint8Array(32))) }, /does not verify/, 4],
    [{ by: { ...SIGNER, key: ROOT.key } }, /does not verify/, 4],
  ];
  using bench = workbench();
  assertMatch((await bench.wick(STAMPED)).output, /9540: http:\/\/127.0.0.1:9 gave .* refused the connection/);
  for (const [answer, said, tries] of cases) {
    const tally = serving(bench, answer);
    const { output, errors } = await bench.wick(STAMPED);
    assertMatch(output, said);
    assertNotMatch(output, /hunter2/);
    assertEquals([errors, tally.count, bench.read("bin/app.exe")], [[9540], tries, PROGRAM]);
  }
  const tally = serving(bench, 500, 429, {});
  assertEquals([(await bench.wick(STAMPED)).status, tally.count, (await bench.wick(VERIFY)).warnings], [0, 3, []]);
});
