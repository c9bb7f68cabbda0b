import {
  attribute,
  type AttributeDeclaration,
  element,
  type ElementDeclaration,
  type Extension,
  refused,
  SECTION_PARENTS,
} from "../mod.ts";
import { symbolNotSupported } from "./native/messages.ts";

/** The namespaces of one of WiX's extensions: v3's ends in `v3Name`, and v4's in `v4Name`. */
export function wixNamespaces(v3Name: string, v4Name: string): readonly string[] {
  return [`http://schemas.microsoft.com/wix/${v3Name}`, `http://wixtoolset.org/schemas/v4/wxs/${v4Name}`];
}

const HOSTS = [...SECTION_PARENTS, "Component", "File", "Feature", "FeatureRef", "ServiceInstall", "Class", "UI"];

/** Elements whose use is an error that names them. `names` are separated by white space. */
export function unsupportedElements(
  extension: string,
  namespaces: readonly string[],
  names: string,
): ElementDeclaration[] {
  const refusal =
    `This element of WiX's ${extension} extension is not supported yet. Do its work in a custom action of your own.`;
  return (names.match(/\S+/g) ?? []).map((name) =>
    element({ name, namespaces, summary: refusal, parents: HOSTS, attributes: {}, refusal, compile: () => {} })
  );
}

/** Attributes on WiX's own elements whose use is an error that names them. `hosts` has the elements of each. */
function unsupportedAttributes(
  extension: string,
  namespaces: readonly string[],
  hosts: Readonly<Record<string, readonly string[]>>,
): AttributeDeclaration[] {
  const summary = `This attribute of WiX's ${extension} extension is not supported yet. Leave it out.`;
  return Object.entries(hosts).map(([name, elements]) =>
    attribute({ name, namespaces, summary, elements, type: refused(summary), compile: () => {} })
  );
}

/** Explains references to the properties and actions of WiX's library that match `ids`. */
export function unsupportedSymbols(extension: string, ids: RegExp): Required<Extension>["explainMissing"] {
  return (kind, id) =>
    /^(Property|CustomAction|Binary)$/.test(kind) && ids.test(id) ? symbolNotSupported(kind, id, extension) : undefined;
}

interface Facts {
  /** Where the v3 namespace is not the name and `Extension`, or the v4 one is not the name in lower case. */
  readonly v3?: string;
  readonly v4?: string;
  /** Those that may stand in an element of WiX's own. */
  readonly elements: string;
  /** Those that it adds to WiX's own elements, with those elements. */
  readonly attributes?: Readonly<Record<string, readonly string[]>>;
  readonly symbols?: RegExp;
}

const POWERSHELL: Facts = {
  elements: "FormatsFile SnapIn TypesFile",
  attributes: { RequiredVersion: ["v3:Wix"] },
  symbols: /^POWERSHELL/,
};

const OTHER_EXTENSIONS: Readonly<Record<string, Facts>> = {
  Bal: {
    elements: `BootstrapperApplicationPrerequisiteInformation Condition ManagedBootstrapperApplicationPrereqInformation
      WixManagedBootstrapperApplication WixStandardBootstrapperApplication`,
  },
  BootstrapperApplications: { v4: "bal", elements: "BootstrapperApplicationPrerequisiteInformation Condition" },
  ComPlus: {
    elements: `ComPlusApplication ComPlusApplicationRole ComPlusAssembly ComPlusGroupInApplicationRole
      ComPlusGroupInPartitionRole ComPlusPartition ComPlusPartitionRole ComPlusPartitionUser ComPlusRoleForComponent
      ComPlusRoleForInterface ComPlusRoleForMethod ComPlusSubscription ComPlusUserInApplicationRole
      ComPlusUserInPartitionRole`,
  },
  Dependency: {
    elements: "Provides Requires RequiresRef",
    attributes: { Check: ["v4:Provides"], Enforce: ["v4:Requires", "v4:RequiresRef"] },
    symbols: /^Wix4?Dependency/,
  },
  DifxApp: { elements: "Driver" },
  DirectX: { elements: "GetCapabilities", symbols: /^WIX_DIRECTX_|QueryDirectXCaps/ },
  Gaming: { elements: "Game PlayTask SupportTask", attributes: { IsRichSavedGame: ["v3:Extension"] } },
  Http: { elements: "SniSslCertificate SslBinding UrlReservation" },
  IIs: {
    elements: `Certificate CertificateRef WebAppPool WebApplication WebDir WebDirProperties WebFilter WebLog WebProperty
      WebServiceExtension WebSite WebVirtualDir`,
    symbols: /^IIS(MAJOR|MINOR)VERSION$/,
  },
  Lux: { elements: "Mutation UnitTest UnitTestRef" },
  Msmq: { elements: "MessageQueue MessageQueuePermission" },
  PowerShell: { v3: "PSExtension", ...POWERSHELL },
  PS: { v4: "powershell", ...POWERSHELL },
  Sql: { elements: "SqlDatabase SqlScript SqlString" },
  Tag: { elements: "Tag TagRef" },
  VisualStudio: { v3: "VSExtension", v4: "vs", elements: "FindVisualStudio VsixPackage", symbols: /^(Wix4)?V[SBCJW]/ },
  VS: {
    elements: `FindVisualStudio HelpCollection HelpCollectionRef HelpFile HelpFilter VsixPackage`,
    symbols: /^(Wix4)?V[SBCJW]/,
  },
};

/**
 * One of WiX's extensions that wick lacks, by its short name in any case, such as `IIs` or `Sql`.
 * Loading it succeeds, because builds often pass extensions that they do not use. Using it is an error.
 */
export function unsupportedExtension(name: string): Extension | undefined {
  const known = Object.keys(OTHER_EXTENSIONS).find((each) => each.toLowerCase() === name.toLowerCase());
  if (known === undefined) return undefined;
  const { v3 = `${known}Extension`, v4 = known.toLowerCase(), elements, attributes = {}, symbols } =
    OTHER_EXTENSIONS[known];
  const namespaces = wixNamespaces(v3, v4);
  return {
    name: known,
    elements: unsupportedElements(known, namespaces, elements),
    attributes: unsupportedAttributes(known, namespaces, attributes),
    explainMissing: symbols && unsupportedSymbols(known, symbols),
  };
}
