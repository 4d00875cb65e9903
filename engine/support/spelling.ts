import { distance } from "fastest-levenshtein";

/** Swapped neighbours are one slip of the fingers, though two edits. */
function slips(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  const letters = (name: string): string => Array.from(name).sort().join("");
  return edits === 2 && letters(typed) === letters(meant) ? 1 : edits;
}

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = Math.floor((name.length + 1) / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= fewest) continue;
    const count = slips(name.toLowerCase(), candidate.toLowerCase());
    if (count < fewest) [best, fewest] = [candidate, count];
  }
  return best;
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(name, candidates);
  return meant && `Did you mean ${meant}?`;
}
