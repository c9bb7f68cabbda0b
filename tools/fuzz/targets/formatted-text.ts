import { factsFrom } from "../../../lib/condition/facts.ts";
import { formattedReferences, formatText } from "../../../lib/condition/formatted.ts";

const SAMPLES = ["[DIR]app.exe{ /port [PORT]} [[NAME]] [\\[]x[\\]]", "{{log}}{a{[%TEMP]}}[~][#File][$Core][1]"];

const facts = factsFrom([["DIR", "C:\\[App]\\"], ["NAME", "DIR"]]);

export default {
  name: "formatted-text",
  samples: (): Promise<Uint8Array[]> => Promise.resolve(SAMPLES.map((text) => new TextEncoder().encode(text))),
  run(bytes: Uint8Array): void {
    const text = new TextDecoder().decode(bytes);
    formatText(text, facts);
    formattedReferences(text);
  },
};
