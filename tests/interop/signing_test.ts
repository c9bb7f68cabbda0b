import { assert, assertEquals, assertMatch } from "@std/assert";
import { concatenate } from "../../lib/formats/byte-source.ts";
import { verify } from "../../lib/mod.ts";
import { source, workbench } from "../lib/sign/workbench.ts";
import { DISK } from "../../lib/system/disk.ts";
import { runWick } from "../support/build.ts";
import { assertSigned, makeCertificates, openssl, stampServer } from "./support/authority.ts";
import { assertStrict, checkoutPath, runTool, sharedPath, toolOutput } from "./support/tools.ts";
import { hostPath, install, readRegistry, uninstall } from "./support/wine.ts";

const RSA = "--cert rsa-chain.pem --key rsa.key";
const dllOf = (platform) => Deno.readFileSync(checkoutPath(`lib/extensions/native/${platform}.dll`));

/** The first file with this ending among the samples that were made on Windows. */
function sample(folder, ending) {
  const names = Array.from(Deno.readDirSync(sharedPath(folder)), ({ name }) => name).sort();
  return Deno.readFileSync(sharedPath(`${folder}/${names.find((name) => name.endsWith(ending))}`));
}

/** The code of the recipe in the manual whose first line is this. */
function recipe(firstLine) {
  const blocks = Deno.readTextFileSync(checkoutPath("docs/releasing.md")).split(/^```.*\n/m);
  return blocks.find((block) => block.split("\n").includes(firstLine));
}

Deno.test("signatures, beside OpenSSL, osslsigncode, SoftHSM and Wine", async (t) => {
  using bench = workbench({ "bin/app.exe": dllOf("x64") });
  bench.host.post = DISK.post;
  const cwd = bench.path;
  await makeCertificates(cwd);
  const succeeds = async (...line) => {
    const { status, output } = await bench.wick(...line);
    assertEquals(status, 0, output);
    return output;
  };
  await succeeds("build p.wxs -o plain/p.msi");
  const kinds = () => {
    const files = {
      "k.msi": bench.read("plain/p.msi"),
      "k.cab": bench.read("plain/cab1.cab"),
      "k.msp": sample("conformance/patches", ".msp"),
      "k.mst": sample("conformance/packages", ".mst"),
      "k32.dll": concatenate([dllOf("x86"), Uint8Array.of(1, 2, 3)]),
      "k64.dll": dllOf("arm64"),
    };
    bench.write(files);
    return Object.keys(files);
  };
  const signsWith = async (...flags) => {
    kinds();
    await succeeds(`sign k32.dll ${flags[0]}`, ...flags.slice(1));
    await assertSigned(cwd, "k32.dll");
  };

  await t.step("osslsigncode verifies each kind with its time stamp, and not after a change", async () => {
    await using server = stampServer(cwd, [new Response("busy", { status: 503 })]);
    for (const key of [RSA, "--cert ec-chain.pem --key ec.key --digest sha384"]) {
      const files = kinds();
      await succeeds(
        `sign ${key} --timestamp ${server.url} --description Café --description-url http://a.example/`,
        ...files,
      );
      for (const file of files) assertMatch(await assertSigned(cwd, file, true), /http:\/\/a.example\/[^]*/);
      await succeeds("verify --ca root.pem", ...files);
    }
    await assertStrict(`${cwd}/k.msi`);
    await toolOutput("cabextract", ["-t", "k.cab"], { cwd });
    bench.write({ "k.cab": bench.read("k.cab").with(200, bench.read("k.cab")[200] ^ 1) });
    assertEquals((await runTool("osslsigncode", "verify -CAfile root.pem -in k.cab".split(" "), { cwd })).code, 1);
  });

  await t.step("no redirection is followed, and no endless reply is read", async () => {
    const long = Array.from({ length: 4 }, () => new Response(new Uint8Array(2 << 20)));
    await using server = stampServer(cwd, [
      new Response(null, { status: 307, headers: { Location: "/other" } }),
      ...long,
    ]);
    const attempt = async () => (await bench.wick(`sign k32.dll ${RSA} --timestamp ${server.url}`)).output;
    assertMatch(await attempt(), /9540.*another address/);
    assertMatch(await attempt(), /9540.*too long/);
    assertEquals(server.paths, Array(5).fill("/stamp"));
  });

  await t.step("wick verifies what osslsigncode and signtool have signed", async () => {
    const stamp = "-TSA-certs stamper.pem -TSA-key stamper.key";
    await succeeds("build p.wxs -o plain/p.msi");
    for (
      const [file, more] of [...kinds().map((file) => [file, stamp]), ["k.msi", "-add-msi-dse"], [
        "k.msp",
        "-add-msi-dse",
      ]]
    ) {
      const output = `${more.length}-${file}`;
      await toolOutput(
        "osslsigncode",
        `sign -certs rsa-chain.pem -key rsa.key ${more} -in ${file} -out ${output}`.split(" "),
        { cwd },
      );
      assertMatch(
        await succeeds(`verify ${output} --ca root.pem`),
        more === stamp ? /by CN=stamper/ : /Time stamp +none/,
      );
    }
    // Its SHA-1 covers the digest of the directory, so both must come out right.
    const windows = sharedPath("conformance/signed/signed-by-signtool.msi");
    const { ok, signature } = await verify(windows);
    assertEquals([ok, signature.digest, signature.subject], [true, "sha1", "CN=Jsign Code Signing Test Certificate"]);
    const bytes = Deno.readFileSync(windows);
    const entry = new TextDecoder("utf-16le").decode(bytes).indexOf("\x05SummaryInformation") * 2;
    bench.write({ "touched.msi": bytes.with(entry + 96, 1), "again.msi": bytes });
    assertEquals((await bench.wick("verify touched.msi")).errors, [9546]);
    await succeeds(`sign again.msi ${RSA}`);
    await assertSigned(cwd, "again.msi");
  });

  await t.step("keys and certificates are read in each form that OpenSSL writes", async () => {
    bench.variables.WICK_SIGN_PASSWORD = "sésame";
    const stores = [
      "",
      " -legacy",
      " -certpbe PBE-SHA1-3DES -keypbe PBE-SHA1-3DES -macalg sha512",
      " -keypbe NONE -nomac",
    ];
    for (const form of [...stores, " -legacy -passout pass:", " -passout pass:"]) {
      const password = form.includes("pass:") ? "" : " -passout pass:sésame";
      await openssl(cwd, `pkcs12 -export -in rsa-chain.pem -inkey rsa.key -out k.pfx${password}${form}`);
      await signsWith("--pfx k.pfx");
    }
    await openssl(cwd, "crl2pkcs7 -nocrl -certfile ec-chain.pem -outform DER -out ec.p7b");
    for (
      const form of [
        "pkcs8 -topk8",
        "pkcs8 -topk8 -v1 PBE-SHA1-3DES -outform DER",
        "ec -aes128",
        "ec",
        "ec -outform DER",
      ]
    ) {
      await openssl(cwd, `${form} -in ec.key -out k.key -passout pass:sésame`);
      await signsWith("--cert ec.p7b --key k.key");
    }
    bench.variables.WICK_SIGN_PASSWORD = "wrong";
    await openssl(cwd, "pkcs12 -export -in rsa.pem -inkey rsa.key -out k.pfx -passout pass:sésame");
    assertEquals((await bench.wick("sign k32.dll --pfx k.pfx")).errors, [9534]);
  });

  await t.step("commands sign digests and whole files", async () => {
    await signsWith(
      "--cert rsa-chain.pem --digest-command",
      "openssl pkeyutl -sign -inkey rsa.key -pkeyopt digest:sha256",
    );
    await signsWith("--cert ec-chain.pem --digest-command", "openssl pkeyutl -sign -inkey ec.key");
    const bare = await bench.wick(
      "sign k32.dll --cert rsa-chain.pem --digest-command",
      "openssl pkeyutl -sign -inkey rsa.key",
    );
    assertEquals(bare.errors, [9536]);
    assertMatch((await bench.wick("sign k32.dll --file-command no-such-program")).output, /9538.*no such program/);
    const whole =
      `sh -c 'osslsigncode sign -certs rsa-chain.pem -key rsa.key -in "$1" -out "$1.new" && mv "$1.new" "$1"' sh`;
    await succeeds("build p.wxs --sign-payloads *.exe --file-command", whole, "-o", "whole/$(touch x); p.msi");
    for (const file of ["$(touch x); p.msi", "cab1.cab"]) await assertSigned(cwd, `whole/${file}`);
    assertMatch(await succeeds("verify", "whole/$(touch x); p.msi"), /cab1.cab verifies/);
    assert(![...Deno.readDirSync(cwd)].some(({ name }) => name === "x"));
  });

  await t.step("the manual's recipe for PKCS #11 signs with SoftHSM", async () => {
    const module = "/usr/lib/softhsm/libsofthsm2.so";
    const env = { SOFTHSM2_CONF: `${cwd}/hsm.conf`, TOKEN_MODULE: module, TOKEN_PIN: "864213" };
    bench.write({
      "hsm.conf": `directories.tokendir = ${cwd}/tokens\n`,
      "tokens/.keep": "",
      "token.sh": recipe("# token.sh"),
    });
    const hsm = (line) => toolOutput("softhsm2-util", `${line} --pin 864213`.split(" "), { cwd, env });
    await hsm("--init-token --free --label wick --so-pin 12345678");
    await hsm("--import rsa.key --token wick --label rsa --id 01");
    await hsm("--import ec.key --token wick --label ec --id 02");
    const withToken = (chain, command, more = {}) =>
      runWick(["sign", "k.msi", "--cert", chain, "--digest-command", command], { cwd, env: { ...env, ...more } });
    const forCurve = "pkcs11-tool --module $TOKEN_MODULE --login --pin env:TOKEN_PIN --id 02 --sign -m ECDSA";
    for (const [chain, command] of [["rsa-chain.pem", "sh token.sh"], ["ec-chain.pem", forCurve]]) {
      kinds();
      const { code, stderr } = await withToken(chain, command);
      assertEquals(code, 0, stderr);
      await assertSigned(cwd, "k.msi");
    }
    const { stderr } = await withToken("rsa-chain.pem", "sh token.sh", { TOKEN_PIN: "999999" });
    assertMatch(stderr, /^(?![^]*999999)[^]*9538[^]*CKR_PIN_INCORRECT/);
  });

  await t.step("a signed release installs, and its signed DLL runs", async () => {
    const action = `<SetProperty Id="WixQuietExecCmdLine" Before="Mark" Sequence="execute"
        Value='"[SystemFolder]reg.exe" add HKCU\\Software\\WickSigned /v Ran /d yes /f' />
      <CustomAction Id="Mark" BinaryRef="Wix4UtilCA_X86" DllEntry="WixQuietExec" />
      <InstallExecuteSequence><Custom Action="Mark" After="InstallFiles" /></InstallExecuteSequence>`;
    bench.write({ "p.wxs": source(action) });
    await succeeds(`build p.wxs -ext WixToolset.Util.wixext -o out/p.msi ${RSA} --sign-payloads *.exe`);
    const { bytes } = await runTool("msiinfo", ["extract", "out/p.msi", "Binary.Wix4UtilCA_X86"], { cwd });
    bench.write({ "ca.dll": bytes });
    await install(`${cwd}/out/p.msi`);
    try {
      const installed = hostPath("C:\\Program Files (x86)\\Test\\app.exe");
      for (const file of ["out/p.msi", "out/cab1.cab", "ca.dll", installed]) await assertSigned(cwd, file);
      assertEquals(await readRegistry("HKCU\\Software\\WickSigned"), { Ran: "yes" });
    } finally {
      await uninstall(`${cwd}/out/p.msi`);
    }
  });
});
