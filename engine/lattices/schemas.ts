/** Prepares rules so that the compiled evaluator, run on shapes, writes down each of their instances as a fact. */
import type { Atom, Predicate, Premise, Program, Rule, Sort, Term } from "../program.ts";
import { atomsIn, boundVariables, variable } from "../rules.ts";
import { INT } from "../sorts.ts";
import { eraseIntegers } from "./erase.ts";
import type { Setting } from "./setting.ts";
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
  readonly record: Predicate;
  /** The rule, concluding its record as well. */
  readonly recorder: Rule;
}

function sortsOf(rule: Rule, names: readonly string[]): Sort[] {
  return names.map((name) => rule.variables.get(name) ?? INT);
}

/** Our own predicates have a space in their names, which a user's cannot. */
export function schemasOf(rule: Rule, setting: Setting, isQuery = false): Schema[] {
  const { program, canMerge } = setting;
  const positive = rule.premises.filter((premise) => premise.kind !== "not");
  const negations = rule.premises.filter((premise) => premise.kind === "not");
  const bound = [...boundVariables(positive)];
  const vetoes = negations.map(
    (_, at): Atom => ({ kind: "atom", predicate: `veto ${at} ${rule.name}`, args: bound.map(variable) }),
  );

  const schema = (plain: Rule, name: string, findsVetoes: boolean): Schema => {
    const transfer = new Transfer(plain, setting, isQuery);
    const parts = {
      premises: atomsIn(plain.premises),
      vetoes: findsVetoes ? [] : vetoes,
      conclusions: atomsIn(plain.conclusions),
    };
    const atoms = [...parts.premises, ...parts.vetoes, ...parts.conclusions];
    const args: Term[] = [...transfer.variables.map(variable), ...atoms.flatMap((atom) => atom.args)];
    const sorts = atoms.flatMap(({ predicate }) => program.predicates.get(predicate)?.args ?? sortsOf(rule, bound));
    const record = { name, args: [...sortsOf(rule, transfer.variables), ...sorts], persistent: true };
    // A record builds terms, so a `!=` that waits for all merges would wait for itself. The transfer checks it.
    const waitsForMerges = (premise: Premise): boolean =>
      premise.kind === "guard" && premise.relation === "!=" && canMerge(premise.sort);
    const recorder: Rule = {
      ...plain,
      name,
      premises: plain.premises.filter((premise) => !waitsForMerges(premise)),
      conclusions: [...(findsVetoes ? [] : plain.conclusions), { kind: "atom", predicate: name, args }],
    };
    return { rule, findsVetoes, transfer, ...parts, record, recorder };
  };

  const finders = negations.map(({ atom }, at) => {
    const finder = { ...rule, existentials: [], premises: [...positive, atom], conclusions: [vetoes[at]] };
    return schema(finder, `instance ${at} ${rule.name}`, true);
  });
  return [...finders, schema({ ...rule, premises: positive }, `instance of ${rule.name}`, false)];
}

/** Numbers the initial facts of a predicate, so that each can be found again after merges. */
export function givenPredicate(predicate: string): string {
  return `given ${predicate}`;
}

/** Unless it `derives`, it finds only the instances whose premises are among the initial facts. */
export function recordingProgram(program: Program, schemas: readonly Schema[], derives: boolean): Program {
  const given = [...program.predicates.values()].map(({ name, args }) => ({
    name: givenPredicate(name),
    args: [INT, ...args],
    persistent: true,
  }));
  const added = [...given, ...schemas.map(({ record }) => record)];
  const rules = schemas.map(({ recorder }) => ({
    ...recorder,
    conclusions: recorder.conclusions.filter(
      (part) => derives || part.kind !== "atom" || part.predicate === recorder.name,
    ),
  }));
  const predicates = new Map([
    ...program.predicates,
    ...added.map((predicate) => [predicate.name, predicate] as const),
  ]);
  return eraseIntegers({ ...program, predicates, rules, facts: [], expectations: [], outputs: [] });
}
