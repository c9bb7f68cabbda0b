import { type Command, UsageFailure } from "../flags/command.ts";
import { unexpectedArgument } from "../flags/messages.ts";
import { missingOperand } from "../flags/operands.ts";
import type { Host } from "../system/host.ts";
import { type CommandTable, runCommand } from "../terminal/run-command.ts";
import { write } from "../terminal/terminal.ts";

export const COMMAND = {
  name: "wick completions",
  usage: "bash|zsh|fish|powershell",
  summary: "Prints a script that completes wick's commands, flags and their values.",
  flags: {},
  examples: [
    'eval "$(wick completions bash)"',
    'eval "$(wick completions zsh)"',
    "wick completions fish | source",
    "wick completions powershell | Out-String | Invoke-Expression",
  ],
} as const satisfies Command;

/** What can be completed. All of it is plain words, which no shell needs quoted. */
interface Vocabulary {
  readonly commands: readonly string[];
  /** By command. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
  /** By command and flag, with a colon between. */
  readonly values: ReadonlyMap<string, readonly string[]>;
}

async function vocabularyOf(table: CommandTable): Promise<Vocabulary> {
  const flags = new Map<string, string[]>();
  const values = new Map<string, readonly string[]>();
  for (const [command, entry] of Object.entries(table)) {
    const useful = Object.values((await entry.load()).COMMAND?.flags ?? {}).filter((flag) =>
      !flag.inert && !flag.refused
    );
    flags.set(command, [...useful.flatMap((flag) => flag.names), "--help"]);
    for (const { names, value, choices = value === "ARCH" ? ["x86", "x64", "arm64"] : undefined } of useful) {
      if (choices === undefined) continue;
      for (const name of names) values.set(`${command}:${name}`, choices);
    }
  }
  return { commands: Object.keys(table), flags, values };
}

function lines(words: Vocabulary["flags"], line: (key: string, words: string) => string): string {
  return Array.from(words, ([key, list]) => line(key, list.join(" "))).join("\n");
}

/** Sets `offers` from `$1`, the command, `$2`, the word before, and `$3`, the word so far. bash and zsh share it. */
function offersFunction({ flags, values }: Vocabulary): string {
  const cases = (words: Vocabulary["flags"]): string => lines(words, (key, list) => `    ${key}) offers='${list}' ;;`);
  return `_wick_offers() {
  case "$1:$2" in
${cases(values)}
  esac
  case "$3" in -*) ;; *) return ;; esac
  case "$1" in
${cases(flags)}
  esac
}`;
}

const SCRIPTS: Readonly<Record<string, (words: Vocabulary) => string>> = {
  bash: (words) =>
    `${offersFunction(words)}
_wick() {
  local offers='' word="\${COMP_WORDS[COMP_CWORD]}"
  if [ "$COMP_CWORD" = 1 ]; then offers='${words.commands.join(" ")}'
  else _wick_offers "\${COMP_WORDS[1]}" "\${COMP_WORDS[COMP_CWORD-1]}" "$word"; fi
  COMPREPLY=($(compgen -W "$offers" -- "$word"))
}
complete -o default -F _wick wick
`,
  zsh: (words) =>
    `${offersFunction(words)}
_wick() {
  local offers=''
  if (( CURRENT == 2 )); then offers='${words.commands.join(" ")}'
  else _wick_offers "$words[2]" "$words[CURRENT-1]" "$words[CURRENT]"; fi
  if [[ -n $offers ]]; then compadd -- \${=offers}; else _files; fi
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _wick wick
`,
  fish: ({ commands, flags, values }) =>
    `complete -c wick -f -n __fish_use_subcommand -a '${commands.join(" ")}'
${
      lines(flags, (command, list) =>
        `complete -c wick -n '__fish_seen_subcommand_from ${command}' ${
          list.replace(/(?<=^| )(--?)/g, (dashes) => dashes === "-" ? "-o " : "-l ")
        }`)
    }
${
      lines(values, (key, list) => {
        const [command, flag] = key.split(":");
        const condition = `__fish_seen_subcommand_from ${command}; and contains -- ${flag} (commandline -opc)[-1]`;
        return `complete -c wick -f -n '${condition}' -a '${list}'`;
      })
    }
`,
  powershell: ({ commands, flags, values }) =>
    `Register-ArgumentCompleter -Native -CommandName wick -ScriptBlock {
  param($word, $line, $cursor)
  $offers = [System.Collections.Hashtable]::new()
${lines(new Map([...flags, ...values]), (key, list) => `  $offers['${key}'] = '${list}'`)}
  $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
  $found = if ($before.Count -le 1) { '${commands.join(" ")}' }
    elseif ($word.StartsWith('-')) { $offers[$before[1]] }
    else { $offers[$before[1] + ':' + $before[-1]] }
  if ($found) { $found.Split(' ') | Where-Object { $_.StartsWith($word) } }
}
`,
};

export function run(host: Host, args: string[], commands: CommandTable): Promise<number> {
  return runCommand(host, COMMAND, args, async ({ operands: [shell, extra] }) => {
    if (shell === undefined) throw missingOperand(COMMAND, "The shell");
    if (extra !== undefined || !Object.hasOwn(SCRIPTS, shell)) {
      throw new UsageFailure(unexpectedArgument(extra ?? shell, `Name one of ${Object.keys(SCRIPTS).join(", ")}.`));
    }
    write(SCRIPTS[shell](await vocabularyOf(commands)));
    return 0;
  });
}
