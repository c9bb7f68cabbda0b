import type { Host } from "./host.ts";

const pending = new Map<string, Host>();

/** Notes a temporary file or folder, so that an interrupted build can remove it. */
export function trackTemporary(host: Host, path: string): string {
  pending.set(path, host);
  return path;
}

/** Stops tracking a path that has been renamed into place. */
export function keepTemporary(path: string): void {
  pending.delete(path);
}

/** Removes a tracked file or folder, if it is still there. */
export function removeTemporary(path: string): void {
  try {
    pending.get(path)?.remove(path);
  } catch {
    // A leftover temporary file is no reason to fail a build.
  }
  pending.delete(path);
}

/** Removes everything tracked: for Ctrl-C. */
export function removeTemporaryFiles(): void {
  for (const path of pending.keys()) removeTemporary(path);
}
