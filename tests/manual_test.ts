import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";

const ROOT = new URL("../", import.meta.url);
const CODE_BLOCK = /^ *```.*?^ *```$/gms;

function pagesIn(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) =>
    isDirectory ? pagesIn(`${folder}${name}/`) : name.endsWith(".md") ? [folder + name] : []
  );
}

const prose = new Map(
  ["README.md", ...pagesIn("docs/")]
    .map((path) => [path, Deno.readTextFileSync(new URL(path, ROOT)).replace(CODE_BLOCK, "")]),
);

/** As GitHub makes them: a heading that comes again gets `-1`, `-2` and so on. */
function anchorsOf(text: string): Set<string> {
  const anchors = new Set<string>();
  for (const [, heading] of text.matchAll(/^#+ (.*)/gm)) {
    const slug = heading.replace(/\]\(.*?\)/g, "").toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    let anchor = slug;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}

const links = [...prose].flatMap(([page, text]) =>
  Array.from(text.replace(/`[^`]*`/g, "").matchAll(/\]\((?!https?:)([^)\s]+)\)/g), ([, written]) => {
    const { pathname, hash } = new URL(written, `file:///${page}`);
    return { page, written, path: pathname.slice(1), anchor: decodeURIComponent(hash.slice(1)) };
  })
);

Deno.test("every link in the manual leads to a file, and to a heading if it names one", () => {
  assert(links.length > 100);
  const anchors = new Map([...prose].map(([page, text]) => [page, anchorsOf(text)]));
  const broken = links.filter(({ path, anchor }) =>
    anchor === "" ? !existsSync(new URL(path, ROOT)) : !anchors.get(path)?.has(anchor)
  );
  assertEquals(broken.map(({ page, written }) => `${page}: ${written}`), []);
});

Deno.test("the README links each page in docs, and one of those links each page below", () => {
  const depthOf = (path: string) => path.split("/").length;
  const isLinked = (target: string) =>
    links.some(({ page, path }) => path === target && depthOf(page) < depthOf(target));
  assertEquals(pagesIn("docs/").filter((page) => !isLinked(page)), []);
});
