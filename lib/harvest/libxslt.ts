// The boundary to libxslt, compiled to WebAssembly. The pure JavaScript `xslt-processor` was tried first: it passes
// over key() in match patterns, on which most heat transforms rely, and so keeps files that should go.

import fs from "node:fs";
import binary from "libxslt-wasm/binary" with { type: "bytes" };
import instantiate from "libxslt-wasm/module";

/** A file that a stylesheet asks for. The path `-` is standard output. */
export interface Access {
  readonly path: string;
  readonly writes: boolean;
}

/** The result if the transform worked, and every line that libxslt printed. */
export interface XsltOutcome {
  readonly result?: string;
  readonly messages: readonly string[];
  /** What it tried to open without going through `load`, or to write to. All of that is refused. */
  readonly refused: readonly Access[];
}

const NULL = 0;
const STACK_BYTES = 32 << 20;
/** libxml2's XML_PARSE_NOCDATA and XML_PARSE_HUGE. */
const MERGE_CDATA = 1 << 14;
const ALLOW_LARGE = 1 << 19;

/** The bits of `open`'s flags that ask for writing, and WASI's EACCES. */
const WRITING = 3;
const ACCESS_DENIED = 2;
const STANDARD_ERROR = 2;

/** The library has no file system: its own `open` claims success, and it crashes at the first write. */
function withoutFiles(
  { env, wasi_snapshot_preview1: wasi }: WebAssembly.Imports,
  refuse: (path: number | undefined, writes: boolean) => void,
): WebAssembly.Imports {
  const write = wasi.fd_write as (file: number, ...rest: number[]) => number;
  return {
    env: {
      ...env,
      __syscall_openat(_folder: number, path: number, flags: number): number {
        refuse(path, (flags & WRITING) !== 0);
        return -ACCESS_DENIED;
      },
    },
    wasi_snapshot_preview1: {
      ...wasi,
      fd_write(file: number, ...rest: number[]): number {
        if (file === STANDARD_ERROR) return write(file, ...rest);
        refuse(undefined, true);
        return ACCESS_DENIED;
      },
    },
  };
}

/** Replaces a member until the result is disposed of. */
function lend<Owner, Key extends keyof Owner>(owner: Owner, key: Key, value: unknown): Disposable {
  const original = owner[key];
  owner[key] = value as Owner[Key];
  return {
    [Symbol.dispose](): void {
      owner[key] = original;
    },
  };
}

/** Applies a stylesheet. `load` gives each file that it names, the stylesheet itself first; nothing else is fetched. */
export async function runXslt(
  xml: string,
  stylesheetUrl: string,
  load: (url: string) => string | undefined,
): Promise<XsltOutcome> {
  const messages: string[] = [];
  const refused: Access[] = [];
  // The library's loader takes no options. It reads its binary from beside the script, which a bundle does not have,
  // prints to standard error, fetches any URL and replaces Worker, so each of these is borrowed for the call.
  const { readFileSync, writeSync } = fs;
  using _read = lend(fs, "readFileSync", (...args: Parameters<typeof readFileSync>) => {
    return String(args[0]).endsWith("libxslt.wasm") ? binary : readFileSync(...args);
  });
  using _write = lend(fs, "writeSync", (...args: Parameters<typeof writeSync>) => {
    return args[0] === STANDARD_ERROR ? messages.push(String(args[1]).trim()) : writeSync(...args);
  });
  using _fetch = lend(globalThis, "fetch", (url: string) => {
    const text = load(url);
    return Promise.resolve(new Response(text, { status: text === undefined ? 404 : 200 }));
  });
  using _worker = lend(globalThis, "Worker", Worker);
  const compile = WebAssembly.instantiate;
  let exported: WebAssembly.Exports = {};
  let textAt: (address: number) => string = String;
  const refuse = (path: number | undefined, writes: boolean): void => {
    refused.push({ path: path === undefined ? "-" : textAt(path), writes });
  };
  using _instantiate = lend(WebAssembly, "instantiate", async (bytes: BufferSource, imports: WebAssembly.Imports) => {
    const compiled = await compile(bytes, withoutFiles(imports, refuse));
    exported = compiled.instance.exports;
    return compiled;
  });
  try {
    const library = await instantiate();
    textAt = library.UTF8ToString;
    // Its own stack is 64 KB and unguarded, which a recursive template overruns into the heap.
    (exported._emscripten_stack_restore as (top: number) => void)(
      library._malloc(STACK_BYTES) + STACK_BYTES - 16 & ~15,
    );
    library._exsltRegisterAll();
    const source = await library._xmlReadMemory(
      library.stringToNewUTF8(xml),
      library.lengthBytesUTF8(xml),
      NULL,
      NULL,
      MERGE_CDATA | ALLOW_LARGE,
    );
    const sheetDocument = await library._xmlReadFile(library.stringToNewUTF8(stylesheetUrl), NULL, MERGE_CDATA);
    const sheet = source && sheetDocument && await library._xsltParseStylesheetDoc(sheetDocument);
    const document = sheet && await library._xsltApplyStylesheet(sheet, source, NULL);
    if (document === NULL) return { messages, refused };
    const buffer = library._xmlAllocOutputBuffer(NULL);
    if (library._xsltSaveResultTo(buffer, document, sheet) < 0) return { messages, refused };
    return { result: library.UTF8ToString(library._xmlOutputBufferGetContent(buffer)), messages, refused };
  } catch (thrown) {
    // A template that calls itself without end may use up the engine's stack before the library notices.
    if (!(thrown instanceof RangeError || thrown instanceof WebAssembly.RuntimeError)) throw thrown;
    return { messages: [...messages, `it ran out of stack or memory (${thrown.message})`], refused };
  }
}
