/** How files are signed. Give one of `key`, `pfx`, `digestCommand` and `fileCommand`. */
export interface SignOptions {
  /** `--cert`: the signer's certificate and its intermediates, in PEM, DER or a .p7b. */
  readonly cert?: string;
  /** `--key`: the private key of `cert`, in PEM or DER. */
  readonly key?: string;
  /** `--pfx`: a file that holds both. */
  readonly pfx?: string;
  /** `--digest-command`: gets a digest on standard input, and prints the signature that the key of `cert` makes. */
  readonly digestCommand?: string;
  /** `--file-command`: signs in place the file whose path replaces the word `{}`, or else comes last. */
  readonly fileCommand?: string;
  /** Where a command runs; by default in the working folder. */
  readonly commandFolder?: string;
  /** `--password-file`: its first line opens `key` or `pfx`. Otherwise the variable WICK_SIGN_PASSWORD does. */
  readonly passwordFile?: string;
  /** Asked if the file needs a password and there is neither of those. */
  readonly askPassword?: (file: string) => string | undefined | Promise<string | undefined>;
  /** `--timestamp`: the address of an RFC 3161 server. */
  readonly timestamp?: string;
  /** `--digest`; sha256 by default. */
  readonly digest?: "sha256" | "sha384" | "sha512";
  /** `--description`: what Windows calls the file. For a package it is by default the product's name. */
  readonly description?: string;
  /** `--description-url` */
  readonly descriptionUrl?: string;
}

/** How a build signs. */
export interface BuildSignOptions extends SignOptions {
  /** `--sign-payloads`: patterns for the files and Binary rows of which the package gets signed copies. */
  readonly payloads?: readonly string[];
}

/** The options that name a way to sign, with their flags. */
export const KEY_SOURCES = {
  key: "--key",
  pfx: "--pfx",
  digestCommand: "--digest-command",
  fileCommand: "--file-command",
} as const;

export const PASSWORD_VARIABLE = "WICK_SIGN_PASSWORD";

/** The files that the options name. */
export function keyFilesOf({ cert, key, pfx, passwordFile }: SignOptions): string[] {
  return [cert, key, pfx, passwordFile].filter((path) => path !== undefined);
}
