// Times the language server as an editor meets it: over pipes, with one change at a time to a large source.
import { spawn } from "node:child_process";
import * as lsp from "vscode-languageserver/node";
import { toFileUrl } from "../../lib/system/std-path.ts";
import { type Job, measure } from "./measure.ts";

const EDITS = 21;
const MOST_OF_A_BUILD = 0.25;
const MOST_COMPLETION_MILLISECONDS = 50;

function median(times: readonly number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

function row(name: string, times: readonly number[], most?: number): string {
  const target = most === undefined ? "" : `${median(times) <= most ? "" : "MISSED: "}≤ ${most.toFixed(0)} ms`;
  return `| ${name} | ${median(times).toFixed(0)} ms | ${Math.max(...times).toFixed(0)} ms | ${target} |`;
}

/** One open source, with a line near its end that is typed again and again. */
class Typist {
  readonly #uri: string;
  readonly #text: string;
  readonly #line: number;
  #typed = "";
  #version = 1;
  #onDiagnostics: (params: lsp.PublishDiagnosticsParams) => void = () => {};

  constructor(readonly connection: lsp.MessageConnection, path: string) {
    this.#uri = toFileUrl(path).href;
    this.#text = Deno.readTextFileSync(path);
    this.#line = this.#text.slice(0, this.#text.lastIndexOf("</Feature>")).split("\n").length - 1;
    connection.onNotification("textDocument/publishDiagnostics", (params) => this.#onDiagnostics(params));
  }

  open(): Promise<void> {
    const textDocument = { uri: this.#uri, version: 1, languageId: "xml", text: this.#text };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  type(text: string): Promise<void> {
    const range = lsp.Range.create(this.#line, 0, this.#line, this.#typed.length);
    this.#typed = text;
    this.#version++;
    const textDocument = { uri: this.#uri, version: this.#version };
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text }],
    });
  }

  /** The next diagnostics of the present text. */
  diagnostics(): Promise<lsp.Diagnostic[]> {
    return new Promise((resolve) => {
      this.#onDiagnostics = ({ version, diagnostics }) => version === this.#version && resolve(diagnostics);
    });
  }

  completion(): Promise<lsp.CompletionList> {
    const position = { line: this.#line, character: this.#typed.length };
    return this.connection.sendRequest("textDocument/completion", { textDocument: { uri: this.#uri }, position });
  }
}

async function timed(work: () => Promise<boolean>): Promise<number> {
  const start = performance.now();
  if (!await work()) throw new Error("The language server gave a wrong answer.");
  return performance.now() - start;
}

async function editorRows(typist: Typist, buildMilliseconds: number): Promise<string[]> {
  const opening = await timed(async () => {
    await typist.open();
    return (await typist.diagnostics()).length === 0;
  });
  await typist.diagnostics();
  const completing = (text: string): Promise<number> =>
    timed(async () => {
      await typist.type(text);
      return (await typist.completion()).items.length > 0;
    });
  const [edits, elements, symbols]: number[][] = [[], [], []];
  for (let edit = 0; edit < EDITS; edit++) {
    edits.push(
      await timed(async () => {
        await typist.type(`<ComponentRef Id="Missing${edit}"/>`);
        return (await typist.diagnostics()).some(({ message }) => String(message).includes(`Missing${edit}`));
      }),
    );
    elements.push(await completing("<Comp"));
    await typist.diagnostics();
    symbols.push(await completing('<ComponentRef Id="c'));
    await typist.diagnostics();
  }
  return [
    row("First diagnostics after opening", [opening]),
    row("Diagnostics after an edit", edits, MOST_OF_A_BUILD * buildMilliseconds),
    row("Completion of an element, after an edit", elements, MOST_COMPLETION_MILLISECONDS),
    row("Completion among 5,000 components, after an edit", symbols, MOST_COMPLETION_MILLISECONDS),
  ];
}

/** Prints the server's times on the workload in `folder`, beside that of building it. */
export async function printEditorTimes(
  wick: readonly string[],
  folder: string,
  output: string,
  runs: number,
): Promise<void> {
  const build: Job = { args: [...wick, "build", "product.wxs", "-o", output], cwd: folder };
  const buildMilliseconds = 1000 * (await measure([build], runs)).get(build)!.seconds;
  const server = spawn(wick[0], [...wick.slice(1), "lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = lsp.createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  try {
    await connection.sendRequest("initialize", { processId: null, rootUri: toFileUrl(folder).href, capabilities: {} });
    await connection.sendNotification("initialized", {});
    const rows = await editorRows(new Typist(connection, `${folder}/product.wxs`), buildMilliseconds);
    console.log(`A cold build of many takes ${buildMilliseconds.toFixed(0)} ms. Of ${EDITS} edits:\n`);
    console.log(["| In the editor | Median | Slowest | Target |", "| --- | --- | --- | --- |", ...rows].join("\n"));
  } finally {
    connection.dispose();
    server.kill();
  }
}
