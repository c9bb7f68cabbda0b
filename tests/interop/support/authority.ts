// Certificates and a time stamp server, all made by OpenSSL.

import { assertEquals, assertMatch } from "@std/assert";
import { writeFiles } from "../../support/build.ts";
import { runTool, toolOutput } from "./tools.ts";

const STAMP_CONFIGURATION = `[tsa]
default_tsa = ours
[ours]
serial = serial
signer_cert = stamper.pem
signer_key = stamper.key
signer_digest = sha256
default_policy = 1.2.3
digests = sha256, sha384, sha512
`;

/** Runs OpenSSL in a folder. No word of `line` may hold a space. */
export function openssl(cwd: string, line: string): Promise<string> {
  return toolOutput("openssl", line.split(" "), { cwd });
}

/** Writes root, middle, rsa, ec and stamper, each as .pem and .key, and rsa-chain.pem and ec-chain.pem. */
export async function makeCertificates(cwd: string): Promise<void> {
  const make = (name: string, key: string, issuer?: string, more = ""): Promise<string> =>
    openssl(
      cwd,
      `req -x509 -nodes -newkey ${key} -keyout ${name}.key -out ${name}.pem -subj /O=Example/CN=${name}` +
        (issuer ? ` -CA ${issuer}.pem -CAkey ${issuer}.key` : "") + more,
    );
  const leaf = (purpose: string): string => ` -addext basicConstraints=CA:FALSE -addext extendedKeyUsage=${purpose}`;
  await make("root", "rsa:2048");
  await make("middle", "ec -pkeyopt ec_paramgen_curve:P-256", "root", " -sha384 -sigopt rsa_padding_mode:pss");
  await make("rsa", "rsa:2048", "middle", leaf("codeSigning"));
  await make("ec", "ec -pkeyopt ec_paramgen_curve:P-384", "middle", leaf("codeSigning"));
  await make("stamper", "rsa:2048", "root", leaf("critical,timeStamping"));
  const chain = (name: string): string =>
    [name, "middle"].map((each) => Deno.readTextFileSync(`${cwd}/${each}.pem`)).join("");
  writeFiles(cwd, {
    "rsa-chain.pem": chain("rsa"),
    "ec-chain.pem": chain("ec"),
    "tsa.cnf": STAMP_CONFIGURATION,
    serial: "01",
  });
}

/** A server on the loopback address. It gives the responses in `first` before it starts to stamp. */
export function stampServer(cwd: string, first: Response[] = []) {
  const paths: string[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    paths.push(new URL(request.url).pathname);
    assertEquals(request.headers.get("Content-Type"), "application/timestamp-query");
    writeFiles(cwd, { query: await request.bytes() });
    if (first.length > 0) return first.shift()!;
    await openssl(cwd, "ts -reply -config tsa.cnf -queryfile query -out reply");
    return new Response(Deno.readFileSync(`${cwd}/reply`), {
      headers: { "Content-Type": "application/timestamp-reply" },
    });
  });
  return { url: `http://127.0.0.1:${server.addr.port}/stamp`, paths, [Symbol.asyncDispose]: () => server.shutdown() };
}

/** osslsigncode must accept the file. It exits with 0 after a bad time stamp or checksum, so its words count too. */
export async function assertSigned(cwd: string, file: string, isStamped = false): Promise<string> {
  const args = "verify -CAfile root.pem -TSA-CAfile root.pem -ignore-cdp -in".split(" ");
  const { code, stdout, stderr } = await runTool("osslsigncode", [...args, file], { cwd });
  const said = stdout + stderr;
  assertEquals([code, /invalid PE checksum/.test(said)], [0, false], said);
  assertMatch(said, /^Signature verification: ok/m);
  if (isStamped) assertMatch(said, /Timestamp Server Signature verification: ok/);
  return said;
}
