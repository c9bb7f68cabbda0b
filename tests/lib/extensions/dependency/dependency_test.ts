import { assertEquals } from "@std/assert";
import { rows } from "../../../support/build.ts";
import { bindAddIn, component } from "../add-in-sources.ts";

const ROOT = "Software\\Classes\\Installer\\Dependencies\\";

Deno.test("v3: a provider without a key has the product's code, also as a dependent", async () => {
  const provides = '<dep:Provides Id="P"><dep:RequiresRef Id="R" /></dep:Provides>';
  const requires = '<dep:Requires Id="R" ProviderKey="Lib" Minimum="1.0.0.0" IncludeMinimum="yes" />';
  const { database, diagnostics } = await bindAddIn("v3", "", component("C", provides) + requires);
  assertEquals(diagnostics, []);
  const code = rows(database, "Property").find(([name]) => name === "ProductCode")![1];
  const dependent = `${ROOT}Lib\\Dependents\\${code}`;
  assertEquals(rows(database, "Registry").map((row) => row.slice(2, 5).join(" ")).sort(), [
    `${dependent} * `,
    `${dependent} Attributes #256`,
    `${dependent} MaxVersion `,
    `${dependent} MinVersion 1.0.0.0`,
    `${ROOT}${code}  [ProductCode]`,
    `${ROOT}${code} DisplayName [ProductName]`,
    `${ROOT}${code} Version [ProductVersion]`,
  ]);
  assertEquals(rows(database, "WixDependencyRef"), [["P", "R"]]);
});

Deno.test("v4: only Check and Enforce link the actions, and Enforce brings both", async () => {
  const actions = async (check: string, enforce: string) => {
    const provides =
      `<Provides Key="K" dep:Check="${check}"><Requires ProviderKey="L" dep:Enforce="${enforce}" /></Provides>`;
    const { database, diagnostics } = await bindAddIn("v4", provides);
    assertEquals(diagnostics, []);
    return rows(database, "InstallExecuteSequence").filter(([id]) => id.includes("Dep")).map(([id, , at]) =>
      `${at} ${id}`
    ).sort();
  };
  assertEquals(await actions("no", "no"), []);
  assertEquals(await actions("yes", "no"), ["1499 Wix4DependencyCheck_X86"]);
  assertEquals(await actions("no", "yes"), ["1498 Wix4DependencyRequire_X86", "1499 Wix4DependencyCheck_X86"]);
});

Deno.test("the faults of providers and requirements have WiX's numbers", async () => {
  const cases = [
    ["v3", component("C", '<dep:Provides Key="a b" />'), [5400]],
    ["v3", component("C", '<dep:Provides Key="ALL" />'), [5401]],
    ["v3", component("C", '<dep:Provides Version="1.0.0.0" />'), [5434]],
    ["v3", component("C", "<dep:Provides />", 'Win64="yes"'), [5435]],
    ["v3", component("C", '<File Source="a.txt" Id="B" Name="b" KeyPath="yes" /><dep:Provides />'), [42]],
    ["v3", component("C", '<dep:Provides><dep:RequiresRef Id="None" /></dep:Provides>'), [94]],
    ["v3", '<dep:Requires ProviderKey="K" />', [274]],
    ["v4", '<Requires Id="R" ProviderKey="K" dep:Enforce="yes" />', [4]],
    ["v4", component("C", "<dep:Provides />"), [5]],
  ] as const;
  for (const [dialect, body, codes] of cases) {
    const { diagnostics } = await bindAddIn(dialect, "", body);
    assertEquals(diagnostics.map(({ code }) => code).filter((code) => code < 9000), codes, body);
  }
});
