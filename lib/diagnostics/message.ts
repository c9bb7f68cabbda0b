import type { Place } from "./place.ts";
import type { SourcePart } from "./span.ts";

/** `advice` is a warning of wick's own: it prints as a warning, and `-wx` leaves it alone. */
export type Level = "error" | "warning" | "advice";

/** What a message says: the cause, and where it helps, the cure, the text at fault and other places involved. */
export interface Wording {
  readonly text: string;
  readonly cure?: string;
  readonly about?: SourcePart;
  readonly related?: readonly { readonly text: string; readonly place: Place }[];
}

/** A message that is ready to report. */
export interface Message extends Wording {
  readonly code: number;
  readonly level: Level;
}

/** A declared message: call it with its details. */
export interface MessageKind<Details extends unknown[]> {
  (...details: Details): Message;
  readonly code: number;
  readonly level: Level;
}

/** Declares a message under its number. `word` makes its text from its details. */
export type MessageDeclarer = <Details extends unknown[]>(
  code: number,
  word: (...details: Details) => Wording | string,
) => MessageKind<Details>;

function declarer(level: Level): MessageDeclarer {
  return <Details extends unknown[]>(code: number, word: (...details: Details) => Wording | string) => {
    const make = (...details: Details): Message => {
      const wording = word(...details);
      return typeof wording === "string" ? { code, level, text: wording } : { code, level, ...wording };
    };
    return Object.assign(make, { code, level });
  };
}

/** Declares an error, under WiX's number where WiX has one and from 9000 up otherwise. */
export const error: MessageDeclarer = declarer("error");
/** Declares a warning that WiX also gives, so `-wx` makes it an error. */
export const warning: MessageDeclarer = declarer("warning");
/** Declares a warning that WiX does not give. */
export const advice: MessageDeclarer = declarer("advice");

/** The message, about this part of its element unless it names a part itself. */
export function about(part: SourcePart, message: Message): Message {
  return message.about === undefined ? { ...message, about: part } : message;
}

/** Thrown where work cannot go on. Whoever runs the stage reports it like any other message. */
export class Failure extends Error {
  constructor(readonly reason: Message, readonly place?: Place) {
    super(reason.text);
    this.name = "Failure";
  }
}
