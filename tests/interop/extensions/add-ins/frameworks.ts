import { writeFiles } from "../../../support/build.ts";
import { testProgram, wineFolder } from "../packages.ts";

const ngenProgram = testProgram("add-ins/ngen.c", "start");

export const [NGEN_32, NGEN_64] = ["Framework", "Framework64"].map((folder) => `${folder}\\v4.0.30319\\ngen.exe`);

/** Two versions of the framework, and a later one that has no ngen. `calls` gives those since it was last asked. */
export async function frameworks() {
  const [root, mocks] = [await wineFolder("C:\\windows\\Microsoft.NET"), await wineFolder("C:\\wick-mocks")];
  const ngen = await ngenProgram("x64");
  const programs = [NGEN_32, NGEN_64, "Framework\\v2.0.50727\\ngen.exe", "Framework\\v4.5\\other.exe"];
  writeFiles(root.host, Object.fromEntries(programs.map((path) => [path.replaceAll("\\", "/"), ngen])));
  const log = `${mocks.host}/ngen`;
  Deno.writeTextFileSync(log, "");
  return {
    calls() {
      const text = new TextDecoder("utf-16le").decode(Deno.readFileSync(log));
      Deno.writeTextFileSync(log, "");
      return text.split("\n").filter(Boolean);
    },
    [Symbol.dispose]: () => [root, mocks].forEach((folder) => folder[Symbol.dispose]()),
  };
}
