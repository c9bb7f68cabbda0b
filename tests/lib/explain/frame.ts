// Makes a whole source of an example, as docs/explain.md tells its readers to.
import { NAMESPACES, parentsIn } from "../../../lib/compile/framework/vocabulary.ts";
import { declarationsOf, knownExtensions, prefixedName } from "../../../lib/explain/topics.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { UPGRADE_CODE } from "../../support/build.ts";

const EXTENSIONS = await knownExtensions(DISK);
const DECLARATIONS = declarationsOf(EXTENSIONS);

const GUID = "{0B9D6A3E-51C7-4E28-A6F4-93D1E8B7C250}";
const IDENTITY = { Name: "Example", Language: "1033", Version: "1.0.0", Manufacturer: "Example" };
const ENTRY_ATTRIBUTES = {
  v3: {
    Product: { Id: "*", ...IDENTITY, UpgradeCode: UPGRADE_CODE },
    Module: { Id: "Example", Language: "1033", Version: "1.0.0" },
  },
  v4: {
    Package: { ...IDENTITY, UpgradeCode: UPGRADE_CODE },
    Module: { Id: "Example", Language: "1033", Version: "1.0.0", Guid: GUID },
  },
};

const V3_SUMMARIES = {
  Product: '<Package InstallerVersion="500" Compressed="yes" />',
  Module: `<Package InstallerVersion="500" Id="${GUID}" Manufacturer="Example" />`,
};

/** The elements that an example may be put in, the likeliest first. `Entry` is the package or the module. */
const HOLDERS = {
  Component: `Id="Holder" Guid="${GUID}" Directory="INSTALLFOLDER"`,
  Entry: "",
  Wix: "",
  File: 'Id="HolderFile" Source="app.exe" KeyPath="yes"',
  UI: "",
  Property: 'Id="FOUND"',
  Feature: 'Id="Main"',
  DirectoryRef: 'Id="INSTALLFOLDER"',
  Dialog: 'Id="Holder" Width="370" Height="270"',
  Control: 'Id="Next" Type="PushButton" X="10" Y="10" Width="56" Height="17" Text="Next"',
  InstallExecuteSequence: "",
  Patch: 'Classification="Update" DisplayName="Example" Description="Example" Manufacturer="Example"',
  ServiceInstall: 'Id="Holder" Name="Example" Type="ownProcess" Start="auto" ErrorControl="normal"',
};

function holderOf(source, dialect, entry) {
  const name = /<(?![?!])([\w:]+)/.exec(source)?.[1];
  const parents = DECLARATIONS.filter((each) => prefixedName(each) === name).flatMap((each) =>
    parentsIn(each, dialect)
  );
  if (name === entry) return "Wix";
  return Object.keys(HOLDERS).find((holder) =>
    parents.includes(holder === "Entry" ? entry : holder) && !(holder === "Component" && /<Component\b/.test(source))
  ) ?? "Entry";
}

/** What every package or module needs, less what the source has itself. */
function furniture(source, dialect, entry) {
  const unless = (pattern, text) => pattern.test(source) ? "" : text;
  const folder = '<Directory Id="INSTALLFOLDER" Name="Example" />';
  const media = entry === "Module" ? "" : unless(/<Media/, '<MediaTemplate EmbedCab="yes" />');
  if (dialect === "v4") {
    const standard = `<StandardDirectory Id="ProgramFilesFolder">${folder}</StandardDirectory>`;
    return media + unless(/<Directory Id="INSTALLFOLDER"/, standard);
  }
  const references = Array.from(source.matchAll(/<Component (Id="\w+")/g), ([, id]) => `<ComponentRef ${id} />`);
  return media +
    unless(
      /<Directory Id="TARGETDIR"/,
      `<Directory Id="TARGETDIR" Name="SourceDir"><Directory Id="ProgramFilesFolder">${folder}</Directory></Directory>`,
    ) + (entry === "Module" ? "" : unless(/<Feature\b/, `<Feature Id="Main">${references.join("")}</Feature>`));
}

function furnished(source, dialect) {
  const entries = new RegExp(`<(${Object.keys(ENTRY_ATTRIBUTES[dialect]).join("|")})\\b([^>]*?)(?:/>|>([^]*)</\\1>)`);
  return source.replace(entries, (_, entry, own, body = "") => {
    const lacking = Object.entries(ENTRY_ATTRIBUTES[dialect][entry]).filter(([name]) => !own.includes(` ${name}=`));
    const attributes = own + lacking.map(([name, value]) => ` ${name}="${value}"`).join("");
    const summary = dialect === "v3" && !/<Package\b/.test(body) ? V3_SUMMARIES[entry] : "";
    return `<${entry}${attributes}>${summary}${body}${furniture(source, dialect, entry)}</${entry}>`;
  });
}

/** The built-in extensions whose prefixes a source uses, each with its namespace in the dialect. */
export function extensionsUsed(source, dialect) {
  return EXTENSIONS.flatMap((extension) => {
    const declared = [...extension.elements ?? [], ...extension.attributes ?? []];
    const used = declared.find((each) => new RegExp(`[< ]${prefixedName(each).split(":")[0]}:\\w`).test(source));
    if (used === undefined) return [];
    const namespace = used.namespaces.at(dialect === "v3" ? 0 : -1);
    return [{ extension, declaration: ` xmlns:${prefixedName(used).split(":")[0]}="${namespace}"` }];
  });
}

/** A file of an example, with its namespaces. A part of a .wxs file is put where it belongs. */
export function framed(name, text, { v3, inside }) {
  const dialect = v3 ? "v3" : "v4";
  const namespaces = ` xmlns="${NAMESPACES[dialect]}"` +
    extensionsUsed(text, dialect).map(({ declaration }) => declaration).join("");
  if (name.endsWith(".wxl")) {
    const namespace = v3
      ? "http://schemas.microsoft.com/wix/2006/localization"
      : "http://wixtoolset.org/schemas/v4/wxl";
    return text.replace(/<WixLocalization(?![^>]*xmlns)/, `$& xmlns="${namespace}"`);
  }
  if (!name.endsWith(".wxs") || /^<\?xml|<Wix\b|<Include\b/.test(text)) {
    return text.replace(/<(Wix|Include)\b(?![^>]*xmlns=)/, `$&${namespaces}`);
  }
  const entry = inside === "Module" ? inside : v3 ? "Product" : "Package";
  let source = text;
  let holder = inside === entry ? "Entry" : inside ?? holderOf(source, dialect, entry);
  while (holder !== "Wix") {
    const tag = holder === "Entry" ? entry : holder;
    source = `<${tag} ${HOLDERS[holder] ?? ""}>\n${source}\n</${tag}>`;
    holder = holderOf(source, dialect, entry);
  }
  return `<Wix${namespaces}>${furnished(source, dialect)}</Wix>`;
}
