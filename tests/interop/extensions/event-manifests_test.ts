import { assertEquals } from "@std/assert";
import { install, tryInstall, tryUninstall, uninstall } from "../support/wine.ts";
import { INSTALL_FAILURE, KINDS, testEach, testPackage } from "./packages.ts";

const TRACED = { env: { WINEDEBUG: "-all,fixme+wevtutil" } };

/** Wine's wevtutil only prints its arguments. */
function calls({ output }: { output: string }) {
  return [...output.matchAll(/wevtutil:wmain stub: (.*)/g)].map(([, line]) =>
    [...line.matchAll(/L("(?:[^"\\]|\\.)*")/g)].map(([, word]) => JSON.parse(word))
  );
}

testEach(KINDS, "EventManifest calls wevtutil by its full path, and undoes that", async (kind) => {
  const body =
    `<Component Id="Events" Directory="INSTALLFOLDER" Feature="All"><File Id="Manifest" Source="a.txt" Name="a.man">
      <util:EventManifest MessageFile="[#Text]" ResourceFile="[INSTALLFOLDER]r.dll" ParameterFile="[EXTRA]" /></File></Component>`;
  await using product = await testPackage(kind, "", body);
  const [program, manifest] = ["C:\\windows\\system32\\wevtutil.exe", `${kind.folder}\\a.man`];
  const register = [
    program,
    "im",
    manifest,
    `/rf:${kind.folder}\\r.dll`,
    `/mf:${kind.folder}\\a.txt`,
    "/pf:C:\\p.dll",
  ];
  const unregister = [program, "um", manifest];
  const EXTRA = "C:\\p.dll";

  const refused = await tryInstall(product.msi, { EXTRA: "C:\\folder\\" }, TRACED);
  assertEquals([refused.code, calls(refused).filter(([, verb]) => verb === "im")], [INSTALL_FAILURE, []]);
  assertEquals(calls(await tryInstall(product.msi, { EXTRA, FAIL: "1" }, TRACED)), [register, unregister]);
  assertEquals(calls(await install(product.msi, { EXTRA }, TRACED)), [register]);
  assertEquals(calls(await uninstall(product.msi, {}, TRACED)), [unregister]);
  await install(product.msi, { EXTRA });
  assertEquals(calls(await tryUninstall(product.msi, { EXTRA, FAIL: "1" }, TRACED)), [unregister, register]);
});
