/** An explanation in words. */
import type { Finished } from "../finished.ts";
import { isStuck } from "../stuck.ts";
import { counted } from "../wording.ts";
import type { Explanation } from "./explanation.ts";
import { nearestMisses } from "./misses.ts";
import { attemptOutline, consumedNote, derivationOutline, type Outline, outlineLines } from "./outline.ts";
import { Phrases } from "./phrases.ts";

export interface Account {
  /** A sentence or two. It is empty where the tree says it all. */
  readonly summary: readonly string[];
  readonly trees: readonly Outline[];
}

const MOST_RULES = 12;
const MISSES_OF_A_RUN = 2;

function unfired({ program, outcome }: Finished): string {
  if (outcome.limit) return "had not fired when the run was cut off";
  if (program.abstraction) return "finds facts of the right form, but their integers do not lead to it";
  return "has its premises, but a term in it is undefined or the question's guards fail";
}

export function accountOf(finished: Finished, explanation: Explanation): Account {
  const phrases = new Phrases(finished);
  const { limit } = finished.outcome;
  const outlines = (attempts: Explanation & { kind: "absent" | "ended" }): Outline[] =>
    attempts.attempts.slice(0, MOST_RULES).map((attempt) => attemptOutline(phrases, attempt, unfired(finished)));
  const among = (count: number): string => (count > MOST_RULES ? ` (the nearest ${MOST_RULES} of ${count})` : "");
  switch (explanation.kind) {
    case "holds": {
      const { asked, derivation, isOneOfMany } = explanation;
      const isRespelt = phrases.fact(asked) !== phrases.fact(derivation.fact);
      const summary = [
        ...(isOneOfMany ? ["Several facts match. This is one of them."] : []),
        ...(isRespelt ? [`${phrases.fact(asked)} holds, as this fact:`] : []),
      ];
      return { summary, trees: [derivationOutline(phrases, derivation)] };
    }
    case "consumed": {
      const { consumed, derivation } = explanation;
      const summary = [`${phrases.fact(consumed)} is not in the final state: it was ${consumedNote(consumed)}.`];
      return { summary: [...summary, "It was made like this:"], trees: [derivationOutline(phrases, derivation)] };
    }
    case "absent": {
      const { query, instead, attempts } = explanation;
      const wanted = query.premises.map((premise) => phrases.premise(premise, new Map())).join(", ");
      const summary = [
        `${wanted} ${limit ? "had not been derived when the run was cut off" : "does not hold"}.`,
        ...(instead ? [`What holds is ${phrases.fact(instead)}.`] : []),
        attempts.length === 0
          ? "It is not an initial fact, and no rule can conclude it."
          : `${counted(attempts.length, "rule")} could conclude it${among(attempts.length)}:`,
      ];
      return { summary, trees: outlines(explanation) };
    }
    case "ended": {
      const { left, attempts } = explanation;
      const ending = limit ? "was cut off" : isStuck(finished) ? "is stuck" : "ended";
      const misses =
        attempts.length === 0 ? "No rule takes any of them." : `The nearest misses${among(attempts.length)}:`;
      const summary = [
        `The run ${ending} with ${counted(left.count, "linear fact")} left${left.count > 0 ? ":" : "."}`,
      ];
      const more = left.count > left.some.length ? ["  …"] : [];
      const rest = left.count > 0 ? [...left.some.map((fact) => `  ${phrases.fact(fact)}`), ...more, misses] : [];
      return { summary: [...summary, ...rest], trees: outlines(explanation) };
    }
  }
}

export function* accountLines({ summary, trees }: Account): Iterable<string> {
  yield* summary;
  for (const tree of trees) yield* outlineLines(tree);
}

/** What `run` adds to its report of a stuck run. */
export function nearestMissLines(finished: Finished): string[] {
  const phrases = new Phrases(finished);
  const misses = nearestMisses(finished).slice(0, MISSES_OF_A_RUN);
  const trees = misses.map((miss) => attemptOutline(phrases, miss, unfired(finished)));
  return trees.length === 0 ? [] : [...accountLines({ summary: ["The nearest misses:"], trees })];
}
