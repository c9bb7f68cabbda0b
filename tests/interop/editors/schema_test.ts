import { assert, assertEquals } from "@std/assert";
import { NAMESPACES } from "../../../lib/compile/framework/vocabulary.ts";
import { LOCALIZATION_NAMESPACES } from "../../../lib/editor/grammar.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { readTextFile } from "../../../lib/xml/decode.ts";
import { parseSoFar } from "../../../lib/xml/parse.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { runIn } from "../../support/commands.ts";
import { fragment, V3 } from "../../support/editor.ts";
import { buildingCases } from "../support/cases.ts";
import { runTool } from "../support/tools.ts";

const SCHEMAS = new Map<string, string>((["v3", "v4"] as const).flatMap((dialect) => [
  [NAMESPACES[dialect], `${dialect}/wix.xsd`],
  [LOCALIZATION_NAMESPACES[dialect], `${dialect}/wxl.xsd`],
]));

function schemaFor(path: string) {
  const root = parseSoFar(readTextFile(DISK, path), path).nodes.find((node) => node.kind === "element");
  return SCHEMAS.get(root?.namespace ?? "") ?? "none";
}

/** The files that xmllint does not find valid, each with its first complaint. */
async function invalidAmong(schemas: string, paths: string[]) {
  const invalid = new Map<string, string>();
  for (const [schema, files] of Map.groupBy(paths, schemaFor)) {
    if (schema === "none") continue;
    const { stderr } = await runTool("xmllint", ["--noout", "--nonet", "--schema", `${schemas}/${schema}`, ...files]);
    const lines = stderr.split("\n");
    for (const file of files.filter((each) => !lines.includes(`${each} validates`))) {
      invalid.set(file, lines.find((line) => line.startsWith(`${file}:`))?.slice(file.length) ?? stderr);
    }
  }
  return invalid;
}

Deno.test("xmllint takes the conformance sources with wick's schemas, and refuses mistakes", async () => {
  using folder = tempFolder();
  assertEquals((await runIn(folder, "schema")).code, 0);
  const sources = buildingCases().flatMap(({ folder }) =>
    [...Deno.readDirSync(folder)].filter(({ name }) => /\.wx[sil]$/.test(name)).map(({ name }) => `${folder}/${name}`)
  );
  assert(sources.filter((path) => schemaFor(path) !== "none").length > 400);
  assertEquals([...await invalidAmong(`${folder}/schemas`, sources)], []);

  const util = 'xmlns:util="http://wixtoolset.org/schemas/v4/wxs/util"';
  const right = {
    "plain.wxs": fragment(
      `<Feature Id="F" AllowAbsent="false" Level="$(Level)" /><util:CloseApplication ${util} Target="a" />`,
    ),
    "old.wxs": `<Wix ${V3}><Fragment><Condition Message="m">Installed</Condition></Fragment></Wix>`,
  };
  const wrong = {
    "element.wxs": fragment('<Featrue Id="F" />'),
    "parent.wxs": fragment('<Control Id="C" />'),
    "attribute.wxs": fragment('<Feature Id="F" Absent="allow" />'),
    "required.wxs": fragment("<PropertyRef />"),
    "word.wxs": fragment('<Property Id="P" Secure="maybe" />'),
    "number.wxs": fragment('<Feature Id="F" Level="high" />'),
    "text.wxs": fragment('<Property Id="P">1</Property>'),
    "extension.wxs": fragment(`<util:CloseApplication ${util} Target="a" Tagret="b" />`),
    "dialect.wxs": `<Wix ${V3}><Fragment><Property Id="P" Secure="true" /></Fragment></Wix>`,
  };
  writeFiles(folder, { ...right, ...wrong });
  const paths = (files: object) => Object.keys(files).map((name) => `${folder}/${name}`);
  assertEquals(
    [...(await invalidAmong(`${folder}/schemas`, paths({ ...right, ...wrong }))).keys()].sort(),
    paths(wrong).sort(),
  );
});
