import { assertEquals } from "@std/assert";
import { Diagnostics } from "../../../../lib/diagnostics/diagnostics.ts";
import type { BuildOptions } from "../../../../lib/driver/options.ts";
import { type ByteSource, readAll, viewOf } from "../../../../lib/formats/byte-source.ts";
import type { Database } from "../../../../lib/formats/msi/database.ts";
import { validate } from "../../../../lib/validate/validate.ts";
import { bindFiles, type Files, rows, v3Product, v4Package } from "../../../support/build.ts";

export const DIALECTS = ["v3", "v4"] as const;
export type Dialect = typeof DIALECTS[number];
export const SETS = ["Minimal", "InstallDir", "FeatureTree", "Mondo", "Advanced"];

export const UI_NAMESPACE = `xmlns:ui="http://wixtoolset.org/schemas/v4/wxs/ui"`;
export const LICENSE = `<WixVariable Id="WixUILicenseRtf" Value="license.rtf" />`;
export const SKIP_LICENSE = `<WixVariable Id="WixUISkipLicense" Value="1" />`;
export const FOLDER = `<Property Id="WIXUI_INSTALLDIR" Value="INSTALLFOLDER" />`;

const FEATURE = `<Feature Id="Main" Title="Program" ConfigurableDirectory="INSTALLFOLDER">
  <Component Id="Program" Directory="INSTALLFOLDER"><File Source="a.txt" /></Component></Feature>`;

const NEEDS: Record<string, string> = {
  InstallDir: FOLDER,
  Advanced:
    `<Property Id="ApplicationFolderName" Value="Test" /><Property Id="WixAppFolder" Value="WixPerMachineFolder" />
    <DirectoryRef Id="INSTALLFOLDER"><Directory Id="APPLICATIONFOLDER" Name="App" /></DirectoryRef>`,
};

/** A stock set as each dialect names it, with the properties it needs. */
export function useSet(dialect: Dialect, set: string, attributes = "") {
  const reference = dialect === "v3" ? `<UIRef Id="WixUI_${set}" />` : `<ui:WixUI Id="WixUI_${set}" ${attributes} />`;
  return reference + (NEEDS[set] ?? "");
}

/** The files of a one-file product with `body` in it. */
export function uiProject(dialect: Dialect, body: string, attributes = ""): Files {
  const source = (dialect === "v3" ? v3Product : v4Package)(body + FEATURE, `${UI_NAMESPACE} ${attributes}`);
  return { "a.wxs": source, "a.txt": "a", "license.rtf": "{\\rtf1 Be kind.}" };
}

export function bindUi(dialect: Dialect, body: string, files: Files = {}, options: Partial<BuildOptions> = {}) {
  return bindFiles({ ...uiProject(dialect, body), ...files }, { extensions: ["WixUIExtension"], ...options });
}

/** The database of a build that says nothing at all. */
export async function quietly(binding: ReturnType<typeof bindFiles>) {
  const { database, diagnostics } = await binding;
  assertEquals(diagnostics.map(({ code, text }) => `${code} ${text}`), []);
  return database;
}

export function findings(database: Database) {
  const diagnostics = new Diagnostics();
  validate(database, {}, diagnostics);
  return diagnostics.all.map(({ text }) => text);
}

export function keys(database: Database, table: string) {
  return rows(database, table).map(([key]) => key).sort();
}

/** A control's events as `order event argument`, in order. */
export function events(database: Database, target: string) {
  return rows(database, "ControlEvent").filter(([dialog, control]) => `${dialog}.${control}` === target)
    .sort((one, other) => Number(one[5]) - Number(other[5]) || one[3].localeCompare(other[3]))
    .map(([, , event, argument, , order]) => `${order} ${event} ${argument}`);
}

export function propertyValue(database: Database, name: string) {
  return rows(database, "Property").find(([key]) => key === name)?.[1];
}

export function controlText(database: Database, target: string) {
  return rows(database, "Control").find(([dialog, control]) => `${dialog}.${control}` === target)?.[9];
}

export function binaryBytes(database: Database, name: string) {
  return viewOf(readAll(database.tables.get("Binary").rows.find(([key]) => key === name)[1] as ByteSource));
}

/** `Publish` elements from lines of `Dialog.Control order event argument condition...`. */
export function publishing(dialect: Dialect, lines: string) {
  const elements = lines.trim().split("\n").map((line) => {
    const [target, order, event, argument, ...words] = line.trim().split(" ");
    const [dialog, control] = target.split(".");
    const action = event.startsWith("[") ? `Property="${event.slice(1, -1)}"` : `Event="${event}"`;
    const start = `<Publish Dialog="${dialog}" Control="${control}" ${action} Value="${argument}" Order="${order}"`;
    const condition = words.join(" ").replaceAll("<", "&lt;") || "1";
    return dialect === "v3" ? `${start}>${condition}</Publish>` : `${start} Condition='${condition}' />`;
  });
  return `<UI>${elements.join("\n")}</UI>`;
}
