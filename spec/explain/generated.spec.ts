import fc from "fast-check";
import { expect, test } from "vitest";
import { checkQuery } from "../../engine/check/text.ts";
import { factsIn, finish } from "../../engine/evaluation/run.ts";
import { accountLines, accountOf } from "../../engine/explain/account.ts";
import { type Derivation, derivationOf } from "../../engine/explain/derivation.ts";
import { explainEnding, explainFact } from "../../engine/explain/explanation.ts";
import { History } from "../../engine/explain/history.ts";
import { Journal } from "../../engine/explain/journal.ts";
import { firstOf } from "../../engine/report/shown.ts";
import { atomText } from "../../engine/report/values.ts";
import { start } from "../../engine/start.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { accepted } from "../evaluators/agreement.ts";
import { programs } from "../generators/programs.ts";

/** Steps fall along every branch, and every leaf is a fact that the program states. */
function isFounded(root: Derivation): boolean {
  const reached = new Set([root]);
  for (const { inference, at } of reached) {
    if (!inference && !at) return false;
    for (const ground of inference?.grounds ?? []) {
      if (ground.kind === "condition") continue;
      if ((ground.inference?.step ?? 0) >= (inference?.step ?? 0)) return false;
      reached.add(ground);
    }
  }
  return true;
}

test.each([
  { linear: false, equalities: true },
  { linear: true, equalities: false },
  { linear: true, equalities: true },
])("on generated programs with %j, derivations are founded and every question has an answer", (features) => {
  let derived = 0;
  for (const { text } of fc.sample(programs(features), { seed: 4, numRuns: 25 })) {
    const program = accepted(text);
    if (!program) continue;
    const terms = new Terms();
    const journal = new Journal(terms.meter);
    const outcome = finish(start(program, terms, { maxSteps: 40, observe: journal.observe }));
    const finished = { program, outcome, sources: new Map() };
    const history = new History(finished, journal, []);
    for (const { name, args } of program.predicates.values()) {
      for (const fact of firstOf(factsIn(outcome.state, [name]), 5)) {
        const derivation = derivationOf(history, fact);
        expect(isFounded(derivation), text).toBe(true);
        if (derivation.inference) derived++;
      }
      const any = checkQuery(program, {
        file: "",
        text: atomText(
          program,
          name,
          args.map(() => "_"),
        ),
      });
      const explanation = explainFact(finished, () => history, [any]);
      expect(explanation.kind === "holds", text).toBe(outcome.state.count(name) > 0);
      expect([...accountLines(accountOf(finished, explanation))].join("\n"), text).toContain(name);
    }
    expect([...accountLines(accountOf(finished, explainEnding(finished)))][0], text).toMatch(/^The run /);
  }
  expect(derived).toBeGreaterThan(20);
});
