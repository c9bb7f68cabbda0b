// An editor for tests: the real server and protocol library, joined by streams in this process.

import { PassThrough } from "node:stream";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { serve } from "../../lib/lsp/server.ts";
import { DISK } from "../../lib/system/disk.ts";
import { fromFileUrl, toFileUrl } from "../../lib/system/std-path.ts";
import { type Files, tempFolder, writeFiles } from "./build.ts";

/** In a text, this marks the cursor. */
export const CURSOR = "‸";

export interface EditorOptions {
  settings?: unknown;
  /** Folders for `--trust`, from the workspace's own. */
  trust?: string[];
  capabilities?: lsp.ClientCapabilities;
  noRoot?: boolean;
}

export async function openEditor(files: Files, options: EditorOptions = {}) {
  const folder = tempFolder();
  writeFiles(folder, files);
  const [up, down] = [new PassThrough(), new PassThrough()];
  const server = lsp.createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down));
  serve(DISK, server, options.trust?.map((path) => `${folder.path}/${path}`) ?? []);
  const client = lsp.createMessageConnection(down, up);
  const uriOf = (name: string) => toFileUrl(`${folder.path}/${name}`).href;
  const nameOf = (uri: string) => fromFileUrl(uri).slice(folder.path.length + 1).replaceAll("\\", "/");
  const open = new Map<string, TextDocument>();
  const published = new Map<string, lsp.PublishDiagnosticsParams>();
  const messages: string[] = [];
  let onPublish = () => {};
  let version = 0;
  client.onNotification("textDocument/publishDiagnostics", (params) => {
    published.set(nameOf(params.uri), params);
    onPublish();
  });
  client.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  client.onRequest("workspace/configuration", () => [options.settings]);
  client.listen();
  await client.sendRequest("initialize", {
    processId: null,
    rootUri: options.noRoot ? null : uriOf(""),
    capabilities: options.capabilities ?? {},
    initializationOptions: options.capabilities?.workspace?.configuration ? undefined : options.settings,
  });
  await client.sendNotification("initialized", {});

  const nextPublish = () => new Promise<void>((resolve) => onPublish = resolve);
  const documentOf = (name: string) =>
    open.get(name) ?? TextDocument.create("", "xml", 0, Deno.readTextFileSync(`${folder.path}/${name}`));
  const textAt = ({ uri, range }: lsp.Location) => documentOf(nameOf(uri)).getText(range);
  // deno-lint-ignore no-explicit-any
  const request = (method: string, params: object): Promise<any> => client.sendRequest(method, params);

  /** Opens or changes a file. Gives the request parameters for its cursor. */
  async function type(name: string, marked = documentOf(name).getText()) {
    const [uri, text] = [uriOf(name), marked.replace(CURSOR, "")];
    version++;
    const textDocument = { uri, version, languageId: "xml", text };
    if (open.has(name)) {
      await client.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    } else await client.sendNotification("textDocument/didOpen", { textDocument });
    open.set(name, TextDocument.create(uri, "xml", version, text));
    return { textDocument: { uri }, position: documentOf(name).positionAt(marked.indexOf(CURSOR)) };
  }

  return {
    folder: folder.path,
    messages,
    client,
    request,
    type,
    uriOf,
    published: nextPublish,
    /** Asks with the cursor where a file has this text, which holds the cursor's mark. */
    async ask(method: string, name: string, around: string, more = {}) {
      const [text, plain] = [documentOf(name).getText(), around.replace(CURSOR, "")];
      if (!text.includes(plain)) throw new Error(`${name} lacks ${plain}`);
      return request(`textDocument/${method}`, { ...await type(name, text.replace(plain, () => around)), ...more });
    },
    /** Types, and waits for the diagnostics. Gives those of all files, as `file:line CODE text`. */
    async check(name: string, text?: string) {
      await type(name, text);
      while (published.get(name)?.version !== version) await nextPublish();
      // The other files' follow at once, and so come before any answer.
      await request("workspace/symbol", { query: "\0" });
      return [...published].flatMap(([file, { uri, diagnostics }]) =>
        diagnostics.map(({ range, code }) =>
          `${file}:${range.start.line + 1} ${code ?? "skipped"} ${textAt({ uri, range })}`
        )
      ).sort();
    },
    diagnostics: (name: string) => published.get(name)?.diagnostics ?? [],
    /** As `file:line text`. */
    shown: (locations: lsp.Location[]) =>
      locations.map((each) => `${nameOf(each.uri)}:${each.range.start.line + 1} ${textAt(each)}`).sort(),
    /** The texts that an edit would give, by file. */
    applied: ({ changes = {} }: lsp.WorkspaceEdit) =>
      Object.fromEntries(
        Object.entries(changes).map((
          [uri, edits],
        ) => [nameOf(uri), TextDocument.applyEdits(documentOf(nameOf(uri)), edits)]),
      ),
    async [Symbol.asyncDispose]() {
      await client.sendRequest("shutdown");
      client.dispose();
      server.dispose();
      folder[Symbol.dispose]();
    },
  };
}

export const V4 = 'xmlns="http://wixtoolset.org/schemas/v4/wxs"';
export const V3 = 'xmlns="http://schemas.microsoft.com/wix/2006/wi"';

/** A v4 package whose body starts on line 3. */
export function product(body: string, namespaces = "") {
  return `<Wix ${V4}${namespaces}>
<Package Name="App" Manufacturer="Acme" Version="1.0.0" UpgradeCode="6F1B3C52-7A0E-4D57-9C41-2B8E5D7F9A11">
${body}
</Package></Wix>`;
}

/** A v4 fragment whose body starts on line 2. */
export function fragment(body: string) {
  return `<Wix ${V4}><Fragment>\n${body}\n</Fragment></Wix>`;
}

export function strings(culture: string, body: string) {
  return `<WixLocalization xmlns="http://wixtoolset.org/schemas/v4/wxl" Culture="${culture}">\n${body}\n</WixLocalization>`;
}

/** A feature and a component group, for {@linkcode product} and {@linkcode fragment}. */
export const FEATURE = '<Feature Id="Main"><ComponentGroupRef Id="Parts" /></Feature>';
export const PARTS =
  `<StandardDirectory Id="ProgramFilesFolder"><Directory Id="INSTALLFOLDER" Name="App" /></StandardDirectory>
<ComponentGroup Id="Parts" Directory="INSTALLFOLDER">
<Component Id="Core"><File Id="AppExe" Source="app.exe" /></Component>
</ComponentGroup>`;
