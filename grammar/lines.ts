/** What a line is, told from its text alone. Keywords count only in their own position, so the lexer looks ahead. */

const BLANK = String.raw`[^\S\n]`;
export const NUMBER = String.raw`[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;

export const CONSTRAINT_MARKER = new RegExp(
  String.raw`#(?=${BLANK}*\S+${BLANK}+(?:(?:top|${NUMBER})${BLANK}+)?(?:extension(?!\S)|fct_))`,
  "iy",
);
export const INSTANCE_MARKER = new RegExp(String.raw`%(?=${BLANK}*[+-]?\d+(?!\S))`, "y");

/** A flag at the end of a header, as one word or two. */
const FINAL_FLAG = /\s(?:tabu\s+(?:classic|valued)|(?:classic|valued)\s+tabu|(?:tabu_)?(?:classic|valued)|tabu)$/i;

const ANY_MARKER = /[#%]/g;
const SPACE = /\s/;
const NEWLINE = 10;

/** Whether a character ends a word: a line end, or any of Unicode's blanks. */
export function isSpace(code: number): boolean {
  if (code <= 32) return code === 32 || (code >= 9 && code <= 13);
  return code >= 160 && SPACE.test(String.fromCharCode(code));
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** The part of a header before its flag. A first word is always a name. */
export function withoutFlag(header: string): string {
  const line = header.trimEnd();
  return line.slice(0, FINAL_FLAG.exec(line)?.index).trimEnd();
}

/** The offset of the next `#` or `%` that opens a constraint or an instance; the text's length if there is none. */
export function nextMarker(text: string, offset: number): number {
  ANY_MARKER.lastIndex = offset;
  while (ANY_MARKER.test(text)) {
    const found = ANY_MARKER.lastIndex - 1;
    const marker = text[found] === "#" ? CONSTRAINT_MARKER : INSTANCE_MARKER;
    marker.lastIndex = found;
    if (startsLine(text, found) && marker.test(text)) return found;
  }
  return text.length;
}

export function startsLine(text: string, offset: number): boolean {
  for (let before = offset - 1; before >= 0 && text.charCodeAt(before) !== NEWLINE; before--) {
    if (!isSpace(text.charCodeAt(before))) return false;
  }
  return true;
}
