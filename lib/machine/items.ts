// What a machine holds. These are also the fields of its stored form.

import type { Database } from "../formats/msi/database.ts";

/** A file, by what Windows Installer looks at. */
export interface MachineFile {
  readonly path: string;
  readonly size?: number;
  readonly version?: string;
  /** Language numbers, parted by commas. */
  readonly language?: string;
  /** The MD5 of an unversioned file, in hexadecimal. */
  readonly hash?: string;
  /** Whether the user has changed it since it was made. */
  readonly modified?: boolean;
  /** The content of an .ini file, for searches in it. */
  readonly text?: string;
}

/** A folder that exists even while it is empty. Any other exists as long as something is in it. */
export interface MachineFolder {
  readonly path: string;
}

/** A registry key that exists even while it is empty. */
export interface RegistryKey {
  readonly key: string;
}

/** What a registry value holds. A QWORD is in decimal digits, and bytes are in hexadecimal ones. */
export type RegistryData =
  | { readonly type: "string" | "expandable" | "qword" | "binary"; readonly value: string }
  | { readonly type: "dword"; readonly value: number }
  | { readonly type: "multiString"; readonly value: readonly string[] };

/** A value, under its key as 64-bit programs see it. The default value has the empty name. */
export type RegistryValue = { readonly key: string; readonly name: string } & RegistryData;

/** An environment variable of the user or of the system. */
export interface EnvironmentVariable {
  readonly scope: "user" | "system";
  readonly name: string;
  readonly value: string;
}

/** A Windows service. */
export interface MachineService {
  readonly name: string;
  readonly command?: string;
  readonly account?: string;
  readonly running?: boolean;
}

/** A .lnk or .url file. */
export interface MachineShortcut {
  readonly path: string;
  readonly target: string;
  readonly arguments?: string;
}

/** A product's claim on a component. */
export interface InstalledComponent {
  readonly name: string;
  readonly guid?: string;
  /** As `?Component` gives it. */
  readonly state: number;
  /** A file's or folder's path, or a registry key with the value's name. */
  readonly keyPath?: string;
}

/** What Windows Installer remembers of a product. */
export interface InstalledProduct {
  readonly code: string;
  readonly name?: string;
  readonly version: string;
  readonly upgradeCode?: string;
  readonly language?: string;
  readonly perUser?: boolean;
  /** States as `!Feature` gives them. */
  readonly features?: Readonly<Record<string, number>>;
  readonly components?: readonly InstalledComponent[];
  /** Where each directory was. */
  readonly folders?: Readonly<Record<string, string>>;
  /** The tables that its removal runs from. */
  readonly package?: Database;
}
