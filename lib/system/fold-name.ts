/**
 * What two file names are compared by. Windows ignores letter case. A tree from macOS may spell `é` as `e` and an
 * accent (NFD) where an editor writes one character (NFC), and nobody can see the difference.
 */
export function foldName(name: string): string {
  return name.normalize("NFC").toUpperCase();
}
