import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import { Failure } from "../diagnostics/message.ts";
import { absolutePath, resolvePath } from "../system/absolute-path.ts";
import type { Host } from "../system/host.ts";
import { PathFinder } from "../system/path-finder.ts";
import { fromFileUrl, toFileUrl } from "../system/std-path.ts";
import { rootOf } from "../system/windows-path.ts";
import { readTextFile } from "../xml/decode.ts";
import { parseDocument } from "../xml/parse.ts";
import { transformFailed, transformReadsElsewhere, transformSays, transformWrites } from "./heat-messages.ts";
import { runXslt } from "./libxslt.ts";

/** The library asks only for http URLs, so files go by this name, which can belong to no host. */
const FILES = "https://files.invalid";
const DECLARATION = /^\s*<\?xml\s[^>]*>/;
const COMPLAINT = /\berror( ?:|$)/;

/** Applies a stylesheet to a harvest. It can include and read local files, and nothing else. */
export async function transform(
  host: Host,
  xml: string,
  stylesheet: string,
  diagnostics: Diagnostics,
  onRead?: (path: string) => void,
): Promise<string> {
  const finder = new PathFinder(host);
  const failures: Failure[] = [];
  // The URLs start below the stylesheet's drive or share.
  const home = absolutePath(host, stylesheet);
  const root = rootOf(home);
  const load = (url: string): string | undefined => {
    if (!url.startsWith(`${FILES}/`)) return undefined;
    try {
      const written = resolvePath(root, fromFileUrl(`file://${url.slice(FILES.length)}`));
      const path = finder.find(written)?.path ?? written;
      onRead?.(path);
      // Our parser gives the better errors, and refuses entities.
      const text = readTextFile(host, path, diagnostics);
      parseDocument(text, path);
      return text.replace(DECLARATION, (declaration) => declaration.replace(/./g, " "));
    } catch (thrown) {
      if (thrown instanceof Failure) failures.push(thrown);
      return undefined;
    }
  };
  const outcome = await runXslt(xml, FILES + toFileUrl(`/${home.slice(root.length)}`).pathname, load);
  if (failures.length > 0) throw failures[0];
  if (outcome.refused.length > 0) {
    const [{ path, writes }] = outcome.refused;
    throw new Failure(writes ? transformWrites(stylesheet, path) : transformReadsElsewhere(stylesheet, path));
  }
  const messages = outcome.messages.filter((line) => line !== "").map((line) =>
    line.replaceAll(`${FILES}/`, () => root)
  );
  // libxslt goes on after some errors, with a result that lacks what failed.
  if (outcome.result === undefined || messages.some((line) => COMPLAINT.test(line))) {
    throw new Failure(transformFailed(stylesheet, messages));
  }
  for (const line of messages) diagnostics.report(transformSays(stylesheet, line));
  const result = `<?xml version="1.0" encoding="utf-8"?>\n${outcome.result.replace(DECLARATION, "").trim()}\n`;
  try {
    parseDocument(result, stylesheet);
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    throw new Failure(transformFailed(stylesheet, ["its result is not one XML document.", thrown.reason.text]));
  }
  return result;
}
