import { SUMMARY } from "../formats/msi/summary.ts";
import type { TableSet } from "../object/table-set.ts";
import { XmlWriter } from "../xml/write.ts";
import { summaryValue } from "./identity.ts";
import type { MediaLayout } from "./media.ts";
import type { Payloads } from "./payloads.ts";
import type { BindRules } from "./rules.ts";

const ISO_19770_2 = "http://standards.iso.org/iso/19770/-2/2015/schema.xsd";

const VERSION = /^v?(\d+((?:\.\d+){0,3})((?:-[\w.-]+)?(?:\+.*)?))$/i;

function describeVersion(text: string): { version: string; versionScheme: string } {
  const match = VERSION.exec(text);
  if (match === null) return { version: text, versionScheme: "alphanumeric" };
  const [, version, laterParts, suffix] = match;
  if (laterParts !== "" && suffix === "") return { version, versionScheme: "multipartnumeric" };
  return { version, versionScheme: laterParts.split(".").length === 4 ? "multipartnumeric+suffix" : "semver" };
}

function inFourParts(version: string): string {
  return `${version}.0.0.0`.split(".", 4).map(Number).join(".");
}

/** Writes each `SoftwareTag`'s file and SoftwareIdentificationTag row. A further language keeps the file of `base`. */
export function writeSoftwareTags(tables: TableSet, payloads: Payloads, rules: BindRules, base?: MediaLayout): void {
  const bare = (guid: string): string => guid.replace(/[{}]/g, "");
  const TagId = `msi:package/${bare(summaryValue(tables, SUMMARY.packageCode) ?? "")}`;
  const upgradeCode = tables.property("UpgradeCode");
  const PersistentId = upgradeCode ? `msi:upgrade/${bare(upgradeCode)}` : "";
  const written = tables.property("ProductVersion") ?? "";
  const { version, versionScheme } = describeVersion(rules.padsTagVersion ? inFourParts(written) : written);
  for (const { fields: { File_, Regid }, place } of tables.rows("WixPackageTag")) {
    const name = tables.property("ProductName");
    const xml = new XmlWriter().open("SoftwareIdentity", {
      xmlns: ISO_19770_2,
      tagId: TagId,
      name,
      version,
      versionScheme,
    });
    xml.element("Entity", { name: tables.property("Manufacturer"), regid: Regid, role: "softwareCreator tagCreator" });
    if (PersistentId) xml.element("Meta", { persistentId: PersistentId });
    // With a byte-order mark and Windows' line ends, as WiX writes it.
    const text = "\ufeff" + xml.close().toString().trimEnd().replaceAll("\n", "\r\n");
    const earlier = base?.files.find(({ row }) => row.fields.File === File_)?.payload;
    const { path } = earlier ?? payloads.create(new TextEncoder().encode(text));
    tables.update("File", ({ File }) => File === File_ ? { Source: path } : undefined);
    tables.add("SoftwareIdentificationTag", { File_, Regid, TagId, PersistentId }, place);
  }
}
