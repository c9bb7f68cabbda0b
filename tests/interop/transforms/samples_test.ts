import { assert, assertEquals, assertMatch, fail } from "@std/assert";
import { readAll } from "../../../lib/formats/byte-source.ts";
import { readCompoundFile } from "../../../lib/formats/cfb/read.ts";
import type { Database, Storage } from "../../../lib/formats/msi/database.ts";
import { readPool } from "../../../lib/formats/msi/read-pool.ts";
import { openSource } from "../../../lib/formats/msi/read.ts";
import { encodeStreamName, SUMMARY_STREAM, TABLE_MARK } from "../../../lib/formats/msi/stream-name.ts";
import { applyChanges, applyTransform } from "../../../lib/formats/msi/transform-apply.ts";
import { decodeTransform, readTransformSummary } from "../../../lib/formats/msi/transform-read.ts";
import {
  EVERY_CONFLICT,
  propertyOf,
  targetOf,
  whyTransformMisfits,
} from "../../../lib/formats/msi/transform-summary.ts";
import { encodeTransform } from "../../../lib/formats/msi/transform-write.ts";
import type { Transform } from "../../../lib/formats/msi/transform.ts";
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

const TARGETS = {
  "PatchAv101.msp": ["prodAv100.msi"],
  "PatchBv101.msp": ["prodBv100.msi"],
  "PatchABv101.msp": ["prodAv100.msi", "prodBv100.msi"],
  "gdr1.msp": ["rtm-product.msi"],
  "rtmldr.msp": ["rtm-product.msi"],
  "ldr2.msp": ["rtm-product.msi"],
  "ldr3.msp": ["rtm-product.msi"],
};

const rootOf = (path: string) => readCompoundFile(openSource(DISK, path), path);

/** The text of each string, and how often it is used. Windows numbers them in an order of its own. */
function poolOf({ streams }: Storage) {
  const [pool, data] = ["_StringPool", "_StringData"].map((name) =>
    readAll(streams.get(encodeStreamName(name, TABLE_MARK))!)
  );
  const { codepage, strings, counts } = readPool(pool, data, fail);
  return [codepage, strings.flatMap((text, id) => text === null ? [] : [`${text} ${counts[id]}`]).sort()];
}

/** The same streams of the same sizes, and the same strings. */
function assertSameShape(ours: Storage, theirs: Storage, name: string) {
  const sizes = ({ streams }: Storage) =>
    Object.fromEntries(
      [...streams].filter(([stream]) => stream !== SUMMARY_STREAM).map(([stream, { size }]) => [stream, size]),
    );
  assertEquals([ours.classId, sizes(ours), poolOf(ours)], [theirs.classId, sizes(theirs), poolOf(theirs)], name);
}

function assertReencodes(storage: Storage, database: Database, name: string) {
  const decoded = decodeTransform(storage, database, name);
  assert(decoded.tables.length > 0, name);
  const again = encodeTransform(decoded);
  const byName = ({ tables, ...rest }: Transform) => ({
    ...rest,
    tables: new Map(tables.map((each) => [each.name, each])),
  });
  assertEquals(byName(decodeTransform(again, database, name)), byName(decoded), name);
  assertSameShape(again, storage, name);
  return applyChanges(database, decoded, name, EVERY_CONFLICT);
}

Deno.test("each transform made on Windows decodes, and encodes again to the same records", () => {
  let count = 0;
  for (const [patch, packages] of Object.entries(TARGETS)) {
    const { storages } = rootOf(sample(patch));
    const targets = packages.map((name) => openDatabase(sample(name)));
    for (const [name, storage] of [...storages].filter(([name]) => !name.startsWith("#"))) {
      const { productCode } = targetOf(readTransformSummary(storage, name));
      const target = targets.find((each) => propertyOf(each, "ProductCode") === productCode)!;
      assertReencodes(
        storages.get(`#${name}`)!,
        assertReencodes(storage, target, `${patch} ${name}`),
        `${patch} #${name}`,
      );
      count += 2;
    }
  }
  const instances = openDatabase(sharedPath("conformance/packages/instance-transforms.msi"));
  for (
    const [name, storage] of [
      ...instances.storages,
      ["file", rootOf(sharedPath("conformance/packages/instance.mst"))] as const,
    ]
  ) {
    assertReencodes(storage, instances, name);
    count++;
  }
  assertEquals(count, 22);
});

Deno.test("the checks of a transform made on Windows let its own package through, and no other", () => {
  const { storages } = rootOf(sample("PatchAv101.msp"));
  const [name, storage] = storages.entries().find(([each]) => !each.startsWith("#"))!;
  const why = (file: string) => whyTransformMisfits(openDatabase(sample(file)), readTransformSummary(storage, name));
  assertEquals(why("prodAv100.msi"), undefined);
  assertMatch(why("prodAv101.msi")!, /versions equal to/);
  assertMatch(why("prodBv100.msi")!, /ProductCode/);
});
