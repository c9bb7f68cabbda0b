import { type AttributeTypes, guid, oneOf, onlyIn, required, text, yesNo } from "../../mod.ts";
import { searchAndReference } from "../native/bundle-searches.ts";
import { namespaces, type Subject } from "./subject.ts";

const ON_DISK = { Path: required(text), DisableFileRedirection: onlyIn("v4", yesNo) };

const OWN_ATTRIBUTES: Readonly<Record<string, AttributeTypes>> = {
  ComponentSearch: { Guid: required(guid), ProductCode: guid, Result: oneOf("directory", "keyPath", "state") },
  DirectorySearch: { ...ON_DISK, Result: oneOf("exists") },
  FileSearch: { ...ON_DISK, Result: oneOf("exists", "version") },
  ProductSearch: {
    Guid: onlyIn("v3", guid),
    ProductCode: guid,
    UpgradeCode: guid,
    Result: oneOf("version", "language", "state", "assignment", "exists"),
  },
  RegistrySearch: {
    Root: required(oneOf("HKCR", "HKCU", "HKLM", "HKU")),
    Key: required(text),
    Value: text,
    Result: oneOf("exists", "value"),
    ExpandEnvironmentVariables: yesNo,
    Format: onlyIn("v3", oneOf("raw", "compatible")),
    Win64: onlyIn("v3", yesNo),
    Bitness: onlyIn("v4", oneOf("default", "always32", "always64")),
  },
  WindowsFeatureSearch: { Feature: required(oneOf("sha2CodeSigning")) },
};

/**
 * @element util:ComponentSearch util:ComponentSearchRef util:DirectorySearch util:DirectorySearchRef util:FileSearch
 * util:FileSearchRef util:ProductSearch util:ProductSearchRef util:RegistrySearch util:RegistrySearchRef
 * util:WindowsFeatureSearch util:WindowsFeatureSearchRef
 * @example in Fragment
 * <util:ComponentSearch Id="Agent" Variable="AgentPath" Guid="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * <util:ComponentSearchRef Id="Runtime" />
 * @example in Fragment
 * <util:DirectorySearch Id="Agent" Variable="HasAgent" Path="C:\Acme" />
 * <util:DirectorySearchRef Id="Runtime" />
 * @example in Fragment
 * <util:FileSearch Id="Agent" Variable="HasAgent" Path="C:\Acme\agent.exe" />
 * <util:FileSearchRef Id="Runtime" />
 * @example in Fragment
 * <util:ProductSearch Id="Agent" Variable="AgentVersion"
 *   UpgradeCode="8C2F41D7-3B6A-4E95-B1D0-57A9C6E3F218" />
 * <util:ProductSearchRef Id="Runtime" />
 * @example in Fragment
 * <util:RegistrySearch Id="Agent" Variable="AgentFolder" Root="HKLM" Key="Software\Acme"
 *   Value="Folder" />
 * <util:RegistrySearchRef Id="Runtime" />
 * @example in Fragment
 * <util:WindowsFeatureSearch Id="Sha2" Variable="HasSha2" Feature="sha2CodeSigning" />
 * <util:WindowsFeatureSearchRef Id="Signing" />
 */
export const BUNDLE_SEARCHES: Subject = {
  elements: Object.entries(OWN_ATTRIBUTES).flatMap(([name, own]) =>
    searchAndReference({ name, namespaces, only: name === "WindowsFeatureSearch" ? "v4" : undefined }, own)
  ),
};
