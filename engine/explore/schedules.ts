/** What an exploration found, for people and as JSON. */

import { formatDiagnostic } from "../core/diagnostics.ts";
import { equatedSorts } from "../core/merging.ts";
import type { Expectation, Query } from "../core/program.ts";
import { linearPredicates } from "../core/rules.ts";
import { type About, firstMatches, type Limit, type State, type Substitution } from "../evaluation/run.ts";
import { matchOf, templatesOf } from "../evaluation/templates.ts";
import { matches } from "../reference/matcher.ts";
import type { ProgramState, Semantics } from "../reference/semantics.ts";
import { aboutExpects, failedExpectations } from "../report/ending/expectations.ts";
import { isStuck } from "../report/ending/stuck.ts";
import type { Finished, Sources } from "../report/finished.ts";
import { jsonFacts } from "../report/json.ts";
import { listing } from "../report/listing.ts";
import { firstOf, isOutput, shownRows } from "../report/shown.ts";
import { tracer } from "../report/trace.ts";
import { briefFact } from "../report/values.ts";
import { counted, withCommas } from "../support/wording.ts";
import { type Exploration, traceTo, type Visit } from "./explore.ts";

const FINALS_SHOWN = 10;
const LINES_SHOWN = 20;
const FINALS_IN_JSON = 1000;

const CAUSES: Readonly<Record<Limit, string>> = {
  steps: "the step limit was reached (--max-steps)",
  time: "the time limit was reached (--timeout)",
  memory: "the memory limit was reached (--max-memory)",
  interrupt: "it was interrupted",
  size: "a fixed limit on size was reached",
};

/** An `expect` that fails on some final states, with a shortest trace to one of them. */
interface Failure {
  readonly message: string;
  finals: number;
  readonly trace: readonly string[];
}

/** From a state to the first match of each query. */
type Matcher = (state: ProgramState, about: About) => (Substitution | undefined)[];

function matcherOf(semantics: Semantics, queries: readonly Query[]): Matcher {
  const { program, instantiator } = semantics.setting;
  // Under equalities a query builds terms, so it needs a copy of the state.
  if (equatedSorts(program).size > 0) return (state, about) => firstMatches(semantics.view(state), queries, about);
  const templates = templatesOf(queries, instantiator);
  return (state, about) => {
    const database = semantics.database(state);
    const found: (Substitution | undefined)[] = queries.map(() => undefined);
    for (const { query, parameters, instances } of templates) {
      for (const instance of instances) {
        const given = new Map(parameters.map((name, at) => [name, instance.constants[at]]));
        const match = about(instance.position, () => matches(database, query.premises, { given, limit: 1 }).at(0));
        found[instance.position] = match && matchOf(instance, (name) => match.substitution.get(name));
      }
    }
    return found;
  };
}

export class Findings {
  readonly failures: readonly Failure[];

  constructor(
    private readonly exploration: Exploration,
    private readonly sources: Sources,
  ) {
    this.failures = this.findFailures();
  }

  private findFailures(): Failure[] {
    const { semantics, finals } = this.exploration;
    const { program } = semantics.setting;
    const { expectations } = program;
    const match = matcherOf(semantics, expectations);
    const failures = new Map<Expectation, Failure>();
    for (const visit of expectations.length === 0 ? [] : finals) {
      const found = match(visit.state, aboutExpects(expectations));
      const failing = expectations.filter(({ negated }, position) => !found[position] !== negated);
      for (const failure of failing.flatMap((one) => failures.get(one) ?? [])) failure.finals++;
      const unseen = failing.filter((one) => !failures.has(one));
      if (unseen.length === 0) continue;
      const trace = this.trace(visit);
      const failed = failedExpectations({ ...this.finished(visit), program: { ...program, expectations: unseen } });
      for (const [at, one] of unseen.entries())
        failures.set(one, { message: formatDiagnostic(failed[at]), finals: 1, trace });
    }
    return expectations.flatMap((one) => failures.get(one) ?? []);
  }

  *lines(): Iterable<string> {
    const { finals, states, limit, cutoff, semantics } = this.exploration;
    const found = `${counted(states, "state")}, ${withCommas(finals.length)} of them final`;
    yield limit
      ? `Cut off after ${found}: ${cutoff?.excess ? `${cutoff.excess}, while ${cutoff.phase}` : CAUSES[limit]}. Not every schedule was visited.`
      : `Visited every schedule: ${found}.`;
    if (this.exploration.hasCycle()) yield "Some schedules never end: they come back to an earlier state.";
    for (const [at, visit] of finals.slice(0, FINALS_SHOWN).entries()) yield* this.finalLines(visit, at + 1);
    if (finals.length > FINALS_SHOWN) yield `\n… and ${counted(finals.length - FINALS_SHOWN, "more final state")}`;
    const stuck = this.stuck();
    if (stuck.length > 0) {
      yield `\nStuck with no result: ${counted(stuck.length, "final state")}. A shortest trace to one:`;
      yield* indented(this.trace(stuck[0]));
    }
    const { length } = semantics.setting.program.expectations;
    if (length > 0 && this.failures.length === 0 && finals.length > 0) {
      yield `\n${length === 1 ? "The expect holds" : "The expects hold"} on every final state${limit ? " found" : ""}.`;
    }
  }

  *failureLines(): Iterable<string> {
    const total = counted(this.exploration.finals.length, "final state");
    for (const { message, finals, trace } of this.failures) {
      yield `\n${message}`;
      yield `It fails on ${withCommas(finals)} of ${total}. A shortest trace to one, of ${counted(trace.length, "step")}:`;
      yield* indented(trace);
    }
  }

  json(): string {
    const { finals, states, steps, limit } = this.exploration;
    const results = finals.slice(0, FINALS_IN_JSON).map((visit) => {
      const finished = this.finished(visit);
      return { steps: finished.outcome.steps, stuck: isStuck(finished), facts: jsonFacts(finished) };
    });
    return JSON.stringify({
      status: limit ? "limit" : "complete",
      limit,
      states,
      steps,
      finals: finals.length,
      stuck: this.stuck().length,
      cycles: this.exploration.hasCycle(),
      failures: this.failures,
      results,
    });
  }

  private *finalLines(visit: Visit, number: number): Iterable<string> {
    const finished = this.finished(visit);
    const { program, outcome } = finished;
    const unlisted =
      program.outputs.length === 0 ? [] : linearPredicates(program).filter((name) => !isOutput(program, name));
    const left = unlisted.flatMap((predicate) => {
      const rows = shownRows(program, outcome.state, predicate, LINES_SHOWN + 1);
      return Array.from(rows, (args) => briefFact(program, outcome.state.terms, { predicate, args }));
    });
    const lines = [...firstOf(listing(finished), LINES_SHOWN + 1), ...left.map((fact) => `left over: ${fact}`)];
    yield `\nFinal state ${number}, after ${counted(outcome.steps, "step")}${isStuck(finished) ? ", stuck" : ""}:`;
    yield* indented(lines.length > LINES_SHOWN ? [...lines.slice(0, LINES_SHOWN), "…"] : lines);
  }

  private stuck(): Visit[] {
    return this.exploration.finals.filter((visit) => isStuck(this.finished(visit)));
  }

  private finished(visit: Visit): Finished {
    const { semantics } = this.exploration;
    const state: State = {
      ...semantics.view(visit.state),
      firstMatches: (queries, about) => matcherOf(semantics, queries)(visit.state, about),
    };
    const outcome = { status: "quiescent", steps: traceTo(visit).length, state, rules: [] } as const;
    return { program: semantics.setting.program, outcome, sources: this.sources };
  }

  private trace(visit: Visit): string[] {
    const { program, terms } = this.exploration.semantics.setting;
    return traceTo(visit).map(tracer(program, terms));
  }
}

function indented(lines: readonly string[]): string[] {
  return lines.length === 0 ? ["  (nothing)"] : lines.map((line) => `  ${line}`.trimEnd());
}
