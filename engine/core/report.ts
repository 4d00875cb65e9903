import { didYouMean } from "../support/spelling.ts";
import { type Diagnostic, InputError, orRefusal, type Source, type Span } from "./diagnostics.ts";
import type { SymbolTable } from "./symbol-table.ts";

/** Some suggestions search a whole rule or every declared name, so a file with countless faults gets the first only. */
const MOST_SEARCHES = 100;

/** Collects what the passes find, so that a file's errors are reported all at once. */
export class Report {
  private readonly found: Diagnostic[] = [];
  private errors = 0;
  private searches = 0;

  /** With a symbol table, all is wanted that can be learnt, however broken the text is. */
  constructor(readonly symbols?: SymbolTable) {}

  get errorCount(): number {
    return this.errors;
  }

  add(diagnostics: Iterable<Diagnostic>): void {
    for (const diagnostic of diagnostics) {
      this.found.push(diagnostic);
      if (diagnostic.severity === "error") this.errors++;
    }
  }

  error(message: string, at?: Span, suggestion?: string): void {
    this.add([{ severity: "error", message, at, suggestion }]);
  }

  warn(message: string, at?: Span, suggestion?: string): void {
    this.add([{ severity: "warning", message, at, suggestion }]);
  }

  /** An error about a name that is not among `known`: suggests the nearest, or else `advice`. */
  unknown(message: string, name: { text: string; at?: Span }, known: () => Iterable<string>, advice: string): void {
    this.error(message, name.at, this.search(() => didYouMean(name.text, known())) ?? advice);
  }

  /** Works out a costly suggestion, unless there have been too many. */
  search(suggest: () => string | undefined): string | undefined {
    return this.searches++ < MOST_SEARCHES ? suggest() : undefined;
  }

  /** Gives nothing if the work throws an InputError, which is reported instead. */
  attempt<Result>(work: () => Result): Result | undefined {
    const result = orRefusal(work);
    if (!(result instanceof InputError)) return result;
    this.add(result.diagnostics);
    return undefined;
  }

  /** In reading order, file by file. */
  diagnostics(): Diagnostic[] {
    const ranks = new Map<Source | undefined, number>();
    for (const { at } of this.found) ranks.set(at?.source, ranks.get(at?.source) ?? ranks.size);
    const rank = ({ at }: Diagnostic): number => ranks.get(at?.source) ?? 0;
    return this.found.toSorted((a, b) => rank(a) - rank(b) || (a.at?.start ?? 0) - (b.at?.start ?? 0));
  }

  /** What the next stage finds after errors may be their fault, so it is reached only for the symbols' sake. */
  endStage(): void {
    if (!this.symbols) this.throwErrors();
  }

  throwErrors(): void {
    if (this.errors > 0) throw new InputError(this.diagnostics().filter(({ severity }) => severity === "error"));
  }
}
