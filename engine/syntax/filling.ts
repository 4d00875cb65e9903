/** Fills lines of text, breaking at the outermost places first. */

const COLUMNS = 120;
const INDENT = 2;

/** Deeper nesting indents no further, so that there is always room on a line. */
const DEEPEST_INDENT = 40;

/** As a separator: not even a space, though a line may break there. */
export const TOUCHING = undefined;

export type Text = string | Phrase;

/** `open`, then the words with a separator and a space or a line break between them, then `close`. */
interface Phrase {
  readonly open: string;
  readonly words: readonly Text[];
  readonly separator: string;
  readonly space: string;
  readonly close: string;
  /** On one line. */
  readonly length: number;
}

export function phrase(open: string, words: readonly Text[], between: string | undefined, close = ""): Text {
  const [separator, space] = between === TOUCHING ? ["", ""] : [between, " "];
  const gaps = Math.max(0, words.length - 1) * (separator.length + space.length);
  const length = words.reduce((sum, word) => sum + word.length, open.length + gaps + close.length);
  return { open, words, separator, space, close, length };
}

export function wrap(open: string, text: Text, close = ""): Text {
  if (typeof text === "string") return open + text + close;
  return {
    ...text,
    open: open + text.open,
    close: text.close + close,
    length: open.length + text.length + close.length,
  };
}

export function oneLine(text: Text): string {
  if (typeof text === "string") return text;
  return text.open + text.words.map(oneLine).join(text.separator + text.space) + text.close;
}

export function filled(root: Text): string {
  const lines: string[] = [];
  let line = "";

  function breakLine(indent: number): void {
    if (line.trim() !== "") lines.push(line.trimEnd());
    line = " ".repeat(indent);
  }

  /** `following` is how much must come after the text on its last line. */
  function write(text: Text, indent: number, following: number): void {
    const fits = (word: Text, after: number): boolean => line.length + word.length + after <= COLUMNS;
    if (typeof text === "string" || fits(text, following)) {
      if (!fits(text, Math.min(following, DEEPEST_INDENT))) breakLine(indent);
      line += oneLine(text);
      return;
    }
    if (!fits(text.open, 0)) breakLine(indent);
    line += text.open;
    const inner = Math.min(indent + INDENT, DEEPEST_INDENT);
    text.words.forEach((word, index) => {
      const isLast = index === text.words.length - 1;
      const after = isLast ? text.close.length + following : text.separator.length;
      if (index > 0 && fits(word, after + 1)) line += text.space;
      else if (index > 0) breakLine(inner);
      write(word, inner, after);
      if (!isLast) line += text.separator;
    });
    if (!fits(text.close, text.separator.length + 1) && !fits(text.close, following)) breakLine(indent);
    line += text.close;
  }

  write(root, 0, 0);
  return [...lines, line].join("\n");
}
