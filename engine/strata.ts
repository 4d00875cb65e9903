/** Orders rules so that whatever a `not` or `!=` reads is settled before it is read. */
import { canMerge, equatedSorts } from "./merging.ts";
import type { Guard, Negation, Program, Rule, Sort, Term } from "./program.ts";
import { allSubterms, atomsIn, effectsOf, termsOf } from "./rules.ts";
import { canHold, sortText } from "./sorts.ts";

/** Merging classes and adding spellings behaves like concluding one more predicate. */
const MERGES = Symbol("merges");
type Subject = string | typeof MERGES;

export interface Unstratified {
  readonly rule: Rule;
  readonly premise: Negation | Guard;
  /** A rule that can change the premise's truth, and cannot be made to finish first. It may be `rule` itself. */
  readonly culprit: Rule;
  /** Whether the culprit does so by merging, rather than by concluding the negated predicate. */
  readonly byMerging: boolean;
}

/** Gives a test for "firing this rule can merge classes or add a spelling to one". */
function merging(program: Program): (rule: Rule) => boolean {
  const open = program.equations.filter(({ variables }) => variables.size > 0);
  const headSort = (term: Term): string | undefined => {
    if (term.kind === "construct") return program.constructors.get(term.name)?.sort;
    return term.kind === "list" ? sortText(term.sort) : undefined;
  };
  // Building a term of one of these sorts can set off an equation.
  const touchy = new Set([...open, ...program.truncations].map(({ sort }) => sortText(sort)));
  const isTouchy = (sort: Sort): boolean => touchy.has(sortText(sort));
  const holdsTouchy = canHold(program, isTouchy);
  return (rule) => {
    const { merges, fresh } = effectsOf(rule);
    if (merges.length > 0) return true;
    const builders = rule.premises.filter((premise) => premise.kind === "guard" && premise.relation === "=");
    const mayBuild = (term: Term): boolean => {
      if (term.kind !== "variable" && term.kind !== "defined") return touchy.has(headSort(term) ?? "");
      const sort = term.kind === "variable" ? rule.variables.get(term.name) : program.definitions.get(term.name)?.sort;
      if (!sort) return false;
      if (term.kind === "defined" || term.args.length > 0) return holdsTouchy(sort);
      return fresh.includes(term.name) && isTouchy(sort);
    };
    return allSubterms([...builders, ...rule.conclusions].flatMap(termsOf)).some(mayBuild);
  };
}

interface Dependencies {
  readonly rule: Rule;
  readonly reads: readonly Subject[];
  readonly denies: readonly (readonly [Subject, Negation | Guard])[];
  readonly makes: readonly Subject[];
}

function dependenciesOf(program: Program): Dependencies[] {
  const mergeable = canMerge(program);
  const merges = equatedSorts(program).size > 0 ? merging(program) : () => false;
  return program.rules.map((rule) => {
    const reads: Subject[] = [];
    const denies: [Subject, Negation | Guard][] = [];
    const isMergeable = (predicate: string): boolean =>
      program.predicates.get(predicate)?.args.some(mergeable) ?? false;
    for (const premise of rule.premises) {
      if (premise.kind === "atom") {
        reads.push(premise.predicate);
        if (isMergeable(premise.predicate)) reads.push(MERGES);
      } else if (premise.kind === "not") {
        denies.push([premise.atom.predicate, premise]);
        if (isMergeable(premise.atom.predicate)) denies.push([MERGES, premise]);
      } else if (premise.kind === "guard" && mergeable(premise.sort)) {
        if (premise.relation === "!=") denies.push([MERGES, premise]);
        else reads.push(MERGES);
      }
    }
    const makes: Subject[] = atomsIn(rule.conclusions).map(({ predicate }) => predicate);
    return { rule, reads, denies, makes: merges(rule) ? [...makes, MERGES] : makes };
  });
}

/** The rules that `first` can enable, at any remove, and itself. */
function downstream(first: Dependencies, all: readonly Dependencies[]): Set<Dependencies> {
  const reached = new Set([first]);
  const seen = new Set<Subject>();
  for (const { makes } of reached) {
    for (const subject of makes.filter((made) => !seen.has(made))) {
      seen.add(subject);
      for (const other of all) {
        if (other.reads.includes(subject) || other.denies.some(([denied]) => denied === subject)) reached.add(other);
      }
    }
  }
  return reached;
}

/** Each negative premise that lies on a cycle. The checker reports these. */
export function unstratified(program: Program): Unstratified[] {
  const all = dependenciesOf(program);
  return all.flatMap((dependencies) => {
    const later = dependencies.denies.length > 0 ? [...downstream(dependencies, all)] : [];
    return dependencies.denies.flatMap(([subject, premise]) => {
      const culprit = later.find(({ makes }) => makes.includes(subject));
      return culprit
        ? [{ rule: dependencies.rule, premise, culprit: culprit.rule, byMerging: subject === MERGES }]
        : [];
    });
  });
}

/** Each rule in the earliest stratum it can have, in source order. There is at least one stratum. */
export function stratify(program: Program): Rule[][] {
  const all = dependenciesOf(program);
  const settled = new Map<Subject, number>();
  const level = ({ reads, denies }: Dependencies): number =>
    Math.max(
      0,
      ...reads.map((read) => settled.get(read) ?? 0),
      ...denies.map(([denied]) => (settled.get(denied) ?? -1) + 1),
    );
  for (let changed = true; changed; ) {
    changed = false;
    for (const dependencies of all) {
      const own = level(dependencies);
      if (own > all.length) throw new Error(`rule ${dependencies.rule.name} is not stratified`);
      for (const subject of dependencies.makes.filter((made) => (settled.get(made) ?? -1) < own)) {
        settled.set(subject, own);
        changed = true;
      }
    }
  }
  const levels = all.map(level);
  const count = Math.max(0, ...levels) + 1;
  return Array.from({ length: count }, (_, stratum) => program.rules.filter((_, at) => levels[at] === stratum));
}
