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

export const BUNDLE_SEARCHES: Subject = {
  elements: Object.entries(OWN_ATTRIBUTES).flatMap(([name, own]) =>
    searchAndReference({ name, namespaces, only: name === "WindowsFeatureSearch" ? "v4" : undefined }, own)
  ),
};
