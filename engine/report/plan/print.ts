/** Each rule's joins and indexes, for a person who wonders why a program is slow. */

import type { Catalog } from "../../compile/catalog.ts";
import type { Clause, Scan } from "../../compile/clause.ts";
import type { CompiledStratum } from "../../compile/compile.ts";
import { type Expression, type Slot, slotAt, slotsIn } from "../../compile/expression.ts";
import type { IndexSpecs } from "../../compile/indexes.ts";
import type { Delegation, Join } from "../../compile/plan.ts";
import type { Move } from "../../compile/search/moves.ts";
import { asksForOneFact, type Step } from "../../compile/steps.ts";
import { formatPlace } from "../../core/diagnostics.ts";
import type { Program, Rule } from "../../core/program.ts";
import { executableOf } from "../../start.ts";
import { tick } from "../../support/budget.ts";
import { grouped } from "../../support/groups.ts";
import { Terms } from "../../terms/terms.ts";
import { Wording } from "./wording.ts";

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const indexName = (id: number): string => `index ${id + 1}`;

/** A rule that is made for the run on shapes has words before the user's name: `instance of add`. */
const titleOf = ({ name }: Rule): string => name.replace(/\S+$/, "rule $&");

class ClausePrinter {
  private readonly wording: Wording;

  constructor(
    catalog: Catalog,
    private readonly clause: Clause,
    private readonly indexes: IndexSpecs,
  ) {
    const { names } = clause;
    this.wording = new Wording(catalog, (slot) => names[slot] ?? `?${slot - names.length + 1}`);
  }

  private list(slots: Iterable<Slot>): string {
    return Array.from(new Set(slots), (slot) => this.wording.expression(slotAt(slot))).join(", ");
  }

  private scan(scan: Scan): string {
    const riders = [...slotsIn(scan.args)].filter((slot) => this.clause.riders.has(slot));
    return this.wording.scan(scan) + (riders.length > 0 ? ` [a set of ${this.list(riders)}]` : "");
  }

  private step(step: Step): string[] {
    const show = (expression: Expression): string => this.wording.expression(expression);
    switch (step.kind) {
      case "scan": {
        if (asksForOneFact(step)) return [`check ${this.scan(step)}`];
        const index = indexName(this.indexes.serving(step, step.known).id);
        if (step.known.size === 0) return [`scan every ${this.scan(step)}, in ${index}`];
        return [`look up ${this.scan(step)} by ${this.list(step.known)}, in ${index}`];
      }
      case "test":
        return [`check ${show(step.left)} ${step.comparison} ${show(step.right)}`];
      case "match":
        return [`match ${show(step.pattern)} = ${show(step.value)}`];
      case "each": {
        const source = step.of.map(show).join(" .. ") || "the integers";
        const noun = { keys: "key", spellings: "spelling", choices: "choice" }[step.source];
        return [`try each ${noun} ${show(step.pattern)} of ${source}`];
      }
      case "absent":
        return ["check that this finds nothing:", ...this.steps(step.steps)];
    }
  }

  private steps(steps: readonly Step[]): string[] {
    // Two known terms are compared by matching both with one new slot.
    const compared = (at: number): string | undefined => {
      const [one, other] = [steps[at], steps[at + 1]];
      if (one?.kind !== "match" || other?.kind !== "match" || one.pattern !== other.pattern) return undefined;
      return `check ${this.wording.expression(one.value)} = ${this.wording.expression(other.value)}`;
    };
    return indented(steps.flatMap((step, at) => compared(at) ?? (compared(at - 1) ? [] : this.step(step))));
  }

  join({ trigger, ...join }: Join | Delegation, otherwise = ""): string[] {
    tick();
    const occasion = trigger ? `for each new ${this.scan(trigger)}` : otherwise;
    if (!join.steps) return [`${occasion}: search`];
    const rivals = (join.rivals ?? []).flatMap(({ steps }) => [
      "or, where it starts with fewer facts:",
      ...this.steps(steps),
    ]);
    return join.steps.length === 0 ? [`${occasion}: fire`] : [`${occasion}:`, ...this.steps(join.steps), ...rivals];
  }

  moves(moves: readonly Move[]): string[] {
    const lines = moves.flatMap(({ step, probes, negated }) => {
      if (negated) return ["check that this finds nothing:", ...this.moves(negated)];
      if (step.kind !== "scan") return this.step(step);
      const ways = probes.map(
        ({ index, keys }) => `${keys.length > 0 ? `by ${this.list(keys)}` : "among all"}, in ${indexName(index)}`,
      );
      return [`find ${this.scan(step)} ${ways.join("; or ")}`];
    });
    return indented(lines);
  }
}

function printStratum(catalog: Catalog, { clauses, plan, indexes, searches }: CompiledStratum): string[] {
  const [triggered, opening, afterMerges] = [plan.triggered, plan.opening, plan.afterMerges].map((joins) =>
    grouped(joins, ({ clause }) => clause),
  );
  const searchOf = new Map(searches.map(({ clause, moves }) => [clause, moves]));
  const rules = clauses.flatMap((clause) => {
    const printer = new ClausePrinter(catalog, clause, indexes);
    const joins = (all: typeof triggered, occasion?: string): string[] =>
      all.get(clause)?.flatMap((join) => printer.join(join, occasion)) ?? [];
    const [{ account, at }, moves] = [clause, searchOf.get(clause)];
    const title = account === undefined ? "equation" : titleOf(catalog.program.rules[account]);
    const search = moves ? ["the search orders these as it goes:", ...printer.moves(moves)] : [];
    const body = [...joins(opening, "once"), ...joins(triggered), ...joins(afterMerges, "after merges"), ...search];
    return [at ? `${title}, at ${formatPlace(at)}` : title, ...indented(body), ""];
  });
  const contents = indexes.all.map((index) => {
    const wording = new Wording(catalog, (slot) => (index.known.has(slot) ? "KEY" : "_"));
    return `${indexName(index.id)}: ${wording.scan(index)}`;
  });
  return [...rules, ...contents, ...(contents.length > 0 ? [""] : [])];
}

const OF_SHAPES = "% These joins run on shapes, in which every integer is `any`. Arithmetic is done afterwards.";

export function printPlan(program: Program): string {
  const { catalog, equations, strata } = executableOf(program, new Terms()).compiled({});
  // Each stratum has the equations, so one that has nothing else is shown only if there is no other.
  const all = strata.map((stratum) => stratum());
  const staffed = all.filter(({ clauses }, at) => clauses.length > equations.length || at === all.length - 1);
  const heading = (at: number): string[] => (staffed.length > 1 ? [`Stratum ${at + 1} of ${staffed.length}`, ""] : []);
  const lines = staffed.flatMap((stratum, at) => [...heading(at), ...printStratum(catalog, stratum)]);
  if (lines.length === 0) return "There are no rules.";
  return [...(program.abstraction ? [OF_SHAPES, ""] : []), ...lines].join("\n");
}
