// A snap-in is a key of registry values.

import {
  addRegistryRow,
  type AttributeType,
  COMPONENT,
  element,
  type ElementContext,
  type ElementDeclaration,
  enclosing,
  FILE,
  identifier,
  onlyIn,
  required,
  scopeKey,
  standardErrors,
  text,
  versionNumber,
} from "../../mod.ts";
import { wixNamespaces } from "../unsupported.ts";
import { assemblyNameIgnored, fileOrSnapInMissing } from "./messages.ts";

export const namespaces: readonly string[] = wixNamespaces("PSExtension", "powershell");

const SNAP_IN = scopeKey<string>("PowerShell snap-in");
const HKLM = 2;

/** A version that is needed while compiling, and so can hold no variable of the binder. */
export const plainVersion: AttributeType<string> = {
  description: "version",
  fallback: "1.0",
  parse(value, site): string {
    const version = versionNumber.parse(value, site);
    if (/^\d+(\.\d+){1,3}$/.test(version)) return version;
    site.report(
      standardErrors.illegalValue(site.element, site.attribute, value, "Write two to four numbers, as in 2.0."),
    );
    return plainVersion.fallback;
  },
};

/** The variable that tells files in other fragments which PowerShell's key a snap-in is under. */
function engineVariable(snapIn: string): string {
  return `PSVersionMajor_${snapIn}`;
}

function register(context: ElementContext, engine: string, snapIn: string, name: string, value: string): void {
  const key = `SOFTWARE\\Microsoft\\PowerShell\\${engine}\\PowerShellSnapIns\\${snapIn}`;
  // WiX v3 lets a leading # make the value a number.
  const cell = context.dialect === "v4" ? value.replace(/^#/, "##") : value;
  addRegistryRow(context, { root: HKLM, key, name, value: cell, component: enclosing(context, COMPONENT).id });
}

/**
 * @element powershell:SnapIn powershell:FormatsFile powershell:TypesFile
 * @example
 * <File Source="app.dll" Assembly=".net" KeyPath="yes">
 *   <powershell:SnapIn Id="Acme" Vendor="Acme">
 *     <powershell:FormatsFile FileId="Formats" />
 *     <powershell:TypesFile FileId="Types" />
 *   </powershell:SnapIn>
 * </File>
 */
const snapIn = element({
  name: "SnapIn",
  namespaces,
  summary: "Registers its file, a .NET assembly, as a PowerShell snap-in.",
  parents: ["File"],
  attributes: {
    Id: required(identifier),
    AssemblyName: onlyIn("v3", text),
    CustomSnapInType: text,
    Description: text,
    DescriptionIndirect: text,
    RequiredPowerShellVersion: plainVersion,
    Vendor: text,
    VendorIndirect: text,
    Version: versionNumber,
  },
  compile({ Id, AssemblyName, CustomSnapInType, RequiredPowerShellVersion = "1.0", Version, ...texts }, context): void {
    if (AssemblyName !== undefined) context.report(assemblyNameIgnored());
    const file = enclosing(context, FILE).id;
    const bound = (fact: string): string => `!(bind.assembly${fact}.${file})`;
    const [major, minor] = RequiredPowerShellVersion.split(".").map(Number);
    // PowerShell 2 kept the key of 1.
    const engine = String(major === 2 ? 1 : major);
    context.addRow("WixVariable", { WixVariable: engineVariable(Id), Value: engine });
    context.provide(SNAP_IN, Id);
    const identity = ["Version", "Culture", "PublicKeyToken"].map((fact) => `${fact}=${bound(fact)}`);
    const values = {
      ApplicationBase: `[$${enclosing(context, COMPONENT).id}]`,
      AssemblyName: [bound("Name"), ...identity].join(", "),
      CustomPSSnapInType: CustomSnapInType,
      ModuleName: `[#${file}]`,
      PowerShellVersion: `${major}.${minor}`,
      Version: Version ?? bound("Version"),
      ...texts,
    };
    for (const [name, value] of Object.entries(values)) if (value) register(context, engine, Id, name, value);
  },
});

function companionFile(kind: "Formats" | "Types", summary: string): ElementDeclaration {
  return element({
    name: `${kind}File`,
    namespaces,
    summary,
    parents: ["File", "SnapIn"],
    attributes: { FileId: text, SnapIn: text },
    compile({ FileId, SnapIn }, context): void {
      if (FileId === undefined && SnapIn === undefined) return context.report(fileOrSnapInMissing(context.node.name));
      // As in WiX, the parent stands for whichever of the two the last attribute does not name.
      const parent = context.inherited(SNAP_IN) ?? enclosing(context, FILE).id;
      const namesFile = context.node.attributes.findLast(({ name }) =>
        /^(FileId|SnapIn)$/.test(name)
      )?.name === "FileId";
      const [file, owner] = namesFile ? [FileId!, parent] : [parent, SnapIn!];
      context.reference("File", file);
      register(context, `!(wix.${engineVariable(owner)})`, owner, kind, `[~][#${file}]`);
    },
  });
}

export const SNAP_IN_ELEMENTS: readonly ElementDeclaration[] = [
  snapIn,
  companionFile("Formats", "Adds a file of display formats to a snap-in."),
  companionFile("Types", "Adds a file of type extensions to a snap-in."),
];
