/** An explanation in words. */

import { isStuck } from "../report/ending/stuck.ts";
import type { Finished } from "../report/finished.ts";
import { counted, withCommas } from "../support/wording.ts";
import type { RuleAttempt } from "./absence.ts";
import type { Explanation } from "./explanation.ts";
import { nearestMisses } from "./misses.ts";
import { attemptOutline, consumedNote, derivationOutline, type Outline, outlineLines } from "./outline.ts";
import { MOST_SEARCHED } from "./probe.ts";
import { Shorthand } from "./shorthand.ts";

export interface Account {
  /** A sentence or two. It is empty where the tree says it all. */
  readonly summary: readonly string[];
  readonly trees: readonly Outline[];
}

const MOST_RULES = 12;
const TOO_LARGE = `The reason is not sought among more than ${withCommas(MOST_SEARCHED)} facts. Try a smaller input.`;

/** Nobody asked, so these are few and quick. */
const UNASKED = { misses: 2, facts: 50_000 };

function unfired({ program, outcome }: Finished, isAsked: boolean): string {
  if (outcome.limit) return "had not fired when the run was cut off";
  if (program.abstraction) return "finds facts of the right form, but their integers do not lead to it";
  return `has its premises, but a look-up or division in it is undefined${isAsked ? ", or the question's guards fail" : ""}`;
}

export function accountOf(finished: Finished, explanation: Explanation): Account {
  const shorthand = new Shorthand(finished);
  const { limit } = finished.outcome;
  const nearest = (summary: string[], none: string, some: string, attempts?: readonly RuleAttempt[]): Account => {
    if (!attempts) return { summary: [...summary, TOO_LARGE], trees: [] };
    const among = attempts.length > MOST_RULES ? ` (the nearest ${MOST_RULES} of ${attempts.length})` : "";
    const trees = attempts
      .slice(0, MOST_RULES)
      .map((attempt) => attemptOutline(shorthand, attempt, unfired(finished, explanation.kind === "absent")));
    return { summary: [...summary, trees.length === 0 ? none : `${some}${among}:`], trees };
  };
  switch (explanation.kind) {
    case "holds": {
      const { asked, derivation, isOneOfMany } = explanation;
      const isRespelt = shorthand.fact(asked) !== shorthand.fact(derivation.fact);
      const summary = [
        ...(isOneOfMany ? ["Several facts match. This is one of them."] : []),
        ...(isRespelt ? [`${shorthand.fact(asked)} holds, as this fact:`] : []),
      ];
      return { summary, trees: [derivationOutline(shorthand, derivation)] };
    }
    case "consumed": {
      const { consumed, derivation } = explanation;
      const summary = [`${shorthand.fact(consumed)} is not in the final state: it was ${consumedNote(consumed)}.`];
      return { summary: [...summary, "It was made like this:"], trees: [derivationOutline(shorthand, derivation)] };
    }
    case "absent": {
      const { query, instead, attempts } = explanation;
      const wanted = query.premises.map((premise) => shorthand.premise(premise, new Map())).join(", ");
      const summary = [
        `${wanted} ${limit ? "had not been derived when the run was cut off" : "does not hold"}.`,
        ...(instead ? [`What holds is ${shorthand.fact(instead)}.`] : []),
      ];
      const some = `${counted(attempts?.length ?? 0, "rule")} could conclude it`;
      return nearest(summary, "It is not an initial fact, and no rule can conclude it.", some, attempts);
    }
    case "ended": {
      const { left, attempts } = explanation;
      const ending = limit ? "was cut off" : isStuck(finished) ? "is stuck" : "ended";
      const opening = `The run ${ending} with ${counted(left.count, "linear fact")} left`;
      if (left.count === 0) return { summary: [`${opening}.`], trees: [] };
      const facts = [...left.some.map((fact) => shorthand.fact(fact)), ...(left.count > left.some.length ? ["…"] : [])];
      const summary = [`${opening}:`, ...facts.map((fact) => `  ${fact}`)];
      return nearest(summary, "No rule takes any of them.", "The nearest misses", attempts);
    }
  }
}

export function* accountLines({ summary, trees }: Account): Iterable<string> {
  yield* summary;
  for (const tree of trees) yield* outlineLines(tree);
}

/** What `run` adds to its report of a stuck run. */
export function nearestMissLines(finished: Finished): string[] {
  const shorthand = new Shorthand(finished);
  const misses = nearestMisses(finished, UNASKED.facts)?.slice(0, UNASKED.misses) ?? [];
  const trees = misses.map((miss) => attemptOutline(shorthand, miss, unfired(finished, false)));
  return trees.length === 0 ? [] : [...accountLines({ summary: ["The nearest misses:"], trees })];
}
