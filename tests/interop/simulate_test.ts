import { assert, assertEquals } from "@std/assert";
import { build } from "../../lib/api/build.ts";
import { LOCAL } from "../../lib/condition/facts.ts";
import { simulate } from "../../lib/simulate/simulate.ts";
import { tempFolder } from "../support/build.ts";
import { openDatabase } from "../support/database.ts";
import { checkoutPath } from "./support/tools.ts";
import { existsInWine, tryInstall, tryUninstall } from "./support/wine.ts";

async function buildSuite(folder, Version) {
  const output = `${folder}/suite-${Version}.msi`;
  const source = checkoutPath("testdata/suite");
  const result = await build({
    sources: [`${source}/product.wxs`],
    bindPaths: [{ path: source }],
    arch: "x64",
    defines: { Version },
    output,
  });
  assertEquals(result.diagnostics, []);
  return output;
}

/** Actions in the order in which they first start. The script starts deferred ones a second time. */
function startedIn(log) {
  const names = Array.from(log.matchAll(/^Action start [\d:]+: (\S+)\.\r?$/gm), ([, name]) => name);
  return [...new Set(names)].filter((name) => name !== "INSTALL");
}

function propertiesIn(log) {
  return Object.fromEntries(
    Array.from(log.matchAll(/^Property\(S\): (\S+) = (.*?)\r?$/gm), ([, name, value]) => [name, value]),
  );
}

const COMPARED = [
  "INSTALLDIR",
  "DATADIR",
  "SERVERDIR",
  "StartServer",
  "SETTINGS",
  "CLIENT_REGISTERED",
  "CONSOLE_REPAIRED",
  "COMMON_RELEASED",
];

/** Runs msiexec, and checks its log and the files that it leaves against the simulation. */
async function compare(run, msi, properties, options) {
  const simulation = simulate(openDatabase(msi), { ...options, properties: new Map(Object.entries(properties)) });
  const { code, log } = await run(msi, properties);
  assertEquals(code === 0, simulation.stop === undefined);
  assertEquals(simulation.actions.filter(({ runs }) => runs).map(({ name }) => name), startedIn(log));
  const actual = propertiesIn(log);
  for (const name of simulation.stop ? [] : COMPARED) assertEquals(simulation.properties[name], actual[name], name);
  for (const { name, after } of simulation.stop ? [] : simulation.components) {
    const [folder, file] = name === "Service" ? ["SERVERDIR", "server"] : ["INSTALLDIR", name.toLowerCase()];
    assertEquals(existsInWine(`${simulation.folders[folder]}${file}.txt`), after === LOCAL, name);
  }
  for (const { path, change } of simulation.files) assertEquals(existsInWine(path), change !== "remove", path);
  return simulation;
}

const ran = ({ actions }) => actions.filter(({ kind, runs }) => kind === "custom" && runs).map(({ name }) => name);

Deno.test("the simulator agrees with Wine's log over the five scenarios", async (test) => {
  using folder = tempFolder();
  const [older, newer] = [await buildSuite(folder, "1.0.0"), await buildSuite(folder, "2.0.0")];
  const having = (features) => new Map([["ADDLOCAL", features]]);
  try {
    await test.step("a launch condition stops the install", async () => {
      assert((await compare(tryInstall, older, { PORT: "80" }, { scenario: "install" })).stop);
    });
    await test.step("install", async () => {
      assertEquals(ran(await compare(tryInstall, older, {}, { scenario: "install" })), [
        "SetStartServer",
        "StartServer",
      ]);
    });
    await test.step("repair", async () => {
      const simulation = await compare(tryInstall, older, { REINSTALL: "ALL", REINSTALLMODE: "omus" }, {
        scenario: "repair",
      });
      assertEquals(ran(simulation), ["SetStartServer", "RepairConsole"]);
    });
    // Wine does not migrate feature states, so the older version has its default features.
    await test.step("upgrade", async () => {
      const options = { scenario: "upgrade", from: openDatabase(older) };
      assertEquals(ran(await compare(tryInstall, newer, {}, options)), [
        "KeepSettings",
        "SetStartServer",
        "StartServer",
      ]);
    });
    await test.step("a downgrade is stopped", async () => {
      assert((await compare(tryInstall, older, {}, { scenario: "upgrade", from: openDatabase(newer) })).stop);
    });
    await test.step("modify: the client comes and the server goes", async () => {
      const simulation = await compare(tryInstall, newer, { ADDLOCAL: "Client", REMOVE: "Server" }, {
        scenario: "modify",
      });
      assertEquals(ran(simulation), ["StopServer", "RegisterClient"]);
    });
    await test.step("uninstall", async () => {
      const simulation = await compare(tryUninstall, newer, {}, {
        scenario: "uninstall",
        before: having("UserInterface,Client"),
      });
      assertEquals(ran(simulation), ["ReleaseCommon", "ForgetSettings"]);
    });
    await test.step("install with conditions and a moved directory", async () => {
      const properties = { ROLE: "Workstation", MANUAL: "1", DATAROOT: "C:\\SuiteData" };
      const simulation = await compare(tryInstall, newer, properties, { scenario: "install" });
      assertEquals(simulation.files.length, 6);
    });
  } finally {
    await tryUninstall(older);
    await tryUninstall(newer, { DATAROOT: "C:\\SuiteData", MANUAL: "1", ROLE: "workstation" });
  }
});
