import { advice, error, type Message, type Wording } from "../../diagnostics/message.ts";
import type { SourcePart } from "../../diagnostics/span.ts";
import type { Origin } from "./origins.ts";

const MOST_ORIGINS = 4;
const MOST_QUOTED = 80;

function quoted(text: string): string {
  return text.length > MOST_QUOTED ? `'${text.slice(0, MOST_QUOTED)}...'` : `'${text}'`;
}

function listed(origins: readonly Origin[]): string {
  return origins.slice(0, MOST_ORIGINS).map(({ spelling, giver }) => `${spelling}, set by ${giver}`).join(
    ", and from ",
  );
}

function placesOf(origins: readonly Origin[]): NonNullable<Wording["related"]> {
  return origins.slice(0, MOST_ORIGINS).flatMap(({ spelling, value, place }) =>
    place === undefined ? [] : [{ text: `${spelling} is ${quoted(value)}.`, place }]
  );
}

/** A message about a value, which also names the value's attribute and says where it came from. */
export function withOrigins(
  message: Message,
  subject: string,
  attribute: string | undefined,
  origins: readonly Origin[],
): Message {
  return {
    ...message,
    text: `${message.text} ${subject} takes its value from ${listed(origins)}.`,
    related: [...message.related ?? [], ...placesOf(origins)],
    about: attribute === undefined ? message.about : { ...message.about, attribute },
  };
}

/** What is wrong with a value. */
export interface Fault {
  /** It follows "but". */
  readonly reason: string;
  readonly cure: string;
  /** The piece of the value that is at fault, which tells the variable to blame. */
  readonly piece?: string;
  /** The error to give, if no package can hold the value. */
  readonly refusal?: (...details: Parameters<typeof unfit>) => Message;
}

function unfit(subject: string, value: string, fault: Fault, origins: readonly Origin[], about: SourcePart): Wording {
  return {
    text: `${subject} becomes ${quoted(value)}, but ${fault.reason}. The value comes from ${listed(origins)}.`,
    cure: fault.cure,
    related: placesOf(origins),
    about,
  };
}

/**
 * A variable is filled in after the attribute was checked, and its value is not one that the attribute could have had.
 * @cure Change the variable's value where the message says it is set.
 * @example
 * <WixVariable Id="Notes" Value="docs:readme.txt" />
 * <File Id="Notes" Source="readme.txt" Name="!(wix.Notes)" />
 */
export const unfitValue = advice(9703, unfit);
/**
 * An embedded cabinet's name comes from a variable, and turns out empty or too long for a stream.
 * @cure Give the variable a value of 1 to 62 characters.
 * @example
 * <Media Id="1" Cabinet="!(wix.Cabinet)" EmbedCab="yes" />
 * <File Source="app.exe" />
 * @run wick build example.wxs -bv Cabinet=all-the-files-of-the-acme-server-and-of-its-management-console.cab
 */
export const unfitStreamName = error(13, unfit);
/**
 * A property's value comes from a variable that is empty, and the Property table cannot hold an empty value.
 * @cure Give the variable a value, or leave the property out.
 * @example v3 <Property Id="SUPPORT" Value="!(loc.Support)" />
 * @file en.wxl
 * <WixLocalization>
 *   <String Id="Support" />
 * </WixLocalization>
 */
export const emptyProperty = error(136, unfit);
/**
 * The code page of the summary information comes from a variable, and is UTF-7 or UTF-8, which Windows does not read
 * there.
 * @cure Use an ANSI code page, such as 1252.
 * @example <SummaryInformation Codepage="!(loc.Codepage)" />
 * @file en.wxl
 * <WixLocalization>
 *   <String Id="Codepage" Value="65001" />
 * </WixLocalization>
 */
export const unfitCodepage = error(349, unfit);
/**
 * The value has something that looks like a variable, but is not one that the build fills in at this place.
 * @cure If a variable is meant, check its spelling and define it. A bind path is filled in only at the start of a
 * file's path.
 * @example <Property Id="PAYLOAD" Value="!(bindpath.Payload)" />
 */
export const variableLeftAsText = advice(
  9704,
  (subject: string, spelling: string, origins: readonly Origin[], about: SourcePart, cure?: string) => ({
    text: `${subject} keeps ${spelling} as plain text, and so does the package.` +
      (origins.length === 0 ? "" : ` The value comes from ${listed(origins)}.`),
    cure: cure ??
      (spelling.startsWith("!(bindpath.")
        ? "A bind path is filled in only at the start of a file's path. Put a backslash after it, or give a Name."
        : "If a variable is meant, check its spelling and define it."),
    related: placesOf(origins),
    about,
  }),
);
