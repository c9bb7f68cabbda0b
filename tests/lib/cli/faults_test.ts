// Makes each file operation of each command fail in turn, once or from then on, as a full disk or a kill would.

import { assert, assertEquals, assertNotMatch } from "@std/assert";
import { COMMANDS, TOOLS } from "../../../lib/cli/commands.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { inFolder } from "../../../lib/system/in-folder.ts";
import { captured } from "../../repl/drive.ts";
import { tempFolder, v3Product, v4Package, writeFiles } from "../../support/build.ts";
import { snapshot } from "../../support/output.ts";
import { patchSource, productFiles } from "../../support/patches.ts";
import { keyFiles } from "../../support/signing.ts";
import { samplePe } from "../formats/pe/sample.ts";
import { UNIX_ONLY } from "../../support/system.ts";

const NO_FILE_OPERATION = ["workingFolder", "variable", "variables", "now", "temporaryFolder"];

function sourcesOf(version) {
  const product = v4Package(`<Property Id="V" Value="${version}" /><Binary Id="B" SourceFile="in/a.txt" />
    <Binary Id="Dll" SourceFile="in/ca.dll" />
    <UI><Dialog Id="D" Width="99" Height="50" Title="[V]">
      <Control Id="C" Type="PushButton" X="0" Y="0" Width="56" Height="17" Text="OK">
        <Publish Event="EndDialog" Value="Return" /></Control></Dialog></UI>
    <Component><File Source="in/a.txt" /></Component>
    <Component Subdirectory="v${version}"><File Source="in/b.txt" Compressed="no" /></Component>`);
  return {
    "p.wxs": product.replace('EmbedCab="yes"', 'CompressionLevel="none"'),
    "q.wxs": `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Fragment Id="V${version}" /></Wix>`,
    "old.wxs": `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi"><Fragment>
      <CustomAction Id="V${version}" Script="jscript">a()</CustomAction></Fragment></Wix>`,
    ...keyFiles(),
    "in/ca.dll": samplePe({}),
    "patch.wxs": patchSource("v3", `<PatchFamily Id="F" Version="1.${version}" />`),
    "wixl.wxs": v3Product(`<Property Id="V" Value="${version}" />`),
    "in/a.txt": `a ${version}`,
    "in/b.txt": `b ${version}`,
    "T.idt": `K\r\ns72\r\nT\tK\r\n${version}\r\n`,
  };
}

/** A host in `folder` whose operations are counted, and fail where `fails` says. */
function faultyHost(folder, fails = (_count) => false) {
  const variables = { SOURCE_DATE_EPOCH: "1700000000", ELECTRON_BUILDER_CACHE: `${folder}/work/cache` };
  const real = {
    ...inFolder(DISK, `${folder}/work`),
    variable: (name) => variables[name],
    variables: () => variables,
    temporaryFolder: () => `${folder}/temp`,
    makeTemporaryFolder: (prefix) => Deno.makeTempDirSync({ dir: `${folder}/temp`, prefix }),
  };
  const tally = { count: 0 };
  const wrap = (owner) => ({
    ...owner,
    ...Object.fromEntries(
      Object.keys(owner).filter((name) => !NO_FILE_OPERATION.includes(name)).map((name) => [name, (...args) => {
        if (fails(++tally.count)) throw Object.assign(new Error("Input/output error (os error 5)"), { code: "EIO" });
        const result = owner[name](...args);
        return result?.[Symbol.dispose] ? wrap(result) : result;
      }]),
    ),
  });
  return { host: wrap(real), tally };
}

async function run(host, [name, ...args]) {
  const command = await { ...COMMANDS, ...TOOLS }[name].load();
  return await captured(() => command.run(host, args, COMMANDS));
}

function restore(folder, state) {
  Deno.removeSync(folder, { recursive: true });
  for (const [name, bytes] of [["/", ""], ...Object.entries(state)]) {
    if (name.endsWith("/")) Deno.mkdirSync(`${folder}/${name}`, { recursive: true });
    else Deno.writeFileSync(`${folder}/${name}`, Uint8Array.fromBase64(bytes));
  }
}

const KEY = ["--cert", "chain.pem", "--key", "key.pem"];
const BUILD = ["build", "p.wxs", "-o", "package/p.msi"];
const withoutWorkFiles = (state) =>
  Object.fromEntries(Object.entries(state).filter(([name]) => !name.includes(".wick-")));

const CASES = {
  "a package with cabinets and loose files": ["build", "p.wxs", "-o", "out/p.msi"],
  "a stored machine": ["simulate", "p.wxs", "--save-machine", "out/m.json"],
  "a library": ["lit", "-bf", "p.wxs", "-out", "out/p.wixlib"],
  "a set of objects": ["candle", "p.wxs", "q.wxs", "-out", "out/"],
  "a preprocessed source": ["preprocess", "p.wxs", "-o", "out/p.wxs"],
  "a set of formatted sources": ["format", "p.wxs", "q.wxs"],
  "a converted source with its script": ["convert", "old.wxs"],
  "a harvest": ["heat", "dir", "in", "-ag", "-out", "out/h.wxs"],
  "an import": ["import", "package/p.msi", "T.idt", "-o", "out/p.msi"],
  "an export": ["export", "package/p.msi", "Property", "Binary", "-o", "out"],
  "an extraction": ["extract", "package/p.msi", "-o", "out"],
  "a decompilation": ["decompile", "package/p.msi", "-x", "out/files", "-o", "out/p.wxs"],
  "a transform": ["transform", "package/p.msi", "V=9", "-o", "out/t.mst"],
  "a signed release": ["build", "p.wxs", "-o", "out/p.msi", "--sign-payloads", "Dll", ...KEY],
  "a set of signed files": ["sign", "package/p.msi", "package/cab1.cab", ...KEY],
  "an inscribed package": ["wix", "msi", "inscribe", "package/p.msi", "-o", "out/p.msi"],
  "a package with its .wixpdb": ["build", "p.wxs", "-o", "out/p.msi", "-pdb", "out/p.wixpdb"],
  "a patch": ["patch", "shipped.msi", "next.msi", "-o", "out/p.msp"],
  "a linked patch": ["light", "patch.wxs", "-out", "out/p.wixmsp"],
  "a difference for pyro": ["torch", "-xo", "shipped.msi", "next.msi", "-out", "out/d.wixmst"],
  "a preview": ["preview", "package/p.msi", "-o", "out/p.html"],
  "a set of launchers": ["shims", "out", "--force"],
  "a package from wixl's source": ["wixl", "-o", "out/p.msi", "--wixl-version", "0.106", "wixl.wxs"],
  "the set-up of electron-builder": ["setup", "electron-builder", "out", "--force"],
};

for (const [what, command] of Object.entries(CASES)) {
  // On Windows, `wick setup` refuses to run.
  const options = command[0] === "setup" ? UNIX_ONLY : {};
  Deno.test(`whichever operation fails, ${what} is replaced whole or not at all`, options, async () => {
    using folder = tempFolder();
    const work = `${folder}/work`;
    Deno.mkdirSync(`${folder}/temp`);
    const sound = faultyHost(folder.path).host;
    writeFiles(work, sourcesOf(1));
    const comparesBuilds = command.includes("next.msi");
    const buildAs = async (name, build) => {
      writeFiles(work, productFiles(build));
      await run(sound, ["build", "product.wxs", "-o", name]);
    };
    if (comparesBuilds) {
      for (const [build, name] of ["shipped.msi", "next.msi"].entries()) await buildAs(name, build);
    }
    for (const each of [BUILD, command]) assertEquals((await run(sound, each)).result, 0);
    writeFiles(work, { ...sourcesOf(2), "in/c.txt": "c", "out/wix.exe": "mine", "out/wine": "mine" });
    await run(sound, BUILD);
    if (comparesBuilds) await buildAs("next.msi", 2);
    const before = snapshot(work);
    const counting = faultyHost(folder.path);
    await run(counting.host, command);
    const after = snapshot(work);
    assert(JSON.stringify(before) !== JSON.stringify(after));

    for (let turn = 1; turn <= counting.tally.count; turn++) {
      restore(work, before);
      const { result, output } = await run(faultyHost(folder.path, (count) => count === turn).host, command);
      const note = `operation ${turn} fails: ${output}`;
      assertNotMatch(output, /WIX0001/, note);
      assertEquals(withoutWorkFiles(snapshot(work)), result === 0 ? after : before, note);

      restore(work, before);
      await run(faultyHost(folder.path, (count) => count >= turn).host, command);
      assertEquals((await run(sound, command)).result, 0);
      assertEquals(snapshot(work), after, `after a kill at operation ${turn}`);
    }
  });
}

Deno.test("after a kill at any point, even a build that fails leaves one whole set", async () => {
  using folder = tempFolder();
  const work = `${folder}/work`;
  Deno.mkdirSync(`${folder}/temp`);
  const sound = faultyHost(folder.path).host;
  writeFiles(work, sourcesOf(1));
  await run(sound, BUILD);
  writeFiles(work, sourcesOf(2));
  const before = snapshot(work);
  const counting = faultyHost(folder.path);
  await run(counting.host, BUILD);
  const after = snapshot(work);
  const outcomes = new Set();
  for (let turn = 1; turn <= counting.tally.count; turn++) {
    restore(work, before);
    await run(faultyHost(folder.path, (count) => count >= turn).host, BUILD);
    const killed = snapshot(work);
    const isNew = killed["package/p.msi"] === after["package/p.msi"];
    outcomes.add(isNew ? "new" : killed["package/cab1.cab"] === before["package/cab1.cab"] ? "old" : "mixed");
    // The mending itself may be killed too.
    await run(faultyHost(folder.path, (count) => count >= 8 + turn % 24).host, [...BUILD, "absent.wxs"]);
    assertEquals((await run(sound, [...BUILD, "absent.wxs"])).result, 1);
    assertEquals(snapshot(work), isNew ? after : before, `after a kill at operation ${turn}`);
  }
  assertEquals([...outcomes], ["old", "mixed", "new"]);
});
