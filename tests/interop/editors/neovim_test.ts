import { assertEquals, assertStringIncludes } from "@std/assert";
import { bundle } from "../../../tools/release/bundle.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { fragment, PARTS, product } from "../../support/editor.ts";
import { checkoutPath, toolOutput } from "../support/tools.ts";

const APP = product(`<Feature Id="Main" Title="😀 é"><ComponentGroupRef Id="Prats" /></Feature>
<?if $(Sku) = Pro?><Property Id="PRO" Value="😀" /><?endif?>
<Launch Condition="VersionNT" Message="😀 [INSTALLFOLDER]" /><Property Id="EDITION" Value="1" />
<Component Id="Key" Feature="Main"><RegistryValue Root="HKLM" Key="Software\\[EDITION]" Value="1" /></Component>`)
  .replaceAll("\n", "\r\n");

Deno.test("Neovim shows, mends, jumps, renames and completes with the bundled server", async () => {
  using folder = tempFolder();
  using home = tempFolder();
  await bundle("main.ts", `${home}/wick.js`);
  writeFiles(folder, { "app.wxs": APP, "parts.wxs": fragment(PARTS) });
  const command = [Deno.execPath(), "run", "-A", "--no-config", "--no-npm", `${home}/wick.js`, "lsp"];
  const script = checkoutPath("tests/interop/editors/session.lua");
  const printed = await toolOutput("nvim", ["--headless", "--clean", "-n", "-S", script], {
    cwd: folder.path,
    env: { WICK_COMMAND: JSON.stringify(command), XDG_CACHE_HOME: home.path, XDG_STATE_HOME: home.path },
  });
  const { hover, messages, ...seen } = JSON.parse(printed);
  const skipped = 'skipped <Property Id="PRO" Value="😀" />';
  assertEquals(seen, {
    opened: ["WIX0094 Prats", skipped],
    fixed: [skipped],
    jump: "parts.wxs:3 Parts",
    outline: "Parts",
    completion: ["Key", "Core"],
    status: 0,
  });
  assertStringIncludes(hover, "[ProgramFilesFolder]App\\");
  assertStringIncludes(messages.join(), "changes the generated GUID of component Key");
  assertEquals(
    Deno.readTextFileSync(`${folder}/app.wxs`),
    APP.replace("Prats", "Parts").replace("INSTALLFOLDER", "APPDIR"),
  );
  assertEquals(Deno.readTextFileSync(`${folder}/parts.wxs`), fragment(PARTS).replaceAll("INSTALLFOLDER", "APPDIR"));
});
