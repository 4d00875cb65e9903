/** What two programs' grammars make of an object program. Their text is compared, so two that differ may yet agree. */
import type { Span } from "../../engine/core/diagnostics.ts";
import type { Grammar } from "../../engine/core/grammar.ts";
import type { Program } from "../../engine/core/program.ts";

/** Its words and signs, without the `!` of a predicate that has been made persistent. */
function wording({ source, start, end }: Span): string {
  const tokens = source.text.slice(start, end).match(/"(?:[^"\\\n]|\\.)*"|[\p{L}\p{N}_']+|[^\s!]/gu);
  return tokens?.join(" ") ?? "";
}

function textOf({ ohm, clauses }: Grammar): string {
  return [wording(ohm), ...clauses.map(({ at }) => wording(at)).sort()].join("\n");
}

/** A file is read by the first grammar that has its extension. */
export function readersByExtension({ grammars }: Program): Map<string, Grammar> {
  return new Map(grammars.toReversed().flatMap((one) => one.extensions.map((end) => [end.toLowerCase(), one])));
}

/** The approximation's grammars that read a file of the base's, and are not written as the base's is. */
export function alteredGrammars(approximation: Program, base: Program): Grammar[] {
  const originals = readersByExtension(base);
  const altered = [...readersByExtension(approximation)].flatMap(([extension, own]) => {
    const original = originals.get(extension) ?? own;
    return original !== own && textOf(original) !== textOf(own) ? [own] : [];
  });
  return [...new Set(altered)];
}
