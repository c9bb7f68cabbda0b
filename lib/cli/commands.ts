import type { CommandTable } from "../terminal/run-command.ts";

/** wick's own commands, in the order of the help. */
export const COMMANDS: CommandTable = {
  build: { summary: "Build a package, module, patch or library", load: () => import("../commands/build.ts") },
  init: { summary: "Write a small project to start from", load: () => import("../commands/init.ts") },
  preprocess: { summary: "Print a source after preprocessing", load: () => import("../commands/preprocess.ts") },
  format: { summary: "Indent sources in place", load: () => import("../commands/format.ts") },
  convert: { summary: "Convert WiX 3 sources to the current language", load: () => import("../commands/convert.ts") },
  repl: {
    summary: "Step through a build and try conditions at a prompt",
    load: () => import("../../repl/command-line.ts"),
  },
  eval: { summary: "Evaluate a condition or formatted text", load: () => import("../commands/eval.ts") },
  simulate: { summary: "Show what an install would do", load: () => import("../commands/simulate.ts") },
  log: { summary: "Say why an install failed, from its log", load: () => import("../commands/log.ts") },
  preview: { summary: "Draw a package's dialogs into an HTML page", load: () => import("../commands/preview.ts") },
  inspect: { summary: "Show a package's summary, tables and files", load: () => import("../commands/inspect.ts") },
  validate: { summary: "Check a package against the ICE rules", load: () => import("../commands/validate.ts") },
  diff: { summary: "Compare two packages", load: () => import("../commands/diff.ts") },
  transform: { summary: "Write a transform (.mst)", load: () => import("../commands/transform.ts") },
  patch: { summary: "Make a patch (.msp) from two builds", load: () => import("../commands/patch.ts") },
  extract: { summary: "Unpack a package's files", load: () => import("../commands/extract.ts") },
  export: { summary: "Write a package's tables as text", load: () => import("../commands/export.ts") },
  import: { summary: "Put tables from text into a package", load: () => import("../commands/import.ts") },
  decompile: { summary: "Turn a package back into source", load: () => import("../commands/decompile.ts") },
  sign: { summary: "Sign packages, cabinets and programs", load: () => import("../commands/sign.ts") },
  verify: { summary: "Check a file's signature", load: () => import("../commands/verify.ts") },
  explain: { summary: "Explain a message, a rule or an element", load: () => import("../commands/explain.ts") },
  lsp: { summary: "Run the language server, for an editor", load: () => import("../commands/lsp.ts") },
  schema: { summary: "Write XSD files, for XML editors", load: () => import("../commands/schema.ts") },
  shims: { summary: "Write launchers named candle, light, wix and so on", load: () => import("../commands/shims.ts") },
  setup: { summary: "Make electron-builder build with wick", load: () => import("../commands/setup.ts") },
  completions: { summary: "Print a shell's completion script", load: () => import("../commands/completions.ts") },
};

/** The WiX tools that wick stands in for, as a command or under their own name. */
export const TOOLS: CommandTable = {
  candle: { summary: "WiX 3's compiler", load: () => import("../wix-tools/candle.ts") },
  light: { summary: "WiX 3's linker", load: () => import("../wix-tools/light.ts") },
  lit: { summary: "WiX 3's library tool", load: () => import("../wix-tools/lit.ts") },
  heat: { summary: "The harvester", load: () => import("../wix-tools/heat.ts") },
  dark: { summary: "WiX 3's decompiler", load: () => import("../wix-tools/dark.ts") },
  torch: { summary: "WiX 3's transform tool", load: () => import("../wix-tools/torch.ts") },
  insignia: { summary: "WiX 3's inscriber", load: () => import("../wix-tools/insignia.ts") },
  pyro: { summary: "WiX 3's patch builder", load: () => import("../wix-tools/pyro.ts") },
  wix: { summary: "The one tool of WiX 4 and later", load: () => import("../wix-tools/wix.ts") },
  wixl: { summary: "The builder of msitools", load: () => import("../wix-tools/wixl.ts") },
  "wixl-heat": { summary: "Its harvester", load: () => import("../wix-tools/wixl-heat.ts") },
};
