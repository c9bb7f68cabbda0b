import { build } from "../../lib/api/build.ts";
import type { BuildOptions } from "../../lib/driver/options.ts";
import type { BuildResult } from "../../lib/driver/result.ts";
import { fromFileUrl } from "../../lib/system/std-path.ts";

/** The full path of something in testdata. */
export function testdata(path: string): string {
  return fromFileUrl(new URL(`../../testdata/${path}`, import.meta.url));
}

/** A temporary folder in which one input goes through a whole command. */
export class Workshop implements Disposable {
  readonly folder: string = Deno.makeTempDirSync({ prefix: "wick-fuzz-" });

  /** Writes a file there, and gives its path. */
  write(name: string, bytes: Uint8Array): string {
    Deno.writeFileSync(`${this.folder}/${name}`, bytes);
    return `${this.folder}/${name}`;
  }

  /** Builds `output` there. Payloads are looked for there and in the samples' folders. */
  build(sources: readonly string[], output: string, options?: Partial<BuildOptions>): Promise<BuildResult> {
    const bindPaths = [this.folder, testdata("fuzz"), testdata("compare")].map((path) => ({ path }));
    return build({ ...options, sources, bindPaths, output: `${this.folder}/${output}` });
  }

  /** The bytes of a build that must succeed. */
  async sample(sources: readonly string[], output: string, options?: Partial<BuildOptions>): Promise<Uint8Array> {
    const { ok, diagnostics } = await this.build(sources, output, options);
    if (!ok) throw new Error(`${output} does not build: ${diagnostics.map(({ text }) => text).join(" ")}`);
    return Deno.readFileSync(`${this.folder}/${output}`);
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.folder, { recursive: true });
  }
}
