// Three builds of one product, and a Patch source for them, in the dialect that WiX 3 can judge.

import { assertEquals } from "@std/assert";
import { loadDatabase } from "../../lib/formats/msi/read.ts";
import { DISK } from "../../lib/system/disk.ts";
import { buildFiles, type Files, UPGRADE_CODE } from "./build.ts";

export const PRODUCT_CODE = "{7C2D4E60-1A3B-4C5D-8E9F-0A1B2C3D4E5F}";
export const PATCH_CODE = "{9E8D7C6B-5A49-4837-A625-140312FEDCBA}";
export const guid = (number: number) => `{5B1F0A77-3C44-4E19-9D02-${String(number).padStart(12, "0")}}`;

/** Build 0, 1 or 2. Each changes a file and a registry value. Build 1 adds a file, a table and a property. */
export function productFiles(build: number, edit = (source: string) => source): Files {
  const since = (first: number, text: string) => build >= first ? text : "";
  const source = `<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">
<Product Id="${PRODUCT_CODE}" Name="Patched" Language="1033" Version="1.0.${build}" Manufacturer="Example" UpgradeCode="${UPGRADE_CODE}">
  <Package InstallerVersion="300" Compressed="yes" InstallScope="perMachine" />
  <Media Id="1" Cabinet="product.cab" EmbedCab="yes" />
  ${build === 0 ? `<Property Id="GONE" Value="1" />` : `<Property Id="CAME" Value="1" />`}
  <Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder"><Directory Id="APP" Name="Patched">
    <Component Id="Main" Guid="${guid(1)}">
      <File Id="main" Source="main.txt" KeyPath="yes" />
      <File Id="samesize" Source="samesize.txt" />
      ${since(1, `<RemoveFile Id="Logs" Name="app.log" On="uninstall" />`)}
    </Component>
    <Component Id="Steady" Guid="${guid(2)}"><File Id="steady" Source="steady.txt" /></Component>
    <Component Id="Setting" Guid="${guid(3)}">
      <RegistryValue Id="level" Root="HKLM" Key="Software\\Patched" Name="Level" Type="string" Value="build ${build}" />
    </Component>
    ${since(1, `<Component Id="Added" Guid="${guid(4)}"><File Id="added" Source="added.txt" /></Component>`)}
  </Directory></Directory></Directory>
  <Feature Id="All" Level="1">
    <ComponentRef Id="Main" /><ComponentRef Id="Steady" /><ComponentRef Id="Setting" />
    ${since(1, `<ComponentRef Id="Added" />`)}
  </Feature>
</Product></Wix>`;
  return {
    "product.wxs": edit(source),
    "main.txt": `main${"!".repeat(build)}`,
    "samesize.txt": `size ${build}`,
    "steady.txt": "steady",
    "added.txt": "added",
  };
}

/** Writes `NAME/product.msi`. */
export async function buildProduct(folder: { path: string }, name: string, files: Files) {
  await buildFiles(`${folder.path}/${name}`, files, { output: "product.msi" });
}

/** Builds the product as `0/product.msi`, `1/product.msi` and so on. */
export async function buildProducts(folder: { path: string }, count: number) {
  for (let build = 0; build < count; build++) await buildProduct(folder, String(build), productFiles(build));
}

/** A Patch element in either dialect. */
export function patchSource(dialect: "v3" | "v4", body: string, attributes = "", fragments = "") {
  const namespace = dialect === "v3"
    ? "http://schemas.microsoft.com/wix/2006/wi"
    : "http://wixtoolset.org/schemas/v4/wxs";
  return `<Wix xmlns="${namespace}">
<Patch Classification="Update" Description="Mends things" DisplayName="The mend" Manufacturer="Example" ${attributes}>
${body}
</Patch>${fragments}</Wix>`;
}

export async function openPatchFile(path: string) {
  const patch = await loadDatabase(DISK, path, undefined, "orPatch");
  assertEquals(patch.isPatch, true);
  return patch;
}
