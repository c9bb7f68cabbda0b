import { resolve, sep } from "node:path";
import { autoVersion } from "../../../lib/preprocess/built-ins.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { Recording } from "../../../lib/system/recording.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { run, v3, v4 } from "./support.ts";
import { assertEquals, assertMatch, assertStrictEquals } from "@std/assert";

const outcome = ({ xml, codes }) => [xml, codes];

Deno.test("the prefix var. is optional only in the later dialect", () => {
  const body = "<?define A.B = 1?><?define C = 2?><a>$(A.B)$(C)</a>";
  assertEquals(run(v4(body)).xml, "<a>12</a>");
  assertEquals(run(v3("<?define C = 2?><a>$(C)</a>")).codes, [149]);
});

Deno.test("system variables follow the architecture, the file and the dialect", () => {
  const body =
    "<a>$(sys.BUILDARCH) $(sys.BUILDARCHSHORT) $(sys.SOURCEFILEDIR) $(sys.SOURCEFILEPATH) $(sys.WIXVERSION)</a>";
  const { xml } = run(v4(body), { arch: "arm64" }, "/x/y/../a.wxs");
  assertEquals(xml, `<a>arm64 A64 ${resolve("/x")}${sep} ${resolve("/x/a.wxs")} 7.0.0.0</a>`);
  assertEquals(run(v4("<a>$(sys.CURRENTDIR)</a>")).xml, `<a>${Deno.cwd()}${sep}</a>`);
  assertEquals(run(v3("<?ifdef sys.WIXMAJORVERSION?><a/><?endif?>")).xml, "");
});

Deno.test("environment variables are found in any case, and may hold parentheses", () => {
  Deno.env.set("WickTest(x86)", "yes");
  for (const dialect of [v3, v4]) assertEquals(run(dialect("<a>$(env.WICKTEST(X86))</a>")).xml, "<a>yes</a>");
});

Deno.test("AutoVersion counts days since 2000 and halves the seconds since midnight", () => {
  assertEquals(autoVersion("1.2", new Date("2001-01-02T01:00:03Z")), "1.2.367.1801");
  assertMatch(run(v3("<?define V=3.4?><a>$(fun.AutoVersion($(var.V)))</a>")).xml, /^<a>3\.4\.\d+\.\d+<\/a>$/);
  assertEquals(run(v3("<a>$(fun.AutoVersion())</a>")).codes, [379]);
});

Deno.test("a condition may hold a start tag and an end tag alone", () => {
  const body = "<?if $(X) = 1?><a><?endif?><b/><?if $(X) = 1?></a><?endif?>";
  assertEquals(["1", "2"].map((X) => run(v4(body), { defines: { X } }).xml), ["<a><b /></a>", "<b />"]);
  assertEquals(run(v4("<?if 1 = 2?><a><?endif?></a>")).codes, [147]);
});

Deno.test("only the later dialect strips the quotes of a foreach list", () => {
  const body = '<?foreach I in "a;b"?><i>$(var.I)</i><?endforeach?>';
  assertEquals(outcome(run(v4(body))), ["<i>a</i><i>b</i>", []]);
  assertEquals(outcome(run(v3(body))), ['<i>"a</i><i>b"</i>', [9126]]);
});

Deno.test("includes are found as on Windows, take the source's namespace, and carry their chain", () => {
  using folder = tempFolder();
  writeFiles(folder, { "inc/Part.wxi": "<Include>\n<a>$(var.I)</a></Include>" });
  const { host, filesRead } = new Recording(DISK, false);
  const text = v3("<?foreach I in 1;2?>\n<?include INC\\part.WXI?><?endforeach?>");
  const { root, xml } = run(text, { host }, `${folder}/a.wxs`);
  assertEquals(xml, "<a>1</a><a>2</a>");
  assertEquals(Array.from(filesRead, (path) => Deno.realPathSync(path)), [resolve(`${folder}/inc/Part.wxi`)]);
  const { namespace, place: { line, via } } = root.children[1];
  assertEquals([namespace, line, via.kind, via.place.line, via.place.via.detail], [
    root.namespace,
    2,
    "include",
    2,
    "I = 2",
  ]);
});

Deno.test("every undefined variable is reported, once, with a suggestion", () => {
  const { diagnostics } = run(
    v4('<?define Version=1?><?foreach I in 1;2?><a b="$(Verison)"/><?endforeach?>\n<a b="$(X)"/>'),
  );
  assertEquals(diagnostics.map(({ code, place }) => [code, place.line]), [[150, 1], [150, 2]]);
  assertEquals(diagnostics[0].cure, "Did you mean '$(Version)'?");
});

Deno.test("from WiX 4 on, a lone variable is false when empty or exactly 0, false or no", () => {
  const holds = (wrap) => (value) => run(wrap("<?if $(var.A)?><a/><?endif?>"), { defines: { A: value } }).xml !== "";
  const values = ["", "0", "false", "no", "False", "off", "00", " 0", "1"];
  assertEquals(values.filter(holds(v4)), ["False", "off", "00", " 0", "1"]);
  assertEquals(values.filter(holds(v3)), values);
});

Deno.test("traps keep WiX's meaning and draw a warning", () => {
  const test = (instruction) => `<?define A = 0?><?${instruction}?><a/><?endif?>`;
  const cases = [
    [v3(test("ifndef $(var.A)")), "<a />", 9121],
    [v4(test("ifndef $(var.A)")), "", 9121],
    [v3(test("if $(var.A)")), "<a />", 9122],
    [v4("<?define B = False?><?if $(B)?><a/><?endif?>"), "<a />", 9122],
    [v4(test("if $(A) = “0”")), "", 9120],
    [v4(test("if $(A) = '0'")), "", 9124],
    [v4(test("if 1 = 2 and not 1 = 1 or 1 = 1")), "", 9123],
    [v4("<?define B = “x” ?><a>$(B)</a>"), "<a>“x”</a>", 9120],
    [v4("<?defne B = 1?>"), "", 9125],
    [v4("<?define B 1?>"), "", 9128],
    [v4("<?if 1 = 2?><?else if 1 = 2?><a/><?endif?>"), "<a />", 9129],
    [v4("<a><?foreach I in 1?>text<?endforeach?></a>"), "<a />", 9127],
  ];
  for (const [text, xml, code] of cases) assertEquals(outcome(run(text)), [xml, [code]], text);
});

Deno.test("growth and nesting past the limits end in one numbered error with a place", () => {
  using folder = tempFolder();
  const files = { "self.wxi": "<Include><?include self.wxi?></Include>", "40.wxi": "<Include/>" };
  for (let n = 0; n < 40; n++) {
    files[`${n}.wxi`] = `<Include><?include ${n + 1}.wxi?><?include ${n + 1}.wxi?></Include>`;
  }
  writeFiles(folder, { ...files, "deep.wxi": "<Include><a><?include deep.wxi?></a></Include>" });
  const doubling = Array.from({ length: 60 }, (_, n) => `<?define V${n + 1} = $(V${n})$(V${n})?>`).join("");
  const cases = [
    [`<?define V0 = x?>${doubling}`, 9112],
    ["<?foreach I in 0;1;2;3;4;5;6;7;8;9?>".repeat(12) + "<?endforeach?>".repeat(12), 9111],
    [
      `<?define V0 = ;?>${doubling.split("<?define V22")[0]}${"<?foreach I in $(V21)?>".repeat(400)}${
        "<?endforeach?>".repeat(400)
      }`,
      9111,
    ],
    ["<?include 0.wxi?>", 9111],
    ["<?include self.wxi?>", 385],
    ["<?include deep.wxi?>", 9100],
    [`<?if ${"(".repeat(50_000)}1 = 1${")".repeat(50_000)}?><?endif?>`, 9113],
    [`<a>${"$(fun.AutoVersion(".repeat(5000)}1${"))".repeat(5000)}</a>`, 9113],
  ];
  for (const [body, code] of cases) {
    const { diagnostics } = run(v4(body), {}, `${folder}/a.wxs`);
    assertEquals(diagnostics.map((each) => [each.code, each.place.line]), [[code, 1]], body.slice(0, 40));
  }
});

Deno.test("attributes that nothing changes are shared, not copied", () => {
  const { root } = run(v4('<?foreach I in 1;2?><a b="c"/><?endforeach?>'));
  assertStrictEquals(root.children[0].attributes, root.children[1].attributes);
});

Deno.test("a malformed include is placed at the instruction in v3, and inside it with its chain in v4+", () => {
  using folder = tempFolder();
  writeFiles(folder, { "b.wxi": "<Include>\n\n<a></Include>" });
  const [[old], [later]] = [v3, v4].map((dialect) =>
    run(dialect("\n<?include b.wxi?>"), {}, `${folder}/a.wxs`).diagnostics
  );
  assertEquals([old.code, old.place.line, old.related[0].place.line], [104, 2, 3]);
  assertEquals([later.code, later.place.line, later.place.via.place.line], [104, 3, 2]);
});

Deno.test("an undefined variable in a test is an error, even alone", () => {
  for (const test of ["$(None)", "$(var.None)", "$(env.WickTestNone)", "not $(None)", "1 = 2 and $(None)"]) {
    assertEquals(run(v4(`<?if ${test}?><a/><?endif?>`)).codes, [150], test);
  }
});

Deno.test("nothing inside $(loc....) is replaced", () => {
  assertEquals(outcome(run(v4("<a>$(loc.X$$)$$ $(loc.Y$(None))</a>"))), ["<a>$(loc.X$$)$ $(loc.Y$(None))</a>", []]);
});
