import { assertEquals } from "@std/assert";
import { DISK } from "../../lib/system/disk.ts";
import { complete } from "../../repl/complete.ts";
import { Workspace } from "../../repl/workspace.ts";
import { checkoutPath } from "../support/system.ts";

const SHOP = checkoutPath("testdata/shop/");

Deno.test("Tab offers what fits the place in the line", async () => {
  const options = { sources: [`${SHOP}product.wxs`, `${SHOP}parts.wxs`] };
  using workspace = new Workspace(DISK, options, true);
  await workspace.load(options);
  const cases = [
    [":sym", [":symbol ", ":symbols "]],
    [":help unr", ["unresolved"]],
    [`:load ${SHOP}p`, ["parts.wxs", "product.wxs"]],
    [":undef S", ["Sku"]],
    ["<?if $(var.", ["var.Sku)"]],
    ["<?ifn", ["ifndef"]],
    ["NOT &S", ["Server"]],
    ["?Co", ["Common"]],
    ["[INSTALLF", ["INSTALLFOLDER]"]],
    [":set PO", ["PORT"]],
    ["A AND UPGRADING", ["UPGRADINGPRODUCTCODE"]],
    [":why Feat", ["Feature:"]],
    [":why ComponentGroup:S", ["ComponentGroup:ServerFiles"]],
    [":break Til", ["Till"]],
    [":table Feature", ["Feature", "FeatureComponents"]],
    [":simulate un", ["uninstall"]],
  ];
  for (const [line, expected] of cases) assertEquals((await complete(workspace, line))[0], expected, line);
});
