import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { MAIN, tempFolder } from "../support/build.ts";
import { checkoutPath, runTool, toolOutput } from "./support/tools.ts";

const PATIENCE_MS = 60_000;
let terminalCount = 0;

/** Bare `wick` in a terminal of its own. */
async function openTerminal(folder, environment = []) {
  // A server that is shutting down still answers on its socket, so each terminal has its own.
  const socket = `${folder}/socket-${++terminalCount}`;
  const tmux = (...args) => toolOutput("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args]);
  const wick = [
    "env",
    "-u",
    "NO_COLOR",
    `WICK_HISTORY=${folder}/history`,
    ...environment,
    Deno.execPath(),
    "run",
    "-A",
    MAIN,
  ];
  const script = '"$@"; echo "exit status $?"; read line';
  await tmux(
    "new-session",
    "-d",
    "-x",
    "120",
    "-y",
    "50",
    "-c",
    checkoutPath("testdata/shop"),
    "sh",
    "-c",
    script,
    "sh",
    ...wick,
  );
  const screen = async (...flags) => (await tmux("capture-pane", "-p", ...flags)).trimEnd();
  /** Waits until the screen ends with this text. */
  async function shows(ending) {
    for (const start = Date.now(); !(await screen()).endsWith(ending);) {
      assert(Date.now() - start < PATIENCE_MS, `The screen does not end with\n${ending}\nbut is\n${await screen()}`);
      await new Promise((resume) => setTimeout(resume, 40));
    }
  }
  await shows("wick>");
  return {
    screen,
    /** Presses keys, then waits for their effect. */
    async press(keys, ending) {
      await tmux("send-keys", ...keys);
      await shows(ending);
    },
    async paste(text, ending) {
      await tmux("set-buffer", text, ";", "paste-buffer");
      await shows(ending);
    },
    [Symbol.asyncDispose]: () => runTool("tmux", ["-S", socket, "kill-server"]),
  };
}

Deno.test("the REPL in a real terminal", async (test) => {
  using folder = tempFolder();
  {
    await using terminal = await openTerminal(folder);
    const { press, paste, screen } = terminal;

    await test.step("Tab completes commands, paths, symbols, variables and properties", async () => {
      await press([":lo", "Tab"], "wick> :load");
      await press(["pro", "Tab"], ":load product.wxs");
      await press([" par", "Tab"], " parts.wxs");
      await press(["Enter"], "one step at a time.\nwick>");
      await press([":why Component:Re", "Tab"], ":why Component:Reports");
      await press(["Enter"], "product.wxs(10) references it\nwick>");
      await press(["$(var.S", "Tab"], "$(var.Sku)");
      await press(["Enter"], "Std\nwick>");
      await press(["POR", "Tab"], "wick> PORT");
      await press([" > 1024", "Enter"], 'true  PORT is "8080"\nwick>');
      assertStringIncludes(await screen("-e"), "\x1b[32mtrue");
    });

    await test.step("Ctrl-C cancels a line or an unfinished input", async () => {
      await press(["half typed", "C-c"], "half typed^C\nwick>");
      await press(["<Fragment>", "Enter"], "...");
      await press(["C-c"], "^C\nwick>");
      await press(["1 = 1", "Enter"], "wick> 1 = 1\ntrue\nwick>");
    });

    await test.step("a mistake does not end it", async () => {
      await press(["A == 1", "Enter"], "Write = to test for equality.\nwick>");
      await press([":lnik", "Enter"], "Did you mean :link?\nwick>");
    });

    await test.step("Enter takes another step", async () => {
      await press([":step", "Enter"], "reads edition.wxi\nwick>");
      await press(["Enter"], "<?ifndef Sku ?>\n  taken\nwick>");
      await press([":reload", "Enter"], "one step at a time.\nwick>");
    });

    await test.step("input may be pasted or typed over several lines", async () => {
      await paste(
        '<?if $(Sku) = Ent ?>\n\t<Large/>\n<?else?>\n\t<Small Name="$(Sku)"/>\n<?endif?>',
        "... <?endif?>",
      );
      await press(["Enter"], '<Small Name="Std" />\nwick>');
      await press(["PORT AND", "Enter"], "...");
      await press(["NOT 0", "Enter"], 'true  PORT is "8080"\nwick>');
      await press(["Up"], "wick> PORT AND NOT 0");
    });

    await test.step("Ctrl-R searches the history", async () => {
      await press(["C-u", "half", "C-r"], "search ''> half");
      await press(["port"], "search 'port'> PORT AND NOT 0");
      await press(["C-r"], "search 'port'> PORT > 1024");
      await press(["z"], "no match for 'portz'> PORT > 1024");
      await press(["BSpace"], "search 'port'> PORT AND NOT 0");
      await press(["C-g"], "\nwick> half");
      await press(["C-u", "C-r", "1024", "Left", "0"], "\nwick> PORT > 10204");
      await press(["C-r", "zz", "C-c"], "\nwick> PORT > 10204^C\nwick>");
      await press(["C-r", "not 0", "Enter"], 'wick> PORT AND NOT 0\ntrue  PORT is "8080"\nwick>');
    });

    await test.step("Ctrl-D leaves", () => press(["C-u", "C-d"], "exit status 0"));
  }

  await test.step("the next run has the history, and NO_COLOR turns colour off", async () => {
    await using terminal = await openTerminal(folder, ["NO_COLOR=1"]);
    await terminal.press(["C-r", "lnik"], "search 'lnik'> :lnik");
    await terminal.press(["C-g", "Up"], "wick> PORT AND NOT 0");
    await terminal.press(["Enter"], "false  PORT is not set\nwick>");
    assertEquals(await terminal.screen("-e"), await terminal.screen());
  });
});
