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
import { extensionStrings } from "./native/strings.ts";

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
  return (kind, reference) => {
    // A place in a sequence is `Table/Action`.
    const id = reference.slice(reference.indexOf("/") + 1);
    if (!/^(Property|CustomAction|WixAction|Binary|WixUI)$/.test(kind) || !ids.test(id)) return undefined;
    return symbolNotSupported(kind.replace(/^Wix/, ""), id, extension);
  };
}

/** What an extension of WiX has, and wick lacks. */
export interface Lacking {
  /** Where the v4 namespace is not the name in lower case. */
  readonly v4?: string;
  /** Those that may stand in an element of WiX's own. */
  readonly elements: string;
  /** Those that it adds to WiX's own elements, with those elements. */
  readonly attributes?: Readonly<Record<string, readonly string[]>>;
  readonly symbols?: RegExp;
  /** The languages of its strings. Loading it can give a package one of them, even if nothing of it is used. */
  readonly cultures?: readonly string[];
}

const OTHER_EXTENSIONS: Readonly<Record<string, Lacking>> = {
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
    symbols: /^(Wix4)?(ConfigureComPlus|ComPlus(Rollback)?(Install|Uninstall))/,
    cultures: ["en-us", "es-es", "ja-jp"],
  },
  DifxApp: { elements: "Driver", symbols: /^Msi(Process|Install|Uninstall)Drivers$/ },
  Gaming: { elements: "Game PlayTask SupportTask", attributes: { IsRichSavedGame: ["v3:Extension"] } },
  Http: {
    elements: "SniSslCertificate SslBinding SslCertificate UrlReservation",
    symbols: /^Wix\d?(Sched|Exec|Rollback)Http/,
    cultures: ["en-us"],
  },
  Lux: { elements: "Mutation UnitTest UnitTestRef" },
  Msmq: {
    elements: "MessageQueue MessageQueuePermission",
    symbols: /^(Wix4)?MessageQueuing/,
    cultures: ["en-us", "ja-jp"],
  },
  Sql: {
    elements: "SqlDatabase SqlScript SqlString",
    symbols: /^(Wix4)?((Uni|I)nstallSqlData|(Rollback)?(CreateDatabase|DropDatabase|ExecuteSqlStrings))/,
    cultures: ["en-us", "de-de", "es-es", "ja-jp", "pl-pl", "pt-br", "pt-pt"],
  },
};

/** The parts of an extension that make each use of what it lacks an error. */
export function unsupportedParts(name: string, lacking: Lacking): Extension {
  const { v4 = name.toLowerCase(), elements, attributes = {}, symbols, cultures } = lacking;
  const namespaces = wixNamespaces(`${name}Extension`, v4);
  return {
    name,
    elements: unsupportedElements(name, namespaces, elements),
    attributes: unsupportedAttributes(name, namespaces, attributes),
    explainMissing: symbols && unsupportedSymbols(name, symbols),
    localizations: cultures && ((asked) => [extensionStrings(name, {}, cultures, asked)]),
  };
}

/**
 * One of WiX's extensions that wick lacks, by its short name in any case, such as `Sql`.
 * Loading it succeeds, because builds often pass extensions that they do not use. Using it is an error.
 */
export function unsupportedExtension(name: string): Extension | undefined {
  const known = Object.keys(OTHER_EXTENSIONS).find((each) => each.toLowerCase() === name.toLowerCase());
  return known === undefined ? undefined : unsupportedParts(known, OTHER_EXTENSIONS[known]);
}
