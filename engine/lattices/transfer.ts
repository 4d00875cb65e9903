/** What a rule does to abstract values, once the shapes that it matches are known. */

import { boundVariables, inReadyOrder } from "../core/modes.ts";
import type { Atom, Choice, Guard, Negation, Premise, Rule } from "../core/program.ts";
import { effectsOf } from "../core/rules.ts";
import { atomsIn, isKnown, variable } from "../core/traversals.ts";
import type { Substitution } from "../evaluation/run.ts";
import { REST } from "../terms/symbols.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { AbstractContext } from "./context.ts";
import { type AbstractPattern, compilePattern, type Frame, narrowAll, type RuleScope, valuesOf } from "./narrowing.ts";

/** Guards can go on narrowing each other for ever, as `X < Y, Y < X` do. */
const MOST_ROUNDS = 8;

/** A fact's arguments as one term, so that they are joined and compared at once. */
export function rowOf(terms: Terms, args: readonly TermId[]): TermId {
  return terms.build(REST, args);
}

/** Narrows the frame, given the rows that the premises match. False if it cannot hold. */
type Narrowing = (frame: Frame, rows: readonly TermId[]) => boolean;

function equality(target: AbstractPattern, source: AbstractPattern): Narrowing {
  const flow = (frame: Frame, from: AbstractPattern, to: AbstractPattern): boolean => {
    const value = from.value(frame);
    return value !== NONE && to.narrow(frame, value);
  };
  return (frame) => flow(frame, source, target) && flow(frame, target, source);
}

function guardOf({ relation, sort, left, right }: Guard, known: ReadonlySet<string>, scope: RuleScope): Narrowing[] {
  const { lattice, holdsIntegers } = scope.context;
  if (!holdsIntegers(sort) || relation === "in" || relation === "notin") return [];
  const sides = [compilePattern(left, scope), compilePattern(right, scope)];
  if (relation === "=") {
    const flowsRight = isKnown(left, known) && left.kind !== "abstract";
    return [flowsRight ? equality(sides[1], sides[0]) : equality(sides[0], sides[1])];
  }
  if (relation === ">" || relation === ">=") sides.reverse();
  const comparison = ({ "!=": "!=", "<": "<", ">": "<", "<=": "<=", ">=": "<=" } as const)[relation];
  const constraint = (frame: Frame): boolean => {
    const values = valuesOf(sides, frame);
    if (!values) return false;
    if (sort.kind !== "int") return values[0] !== values[1] || !lattice.isExact(values[0]);
    const narrowed = lattice.integers.compare(comparison, values[0], values[1]);
    return narrowed !== undefined && narrowAll(sides, frame, narrowed);
  };
  return [constraint];
}

function choiceOf({ variable: name, range }: Choice, scope: RuleScope): Narrowing[] {
  if (!range) return [];
  const chosen = compilePattern(variable(name), scope);
  const ends = range.map((end) => compilePattern(end, scope));
  const { integers } = scope.context.lattice;
  const constraint = (frame: Frame): boolean => {
    const values = valuesOf(ends, frame);
    const ordered = values && integers.compare("<=", values[0], values[1]);
    const all = ordered && narrowAll(ends, frame, ordered) ? integers.range(ordered[0], ordered[1]) : NONE;
    return all !== NONE && chosen.narrow(frame, all);
  };
  return [constraint];
}

function atomOf({ predicate, args }: Atom, position: number, scope: RuleScope): Narrowing {
  const { terms, program, holdsIntegers } = scope.context;
  const sorts = program.predicates.get(predicate)?.args ?? [];
  const patterns = args.map((arg, column) => (holdsIntegers(sorts[column]) ? compilePattern(arg, scope) : undefined));
  return (frame, rows) =>
    terms.args(rows[position]).every((value, column) => patterns[column]?.narrow(frame, value) ?? true);
}

/** Atoms first, and then each guard as soon as it can be read. */
function constraintsOf(premises: readonly Premise[], scope: RuleScope): Narrowing[] {
  const atoms = atomsIn(premises);
  const constraints = atoms.map((atom, position) => atomOf(atom, position, scope));
  const known = boundVariables(atoms);
  const others = premises.filter((premise) => premise.kind !== "atom");
  for (const next of inReadyOrder(others, known, true)) {
    if (next.kind === "guard") constraints.push(...guardOf(next, known, scope));
    else if (next.kind === "choice") constraints.push(...choiceOf(next, scope));
    else next satisfies Atom | Negation;
  }
  return constraints;
}

/** The rule has no `not`. */
export class Transfer {
  /** The rule's variables, in the order in which an instance gives their shapes. */
  readonly variables: readonly string[];
  private readonly tracked: readonly boolean[];
  private readonly slots: readonly AbstractPattern[];
  private readonly constraints: readonly Narrowing[];
  private readonly definitions: readonly Narrowing[];
  private readonly conclusions: readonly (readonly AbstractPattern[])[];

  constructor(
    rule: Rule,
    private readonly context: AbstractContext,
    isQuery: boolean,
  ) {
    const variables = [...boundVariables(rule.premises), ...rule.existentials];
    const slots = new Map(variables.map((name, at) => [name, at]));
    const scope: RuleScope = { context, isQuery, slotOf: (name) => slots.get(name) ?? -1 };
    const { definitions, atoms } = effectsOf(rule);
    this.variables = variables;
    this.tracked = variables.map((name) => context.holdsIntegers(rule.variables.get(name) ?? { kind: "int" }));
    this.slots = variables.map((name) => compilePattern(variable(name), scope));
    this.constraints = constraintsOf(rule.premises, scope);
    this.definitions = [...definitions].map(([name, term]) =>
      equality(this.slots[scope.slotOf(name)], compilePattern(term, scope)),
    );
    this.conclusions = atoms.map(({ args }) => args.map((arg) => compilePattern(arg, scope)));
  }

  /** The concluded rows, or nothing if no concrete firing lies within the premises' rows. */
  apply(shapes: readonly TermId[], rows: readonly TermId[]): TermId[] | undefined {
    const frame = this.match(shapes, rows);
    if (!frame) return undefined;
    const concluded = this.conclusions.map((patterns) => {
      const args = valuesOf(patterns, frame);
      return args ? rowOf(this.context.terms, args) : NONE;
    });
    return concluded.includes(NONE) ? undefined : concluded;
  }

  substitution(shapes: readonly TermId[], rows: readonly TermId[]): Substitution | undefined {
    const frame = this.match(shapes, rows);
    return frame && new Map(this.variables.map((name, at) => [name, this.slots[at].value(frame)]));
  }

  private match(shapes: readonly TermId[], rows: readonly TermId[]): Frame | undefined {
    const values = this.tracked.map((isTracked, at) => (isTracked ? NONE : shapes[at]));
    const frame: Frame = { values, shapes, narrowed: true };
    const holds = (constraint: Narrowing): boolean => constraint(frame, rows);
    for (let round = 0; frame.narrowed && round < MOST_ROUNDS; round++) {
      frame.narrowed = false;
      if (!this.constraints.every(holds)) return undefined;
    }
    return this.definitions.every(holds) ? frame : undefined;
  }
}
