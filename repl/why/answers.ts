import { explainAction, printSchedule } from "./action.ts";
import { explainFile } from "./file.ts";
import type { Inquiry } from "./inquiry.ts";
import { explainKey, printKeyRows } from "./key.ts";
import { explainProperty, printSetters } from "./property.ts";
import { printReaders } from "./readers.ts";
import { explainComponent, explainFeature } from "./states.ts";
import type { Topic } from "./topics.ts";

interface Answers {
  /** What `:why` adds to the story of the link. */
  why(inquiry: Inquiry, name: string): void | Promise<void>;
  /** What `:refs` adds to the link's references. Says whether there was anything. */
  refs(inquiry: Inquiry, name: string): boolean;
}

/** What the tables say of each kind of topic. */
export const ANSWERS: Readonly<Record<NonNullable<Topic["role"]>, Answers>> = {
  property: {
    why: explainProperty,
    refs: (inquiry, name) =>
      [printSetters(inquiry, name), printReaders(inquiry, name[0] === "%" ? name.toUpperCase() : name)].includes(true),
  },
  action: { why: explainAction, refs: printSchedule },
  feature: { why: explainFeature, refs: (inquiry, name) => printReaders(inquiry, `Feature:${name}`) },
  component: { why: explainComponent, refs: (inquiry, name) => printReaders(inquiry, `Component:${name}`) },
  file: { why: explainFile, refs: (inquiry, name) => printReaders(inquiry, `File:${name}`) },
  key: { why: explainKey, refs: printKeyRows },
};
