/** Whether a program saturates on every input. `finite` is a proof; the other verdicts are only suspicions. */
import type { Diagnostic, Span } from "../engine/diagnostics.ts";
import { buildingDirections } from "../engine/merging.ts";
import type { Atom, Equation, Program, Rule, Sort } from "../engine/program.ts";
import { allSubterms, atomsIn, effectsOf, subterms, termsOf, variablesIn } from "../engine/rules.ts";
import { Obstacle, Reading, variableOf } from "./termination/reading.ts";
import { type Flow, selfFeeding } from "./termination/shapes.ts";
import { bodySort, Universe } from "./termination/universe.ts";

export interface Termination {
  readonly verdict: "finite" | "grows" | "unknown";
  /** The rule, and the constructor or operator in it, through which terms may grow without end. */
  readonly rule?: string;
  readonly through?: string;
  /** The verdict as a sentence for people. */
  readonly diagnostic: Diagnostic;
}

function unknown(reason: string, at?: Span, suggestion?: string): Termination {
  const message = `cannot tell whether this saturates: ${reason}`;
  return { verdict: "unknown", diagnostic: { severity: "note", message, at, suggestion } };
}

function grows(reason: string, at: Span | undefined, suggestion: string): Termination {
  return {
    verdict: "grows",
    diagnostic: { severity: "warning", message: `may never saturate: ${reason}`, at, suggestion },
  };
}

function makesFunctions({ rules, equations }: Program): boolean {
  const parts = rules.flatMap((rule) => [...rule.premises.filter(({ kind }) => kind === "guard"), ...rule.conclusions]);
  return allSubterms([...parts, ...equations].flatMap(termsOf)).some(
    (term) => term.kind === "lambda" && variableOf(term) === undefined && variablesIn([term]).size > 0,
  );
}

/** The predicates that the rule's conclusions lead to. */
function fedBy(rule: Rule, readers: ReadonlyMap<string, readonly Rule[]>): Set<string> {
  const concluded = ({ conclusions }: Rule): string[] => atomsIn(conclusions).map(({ predicate }) => predicate);
  const fed = new Set(concluded(rule));
  for (const predicate of fed) for (const next of (readers.get(predicate) ?? []).flatMap(concluded)) fed.add(next);
  return fed;
}

/** A test may come to fail, and an argument that shrinks as another grows may be used up. */
function mayRunOut({ premises, conclusions }: Rule): boolean {
  const shrinks = (before: Atom, after: Atom): boolean =>
    before.predicate === after.predicate &&
    after.args.some((arg, at) => variablesIn(subterms(before.args[at])).has(variableOf(arg) ?? ""));
  return premises.some((premise) =>
    premise.kind === "atom" ? atomsIn(conclusions).some((after) => shrinks(premise, after)) : premise.kind !== "choice",
  );
}

class Survey {
  readonly universe: Universe;
  private readonly columns = new Map<string, readonly { readonly sort: Sort; readonly flow: Flow }[]>();
  private readonly readers = new Map<string, Rule[]>();
  private readonly functionsAreGiven: boolean;
  private readonly merges: boolean;

  constructor(program: Program) {
    const universe = new Universe(program);
    this.universe = universe;
    this.functionsAreGiven = !makesFunctions(program);
    this.merges = program.equations.length > 0 || program.rules.some((rule) => effectsOf(rule).merges.length > 0);
    for (const { name, args } of program.predicates.values()) {
      const columns = args.map((sort) => ({ sort, flow: universe.flow().include(universe.given(bodySort(sort))) }));
      this.columns.set(name, columns);
      this.readers.set(name, []);
    }
    for (const rule of program.rules) {
      for (const { predicate } of atomsIn(rule.premises)) this.readers.get(predicate)?.push(rule);
    }
  }

  rule(rule: Rule): void {
    const { definitions, merges, atoms } = effectsOf(rule);
    const doubtful = this.merges || mayRunOut(rule);
    const { functionsAreGiven } = this;
    const reading = new Reading(this.universe, { ...rule, rule: rule.name, definitions, functionsAreGiven, doubtful });

    // A premise that the rule cannot feed bounds its variables best, so those come first.
    const fed = fedBy(rule, this.readers);
    const isFed = (atom: Atom): number => Number(fed.has(atom.predicate));
    for (const { predicate, args } of atomsIn(rule.premises).sort((one, other) => isFed(one) - isFed(other))) {
      for (const [at, { sort, flow }] of this.columnsOf(predicate)) reading.match(args[at], sort, flow);
    }
    reading.solve();
    for (const [name, sort] of rule.variables) {
      const definition = definitions.get(name);
      if (!definition) continue;
      reading.at = rule.conclusions.find((part) => termsOf(part).includes(definition))?.at;
      reading.variable(name).include(reading.build(definition, sort));
    }
    for (const { sort, left, right, at } of merges) {
      reading.at = at;
      for (const side of [left, right]) reading.build(side, sort);
    }
    for (const { predicate, args, at } of atoms) {
      reading.at = at;
      for (const [at, { sort, flow }] of this.columnsOf(predicate)) flow.include(reading.build(args[at], sort));
    }
  }

  /** A side that matches a built term may build the other side. */
  equation(equation: Equation): void {
    const { variables, sort, at } = equation;
    for (const [side, other] of buildingDirections(equation)) {
      const { functionsAreGiven } = this;
      const context = { variables, premises: [], definitions: new Map(), functionsAreGiven, doubtful: true };
      const reading = new Reading(this.universe, context);
      reading.at = at;
      reading.match(side, sort, this.universe.everything(sort));
      reading.build(other, sort);
    }
  }

  private columnsOf(predicate: string): Iterable<[number, { readonly sort: Sort; readonly flow: Flow }]> {
    return this.columns.get(predicate)?.entries() ?? [];
  }
}

function freshNames(program: Program): Termination | undefined {
  for (const rule of program.rules) {
    const [name] = effectsOf(rule).fresh;
    if (name === undefined) continue;
    const reason = `rule ${rule.name} makes a new name for ${name} each time it fires`;
    return {
      ...grows(reason, rule.at, `Give it a term: skolem ${rule.name}: ${name} = ….`),
      rule: rule.name,
      through: name,
    };
  }
  return undefined;
}

function growingTerms(program: Program): Termination | undefined {
  const survey = new Survey(program);
  for (const source of [...program.rules, ...program.equations]) {
    try {
      if ("name" in source) survey.rule(source);
      else survey.equation(source);
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      return unknown(`${"name" in source ? `rule ${source.name}` : "an equation"} ${error.message}`, source.at);
    }
  }
  survey.universe.settle();
  const growth = selfFeeding(survey.universe.growing)?.growth;
  if (!growth) return undefined;
  const { rule, through, doubtful, at } = growth;
  const reason = `terms can grow through ${through} in ${rule === undefined ? "an equation" : `rule ${rule}`}`;
  const remedy = ["+", "-", "*", "choose"].includes(through)
    ? "To bound integers, say: abstract int by DOMAIN."
    : "To bound them, use a Skolem term with fewer arguments, or truncate their sort.";
  return { ...(doubtful ? unknown : grows)(reason, at, remedy), rule, through };
}

export function termination(program: Program): Termination {
  const linear = [...program.predicates.values()].find(({ persistent }) => !persistent);
  if (linear) return unknown(`${linear.name} is linear, so a rule may fire again on the same facts`, linear.at);
  const finite: Termination = {
    verdict: "finite",
    diagnostic: { severity: "note", message: "sure to saturate: every input leads to finitely many facts" },
  };
  return freshNames(program) ?? growingTerms(program) ?? finite;
}
