// The DLL's reader on mutated files. It runs only under Wine, so it cannot be a target of tools/fuzz.

import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { mutate, seededRandom } from "../../../../tools/fuzz/mutate.ts";
import { install } from "../../support/wine.ts";
import { testEach, testPackage, V4_KINDS, wineFolder } from "../packages.ts";
import { bytesAfter, CASES, FOLDER } from "./cases.ts";

const FILE_COUNT = 100;

/** Whether `after` is `before` without one run of bytes, or with none taken out. */
function lacksOneRun(before: Buffer, after: Buffer) {
  const differing = after.findIndex((byte, index) => byte !== before[index]);
  const rest = after.subarray(differing < 0 ? after.length : differing);
  return after.length <= before.length && before.subarray(before.length - rest.length).equals(rest);
}

testEach([V4_KINDS[1]], "a damaged XML file is passed over, or loses just the deleted element", async (kind) => {
  using folder = await wineFolder(FOLDER);
  const samples = Object.entries(CASES).filter(([name]) => name !== "large").map(([, it]) =>
    bytesAfter("installed", it)
  );
  const random = seededRandom(1);
  const files = Array.from({ length: FILE_COUNT }, () => Buffer.from(mutate(samples, random)));
  files.forEach((bytes, index) => Deno.writeFileSync(`${folder.host}/${index}`, bytes));
  const edits = files.map((_, index) =>
    `<util:XmlConfig File="${FOLDER}\\${index}" On="install" Action="delete" Node="element" ElementPath="/*" VerifyPath="*" />`
  );
  await using product = await testPackage(kind, edits.join(""));
  await install(product.msi);

  const results = files.map((_, index) => Buffer.from(Deno.readFileSync(`${folder.host}/${index}`)));
  files.forEach((before, index) => assert(lacksOneRun(before, results[index]), `${before}\n${results[index]}`));
  assert(results.some((after, index) => after.length < files[index].length));
  assertEquals([...Deno.readDirSync(folder.host)].length, FILE_COUNT);
});
