import { compareVersions } from "../condition/versions.ts";
import type { MachineFile } from "../machine/items.ts";
import type { RecordOf } from "../schema/records.ts";

/** The numbers in a list of languages. */
export function languagesIn(list: string | null | undefined): string[] {
  return list?.split(",").map((each) => each.trim()).filter((each) => each !== "") ?? [];
}

/** Why a file is not the one that a search wants, if it is not. */
export function whyNoMatch(file: MachineFile, signature: RecordOf<"Signature">): string | undefined {
  const { MinVersion, MaxVersion, MinSize, MaxSize, Languages } = signature;
  const { version, size } = file;
  if (size !== undefined && (size < (MinSize ?? 0) || size > (MaxSize ?? Infinity))) return `its size is ${size}`;
  if (MinVersion === null && MaxVersion === null) return undefined;
  if (version === undefined) return "it has no version";
  if (MaxVersion !== null && compareVersions(version, MaxVersion) > 0) return `its version ${version} is too high`;
  const againstLeast = MinVersion === null ? 1 : compareVersions(version, MinVersion);
  if (againstLeast !== 0) return againstLeast < 0 ? `its version ${version} is too low` : undefined;
  // Only at exactly the lowest version does the language count.
  const [has, wanted] = [languagesIn(file.language), languagesIn(Languages)];
  const fits = wanted.length === 0 ? has.length === 0 : wanted.every((each) => has.includes(each));
  return fits
    ? undefined
    : `at exactly the lowest version, its language ${file.language ?? "(none)"} must be asked for`;
}
