import { entriesIn, type Host } from "../lib/system/host.ts";

/** The names in a folder, sorted, with `/` after those of folders; none if it cannot be read. */
export function entriesOf(host: Host, folder: string): string[] {
  return entriesIn(host, folder).map(({ name, isDirectory }) => isDirectory ? `${name}/` : name).sort();
}
