import { build } from "../../lib/api/build.ts";
import type { BuildOptions } from "../../lib/driver/options.ts";
import { fromFileUrl } from "../../lib/system/std-path.ts";

const SOURCES = ["suite/product.wxs", "compare/core.wxs", "compare/com.wxs", "compare/system.wxs", "compare/ui.wxs"];

/** Packages built from the project's own test sources. */
export async function samplePackages(compression?: BuildOptions["compression"]): Promise<Uint8Array[]> {
  const folder = Deno.makeTempDirSync();
  try {
    const packages: Uint8Array[] = [];
    for (const source of SOURCES) {
      const url = new URL(`../../testdata/${source}`, import.meta.url);
      const bindPaths = [{ path: fromFileUrl(new URL(".", url)) }];
      const result = await build({
        sources: [fromFileUrl(url)],
        bindPaths,
        compression,
        output: `${folder}/sample.msi`,
      });
      if (!result.ok) throw new Error(`${source} does not build: ${result.diagnostics[0].text}`);
      packages.push(Deno.readFileSync(`${folder}/sample.msi`));
    }
    return packages;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
