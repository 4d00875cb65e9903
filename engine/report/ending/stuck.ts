/** The facts that a linear run was left with when it ended without a result. */

import type { Diagnostic, Span } from "../../core/diagnostics.ts";
import { linearPredicates } from "../../core/rules.ts";
import type { Fact } from "../../evaluation/run.ts";
import { counted } from "../../support/wording.ts";
import { childrenOf } from "../../terms/fold.ts";
import type { TermId, Terms, TermView } from "../../terms/terms.ts";
import { type Finished, type Sources, spanOf } from "../finished.ts";
import { factCount, firstOf, isOutput } from "../shown.ts";
import { briefFact } from "../values.ts";

const MOST_SHOWN = 6;
const MOST_CONSIDERED = 200_000;
const NODES_SEARCHED = 24;

function leftovers({ program, outcome }: Finished): string[] {
  return linearPredicates(program).filter((name) => outcome.state.count(name) > 0 && !isOutput(program, name));
}

/** The result is the output called `result` if there is one, and any output otherwise. */
export function isStuck(finished: Finished): boolean {
  const outputs = finished.program.outputs.map(({ predicate }) => predicate);
  const results = outputs.includes("result") ? ["result"] : outputs;
  const { status, state } = finished.outcome;
  const hasResult = results.length === 0 || results.some((name) => state.count(name) > 0);
  return status === "quiescent" && !hasResult && leftovers(finished).length > 0;
}

/** The leaves near the top of a fact, highest first. */
function nearLeaves(terms: Terms, args: readonly TermId[]): TermView[] {
  const queue = [...args];
  for (let at = 0; at < queue.length && at < NODES_SEARCHED; at++) queue.push(...childrenOf(terms, queue[at]));
  return queue.filter((term) => terms.isLeaf(term)).map((term) => terms.view(term));
}

function placeOfFact(terms: Terms, { args }: Fact, sources: Sources): Span | undefined {
  const leaf = nearLeaves(terms, args).find((view) => view.kind === "label");
  return leaf && spanOf(leaf.label, sources);
}

/** The facts with the newest names come first: in a stack of frames, they are where the work stopped. */
export function stuckReport(finished: Finished): Diagnostic[] {
  const { program, outcome, sources } = finished;
  const { state } = outcome;
  const newest = (args: readonly TermId[]): number =>
    Math.max(0, ...nearLeaves(state.terms, args).map((view) => (view.kind === "name" ? view.serial : 0)));
  const predicates = leftovers(finished).sort((left, right) => state.count(left) - state.count(right));
  const share = Math.max(1, Math.floor(MOST_SHOWN / predicates.length));
  const facts = predicates.slice(0, 2 * MOST_SHOWN).flatMap((predicate) =>
    Array.from(firstOf(state.rows(predicate), MOST_CONSIDERED), (args) => ({ predicate, args, age: -newest(args) }))
      .sort((left, right) => left.age - right.age)
      .slice(0, share),
  );
  const count = factCount(state, predicates);
  const among = facts.length < count ? ", among them" : "";
  const message = `the run is stuck with no result: no rule applies to its ${counted(count, "linear fact")}${among}:`;
  const notes = facts.map((fact): Diagnostic => {
    const at = placeOfFact(state.terms, fact, sources);
    return { severity: "note", message: `stuck on ${briefFact(program, state.terms, fact)}`, at };
  });
  return [{ severity: "warning", message }, ...notes];
}
