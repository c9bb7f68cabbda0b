import type { Database } from "../../../../lib/formats/msi/database.ts";
import { rows } from "../../../support/build.ts";
import { runTool, toolOutput } from "../../support/tools.ts";
import { startWine, stopWine } from "../../support/wine.ts";

const PIXELS_PER_UNIT = 4 / 3;
const PATIENCE_MILLISECONDS = 30_000;

/** An X server of its own, on which Wine shows its windows until the end of an `await using` block. */
export async function virtualScreen() {
  await startWine();
  await stopWine();
  const server = new Deno.Command("Xvfb", {
    args: ["-displayfd", "1", "-screen", "0", "800x600x24", "-dpi", "96", "-noreset", "-nolisten", "tcp"],
    stdout: "piped",
    stderr: "null",
  }).spawn();
  // It prints the number it chose once it is ready.
  const reader = server.stdout.getReader();
  const env = { DISPLAY: `:${new TextDecoder().decode((await reader.read()).value).trim()}` };
  const xdotool = (...args: (string | number)[]) => toolOutput("xdotool", args.map(String), { env });
  let window = "";
  const waitUntil = async (title: string, change: "appear" | "close") => {
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline;) {
      const { stdout } = await runTool("xdotool", ["search", "--onlyvisible", "--name", `^${title}$`], { env });
      [window] = stdout.split("\n");
      if ((window !== "") === (change === "appear")) return;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    throw new Error(`The window called ${title} did not ${change}.`);
  };

  return {
    env,
    xdotool,
    /** Waits for a window with this title. */
    waitFor: (title: string) => waitUntil(title, "appear"),
    waitForClosing: (title: string) => waitUntil(title, "close"),
    /** Clicks where the package puts `Dialog.Control`, in the window last waited for. */
    async click(database: Database, target: string) {
      const control = rows(database, "Control").find(([dialog, id]) => `${dialog}.${id}` === target);
      const [x, y, , height] = control.slice(3, 7).map((units) => Math.round(Number(units) * PIXELS_PER_UNIT));
      await xdotool("mousemove", "--window", window, x + 8, y + (height >> 1), "click", 1);
    },
    async [Symbol.asyncDispose]() {
      await stopWine();
      server.kill();
      await reader.cancel();
      await server.status;
    },
  };
}
