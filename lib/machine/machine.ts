import type {
  EnvironmentVariable,
  InstalledProduct,
  MachineFile,
  MachineFolder,
  MachineService,
  MachineShortcut,
  RegistryKey,
  RegistryValue,
} from "./items.ts";
import { lineage, normalKey } from "./registry-keys.ts";
import { Store } from "./store.ts";

function normalPath(path: string): string {
  return path.replaceAll("/", "\\").replace(/\\$/, "");
}

/** A simulated Windows machine. A new one holds nothing. */
export class Machine {
  readonly files: Store<MachineFile> = new Store(({ path }) => [path], normalPath);
  readonly folders: Store<MachineFolder> = new Store(({ path }) => [path], normalPath);
  readonly keys: Store<RegistryKey> = new Store(({ key }) => [key], normalKey);
  /** The 32-bit view is under `WOW6432Node`, as the registry editor shows it. */
  readonly registry: Store<RegistryValue, [key: string, name: string]> = new Store(
    ({ key, name }) => [key, name],
    (key, name) => `${normalKey(key)}\0${name}`,
  );
  readonly environment: Store<EnvironmentVariable, [scope: string, name: string]> = new Store((
    { scope, name },
  ): [string, string] => [scope, name]);
  readonly services: Store<MachineService> = new Store(({ name }) => [name]);
  readonly shortcuts: Store<MachineShortcut> = new Store(({ path }) => [path], normalPath);
  /** By product code. */
  readonly products: Store<InstalledProduct> = new Store(({ code }) => [code]);

  /** Changes a file as its user would, or makes it if it is not there. */
  editFile(path: string): void {
    this.files.put({ path, ...this.files.get(path), hash: undefined, modified: true });
  }

  /** The files in a folder and in all below it. */
  filesUnder(folder: string): MachineFile[] {
    const start = `${normalPath(folder).toLowerCase()}\\`;
    return [...this.files].filter(({ path }) => path.toLowerCase().startsWith(start));
  }

  hasFolder(folder: string): boolean {
    const start = `${normalPath(folder).toLowerCase()}\\`;
    return [...this.folders, ...this.files, ...this.shortcuts]
      .some(({ path }) => path.toLowerCase().startsWith(start)) || this.folders.get(folder) !== undefined;
  }

  /** Removes keys with all that is below them, and returns the values that went. */
  deleteKeys(keys: readonly string[]): RegistryValue[] {
    if (keys.length === 0) return [];
    const doomed = new Set(keys.map((key) => normalKey(key).toLowerCase()));
    const goes = ({ key }: RegistryKey): boolean => lineage(normalKey(key)).some((each) => doomed.has(each));
    for (const { key } of [...this.keys].filter(goes)) this.keys.delete(key);
    const values = [...this.registry].filter(goes);
    for (const { key, name } of values) this.registry.delete(key, name);
    return values;
  }

  /** Makes this machine what another is now. Later changes to one leave the other alone. */
  copyFrom(other: Machine): this {
    this.files.copyFrom(other.files);
    this.folders.copyFrom(other.folders);
    this.keys.copyFrom(other.keys);
    this.registry.copyFrom(other.registry);
    this.environment.copyFrom(other.environment);
    this.services.copyFrom(other.services);
    this.shortcuts.copyFrom(other.shortcuts);
    this.products.copyFrom(other.products);
    return this;
  }
}

/** A machine that starts as another is now, or empty. */
export function copyOf(machine: Machine | undefined): Machine {
  return machine === undefined ? new Machine() : new Machine().copyFrom(machine);
}
