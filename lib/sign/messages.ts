import { advice, error, warning } from "../diagnostics/message.ts";
import { PASSWORD_VARIABLE } from "./options.ts";

export const badSignOptions = error(9532, (problem: string) => ({
  text: `The signing options do not fit together: ${problem}.`,
  cure: "Give --cert with --key, or --pfx, or --cert with --digest-command, or --file-command.",
}));

export const unreadableKeyFile = error(9533, (file: string, why: string, cure: string) => ({
  text: `'${file}' cannot be used: ${why}.`,
  cure,
}));

export const badPassword = error(9534, (file: string, wasGiven: boolean) => ({
  text: wasGiven ? `The password does not open '${file}', or the file is damaged.` : `'${file}' needs a password.`,
  cure:
    `Put it in the variable ${PASSWORD_VARIABLE}, or in a file that --password-file names. On a terminal wick asks.`,
}));

export const unfitCertificate = error(9535, (file: string, subject: string, why: string) => ({
  text: `The certificate '${subject}' in '${file}' ${why}.`,
  cure:
    "Windows would refuse the signature. Use a valid certificate for code signing, with an RSA, P-256 or P-384 key.",
}));

export const wrongKey = error(9536, (source: string, file: string, cure: string) => ({
  text: `The signature from ${source} does not fit the certificate in '${file}'.`,
  cure,
}));

export const badCommand = error(9537, (flag: string, why: string) => ({
  text: `The command of ${flag} ${why}.`,
  cure:
    "wick runs it without a shell. It knows quotes, $NAME, and in --file-command the word {}. Put more in a script.",
}));

export const commandFailed = error(9538, (flag: string, program: string, why: string, output: string = "") => ({
  text: `'${program}', the command of ${flag}, ${why}.`,
  cure: output === "" ? "Earlier output is untouched. Try the command by itself." : `It printed: ${output}`,
}));

export const badAddress = error(9539, (flag: string, example: string) => ({
  text: `The value of ${flag} is no http or https address.`,
  cure: `Write it whole, as in ${example}.`,
}));

export const timestampFailed = error(9540, (server: string, tries: number, why: string) => ({
  text: `${server} gave no time stamp${tries > 1 ? ` in ${tries} tries` : ""}: ${why}.`,
  cure: "Earlier output is untouched. Check that it is the address of an RFC 3161 server, or try again later.",
}));

export const nothingToSign = error(9541, (pattern: string) => ({
  text: `No file or Binary row of the package matches '${pattern}' of --sign-payloads.`,
  cure: "A pattern such as *.exe matches names, and one such as bin/*.dll the end of source paths.",
}));

export const signaturesKept = advice(9542, (names: readonly string[]) => ({
  text: `These payloads are signed already, and keep their signatures: ${names.slice(0, 5).join(", ")}${
    names.length > 5 ? ` and ${names.length - 5} more` : ""
  }.`,
  cure: "To replace a signature, run 'wick sign' on the file before the build.",
}));

export const unsignedAction = advice(9543, (binary: string) => ({
  text: `The package is signed, but the custom actions' program in the Binary row '${binary}' is not.`,
  cure: `Smart App Control judges it by itself, and may stop the install. Build with --sign-payloads ${binary}, ` +
    "or if it comes from a merge module, sign it when that is built.",
}));

export const cabinetsNotCovered = advice(9544, (file: string, cabinets: readonly string[]) => ({
  text: `The signature of '${file}' does not cover its external cabinets: ${cabinets.join(", ")}.`,
  cure: "Name the cabinets in the same 'wick sign', which then signs them first and records them in the package.",
}));

export const notSigned = error(9545, (file: string) => ({
  text: `'${file}' is not signed.`,
  cure: "'wick sign' signs it.",
}));

export const changedAfterSigning = error(9546, (file: string) => ({
  text: `'${file}' has changed since it was signed.`,
  cure: "Do not trust it. If you changed it yourself, sign it again.",
}));

export const falseSignature = error(9547, (file: string, what: string) => ({
  text: `The ${what} of '${file}' does not verify against its certificate.`,
  cure: "It is damaged or forged. Do not trust the file.",
}));

export const badChain = error(9548, (file: string, what: string, why: string) => ({
  text: `The ${what} of '${file}' cannot be trusted: ${why}.`,
  cure:
    "--ca names the roots to trust, the time stamp server's among them. Intermediates belong in --cert when signing.",
}));

export const noTimestamp = advice(9549, (file: string, end: string) => ({
  text: `'${file}' has no time stamp, so its signature ends with its certificate, at ${end}.`,
  cure: "Sign with --timestamp URL.",
}));

export const otherCabinetSigner = error(9550, (cabinet: string, file: string) => ({
  text: `'${cabinet}' does not have the signature that '${file}' demands of it.`,
  cure: "Windows would refuse the cabinet. Name the package and its cabinets in one 'wick sign'.",
}));

export const cabinetMissing = error(258, (cabinet: string, file: string) => ({
  text: `The cabinet '${cabinet}' of '${file}' is not there.`,
  cure: "Put the external cabinets beside the package.",
}));

export const unsignedCabinets = warning(1122, (file: string, cabinets: readonly string[]) => ({
  text: `Some external cabinets of '${file}' are not signed: ${cabinets.join(", ")}.`,
  cure: "Sign the cabinets first, and then inscribe the package.",
}));

export const notACopy = error(91, (binary: string) => ({
  text: `The Binary '${binary}' replaces the DLL of an extension's actions, and is not a signed copy of that DLL.`,
  cure: `Build without it, take the DLL out with 'wick inspect PACKAGE --stream Binary.${binary}', and sign that. ` +
    "Each version of wick, platform and dialect has a DLL of its own.",
}));
