/** Tells a name that this Scheme lacks from one that is a mistake in any Scheme. */
import { FAMILIES, KEYWORDS, OTHERS, PROCEDURES } from "./absent-names.ts";

const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

const [keywords, procedures, others] = [KEYWORDS, PROCEDURES, OTHERS].map((text) => new Set(wordsOf(text)));
const families = wordsOf(FAMILIES);

/** What other Schemes mean by a name that this one does not define. */
export function absentKind(name: string): "keyword" | "procedure" | "other" | undefined {
  if (keywords.has(name)) return "keyword";
  if (others.has(name)) return "other";
  return procedures.has(name) || families.some((start) => name.startsWith(start)) ? "procedure" : undefined;
}
