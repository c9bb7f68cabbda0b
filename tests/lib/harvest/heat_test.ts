import { pathToFileURL } from "node:url";
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { createHash } from "node:crypto";
import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { heat } from "../../../lib/harvest/heat.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { bindFiles, rows, tempFolder, v3Product, writeFiles } from "../../support/build.ts";
import { UNIX_ONLY } from "../../support/system.ts";

const TREE = { "app/b.txt": "1", "app/A.pdb": "2", "app/sub/b.txt": "3", "app/sub/deep/c.txt": "4" };
const id = (prefix, ...inputs) =>
  prefix + createHash("md5").update(inputs.join("|"), "utf16le").digest("hex").toUpperCase();
const values = (source, pattern) => Array.from(source.matchAll(pattern), ([, value]) => value);
const sheet = (body) =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:wix="http://schemas.microsoft.com/wix/2006/wi">${body}</xsl:stylesheet>`;

function harvest(folder, options = {}, diagnostics = new Diagnostics()) {
  return heat(DISK, { type: "dir", path: `${folder}/app/`, hashing: "v3", autoGuids: true, ...options }, diagnostics);
}

Deno.test("identifiers hash what heat hashes, with and without the root", async () => {
  using folder = tempFolder();
  writeFiles(folder, TREE);
  const cases = [
    [{}, id("dir", "D", "app"), "SourceDir\\b.txt"],
    [{ withoutRoot: true, variable: "var.S" }, id("dir", "D"), "$(var.S)\\b.txt"],
    [{ type: "file", path: `${folder}/app/b.txt`, variable: "wix.S" }, id("dir", "D", "app"), "!(wix.S)\\app\\b.txt"],
    [{ type: "file", path: `${folder}/app/b.txt`, withoutRoot: true }, "D", "SourceDir\\b.txt"],
  ];
  for (const [options, directory, source] of cases) {
    const file = id("fil", directory, "b.txt");
    assertStringIncludes(
      await harvest(folder, { directoryRef: "D", indent: 0, ...options }),
      `<Component Id="${id("cmp", directory, file)}" Guid="*">\n<File Id="${file}" KeyPath="yes" Source="${source}" />`,
    );
  }
});

Deno.test("-suid numbers repeated names, files before folders and in name order", async () => {
  using folder = tempFolder();
  writeFiles(folder, { ...TREE, "app/1 b-c.txt": "" });
  const source = await harvest(folder, { readableIds: true, oneFragment: true });
  assertEquals(values(source, /<File Id="([^"]*)"/g), ["_1_b_c.txt", "A.pdb", "b.txt", "b.txt_1", "c.txt"]);
});

Deno.test("every layout builds to the same files, whatever their names hold", async () => {
  using folder = tempFolder();
  const files = { ...TREE, "app/$(var.X) & $$'é/Main$1.class": "5" };
  writeFiles(folder, files);
  const product = v3Product('<Feature Id="F"><ComponentGroupRef Id="G" /></Feature>');
  for (const oneFragment of [true, false]) {
    const options = {
      oneFragment,
      withoutRoot: true,
      directoryRef: "INSTALLFOLDER",
      componentGroup: "G",
      variable: "var.S",
    };
    const sources = { "product.wxs": product, "files.wxs": await harvest(folder, options) };
    const { database, errors } = await bindFiles(sources, { defines: { S: `${folder}/app` } });
    assertEquals(errors, []);
    const longNames = (table) => rows(database, table).map((row) => row[2].split("|").at(-1)).sort();
    assertEquals(longNames("File"), ["A.pdb", "Main$1.class", "b.txt", "b.txt", "c.txt"]);
    assertEquals(longNames("Directory")[0], "$(var.X) & $$'é");
  }
});

Deno.test("the product and module templates hold every file, or else heat warns", async () => {
  using folder = tempFolder();
  writeFiles(folder, TREE);
  for (const template of ["product", "module"]) {
    for (const options of [{}, { oneFragment: true }, { withoutRoot: true }, { componentGroup: "G" }]) {
      const diagnostics = new Diagnostics();
      const source = await harvest(folder, { template, autoGuids: false, guidsNow: true, ...options }, diagnostics);
      const { database, errors } = await bindFiles({ "a.wxs": source.replace(/PUT-\w+-\w+-HERE/g, "Name") }, {
        bindPaths: [{ path: `${folder}/app` }],
      });
      assertEquals(errors, []);
      const isWhole = rows(database, template === "module" ? "ModuleComponents" : "FeatureComponents").length === 4;
      const note = `${template} ${JSON.stringify(options)}`;
      assertEquals(isWhole, template === "module" || "componentGroup" in options, note);
      assertEquals(diagnostics.all.map(({ code }) => code), isWhole ? [] : [9373], note);
    }
  }
});

Deno.test("empty folders are kept only with -ke", async () => {
  using folder = tempFolder();
  Deno.mkdirSync(`${folder}/app/empty`, { recursive: true });
  await assertRejects(() => harvest(folder), Error, "no files");
  assertEquals((await harvest(folder, { keepEmpty: true })).match(/<CreateFolder/g).length, 2);
});

Deno.test("libraries draw one warning about self-registration, unless -sreg", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "app/a.dll": "", "app/b.OCX": "" });
  for (const [withoutRegistry, codes] of [[false, [9223]], [true, []]]) {
    const diagnostics = new Diagnostics();
    await harvest(folder, { withoutRegistry }, diagnostics);
    assertEquals(diagnostics.all.map(({ code }) => code), codes);
  }
});

Deno.test(
  "a link loop and a name that Windows would split are errors",
  UNIX_ONLY,
  async () => {
    using folder = tempFolder();
    writeFiles(folder, { ...TREE, "odd/a\\b": "" });
    Deno.symlinkSync("..", `${folder}/app/sub/up`);
    assertEquals((await assertRejects(() => harvest(folder))).reason.code, 9220);
    assertEquals((await assertRejects(() => harvest(folder, { path: `${folder}/odd` }))).reason.code, 9222);
  },
);

Deno.test("a transform can include another and drop components by key", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    ...TREE,
    "x y/copy.xsl": sheet(
      '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>',
    ),
    "x y/drop.xsl": sheet(`<xsl:include href="Copy.xsl"/>
      <xsl:key name="pdb" match="wix:Component[contains(wix:File/@Source, '.pdb')]" use="@Id"/>
      <xsl:template match="*[self::wix:Component or self::wix:ComponentRef][key('pdb', @Id)]"/>`),
  });
  const source = await harvest(folder, {
    readableIds: true,
    oneFragment: true,
    componentGroup: "G",
    transforms: [`${folder}/x y/drop.xsl`],
  });
  assertEquals(values(source, /<Component(?:Ref)? Id="([^"]*)"/g).join(), "b.txt,b.txt_1,c.txt,b.txt,b.txt_1,c.txt");
});

Deno.test("a transform that goes wrong is an error, never a partial result", async () => {
  using folder = tempFolder();
  const cases = [
    ["<a b='{nothing(1)}'/>", 5054],
    ["<a><xsl:unknown/></a>", 5054],
    ["<a><xsl:call-template name='main'/></a>", 5054],
    ["<a><xsl:message terminate='yes'>stop</xsl:message></a>", 5054],
    ["<a><xsl:copy-of select=\"document('none.xml')\"/></a>", 103],
    ["<a><xsl:document href='more.txt' method='text'>more</xsl:document></a>", 9781],
    ["<a><xsl:document href='-' method='text'>more</xsl:document></a>", 9781],
    [`<a><xsl:copy-of select="document('${pathToFileURL(`${folder}/t.xsl`)}')"/></a>`, 9782],
    ["only text", 5054],
    ["<a>", 104],
  ];
  for (const [body, code] of cases) {
    writeFiles(folder, { ...TREE, "t.xsl": sheet(`<xsl:template match="/" name="main">${body}</xsl:template>`) });
    assertEquals(
      (await assertRejects(() => harvest(folder, { transforms: [`${folder}/t.xsl`] }))).reason.code,
      code,
      body,
    );
  }
});

Deno.test("identifiers equal those in a published output of WiX 3.14's heat", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "install/InstallMe.txt": "" });
  assertEquals(values(await harvest(folder, { path: `${folder}/install` }), /Id="(\w+)"/g), [
    "TARGETDIR",
    "dir66789DFE0EFD750E77B25D541B4C52DB",
    "dir66789DFE0EFD750E77B25D541B4C52DB",
    "cmp7DE93F745A2B64B7B44B749C8202064D",
    "fil2C375459EAA74005B18D832B8F520DEB",
  ]);
});
