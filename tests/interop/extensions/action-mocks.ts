import { Buffer } from "node:buffer";
import { type Kind, testProgram, wineFolder, withMocks } from "./packages.ts";

const actionMocksDll = testProgram("action-mocks.c");

/** The source and the file that run one of action-mocks.c's actions before all others. */
export async function actionMocks(
  kind: Kind,
  entry: `Mock${"RestartManager" | "User" | "Edition" | "ClosedFolder" | "LinkOwner" | "OddFolders"}`,
) {
  return {
    body: withMocks(kind).replace("InstallMocks", entry).replace('Before="CostInitialize"', 'Sequence="1"'),
    files: { "mocks.dll": await actionMocksDll(kind.arch) },
  };
}

/** All the files in which the stand-ins keep their state, removed at the end of a `using` block. */
export async function mockFiles() {
  const folder = await wineFolder("C:\\wick-mocks");
  return {
    ...folder,
    read: (name: string) => new TextDecoder("utf-16le").decode(Deno.readFileSync(`${folder.host}/${name}`)),
    write(texts: Record<string, string>) {
      for (const [name, text] of Object.entries(texts)) {
        Deno.writeFileSync(`${folder.host}/${name}`, Buffer.from(text, "utf16le"));
      }
    },
  };
}
