import type { Access } from "../../object/section.ts";
import { type ScopeKey, scopeKey } from "./context.ts";

/** A child's bid to be its component's key path. */
export interface KeyPathOffer {
  readonly kind: "file" | "registry" | "odbc";
  readonly id: string;
  /** `KeyPath="yes"`. A child that says `KeyPath="no"` makes no offer. */
  readonly explicit: boolean;
  /** Who may reference the key path, and so a component that takes its Id. Its own section alone when absent. */
  readonly access?: Access;
}

/** The enclosing component. */
export interface ComponentScope {
  /** Goes in `Component_` cells and generated ids. For a component without an Id it is a placeholder. */
  readonly id: string;
  readonly directory: string;
  readonly is64Bit: boolean;
  offerKeyPath(offer: KeyPathOffer): void;
}

/** The enclosing `File`. */
export interface FileScope {
  readonly id: string;
}

/** The row that a `Permission` or `PermissionEx` applies to: its table, and its key. */
export interface SecuredObject {
  readonly table: "File" | "Registry" | "CreateFolder" | "ServiceInstall";
  readonly id: string;
}

/** The enclosing `ServiceInstall`. */
export interface ServiceScope {
  readonly id: string;
  readonly name: string;
}

/** The enclosing `Component`. */
export const COMPONENT: ScopeKey<ComponentScope> = scopeKey("component");
/** The enclosing `File`. */
export const FILE: ScopeKey<FileScope> = scopeKey("file");
/** The enclosing file, folder, registry key or service, which rights can be set on. */
export const SECURED_OBJECT: ScopeKey<SecuredObject> = scopeKey("secured object");
/** The enclosing `ServiceInstall`. */
export const SERVICE: ScopeKey<ServiceScope> = scopeKey("service");
/** The Id of the enclosing `Media`. */
export const MEDIA_DISK: ScopeKey<number> = scopeKey("disk");
/** The Name of the enclosing v4+ `Package`. */
export const PRODUCT_NAME: ScopeKey<string> = scopeKey("product name");

/** The elements that open a section, for `parents`. */
export const SECTION_PARENTS: readonly string[] = ["Product", "v4:Package", "Module", "Fragment"];

/** Takes the Id of a `Binary` or `Icon` that is defined inside the element that uses it. */
export const BINARY_HOST: ScopeKey<(id: string) => void> = scopeKey("binary host");
