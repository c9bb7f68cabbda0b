// A preprocessor extension that uses every hook. In this folder: wick preprocess product.wxs -ext ./release.ts

import type { Extension } from "wick";

function releaseFacts(sourceFolder: string | undefined): Record<string, string> {
  return JSON.parse(Deno.readTextFileSync(`${sourceFolder}release.json`));
}

export default {
  name: "release",
  preprocessor: {
    prefixes: ["release"],

    // $(release.version) is a field of the release.json beside the source.
    variable: (_prefix, name, context) => releaseFacts(context.variable("sys.SOURCEFILEDIR"))[name],

    // $(release.upper(text))
    function: (_prefix, name, args) => name === "upper" ? args.join(",").toUpperCase() : undefined,

    // <?pragma release.stamp NAME?> stands for a Property. What a pragma returns is preprocessed in its turn.
    pragma(_prefix, name, args) {
      if (name !== "stamp") return undefined;
      if (!/^\w+$/.test(args)) throw new Error("it takes the name of a property.");
      return `<Property Id="${args}" Value="$(release.version) $(release.channel)" />`;
    },

    // Loops pass over spaces and empty items.
    foreach: (_name, values) => values.map((value) => value.trim()).filter((value) => value !== ""),

    finish(_root, context) {
      if (context.variable("release.channel") !== "stable") context.warn("This is not a stable release.");
    },
  },
} satisfies Extension;
