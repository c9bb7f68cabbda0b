import { assertEquals } from "@std/assert";
import { checkoutPath } from "../support/tools.ts";
import { hostPath, install, tryInstall, tryUninstall, uninstall } from "../support/wine.ts";
import { type Kind, testEach, testPackage, V3_X64, V3_X86, V4_KINDS } from "./packages.ts";

const TRACED = { env: { WINEDEBUG: "-all,fixme+wevtutil" } };
const PROGRAM = "C:\\windows\\system32\\wevtutil.exe";

/** Wine's wevtutil only prints its arguments. */
function calls({ output }: { output: string }) {
  return [...output.matchAll(/wevtutil:wmain stub: (.*)/g)].map(([, line]) =>
    [...line.matchAll(/L("(?:[^"\\]|\\.)*")/g)].map(([, word]) => JSON.parse(word))
  );
}

const manifest = (message: string, resource: string, parameter: string) =>
  `<instrumentationManifest xmlns="http://schemas.microsoft.com/win/2004/08/events"><instrumentation><events>
  <provider messageFileName="${message}" resourceFileName="${resource}" parameterFileName="${parameter}" />
  <provider resourceFileName="${resource}" />
</events></instrumentation></instrumentationManifest>`;

const installedManifest = ({ folder }: Kind) => Deno.readTextFileSync(hostPath(`${folder}\\a.man`));

testEach([V3_X64, V4_KINDS[0]], "EventManifest fills in its paths, calls wevtutil, and undoes that", async (kind) => {
  const body = `<Component Id="Events" Directory="INSTALLFOLDER" Feature="All"><File Id="Manifest" Source="a.man">
    <util:EventManifest MessageFile="[#Text]" ResourceFile="[INSTALLFOLDER]r.dll" ParameterFile="[EXTRA]" /></File></Component>`;
  await using product = await testPackage(kind, "", body, { "a.man": manifest("m", "r", "p") });
  const [register, unregister] = ["im", "um"].map((verb) => [PROGRAM, verb, `${kind.folder}\\a.man`]);
  const EXTRA = "C:\\p.dll";

  assertEquals(calls(await tryInstall(product.msi, { EXTRA, FAIL: "1" }, TRACED)), [register, unregister]);
  assertEquals(calls(await install(product.msi, { EXTRA }, TRACED)), [register]);
  assertEquals(installedManifest(kind), manifest(`${kind.folder}\\a.txt`, `${kind.folder}\\r.dll`, EXTRA));
  assertEquals(calls(await uninstall(product.msi, {}, TRACED)), [unregister]);
  await install(product.msi, { EXTRA });
  assertEquals(calls(await tryUninstall(product.msi, { FAIL: "1" }, TRACED)), [unregister, register]);
});

testEach([V3_X86, V4_KINDS[0]], "an EventManifest that release f852a78 compiled gets its paths", async (kind) => {
  const name = kind.dialect === "v3" ? "manifest-v3.wixobj" : "manifest-v4.wixlib";
  await using product = await testPackage(kind, "", '<Feature Id="Old"><ComponentRef Id="Old" /></Feature>', {
    [name]: Deno.readFileSync(checkoutPath(`testdata/format-1-extensions/${name}`)),
    "a.man": manifest("m", "r", "p"),
  });
  assertEquals(calls(await install(product.msi, {}, TRACED)), [[PROGRAM, "im", `${kind.folder}\\a.man`]]);
  assertEquals(installedManifest(kind), manifest(`${kind.folder}\\m.dll`, `${kind.folder}\\r.dll`, "p"));
});
