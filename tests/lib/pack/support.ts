import { createHash } from "node:crypto";
import { memorySource, readAll } from "../../../lib/formats/byte-source.ts";
import { memorySink, readCabinet } from "../../../lib/formats/cab/read.ts";
import { packCabinets } from "../../../lib/pack/pack.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { tempFolder } from "../../support/build.ts";

export const MB = 1 << 20;
export const MODIFIED = new Date(2024, 1, 29, 13, 45, 58);

/** Writes files, and gives the members for them. */
export function membersOf(folder, files) {
  return Object.entries(files).map(([name, bytes]) => {
    Deno.writeFileSync(`${folder}/${name}`, bytes);
    return { name, path: `${folder}/${name}`, size: bytes.length, modified: MODIFIED };
  });
}

/** Packs one cabinet, on this thread unless asked otherwise. */
export async function pack(members, level, options = {}) {
  using scratch = tempFolder();
  const plans = [{ name: "a.cab", level, members }];
  const { cabinets, facts } = await packCabinets(plans, {
    host: DISK,
    scratchFolder: () => scratch.path,
    threads: 1,
    ...options,
  });
  const bytes = readAll(cabinets[0]);
  return { cabinet: memorySource(bytes), bytes, facts };
}

export async function workersStarted(work) {
  const Real = Worker;
  let count = 0;
  globalThis.Worker = new Proxy(Real, {
    construct(_, args) {
      count++;
      return new Real(...args);
    },
  });
  try {
    await work();
  } finally {
    globalThis.Worker = Real;
  }
  return count;
}

export function unpack(cabinet) {
  const files = {};
  readCabinet(cabinet, "a.cab").extract(({ name }) =>
    memorySink((bytes) => {
      files[name] = bytes;
    })
  );
  return files;
}

/** The MsiFileHash of some bytes, by another MD5 than ours. */
export function hashOf(bytes) {
  return [...new Int32Array(new Uint8Array(createHash("md5").update(bytes).digest()).buffer)];
}
