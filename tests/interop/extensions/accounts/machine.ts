// The machine that mocks.c stands in for, and packages that run on it.

import { assertEquals } from "@std/assert";
import type { Files } from "../../../support/build.ts";
import { readRegistry, wine } from "../../support/wine.ts";
import { type Kind, mockState, testPackage, testProgram, withMocks } from "../packages.ts";

export const UNDO_KEY = "HKLM\\Software\\WickInstallerUndo";
const mocks = testProgram("accounts/mocks.c");

/** Starts a machine with these lines. */
export async function mockedMachine(lines: string[]) {
  // A failed uninstall under Wine leaves its records behind for good.
  await wine(["reg", "delete", UNDO_KEY, "/f"]);
  const state = await mockState("accounts");
  const write = (all: string[]) => state.write(all.map((line) => `${line}\n`).join(""));
  const read = () => state.read().split("\n").filter((line) => line !== "").sort();
  write(lines);
  return {
    write,
    read,
    /** The lines, with each SID of the stand-ins as the name of its account. */
    named() {
      const names = new Map(
        read().map((line) => /^(?:user|group)\|.*?\|(.*?)=(S-[\d-]+)/.exec(line)).map((found) => [
          found?.[2],
          found?.[1],
        ]),
      );
      return read().map((line) =>
        line.replace(/=S-[\d-]+\|/, "=").replace(/S-1-5-21[\d-]+/g, (sid) => names.get(sid) ?? sid)
      )
        .sort();
    },
    /** Checks that the machine has just these lines, and that no product has a record on it. */
    async assertBackAt(expected = lines) {
      assertEquals(read(), expected.toSorted());
      assertEquals(await readRegistry(UNDO_KEY), undefined);
    },
    [Symbol.dispose]: state[Symbol.dispose],
  };
}

export async function mockedPackage(kind: Kind, resources: string, body = "", files: Files = {}, name?: string) {
  return await testPackage(
    kind,
    resources,
    body + withMocks(kind),
    { ...files, "mocks.dll": await mocks(kind.arch) },
    name,
  );
}
