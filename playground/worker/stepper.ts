/** A run taken one chosen firing at a time, on the reference semantics. */

import { refuse } from "../../engine/core/diagnostics.ts";
import { isLinear } from "../../engine/core/rules.ts";
import { atomsIn } from "../../engine/core/traversals.ts";
import { type Fact, READING_FACTS } from "../../engine/evaluation/run.ts";
import { Shorthand } from "../../engine/explain/shorthand.ts";
import { settingOf } from "../../engine/reference/database.ts";
import type { Merge } from "../../engine/reference/equations.ts";
import { type ProgramState, Semantics, type Step } from "../../engine/reference/semantics.ts";
import { Budget, pulse } from "../../engine/support/budget.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { jobOf, type Project } from "../../pages/project.ts";
import { forLatest } from "./latest.ts";
import type { Abridged, Enabled, Moment } from "./protocol.ts";

const MOST_OFFERS = 40;
const MOST_FACTS = 100;

interface Move {
  readonly choice: number;
  readonly step: Step;
  readonly after: ProgramState;
}

function partOf<Item, Shown>(all: readonly Item[], most: number, show: (item: Item) => Shown): Abridged<Shown> {
  return { items: all.slice(0, most).map(show), more: all.length > most };
}

class Walk {
  private readonly moves: Move[] = [];

  constructor(
    private readonly semantics: Semantics,
    private readonly shorthand: Shorthand,
  ) {}

  private get state(): ProgramState {
    return this.moves.at(-1)?.after ?? this.semantics.initial;
  }

  /** Keeps the moves that agree with these choices, and makes the rest. */
  follow(choices: readonly number[]): void {
    const parting = this.moves.findIndex(({ choice }, at) => choice !== choices[at]);
    if (parting >= 0) this.moves.length = parting;
    for (const choice of choices.slice(this.moves.length)) {
      const step = this.semantics.enabled(this.state, choice + 1).at(choice);
      if (!step) return;
      this.moves.push({ choice, step, after: this.semantics.evolve(this.state, step) });
    }
  }

  position(): Moment {
    const { state, moves, fact } = this;
    const merges = state.equalities.filter(([left, right]) => left !== right);
    return {
      path: moves.map(({ step }) => step.rule.name),
      linear: partOf(state.linear.toReversed(), MOST_FACTS, fact),
      persistent: partOf(state.persistent.toReversed(), MOST_FACTS, fact),
      equalities: partOf(merges.toReversed(), MOST_FACTS, this.merge),
      offers: partOf(this.semantics.enabled(state, MOST_OFFERS + 1), MOST_OFFERS, this.offer),
      made: moves.at(-1)?.step.facts.map(fact) ?? [],
    };
  }

  private readonly fact = (fact: Fact): string => this.shorthand.fact(fact);

  private readonly merge = (sides: Merge): string => sides.map((side) => this.shorthand.term(side)).join(" = ");

  private readonly offer = ({ rule, substitution, consumed, facts, merges }: Step): Enabled => {
    const read = atomsIn(rule.premises).filter((atom) => !isLinear(this.semantics.setting.program, atom));
    return {
      rule: rule.name,
      consumes: consumed.map(this.fact),
      reads: read.map((atom) => this.shorthand.premise(atom, substitution)),
      makes: [...facts.map(this.fact), ...merges.map(this.merge)],
    };
  };
}

const walkOf = forLatest(async (project) => {
  const job = await jobOf(project);
  const { program } = job.spec;
  if (program.abstraction) refuse("A spec with abstract integers cannot be stepped.");
  const terms = new Terms();
  const semantics = job.budget.spend(
    READING_FACTS,
    () => new Semantics(settingOf(program, terms, pulse), job.facts(program, terms)),
  );
  const outcome = { status: "limit", steps: 0, state: semantics.view(semantics.initial), rules: [] } as const;
  return new Walk(semantics, new Shorthand({ program, outcome, sources: job.sources }));
});

export async function step(project: Project, choices: readonly number[]): Promise<Moment> {
  const walk = await walkOf(project);
  return new Budget(project.options).spend("looking for the next steps", () => {
    walk.follow(choices);
    return walk.position();
  });
}
