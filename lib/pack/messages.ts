import { advice, error } from "../diagnostics/message.ts";
import { MOST_CABINET_BYTES, MOST_FILES, MOST_FOLDER_BYTES, MOST_NAME_BYTES } from "../formats/cab/write.ts";

const SPLIT = "Spread the files over several cabinets: a MediaTemplate element does that by itself.";

/**
 * A file was found, and then could not be read while it was being packed.
 * @example A virus scanner or a running program holds the file locked during the build.
 */
export const payloadUnreadable = error(9650, (path: string, reason: string) => ({
  text: `Cannot read the payload '${path}': ${reason}.`,
  cure: "Check that it is a file that you may read and that no other program has it locked.",
}));

/**
 * The file's size or time changed after the build first looked, so the tables would not match the cabinet.
 * @example The compiler is still writing `app.exe` while the package is built.
 */
export const payloadChanged = error(9651, (path: string) => ({
  text: `The payload '${path}' changed while the package was being built.`,
  cure: "Let the program that writes it finish, then build again.",
}));

/**
 * The cabinet format counts its files in 16 bits.
 * @example One `Media` element holds 70,000 files.
 */
export const tooManyFiles = error(9652, (cabinet: string, count: number) => ({
  text: `The cabinet '${cabinet}' would hold ${count} files, and a cabinet holds ${MOST_FILES} at most.`,
  cure: SPLIT,
}));

/**
 * The cabinet format cannot describe a file of this size.
 * @example One `Media` element holds 5 GB of video, which does not compress.
 */
export const cabinetTooLarge = error(9653, (cabinet: string, count: number, bytes: number) => ({
  text: `The cabinet '${cabinet}' would pass the limit of ${MOST_CABINET_BYTES} bytes: ` +
    `its ${count} files hold ${bytes} bytes before compression.`,
  cure: SPLIT,
}));

/**
 * A file lies in one run of a cabinet's blocks, whose number is limited.
 * @example A file of 3 GB reaches the packer. In a build from source, error 263 comes first.
 */
export const memberTooLarge = error(9654, (path: string, size: number) => ({
  text: `'${path}' has ${size} bytes, and a file in a cabinet has ${MOST_FOLDER_BYTES} at most.`,
  cure: "Split the file, or deliver it outside the package.",
}));

/**
 * A file's Id is its name in the cabinet, and the cabinet format limits that.
 * @example A generated source uses each file's whole path as its Id, and one has 300 characters.
 */
export const memberNameTooLong = error(9655, (name: string) => ({
  text: `The file id '${name}' is longer than the ${MOST_NAME_BYTES} bytes that a name in a cabinet may have.`,
  cure: "Give the File element a shorter Id.",
}));

/**
 * Compressed data waits in a temporary file until the package is put together, and that file cannot be written.
 * @example The disk fills up during the build.
 */
export const scratchUnwritable = error(297, (path: string, reason: string) => ({
  text: `Cannot write compressed data to '${path}': ${reason}.`,
  cure: "Make room on that disk: it needs to hold the cabinets while the package is built.",
}));

/**
 * A compression thread stopped, usually because the machine ran out of memory.
 * @example A build with 32 threads runs in a container that has 512 MB.
 */
export const compressorFailed = error(9656, (reason: string) => ({
  text: `Compression failed: ${reason}.`,
  cure: "If memory is short, use fewer threads with -ct.",
}));

/**
 * The folder given with `-cc` cannot take the cabinets of this build.
 * @example `-cc` names a folder on a volume that is mounted read-only.
 */
export const cacheUnwritable = advice(1131, (folder: string, reason: string) => ({
  text: `Cannot write to the cabinet cache '${folder}': ${reason}. The package is not affected.`,
  cure: "Give -cc a folder that you may write to, or the next build will compress everything again.",
}));
