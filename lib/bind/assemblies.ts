import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { type AssemblyIdentity, assemblyIdentity } from "../formats/assembly/identity.ts";
import { fileSource } from "../formats/byte-source.ts";
import type { RowFields } from "../object/row-fields.ts";
import type { TableSet } from "../object/table-set.ts";
import type { Host } from "../system/host.ts";
import { readXmlFile } from "../xml/parse.ts";
import { attributeValue, childElements } from "../xml/tree.ts";
import * as messages from "./messages.ts";
import type { BindOptions } from "./options.ts";
import { type Payloads, reading } from "./payloads.ts";
import type { BindRules } from "./rules.ts";

const MANIFEST_NAMES = ["name", "version", "type", "processorArchitecture", "publicKeyToken"];

type Names = Readonly<Record<string, string | undefined>>;

function architectureOf(identity: AssemblyIdentity, rules: BindRules): string | undefined {
  if (identity.processorArchitecture !== "MSIL" || !rules.narrowsAnyProcessor) return identity.processorArchitecture;
  if (identity.prefers32Bits) return "x86";
  return identity.isFramework1 ? undefined : "MSIL";
}

function dotNetNames(
  host: Host,
  { Source, ProcessorArchitecture }: RowFields["File"],
  isPrivate: boolean,
  fileVersion: string | undefined,
  rules: BindRules,
  mayPad: boolean,
): Names {
  const identity = reading(Source, () => assemblyIdentity(fileSource(host, Source)));
  if (identity === undefined) throw new Failure(messages.notAnAssembly(Source));
  if (identity.publicKeyToken === undefined && !isPrivate) {
    throw new Failure(messages.assemblyWithoutStrongName(Source));
  }
  // The assembly cache of .NET 1.x fails when `version` is shorter than `fileVersion`, so zeros go before its last part.
  const padded = mayPad && (rules.padsEveryAssemblyVersion || identity.isFramework1);
  const missing = padded ? Math.max(0, (fileVersion?.length ?? 0) - identity.version.length) : 0;
  return {
    name: identity.name,
    version: identity.version.replace(/\d+$/, (last) => "0".repeat(missing) + last),
    culture: identity.culture,
    publicKeyToken: identity.publicKeyToken ?? (rules.namesNullToken ? "null" : undefined),
    processorArchitecture: (rules.authoredArchitectureWins && ProcessorArchitecture) || architectureOf(identity, rules),
    fileVersion,
  };
}

function manifestNames(host: Host, path: string, diagnostics: Diagnostics): Names {
  const root = readXmlFile(host, path, diagnostics);
  if (root === undefined) return {};
  const identity = childElements(root).find(({ name }) => name === "assemblyIdentity");
  if (identity === undefined) throw new Failure(messages.invalidManifest(path));
  return Object.fromEntries(MANIFEST_NAMES.map((name) => [name, attributeValue(identity, name)]));
}

function fullName({ name, version, culture, publicKeyToken = "null", processorArchitecture }: Names): string {
  return `${name}, Version=${version}, Culture=${culture}, PublicKeyToken=${publicKeyToken}` +
    (processorArchitecture === undefined ? "" : `, ProcessorArchitecture=${processorArchitecture}`);
}

/** Fills MsiAssemblyName from each assembly or its manifest. Returns the `!(bind.assembly...)` variables. */
export function nameAssemblies(
  tables: TableSet,
  rules: BindRules,
  payloads: Payloads,
  { assemblyFileVersion, exactAssemblyVersions }: BindOptions,
  diagnostics: Diagnostics,
): Map<string, string> {
  const variables = new Map<string, string>();
  const files = new Map(tables.rows("File").map(({ fields }) => [fields.File, fields]));
  const assemblies = new Map(tables.rows("MsiAssembly").map(({ fields }) => [fields.Component_, fields]));
  const authored = tables.rows("MsiAssemblyName");
  const found = new Map<string, Names>();

  function namesOf(file: RowFields["File"], { File_Manifest, File_Application }: RowFields["MsiAssembly"]): Names {
    if (file.AssemblyType === ".net") {
      if (payloads.isMissing(file.Source)) return {};
      const fileVersion = assemblyFileVersion || rules.alwaysNamesFileVersion
        ? payloads.factsOf(file.Source).version
        : undefined;
      return dotNetNames(payloads.host, file, !!File_Application, fileVersion, rules, !exactAssemblyVersions);
    }
    const manifest = files.get(File_Manifest ?? "");
    if (manifest === undefined) throw new Failure(messages.missingManifest(file.File, File_Manifest ?? ""));
    if (payloads.isMissing(manifest.Source)) return {};
    return manifestNames(payloads.host, manifest.Source, diagnostics);
  }

  const added: typeof authored[number][] = [];
  for (const { fields: file, place } of tables.rows("File")) {
    const { File, Component_ } = file;
    const assembly = assemblies.get(Component_);
    if (file.AssemblyType === undefined || assembly === undefined) continue;
    const names = diagnostics.attempt(() => namesOf(file, assembly), place, { attribute: "Source" }) ?? {};
    found.set(Component_, names);
    for (const [Name, Value] of Object.entries(names)) {
      if (!Value) continue;
      added.push({ table: "MsiAssemblyName", fields: { Component_, Name, Value }, place });
      variables.set(`assembly${Name}.${File}`, Value);
    }
    if (file.AssemblyType !== ".net" || names.name === undefined) continue;
    variables.set(`assemblyFullName.${File}`, fullName(names));
    const publicKeyToken = names.publicKeyToken?.toLowerCase() ?? "null";
    variables.set(`assemblyFullNamePreservedCase.${File}`, fullName({ ...names, publicKeyToken }));
    variables.set(`assemblyPublicKeyTokenPreservedCase.${File}`, publicKeyToken);
  }
  // What the file says of itself replaces an AssemblyName element.
  tables.remove("MsiAssemblyName", ({ Component_, Name }) => !!found.get(Component_)?.[Name]);
  for (const { fields, place } of added) tables.add("MsiAssemblyName", fields, place);
  return variables;
}
