import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { planProject, targetOf } from "../../../lib/project/plan.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { tempFolder, writeFiles } from "../../support/build.ts";
import { forwardSlashes } from "../../support/system.ts";

export const sdk = (body) => `<Project Sdk="WixToolset.Sdk/5.0.2">${body}</Project>`;
export const properties = (body) => `<PropertyGroup>${body}</PropertyGroup>`;
export const wxl = (culture) => `<WixLocalization Culture="${culture}" />`;

/** Plans setup/setup.wixproj. In the result, the temporary folder is left out of every path. */
export function plan(files, fixed = {}) {
  using folder = tempFolder();
  writeFiles(folder, files);
  const diagnostics = new Diagnostics();
  const found = diagnostics.attempt(() => planProject(DISK, `${folder}/setup/setup.wixproj`, fixed, diagnostics));
  const shown = found &&
    { ...found.options, harvests: found.harvests, targets: found.groups.map((group) => targetOf(found, group)) };
  const result = { ...shown, codes: diagnostics.all.map(({ code }) => code), line: diagnostics.all[0]?.place?.line };
  const shortened = (text) => text.includes(folder.path) ? forwardSlashes(text.replaceAll(folder.path, "")) : text;
  return JSON.parse(JSON.stringify(result), (_, value) => typeof value === "string" ? shortened(value) : value);
}

export const wix3 = (before, after) => `<Project>${before}<Import Project="$(WixTargetsPath)" />${after}</Project>`;
export const target = (attributes, body) => `<Target ${attributes}>${body}</Target>`;
