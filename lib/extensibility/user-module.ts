// Imports a user's module so that "wick" means the running wick, in that module and in all that it imports. An import
// map could not do that: it is fixed when Deno starts, and the library is often a part of the program's one file.

const LIBRARY_NAME = "wick";
const LIBRARY_URL = "wick:library";
/** The generated module has no other way to reach a value of ours. */
const HANDOVER = "wick.library";

let offered: Promise<void> | undefined;

function isBare(specifier: string): boolean {
  return !/^(\.{0,2}\/|[a-z][a-z\d+.-]*:)/i.test(specifier);
}

async function offerLibrary(): Promise<void> {
  const library = await import("../mod.ts");
  Object.defineProperty(globalThis, Symbol.for(HANDOVER), { value: library, configurable: true });
  const source = `export const { ${Object.keys(library).join(", ")} } = globalThis[Symbol.for("${HANDOVER}")];`;
  // The hooks stay, because an extension may import more of itself at any time.
  process.getBuiltinModule("node:module").registerHooks({
    resolve(specifier, context, next) {
      if (specifier === LIBRARY_NAME) return { url: LIBRARY_URL, shortCircuit: true };
      const found = next(specifier, context);
      // Under a hook, Deno takes a name for a relative path if its npm package is not loaded yet.
      const isMisread = isBare(specifier) && found.url === URL.parse(specifier, context.parentURL)?.href;
      return isMisread ? { url: import.meta.resolve(specifier), shortCircuit: true } : found;
    },
    load: (url, context, next) =>
      url === LIBRARY_URL ? { format: "module", source, shortCircuit: true } : next(url, context),
  });
}

/** The exports of the module at a full path. */
export async function importUserModule(path: string): Promise<{ readonly default?: unknown }> {
  offered ??= offerLibrary();
  await offered;
  return await import(process.getBuiltinModule("node:url").pathToFileURL(path).href);
}
