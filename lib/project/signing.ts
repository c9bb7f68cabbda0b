import { givenSignOptions } from "../flags/sign.ts";
import { type BuildSignOptions, KEY_SOURCES } from "../sign/options.ts";
import { absolutePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { nativePath } from "../system/windows-path.ts";
import type { Properties } from "./properties.ts";

/** The property of each command. */
export const COMMAND_PROPERTIES = {
  digestCommand: "WickSignDigestCommand",
  fileCommand: "WickSignFileCommand",
} as const;

/** What the `WickSign` properties ask for. Their prefix keeps them apart from those of a team's own signing targets. */
export function signingOf(properties: Properties, digest: BuildSignOptions["digest"]): BuildSignOptions | undefined {
  const text = (name: string): string | undefined => properties.text(name) || undefined;
  const path = (name: string): string | undefined => nativePath(properties.text(name)) || undefined;
  return givenSignOptions({
    cert: path("WickSignCert"),
    key: path("WickSignKey"),
    pfx: path("WickSignPfx"),
    passwordFile: path("WickSignPasswordFile"),
    digestCommand: text(COMMAND_PROPERTIES.digestCommand),
    fileCommand: text(COMMAND_PROPERTIES.fileCommand),
    timestamp: text("WickSignTimestamp"),
    digest,
    description: text("WickSignDescription"),
    descriptionUrl: text("WickSignDescriptionUrl"),
    payloads: properties.list("WickSignPayloads"),
  });
}

/** Whether the options name a way to sign. */
export function hasKey(options: BuildSignOptions): boolean {
  return Object.keys(KEY_SOURCES).some((name) => options[name as keyof typeof KEY_SOURCES] !== undefined);
}

/** The later options over the earlier ones. A later key replaces the earlier one, with its certificate. */
export function joinedSigning(earlier?: BuildSignOptions, later?: BuildSignOptions): BuildSignOptions | undefined {
  if (earlier === undefined || later === undefined) return earlier ?? later;
  const { timestamp, digest, description, descriptionUrl } = earlier;
  const settings = later.fileCommand === undefined ? { timestamp, digest, description, descriptionUrl } : {};
  const payloads = [...earlier.payloads ?? [], ...later.payloads ?? []];
  return { ...hasKey(later) ? settings : earlier, ...givenSignOptions(later), payloads };
}

/** The caller's options as they hold in a project's folder. */
export function rootedSigning(host: Host, options: BuildSignOptions): BuildSignOptions {
  const [cert, key, pfx, passwordFile] = [options.cert, options.key, options.pfx, options.passwordFile]
    .map((path) => path && absolutePath(host, path));
  const commandFolder = (options.digestCommand ?? options.fileCommand) &&
    absolutePath(host, options.commandFolder ?? ".");
  return { ...options, cert, key, pfx, passwordFile, commandFolder };
}

/** Whether a project's options name a key or a certificate. */
export function wantsSigning(options: BuildSignOptions): boolean {
  return hasKey(options) || options.cert !== undefined;
}
