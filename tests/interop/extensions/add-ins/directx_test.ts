import { assertEquals } from "@std/assert";
import { hostPath, install } from "../../support/wine.ts";
import { loggedProperty, testEach, testPackage, testProgram, V3_X64 } from "../packages.ts";

const direct3d = testProgram("add-ins/d3d9.c");
const PROPERTIES = ["WIX_DIRECTX_VERTEXSHADERVERSION", "WIX_DIRECTX_PIXELSHADERVERSION"];

testEach([V3_X64], "the shader models are in properties, which stay NotSet without Direct3D", async (kind) => {
  await using product = await testPackage(kind, "", PROPERTIES.map((id) => `<PropertyRef Id="${id}" />`).join(""));
  const models = async () => {
    const { log } = await install(product.msi, {}, { env: { WINEDLLOVERRIDES: "d3d9=n" } });
    return PROPERTIES.map((id) => loggedProperty(log, id));
  };
  const path = hostPath("C:\\windows\\system32\\d3d9.dll");
  Deno.renameSync(path, `${path}.wine`);
  try {
    assertEquals(await models(), ["NotSet", "NotSet"]);
    Deno.writeFileSync(path, await direct3d(kind.arch));
    assertEquals(await models(), ["300", "201"]);
  } finally {
    Deno.renameSync(`${path}.wine`, path);
  }
});
