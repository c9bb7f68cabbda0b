import { advice, error, warning } from "../diagnostics/message.ts";
import { PASSWORD_VARIABLE } from "./options.ts";

/**
 * Signing needs exactly one source of signatures, and the flags give none, half of one, or two.
 * @example wick sign app.msi --cert release.crt
 */
export const badSignOptions = error(9532, (problem: string) => ({
  text: `The signing options do not fit together: ${problem}.`,
  cure: "Give --cert with --key, or --pfx, or --cert with --digest-command, or --file-command.",
}));

/**
 * A certificate, key or password file is missing, or is in a form that wick does not read.
 * @cure Check the path and the kind of file. The message says which forms that flag takes.
 * @example wick sign app.msi --pfx readme.txt
 */
export const unreadableKeyFile = error(9533, (file: string, why: string, cure: string) => ({
  text: `'${file}' cannot be used: ${why}.`,
  cure,
}));

/**
 * The key is encrypted, and wick has no password for it or the wrong one.
 * @example A .pfx file with a password is used in CI, where `WICK_SIGN_PASSWORD` is not set.
 */
export const badPassword = error(9534, (file: string, wasGiven: boolean) => ({
  text: wasGiven ? `The password does not open '${file}', or the file is damaged.` : `'${file}' needs a password.`,
  cure:
    `Put it in the variable ${PASSWORD_VARIABLE}, or in a file that --password-file names. On a terminal wick asks.`,
}));

/**
 * The certificate has expired, is not for code signing, or has a kind of key that Windows does not accept.
 * @example `--cert` names the certificate of a web server.
 */
export const unfitCertificate = error(9535, (file: string, subject: string, why: string) => ({
  text: `The certificate '${subject}' in '${file}' ${why}.`,
  cure:
    "Windows would refuse the signature. Use a valid certificate for code signing, with an RSA, P-256 or P-384 key.",
}));

/**
 * wick checks each signature that it makes, and this one was made with another key than the certificate's.
 * @cure Give the key that belongs to the certificate, or have the command sign with that key.
 * @example The certificate was renewed, and `--key` still names last year's key.
 */
export const wrongKey = error(9536, (source: string, file: string, cure: string) => ({
  text: `The signature from ${source} does not fit the certificate in '${file}'.`,
  cure,
}));

/**
 * The text of a signing command cannot be split into words, or needs a shell.
 * @example wick sign app.msi --file-command 'sign-tool {} > sign.log'
 */
export const badCommand = error(9537, (flag: string, why: string) => ({
  text: `The command of ${flag} ${why}.`,
  cure:
    "wick runs it without a shell. It knows quotes, $NAME, and in --file-command the word {}. Put more in a script.",
}));

/**
 * The signing command could not be started, ended with an error, or did not give a signature.
 * @cure Run the command by itself, and mend what it reports. Earlier output is untouched.
 * @example The command of `--file-command` cannot reach the token that holds the key.
 */
export const commandFailed = error(9538, (flag: string, program: string, why: string, output: string = "") => ({
  text: `'${program}', the command of ${flag}, ${why}.`,
  cure: output === "" ? "Earlier output is untouched. Try the command by itself." : `It printed: ${output}`,
}));

/**
 * The flag takes a whole web address, with its scheme.
 * @cure Start the address with `http://` or `https://`.
 * @example wick sign app.msi --pfx release.pfx --timestamp timestamp.example.com
 */
export const badAddress = error(9539, (flag: string, example: string) => ({
  text: `The value of ${flag} is no http or https address.`,
  cure: `Write it whole, as in ${example}.`,
}));

/**
 * The time stamp server did not answer, refused, or sent something that is no stamp for this signature.
 * @example The build machine has no route to the server.
 */
export const timestampFailed = error(9540, (server: string, tries: number, why: string) => ({
  text: `${server} gave no time stamp${tries > 1 ? ` in ${tries} tries` : ""}: ${why}.`,
  cure: "Earlier output is untouched. Check that it is the address of an RFC 3161 server, or try again later.",
}));

/**
 * A pattern that matches nothing is taken for a mistake, since the payload would ship unsigned.
 * @example `--sign-payloads` has `*.exe`, and the package holds only DLLs.
 */
export const nothingToSign = error(9541, (pattern: string) => ({
  text: `No file or Binary row of the package matches '${pattern}' of --sign-payloads.`,
  cure: "A pattern such as *.exe matches names, and one such as bin/*.dll the end of source paths.",
}));

/**
 * wick does not replace another maker's signature on a payload unasked.
 * @example `--sign-payloads` has `*.dll`, and the package includes a runtime that its maker has signed.
 */
export const signaturesKept = advice(9542, (names: readonly string[]) => ({
  text: `These payloads are signed already, and keep their signatures: ${names.slice(0, 5).join(", ")}${
    names.length > 5 ? ` and ${names.length - 5} more` : ""
  }.`,
  cure: "To replace a signature, run 'wick sign' on the file before the build.",
}));

/**
 * Windows unpacks a custom action's DLL or program to run it, and the package's signature does not go with it.
 * @cure Name the Binary row in `--sign-payloads`. If it comes from a merge module, sign it when that is built.
 * @example A package with a DLL of your own in a `Binary` is signed without `--sign-payloads`.
 */
export const unsignedAction = advice(9543, (binary: string) => ({
  text: `The package is signed, but the custom actions' program in the Binary row '${binary}' is not.`,
  cure: `Smart App Control judges it by itself, and may stop the install. Build with --sign-payloads ${binary}, ` +
    "or if it comes from a merge module, sign it when that is built.",
}));

/**
 * An external cabinet is protected only if it is signed and the package records that signature.
 * @example `wick sign` is given a package, and not the cabinet that lies beside it.
 */
export const cabinetsNotCovered = advice(9544, (file: string, cabinets: readonly string[]) => ({
  text: `The signature of '${file}' does not cover its external cabinets: ${cabinets.join(", ")}.`,
  cure: "Name the cabinets in the same 'wick sign', which then signs them first and records them in the package.",
}));

/**
 * `wick verify` found no signature in the file.
 * @example wick verify app.msi
 */
export const notSigned = error(9545, (file: string) => ({
  text: `'${file}' is not signed.`,
  cure: "'wick sign' signs it.",
}));

/**
 * The digest in the signature is not that of the file as it is now.
 * @example A table of a signed package was edited with a tool that leaves the old signature in place.
 */
export const changedAfterSigning = error(9546, (file: string) => ({
  text: `'${file}' has changed since it was signed.`,
  cure: "Do not trust it. If you changed it yourself, sign it again.",
}));

/**
 * The signature was not made with the key of the certificate that comes with it.
 * @example Some bytes inside the signature of a package were overwritten.
 */
export const falseSignature = error(9547, (file: string, what: string) => ({
  text: `The ${what} of '${file}' does not verify against its certificate.`,
  cure: "It is damaged or forged. Do not trust the file.",
}));

/**
 * No chain of valid certificates leads from the signer to one of the roots given with `--ca`.
 * @example The package was signed without the intermediate certificate of its issuer.
 */
export const badChain = error(9548, (file: string, what: string, why: string) => ({
  text: `The ${what} of '${file}' cannot be trusted: ${why}.`,
  cure:
    "--ca names the roots to trust, the time stamp server's among them. Intermediates belong in --cert when signing.",
}));

/**
 * A time stamp proves that the certificate was valid at signing. Without one, the signature expires along with it.
 * @example A package that was signed without `--timestamp` is given to `wick verify`.
 */
export const noTimestamp = advice(9549, (file: string, end: string) => ({
  text: `'${file}' has no time stamp, so its signature ends with its certificate, at ${end}.`,
  cure: "Sign with --timestamp URL.",
}));

/**
 * The package records the certificate of each external cabinet, and this cabinet has another or none.
 * @example A cabinet was signed again with a new certificate, after the package had been signed.
 */
export const otherCabinetSigner = error(9550, (cabinet: string, file: string) => ({
  text: `'${cabinet}' does not have the signature that '${file}' demands of it.`,
  cure: "Windows would refuse the cabinet. Name the package and its cabinets in one 'wick sign'.",
}));

/**
 * The command reads the signatures of the package's external cabinets, and one is not in its folder.
 * @example `insignia -im` is run on a package that was copied without its cabinets.
 */
export const cabinetMissing = error(258, (cabinet: string, file: string) => ({
  text: `The cabinet '${cabinet}' of '${file}' is not there.`,
  cure: "Put the external cabinets beside the package.",
}));

/**
 * Inscribing records each cabinet's signature in the package, and these have none to record.
 * @example
 * <MediaTemplate EmbedCab="no" />
 * <File Source="app.exe" />
 * @run
 * wick build example.wxs
 * wick insignia -im example.msi
 */
export const unsignedCabinets = warning(1122, (file: string, cabinets: readonly string[]) => ({
  text: `Some external cabinets of '${file}' are not signed: ${cabinets.join(", ")}.`,
  cure: "Sign the cabinets first, and then inscribe the package.",
}));

/**
 * A source may replace an extension's DLL only with the same code, signed. Other code would not fit the extension's
 * tables.
 * @example A signed copy of the DLL was taken from an earlier version of wick.
 */
export const notACopy = error(91, (binary: string) => ({
  text: `The Binary '${binary}' replaces the DLL of an extension's actions, and is not a signed copy of that DLL.`,
  cure: `Build without it, take the DLL out with 'wick inspect PACKAGE --stream Binary.${binary}', and sign that. ` +
    "Each version of wick, platform and dialect has a DLL of its own.",
}));
