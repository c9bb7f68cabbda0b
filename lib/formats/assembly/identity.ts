import { createHash } from "node:crypto";
import { type ByteSource, viewOf } from "../byte-source.ts";
import { CLR_DIRECTORY, type PeImage, readPeImage } from "../pe/image.ts";
import { readAssemblyRow } from "./metadata.ts";

/** The name of a .NET assembly, with the spellings of MsiAssemblyName. */
export interface AssemblyIdentity {
  readonly name: string;
  readonly version: string;
  /** `neutral` where the assembly has none. */
  readonly culture: string;
  /** Sixteen upper-case hex digits, if the assembly has a strong name. */
  readonly publicKeyToken?: string;
  readonly processorArchitecture: "MSIL" | "x86" | "AMD64" | "IA64" | "ARM64";
  /** Set if it runs on any processor, but in 32 bits where it can. */
  readonly prefers32Bits?: true;
  /** Set if it was built for .NET Framework 1.x. */
  readonly isFramework1?: true;
}

/** Runtime version 2.0, as the header stores it. Later frameworks write 2.5. */
const FRAMEWORK_1 = 0x00000002;
const IL_ONLY = 0x1;
const REQUIRES_32_BITS = 0x2;
/** With the bit above, this one means "any processor, 32 bits if possible". */
const PREFERS_32_BITS = 0x20000;

function architectureOf(image: PeImage, flags: number): AssemblyIdentity["processorArchitecture"] {
  if (image.wide) return image.machine === 0xaa64 ? "ARM64" : image.machine === 0x200 ? "IA64" : "AMD64";
  return flags & IL_ONLY && (flags & (REQUIRES_32_BITS | PREFERS_32_BITS)) !== REQUIRES_32_BITS ? "MSIL" : "x86";
}

/** The last eight bytes of the key's SHA-1, reversed. */
function tokenOf(publicKey: Uint8Array): string {
  return createHash("sha1").update(publicKey).digest().subarray(-8).reverse().toString("hex").toUpperCase();
}

/** The identity in a file's metadata; nothing if the file is not a whole .NET assembly. */
export function assemblyIdentity(source: ByteSource): AssemblyIdentity | undefined {
  const image = readPeImage(source);
  const directory = image?.directory(CLR_DIRECTORY);
  if (image === undefined || directory === undefined) return undefined;
  try {
    const header = viewOf(image.read(directory.address, 20));
    const row = readAssemblyRow(image, header.getUint32(8, true));
    if (!row?.name) return undefined;
    const flags = header.getUint32(16, true);
    return {
      name: row.name,
      version: row.version,
      culture: row.culture || "neutral",
      ...row.publicKey.length > 0 && { publicKeyToken: tokenOf(row.publicKey) },
      processorArchitecture: architectureOf(image, flags),
      ...!image.wide && (flags & PREFERS_32_BITS) !== 0 && (flags & REQUIRES_32_BITS) !== 0 && { prefers32Bits: true },
      ...header.getUint32(4, true) === FRAMEWORK_1 && { isFramework1: true },
    };
  } catch (thrown) {
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}
