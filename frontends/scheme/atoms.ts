/** The meaning of a token that stands for a datum by itself. */
import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import { CHARACTER_NAMES, type Datum, LAST_CODE_POINT, STRING_ESCAPES } from "./datum.ts";

const INTEGER = /^(?:#e)?(?:(?:#d)?([+-]?)(\d+)|#x([+-]?)([\da-f]+)|#o([+-]?)([0-7]+)|#b([+-]?)([01]+))$/i;
const RADIX_PREFIXES = ["", "0x", "0o", "0b"];
const FRACTION = /^[+-]?\d+\/\d+$/;

const UNSIGNED = String.raw`(?:\d+#*/\d+#*|(?:\d+#*(?:\.\d*#*)?|\.\d+#*)(?:[esfdl][+-]?\d+)?)`;
const SIGNED = String.raw`[+-](?:${UNSIGNED}|(?:inf|nan)\.0)`;
const REAL = `(?:${UNSIGNED}|${SIGNED})`;
const FLOAT = new RegExp(`^(?:#[ide])*${REAL}$`, "i");
const COMPLEX = new RegExp(`^(?:${REAL}?(?:${SIGNED}|[+-])i|${REAL}@${REAL})$`, "i");

export function isNumeral(token: string): boolean {
  return FLOAT.test(token) || COMPLEX.test(token);
}

function integerOf(token: string): bigint | undefined {
  const match = INTEGER.exec(token);
  if (!match) return undefined;
  const radix = RADIX_PREFIXES.findIndex((_, index) => match[2 * index + 2] !== undefined);
  const magnitude = BigInt(RADIX_PREFIXES[radix] + match[2 * radix + 2]);
  return match[2 * radix + 1] === "-" ? -magnitude : magnitude;
}

function codeOfHex(digits: string, at: Span): number {
  const code = Number.parseInt(digits, 16);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code <= LAST_CODE_POINT && !isSurrogate ? code : refuse(`there is no character with the code x${digits}`, at);
}

function characterOf(name: string, at: Span): number {
  const first = name.codePointAt(0);
  if (first !== undefined && String.fromCodePoint(first) === name) return first;
  if (/^x[\da-f]+$/i.test(name)) return codeOfHex(name.slice(1), at);
  return CHARACTER_NAMES.get(name.toLowerCase()) ?? refuse(`there is no character called #\\${name}`, at);
}

/** `text` is what stands between the quotes. */
export function unescapeString(text: string, at: Span): string {
  const replace = (whole: string, hex?: string, letter?: string): string => {
    if (hex !== undefined) return String.fromCodePoint(codeOfHex(hex, at));
    if (letter === undefined) return "";
    return STRING_ESCAPES.get(letter) ?? refuse(`${whole} is not an escape that strings have`, at);
  };
  return text.replace(/\\(?:x([\da-fA-F]+);|[ \t]*\n[ \t]*|(.))/gsu, replace);
}

export function atomOf(token: string, at: Span): Datum {
  if (token.startsWith("#\\")) return { kind: "character", code: characterOf(token.slice(2), at), at };
  if (/^#(?:t|f|true|false)$/i.test(token)) return { kind: "boolean", value: /^#t/i.test(token), at };
  const value = integerOf(token);
  if (value !== undefined) return { kind: "number", value, at };
  if (FRACTION.test(token)) refuse(`the fraction ${token} is not supported: numbers are integers`, at);
  if (FLOAT.test(token)) refuse(`the floating-point number ${token} is not supported: numbers are integers`, at);
  if (COMPLEX.test(token)) refuse(`the complex number ${token} is not supported: numbers are integers`, at);
  if (token.startsWith("#")) refuse(`the syntax ${token} is not supported`, at);
  if (!/^[^|]*(?:\|[^|\\]*\|[^|]*)*$/.test(token)) {
    refuse(`the symbol ${token} is not supported: put bars around the whole name, and no backslash in it`, at);
  }
  return { kind: "symbol", name: token.replaceAll("|", ""), at };
}
