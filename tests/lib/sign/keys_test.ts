import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { sign } from "../../../lib/mod.ts";
import { identity, keyFiles, MIDDLE, pfxOf, ROOT, SIGNER } from "../../support/signing.ts";
import { KEY, PROGRAM, workbench } from "./workbench.ts";

const text = (words) => new TextEncoder().encode(words);

/** Stands in for the programs of a host, and keeps what it was asked. */
function answering(bench, answer) {
  const calls = [];
  bench.host.run = async (call) => {
    calls.push(call);
    return { status: 0, stdout: text(""), stderr: text(""), ...await answer(call) };
  };
  return calls;
}

Deno.test("options that do not fit together are refused by name", async () => {
  using bench = workbench();
  const cases = {
    "--cert chain.pem": /9532.*no key/,
    "--key key.pem": /9532.*--key needs --cert/,
    [`${KEY} --pfx a.pfx`]: /9532.*--key and --pfx/,
    "--file-command x --timestamp http://127.0.0.1": /9532.*--timestamp has no effect/,
    "--cert chain.pem --digest-command x --password-file p": /9532.*--password-file/,
    [`${KEY} --timestamp file:///x`]: /9539/,
    [`${KEY} --digest sha1`]: /0268/,
    "--cert key.pem --key key.pem": /9533.*no certificate/,
    "--cert chain.pem --key chain.pem": /9533.*no private key/,
    "--pfx chain.pem": /9533/,
    "--pfx absent.pfx": /9533.*no such file/,
    "--pfx a.pfx --password=hunter2": /9202: .* --password\.\n(?![^]*hunter2)/,
  };
  for (const [flags, said] of Object.entries(cases)) {
    assertMatch((await bench.wick(`sign bin/app.exe ${flags}`)).output, said);
  }
  assertEquals(bench.read("bin/app.exe"), PROGRAM);
});

Deno.test("a certificate that cannot sign code, or a key that is not its own, signs nothing", async () => {
  const cases = [
    [keyFiles(identity("Old", { years: [2001, 2002] }), []), /9535.*expired at 2002-01-01/],
    [keyFiles(identity("New", { years: [2080, 2090] }), []), /9535.*not valid before 2080/],
    [keyFiles(identity("Clock", { purpose: "time stamping" }), []), /9535.*not for code signing/],
    [{ "key.pem": ROOT.keyText }, /9536/],
  ];
  for (const [files, said] of cases) {
    using bench = workbench(files);
    assertMatch((await bench.wick(`sign bin/app.exe ${KEY}`)).output, said);
    assertEquals(bench.read("bin/app.exe"), PROGRAM);
  }
});

Deno.test("the signer's certificate is found wherever it stands in its file", async () => {
  using bench = workbench({ "chain.pem": `A comment\r\n${ROOT.cert}${SIGNER.keyText}${MIDDLE.cert}${SIGNER.cert}` });
  await bench.wick("sign bin/app.exe --cert chain.pem --key chain.pem");
  assertMatch((await bench.wick("verify bin/app.exe --ca root.pem")).output, /: verified\n +Signer +CN=Signer/);
});

Deno.test("a password comes from a file, the environment or a question, and is never shown", async () => {
  using bench = workbench({ "k.pfx": pfxOf(SIGNER, [MIDDLE, SIGNER], "sésame"), secret: "\ufeffsésame\r\n" });
  const attempt = (flags = "") => bench.wick(`sign bin/app.exe --pfx k.pfx${flags}`);
  const asking = (answer) => sign([`${bench}/bin/app.exe`], { pfx: `${bench}/k.pfx`, askPassword: () => answer });
  assertMatch((await asking(undefined)).diagnostics[0].text, /needs a password/);
  bench.variables.WICK_SIGN_PASSWORD = "hunter2";
  const wrong = await attempt();
  assertEquals([wrong.errors, wrong.output.includes("hunter2")], [[9534], false]);
  assertEquals((await attempt(" --password-file secret")).status, 0);
  bench.variables.WICK_SIGN_PASSWORD = "sésame";
  assertEquals([(await attempt()).status, (await asking("sésame")).ok], [0, true]);
  assertEquals((await bench.wick("verify bin/app.exe --ca root.pem")).status, 0);
});

Deno.test("a command's words are split without a shell, and its secrets are hidden", async () => {
  using bench = workbench();
  Object.assign(bench.variables, { CODE: "two words", MY_TOKEN: "t0ken" });
  const calls = answering(bench, () => ({ status: 3, stderr: text("bad two words\nand t0ken") }));
  const attempt = (command) => bench.wick("sign bin/app.exe --cert chain.pem --digest-command", command);
  const { output } = await attempt(`"C:\\my tools\\hsm" --pin=$CODE '$CODE; |' "" literal-secret`);
  const [{ program, args, input, variables }] = calls;
  assertEquals(
    [program, args, input.length, variables],
    ["C:\\my tools\\hsm", ["--pin=two words", "$CODE; |", "", "literal-secret"], 32, { WICK_SIGN_DIGEST: "sha256" }],
  );
  assertMatch(output, /9538.*status 3.\n.*bad \*\*\* and \*\*\*/);
  assertNotMatch(output, /literal-secret/);
  for (const command of ["a | b", "a > b", "a 'b", "a $(b)", "a $UNSET", " "]) {
    assertEquals((await attempt(command)).errors, [9537], command);
  }
  assertEquals((await bench.wick("sign bin/app.exe --file-command", "sh -c 'sign {}'")).errors, [9537]);
  assertEquals(calls.length, 1);
});

Deno.test("what a digest command prints must be the signature", async () => {
  using bench = workbench();
  for (const stdout of [new Uint8Array(), new Uint8Array(64).fill(7), text("c2ln\n")]) {
    answering(bench, () => ({ stdout }));
    assertEquals((await bench.wick("sign bin/app.exe --cert chain.pem --digest-command x")).errors, [9536]);
  }
  assertEquals(bench.read("bin/app.exe"), PROGRAM);
});

Deno.test("a file command gets an unsigned copy by its name, and must leave a sound signature", async () => {
  const name = "a b;$(c)'.exe";
  using bench = workbench({ [name]: PROGRAM });
  const key = { cert: `${bench}/chain.pem`, key: `${bench}/key.pem` };
  const calls = answering(bench, ({ variables }) => sign([variables.WICK_SIGN_FILE], key));
  assertEquals((await bench.wick("sign --file-command", "tool {} /v", name)).status, 0);
  assertEquals((await bench.wick("sign --file-command", "tool /v", name)).status, 0);
  assertEquals(calls.map(({ args }) => args.map((word) => word.replace(/.+\//, ""))), [[name, "/v"], ["/v", name]]);
  assertEquals((await bench.wick("verify", name)).status, 0);

  const signed = bench.read(name);
  answering(bench, () => ({}));
  assertMatch((await bench.wick("sign --file-command true", name)).output, /9538.*unsigned/);
  answering(bench, ({ args }) => Deno.writeFileSync(args[0], signed.with(600, 9)));
  assertMatch((await bench.wick("sign --file-command spoil", name)).output, /9538.*does not verify/);
  assertEquals(bench.read(name), signed);
});
