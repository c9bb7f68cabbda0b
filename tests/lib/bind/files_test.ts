import { assertEquals, assertStringIncludes } from "@std/assert";
import { bindFiles, buildFiles, rows, tempFolder, v3Product, v4Package } from "../../support/build.ts";
import { namedRows } from "../../support/named-rows.ts";
import { UNIX_ONLY } from "../../support/system.ts";

const file = (id: string, attributes = "") =>
  `<Component Id="${id}" Directory="INSTALLFOLDER" Guid=""><File Id="${id}" Name="${id}" Source="a.txt" ${attributes} /></Component>`;
const order = (table: string[][]) => table.toSorted((a, b) => +a[7] - +b[7]).map(([id]) => id);

Deno.test("paths written for Windows resolve, and a near miss is suggested", async () => {
  const source = (path: string) => ({
    "p.wxs": v4Package(`<File Source="${path}" />`),
    "Bin/Release/App.exe": "12345",
  });
  for (const path of ["bin\\release\\APP.EXE", "SourceDir\\Bin\\nowhere\\..\\Release\\App.exe"]) {
    assertEquals(rows((await bindFiles(source(path))).database, "File")[0][3], "5");
  }
  const { diagnostics: [missing] } = await bindFiles(source("Bin\\Release\\Ap.exe"));
  assertEquals([missing.code, missing.place!.line], [103, 5]);
  assertStringIncludes(missing.cure!, "App.exe");
});

Deno.test("v3 orders files by Id as .NET's culture does, and patch groups come last", async () => {
  const body = ["zeta", "Beta", "_under", "a_b", "a.b", "ab", "File3", "file10"].map((id) => file(id)).join("");
  const { database } = await bindFiles({
    "p.wxs": v3Product(`<Feature Id="F">${file("A", 'PatchGroup="1"')}${body}</Feature>`),
    "a.txt": "",
  });
  assertEquals(order(rows(database, "File")), ["_under", "a.b", "a_b", "ab", "Beta", "file10", "File3", "zeta", "A"]);
  assertEquals(rows(database, "MsiFileHash")[0].slice(1), ["0", "0", "0", "0", "0"]);
});

Deno.test("a media template opens a cabinet with the file that passes its size", async () => {
  const source = v4Package(["a", "b", "c"].map((id) => file(id)).join("")).replace(
    'EmbedCab="yes"',
    'MaximumUncompressedMediaSize="1"',
  );
  const { database } = await bindFiles({ "p.wxs": source, "a.txt": new Uint8Array(500_000) });
  assertEquals(namedRows(database, "Media"), [{ DiskId: 1, LastSequence: 2, Cabinet: "cab1.cab" }, {
    DiskId: 2,
    LastSequence: 3,
    Cabinet: "cab2.cab",
  }]);
});

Deno.test("more than 65,535 files split under a template, and are refused in one cabinet", async () => {
  using folder = tempFolder();
  const files = Array.from({ length: 65_536 }, (_, n) => `<File Id="f${n}" Name="${n}" Source="a.txt" />`).join("");
  const source = v3Product(
    `<Feature Id="F"><Component Id="C" Guid="" Directory="INSTALLFOLDER">${files}</Component></Feature>`,
  );
  const { database } = await bindFiles({ "p.wxs": source, "a.txt": "a" });
  assertEquals(rows(database, "Media").map((row) => row[1]), ["65535", "65536"]);
  const single = source.replace('<MediaTemplate EmbedCab="yes" />', '<Media Id="1" Cabinet="one.cab" />');
  const { diagnostics: [refusal] } = await buildFiles(folder, { "p.wxs": single, "a.txt": "a" });
  assertEquals(refusal.level, "error");
  assertStringIncludes(refusal.text.replaceAll(",", ""), "65536");
});

Deno.test("a file of 2 GB is refused by name", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(`${folder}/huge.bin`, "");
  Deno.truncateSync(`${folder}/huge.bin`, 2 ** 31);
  const { diagnostics: [refusal] } = await buildFiles(folder, { "p.wxs": v4Package(`<File Source="huge.bin" />`) });
  assertEquals([refusal.code, refusal.place!.line], [263, 5]);
  assertStringIncludes(refusal.text, "huge.bin");
});

Deno.test("names that Windows forbids or cannot tell apart draw advice that -wx leaves alone", async () => {
  const names = ["aux.js", "dot.", "Same.txt", "same.txt"];
  const body = names.map((name, n) =>
    `<Component Guid="" Id="c${n}"><File Id="f${n}" Name="${name}" Source="a.txt" /></Component>`
  );
  const { warnings, errors } = await bindFiles({ "p.wxs": v4Package(body.join("")), "a.txt": "" }, {
    warnings: { asErrors: "all" },
  });
  assertEquals([warnings, errors], [[9503, 9503, 9502], []]);
});

Deno.test("a harvested name with a colon is not passed in silence", UNIX_ONLY, async () => {
  const { diagnostics } = await bindFiles({
    "p.wxs": v4Package(`<Files Include="in\\**" />`),
    "in/a:b.txt": "",
    "in/c:d/e.txt": "",
  });
  assertEquals(["a:b.txt", "c:d"].map((name) => diagnostics.some(({ text }) => text.includes(name))), [true, true]);
});

Deno.test("a companion keeps its version cell and gets no hash", async () => {
  const body =
    `<Component Guid=""><File Id="A" Source="a.txt" /><File Id="B" Name="b" Source="a.txt" CompanionFile="A" /></Component>`;
  const { database } = await bindFiles({ "p.wxs": v4Package(body), "a.txt": "a" });
  assertEquals(rows(database, "File").map((row) => row[4]), ["", "A"]);
  assertEquals(rows(database, "MsiFileHash").map(([id]) => id), ["A"]);
});

Deno.test("a file is stored once, however its sources spell it", async () => {
  const sizeWith = async (second) => {
    using folder = tempFolder();
    const source = v4Package(`<File Source="sub\\a.bin" /><File Source="${second}" Name="b.bin" />`);
    const noise = () => crypto.getRandomValues(new Uint8Array(65_536));
    const { output } = await buildFiles(folder, { "p.wxs": source, "sub/a.bin": noise(), "other.bin": noise() });
    return Deno.statSync(output).size;
  };
  const both = await sizeWith("other.bin");
  for (const spelling of ["sub/a.bin", ".\\SUB\\A.bin", "sub/../sub/a.bin"]) {
    assertEquals(both - await sizeWith(spelling) > 60_000, true, spelling);
  }
});
