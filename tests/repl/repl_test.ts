import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../repl/commands/mod.ts";
import { CANCELLED } from "../../repl/lines.ts";
import { buildFiles, runWick, tempFolder, v3Product, v4Package, writeFiles } from "../support/build.ts";
import { drive, driveShop } from "./drive.ts";

async function assertPrints(typed, expected) {
  assertEquals(await drive(typed), { code: 0, output: expected.map((line) => `${line}\n`).join("") });
}

const ENTERPRISE = { defines: { Sku: "Ent" } };

Deno.test("preprocessor variables are defined, expanded, tested and removed", () =>
  assertPrints(
    [
      '<?define Sku = "Ent" ?>',
      ":define Full = $(Sku)erprise Edition",
      "$(var.Full)",
      "<?if $(Sku) = Ent ?>",
      ":undef Sku",
      "<?ifdef Sku?>",
      ":vars",
    ],
    [
      'Sku = "Ent"',
      'Full = "Enterprise Edition"',
      "Enterprise Edition",
      "true",
      "Sku is not defined",
      "false",
      'Full  "Enterprise Edition"  typed here',
    ],
  ));

Deno.test("properties and states feed conditions and formatted text", () =>
  assertPrints(
    [
      ":set A=12 B=1",
      ":set DIR = C:\\My App\\",
      ":unset B",
      "A >< 4 AND NOT B",
      "[DIR]app.exe",
      ":state &Server=local",
      "&Server = 3",
      'A = "[A]"',
    ],
    ["true", "C:\\My App\\app.exe", "true", "false"],
  ));

Deno.test("a script's lines are joined when they complete one another", () =>
  assertPrints(
    [
      "<?if 1 = 2 ?>",
      "<?if 1 = 1 ?>",
      '  <A B="x',
      '>y">',
      "</A>",
      "<?endif?>",
      "(1 AND",
      " 0)",
      "1 AND \\",
      "1",
      "# a comment",
      "",
      ":quit",
      "1",
    ],
    ["false", '<A B="x &gt;y" />', "false", "true"],
  ));

Deno.test("no mistake ends a script or swallows the next line, but the exit status tells", async () => {
  const mistakes = [
    "A ==",
    "(A",
    "A AND",
    "<Open>",
    "<?if",
    ":nope",
    ":link",
    ":load missing.wxs",
    "$(Missing)",
    ":set",
    ":quit now",
    ":set A=\uFFFD",
    "[".repeat(300),
  ];
  for (const mistake of mistakes) {
    const { code, output } = await drive([mistake, "2 > 1"]);
    assertEquals(code, 1, mistake);
    assertMatch(output, /error WIX(?!0001)\d{4}[^]*\ntrue\n$/, mistake);
  }
});

Deno.test("at a terminal, a cancelled input is dropped and mistakes leave the exit status alone", async () => {
  const { code, output } = await drive(["<Open>", CANCELLED, "A ==", "1", "help"], { terminal: true });
  assertEquals([code, output.match(/error/g).length], [0, 1]);
  for (const { name } of COMMANDS) assertStringIncludes(output, `  :${name} `);
});

Deno.test("every command answers before anything is loaded, and on a project that does not link", async () => {
  const lines = COMMANDS.filter(({ name }) => name !== "quit").flatMap((
    { name },
  ) => [`:${name}`, `:${name} Common`, `:help ${name}`]);
  for (const { output } of [await drive(lines), await driveShop(lines)]) assert(!output.includes("WIX0001"), output);
});

Deno.test("a line breakpoint stops once for each turn of a loop, and a define reaches the paused source", async () => {
  using folder = tempFolder();
  const body = `<?foreach N in a;b ?>\n<?define Last = $(N)$(Mark) ?><?undef Last ?>\n<?endforeach?><Feature Id="F" />`;
  writeFiles(folder, { "p.wxs": v4Package(body) });
  const typed = [":break p.wxs:5", ":continue", ":define Mark=!", ":step", ":continue", ":delete", ":continue"];
  const { code, output } = await drive(typed, { sources: [`${folder}/p.wxs`], defines: { Mark: "?" } });
  assertEquals(code, 0);
  assertMatch(output, /N = "a" \(1 of 2\)[^]*Last = "a!"[^]*N = "b" \(2 of 2\)[^]*link: 1 of 1 section linked\n$/);
});

Deno.test("looking around does not move a paused link", async () => {
  const { output } = await driveShop([
    ":break Common",
    ":continue",
    ":table File",
    ":simulate",
    ":why Guide",
    ":continue",
  ], ENTERPRISE);
  assertMatch(
    output,
    /Breakpoint 1, Common\nparts.wxs\(10\).*\n {2}Component:Common is already linked, from parts.wxs\(15\)\n$/,
  );
});

Deno.test("after a failed link, symbols, tables and trees still answer", async () => {
  const { output } = await driveShop([
    ":link",
    ":symbols Component:*",
    ":symbol Till",
    ":refs Reports",
    ":table file common",
    ":tree",
  ]);
  assertMatch(output, /Component:Guide +parts.wxs\(25\) +left out/);
  assertMatch(output, /Directory_ +INSTALLFOLDER/);
  assertMatch(output, /product.wxs\(10\) +Component:Reports +unresolved/);
  assertMatch(output, /Common +common.txt/);
  assertMatch(output, /Client +1 +Till, Common/);
});

Deno.test(":why follows a skipped reference and a fragment that only a left-out one references", async () => {
  using folder = tempFolder();
  const fragments = `<Fragment><ComponentGroup Id="Extra"><ComponentRef Id="Tool" /></ComponentGroup></Fragment>
<Fragment><Component Id="Tool" Directory="INSTALLFOLDER"><File Source="tool.exe" /></Component></Fragment></Wix>`;
  const feature = '<Feature Id="F" Level="1"><?if 1 = 1 ?><?else?><ComponentGroupRef Id="Extra" /><?endif?></Feature>';
  writeFiles(folder, { "p.wxs": v3Product(feature).replace("</Wix>", fragments) });
  const { output } = await drive([":why Tool", ":why ComponentGroup:Extra", ":why Component:Tol"], {
    sources: [`${folder}/p.wxs`],
  });
  assertMatch(output, /p.wxs\(6\) references Component:Tool, but its Fragment at \S+ is left out too/);
  assertMatch(output, /skipped by <\?else\?> at \S+, since <\?if 1 = 1 \?> at \S+ was taken/);
  assertStringIncludes(output, "Did you mean 'Component:Tool'?");
});

Deno.test("a source that changes is read anew, and errors before the link are shown to whoever asks", async () => {
  using folder = tempFolder();
  const write = (attribute) => () => writeFiles(folder, { "p.wxs": v4Package(`<Feature ${attribute}="Main" />`) });
  write("Idd")();
  const { output } = await drive([":symbols", write("Id"), ":symbols Feature"], {
    terminal: true,
    sources: [`${folder}/p.wxs`],
  });
  assertMatch(output, /WIX0004[^]*WIX9746[^]*p.wxs has changed[^]*Feature:Main/);
});

Deno.test("conditions see the package, then the simulation, then what is typed", async () => {
  const typed = [
    "PORT = 8080",
    "&Server = 2",
    ":simulate uninstall",
    "&Server = 2 AND ?Common = 3",
    ":state &Server=3",
    "&Server = 2",
    ":unset PORT",
    "PORT",
  ];
  const { output } = await driveShop(typed, ENTERPRISE);
  assertEquals(output.match(/^(true|false)$/gm), ["true", "false", "true", "false", "false"]);
});

Deno.test("a built package can be loaded, and its text cannot steer the terminal", async () => {
  using folder = tempFolder();
  const body = '<Property Id="P" Value="!(wix.Hostile)" /><Launch Condition="0" Message="[P]" />' +
    '<Feature Id="F" Title="!(wix.Hostile)"><Component Id="C" Directory="INSTALLFOLDER"><File Source="a.txt" /></Component></Feature>';
  const files = { "p.wxs": v4Package(body, 'Codepage="65001"'), "a.txt": "a" };
  const built = await buildFiles(folder, files, { bindVariables: { Hostile: "\x1b]0;title\x07\x9b2J" } });
  const typed = [
    `:load ${built.output}`,
    ":why C",
    ":props",
    "[P]",
    ":explain P",
    ":table Feature",
    ":symbol F",
    ":simulate",
    ":simulate --json",
  ];
  const { code, output } = await drive(typed);
  assertEquals([code, output.match(/[^\n\P{Cc}]/gu)], [0, null]);
  assertMatch(output, /It is held by:\n {2}Feature:F/);
  assertStringIncludes(output, "\\x1b]0;title\\x07\\x9b2J");
});

Deno.test("the commands on packages work on loaded sources", async () => {
  using folder = tempFolder();
  const typed = [
    `:build ${folder}/old.msi`,
    ":inspect",
    ":validate",
    ":export Feature",
    `:extract -o "${folder}/my files"`,
    ":decompile",
    `:load ${folder}/old.msi`,
    `:diff ${folder}/old.msi --exit-code`,
  ];
  const { code, output } = await driveShop(typed, ENTERPRISE);
  assertEquals(code, 0, output);
  assertMatch(output, /Shop Ent[^]*validate: 0 errors[^]*Feature\tFeature_Parent[^]*<Feature Id="Server"/);
  assertEquals([...Deno.readDirSync(`${folder}/my files`)].length, 1);
  writeFiles(folder, { "p.wxs": v4Package('<Feature Id="Added" />') });
  const compared = await drive([`:diff ${folder}/old.msi --exit-code`], { sources: [`${folder}/p.wxs`] });
  assertEquals(compared.code, 1);
  assertMatch(compared.output, /\+ .*Added/);
});

Deno.test("piped input gets no prompts, whatever its encoding and line ends", async () => {
  const { code, stdout, stderr } = await runWick(["repl", "-d", "A=é"], { stdin: "\uFEFF$(A)\r\n1 ==\r1 = 1" });
  assertEquals([code, stdout], [1, "é\ntrue\n"]);
  assertStringIncludes(stderr, "WIX9700");
});

Deno.test(":import changes the loaded package, or with -o a copy, and is refused for sources", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.wxs": v4Package(""), "t.idt": "A\r\ns72\r\nNotes\tA\r\nimported\r\n" });
  const { output } = await drive([
    `:import ${folder}/t.idt`,
    `:build ${folder}/p.msi`,
    `:load ${folder}/p.msi`,
    `:import ${folder}/t.idt -o ${folder}/copy.msi`,
    ":table Notes",
    `:import ${folder}/t.idt`,
    ":table Notes",
  ], { sources: [`${folder}/p.wxs`] });
  assertMatch(output, /Name the package to import into[^]*no table[^]*\nimported\n$/);
  assert(Deno.statSync(`${folder}/copy.msi`).isFile);
});

Deno.test("a folder stands for its project, or its objects if it has no sources", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "obj/a.wixobj": "", "app/a.wxs": "", "app/app.wixproj": '<Project Sdk="WixToolset.Sdk" />' });
  const { stdout } = await runWick(["repl"], { cwd: folder.path, stdin: ":load obj\n:load app -c Release\n" });
  assertMatch(stdout, /^Loaded a\.wixobj\.\n.*\nLoaded app\.wixproj\.\n$/);
});

Deno.test("the REPL reports the same errors as a build", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "a.wxs": v4Package('<Property Id="A" Value="$(Nothing)" />'),
    "b.wxs": '<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs"><Fragment Bogus="1" /></Wix>',
  });
  for (const command of [":compile", ":bind", ":build", ":tables"]) {
    const { output } = await drive([command], { sources: [`${folder}/a.wxs`, `${folder}/b.wxs`] });
    assertEquals(output.match(/WIX0\d+/g), ["WIX0150", "WIX0004"], command);
  }
});

Deno.test("a file that cannot be loaded is refused, and what was loaded stays", async () => {
  using folder = tempFolder();
  const files = { "a.log": "npm ERR! code 1", "a.wxi": "<Include />", "a.bin": new Uint8Array([208, 207]) };
  writeFiles(folder, { ...files, "a.xml": v4Package("") });
  const before = await driveShop([":tree", ":vars"]);
  for (const name of Object.keys(files)) {
    const { code, output } = await driveShop([`:load ${folder}/${name} -d Other=1`, ":tree", ":vars"]);
    assertEquals(code, 1);
    assertMatch(output, /WIX9739: .*nothing has changed/);
    assert(output.endsWith(before.output.slice(before.output.indexOf("\n"))), output);
  }
  assertEquals(await drive([`:load ${folder}/a.xml`]), { code: 0, output: "Loaded a.xml.\n" });
});
