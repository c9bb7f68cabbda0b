// Small products from a seed, run under Wine and in the simulator. WICK_SEEDS=200 runs more of them.

import { assert, assertEquals } from "@std/assert";
import { importMachine } from "../../lib/machine/files.ts";
import { Machine } from "../../lib/machine/machine.ts";
import { simulate } from "../../lib/mod.ts";
import { buildFiles, tempFolder } from "../support/build.ts";
import { guid } from "../support/database.ts";
import { existsInWine, hostPath, startWine, tryInstall, tryUninstall, wine, winePath } from "./support/wine.ts";

const SEEDS = Number(Deno.env.get("WICK_SEEDS") ?? 4);
const RUN = Math.floor(Math.random() * 1e6);
const NAME = `Judge${RUN}`;

function chooser(seed) {
  let state = seed * 2654435761 + 1;
  return (...choices) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return choices[(state >>> 12) % choices.length];
  };
}

/** One of Wine's DLLs with another version. Its length tells the releases apart. */
function dll(major, release) {
  const bytes = Buffer.concat([
    Deno.readFileSync(hostPath("C:\\windows\\system32\\version.dll")),
    Buffer.alloc(release),
  ]);
  bytes.writeUInt32LE(major << 16, bytes.lastIndexOf(Buffer.from("bd04effe00000100", "hex")) + 8);
  return bytes;
}

/** Release 1 or 2 of a product. Each choice is drawn for both, so that they differ only where that is meant. */
function project(seed, release) {
  const pick = chooser(seed);
  const files = {};
  const code = (n) => guid(RUN * 1e6 + seed * 100 + n);
  const key = `Software\\${NAME}\\${seed}`;
  const members = [[], [], []];
  const components = [0, 1, 2, 3, 4].map((n) => {
    const [versions, only, changes] = [pick(null, null, [1, 2], [2, 2]), pick(0, 0, 0, 1, 2), pick(true, false)];
    const condition = pick("", "", "", 'Condition="ON"', 'Condition="NOT ON" Transitive="yes"');
    const holders = [pick(0, 1, 2), pick(0, 1, 2, -1, -1, -1)];
    const value = pick(
      '"string" Value="v[ProductVersion]"',
      `"integer" Value="${release}"`,
      '"binary" Value="0AFF"',
      '"string" Value="x[FOUND]"',
      '"expandable" Value="%A%"',
    );
    const permanent = pick("no", "no", "no", "no", "yes");
    if (only !== 0 && only !== release) return "";
    files[`f${n}`] = versions ? dll(versions[release - 1], release) : "x".repeat(changes ? release : 1);
    for (const holder of new Set(holders)) members[holder]?.push(`<ComponentRef Id="C${n}" />`);
    return `<Component Id="C${n}" Guid="${code(10 + n)}" Directory="DIR" Permanent="${permanent}" ${condition}>
      <File Source="f${n}" /><RegistryValue Root="HKLM" Key="${key}" Name="c${n}" Type=${value} /></Component>`;
  });
  const schedule = pick(
    "afterInstallValidate",
    "afterInstallInitialize",
    "afterInstallExecute",
    "afterInstallFinalize",
  );
  const level = pick("", '<Level Value="1" Condition="ON" />', '<Level Value="9" Condition="NOT ON" />');
  files["p.wxs"] = `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">
    <Package Name="P" Manufacturer="M" Version="${release}.0.0" UpgradeCode="${code(0)}" ProductCode="${code(release)}">
    <MajorUpgrade DowngradeErrorMessage="No." Schedule="${schedule}" MigrateFeatures="no" /><MediaTemplate EmbedCab="yes" />
    <Property Id="FOUND"><RegistrySearch Root="HKLM" Key="${key}" Name="c${pick(0, 1)}x" Type="raw" /></Property>
    <StandardDirectory Id="ProgramFiles64Folder"><Directory Name="${NAME}"><Directory Id="DIR" Name="${seed}" /></Directory></StandardDirectory>
    ${components.join("")}
    <Feature Id="Base"><Component Guid="${
    code(9)
  }" Directory="DIR"><RegistryValue Root="HKLM" Key="${key}" Name="c0x" Type="integer" Value="16" /></Component>
      ${members[0].join("")}<Feature Id="A" Level="${pick(1, 1, 2)}">${members[1].join("")}</Feature></Feature>
    <Feature Id="B" Level="${pick(1, 2)}">${level}${members[2].join("")}</Feature></Package></Wix>`;
  const properties = pick({}, { ON: "1" }, { INSTALLLEVEL: "2" });
  return { files, properties, change: pick({ REMOVE: "A" }, { ADDLOCAL: "B" }, { ADDLOCAL: "A", REMOVE: "B" }) };
}

function described(machine, seed) {
  const files = machine.filesUnder(`C:\\Program Files\\${NAME}\\${seed}`).map(({ path, size }) =>
    `${path.split("\\").at(-1)} ${size}`
  );
  const values = [...machine.registry].filter(({ key }) => key.endsWith(`${NAME}\\${seed}`));
  return [...files, ...values.map(({ name, type, value }) => `${name} ${type} ${value}`)].sort();
}

async function wineMachine(folder, seeds) {
  const machine = new Machine();
  const file = `${folder}/export.reg`;
  const { code } = await wine(["reg", "export", `HKLM\\Software\\${NAME}`, winePath(file), "/y"]);
  if (code === 0) importMachine(machine, Deno.readFileSync(file), file);
  for (const dir of seeds.map((seed) => `C:\\Program Files\\${NAME}\\${seed}`).filter(existsInWine)) {
    for (const { name } of Deno.readDirSync(hostPath(dir))) {
      machine.files.put({ path: `${dir}\\${name}`, size: Deno.statSync(hostPath(`${dir}\\${name}`)).size });
    }
  }
  return machine;
}

Deno.test("files and registry agree with Wine after each of the five scenarios", async () => {
  using folder = tempFolder();
  await startWine();
  const products = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const releases = [];
    for (const release of [1, 2]) {
      const result = await buildFiles(`${folder}/${seed}-${release}`, project(seed, release).files, {
        arch: "x64",
        output: "p.msi",
      });
      assert(result.ok, JSON.stringify(result.diagnostics));
      releases.push(result);
    }
    products.push({ ...project(seed, 1), seed, releases, machine: new Machine(), agrees: true });
  }
  const differences = [];
  let compared = 0;
  for (const scenario of ["install", "repair", "modify", "upgrade", "uninstall"]) {
    for (const product of products) {
      const { output, database } = product.releases[Number(scenario === "upgrade" || scenario === "uninstall")];
      const own = { repair: { REINSTALL: "ALL", REINSTALLMODE: "omus" }, modify: product.change }[scenario];
      const properties = { ...product.properties, ...own };
      const { code, log } = await (scenario === "uninstall" ? tryUninstall : tryInstall)(output, properties);
      const failing = log.match(/\w+\. Return value [^01]/g);
      if (code !== 0) differences.push(`seed ${product.seed}, ${scenario}: Wine ends with ${code} at ${failing}`);
      product.machine = (await simulate(database, { scenario, properties, machine: product.machine })).machine;
    }
    const real = await wineMachine(folder, products.map(({ seed }) => seed));
    for (const product of products.filter(({ agrees }) => agrees)) {
      const [ours, wines] = [described(product.machine, product.seed), described(real, product.seed)];
      compared += wines.length;
      product.agrees = String(ours) === String(wines);
      if (product.agrees) continue;
      const [onlyOurs, onlyWines] = [
        ours.filter((each) => !wines.includes(each)),
        wines.filter((each) => !ours.includes(each)),
      ];
      differences.push(
        `seed ${product.seed}, ${scenario}: only simulated [${onlyOurs}], only under Wine [${onlyWines}]`,
      );
    }
  }
  assertEquals(differences.join("\n"), "");
  assert(compared > SEEDS * 5);
});
