// VsixPackage: actions that run Visual Studio's VSIXInstaller.exe, and the property that finds it.

import {
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  FILE,
  generatedSymbol,
  identifier,
  required,
  standardErrors,
  text,
  versionNumber,
  yesNo,
} from "../../mod.ts";
import { registrySearch, secureProperty } from "../searches.ts";
import { wixNamespaces } from "../unsupported.ts";
import { fileSearch, setupKey } from "./markup.ts";

export const namespaces: readonly string[] = wixNamespaces("VSExtension", "vs");

const INSTALLER = "VS_VSIX_INSTALLER_PATH";
/** The versions whose installer is looked for, best first. */
const INSTALLER_VERSIONS = [["2015", "14.0"], ["2013", "12.0"], ["2012", "11.0"], ["2010", "10.0"]];

/** The content of the fragment that sets the installer's path, from the newest version that is there. */
export function installerFragment(): string {
  let [markup, previous] = [secureProperty(INSTALLER), "AppSearch"];
  const fallBackOn = (action: string, property: string, rest = ""): void => {
    markup += `<SetProperty Id="${INSTALLER}" Action="${action}" Value="[${property}]${rest}" After="${previous}">` +
      `NOT ${INSTALLER} AND ${property}</SetProperty>`;
    previous = action;
  };
  for (const [year, version] of INSTALLER_VERSIONS) {
    const [path, webRoot] = [`VS${year}_VSIX_INSTALLER_PATH`, `VWD${year}_VSIX_INSTALL_ROOT`];
    const program = { type: "directory", inside: fileSearch(`WixVS${year}VsixInstaller`, "VSIXInstaller.exe") };
    const key = setupKey("VisualStudio", version);
    markup += secureProperty(path, registrySearch(`WixVS${year}EnvDir`, key, "EnvironmentDirectory", program));
    fallBackOn(`SetVS${year}Vsix`, path);
    if (year === "2010") continue;
    const webSearch = registrySearch(`Vwd${year}Search`, setupKey("VWDExpress", version), "ProductDir");
    markup += `<Property Id="${webRoot}">${webSearch}</Property>`;
    fallBackOn(`Vwd${year}VsixWhenVSAbsent`, webRoot, "\\Common7\\IDE\\VSIXInstaller.exe");
  }
  return markup;
}

/** The installer's name for each edition, by what a source may write in any case. Other names pass as they are. */
const EDITION_NAMES: ReadonlyMap<string, string> = new Map([
  ["integrated", "IntegratedShell"],
  ["professional", "Pro"],
  ...["IntegratedShell", "Premium", "Ultimate", "VBExpress", "VCExpress", "VCSExpress", "VWDExpress"]
    .map((name): [string, string] => [name.toLowerCase(), name]),
]);

/** Bits of a custom action's type. */
const DEFERRED_PROGRAM_IN_PROPERTY = 0x432;
const [IGNORES_FAILURE, ROLLBACK, ELEVATED] = [0x40, 0x100, 0x800];

/** A run of the installer. It becomes one action for a per-user install, and one for a per-machine install. */
interface Step {
  /** The middle of the prefix of its Ids. */
  readonly letter: "r" | "i" | "u";
  readonly argument: string;
  readonly bits: number;
  readonly condition: string;
}

/** The steps for the package's file, under WiX's conditions. */
function stepsOf(component: string, file: string, packageId: string, isVital: boolean, isPermanent: boolean): Step[] {
  const removal = { argument: `/u:"${packageId}"`, condition: `$${component}=2 AND ?${component}>2` };
  const rollback = {
    ...removal,
    bits: IGNORES_FAILURE | ROLLBACK,
    condition: `NOT Installed AND ${removal.condition}`,
  };
  const install = { argument: `"[#${file}]"`, bits: isVital ? 0 : IGNORES_FAILURE, condition: `$${component}=3` };
  return [
    ...isVital ? [{ letter: "r", ...rollback } as const] : [],
    { letter: "i", ...install },
    ...isPermanent ? [] : [{ letter: "u", ...removal, bits: IGNORES_FAILURE } as const],
  ];
}

function addActions(
  context: ElementContext,
  steps: readonly Step[],
  program: { property: string; options: string },
  idInputs: (scope: string) => (string | undefined)[],
): void {
  const SequenceTable = "InstallExecuteSequence";
  let previous: string | undefined;
  for (const { letter, argument, bits, condition } of steps) {
    for (const isPerMachine of [false, true]) {
      const prefix = `v${letter}${isPerMachine ? "m" : "u"}`;
      const { id, access } = generatedSymbol(context, prefix, ...idInputs(isPerMachine ? "per-machine" : "per-user"));
      context.addRow("CustomAction", {
        Action: id,
        Type: DEFERRED_PROGRAM_IN_PROPERTY | bits | (isPerMachine ? ELEVATED : 0),
        Source: program.property,
        Target: `${program.options} ${argument}${isPerMachine ? " /admin" : ""}`,
      }, access);
      const place = letter === "u" ? { Before: "InstallFinalize" } : { After: previous ?? "WriteRegistryValues" };
      const Condition = `${isPerMachine ? "" : "NOT "}ALLUSERS AND ${condition}`;
      context.addRow("WixAction", { SequenceTable, Action: id, Condition, ...place }, access);
      context.reference("WixAction", `${SequenceTable}/${place.Before ?? place.After}`);
      previous = id;
    }
  }
}

/**
 * @example
 * <File Source="acme.vsix">
 *   <vs:VsixPackage PackageId="Acme.Tools" />
 * </File>
 */
export const vsixPackage: ElementDeclaration = element({
  name: "VsixPackage",
  namespaces,
  summary: "Installs a .vsix file into Visual Studio with the product, and removes it with the product.",
  parents: ["Component", "File"],
  attributes: {
    File: identifier,
    PackageId: required(text),
    Permanent: yesNo,
    Target: text,
    TargetVersion: versionNumber,
    Vital: yesNo,
    VsixInstallerPathProperty: identifier,
  },
  compile({ File, PackageId, Permanent = false, Target, TargetVersion, Vital = true, ...rest }, context): void {
    const { name } = context.node;
    const parent = context.inherited(FILE)?.id;
    if (parent !== undefined && File !== undefined) context.report(standardErrors.notInside(name, "File", "File"));
    if ((Target === undefined) !== (TargetVersion === undefined)) {
      context.report(standardErrors.missing(name, Target === undefined ? "Target" : "TargetVersion"));
    }
    const file = parent ?? File;
    if (file === undefined) return context.report(standardErrors.missing(name, "File"));

    const property = rest.VsixInstallerPathProperty ?? INSTALLER;
    context.reference("Property", property);
    context.reference("File", file);
    const component = enclosing(context, COMPONENT).id;
    const edition = EDITION_NAMES.get(Target?.toLowerCase() ?? "") ?? Target;
    const options = `/q ${edition ? ` /skuName:${edition} /skuVersion:${TargetVersion}` : ""}`;
    const steps = stepsOf(component, file, PackageId, Vital, Permanent);
    addActions(context, steps, { property, options }, (scope) => [component, file, scope, edition, TargetVersion]);
  },
});
