// A source's text stays text in a hover: it can add no link, picture or markup.

const MOST_SHOWN = 500;

/** Text in a code span. */
export function code(text: string): string {
  const line = (text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text).replace(/[\r\n]+/g, " ");
  const fence = "`".repeat(Math.max(0, ...Array.from(line.matchAll(/`+/g), ([run]) => run.length)) + 1);
  return line.includes("`") || line === "" ? `${fence} ${line} ${fence}` : fence + line + fence;
}

/** Text outside one. */
export function prose(text: string): string {
  return text.replace(/[\r\n]+/g, " ").replace(/[\\`*_[\]<>&~]/g, "\\$&");
}

/** wick's own sentences, in which only what stands between backticks is markup. */
export function sentences(text: string): string {
  return text.split("`").map((piece, index) => index % 2 === 0 ? prose(piece) : piece).join("`");
}
