/** The one reader from bytes to text, for specs, programs and facts as people save them. */

import { type Diagnostic, refuse, type Source } from "../core/diagnostics.ts";
import { unless } from "../support/unless.ts";

export interface Decoded {
  readonly source: Source;
  readonly warnings: readonly Diagnostic[];
}

const SAMPLE_BYTES = 4096;

/** What Windows-1252 has at 0x80 to 0x9f, where some versions of Node decode it as Latin-1. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const savedTexts = new WeakMap<Source, string>();

/** For text that is already decoded: drops a byte-order mark, and makes every line end a `\n`. */
export function sourceOfText(file: string, text: string): Source {
  const saved = text.replace(/^\ufeff/, "");
  const source = { file, text: saved.replace(/\r\n?/g, "\n") };
  if (saved.includes('"')) savedTexts.set(source, saved);
  return source;
}

/** The text with its own line ends, if it has quotes: inside a table's quoted cell, a line end is data. */
export function textAsSaved(source: Source): string {
  return savedTexts.get(source) ?? source.text;
}

export function decodeSource(file: string, bytes: Uint8Array): Decoded {
  const encoding = encodingOf(bytes);
  const text = unless(Error, () => new TextDecoder(encoding, { fatal: true }).decode(bytes));
  if (text === undefined ? encoding !== "utf-8" || looksBinary(bytes) : text.includes("\0")) {
    refuse(`${file} is not a text file`, undefined, "Save it as plain text, in UTF-8.");
  }
  return text === undefined ? decodeWindows(file, bytes) : { source: sourceOfText(file, text), warnings: [] };
}

/** UTF-16 without a mark shows in its ASCII characters, each of which has a zero byte on the same side. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length);
  if (Math.abs(even - odd) * 16 <= sample.length) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

function looksBinary(bytes: Uint8Array): boolean {
  return bytes.some((byte) => byte < 9 || (byte > 13 && byte < 26));
}

function decodeWindows(file: string, bytes: Uint8Array): Decoded {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = new TextDecoder("windows-1252")
    .decode(bytes.subarray(marked ? 3 : 0))
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_EXTRAS[control.charCodeAt(0) - 0x80]);
  const source = sourceOfText(file, text);
  const start = source.text.search(/\P{ASCII}/u);
  const warning: Diagnostic = {
    severity: "warning",
    message: "this file is not UTF-8, so it was read as Windows-1252",
    at: { source, start, end: start + 1 },
    suggestion: "If this character looks wrong, save the file as UTF-8.",
  };
  return { source, warnings: [warning] };
}
