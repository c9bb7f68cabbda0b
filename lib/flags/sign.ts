import type { BuildSignOptions } from "../sign/options.ts";
import { nativePath } from "../system/windows-path.ts";
import type { Flags, FlagValues } from "./command.ts";

/** The flags that say how files are signed. */
export const SIGN_FLAGS = {
  cert: { names: ["--cert"], value: "FILE", help: "Sign with this certificate and its intermediates" },
  key: { names: ["--key"], value: "FILE", help: "The private key of --cert" },
  pfx: { names: ["--pfx"], value: "FILE", help: "Sign with the key and certificates of a .pfx" },
  passwordFile: {
    names: ["--password-file"],
    value: "FILE",
    help: "The key's password; else WICK_SIGN_PASSWORD has it, or wick asks",
  },
  password: {
    names: ["--password"],
    value: "TEXT",
    help: "Others can see a command line. Use --password-file, or the variable WICK_SIGN_PASSWORD.",
    refused: true,
  },
  digestCommand: {
    names: ["--digest-command"],
    value: "CMD",
    help: "Sign for --cert by a command: digest in, signature out",
  },
  fileCommand: {
    names: ["--file-command"],
    value: "CMD",
    help: "Sign each file in place by a command; {} is its path",
  },
  timestamp: { names: ["--timestamp"], value: "URL", help: "Have this RFC 3161 server stamp each signature" },
  digest: {
    names: ["--digest"],
    value: "NAME",
    choices: ["sha256", "sha384", "sha512"],
    help: "The signature's digest; sha256 by default",
  },
  description: { names: ["--description"], value: "TEXT", help: "The name in the signature; by default the product's" },
  descriptionUrl: { names: ["--description-url"], value: "URL", help: "The address in the signature" },
} as const satisfies Flags;

/** Those of a build. */
export const BUILD_SIGN_FLAGS = {
  ...SIGN_FLAGS,
  signPayloads: {
    names: ["--sign-payloads"],
    value: "PATTERN",
    repeat: true,
    help: "Pack signed copies of the files and Binary rows that match",
  },
} as const satisfies Flags;

/** The options that are given, if any is. */
export function givenSignOptions(options: BuildSignOptions): BuildSignOptions | undefined {
  const given = Object.entries(options).filter(([, value]) =>
    Array.isArray(value) ? value.length : value !== undefined
  );
  return given.length === 0 ? undefined : Object.fromEntries(given);
}

/** The options that the signing flags set; undefined if there is none of them. */
export function signOptionsFrom(
  flags: FlagValues<typeof SIGN_FLAGS> & { readonly signPayloads?: readonly string[] },
): BuildSignOptions | undefined {
  const { digestCommand, fileCommand, timestamp, digest, description, descriptionUrl } = flags;
  const [cert, key, pfx, passwordFile] = [flags.cert, flags.key, flags.pfx, flags.passwordFile]
    .map((path) => path && nativePath(path));
  const payloads = flags.signPayloads?.flatMap((word) => word.split(";"));
  return givenSignOptions(
    {
      cert,
      key,
      pfx,
      passwordFile,
      digestCommand,
      fileCommand,
      timestamp,
      digest,
      description,
      descriptionUrl,
      payloads,
    },
  );
}
