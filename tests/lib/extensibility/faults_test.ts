import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { advice, error, Failure, scopeKey, text } from "../../../lib/mod.ts";
import { bindFiles, runWick, tempFolder, v4Package, writeFiles } from "../../support/build.ts";

const FAULT = 9860;
const UNEXPECTED_ATTRIBUTE = 4;
const UNRESOLVED_REFERENCE = 94;
const MISSING_FILE = 103;

const NAMESPACE = "urn:mine";
const FILE = '<File Source="a.txt" />';
const refusal = error(20000, () => "I refuse.");

function build(parts: object, body = "") {
  const files = { "p.wxs": v4Package(FILE + body, `xmlns:m="${NAMESPACE}"`), "a.txt": "a" };
  return bindFiles(files, { extensions: [{ name: "Mine", ...parts }] });
}

function thing(parts: object) {
  const defaults = { name: "Thing", namespaces: [NAMESPACE], parents: ["Package"], attributes: {}, compile() {} };
  return { ...defaults, ...parts };
}

function mark(parts: object) {
  return { name: "Mark", namespaces: [NAMESPACE], elements: ["Property"], type: text, compile() {}, ...parts };
}

const binary = '<Binary Id="B" SourceFile="ext:b" />';
const reference = '<PropertyRef Id="MINE" />';
const preprocessor = (hook: string, run) => ({ preprocessor: { prefixes: ["m"], [hook]: run } });

/** Every function that an extension can have, with a source that calls it and a result that it may not give. */
const FUNCTIONS = [
  { name: "library", body: reference, wrong: [{ name: "l.wxs" }], waits: true },
  { name: "prepare", wrong: undefined, waits: true },
  { name: "localizations", body: '<Property Id="P" Value="!(loc.Mine)" />', wrong: {}, waits: true },
  { name: "file", body: binary, wrong: "bytes", waits: true },
  { name: "amend", waits: true },
  { name: "check", waits: true },
  { name: "explainMissing", body: reference, wrong: "text", others: [UNRESOLVED_REFERENCE] },
  { name: "compile", body: "<m:Thing />", parts: (compile) => ({ elements: [thing({ compile })] }) },
  {
    name: "otherChild",
    body: '<m:Thing><Odd Name="" /></m:Thing>',
    wrong: { name: "Odd" },
    parts: (otherChild) => ({ elements: [thing({ otherChild })] }),
  },
  {
    name: "an attribute's compile",
    body: '<Property Id="P" Value="1" m:Mark="1" />',
    parts: (compile) => ({ attributes: [mark({ compile })] }),
  },
  {
    name: "an attribute's parse",
    body: '<Property Id="P" Value="1" m:Mark="1" />',
    parts: (parse) => ({ attributes: [mark({ type: { ...text, parse } })] }),
  },
  ...["parse", "passedOver"].map((name) => ({
    name,
    body: '<m:Thing A="1" />',
    parts: (run) => ({ elements: [thing({ attributes: { A: { ...text, [name]: run } } })] }),
  })),
  ...[
    { name: "variable", body: '<Property Id="P" Value="$(m.x)" />', wrong: 3, code: 237 },
    { name: "function", body: '<Property Id="P" Value="$(m.x())" />', wrong: {}, code: 236 },
    { name: "pragma", body: "<?pragma m.x?>", wrong: [], code: 333 },
    { name: "foreach", body: "<?foreach I in 1?><?endforeach?>", wrong: "1", code: 9110 },
    { name: "finish", wrong: { kind: "element" }, code: 9110 },
  ].map((hook) => ({ ...hook, parts: (run) => preprocessor(hook.name, run) })),
];

for (const each of FUNCTIONS) {
  const { name, body, waits, code = FAULT, others = [], parts = (run) => ({ [name]: run }) } = each;

  Deno.test(`a fault in '${name}' is reported as its extension's`, async () => {
    async function assertFault(run: () => unknown, cause: string) {
      const { errors, diagnostics } = await build(parts(run), body);
      assertEquals(errors, [code, ...others]);
      assertStringIncludes(diagnostics[0].text, "extension 'Mine'");
      assertStringIncludes(diagnostics[0].text, cause);
      return diagnostics[0];
    }
    const reported = await assertFault(() => {
      throw new RangeError("out of luck");
    }, "out of luck");
    assertStringIncludes(JSON.stringify(reported), "faults_test.ts");
    await assertFault(() => {
      throw { odd: 1 };
    }, "odd: 1");
    await assertFault(() => Promise.reject(new Error("too late")), waits ? "too late" : "a promise");
    if ("wrong" in each) await assertFault(() => each.wrong, "the result");
  });

  Deno.test(`a Failure from '${name}' stays its message`, async () => {
    const raise = () => {
      throw new Failure(refusal());
    };
    const { errors, diagnostics } = await build(parts(raise), body);
    assertEquals([errors, diagnostics[0].text], [[20000, ...others], "I refuse."]);
  });
}

Deno.test("wrong arguments to a context are the extension's fault", async () => {
  const calls = {
    "report's message must be an object, and is the text 'No'": (context) => context.report("No"),
    "addRow's fields must be an object, and is undefined": (context) => context.addRow("Property"),
    "addRow's fields.Value must be text": (context) => context.addRow("Property", { Property: "P", Value: [] }),
    "addRow's fields.DefaultDir must be given": (context) => context.addRow("Directory", { Directory: "D" }),
    "reference's id must be text": (context) => context.reference("Property"),
    "defineTable's definition.columns must be an array": (context) => context.defineTable({ name: "T" }),
    "addMembership's membership.parentKind must be one of": (context) => context.addMembership({}),
  };
  for (const [cause, call] of Object.entries(calls)) {
    const elements = [thing({ compile: (_, context) => call(context) })];
    const { errors, diagnostics } = await build({ elements }, "<m:Thing />");
    assertEquals([errors, diagnostics[0].place?.line], [[FAULT], 5]);
    assertStringIncludes(diagnostics[0].text, cause);
  }
  const amended = await build({ amend: (tables) => tables.replace("Property", [{ Property: "P" }]) });
  assertStringIncludes(amended.diagnostics[0].text, "replace's rows[0].table must be text");
  const withoutSource = ({ fields, ...row }) => ({ ...row, fields: { ...fields, Source: undefined } });
  const changed = await build({ amend: (tables) => tables.replace("File", tables.rows("File").map(withoutSource)) });
  assertStringIncludes(changed.diagnostics[0].text, "replace's rows[0].fields.Source must be given");
  const checked = await build({ check: (_, reporter) => reporter.report(new Error("No")) });
  assertStringIncludes(checked.diagnostics[0].text, "report's message.code must be a whole number");
});

Deno.test("rows of a table that nothing defines are not dropped in silence", async () => {
  const elements = [thing({ compile: (_, context) => context.addCustomRow("Mien", { Id: "A" }) })];
  const { diagnostics } = await build({ elements }, "<m:Thing />");
  assertEquals(diagnostics.map(({ code, place }) => ({ code, line: place?.line })), [{ code: 9861, line: 5 }]);
});

Deno.test("after a fault the build reports independent errors, and none that follow from it", async () => {
  const fail = () => {
    throw new Error("no");
  };
  const child = thing({
    name: "Part",
    parents: ["Thing"],
    compile: (_, context) => context.inherited(scopeKey("thing")).parts.push(1),
  });
  const body = '<m:Thing><m:Part /></m:Thing><Property Id="P" Valeu="1" />';
  const compiled = await build({ elements: [thing({ compile: fail }), child] }, body);
  assertEquals(compiled.errors, [FAULT, UNEXPECTED_ATTRIBUTE]);

  const missing = '<Binary Id="C" SourceFile="absent.bin" />';
  assertEquals((await build({ file: fail, amend: fail }, binary + missing)).errors, [FAULT, MISSING_FILE, FAULT]);
  const twoReferences = await build({ explainMissing: fail }, reference + '<PropertyRef Id="OTHER" />');
  assertEquals(twoReferences.errors, [FAULT, UNRESOLVED_REFERENCE, UNRESOLVED_REFERENCE]);
});

Deno.test("an extension may be an instance of a class, and its check sees the messages so far", async () => {
  const note = advice(20001, () => "Noted.");
  class Counter {
    name = "Counter";
    #seen = [];
    amend(_, context) {
      this.#seen.push("amend");
      context.report(note());
    }
    check(_, reporter) {
      const before = { codes: reporter.all.map(({ code }) => code), failed: reporter.failed };
      reporter.reportFailure(new Failure(refusal()));
      this.#seen.push(before, { errorCount: reporter.errorCount, failed: reporter.failed });
    }
    get seen() {
      return this.#seen;
    }
  }
  const counter = new Counter();
  await bindFiles({ "p.wxs": v4Package(FILE), "a.txt": "a" }, { extensions: [counter] });
  assertEquals(counter.seen, ["amend", { codes: [20001], failed: false }, { errorCount: 1, failed: true }]);
});

Deno.test("the command line shows the source's line and the extension's, and no stack trace", async () => {
  using folder = tempFolder();
  writeFiles(folder, {
    "p.wxs": v4Package(`<Thing xmlns="${NAMESPACE}" />`),
    "mine.ts": `export default { name: "Mine", elements: [{
      name: "Thing", namespaces: ["${NAMESPACE}"], parents: ["Package"], attributes: {},
      compile: (attributes: any): void => attributes.absent.trim(),
    }] };`,
  });
  const { code, stderr } = await runWick(["build", "p.wxs", "-ext", "mine.ts"], { cwd: folder.path });
  assertMatch(stderr, /^p\.wxs\(5\).*9860: The extension 'Mine' failed in the element Thing: Cannot read/);
  assertStringIncludes(stderr, "mine.ts(3)");
  assertEquals([code, /^\s+at /m.test(stderr)], [1, false]);
});

Deno.test("an async compile counts if it is done on return, and is a fault if it waits", async () => {
  const errorsOf = async (compile) => (await build({ elements: [thing({ compile })] }, "<m:Thing />")).errors;
  assertEquals(await errorsOf((_, context) => Promise.resolve(context.report(refusal()))), [refusal.code]);
  assertEquals(await errorsOf(async () => await undefined), [FAULT]);
});
