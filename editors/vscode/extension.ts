import { homedir } from "node:os";
import process from "node:process";
import { commands, type ExtensionContext, type TextDocument, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

/** A list from the user's own settings. A workspace's settings come with its files, and never choose what runs. */
function userSetting(name: string): string[] {
  const values = workspace.getConfiguration("wick").inspect<string[]>(name);
  return values?.globalValue ?? values?.defaultValue ?? [];
}

async function start(): Promise<void> {
  const [command, ...before] = userSetting("command");
  const trusted = workspace.isTrusted ? userSetting("trustedFolders") : [];
  const args = [...before, "lsp", ...trusted.flatMap((folder) => ["--trust", folder])];
  // Windows looks for a program in the working folder first, and starts a .cmd launcher only through its shell.
  const shell = process.platform === "win32";
  const quoted = (word: string): string => shell && /[^\w.-]/.test(word) ? `"${word.replace(/\\+$/, "$&$&")}"` : word;
  client = new LanguageClient(
    "wick",
    { command: quoted(command), args: args.map(quoted), options: { cwd: homedir(), shell } },
    {
      documentSelector: [{ scheme: "file", pattern: "**/*.{wxs,wxi,wxl,wixproj}" }],
      synchronize: { configurationSection: "wick" },
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.stop();
}

async function restart(): Promise<void> {
  await deactivate();
  await start();
}

/** Any XML file activates the extension, and only a WiX source starts the server. */
async function startFor({ fileName }: TextDocument): Promise<void> {
  if (client === undefined && /\.(wx[sil]|wixproj)$/i.test(fileName)) await start();
}

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand("wick.restart", restart),
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidGrantWorkspaceTrust(() => client && restart()),
    workspace.onDidChangeConfiguration((change) => {
      const affectsStart = ["wick.command", "wick.trustedFolders"].some((name) => change.affectsConfiguration(name));
      return affectsStart && client && restart();
    }),
  );
  await Promise.all(workspace.textDocuments.map(startFor));
}
