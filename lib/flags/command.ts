import { Failure } from "../diagnostics/message.ts";

/** One flag. Each name also works with the other number of dashes, and as `--name=value`. */
export interface Flag {
  /** As shown in the help: `["-o", "-out"]`. */
  readonly names: readonly string[];
  readonly help: string;
  /** What its value is called. Without one, the flag is a switch. */
  readonly value?: string;
  /** The only values allowed, in lower case. */
  readonly choices?: readonly string[];
  /** It may come many times. Otherwise the last one wins. */
  readonly repeat?: boolean;
  /** The value may follow the first name with no space, if it fits this pattern: `-dName=1`. */
  readonly joined?: RegExp;
  /** The value may be left out, and is then empty. The next word is taken only if it is a number, or fits this pattern. */
  readonly optional?: boolean | RegExp;
  /** Its value counts as an operand, in its place among the others. */
  readonly operand?: boolean;
  /** It has no effect here. The help lists such flags by name alone. */
  readonly inert?: boolean;
  /** WiX has it and wick does not: using it is an error, with `help` as the cure. */
  readonly refused?: boolean;
}

/** Flags by the key under which they are parsed. Declare them `as const satisfies Flags`. */
export type Flags = Readonly<Record<string, Flag>>;

/** What parsing needs to know about a command. */
export interface Syntax<Table extends Flags = Flags> {
  /** As typed: `wick build`. */
  readonly name: string;
  readonly flags: Table;
  /** `/flag` works like `-flag`, as in WiX's own tools. */
  readonly slashes?: boolean;
}

/** A command's syntax, and what `--help` says of it. */
export interface Command<Table extends Flags = Flags> extends Syntax<Table> {
  /** What follows the name: `[flags] FILE...`. */
  readonly usage: string;
  readonly summary: string;
  readonly examples?: readonly string[];
  /** The first lines of the help. */
  readonly banner?: string;
}

type Value<Of extends Flag> = Of extends { choices: readonly (infer Choice)[] } ? Choice : string;

/** A switch reads as a boolean, a repeated flag as a list, and any other as its value or undefined. */
export type FlagValues<Table extends Flags> = {
  readonly [Key in keyof Table]: Table[Key] extends { repeat: true } ? readonly Value<Table[Key]>[]
    : Table[Key] extends { value: string } ? Value<Table[Key]> | undefined
    : boolean;
};

/** A parsed command line. */
export interface Parsed<Table extends Flags> {
  readonly flags: FlagValues<Table>;
  readonly operands: readonly string[];
}

/** Thrown for a command line that makes no sense. The exit status is 2, where other failures give 1. */
export class UsageFailure extends Failure {}
