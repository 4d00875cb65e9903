/**
 * Ohm's primitives as regular expressions. Ohm reads some of them by UTF-16 unit and others by code point, so the
 * expressions go without the `u` flag, and spell out each pair of surrogates. None can match in two ways.
 */

import { grouped } from "../support/groups.ts";
import { once } from "../support/memo.ts";

/** Both ends are included. */
export type CodeRange = readonly [from: number, to: number];

export const LEADS: CodeRange = [0xd800, 0xdbff];
export const TRAILS: CodeRange = [0xdc00, 0xdfff];
export const LAST_CODE_POINT = 0x10ffff;
const LAST_UNIT = 0xffff;

function escapeUnit(unit: number): string {
  return `\\u${unit.toString(16).padStart(4, "0")}`;
}

export function textPattern(text: string): string {
  return text.replace(/\W/g, (unit) => escapeUnit(unit.charCodeAt(0)));
}

/** One unit, which may be half of a character. */
export function unitPattern(ranges: readonly CodeRange[]): string {
  return `[${ranges.map(([from, to]) => (from <= to ? `${escapeUnit(from)}-${escapeUnit(to)}` : "")).join("")}]`;
}

/** One code point. */
export function codePointPattern(ranges: readonly CodeRange[]): string {
  const within = (low: number, high: number): CodeRange[] =>
    ranges.map(([from, to]): CodeRange => [Math.max(from, low), Math.min(to, high)]).filter(([from, to]) => from <= to);
  const leads = within(...LEADS);
  const alternatives = [
    unitPattern([...within(0, LEADS[0] - 1), ...within(TRAILS[0], LAST_UNIT)]),
    ...within(LAST_UNIT + 1, LAST_CODE_POINT).flatMap(pairPatterns),
    ...(leads.length > 0 ? [`${unitPattern(leads)}(?!${unitPattern([TRAILS])})`] : []),
  ];
  return `(?:${alternatives.join("|")})`;
}

function pairPatterns(range: CodeRange): string[] {
  const [[firstLead, firstTrail], [lastLead, lastTrail]] = range.map((code) =>
    [0, 1].map((half) => String.fromCodePoint(code).charCodeAt(half)),
  );
  const pairs = (leads: CodeRange, trails: CodeRange): string => unitPattern([leads]) + unitPattern([trails]);
  if (firstLead === lastLead) return [pairs([firstLead, lastLead], [firstTrail, lastTrail])];
  return [
    pairs([firstLead, firstLead], [firstTrail, TRAILS[1]]),
    pairs([firstLead + 1, lastLead - 1], TRAILS),
    pairs([lastLead, lastLead], [TRAILS[0], lastTrail]),
  ];
}

const unitsByCapital = once(() =>
  grouped(Array(LAST_UNIT + 1).keys(), (unit) => String.fromCharCode(unit).toUpperCase()),
);

/** To Ohm, two units differ only in case if they have the same capital: `ſ` is an `s`, but `ß` is not `SS`. */
export function caselessPattern(word: string): string {
  const variants = word.split("").map((unit) => unitsByCapital().get(unit.toUpperCase()) ?? []);
  return variants.map((units) => unitPattern(units.map((unit) => [unit, unit]))).join("");
}
