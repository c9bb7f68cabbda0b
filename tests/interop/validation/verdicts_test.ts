// Our rules beside Microsoft's own, as far as those run under Wine.

import { assertEquals } from "@std/assert";
import { loadDatabase } from "../../../lib/formats/msi/read.ts";
import { build } from "../../../lib/api/build.ts";
import { STANDARD_ACTIONS } from "../../../lib/schema/actions.ts";
import { ORDERS } from "../../../lib/validate/facts/actions.ts";
import { RULES } from "../../../lib/validate/rules.ts";
import { Subject } from "../../../lib/validate/subject.ts";
import { CASES, changed } from "../../lib/validate/cases.ts";
import { tempFolder } from "../../support/build.ts";
import { checkoutPath } from "../support/tools.ts";
import { type Job, judge } from "./microsoft.ts";
import { DISK } from "../../../lib/system/disk.ts";

/** The rules in a row of the manual's table, so that it claims what is run here. */
function rulesThat(claim: string): string[] {
  const rows = Deno.readTextFileSync(checkoutPath("docs/validation.md")).split("\n").map((line) =>
    line.split(/ *\| */)
  );
  const names = rows.find(([, first]) => first === claim)![2].split(", ");
  return names.map((name) => name.startsWith("ICE") ? name : `ICE${name}`);
}

const JUDGING_BOTH = rulesThat("Agrees on the faulty packages, and accepts the sound ones");
/** Under Wine these find other faults in the sound packages, or fail on them. */
const JUDGING_FAULTS = rulesThat("Agrees on the faulty packages");

/** Our verdict in Microsoft's terms: a doubt claims nothing about its rule. */
function ourLevel({ rule, database }: Job) {
  const severities = Array.from(RULES.get(rule)!.check(new Subject(database)), ({ severity }) => severity);
  return (["error", "warning"] as const).find((level) => severities.includes(level)) ?? "clean";
}

async function assertAgreement(jobs: (Job & { name: string })[]) {
  const verdicts = await judge(jobs);
  const differences = jobs.flatMap((job, index) => {
    const { level, messages } = verdicts[index];
    return level === ourLevel(job) ? [] : [`${job.rule} ${job.name}: we say ${ourLevel(job)}; ${level} ${messages}`];
  });
  assertEquals(differences, []);
}

Deno.test("Microsoft's checks give the unit tests' packages the same verdicts", async () => {
  const jobs = CASES.filter(([, severity]) => severity !== "doubt").flatMap(([rule, , broken, sound]) => {
    const changes = JUDGING_BOTH.includes(rule) ? [broken, sound] : JUDGING_FAULTS.includes(rule) ? [broken] : [];
    return changes.map((change) => ({ rule, database: changed(rule, change), name: JSON.stringify(change) }));
  });
  assertEquals(new Set(jobs.map(({ rule }) => rule)), new Set([...JUDGING_BOTH, ...JUDGING_FAULTS]));
  await assertAgreement(jobs);
});

Deno.test("both accept each pair of ordered actions at their usual numbers, and refuse it swapped", async () => {
  const usual = (name: string) =>
    name === "InstallSFPCatalogFile" ? 3950 : STANDARD_ACTIONS.InstallExecuteSequence[name].sequence;
  // Under Wine the check misreads its own table once a sequence is long, so each pair gets a short one.
  const job = (numbers: Record<string, number>) => {
    const steps = Object.entries({ AppSearch: usual("AppSearch"), CCPSearch: usual("CCPSearch"), ...numbers });
    const database = changed("ICE27", { InstallExecuteSequence: steps.map(([name, at]) => [name, null, at]) });
    return { rule: "ICE27", name: JSON.stringify(numbers), database };
  };
  const kept = ORDERS.map(({ first, second }) => job({ [first]: usual(first), [second]: usual(second) }));
  const swapped = ORDERS.map(({ first, second }) => job({ [first]: usual(second), [second]: usual(first) }));
  assertEquals([new Set(kept.map(ourLevel)), new Set(swapped.map(ourLevel))], [new Set(["clean"]), new Set(["error"])]);
  await assertAgreement([...kept, ...swapped]);
});

Deno.test("the example passes the checks that can accept a package", async () => {
  using folder = tempFolder();
  const example = checkoutPath("testdata/example");
  const sources = [`${example}/product.wxs`];
  const { output } = await build({ sources, bindPaths: [{ path: example }], output: `${folder.path}/a.msi` });
  const database = await loadDatabase(DISK, output!);
  const rules = JUDGING_BOTH.filter((rule) => RULES.get(rule)!.on !== "module" && !RULES.get(rule)!.optional);
  const verdicts = await judge(rules.map((rule) => ({ rule, database })));
  assertEquals(verdicts.flatMap(({ messages }, index) => messages.map((text) => `${rules[index]} ${text}`)), []);
});
