import type { SignatureFacts } from "../inspect/signer.ts";
import type { Verification } from "../sign/verify.ts";
import { type Cell, printLine, printRows } from "./layout.ts";

function shortTime(time: string): string {
  return `${time.slice(0, 10)} ${time.slice(11, 19)} UTC`;
}

/** A package's signature in one line. Null stands for a damaged one. */
export function signerLine(signer: SignatureFacts | null | undefined): string {
  if (!signer) return `${signer === null ? "damaged" : "present"} (not verified)`;
  const stamp = signer.timestamp ? `stamped ${shortTime(signer.timestamp.time)}` : "no time stamp";
  return `${signer.subject}; ${stamp} (not verified)`;
}

function factRows(facts: SignatureFacts): [string, string][] {
  const { timestamp } = facts;
  return [
    ["Signer", facts.subject],
    ["Issuer", facts.issuer],
    ["Thumbprint", facts.thumbprint],
    ["Valid", `${shortTime(facts.notBefore)} to ${shortTime(facts.notAfter)}`],
    ["Description", [facts.description, facts.descriptionUrl].filter(Boolean).join(", ")],
    ["Time stamp", timestamp ? `${shortTime(timestamp.time)}, by ${timestamp.subject}` : "none"],
  ];
}

/** Prints all but the diagnostics. Without roots, anyone could have made the certificate, and the first line says so. */
export function printVerification({ file, ok, signature, checked, notChecked }: Verification, hasRoots: boolean): void {
  const verdict = hasRoots ? "verified" : "intact, but no root vouches for its signer";
  printLine([ok ? "green" : "red", `${file}: ${ok ? verdict : "not verified"}`]);
  const listed = (label: string, lines: readonly string[]): [string, string][] =>
    lines.map((line, index) => [index === 0 ? label : "", line]);
  const rows = [
    ...signature ? factRows(signature) : [],
    ...listed("Checked", checked),
    ...listed("Not checked", notChecked),
  ];
  printRows(rows.filter(([, value]) => value !== "").map(([label, value]): Cell[] => [["dim", label], value]), "  ");
}
