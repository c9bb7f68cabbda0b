import type { PatchOverview } from "../inspect/patch.ts";
import { counted, oneLine, printLine, printRows } from "./layout.ts";
import { printSection, sizeText } from "./package.ts";
import { signerLine } from "./signature.ts";

/** Prints a patch's overview, on one screen unless `all`. */
export function printPatchOverview(overview: PatchOverview, all: boolean): void {
  const { metadata, files } = overview;
  const maker = metadata.ManufacturerName;
  printLine(["bold", metadata.DisplayName ?? "(no name)"], maker ? ` by ${maker}` : "", " (patch)");
  const facts = [
    ["Description", oneLine(metadata.Description ?? "")],
    ["Classification", metadata.Classification],
    ["Patch code", overview.patchCode],
    ["Obsoletes", overview.obsoletes.join(", ")],
    ["Products", overview.productCodes.join(", ")],
    ["Removal", metadata.AllowRemoval === "1" ? "by itself" : "only with the product"],
    ["Files", `${counted(files.length, "file")}, ${sizeText(files.reduce((sum, { size }) => sum + size, 0))}`],
    ["Signature", overview.signed ? signerLine(overview.signer) : "none"],
  ];
  printRows(facts.flatMap(([label = "", value]) => value ? [[["dim", label], value] as const] : []), "  ");
  const families = overview.families.map(({ family, sequence, supersedes, productCode }) => [
    family,
    sequence,
    supersedes ? "supersedes earlier patches" : "",
    productCode ?? "",
  ]);
  printSection("Families", families, all);
  const baselines = overview.baselines.map(({ name, productCode, version, newVersion, tables }) => [
    name,
    version === newVersion ? version : `${version} to ${newVersion}`,
    overview.productCodes.length > 1 ? productCode : "",
    tables.length > 0 ? `changes ${tables.join(", ")}` : "",
  ]);
  printSection("Baselines", baselines, all);
  printSection("Files", files.map(({ path, size }) => [path, sizeText(size)]), all);
}
