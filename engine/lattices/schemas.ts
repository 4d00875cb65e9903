/** Prepares rules so that the compiled evaluator, run on shapes, writes down each of their instances as a fact. */

import { boundVariables } from "../core/modes.ts";
import type { Atom, Choice, Guard, Predicate, Premise, Program, Rule, Sort, Term } from "../core/program.ts";
import { INT, sortText } from "../core/sorts.ts";
import { atomsIn, variable } from "../core/traversals.ts";
import { concreteExecutable, type Executable } from "../runtime/driver.ts";
import { remembered } from "../support/memo.ts";
import type { AbstractContext } from "./context.ts";
import { equationsOverShapes, erased, eraseIntegers } from "./erase.ts";
import { Transfer } from "./transfer.ts";

/** A record's arguments are the variables, then those of the premises, the vetoes and the conclusions. */
export interface Schema {
  /** The rule as the user wrote it. */
  readonly rule: Rule;
  /** Whether this only finds the facts that one of the rule's `not`s forbids, and concludes a veto for them. */
  readonly findsVetoes: boolean;
  readonly transfer: Transfer;
  readonly premises: readonly Atom[];
  readonly vetoes: readonly Atom[];
  readonly conclusions: readonly Atom[];
  /** The `!=` guards over shapes that can merge, which are decided once all merges are made. */
  readonly distinctions: readonly Guard[];
  readonly record: Predicate;
  /** The rule, concluding its record as well. */
  readonly recorder: Rule;
}

function sortsOf(rule: Rule, names: readonly string[]): Sort[] {
  return names.map((name) => rule.variables.get(name) ?? INT);
}

/** Our own predicates have a space in their names, which a user's cannot. */
function schemasOf(rule: Rule, context: AbstractContext, isQuery: boolean): Schema[] {
  const { program, canMerge, holdsIntegers } = context;
  const positive: (Atom | Guard | Choice)[] = rule.premises.filter((premise) => premise.kind !== "not");
  const negations = rule.premises.filter((premise) => premise.kind === "not");
  const bound = [...boundVariables(positive)];
  const vetoes = negations.map(
    (_, at): Atom => ({ kind: "atom", predicate: `veto ${at} ${rule.name}`, args: bound.map(variable) }),
  );

  const schema = (plain: Rule, name: string, findsVetoes: boolean): Schema => {
    const transfer = new Transfer(plain, context, isQuery);
    const parts = {
      premises: atomsIn(plain.premises),
      vetoes: findsVetoes ? [] : vetoes,
      conclusions: atomsIn(plain.conclusions),
    };
    const atoms = [...parts.premises, ...parts.vetoes, ...parts.conclusions];
    const args: Term[] = [...transfer.variables.map(variable), ...atoms.flatMap((atom) => atom.args)];
    const sorts = atoms.flatMap(({ predicate }) => program.predicates.get(predicate)?.args ?? sortsOf(rule, bound));
    const record = { name, args: [...sortsOf(rule, transfer.variables), ...sorts], persistent: true };
    // A record builds terms, so a `!=` that waits for all merges would wait for itself.
    const waitsForMerges = (premise: Premise): premise is Guard =>
      premise.kind === "guard" && premise.relation === "!=" && canMerge(premise.sort);
    const waiting = plain.premises.filter(waitsForMerges);
    const distinctions = waiting.filter(({ sort }) => !holdsIntegers(sort)).map(erased);
    const recorder: Rule = {
      ...plain,
      name,
      premises: plain.premises.filter((premise) => !waitsForMerges(premise)),
      conclusions: [...(findsVetoes ? [] : plain.conclusions), { kind: "atom", predicate: name, args }],
    };
    return { rule, findsVetoes, transfer, ...parts, distinctions, record, recorder };
  };

  const finders = negations.map(({ atom }, at) => {
    const finder = { ...rule, existentials: [], premises: [...positive, atom], conclusions: [vetoes[at]] };
    return schema(finder, `veto ${at + 1} of ${rule.name}`, true);
  });
  return [...finders, schema({ ...rule, premises: positive }, `instance of ${rule.name}`, false)];
}

/** Numbers the initial facts of a predicate, so that each can be found again after merges. */
export function givenPredicate(predicate: string): string {
  return `given ${predicate}`;
}

/** Its facts are pairs of terms that are to be equal from the start. */
export function equalPredicate(sort: Sort): string {
  return `equal ${sortText(sort)}`;
}

function mergingRule(sort: Sort): Rule {
  const [left, right] = [variable("X"), variable("Y")];
  return {
    name: equalPredicate(sort),
    variables: new Map(["X", "Y"].map((name) => [name, sort])),
    premises: [{ kind: "atom", predicate: equalPredicate(sort), args: [left, right] }],
    existentials: [],
    conclusions: [{ kind: "equality", sort, left, right }],
  };
}

interface Recorded {
  /** Those that have initial facts. */
  readonly predicates: readonly string[];
  /** Whether there are initial equalities. */
  readonly merges: boolean;
  /** If not, it finds only the instances whose premises are among the initial facts. */
  readonly derives: boolean;
}

export function recordingProgram(context: AbstractContext, schemas: readonly Schema[], recording: Recorded): Program {
  const { program } = context;
  const declared = (name: string, args: readonly Sort[]): Predicate => ({ name, args, persistent: true });
  const equated = recording.merges ? context.equated : [];
  const added = [
    ...recording.predicates.map((name) =>
      declared(givenPredicate(name), [INT, ...(program.predicates.get(name)?.args ?? [])]),
    ),
    ...equated.map((sort) => declared(equalPredicate(sort), [sort, sort])),
    ...schemas.map(({ record }) => record),
  ];
  const recorders = schemas.map(({ recorder }) => ({
    ...recorder,
    conclusions: recorder.conclusions.filter(
      (part) => recording.derives || part.kind !== "atom" || part.predicate === recorder.name,
    ),
  }));
  const predicates = new Map([
    ...program.predicates,
    ...added.map((predicate) => [predicate.name, predicate] as const),
  ]);
  const rules = [...equated.map(mergingRule), ...recorders];
  const equations = equationsOverShapes(program);
  return eraseIntegers({ ...program, predicates, rules, equations, facts: [], expectations: [], outputs: [] });
}

/** Some rules' schemas, and the programs on shapes that find their instances. */
export interface System {
  readonly schemas: readonly Schema[];
  recorder(recording: Recorded): Executable;
}

export function systemOf(rules: readonly Rule[], context: AbstractContext, areQueries = false): System {
  const schemas = rules.flatMap((rule) => schemasOf(rule, context, areQueries));
  const recorders = new Map<string, Executable>();
  const recorder = (recording: Recorded): Executable =>
    remembered(recorders, JSON.stringify(recording), () =>
      concreteExecutable(recordingProgram(context, schemas, recording), context.terms),
    );
  return { schemas, recorder };
}
