import { checkoutPath } from "../../support/system.ts";

export { checkoutPath };

export interface ToolOptions {
  readonly cwd?: string;
  readonly env?: Record<string, string>;
}

export interface ToolResult {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output, undecoded. */
  readonly bytes: Uint8Array;
}

/** A path inside `../shared`, the reference material beside the checkout. It must exist. */
export function sharedPath(relative = ""): string {
  const path = checkoutPath(`../shared/${relative}`);
  try {
    Deno.statSync(path);
  } catch (cause) {
    throw new Error(`The interop tests need ${path}.`, { cause });
  }
  return path;
}

/** Runs an outside tool, whatever its exit code. A missing tool fails the test. */
export async function runTool(tool: string, args: readonly string[], options: ToolOptions = {}): Promise<ToolResult> {
  try {
    const { code, stdout, stderr } = await new Deno.Command(tool, { args: [...args], stdin: "null", ...options })
      .output();
    const decoder = new TextDecoder();
    return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr), bytes: stdout };
  } catch (cause) {
    if (cause instanceof Deno.errors.NotFound) throw new Error(`The interop tests need \`${tool}\`.`, { cause });
    throw cause;
  }
}

/** What an outside tool prints. It must exit with 0. */
export async function toolOutput(tool: string, args: readonly string[], options: ToolOptions = {}): Promise<string> {
  const { code, stdout, stderr } = await runTool(tool, args, options);
  if (code !== 0) throw new Error(`${tool} ${args.join(" ")} exited with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** Fails unless the packages keep the byte-level rules that only Windows enforces. */
export async function assertStrict(...packages: string[]): Promise<void> {
  await toolOutput("python3", [sharedPath("conformance/strict.py"), ...packages]);
}
