// What must be undone if the user interrupts the program between two steps.

import { isSystemError } from "./errors.ts";

const pending = new Set<Disposable>();

/** Has Ctrl-C dispose of something, until {@linkcode untrack}. */
export function track(resource: Disposable): void {
  pending.add(resource);
}

export function untrack(resource: Disposable): void {
  pending.delete(resource);
}

/** Disposes of everything that is tracked. */
export function removeTemporaryFiles(): void {
  for (const resource of pending) resource[Symbol.dispose]();
}

/** Does some tidying up, and says whether it went well. A leftover file is no reason to fail a build. */
export function tidy(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (thrown) {
    if (!isSystemError(thrown)) throw thrown;
    return false;
  }
}
