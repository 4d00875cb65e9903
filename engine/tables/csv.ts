/** Rows of a .csv or .tsv file, as in RFC 4180, but with any line ends and with spaces around the cells. */
import { tick } from "../support/budget.ts";
import { textAsSaved } from "../syntax/decode.ts";
import { isBlank, isFilled, type Row, type Table } from "./rows.ts";

const [LINE_FEED, RETURN, SPACE, QUOTE] = Array.from('\n\r "', (character) => character.charCodeAt(0));

const PIECES_PER_BATCH = 4096;

class Scanner {
  private at = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly delimiter: number,
  ) {}

  /** Undefined at the end of the text. */
  row(): Row | undefined {
    const { text, line } = this;
    if (this.at >= text.length) return undefined;
    const cells: string[] = [];
    let quoted = 0;
    do {
      tick();
      while (text.charCodeAt(this.at) === SPACE && !this.endsCell()) this.at++;
      if (text.charCodeAt(this.at) === QUOTE) {
        const cell = this.quotedCell();
        if (cell === undefined) return { cells, line, fault: "a quote is never closed" };
        if (isFilled(this.bareCell())) return { cells, line, fault: "text follows the closing quote of a cell" };
        cells.push(cell);
        quoted++;
      } else cells.push(this.bareCell());
    } while (this.step() === this.delimiter);
    return { cells, line, quoted };
  }

  /** Passes one character, or a line end of any kind. */
  private step(): number {
    const code = this.text.charCodeAt(this.at++);
    if (code === RETURN && this.text.charCodeAt(this.at) === LINE_FEED) this.at++;
    if (code === RETURN || code === LINE_FEED) this.line++;
    return code;
  }

  private endsCell(): boolean {
    const code = this.text.charCodeAt(this.at);
    return code === this.delimiter || code === LINE_FEED || code === RETURN || this.at >= this.text.length;
  }

  private bareCell(): string {
    const start = this.at;
    while (!this.endsCell()) this.at++;
    let end = this.at;
    while (end > start && this.text.charCodeAt(end - 1) === SPACE) end--;
    return this.text.slice(start, end);
  }

  /** The pieces between doubled quotes are joined a batch at a time, since a piece costs far more than its text. */
  private quotedCell(): string | undefined {
    const batches: string[] = [];
    const pieces: string[] = [];
    for (let start = ++this.at; this.at < this.text.length; ) {
      if (this.step() !== QUOTE) continue;
      const isDoubled = this.text.charCodeAt(this.at) === QUOTE;
      pieces.push(this.text.slice(start, isDoubled ? this.at : this.at - 1));
      if (!isDoubled) return batches.join("") + pieces.join("");
      if (pieces.length === PIECES_PER_BATCH) batches.push(pieces.splice(0).join(""));
      start = ++this.at;
      tick();
    }
    return undefined;
  }
}

/** Blank rows are left out. */
export function* quotedRows({ source }: Table, delimiter: string): Iterable<Row> {
  const scanner = new Scanner(textAsSaved(source), delimiter.charCodeAt(0));
  for (let row = scanner.row(); row; row = row.fault ? undefined : scanner.row()) {
    if (!isBlank(row)) yield row;
  }
}
