import { type Diagnostic, Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Message } from "../diagnostics/message.ts";
import { codeName } from "../diagnostics/render.ts";
import type { BuildOptions } from "../driver/options.ts";
import type { BuildResult } from "../driver/result.ts";
import { removeTemporaryFiles } from "../system/cleanup.ts";
import { IS_WINDOWS } from "../system/windows-path.ts";
import { ProgressBar } from "./progress.ts";
import { isTerminal, paint, print, printDiagnostics, type Voice } from "./terminal.ts";

/** How a build is shown. */
export interface Presentation {
  readonly voice?: Voice;
  readonly timings?: boolean;
  /** Warnings about the command line, which `-sw` may drop like any other. */
  readonly notices?: readonly Message[];
  /** Set if standard output is for the command's JSON alone. */
  readonly json?: boolean;
  /** Hears all that is printed. */
  onPrint?(diagnostics: readonly Diagnostic[]): void;
}

const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;

/** Until disposed of, Ctrl-C and a polite kill remove temporary files before the process ends. */
function cleanUpOnInterrupt(bar: ProgressBar): Disposable {
  const signals = IS_WINDOWS ? ["SIGINT"] as const : ["SIGINT", "SIGTERM"] as const;
  const removers = signals.map((signal) => {
    const listener = (): void => {
      bar.clear();
      removeTemporaryFiles();
      Deno.exit(EXIT_STATUS[signal]);
    };
    Deno.addSignalListener(signal, listener);
    return (): void => Deno.removeSignalListener(signal, listener);
  });
  return { [Symbol.dispose]: () => removers.forEach((remove) => remove()) };
}

function printTimings(passes: ReadonlyMap<string, number>): void {
  const total = [...passes.values()].reduce((sum, time) => sum + time, 0);
  for (const [name, time] of [...passes, ["total", total] as const]) {
    print(`${time.toFixed(1).padStart(9)} ms  ${name}`, "stderr");
  }
}

/** Tells a person where to read more. Logs and tools get only the messages. */
function offerExplanation({ code, text }: Diagnostic, { stream = "stderr" }: Voice = {}): void {
  if (!isTerminal(stream)) return;
  const topic = /^ICEM?\d+(?=:)/.exec(text)?.[0] ?? codeName(code);
  print(paint("dim", `'wick explain ${topic}' gives the cause, an example and the cure.`, stream), stream);
}

/** Shows one build: a progress bar while it runs, and its messages. Dispose of it when the build has ended. */
export class BuildDisplay implements Disposable {
  readonly #bar = new ProgressBar();
  readonly #passes = new Map<string, number>();
  #interrupts?: Disposable;
  #firstError?: Diagnostic;

  constructor(readonly presentation: Presentation, { warnings }: BuildOptions) {
    const notices = new Diagnostics({ suppress: warnings?.suppress });
    for (const notice of presentation.notices ?? []) notices.report(notice);
    this.print(notices.all);
  }

  /** The options through which a build tells how far it is. */
  get listeners(): Pick<BuildOptions, "onProgress" | "onPass"> {
    return {
      onProgress: (done, total) => this.#bar.update(done, total),
      onPass: (name, time) => {
        this.#passes.set(name, (this.#passes.get(name) ?? 0) + time);
        // A listener makes Ctrl-C wait for the event loop, so it comes only with the passes that write files.
        if (name !== "preprocess" && name !== "compile") this.#interrupts ??= cleanUpOnInterrupt(this.#bar);
      },
    };
  }

  print(diagnostics: readonly Diagnostic[]): void {
    this.#bar.clear();
    this.#firstError ??= diagnostics.find(({ level }) => level === "error");
    printDiagnostics(diagnostics, this.presentation.voice);
    this.presentation.onPrint?.(diagnostics);
  }

  [Symbol.dispose](): void {
    this.#bar.clear();
    this.#interrupts?.[Symbol.dispose]();
    if (this.#firstError) offerExplanation(this.#firstError, this.presentation.voice);
    if (this.presentation.timings) printTimings(this.#passes);
  }
}

/** Runs a build with a progress bar, and prints what it reports. */
export async function showBuild(
  work: (options: BuildOptions) => Promise<BuildResult>,
  options: BuildOptions,
  presentation: Presentation,
): Promise<BuildResult> {
  using display = new BuildDisplay(presentation, options);
  const result = await work({ ...options, ...display.listeners });
  display.print(result.diagnostics);
  return result;
}
