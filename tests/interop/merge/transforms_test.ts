import { assertEquals } from "@std/assert";
import { readCompoundFile } from "../../../lib/formats/cfb/read.ts";
import { openSource } from "../../../lib/formats/msi/read.ts";
import { applyTransform } from "../../../lib/formats/msi/transform-apply.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { openDatabase } from "../../support/database.ts";
import { shownRows } from "../../support/merge.ts";
import { sharedPath } from "../support/tools.ts";

const sample = (name: string) => sharedPath(`conformance/patches/${name}`);

Deno.test("the transforms of a patch made on Windows turn the old package's rows into the new one's", () => {
  const { storages } = readCompoundFile(openSource(DISK, sample("PatchAv101.msp")), "patch");
  const [old, next] = ["prodAv100.msi", "prodAv101.msi"].map((name) => openDatabase(sample(name)));
  const name = [...storages.keys()].find((each) => !each.startsWith("#"))!;
  const patched = applyTransform(old, storages.get(name)!, name);
  const version = (database: typeof old) => shownRows(database, "Property").find((row) => /^ProductVersion/.test(row));
  assertEquals([version(old) === version(next), version(patched)], [false, version(next)]);

  const whole = applyTransform(patched, storages.get(`#${name}`)!, `#${name}`);
  assertEquals(whole.tables.get("PatchPackage")?.columns.map(({ name }) => name), ["PatchId", "Media_"]);
  assertEquals(shownRows(whole, "PatchPackage").length, 1);
});
