import { remembered } from "../support/memo.ts";
import type { Label } from "./term.ts";

/** A file's decoded text, with `\n` line ends. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

/** Where specs and grammars come from. Paths are separated by `/`. */
export interface Files {
  /** Undefined if there is no such file. */
  read(path: string): Source | undefined;
  /** The path of the spec shipped under a name such as `lambda/interpreter`, if there is one. */
  shipped?(name: string): string | undefined;
  /** The same for all paths to one file, so that it is loaded once however it is reached. */
  identify?(path: string): string;
}

/** A stretch of a source, as offsets into its text; `end` is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export interface Diagnostic {
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  readonly at?: Span;
  readonly suggestion?: string;
}

/** Something wrong with what the user gave us. Any other exception is a fault of ours. */
export class InputError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.slice(0, 100).map(formatDiagnostic).join("\n"));
    this.name = "InputError";
    this.diagnostics = diagnostics;
  }
}

export function refuse(message: string, at?: Span, suggestion?: string): never {
  throw new InputError([{ severity: "error", message, at, suggestion }]);
}

/** What the work gives, or else the InputError that it throws. */
export function orRefusal<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Both count from 1. A column counts characters, not UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

interface Lines {
  readonly lineStarts: readonly number[];
  /** Offsets of the second halves of surrogate pairs, which take no column. */
  readonly trailingUnits: readonly number[];
}

const known = new WeakMap<Source, Lines>();

function findLines({ text }: Source): Lines {
  const after = (pattern: RegExp): number[] => Array.from(text.matchAll(pattern), ({ index }) => index + 1);
  return { lineStarts: [0, ...after(/\n/g)], trailingUnits: after(/[\ud800-\udbff][\udc00-\udfff]/g) };
}

const linesOf = (source: Source): Lines => remembered(known, source, findLines);

function countBelow(sorted: readonly number[], bound: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function positionAt(source: Source, offset: number): Position {
  const { lineStarts, trailingUnits } = linesOf(source);
  const line = countBelow(lineStarts, offset + 1);
  const start = lineStarts[line - 1];
  return { line, column: offset - start + 1 - (countBelow(trailingUnits, offset) - countBelow(trailingUnits, start)) };
}

export function labelOf({ source, start, end }: Span, file: string, ordinal: number): Label {
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  return { file, line: from.line, column: from.column, endLine: to.line, endColumn: to.column, ordinal };
}

export function offsetAt(source: Source, { line, column }: Position): number {
  const { lineStarts, trailingUnits } = linesOf(source);
  const start = lineStarts[line - 1] ?? source.text.length;
  let offset = start + column - 1;
  for (let next = countBelow(trailingUnits, start); trailingUnits[next] <= offset; next++) offset++;
  return Math.min(offset, source.text.length);
}

/** `file:line:column` */
export function formatPlace({ source, start }: Span): string {
  const { line, column } = positionAt(source, start);
  return `${source.file}:${line}:${column}`;
}

const EXCERPT_REACH = 100;

function excerpt({ source, start, end }: Span): string[] {
  const { lineStarts } = linesOf(source);
  const { line } = positionAt(source, start);
  const lineStart = lineStarts[line - 1];
  const lineEnd = (lineStarts[line] ?? source.text.length + 1) - 1;
  const from = Math.max(lineStart, start - EXCERPT_REACH);
  const to = Math.min(lineEnd, start + EXCERPT_REACH);
  const before = (from > lineStart ? "…" : "") + source.text.slice(from, start);
  const shown = before + source.text.slice(start, to) + (to < lineEnd ? "…" : "");
  const marked = Math.max(1, Array.from(source.text.slice(start, Math.min(end, to))).length);
  return [`  ${shown.replace(/[^\P{Cc}\t]/gu, "\ufffd")}`, `  ${before.replace(/[^\t]/gu, " ")}${"^".repeat(marked)}`];
}

/** `file:line:column: message`, then the source line and the suggestion. */
export function formatDiagnostic({ severity, message, at, suggestion }: Diagnostic): string {
  const heading = `${at ? `${formatPlace(at)}: ` : ""}${severity === "error" ? "" : `${severity}: `}${message}`;
  return [heading, ...(at ? excerpt(at) : []), ...(suggestion ? [`  ${suggestion}`] : [])].join("\n");
}
