/** Rules, equations and queries become clauses. */
import { sidesAwaited } from "../core/merging.ts";
import { boundVariables } from "../core/modes.ts";
import type { Atom, Equation, Premise, Question, Rule, Sort, Term, Variables } from "../core/program.ts";
import { effectsOf, firesForEver } from "../core/rules.ts";
import { variablesIn } from "../core/traversals.ts";
import type { Catalog, Relation } from "./catalog.ts";
import { type Clause, type Goal, type NewFact, toPattern } from "./clause.ts";
import { determined, type Expression, type Slot, slotAt, translator } from "./expression.ts";
import { isPackedRide, ridesOf } from "./riders.ts";

class Lowering {
  readonly goals: Goal[] = [];
  readonly meanings = new Map<string, Expression>();
  readonly translate: (term: Term) => Expression;
  private readonly slots: Map<string, Slot>;
  private readonly coarse = new Set<Slot>();
  private slotCount: number;

  constructor(
    private readonly catalog: Catalog,
    variables: Variables,
  ) {
    this.slots = new Map([...variables.keys()].map((name, slot) => [name, slot]));
    this.slotCount = variables.size;
    for (const [name, sort] of variables) {
      this.meanings.set(name, slotAt(this.slotOf(name)));
      if (sort.kind === "declared" && catalog.enumerations.has(sort.name)) this.coarse.add(this.slotOf(name));
    }
    this.translate = translator(catalog.instantiator, (name) => this.meanings.get(name) ?? slotAt(this.slotOf(name)));
  }

  readonly newSlot = (): Slot => this.slotCount++;

  slotOf(name: string): Slot {
    const slot = this.slots.get(name);
    if (slot === undefined) throw new Error(`variable ${name} has no sort`);
    return slot;
  }

  scan(relation: Relation, args: readonly Expression[], goals: Goal[] = this.goals, known?: ReadonlySet<Slot>): void {
    const context = { catalog: this.catalog, newSlot: this.newSlot, known };
    const further: Goal[] = [];
    goals.push({ kind: "scan", relation, args: args.map((arg) => toPattern(arg, context, further)) });
    for (const goal of further) goals.push(goal);
  }

  fact({ predicate, args }: Atom): NewFact {
    return { relation: this.catalog.predicate(predicate), args: args.map(this.translate) };
  }

  private negation(atom: Atom, bound: ReadonlySet<string>): void {
    const { relation, args } = this.fact(atom);
    const goals: Goal[] = [];
    const shared = [...variablesIn(atom.args)].filter((name) => bound.has(name));
    const needs = shared.map((name) => this.slotOf(name));
    this.scan(relation, args, goals, new Set(needs));
    this.goals.push({ kind: "absent", goals, needs });
    // An undefined term stops the firing. Inside the search it would only find nothing.
    for (const part of determined(args, new Set(needs))) {
      if (part.kind !== "builtin") continue;
      this.goals.push({ kind: "equal", mergeable: false, left: slotAt(this.newSlot()), right: part });
    }
  }

  /** Gives the variables that the premises bind. */
  premises(premises: readonly Premise[]): string[] {
    const bound = boundVariables(premises);
    for (const premise of premises) {
      if (premise.kind === "atom") {
        const { relation, args } = this.fact(premise);
        this.scan(relation, args);
      } else if (premise.kind === "not") {
        this.negation(premise.atom, bound);
      } else if (premise.kind === "choice") {
        const range = premise.range?.map(this.translate) ?? [];
        this.goals.push({ kind: "choice", slot: this.slotOf(premise.variable), range });
      } else {
        const { relation, sort, left, right } = premise;
        const sides = {
          mergeable: this.catalog.canMerge(sort),
          left: this.translate(left),
          right: this.translate(right),
        };
        this.goals.push(
          relation === "=" ? { kind: "equal", ...sides } : { kind: "test", comparison: relation, ...sides },
        );
      }
    }
    return [...this.slots.keys()].filter((name) => bound.has(name));
  }

  clause(parts: Partial<Clause>): Clause {
    const { goals, coarse, newSlot } = this;
    const nothing = {
      isQuery: false,
      consumes: false,
      fresh: [],
      merges: [],
      facts: [],
      variables: new Map(),
      riders: new Set<Slot>(),
    };
    return { ...nothing, names: [...this.slots.keys()], goals, coarse, newSlot, ...parts };
  }
}

export function lowerRule(catalog: Catalog, rule: Rule, account: number): Clause {
  const lowering = new Lowering(catalog, rule.variables);
  const valued = new Set([...lowering.premises(rule.premises), ...rule.existentials]);
  const { fresh, definitions, merges, atoms } = effectsOf(rule);
  for (const [name, term] of definitions) lowering.meanings.set(name, lowering.translate(term));
  const facts = atoms.map((atom) => lowering.fact(atom));
  const token = firesForEver(catalog.program, rule) ? catalog.scratch(true, 0) : undefined;
  if (token) {
    lowering.scan(token, []);
    facts.push({ relation: token, args: [] });
  }
  const rides = ridesOf(rule).filter((ride) => isPackedRide(ride, (name) => catalog.predicate(name).packing));
  const sortNumber = (name: string): number => catalog.terms.sortNumber(rule.variables.get(name) as Sort);
  return lowering.clause({
    account,
    at: rule.at,
    token,
    facts,
    consumes: lowering.goals.some((goal) => goal.kind === "scan" && goal.relation.linear),
    fresh: fresh.map((name) => ({ slot: lowering.slotOf(name), sortNumber: sortNumber(name) })),
    merges: merges.map(({ left, right }) => [lowering.translate(left), lowering.translate(right)]),
    variables: new Map([...lowering.meanings].filter(([name]) => valued.has(name))),
    riders: new Set(rides.map(({ variable }) => lowering.slotOf(variable))),
  });
}

/** An equation with variables is a clause whose premises are the terms that have been built. */
export function lowerEquation(catalog: Catalog, equation: Equation): Clause[] {
  return sidesAwaited(equation).map((sides) => {
    const lowering = new Lowering(catalog, equation.variables);
    for (const side of sides) lowering.scan(catalog.classes(equation.sort), [lowering.translate(side)]);
    return lowering.clause({
      at: equation.at,
      merges: [[lowering.translate(equation.left), lowering.translate(equation.right)]],
    });
  });
}

/** A query concludes one row of `answers` for each match, with a column for each of `names`. */
export function lowerQuery(
  catalog: Catalog,
  query: Question,
  account: number,
): { clause: Clause; answers: Relation; names: readonly string[] } {
  const lowering = new Lowering(catalog, query.variables);
  const names = lowering.premises(query.premises).filter((name) => query.asked?.has(name) ?? true);
  const answers = catalog.scratch(false, names.length);
  const args = names.map((name) => slotAt(lowering.slotOf(name)));
  return { clause: lowering.clause({ account, isQuery: true, facts: [{ relation: answers, args }] }), answers, names };
}
