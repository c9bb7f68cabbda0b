// The life of a connection: folders, settings and texts come in, and diagnostics go out.

import * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Failure } from "../diagnostics/message.ts";
import { Checker } from "../editor/checker.ts";
import type { Finding } from "../editor/findings.ts";
import { builtInExtensions } from "../editor/grammar.ts";
import { NO_SETTINGS, readSettings, type Settings } from "../editor/settings.ts";
import { Workspace } from "../editor/workspace.ts";
import type { Host } from "../system/host.ts";
import { inFolder } from "../system/in-folder.ts";
import { internalError } from "../terminal/messages.ts";
import { VERSION } from "../version.ts";
import { toDiagnostic } from "./convert.ts";
import { Locations } from "./locations.ts";
import { answerRequests, REQUEST_CAPABILITIES, sentenceOf, type Session } from "./requests.ts";

const SECTION = "wick";
const WATCHED = "**/*.{wxs,wxi,wxl,wixproj,wixlib,props,targets}";

/** Editors give an absent section as null, and Lua's empty table as a list. */
function isEmpty(section: unknown): boolean {
  return section === undefined || section === null ||
    (typeof section === "object" && Object.keys(section).length === 0);
}

class Server implements Session {
  readonly workspace: Workspace;
  readonly locations: Locations;
  readonly checker: Checker;
  readonly texts = new lsp.TextDocuments(TextDocument);
  client: lsp.ClientCapabilities = {};
  configured: Promise<void> = Promise.resolve();
  #folders: string[] = [];
  /** From the start or the last notification, for an editor that has none to give when asked. */
  #given: unknown;
  #marked = new Set<string>();
  readonly #told = new Set<string>();

  constructor(readonly host: Host, readonly connection: lsp.Connection, trusted: readonly string[]) {
    this.workspace = new Workspace(host, trusted);
    this.locations = new Locations(this.workspace.documents, this.texts);
    this.checker = new Checker(this.workspace, {
      found: (findings) => this.#publish(findings),
      failed: (thrown) =>
        this.#tell(sentenceOf(thrown instanceof Failure ? thrown.reason : internalError(String(thrown)))),
    });
  }

  initialize(
    { capabilities, workspaceFolders, rootUri, initializationOptions }: lsp.InitializeParams,
  ): lsp.InitializeResult {
    this.client = capabilities;
    this.#folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.#given = initializationOptions?.[SECTION] ?? initializationOptions;
    return {
      serverInfo: { name: "wick", version: VERSION },
      capabilities: {
        ...REQUEST_CAPABILITIES,
        positionEncoding: lsp.PositionEncodingKind.UTF16,
        textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  initialized(): void {
    const { connection, client: { workspace } } = this;
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
        .catch(() => connection.console.warn("The editor watches no files. Save a file to have the disk read again."));
    }
    if (workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.#folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
        this.#folders = [...kept, ...added.map(({ uri }) => uri)];
        this.configure();
      });
    }
    this.configure();
    // The first completion needs them all.
    builtInExtensions(this.host);
  }

  configure(given: unknown = this.#given): void {
    this.#given = given;
    this.#told.clear();
    this.configured = this.configured.then(async () => {
      const roots = [];
      for (const uri of this.#folders) {
        const folder = this.locations.path(uri);
        if (folder !== undefined) {
          roots.push({ folder, settings: await this.#settings(inFolder(this.host, folder), uri) });
        }
      }
      this.workspace.configure(roots, await this.#settings(this.host));
    });
    this.changed();
  }

  edit(uri: string, text: string | undefined): void {
    const path = this.locations.path(uri);
    if (path !== undefined) this.workspace.edit(path, text);
    this.changed();
  }

  changed(): void {
    this.configured.then(() => this.checker.changed());
  }

  async #settings(host: Host, scopeUri?: string): Promise<Settings> {
    const asked: unknown = this.client.workspace?.configuration
      ? await this.connection.workspace.getConfiguration({ scopeUri, section: SECTION }).catch(() => undefined)
      : undefined;
    try {
      return readSettings(host, isEmpty(asked) ? this.#given : asked);
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      this.#tell(sentenceOf(thrown.reason));
      return NO_SETTINGS;
    }
  }

  /** Shows a message that belongs to no file, once. */
  #tell(message: string): void {
    if (this.#told.has(message)) return;
    this.#told.add(message);
    this.connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: lsp.MessageType.Error,
      message: `wick: ${message}`,
    });
  }

  #publish(findings: ReadonlyMap<string, readonly Finding[]>): void {
    const { connection, workspace, locations } = this;
    for (const problem of workspace.problems) this.#tell(sentenceOf(problem));
    for (const file of new Set([...this.#marked, ...findings.keys(), ...workspace.documents.openFiles])) {
      const uri = locations.uri(file);
      const diagnostics = findings.get(file)?.map((each) => toDiagnostic(locations, each)) ?? [];
      connection.sendDiagnostics({ uri, version: this.texts.get(uri)?.version, diagnostics });
    }
    this.#marked = new Set(findings.keys());
  }
}

/** Serves one editor. A project's code runs only in the `trusted` folders, which nothing on the connection can add to. */
export function serve(host: Host, connection: lsp.Connection, trusted: readonly string[]): void {
  const server = new Server(host, connection, trusted);
  const diskChanged = (): void => {
    server.workspace.diskChanged();
    server.changed();
  };
  connection.onInitialize((params) => server.initialize(params));
  connection.onInitialized(() => server.initialized());
  connection.onDidChangeConfiguration(({ settings }) => server.configure(settings?.[SECTION]));
  connection.onDidChangeWatchedFiles(diskChanged);
  connection.onShutdown(() => server.checker[Symbol.dispose]());
  server.texts.onDidChangeContent(({ document }) => server.edit(document.uri, document.getText()));
  server.texts.onDidClose(({ document }) => server.edit(document.uri, undefined));
  server.texts.onDidSave(diskChanged);
  answerRequests(server);
  server.texts.listen(connection);
  connection.listen();
}
