import { expect, it } from "vitest";
import { formatDiagnostic } from "../../engine/core/diagnostics.ts";
import { decodeSource } from "../../engine/syntax/decode.ts";
import { refusal } from "./support.ts";

const CLEAN = 'pred größe(string).\ngröße("😀").\n';
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

it.each([
  ["UTF-8", Buffer.from(CLEAN)],
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["CRLF", Buffer.from(CLEAN.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
  ["UTF-16LE", utf16(`\ufeff${CLEAN}`)],
  ["UTF-16BE", utf16(`\ufeff${CLEAN}`).swap16()],
  ["UTF-16LE with no mark", utf16(CLEAN)],
  ["UTF-16BE with no mark", utf16(CLEAN).swap16()],
])("reads %s as the clean file", (_, bytes) => {
  expect(decodeSource("a.lla", bytes)).toEqual({ source: { file: "a.lla", text: CLEAN }, warnings: [] });
});

it("reads an empty file", () => expect(decodeSource("a.lla", new Uint8Array()).source.text).toBe(""));

it("reads Windows-1252, with a warning at the first character that shows it", () => {
  const { source, warnings } = decodeSource("a.lla", Buffer.from("p.\r\n% caf\xe9 \x80\x93", "latin1"));
  expect(source.text).toBe("p.\n% café €“");
  expect(warnings.map(formatDiagnostic).join()).toMatch(/^a\.lla:2:6: warning: .*Windows-1252/);
});

it.each([
  ["an image", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0", "latin1")],
  ["zeros", Buffer.alloc(64)],
  ["UTF-16 that was cut short", utf16(`\ufeff${CLEAN}`).subarray(0, 9)],
])("refuses %s", (_, bytes) =>
  expect(refusal(() => decodeSource("a.lla", bytes))).toContain("a.lla is not a text file"),
);
