import { run } from "./measure.ts";

const GENERATOR = `${import.meta.dirname}/../../../shared/bench/workload`;

/** The folder of one of the four standard workloads, written if it is not there yet. */
export async function workload(folder: string, name: string): Promise<string> {
  await run({ args: ["python3", GENERATOR, name, `${folder}/${name}`] });
  return `${folder}/${name}`;
}

function payloadNames(root: string): string[] {
  return [...Deno.readDirSync(`${root}/payload`)].map((entry) => entry.name).sort();
}

function isThere(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

/** Ten copies of `app`, each file with its copy's number appended. */
export async function tenfold(app: string): Promise<string> {
  const root = `${app}-tenfold`;
  if (isThere(`${root}/product.wxs`)) return root;
  for (let copy = 0; copy < 10; copy++) {
    Deno.mkdirSync(`${root}/payload/copy-${copy}`, { recursive: true });
    for (const name of payloadNames(app)) {
      const path = `${root}/payload/copy-${copy}/${name}`;
      Deno.copyFileSync(`${app}/payload/${name}`, path);
      Deno.writeTextFileSync(path, String(copy), { append: true });
    }
  }
  const describe = "import pathlib, runpy, sys; runpy.run_path(sys.argv[1])['write_source'](pathlib.Path(sys.argv[2]))";
  await run({ args: ["python3", "-c", describe, GENERATOR, root] });
  return root;
}

/**
 * Copies `app` to `root`, and gives a function that changes the file nearest to the average size. Each change
 * is new, and moves all of the file's bytes after its headers, as linking it again would.
 */
export function changingCopy(app: string, root: string): () => void {
  Deno.mkdirSync(`${root}/payload`, { recursive: true });
  Deno.copyFileSync(`${app}/product.wxs`, `${root}/product.wxs`);
  const files = payloadNames(app).map((name) => {
    const path = `${root}/payload/${name}`;
    Deno.copyFileSync(`${app}/payload/${name}`, path);
    return { path, size: Deno.statSync(path).size };
  });
  const average = files.reduce((sum, { size }) => sum + size, 0) / files.length;
  const [{ path }] = files.sort((a, b) => Math.abs(a.size - average) - Math.abs(b.size - average));
  return () => {
    const bytes = Deno.readFileSync(path);
    Deno.writeFileSync(path, bytes.subarray(0, 4096));
    Deno.writeFileSync(path, crypto.getRandomValues(new Uint8Array(512)), { append: true });
    Deno.writeFileSync(path, bytes.subarray(4096), { append: true });
  };
}

/** Writes, in `root`, a source for the payload of `app` with WixUI's dialogs and a translated name. Gives its .wxl files. */
export function translatedSource(app: string, root: string, cultures: readonly string[]): string[] {
  Deno.mkdirSync(root, { recursive: true });
  const source = Deno.readTextFileSync(`${app}/product.wxs`)
    .replace('Name="Bench" Language', 'Name="!(loc.Name)" Language')
    .replace("</Product>", '<UIRef Id="WixUI_FeatureTree"/></Product>');
  Deno.writeTextFileSync(`${root}/product.wxs`, source);
  for (const culture of cultures) {
    Deno.writeTextFileSync(
      `${root}/${culture}.wxl`,
      `<WixLocalization xmlns="http://schemas.microsoft.com/wix/2006/localization" Culture="${culture}">` +
        `<String Id="Name">Bench ${culture}</String></WixLocalization>`,
    );
  }
  return cultures.map((culture) => `${culture}.wxl`);
}
