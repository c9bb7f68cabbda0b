// The expected values are those of WiX 4.0.6, 5.0.2 and 6.0.2.

import { assertEquals, assertNotEquals } from "@std/assert";
import { typeCode } from "../../../lib/formats/msi/column-type.ts";
import {
  bindFiles,
  rows,
  runWick,
  tempFolder,
  UPGRADE_CODE,
  v3Product,
  v4Package,
  writeFiles,
} from "../../support/build.ts";

const V4 = `xmlns="http://wixtoolset.org/schemas/v4/wxs"`;
const GUID = `Guid="6F1A2B3C-4D5E-4F60-8A71-92B3C4D5E601"`;
const bind = (source, wix = undefined) => bindFiles({ "p.wxs": source, "a.txt": "a" }, { wix });
const file = (id, attributes = "") => `<File Id="${id}" Name="${id}.txt" Source="a.txt" ${attributes} />`;
const module = (body, version = "1.0.0.0") =>
  `<Wix ${V4}><Module Id="M" Guid="${UPGRADE_CODE}" Language="1033" Version="${version}">${body}</Module></Wix>`;
const withFragment = (body, fragment) => v4Package(body).replace("</Wix>", `<Fragment>${fragment}</Fragment></Wix>`);
const row = (database, table, key) => rows(database, table).find(([first]) => first === key);

async function scheduled(source, wix, ...actions) {
  const { database } = await bind(source, wix);
  return actions.filter((action) => row(database, "InstallExecuteSequence", action));
}

Deno.test("EnsureTable brings in standard actions from WiX 6 on, but not for every table", async () => {
  const body = `<EnsureTable Id="Registry" /><EnsureTable Id="Font" />`;
  const actions = ["WriteRegistryValues", "RegisterFonts"];
  assertEquals(await scheduled(v4Package(body), 5, ...actions), []);
  assertEquals(await scheduled(v4Package(body), 6, ...actions), ["WriteRegistryValues"]);
  assertEquals(await scheduled(v3Product(body), 5, ...actions), actions);
});

Deno.test("ensuring MsiServiceConfig schedules the wrong action, with advice", async () => {
  const source = v4Package(`<EnsureTable Id="MsiServiceConfig" />`, `UpgradeStrategy="none"`);
  assertEquals(await scheduled(source, 6, "LaunchConditions", "MsiConfigureServices"), ["LaunchConditions"]);
  assertEquals((await bind(source)).warnings, [9414]);
});

Deno.test("an advertised ProgId alone schedules no extension actions", async () => {
  const source = v4Package(`<Component>${file("A")}<ProgId Id="A.B" Advertise="yes" /></Component>`);
  const actions = ["RegisterClassInfo", "RegisterExtensionInfo", "RegisterProgIdInfo"];
  assertEquals(await scheduled(source, 5, ...actions), ["RegisterProgIdInfo"]);
  assertEquals(await scheduled(source, 6, ...actions), ["RegisterClassInfo", "RegisterProgIdInfo"]);
});

Deno.test("a standard action stays when the action that named it is overridden", async () => {
  const sequence = (attributes) => `<InstallExecuteSequence><Custom ${attributes} /></InstallExecuteSequence>`;
  const source = withFragment(
    `<CustomAction Id="X" Property="P" Value="1" /><PropertyRef Id="Q" />` +
      sequence(`Action="virtual X" After="InstallExecute"`),
    `<Property Id="Q" Value="1" />${sequence(`Action="override X" After="CostFinalize"`)}`,
  );
  assertEquals(await scheduled(source, 5, "InstallExecute"), ["InstallExecute"]);
});

Deno.test("WiX 4 names a folder without a parent as one under TARGETDIR, and orders its files so", async () => {
  const source = withFragment(
    `<Component Directory="X" ${GUID}>${file("A")}</Component>${file("B", `Directory="WindowsFolder"`)}`,
    `<Directory Id="X" Name="A long name" />`,
  );
  const inTargetDir = source.replace(
    /<Directory Id="X".*?>/,
    `<StandardDirectory Id="TARGETDIR">$&</StandardDirectory>`,
  );
  const facts = async (source, wix) => {
    const { database } = await bind(source, wix);
    return [row(database, "Directory", "X"), row(database, "File", "A").at(-1)];
  };
  assertEquals(await facts(source, 4), await facts(inTargetDir, 4));
  const [[four, first], [five, second]] = [await facts(source, 4), await facts(source, 5)];
  assertEquals([five[1], first, second], ["TARGETDIR", "1", "2"]);
  assertNotEquals(five[2], four[2]);
});

Deno.test("before WiX 6, PerUserProgramFilesFolder is a folder like any other", async () => {
  const guid = async (id, wix) => {
    const folder = `<Directory Id="${id}" Name="Programs">${file("A")}</Directory>`;
    const { database } = await bind(
      v4Package(`<StandardDirectory Id="LocalAppDataFolder">${folder}</StandardDirectory>`),
      wix,
    );
    return rows(database, "Component")[0][1];
  };
  assertEquals(await guid("PerUserProgramFilesFolder", 5), await guid("Other", 5));
  assertNotEquals(await guid("PerUserProgramFilesFolder", 6), await guid("Other", 6));
});

Deno.test("a colon from a variable is hashed as part of the folder's name", async () => {
  const { database } = await bindFiles({
    "p.wxs": v4Package(file("A")).replace(`Name="Test" />`, `Name="!(wix.S)" />`).replace("6432", ""),
    "a.txt": "a",
  }, { bindVariables: { S: "App: Pro" } });
  assertEquals(row(database, "Directory", "INSTALLFOLDER")[2], "xo2rduro|App: Pro");
  assertEquals(rows(database, "Component")[0][1], "{EF4E8EB0-B9E5-5386-998F-134E80473D09}");
});

Deno.test("v4+ numbers patch groups as it meets them, with advice", async () => {
  const { database, warnings } = await bind(
    v4Package(file("A", `PatchGroup="2"`) + file("B", `PatchGroup="1"`) + file("C")),
  );
  assertEquals([rows(database, "File").map((cells) => cells.at(-1)), warnings], [["2", "3", "1"], [9413]]);
});

Deno.test("v4+ leaves $(loc.X) as text, with advice", async () => {
  const { database, warnings } = await bind(v4Package(`<Property Id="P" Value="$$(loc.X)" />`));
  assertEquals([row(database, "Property", "P")[1], warnings], ["$(loc.X)", [9410]]);
});

Deno.test("an absent part of the version is reported once, and only if it is used", async () => {
  const property = (id, part) => `<Property Id="${id}" Value="!(bind.property.ProductVersion.${part})" />`;
  assertEquals((await bind(v4Package(property("A", "Build")))).warnings, []);
  assertEquals((await bind(v4Package(property("A", "Revision") + property("B", "Revision")))).warnings, [9411]);
});

Deno.test("a v4+ module's version has four plain parts", async () => {
  assertEquals(rows((await bind(module("", "01.2"))).database, "ModuleSignature")[0][2], "1.2.0.0");
});

Deno.test("a v4+ module has a Property table only for values, or if it is ensured", async () => {
  const hasTable = async (body) => (await bind(module(`<Property Id="P" />${body}`))).database.tables.has("Property");
  assertEquals([await hasTable(""), await hasTable(`<EnsureTable Id="Property" />`)], [false, true]);
});

Deno.test("a v4+ module may place a standard action that has no number of its own", async () => {
  const placing = (action) =>
    bind(module(`<InstallExecuteSequence><${action} After="InstallValidate" /></InstallExecuteSequence>`));
  const { database } = await placing("RemoveExistingProducts");
  assertEquals(row(database, "ModuleInstallExecuteSequence", "RemoveExistingProducts").slice(2, 4), [
    "InstallValidate",
    "1",
  ]);
});

Deno.test("conditions are not localizable, and _Validation describes the summary too", async () => {
  const { database } = await bind(v4Package(file("A")));
  assertEquals(database.tables.get("Component").columns.map(typeCode), ["s72", "S38", "s72", "i2", "S255", "S72"]);
  const validation = rows(database, "_Validation");
  assertEquals(validation.filter(([table]) => table === "_SummaryInformation").map((cells) => cells[1]), [
    "PropertyId",
    "Value",
  ]);
  assertEquals(validation.filter((cells) => cells.at(-1) === ""), []);
});

Deno.test("codes made from content differ between versions of WiX", async () => {
  using folder = tempFolder();
  writeFiles(folder, { "p.wxs": v4Package(`<EnsureTable Id="Registry" />`) });
  const productCode = async (wix) => {
    await runWick(["build", "p.wxs", "--wix", wix, "-o", "p.msi"], {
      cwd: folder.path,
      env: { SOURCE_DATE_EPOCH: "1700000000" },
    });
    const text = new TextDecoder("latin1").decode(Deno.readFileSync(`${folder.path}/p.msi`));
    return /ProductCode(\{.{36}\})/.exec(text)[1];
  };
  const five = await productCode("5");
  assertEquals(await productCode("5"), five);
  assertNotEquals(await productCode("6"), five);
});

Deno.test("a software tag names the scheme of its version", async () => {
  const sizeOfTag = async (version) => {
    const source = v4Package(`<SoftwareTag Regid="example.org" InstallDirectory="INSTALLFOLDER" />`);
    const { database } = await bind(source.replace(`Version="1.0.0"`, `Version="${version}"`));
    return Number(rows(database, "File")[0][3]) - version.length;
  };
  const base = await sizeOfTag("1.2.3") - "multipartnumeric".length;
  assertEquals(await sizeOfTag("1.2.3-beta.1") - base, "semver".length);
  assertEquals(await sizeOfTag("1.2.3.4+build") - base, "multipartnumeric+suffix".length);
});

Deno.test("from WiX 4 on, a module's lists of properties take no suffix, but for the hidden ones", async () => {
  const { database } = await bind(
    module('<Property Id="A" Value="1" Admin="yes" Secure="yes" Hidden="yes" />'),
    6,
  );
  const lists = ["AdminProperties", "SecureCustomProperties", "MsiHiddenProperties"];
  const suffixed = rows(database, "Property").find(([id]) => id.startsWith("A."))[0];
  assertEquals(lists.map((list) => row(database, "Property", list)[1]), ["A", "A", suffixed]);
});
