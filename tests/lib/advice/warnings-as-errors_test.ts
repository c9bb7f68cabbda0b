import { assertEquals } from "@std/assert";
import { bindFiles, v3Product, v4Package } from "../../support/build.ts";

async function errorsUnderWx(source: string, wix?) {
  return (await bindFiles({ "p.wxs": source, "a.txt": "a" }, { warnings: { asErrors: "all" }, wix })).errors;
}

Deno.test("-wx passes an advertised shortcut in a naked File, which is its component's key path", async () => {
  const file = '<File Source="a.txt"><Shortcut Name="A" Directory="DesktopFolder" Advertise="yes" /></File>';
  for (const wix of [5, 6, 7]) assertEquals(await errorsUnderWx(v4Package(file), wix), []);
  assertEquals(await errorsUnderWx(v4Package(`<Component Directory="INSTALLFOLDER">${file}</Component>`)), [1113]);
});

Deno.test("-wx fails on RegistryKey/@Action only where WiX warns of it", async () => {
  const body = `<Feature Id="F"><Component Id="C" Directory="INSTALLFOLDER">
    <RegistryKey Root="HKLM" Key="A" Action="create"><RegistryValue Type="string" Value="1" /></RegistryKey>
    </Component></Feature><Component Id="D" Feature="F" Directory="INSTALLFOLDER"><File Source="a.txt" /></Component>`;
  assertEquals(await errorsUnderWx(v3Product(body)), [1138]);
  assertEquals(await errorsUnderWx(v4Package(body)), []);
});
