// The sentences around an explanation, which the terminal and the reference pages share.

import type { Level } from "../diagnostics/message.ts";
import type { Rule } from "../validate/rule.ts";
import type { Example } from "./texts.ts";

/** What kind of message each level is. */
export const LEVEL_WORDS: Readonly<Record<Level, string>> = {
  error: "an error",
  warning: "a warning, which `-wx` makes an error",
  advice: "a warning of wick's own, which `-wx` leaves alone",
};

const SCOPES = { package: "packages", module: "merge modules", both: "packages and merge modules" } as const;

/** What a rule runs on. */
export function ruleScope({ on }: Rule): string {
  return SCOPES[on ?? "package"];
}

/** How a rule is turned on or off. */
export function ruleSwitch(name: string, { optional }: Rule): string {
  return optional ? `It runs only with \`-ice ${name}\`.` : `\`-sice ${name}\` leaves it out.`;
}

/** A piece of an example under its label. */
export interface Listing {
  readonly label: string;
  readonly language: "xml" | "sh" | "text";
  readonly text: string;
}

/** The files and commands of an example, in the order to read them. */
export function listingsOf({ source, v3, inside, files = {}, commands }: Example): Listing[] {
  const where = [v3 && "in v3", inside && `inside ${inside}`].filter(Boolean).map((each) => `, ${each}`).join("");
  const listings: Listing[] = Object.entries(files).map(([name, text]) => ({
    label: name,
    language: text.startsWith("<") ? "xml" : "text",
    text,
  }));
  if (source !== undefined) {
    listings.unshift({ label: `${commands ? "example.wxs" : "Example"}${where}`, language: "xml", text: source });
  }
  if (commands !== undefined) {
    const label = (listings.length > 0 ? "Then" : "Example") + (commands[0].startsWith(":") ? ", in the REPL" : "");
    listings.push({ label, language: "sh", text: commands.join("\n") });
  }
  return listings.map((each, index) =>
    index > 0 || each.label.startsWith("Example") ? each : { ...each, label: `Example, with ${each.label}` }
  );
}
