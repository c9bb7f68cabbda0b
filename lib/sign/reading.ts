import { Failure } from "../diagnostics/message.ts";
import { unreadablePackage } from "../formats/msi/messages.ts";
import { causeOf, isSystemError } from "../system/errors.ts";

/** Runs work that reads a file piece by piece, turning the system's refusal into a message that names the file. */
export async function whileReading<Result>(path: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    throw isSystemError(thrown) ? new Failure(unreadablePackage(path, causeOf(thrown))) : thrown;
  }
}
