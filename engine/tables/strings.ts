/**
 * A string as a cell of a .facts file. The format has no escapes, so a string is written as it is wherever that reads
 * back, and in JSON's quotes otherwise. A cell in quotes that had no need of them is plain text, as it is to Soufflé.
 */
import { unless } from "../support/unless.ts";

const UNWRITABLE = /^\s*$| $|^\ufeff|[\p{Cc}\p{Cs}]/u;

function unquoted(cell: string): string | undefined {
  if (!cell.startsWith('"')) return undefined;
  const value = unless(SyntaxError, (): string => JSON.parse(cell));
  return JSON.stringify(value) === cell ? value : undefined;
}

function needsQuotes(value: string): boolean {
  const inner = unquoted(value);
  return UNWRITABLE.test(value) || (inner !== undefined && needsQuotes(inner));
}

export function cellOfString(value: string): string {
  return needsQuotes(value) ? JSON.stringify(value) : value;
}

export function stringOfCell(cell: string): string {
  const inner = unquoted(cell);
  return inner !== undefined && needsQuotes(inner) ? inner : cell;
}
