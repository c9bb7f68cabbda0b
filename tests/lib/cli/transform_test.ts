import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { readTransformFile } from "../../../lib/formats/msi/transform-open.ts";
import { readTransformSummary } from "../../../lib/formats/msi/transform-read.ts";
import { readPackage, rowsOf } from "../../../lib/mod.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { drive } from "../../repl/drive.ts";
import { buildFiles, tempFolder, UPGRADE_CODE, v4Package } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { guid } from "../../support/database.ts";

const BODY = `<Property Id="SERVER" Value="localhost" /><Property Id="INSTANCE" Value="first" />
  <Component><File Id="A" Source="a.txt" /></Component>
  <Component Condition='SERVER="db"'><RegistryValue Root="HKLM" Key="Software\\T" Name="Remote" Value="[SERVER]" /></Component>`;
const source = (more = "", attributes = "") => v4Package(BODY + more, `ProductCode="${guid(1)}" ${attributes}`);

/** A folder with old.msi, and a package for each of the other sources. */
async function packages(others = {}) {
  const folder = tempFolder();
  for (const [name, text] of Object.entries({ old: source(), ...others })) {
    const { errors } = await buildFiles(folder, { "p.wxs": text, "a.txt": "a", "b.txt": "b" }, {
      output: `${name}.msi`,
    });
    assertEquals(errors, []);
  }
  async function wick(line, code = 0) {
    const result = await runIn(folder, line);
    assertEquals(result.code, code, result.output);
    return result.output;
  }
  const summary = (name) => readTransformSummary(readTransformFile(DISK, `${folder}/${name}`), name);
  return { ...folder, wick, summary };
}

const ADDITIONS = `<Binary Id="Logo" SourceFile="b.txt" /><Property Id="MORE" Value="é" />`;

Deno.test("the transform between two packages leaves no row different", async () => {
  using folder = await packages({ new: source(ADDITIONS).replace("localhost", "db") });
  assertMatch(await folder.wick("transform old.msi new.msi -o t.mst"), /^t.mst: changes \d+ rows in 3 tables/);
  const diff = async (more) => JSON.parse(await folder.wick(`diff new.msi old.msi --json${more}`)).tables;
  const changed = (tables) => tables.map(({ table }) => table);
  assertEquals([changed(await diff("")), changed(await diff(" --transform t.mst"))], [["Binary", "Property"], []]);
  assertEquals(folder.summary("t.mst").get(9), `${guid(1)}1.0.0;${guid(1)}1.0.0;${UPGRADE_CODE}`);
  assertEquals(await folder.wick("inspect old.msi --transform t.mst --stream Binary.Logo"), "b");
  assertMatch(await folder.wick("transform old.msi old.msi -o t.mst", 1), /WIX0227/);
  assertMatch(await folder.wick("transform old.msi new.msi -o old.msi", 1), /old.msi/);
});

Deno.test("an administrator's transform sets, adds and removes properties, and every reader applies it", async () => {
  using folder = await packages();
  const { wick } = folder;
  assertNotMatch(await wick("transform old.msi SERVER=db ARPNOMODIFY=1 INSTANCE= -o t.mst"), /warning/);
  const { Property } = JSON.parse(await wick("inspect old.msi Property --json --transform t.mst"));
  const values = Object.fromEntries(Property.map(({ Property, Value }) => [Property, Value]));
  assertEquals([values.SERVER, values.ARPNOMODIFY, values.INSTANCE], ["db", "1", undefined]);
  assertMatch(await wick("export old.msi Property --transform t.mst"), /SERVER\tdb/);
  assertEquals(rowsOf(await readPackage(`${folder}/old.msi`, { transforms: ["t.mst"] }), "Property"), Property);
  assertMatch(await wick("diff old.msi --transform t.mst"), /localhost.*db/s);
  assertNotMatch(await wick("simulate old.msi --all"), /Remote.*db/);
  for (const how of ["--transform t.mst", "TRANSFORMS=t.mst"]) {
    assertMatch(await wick(`simulate old.msi --all ${how}`), /Remote.*db/);
  }
  await wick("transform old.msi ProductVersion=x -o bad.mst");
  await wick("validate old.msi");
  assertMatch(await wick("validate old.msi --transform bad.mst", 1), /ICE24/);

  const lines = [
    `:load ${folder}/old.msi --transform t.mst`,
    ":export Property",
    `:load ${folder}/old.msi`,
    "[SERVER]",
  ];
  const { output } = await drive([...lines.slice(0, 1), "[SERVER]", ...lines.slice(1)]);
  assertMatch(output, /db.*SERVER\tdb.*localhost/s);
});

Deno.test("a property that nothing uses gets a warning, and text beyond the code page another page", async () => {
  using folder = await packages({ western: source("", 'Codepage="1252"') });
  assertMatch(await folder.wick("transform old.msi SERVR=db -o t.mst"), /WIX9425.*Did you mean 'SERVER'/s);
  assertMatch(await folder.wick("transform old.msi SERVER=localhost -o t.mst", 1), /those values already/);
  await folder.wick("transform western.msi SERVER=サーバー -o t.mst");
  assertEquals(folder.summary("t.mst").get(16), 0x0800_0020);
  assertMatch(await folder.wick("export western.msi Property --transform t.mst"), /SERVER\tサーバー/);
});

Deno.test("a transform that does not fit, or is none, is refused", async () => {
  using folder = await packages({
    other: source().replace(UPGRADE_CODE, guid(7)),
    later: source().replace("1.0.0", "1.1.0"),
    instances: source(
      `<InstanceTransforms Property="INSTANCE"><Instance Id="Second" ProductCode="*" /></InstanceTransforms>`,
    ),
  });
  const { wick } = folder;
  await wick("transform old.msi ARPNOMODIFY=1 -o t.mst");
  await wick("transform old.msi SERVER=db -o exact.mst --validate product,update,same");
  await wick("inspect later.msi --transform t.mst");
  assertMatch(await wick("export instances.msi Property --transform :second;t.mst"), /INSTANCE\tSecond.*ARPNOMODIFY/s);
  const refusals = {
    "other.msi --transform t.mst": /WIX9420.*for the UpgradeCode/,
    "later.msi --transform exact.mst": /WIX9420.*equal to 1.0.0, and this is 1.1.0/,
    "old.msi --transform t.mst --transform t.mst": /WIX9661.*'ARPNOMODIFY', which exists/,
    "old.msi --transform other.msi": /WIX9421.*it is a package/,
    "instances.msi --transform Second": /WIX9428.*Write :Second/s,
    "t.mst": /WIX9429/,
    "old.msi --transform p.wxs": /WIX9421/,
    "old.msi --transform absent.mst": /WIX9609/,
    "instances.msi --transform :1031": /WIX9422.*It has :Second/s,
  };
  for (const [line, words] of Object.entries(refusals)) assertMatch(await wick(`inspect ${line}`, 1), words);
  assertMatch(await wick("transform old.msi SERVER=db -o t.mst --validate newer", 2), /WIX9426/);
});

Deno.test("new contents of files get a warning, unless they are in a new cabinet", async () => {
  const media = (text, more = "") =>
    text.replace(/<MediaTemplate.*>/, `<Media Id="1" Cabinet="a.cab" EmbedCab="yes" />${more}`);
  const file = (disk) => `<Component><File Source="b.txt" DiskId="${disk}" /></Component>`;
  using folder = await packages({
    old: media(source()),
    same: media(source(file(1))),
    own: media(source(file(2)), `<Media Id="2" Cabinet="b.cab" EmbedCab="yes" />`),
    moved: media(source()).replace('Name="Test" />', 'Name="Prüfung" />'),
  });
  assertMatch(await folder.wick("transform old.msi same.msi -o t.mst"), /WIX9423.*b\.txt/);
  assertNotMatch(await folder.wick("transform old.msi moved.msi -o t.mst"), /warning/);
  assertNotMatch(await folder.wick("transform old.msi own.msi -o t.mst"), /warning/);
  await folder.wick("extract old.msi --transform t.mst -o files");
  assertMatch(await folder.wick("validate old.msi --transform t.mst"), /0 errors/);
});

Deno.test("files in another order than the old cabinet's get a warning", async () => {
  const named = (name) => source(`<Component><File Id="B" Name="${name}" Source="b.txt" /></Component>`);
  using folder = await packages({ old: named("b.txt"), later: named("c.txt"), earlier: named("0.txt") });
  assertNotMatch(await folder.wick("transform old.msi later.msi -o t.mst"), /warning/);
  assertMatch(await folder.wick("transform old.msi earlier.msi -o t.mst"), /WIX9441.*'A'/);
});

Deno.test("torch and wix msi transform take WiX's flags", async () => {
  using folder = await packages({ new: source(ADDITIONS), western: source(ADDITIONS, 'Codepage="1252"') });
  const flags = {
    "": 0,
    " -t language": 0x0002003f,
    " -t instance -p": 0x0222003f,
    " -t patch": 0x0922001f,
    " -serr a -serr E -val g -val l -val r": 0x08030011,
    " -val s -val v -serr b -serr c": 0x00480006,
    " -val t -val w -serr d": 0x00900008,
    " -val u -val z -serr f": 0x04200020,
  };
  for (const tool of ["torch -nologo", "wix msi transform"]) {
    for (const [words, bits] of Object.entries(flags)) {
      assertEquals(await folder.wick(`${tool}${words} old.msi new.msi -out t.mst`), "");
      assertEquals(folder.summary("t.mst").get(16), bits, words);
    }
    assertMatch(await folder.wick(`${tool} old.msi western.msi -out t.mst`, 1), /(TRCH|WIX)0228/);
    assertMatch(await folder.wick(`${tool} -val q old.msi new.msi -out t.mst`, 2), /cannot be 'q'/);
    assertMatch(await folder.wick(`${tool} -x files old.msi new.msi -out t.mst`, 2), /flag -x/);
  }
  assertMatch(await folder.wick("torch -t language -val g old.msi new.msi -out t.mst", 2), /TRCH0266/);
  await folder.wick("wix msi transform -t language -val g old.msi new.msi -out t.mst");
  assert(folder.summary("t.mst").get(16) === 0x0802003f);
});
