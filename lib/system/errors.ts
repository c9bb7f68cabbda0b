// The operating system's errors, as a host throws them.

import { Failure } from "../diagnostics/message.ts";
import { cannotWrite, diskFailed } from "./messages.ts";

/** Why a system call failed, without the call's name and number. */
export function causeOf(thrown: unknown): string {
  const text = thrown instanceof Error ? thrown.message : String(thrown);
  return text.replace(/ \(os error \d+\).*$/s, "").replace(/\.$/, "");
}

/** Whether something thrown came from the operating system rather than from a fault of ours. */
export function isSystemError(thrown: unknown): boolean {
  return thrown instanceof Error && !(thrown instanceof Failure) &&
    ("code" in thrown || /os error/.test(thrown.message) || thrown instanceof Deno.errors.UnexpectedEof);
}

/** Whether a call failed because nothing is at its path. */
export function isNotFound(thrown: unknown): boolean {
  return thrown instanceof Deno.errors.NotFound || thrown instanceof Deno.errors.NotADirectory;
}

/** Why a file cannot be read, in words that follow a colon. */
export function whyUnreadable(thrown: unknown): string {
  if (isNotFound(thrown)) return "there is no such file";
  if (thrown instanceof Deno.errors.IsADirectory) return "it is a folder";
  return thrown instanceof Deno.errors.PermissionDenied ? "permission is denied" : causeOf(thrown);
}

/** The error for bytes that end before they should. */
export function endedEarly(description: string): Error {
  return new Deno.errors.UnexpectedEof(description);
}

/** Runs `work`, turning the system's refusal into a message that names the file. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw isSystemError(thrown) ? new Failure(cannotWrite(path, causeOf(thrown))) : thrown;
  }
}

/** These say nothing about whether a file is there, so a search must not go on as if it were not. */
export function throwIfDiskFailed(path: string, thrown: unknown): void {
  const code = thrown instanceof Error && "code" in thrown ? String(thrown.code) : "";
  const failed = /^E(IO|STALE|MFILE|NFILE|NOMEM|TIMEDOUT|NOTCONN|HOSTDOWN)$/.test(code) ||
    /Input\/output error|Stale file/.test(String(thrown));
  if (failed) throw new Failure(diskFailed(path, causeOf(thrown)));
}
